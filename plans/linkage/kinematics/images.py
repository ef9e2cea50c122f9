"""What velocity and acceleration plans share: names of images, the crossing of two loci, and similarity."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from typing import Self

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Line, Point, Real, cross, divide, sign, unit
from graphic.board.record import Addend, Equation, Look, Polyline
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout, assembling
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol, vector
from scales.wording import Message, message

POLE = "p"


@dataclass(frozen=True)
class LinkPoint:
    """The point of some link that lies at a named point of the mechanism, and its image on a plan."""

    point: str
    label: str  # A, or A3 for the point of link 3 under A; "" for a point of the frame under A
    image: str


@dataclass(frozen=True)
class RelativeRotation:
    """A motion in which the sought point goes round the point `base` of the same link."""

    base: LinkPoint
    link: int


@dataclass(frozen=True)
class RelativeSliding:
    """A motion in which the sought point slides past `base`, along a guide that turns with a link."""

    base: LinkPoint
    slide: Slide
    turns_with: int


RelativeMotion = RelativeRotation | RelativeSliding


@dataclass(frozen=True)
class KnownSide:
    """Two points of a link whose images are known. Every other point of it follows by similarity."""

    link: int
    first: LinkPoint
    second: LinkPoint


class ImagePlan(ABC):
    """A plan on which each point of the mechanism has an image: the head of its vector from the pole.

    The input link lays off the first vector. Then each group finds its images with the methods here.
    """

    kind: str  # velocity or acceleration
    letter: str  # of its quantities: v or a
    pole_shown: str  # the pole's letter on paper

    def __init__(self, layout: Layout, kit: LinkageKit, mu: Real, distances: Board) -> None:
        self.layout, self.mechanism, self.slip = layout, layout.mechanism, kit.slip
        self.board = kit.board(self.kind, self.kind, mu)
        # Distances on the position plan that only this plan needs. That plan's own record stays as it is.
        self.distances = distances
        self._sizes: dict[str, Real] = {}  # mm from the pole to each moving point's image
        self.rates: dict[int, Real] = {FRAME: 0.0}  # ω or ε of each link, positive anticlockwise
        self.images: dict[str, str] = {}  # of the mechanism's own points
        self.known_sides: dict[int, KnownSide | None] = {FRAME: None}  # None: the link does not turn
        self.special_sides: dict[int, KnownSide | None] = {}  # from a special point; ω or ε is read off one
        self.anchors: dict[int, LinkPoint] = {}  # the point of each link that its others are laid off from
        self._taken = {POLE}
        for link in self.mechanism.links.values():
            self.images |= {name: self.fresh(name.lower()) for name in link.points if name not in self.images}
        if any(name.lower() == POLE for name in self.images):  # a point called P takes the pole's letter
            self.pole_shown, self.board.spelling[POLE + "*"] = "π", POLE
        self.board.spelling[POLE] = self.pole_shown

    def build(self) -> None:
        """Construct the whole plan."""
        mechanism = self.mechanism
        self.board.put(POLE, 0j)
        for name in mechanism.links[FRAME].points:
            if len(mechanism.carriers(name)) > 1:
                self.board.rename(self.images[name], POLE)
            else:
                self.board.same[self.images[name]], self.board.points[self.images[name]] = POLE, 0j
        self.board.tell("step.pole", pole=self.pole_shown)
        self.lay_input()
        for link in mechanism.input.own_links:
            self.complete(link)
        for group in mechanism.groups:
            with assembling(group):
                group.find_images(self)
            for link in sorted(group.links):
                self.complete(link)
        for name, image in self.images.items():
            if name not in mechanism.links[FRAME].points:
                self._sizes[name] = self.board.measure(POLE, image, look="listed").value

    @abstractmethod
    def lay_input(self) -> None:
        """Let the input link lay off its pin's vector."""

    @abstractmethod
    def known_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, list[Addend]]:
        """Lay off what is known of the relative vector. Returns the point where its unknown part starts."""

    @abstractmethod
    def unknown_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, str]:
        """The key and the symbol of the part whose direction alone is known."""

    @abstractmethod
    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        """The key, the symbol and the unit of a link's ω or ε."""

    def copy(self) -> Self:
        """The plan as it stands, on a board of its own, to try one way of going on."""
        other, board = copy(self), self.board
        other.board = Board(board.hand, board.mu, board.unit)
        other.board.points, other.board.same = dict(board.points), dict(board.same)
        other.rates, other.known_sides = dict(self.rates), dict(self.known_sides)
        other.anchors, other._taken = dict(self.anchors), set(self._taken)
        return other

    def rate_side(self, link: int) -> KnownSide | None:
        """The two points whose relative vector gave a link's ω or ε."""
        return self.special_sides.get(link) or self.known_sides[link]

    def fresh(self, *names: str) -> str:
        """The first of these names that the plan has not used; failing that, the last with a star."""
        name = next((name for name in names if name not in self._taken), names[-1])
        while name in self._taken:
            name += "*"
        self._taken.add(name)
        return name

    def own(self, point: str) -> LinkPoint:
        """A named point of the mechanism, with its image."""
        return LinkPoint(
            point, point, POLE if point in self.mechanism.links[FRAME].points else self.images[point]
        )

    def under(self, link: int, point: str) -> LinkPoint:
        """The point of a link that lies under a named point; a new image's name if it is not the link's."""
        if point in self.mechanism.links[link].points:
            return self.own(point)
        if link == FRAME:
            return LinkPoint(point, "", POLE)
        name = f"{point}{link}"
        label = f"{name}*" if name in self.images else name  # the task may have an A3 of its own
        return LinkPoint(point, label, self.fresh(name.lower()))

    def shown(self, name: str) -> str:
        """A point's name as it is drawn."""
        return indexed(self.board.spelling.get(name, name))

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
        """A segment's length, under its name as it is drawn."""
        return Term(mm, self.shown(start) + self.shown(end))

    def absolute(self, point: str) -> Point:
        """A point's velocity or acceleration: its reading times μ, in the direction that the plan shows."""
        image = self.own(point).image
        if image == POLE:
            return 0j
        return self._sizes[point] * self.board.mu.value * unit(self.board.points[image])

    def held_by(self, pair: Pair, link: int, point: str) -> RelativeMotion:
        """How a point of a link moves against the solved link that an outer pair joins it to."""
        if isinstance(pair, Hinge):
            return RelativeRotation(self.own(pair.point), link)
        base = self.under(partner(pair, link), point)
        self.by_similarity(partner(pair, link), base)
        return RelativeSliding(base, pair, partner(pair, link))

    def locus(self, motion: RelativeMotion, sought: LinkPoint, start: str) -> tuple[Line, Message]:
        """Across the link for a turning, along the guide for a sliding."""
        if isinstance(motion, RelativeRotation):
            direction = 1j * self.layout.board.vector(motion.base.point, sought.point)
            name = indexed(motion.base.point + sought.point)
            note, words = f"⊥{name}", message("step.square_to", point=self.shown(start), line=name)
        else:
            direction, name = (
                self.layout.guide(motion.slide).direction,
                self.mechanism.guide_name(motion.slide),
            )
            slider, carrier = motion.slide.slider, motion.slide.guide.link
            key, link = ("step.along_guide", slider) if carrier == FRAME else ("step.along_slot", carrier)
            note, words = f"∥{name}", message(key, point=self.shown(start), link=link)
        return self.board.line(self.board.points[start], direction, note), words

    def find(self, sought: LinkPoint, links: Sequence[int], motions: Sequence[RelativeMotion]) -> None:
        """Find a point's image from two relative motions, each of which is that of one of two links.

        Each says: sought = base + known part + unknown part. The unknown parts' lines cross at the image.
        """
        starts, rows = [], []
        for motion in motions:
            start, known = self.known_part(motion, sought)
            starts.append(start)
            base = [Addend(vector(self.quantity(motion.base.label)[1]), 2)] if motion.base.label else []
            unknown = Addend(vector(self.unknown_part(motion, sought)[1]), 1)
            left = Addend(vector(self.quantity(sought.label)[1]))
            rows.append([left, *base, *known, unknown] if base else [unknown])
        if min(map(len, rows)) == 1:  # on a fixed guide the sought vector's own direction is known
            rows = [[Addend(row[0].text, 1), *row[1:]] for row in rows if len(row) > 1]
        self.cross_for(sought, rows, [self.locus(r, sought, start) for r, start in zip(motions, starts)])
        self.read_found(sought, links, motions, starts)

    def cross_for(
        self, sought: LinkPoint, rows: Sequence[Equation], loci: Sequence[tuple[Line, Message]]
    ) -> None:
        """Write down the vector equations of an image, and mark it where their two lines cross."""
        for row in rows:
            self.board.state(row)
        lines, words = zip(*loci)
        self.board.put(sought.image, self.board.cross(lines[0], lines[1]))
        self.board.tell("step.cross", first=words[0], second=words[1], point=self.shown(sought.image))

    def read_found(
        self, sought: LinkPoint, links: Sequence[int], motions: Sequence[RelativeMotion], starts: list[str]
    ) -> None:
        """Measure a new image's vector and its relative ones, and work out the ω or ε that they give."""
        self.read(POLE, sought.image, self.quantity(sought.label), "vector", links[-1])
        for link, motion, start in zip(links, motions, starts):
            whole = start == motion.base.image
            part = self.read(
                start,
                sought.image,
                self.unknown_part(motion, sought),
                "vector" if whole else "component",
                link,
            )
            if isinstance(motion, RelativeRotation):
                if not whole:
                    relative = self.quantity(sought.label + motion.base.label)
                    self.read(motion.base.image, sought.image, relative, "component", link)
                self._turning_rate(motion, sought, start, part)
                self.turns_about(link, motion.base, sought)
        for link, motion in zip(links, motions):
            if isinstance(motion, RelativeSliding):
                self.known_sides[link], self.rates[link] = (
                    self.known_sides[motion.turns_with],
                    self.rates[motion.turns_with],
                )
                self.anchors.setdefault(link, sought)
        self.tell_readings()

    def turns_about(self, link: int, base: LinkPoint, other: LinkPoint) -> None:
        """Note that two images of a turning link are found, so that the rest can follow by similarity."""
        self.known_sides[link], self.anchors[link] = KnownSide(link, base, other), base

    def tell_readings(self) -> None:
        """Close a step that lists the segments measured since the last one."""
        read = [
            message("step.reading", segment=self.segment_term(*self.board.names[s.name], 0).symbol, mm=s.mm)
            for s in self.board.pending_segments()
        ]
        self.board.tell("step.measure", readings=read)

    def _turning_rate(self, motion: RelativeRotation, sought: LinkPoint, start: str, part: Term) -> None:
        """ω = v / l or ε = a^τ / l, in the sense in which the part turns the link."""
        ends = motion.base.point, sought.point
        length = self.layout.length(motion.link, *ends)
        if self.slip.mm_as_metres:
            length = (
                Term(length.value / self.slip.unseen_mu) if self.slip.unseen_mu else self.layout.drawn(*ends)
            )
        key, name, unit_key = self.rate_symbol(motion.link)
        rate = self.board.compute(key, name, part / length, unit_key)
        self.rates[motion.link] = rate.value * sign(
            cross(self.layout.board.vector(*ends), self.board.vector(start, sought.image))
        )

    def complete(self, link: int) -> None:
        """Find the images of a link's remaining points, by similarity."""
        for name in self.mechanism.links[link].points:
            self.by_similarity(link, self.own(name))

    def by_similarity(self, link: int, point: LinkPoint) -> None:
        """The figure of images is similar to the link and goes round the same way: ax = ab · AX / AB."""
        if point.image in self.board.points:
            return
        anchor, side, board = self.anchors[link], self.known_sides[link], self.board
        quantity = self.quantity(point.label)
        if side is None:
            board.rename(point.image, anchor.image)
            self.read(POLE, point.image, quantity, "vector", link)
            board.tell(
                "step.translating", link=link, point=self.shown(point.image), known=self.shown(anchor.image)
            )
            return
        first, second = side.first, side.second
        reach, base = (
            self.layout.board.vector(anchor.point, point.point),
            self.layout.board.vector(first.point, second.point),
        )
        turn = unit(reach) * unit(base).conjugate()
        on_line = self._on_axis(link, side, point)
        direction = unit(board.vector(first.image, second.image)) * (
            turn.conjugate() if self.slip.on(link).mirrored else turn
        )
        if self.slip.on(link).wrong_end and anchor == first and link not in self.mechanism.input.own_links:
            anchor, direction = second, -direction
        known = self.segment_term(
            first.image, second.image, board.measure(first.image, second.image, look="listed").value
        )
        ratio = (
            known
            * self._distance(link, self.anchors[link].point, point.point)
            / self.layout.length(side.link, first.point, second.point)
        )
        mm = board.compute("", self.segment_term(anchor.image, point.image, 0).symbol, ratio, "mm")
        if anchor.image == POLE:
            laid = board.lay_off(POLE, point.image, direction, mm.value, quantity[1], "vector", str(link))
        else:
            laid = board.lay_off(anchor.image, point.image, direction, mm.value, look="listed", tag=str(link))
            board.draw(Polyline((board.points[anchor.image], board.points[point.image])))
        if not on_line:
            board.draw(
                Polyline(
                    (
                        board.points[second.image if anchor == first else anchor.image],
                        board.points[point.image],
                    )
                )
            )
        self.read(POLE, point.image, quantity, "vector", link)
        result = self.segment_term(POLE, point.image, 0).symbol
        reading = board.measure(POLE, point.image, look="listed").value
        board.tell(
            "step.similar_on_line" if on_line else "step.similar_figure",
            link=link,
            point=self.shown(point.image),
            segment=mm.symbol,
            mm=laid.value,
            base=known.symbol,
            more="" if anchor.image == POLE else message("step.then_measure", segment=result, mm=reading),
        )

    def _distance(self, link: int, first: str, second: str) -> Term:
        """A true distance on a link, measured on the position plan now if that plan has not got it."""
        if self.layout.has_length(link, first, second):
            return self.layout.length(link, first, second)
        mm = self.distances.measure(first, second, look="listed")
        return Term(mm.value * self.layout.mu, symbol("l", first + second))

    def _on_axis(self, link: int, side: KnownSide, point: LinkPoint) -> bool:
        """Whether the new point lies on the line of the side, so that no triangle is needed."""
        points = self.mechanism.links[link].points
        first, second, new = (points.get(s.point) for s in (side.first, side.second, point))
        if side.link != link or first is None:
            return False
        slot = next((guide.direction for guide in self.mechanism.links[link].guides.values()), 1)
        along, reach = (slot if at is None else at - first for at in (second, new))
        return bool(abs(divide(cross(along, reach), abs(along))) < 1e-9)
