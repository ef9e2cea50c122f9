"""What velocity and acceleration plans share: names of images, a dyad's two loci, and similarity."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from graphic.board.board import NoCrossingError
from graphic.board.formula import Term
from graphic.board.geometry import Line, Point, Real, cross, divide, sign, unit
from graphic.board.record import Addend, Look, Polyline
from plans.linkage.kinematics.positions import Layout, UnassembledError
from plans.linkage.kinematics.structure import Dyad, Hinge, Slide, partner
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol, vector
from scales.wording import Message, message

POLE = "p"


@dataclass(frozen=True)
class Spot:
    """The point of some link that lies at a named point of the mechanism, and its image on a plan."""

    point: str
    label: str  # A, or A3 for the point of link 3 under A; "" for a point of the frame under A
    image: str


@dataclass(frozen=True)
class Turning:
    """The sought point goes round `base` with `link`."""

    base: Spot
    link: int


@dataclass(frozen=True)
class Sliding:
    """The sought point slides past `base`; both turn with the link `turning`."""

    base: Spot
    slide: Slide
    turning: int


@dataclass(frozen=True)
class Pattern:
    """Two points of a link whose images are known. Every other point of it follows by similarity."""

    link: int
    first: Spot
    second: Spot


class ImagePlan(ABC):
    """A plan on which each point of the mechanism has an image, found dyad by dyad from the crank."""

    kind: str  # velocity or acceleration
    letter: str
    pole_shown: str

    def __init__(self, layout: Layout, kit: LinkageKit, mu: Real) -> None:
        self.layout, self.mechanism, self.slip = layout, layout.mechanism, kit.slip
        self.board = kit.board(self.kind, self.kind, mu)
        self.board.spelling[POLE] = self.pole_shown
        self.rates: dict[int, Real] = {FRAME: 0.0}  # ω or ε of each link, with its sign
        self.images: dict[str, str] = {}  # of the mechanism's own points
        self.patterns: dict[int, Pattern | None] = {FRAME: None}  # None: the link does not turn
        self._anchors: dict[int, Spot] = {}
        self._taken = {POLE}
        for link in self.mechanism.links.values():
            self.images |= {name: self.fresh(name.lower()) for name in link.points if name not in self.images}

    def build(self) -> None:
        mechanism = self.mechanism
        self.board.put(POLE, 0j)
        for name in mechanism.links[FRAME].points:
            if len(mechanism.carriers(name)) > 1:
                self.board.rename(self.images[name], POLE)
            else:
                self.board.same[self.images[name]], self.board.points[self.images[name]] = POLE, 0j
        self.board.tell("step.pole", pole=self.pole_shown)
        pivot, pin = self.own(mechanism.pivot), self.own(mechanism.pin)
        self.crank(pivot, pin)
        self.patterns[mechanism.crank], self._anchors[mechanism.crank] = (
            Pattern(mechanism.crank, pivot, pin),
            pivot,
        )
        self._further_points(mechanism.crank)
        for dyad in mechanism.dyads:
            self._dyad(dyad)

    @abstractmethod
    def crank(self, pivot: Spot, pin: Spot) -> None:
        """Lay off the crank pin's vector."""

    @abstractmethod
    def known_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, list[Addend]]:
        """Lay off what is known of the relative vector. Returns the point where its unknown part starts."""

    @abstractmethod
    def unknown_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, str]:
        """The key and the symbol of the part whose direction alone is known."""

    @abstractmethod
    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        """The key, the symbol and the unit of a link's ω or ε."""

    def fresh(self, *names: str) -> str:
        """The first of these names that the plan has not used; failing that, the last with a star."""
        name = next((name for name in names if name not in self._taken), names[-1])
        while name in self._taken:
            name += "*"
        self._taken.add(name)
        return name

    def own(self, point: str) -> Spot:
        return Spot(point, point, POLE if point in self.mechanism.links[FRAME].points else self.images[point])

    def _under(self, link: int, point: str) -> Spot:
        if point in self.mechanism.links[link].points:
            return self.own(point)
        if link == FRAME:
            return Spot(point, "", POLE)
        name = f"{point}{link}"
        label = f"{name}*" if name in self.images else name  # the task may have an A3 of its own
        return Spot(point, label, self.fresh(name.lower()))

    def shown(self, name: str) -> str:
        """A point's name as it is drawn."""
        return self.pole_shown if name == POLE else indexed(name)

    def quantity(self, label: str, upper: str = "") -> tuple[str, str]:
        """The key and the symbol of v_B or a_BA^n."""
        return f"{self.letter}{upper.replace('τ', 't')}_{label}", symbol(self.letter, label, upper)

    def read(self, start: str, end: str, quantity: tuple[str, str], look: Look, link: int) -> Term:
        """Measure a segment, and multiply it by μ."""
        segment = self.board.measure(start, end, quantity[1], look, str(link))
        if quantity[0] in self.board.quantities:
            return Term(self.board.quantities[quantity[0]].term.value, quantity[1])
        return self.board.value_of(*quantity, self.segment_term(start, end, segment.value))

    def segment_term(self, start: str, end: str, mm: Real) -> Term:
        return Term(mm, self.shown(start) + self.shown(end))

    def absolute(self, point: str) -> Point:
        """A point's velocity or acceleration: its reading times μ, in the direction that the plan shows."""
        image = self.own(point).image
        if image == POLE:
            return 0j
        return (
            self.board.measure(POLE, image, look="listed").value
            * self.board.mu.value
            * unit(self.board.points[image])
        )

    def _relations(self, dyad: Dyad) -> tuple[Spot, list[Turning | Sliding]]:
        first, second = dyad.links

        def outer(index: int) -> Turning | Sliding:
            link, pair = dyad.links[index], dyad.outer[index]
            if isinstance(pair, Hinge):
                return Turning(self.own(pair.point), link)
            base = self._under(partner(pair, link), dyad.pin)
            self._by_similarity(partner(pair, link), base)
            return Sliding(base, pair, partner(pair, link))

        if isinstance(dyad.inner, Hinge):
            return self.own(dyad.pin), [outer(0), outer(1)]
        held = outer(1)
        self._anchors[first] = self.own(dyad.pin)
        turning = second if isinstance(held, Turning) else held.turning
        return self._under(second, dyad.pin), [Sliding(self.own(dyad.pin), dyad.inner, turning), held]

    def _locus(self, relation: Turning | Sliding, sought: Spot, start: str) -> tuple[Line, Message]:
        """Across the link for a turning, along the guide for a sliding."""
        if isinstance(relation, Turning):
            direction = 1j * self.layout.board.vector(relation.base.point, sought.point)
            name = indexed(relation.base.point + sought.point)
            note, words = f"⊥{name}", message("step.square_to", point=self.shown(start), line=name)
        else:
            direction, name = (
                self.layout.guide(relation.slide).direction,
                self.mechanism.guide_name(relation.slide),
            )
            note, words = f"∥{name}", message("step.parallel_to", point=self.shown(start), line=name)
        return self.board.line(self.board.points[start], direction, note), words

    def _dyad(self, dyad: Dyad) -> None:
        """sought = base + known part + unknown part, for each link: two lines that cross at the image."""
        sought, relations = self._relations(dyad)
        starts, rows = [], []
        for relation in relations:
            start, known = self.known_part(relation, sought)
            starts.append(start)
            base = [Addend(vector(self.quantity(relation.base.label)[1]), 2)] if relation.base.label else []
            unknown = Addend(vector(self.unknown_part(relation, sought)[1]), 1)
            left = Addend(vector(self.quantity(sought.label)[1]))
            rows.append([left, *base, *known, unknown] if base else [unknown])
        if min(map(len, rows)) == 1:  # on a fixed guide the sought vector's own direction is known
            rows = [[Addend(row[0].text, 1), *row[1:]] for row in rows if len(row) > 1]
        for row in rows:
            self.board.state(row)
        lines, words = zip(*(self._locus(r, sought, start) for r, start in zip(relations, starts)))
        try:
            self.board.put(sought.image, self.board.cross(*lines))
        except NoCrossingError:
            raise UnassembledError(dyad) from None
        self.board.tell("step.cross", first=words[0], second=words[1], point=self.shown(sought.image))
        self._read_dyad(dyad, sought, relations, starts)
        for link in sorted(dyad.links):
            self._further_points(link)

    def _read_dyad(
        self, dyad: Dyad, sought: Spot, relations: list[Turning | Sliding], starts: list[str]
    ) -> None:
        self.read(POLE, sought.image, self.quantity(sought.label), "vector", dyad.links[1])
        for link, relation, start in zip(dyad.links, relations, starts):
            whole = start == relation.base.image
            part = self.read(
                start,
                sought.image,
                self.unknown_part(relation, sought),
                "vector" if whole else "component",
                link,
            )
            if isinstance(relation, Turning):
                if not whole:
                    relative = self.quantity(sought.label + relation.base.label)
                    self.read(relation.base.image, sought.image, relative, "component", link)
                self._turning_rate(relation, sought, start, part)
                self.patterns[link], self._anchors[link] = Pattern(link, relation.base, sought), relation.base
        for link, relation in zip(dyad.links, relations):
            if isinstance(relation, Sliding):
                self.patterns[link], self.rates[link] = (
                    self.patterns[relation.turning],
                    self.rates[relation.turning],
                )
                self._anchors.setdefault(link, sought)
        self.tell_readings()

    def tell_readings(self) -> None:
        read = [
            message("step.reading", segment=self.segment_term(*self.board.names[s.name], 0).symbol, mm=s.mm)
            for s in self.board.pending_segments()
        ]
        self.board.tell("step.measure", readings=read)

    def _turning_rate(self, relation: Turning, sought: Spot, start: str, part: Term) -> None:
        """ω = v / l or ε = a^τ / l, in the sense in which the part turns the link."""
        ends = relation.base.point, sought.point
        length = (
            self.layout.drawn(*ends) if self.slip.mm_as_metres else self.layout.length(relation.link, *ends)
        )
        key, name, unit_key = self.rate_symbol(relation.link)
        rate = self.board.compute(key, name, part / length, unit_key)
        self.rates[relation.link] = rate.value * sign(
            cross(self.layout.board.vector(*ends), self.board.vector(start, sought.image))
        )

    def _further_points(self, link: int) -> None:
        for name in self.mechanism.links[link].points:
            self._by_similarity(link, self.own(name))

    def _by_similarity(self, link: int, spot: Spot) -> None:
        """The figure of images is similar to the link and goes round the same way: ax = ab · AX / AB."""
        if spot.image in self.board.points:
            return
        anchor, pattern, board = self._anchors[link], self.patterns[link], self.board
        quantity = self.quantity(spot.label)
        if pattern is None:
            board.rename(spot.image, anchor.image)
            self.read(POLE, spot.image, quantity, "vector", link)
            board.tell(
                "step.translating", link=link, point=self.shown(spot.image), known=self.shown(anchor.image)
            )
            return
        first, second = pattern.first, pattern.second
        reach, base = (
            self.layout.board.vector(anchor.point, spot.point),
            self.layout.board.vector(first.point, second.point),
        )
        turn = unit(reach) * unit(base).conjugate()
        given = self._on_axis(link, pattern, spot)
        direction = unit(board.vector(first.image, second.image)) * (
            turn.conjugate() if self.slip.on(link).mirrored else turn
        )
        if self.slip.on(link).wrong_end and anchor == first and link != self.mechanism.crank:
            anchor, direction = second, -direction
        known = self.segment_term(
            first.image, second.image, board.measure(first.image, second.image, look="listed").value
        )
        ratio = (
            known
            * self.layout.length(link, self._anchors[link].point, spot.point)
            / self.layout.length(pattern.link, first.point, second.point)
        )
        mm = board.compute("", self.segment_term(anchor.image, spot.image, 0).symbol, ratio, "mm")
        if anchor.image == POLE:
            laid = board.lay_off(POLE, spot.image, direction, mm.value, quantity[1], "vector", str(link))
        else:
            laid = board.lay_off(anchor.image, spot.image, direction, mm.value, look="listed", tag=str(link))
            board.draw(Polyline((board.points[anchor.image], board.points[spot.image])))
        if not given:
            board.draw(
                Polyline(
                    (
                        board.points[second.image if anchor == first else anchor.image],
                        board.points[spot.image],
                    )
                )
            )
        self.read(POLE, spot.image, quantity, "vector", link)
        board.tell(
            "step.similar_on_line" if given else "step.similar_figure",
            link=link,
            point=self.shown(spot.image),
            segment=mm.symbol,
            mm=laid.value,
            base=known.symbol,
            result=self.segment_term(POLE, spot.image, 0).symbol,
            reading=board.measure(POLE, spot.image, look="listed").value,
        )

    def _on_axis(self, link: int, pattern: Pattern, spot: Spot) -> bool:
        """Whether the new point lies on the line of the pattern, so that no triangle is needed."""
        points = self.mechanism.links[link].points
        first, second, new = (points.get(s.point) for s in (pattern.first, pattern.second, spot))
        if pattern.link != link or first is None:
            return False
        slot = next((guide.direction for guide in self.mechanism.links[link].guides.values()), 1)
        along, reach = (slot if point is None else point - first for point in (second, new))
        return bool(abs(divide(cross(along, reach), abs(along))) < 1e-9)
