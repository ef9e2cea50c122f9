"""The force polygon and its funicular polygon: the reactions, and the ordinates that give the moments.

A side of the funicular polygon is parallel to a ray of the force polygon. The closing line joins the first
and the last side on the supports' verticals, and its own ray cuts the load line into the two reactions.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Line, Point, Real, divide, heading, many, sign, where
from graphic.board.record import Dot, Polyline, Segment
from plans.base.captions import with_unit
from plans.base.kit import Kit, UndrawableError
from plans.base.protocol.marking import Mistake
from plans.statics.beam.equations import Equations, component
from plans.statics.beam.spans import Span, Station
from plans.statics.beam.task import Force
from plans.statics.polygons import CLOSING, MOST_NUMBERED, POLE, Turns, height_at, letters, lowered, signed
from scales.notation import indexed, symbol
from scales.wording import message

PLAN = "beam"
_STRIPS = 8  # on the whole length of the beam
_CURVE = 6  # chords in each strip
_NEAREST_SUPPORTS = 1.0  # mm on paper


@dataclass(frozen=True)
class BeamSlip(Mistake):
    """A mistake with one load, or with all of its kind if `load` is None."""

    load: int | None = None
    place: float = 0.0  # where a spread load's resultant is put, from 0 at its start to 1 at its end

    def hits(self, name: str, load: int) -> bool:
        """Whether it is this mistake, made with this load."""
        return self.name == name and self.load in (None, load)


class Cut(NamedTuple):
    """A section of the beam: the funicular polygon's side there, and its ray's end on the load line."""

    x: Real
    side: Line
    level: Real


class Strip(NamedTuple):
    """A force on the load line: its line of action, and the point at which it ends."""

    x: Real
    end: Point


def _between(left: Cut, right: Cut, share: Real) -> Point:
    """A point of the curve that touches the sides at two neighbouring cuts: Hermite's cubic."""
    run, start, end = right.x - left.x, height_at(left.side, left.x), height_at(right.side, right.x)
    early, late = height_at(left.side, right.x) - end, height_at(right.side, left.x) - start
    bulge = share * (1 - share) * (early * (1 - share) + late * share)
    return left.x + run * share + 1j * (start + (end - start) * share + bulge)


def lay_out(board: Board, exact: Equations, turns: Turns) -> dict[str, Real]:
    """Lay each station off from the left end, and return the places by the stations' names."""
    places, hand = {}, board.hand
    for station in exact.stations:
        mm, name = station.x / board.mu.value, f"x_{station.name}"
        places[station.name] = hand.lay(mm)
        board.points[station.name] = places[station.name] + 0j  # the scheme letters it
        if station.x:
            board.segments[name] = Segment(
                name, 0j, places[station.name] + 0j, hand.graduation(mm), look="listed"
            )
            board.draw(board.segments[name])
    mm = hand.graduation(board.length_for("l", Term(exact.task.length, "L")))
    turns.tell(board, "beam.scheme", mm=mm, points=[indexed(station.name) for station in exact.stations])
    return places


class Funicular:
    """The whole construction, made at once. `mu` gives the scales of length, force and moment."""

    def __init__(
        self, exact: Equations, pole_level: float, kit: Kit, mu: Callable[[str], float], slip: BeamSlip
    ) -> None:
        self.exact, self.task, self.slip, self.hand = exact, exact.task, slip, kit.hand
        self.scheme, self.forces, self.polygon = (
            kit.board(PLAN, k, mu(k)) for k in ("length", "force", "moment")
        )
        self.pulls, self.extremes = (kit.board(PLAN, key, mu(key)) for key in ("force", "length"))
        self.pole_distance = Term(mu("moment") / (mu("length") * mu("force")), "H")
        self.turns = Turns()
        self._labelled: set[int] = set()  # the sides that bear their number already
        self.x = lay_out(self.scheme, exact, self.turns)
        self.cuts: dict[Span, list[Cut]] = {}
        self.ends: dict[Span, tuple[str, str]] = {}  # the load line's points for a span's two ends
        self.pulled: dict[Span, str] = {}  # the point of the line of axial forces, for each span
        self.ordinates: dict[tuple[Station, Span], Term] = {}  # in mm, sagging positive
        self.moments: dict[tuple[Station, Span], Term] = {}
        self.moment_keys: dict[str, tuple[Station, Span]] = {}  # of those that are read
        strips = self._load_line()
        self._rays(strips, pole_level / mu("force"))
        self._sides(strips)
        if len(self.task.supports) == 2:
            self._close()
        else:
            self._fix()
        if self.task.is_pulled:
            self._axial_line()
        self._curves()
        self._read_ordinates()

    @property
    def boards(self) -> dict[str, Board]:
        """By their addresses, in the order of the work."""
        pulls = {"force-axial": self.pulls} if self.task.is_pulled else {}
        extremes = {"length-extremes": self.extremes} if self.exact.extremes else {}
        return {"length": self.scheme, "force": self.forces, **pulls, "moment": self.polygon} | extremes

    def _component(self, board: Board, force: Force, axis: str) -> tuple[Term, float]:
        """The size of a force along an axis, worked out if it is inclined, and its sense."""
        way = heading(force.direction)
        sense, size = sign(way.real if axis == "x" else way.imag), Term(force.size, force.symbol)
        if not force.slope % 90:
            return size, sense
        swapped = self.slip.hits("sine-for-cosine", self.task.forces.index(force))
        name, factor = ("sin", abs(way.imag)) if (axis == "y") != swapped else ("cos", abs(way.real))
        share = Term(factor, f"{name}\u00a0{with_unit(force.slope, 'angle')}")
        return board.compute("", component(force, axis), size * share, "force"), sense

    def _strips(self, span: Span, start: Point, end: Point) -> list[Strip]:
        """The span is divided into equal strips, and its segment of the load line as their areas are."""
        count = max(1, math.ceil(_STRIPS * span.length / self.task.length - 1e-9))
        left, right = self.x[span.left.name], self.x[span.right.name]
        edges = list(pairwise(k / count for k in range(count + 1)))
        places = [left + (right - left) * span.centre(*edge) for edge in edges]
        for number, load in enumerate(self.task.spreads):
            if self.slip.hits("resultant-misplaced", number) and load.start <= span.left.x < load.end:
                wrong = load.start + (load.end - load.start) * self.slip.place
                places = [wrong / self.scheme.mu.value] * count
        return [Strip(x, start + (end - start) * span.share(edge[1])) for x, edge in zip(places, edges)]

    def _load_line(self) -> dict[Station | Span, list[Strip]]:
        """The loads across the beam, head to tail, from left to right."""
        board, names, laid = self.forces, letters(), []
        strips: dict[Station | Span, list[Strip]] = {}
        self.first = self.last = next(names)
        board.put(self.first, 0j)

        def lay(size: Term, sense: float) -> Point:
            start, self.last = self.last, next(names)
            mm = board.length_for(start + self.last, size)
            segment = board.lay_off(start, self.last, 1j * sense, mm, size.symbol)
            laid.append(message("statics.reading", segment=segment.symbol, mm=segment.value))
            return board.points[self.last]

        for station, span in zip(self.exact.stations, [*self.exact.spans, None]):
            here = [force for force in self.task.forces if force.at == station.x and force.slope]
            strips[station] = [
                Strip(self.x[station.name], lay(*self._component(board, f, "y"))) for f in here
            ]
            if span:
                start, strips[span] = self.last, []
                if span.is_loaded:
                    size = board.compute("", symbol("F", span.name), span.resultant, "force")
                    strips[span] = self._strips(span, board.points[start], lay(size, -sign(span.downward)))
                self.ends[span] = start, self.last
        self.turns.tell(board, "beam.load_line" if laid else "beam.no_load_line", readings=laid)
        if loaded := [span for span in self.exact.spans if span.is_loaded]:
            for strip in (strip for span in loaded for strip in strips[span][:-1]):
                board.draw(Dot("", strip.end))
            self.turns.tell(board, "beam.strips", spans=[indexed(span.name) for span in loaded])
        return strips

    def _rays(self, strips: dict[Station | Span, list[Strip]], level: float) -> None:
        board, ends = self.forces, [0j, *(strip.end for own in strips.values() for strip in own)]
        self.pole = board.put(
            POLE, self.hand.lay(self.pole_distance.value) + 1j * self.hand.graduation(level)
        )
        self.numbered = len(ends) <= MOST_NUMBERED
        for number, end in enumerate(ends, 1):
            board.draw(Polyline((end, self.pole), note=str(number) if self.numbered else ""))
        board.compute(
            "", self.polygon.mu.symbol, self.pole_distance * self.scheme.mu * board.mu, "moment_per_mm"
        )
        self.rays_step = self.turns.tell(board, "beam.pole", mm=self.pole_distance.value, count=len(ends))

    def _sides(self, strips: dict[Station | Span, list[Strip]]) -> None:
        """Each side runs from one line of action to the next. A couple lifts the side, unturned."""
        board, number, level, steps = self.polygon, 1, 0.0, []
        self.corner: Point = 0j
        self.first_side = side = board.line(0j, self.pole)
        self.actions: list[Point] = []  # the corners on the strips' lines of action

        def reach(x: Real, pen: str) -> Point:
            start, self.corner = self.corner, x + 1j * height_at(side, x)
            if np.any(abs(self.corner - start) > 1e-9):
                named = self.numbered and number not in self._labelled
                board.draw(Polyline((start, self.corner), pen, str(number) if named else ""))
                self._labelled.add(number)
            return self.corner

        for station, span in zip(self.exact.stations, [*self.exact.spans, None]):
            for strip in strips[station]:
                side, level, number = (
                    board.line(self.corner, self.pole - strip.end),
                    strip.end.imag,
                    number + 1,
                )
            for index, couple in enumerate(self.task.couples):
                if couple.at == station.x:
                    name = symbol("Δy", station.name)
                    mm = board.compute(
                        "", name, Term(abs(couple.moment), couple.symbol) / board.mu, "mm"
                    ).value
                    sense = sign(couple.moment) * (-1 if self.slip.hits("couple-sign", index) else 1)
                    side = board.line(self.corner + 1j * sense * self.hand.lay(mm), side.direction)
                    board.draw(Polyline((self.corner, side.through), "main"))
                    self.corner = side.through
                    steps.append(message("statics.reading", segment=name, mm=self.hand.graduation(mm)))
            if span:
                left, right, own = self.x[station.name], self.x[span.right.name], strips[span]
                self.cuts[span] = [Cut(left, side, level)]
                for k, strip in enumerate(own, 1):
                    self.actions.append(reach(strip.x, "thin"))
                    side, level, number = (
                        board.line(self.corner, self.pole - strip.end),
                        strip.end.imag,
                        number + 1,
                    )
                    self.cuts[span].append(Cut(left + (right - left) * k / len(own), side, level))
                reach(right, "thin" if own else "main")
                if not own:
                    self.cuts[span].append(Cut(right, side, level))
        self.last_side, self._count = side, number
        more = message("beam.couples", readings=steps) if steps else ""
        self.sides_step = self.turns.tell(board, "beam.sides", more=more)

    def _carry_outer_sides(self) -> tuple[Point, Point]:
        """The first and the last side, carried on to the verticals of the outer supports."""
        left, right = (self.x[self.task.supports[k].name] for k in (0, -1))
        start, end = (
            left + 1j * height_at(self.first_side, left),
            right + 1j * height_at(self.last_side, right),
        )
        for number, ends in ((1, (0j, start)), (self._count, (end, self.corner))):
            named = self.numbered and number not in self._labelled and np.all(abs(ends[1] - ends[0]) > 1)
            self.polygon.draw(Polyline(ends, "medium", str(number) if named else ""))
        return start, end

    def _reaction(self, board: Board, key: str, start: str, end: str, axis: complex) -> Term:
        if start == end:
            return board.compute(key, lowered(key), Term(0.0), "force")
        reading = board.measure(start, end, lowered(key))
        return board.value_of(key, lowered(key), signed(reading, (board.vector(start, end) / axis).real))

    def _close(self) -> None:
        left, right = self.task.supports
        if (right.at - left.at) / self.scheme.mu.value < _NEAREST_SUPPORTS * bool(self.hand.step):
            raise UndrawableError
        start, end = self._carry_outer_sides()
        self.closing = Line(start, end - start)
        self.polygon.draw(Polyline((start, end), "medium", CLOSING))
        self.turns.tell(self.polygon, "beam.closing", left=indexed(left.name), right=indexed(right.name))
        board = self.forces
        at = board.put(CLOSING, 1j * height_at(board.line(self.pole, end - start), 0.0))
        board.draw(Polyline((self.pole, at), "dashed"))
        self._reaction(board, self.exact.key(left), CLOSING, self.first, 1j)
        self._reaction(board, self.exact.key(right), self.last, CLOSING, 1j)
        self.turns.tell(
            board, "beam.reactions", first=CLOSING + self.first, second=indexed(self.last + CLOSING)
        )

    def _fix(self) -> None:
        """At a fixed end, the gap between the outer sides is the moment of the reaction."""
        support = self.task.holding
        self._reaction(self.forces, self.exact.key(support), self.last, self.first, 1j)
        self.turns.tell(self.forces, "beam.fixed_force")
        start, end = self._carry_outer_sides()
        name, key = f"y_R{support.name}", f"M_R{support.name}"
        gap = self.polygon.gauge(name, start, end, "listed", lowered(key))
        self.polygon.draw(Polyline((start, end), "medium"))
        self._moment(key, signed(gap, (start - end).imag, lowered(name)))
        self.turns.tell(
            self.polygon,
            "beam.fixed_moment",
            point=indexed(support.name),
            segment=lowered(name),
            mm=gap.value,
        )

    def _axial_line(self) -> None:
        """The components along the beam, head to tail; the side that closes them is the reaction."""
        board, names = self.pulls, (f"{name}'" for name in letters())
        self.first_pull = self.last_pull = next(names)
        board.put(self.first_pull, 0j)
        for station, span in zip(self.exact.stations, [*self.exact.spans, None]):
            for force in (force for force in self.task.forces if force.at == station.x and force.slope < 90):
                start, self.last_pull = self.last_pull, next(names)
                size, sense = self._component(board, force, "x")
                board.lay_off(
                    start, self.last_pull, sense, board.length_for(start + self.last_pull, size), size.symbol
                )
            if span:
                self.pulled[span] = self.last_pull
        support = self.task.holding
        along = self._reaction(board, self.exact.key(support, "x"), self.last_pull, self.first_pull, 1)
        key = self.exact.key(support)
        across = Term(self.forces.quantities[key].term.value, lowered(key))
        whole = signed_sum([(1, along.squared()), (1, across.squared())]).root()
        board.compute(f"R_{support.name}", symbol("R", support.name), whole, "force")
        self.turns.tell(board, "beam.axial_line", point=indexed(support.name))

    def base(self, span: Span) -> tuple[Line, str]:
        """The line that a span's ordinates are measured from, and the end of its ray on the load line."""
        if span.right.x <= self.task.supports[0].at:
            return self.first_side, self.first
        if span.left.x >= self.task.supports[-1].at:
            return self.last_side, self.last
        return self.closing, CLOSING

    def outline(self, span: Span) -> Iterator[Point]:
        """The funicular polygon over a span; under a spread load, the curve inscribed in it."""
        cuts, chords = self.cuts[span], _CURVE if span.is_loaded else 1
        yield _between(cuts[0], cuts[1], 0.0)
        yield from (_between(*ends, k / chords) for ends in pairwise(cuts) for k in range(1, chords + 1))

    def _curves(self) -> None:
        if loaded := [span for span in self.exact.spans if span.is_loaded]:
            for span in loaded:
                self.polygon.draw(Polyline(tuple(self.outline(span)), "main"))
            self.turns.tell(self.polygon, "beam.curve")

    def _moment(self, key: str, ordinate: Term) -> Term:
        product = ordinate * self.pole_distance * self.scheme.mu * self.forces.mu
        return self.polygon.compute(key, lowered(key), product, "moment")

    def _read(self, station: Station, span: Span, index: str, at: Point) -> None:
        foot, name = at.real + 1j * height_at(self.base(span)[0], at.real), f"y_{index}"
        reading = self.polygon.gauge(name, foot, at, "ordinate", symbol("M", index))
        self.ordinates[station, span] = signed(reading, (foot - at).imag, lowered(name))
        self.moments[station, span] = self._moment(f"M_{index}", self.ordinates[station, span])
        self.moment_keys[f"M_{index}"] = station, span

    def _extreme(self, span: Span) -> Point:
        """Where the curve is parallel to its base: the base's ray divides the span's load at that place."""
        cuts, level = self.cuts[span], self.forces.points[self.base(span)[1]].imag
        share = divide(cuts[0].level - level, cuts[0].level - cuts[-1].level)
        place = span.place(where(share > 0, where(share < 1, share, 1.0), 0.0)) * (len(cuts) - 1)
        strip = int(self.exact.extremes[span].place * (len(cuts) - 1))
        return _between(cuts[strip], cuts[strip + 1], place - strip)

    def _read_ordinates(self) -> None:
        """Where the moment jumps it is read on both sides, and each reading names its span's other end."""
        spans, fixed = self.exact.spans, self.task.holding
        jumps = {couple.at for couple in self.task.couples} | ({fixed.at} if fixed.kind == "fixed" else set())
        for station, before, after in zip(self.exact.stations, [None, *spans], [*spans, None]):
            sides = [(before, -1, before.left)] if before else []
            sides += [(after, 0, after.right)] if after else []
            for span, end, other in sides:
                cut = self.cuts[span][end]
                if station.x not in jumps and len(sides) == 1:  # a free end
                    self.ordinates[station, span] = self.moments[station, span] = Term(0.0)
                elif station.x not in jumps and before and span is after:
                    self.ordinates[station, span] = self.ordinates[station, before]
                    self.moments[station, span] = self.moments[station, before]
                else:
                    index = station.name + (other.name if station.x in jumps and len(sides) == 2 else "")
                    self._read(station, span, index, cut.x + 1j * height_at(cut.side, cut.x))
        if any(moment.symbol for moment in self.moments.values()):
            is_fixed = self.task.holding.kind == "fixed"
            self.turns.tell(self.polygon, "beam.ordinates_fixed" if is_fixed else "beam.ordinates")
        for span, (station, _) in self.exact.extremes.items():
            at = self._extreme(span)
            self.x[station.name], name = at.real, f"l_{station.name}"
            reading = self.extremes.gauge(name, 0j, at.real + 0j, "listed", symbol("x", station.name))
            self.extremes.value_of(
                f"x_{station.name}", symbol("x", station.name), Term(reading.value, lowered(name))
            )
            self.turns.tell(
                self.extremes,
                "beam.extreme",
                point=indexed(station.name),
                span=indexed(span.name),
                mm=reading.value,
            )
            self._read(station, span, station.name, at)
            self.turns.tell(self.polygon, "beam.extreme_ordinate", point=indexed(station.name))

    def largest(self) -> tuple[Station, Term]:
        """The moment of largest size, the leftmost of equal ones. Many hands each take their own."""
        found = sorted(
            ((station, term) for (station, _), term in self.moments.items()), key=lambda own: own[0].x
        )
        sizes = np.abs(np.broadcast_arrays(*(term.value for _, term in found)))
        if sizes.ndim > 1:
            return found[0][0], Term(many(sizes.max(axis=0)))
        return found[int(np.argmax(sizes >= sizes.max() * (1 - 1e-9)))]
