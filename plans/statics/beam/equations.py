"""The beam by the equations of equilibrium and the method of sections: the check on the construction."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import sign
from plans.statics.agreement import primed
from plans.statics.beam.spans import ALPHABET, Span, Station, cut_into_spans
from plans.statics.beam.task import BeamTask, Force, Spread, Support
from plans.statics.polygons import letters
from scales.notation import symbol

NOISE = 1e-10  # of the largest force or moment
_SLIGHT = 0.003  # of the largest moment: less than a ruler can show


class Action(NamedTuple):
    """An upward force or an anticlockwise couple: `sense` times the value of `size`."""

    x: float
    sense: float
    size: Term

    @property
    def value(self) -> float:
        """With its sign."""
        return self.sense * self.size.value


class Extreme(NamedTuple):
    """A place under a spread load where the shear force passes through zero."""

    station: Station
    place: float  # on its span, from 0 to 1


def component(force: Force, axis: str) -> str:
    """The symbol of a force's component along x or y; the force's own, if it has no other."""
    return force.symbol + symbol("", axis) if force.slope % 90 else force.symbol


class Equations:
    """The exact reactions and internal forces. Their symbols bear a prime, to tell them from readings."""

    def __init__(self, task: BeamTask) -> None:
        self.task, self.spans = task, cut_into_spans(task)
        self.stations = [self.spans[0].left, *(span.right for span in self.spans)]
        self.couples = [Action(c.at, sign(c.moment), Term(abs(c.moment), c.symbol)) for c in task.couples]

    def key(self, support: Support, axis: str = "y") -> str:
        """The name of a reaction's component: R_A, or R_Ax and R_Ay where it has both."""
        both = self.task.is_pulled and support == self.task.holding
        return f"R_{support.name}{axis if both else ''}"

    def forces(self, axis: str) -> Iterator[Action]:
        """The given forces' components along x or y."""
        for force in self.task.forces:
            if value := force.vector.real if axis == "x" else force.vector.imag:
                yield Action(force.at, sign(value), Term(abs(value), component(force, axis)))

    def _resultants(self, load: Spread, start: float, end: float) -> Iterator[Action]:
        """Of a stretch of a spread load: q·l in its middle, or else a triangle on each end's intensity."""
        length = Term(end - start)
        if load.first == load.last:
            yield Action((start + end) / 2, -sign(load.first), Term(abs(load.first), load.symbol) * length)
            return
        names = {station.x: station.name for station in self.stations}
        for near, far in ((start, end), (end, start)):
            if abs(value := load.intensity(near)) > NOISE * abs(load.last - load.first):
                intensity = Term(abs(value), load.symbol + symbol("", names.get(near, "x")))
                yield Action((2 * near + far) / 3, -sign(value), Term(0.5) * intensity * length)

    def loads(self, start: float = -math.inf, end: float = math.inf) -> list[Action]:
        """The given forces across the beam, and what lies of each spread load between two places."""
        actions = list(self.forces("y"))
        for load in self.task.spreads:
            if (low := max(start, load.start)) < (high := min(end, load.end)):
                actions += self._resultants(load, low, high)
        return sorted(actions, key=lambda action: action.x)

    def _moments(self, about: float, sense: float) -> Term:
        """The loads' moments about a point, positive anticlockwise if `sense` is +1."""
        terms = [
            (sense * load.sense * sign(load.x - about), load.size * Term(abs(load.x - about)))
            for load in self.loads()
            if abs(load.x - about) > NOISE * self.task.length
        ]
        return signed_sum([*terms, *((sense * couple.sense, couple.size) for couple in self.couples)])

    @cached_property
    def across(self) -> list[Term]:
        """Each support's upward reaction: from the moments about the other, or from the sum of forces."""
        if len(self.task.supports) == 1:
            return [signed_sum([(-load.sense, load.size) for load in self.loads()])]
        left, right = self.task.supports
        apart = Term(right.at - left.at, symbol("l", left.name + right.name))
        return [self._moments(right.at, 1) / apart, self._moments(left.at, -1) / apart]

    @cached_property
    def along(self) -> Term:
        """The reaction along the beam."""
        return signed_sum([(-load.sense, load.size) for load in self.forces("x")])

    @cached_property
    def fixing(self) -> Term:
        """The anticlockwise moment of a fixed end; zero where there is none."""
        return self._moments(self.task.holding.at, -1) if self.task.holding.kind == "fixed" else Term(0.0)

    @property
    def reactions(self) -> list[Action]:
        """The supports' upward forces."""
        return [
            Action(support.at, 1, Term(term.value, primed(self.key(support))))
            for support, term in zip(self.task.supports, self.across)
        ]

    def shear(self, x: float, after: bool) -> float:
        """Just left of x, or just right of it if `after`."""
        forces = [*self.loads(end=x), *self.reactions]
        return sum(force.value for force in forces if force.x < x or (after and force.x == x))

    def axial(self, span: Span) -> float:
        """Positive in tension."""
        forces = [*self.forces("x"), Action(self.task.holding.at, 1, self.along)]
        return -sum(force.value for force in forces if force.x <= span.left.x)

    def _from_side(self, x: float, after: bool, side: int) -> Term:
        """The bending moment as the sum over all that acts on the left (−1) or on the right (+1)."""
        couples, fixed = list(self.couples), self.task.holding
        if fixed.kind == "fixed":
            couples.append(Action(fixed.at, 1, Term(self.fixing.value, primed(f"M_R{fixed.name}"))))
        loads = self.loads(start=x) if side > 0 else self.loads(end=x)
        forces = sorted([*loads, *self.reactions], key=lambda force: -side * force.x)
        terms = [(f.sense, f.size * Term(abs(f.x - x))) for f in forces if side * (f.x - x) > 0]
        terms += [
            (side * c.sense, c.size) for c in couples if (c.x < x or (after and c.x == x)) == (side < 0)
        ]
        return signed_sum(terms)

    def moment(self, x: float, after: bool = False) -> Term:
        """The bending moment, from the side of the section on which fewer loads act."""
        return min((self._from_side(x, after, side) for side in (-1, 1)), key=lambda term: len(term.parts))

    @cached_property
    def force_unit(self) -> float:
        """A force of the size of the loads, against which noise is told from a value."""
        sizes = [force.size for force in self.task.forces] + [abs(span.downward) for span in self.spans]
        return max([*sizes, *(couple.size.value / self.task.length for couple in self.couples)]) or 1.0

    @cached_property
    def extremes(self) -> dict[Span, Extreme]:
        """Of the bending moment, inside spans. A lesser one that hardly differs from an end's is left out."""
        ends = {
            span: [self.moment(span.left.x, True).value, self.moment(span.right.x).value]
            for span in self.spans
        }
        inside = {}
        for span in (span for span in self.spans if span.is_loaded):
            share = self.shear(span.left.x, True) / span.downward
            if 1e-6 < share < 1 - 1e-6:
                place = span.place(share)
                inside[span] = place, self.moment(span.left.x + place * span.length).value
        largest = max(map(abs, [*chain(*ends.values()), *(value for _, value in inside.values())]))
        free = letters(ALPHABET, [station.name for station in self.stations])
        return {
            span: Extreme(Station(next(free), span.left.x + place * span.length), place)
            for span, (place, value) in inside.items()
            if abs(value) >= largest * (1 - 1e-9)
            or min(abs(value - end) for end in ends[span]) > _SLIGHT * largest
        }

    def sections(self, span: Span) -> list[Station]:
        """The places of a span where its bending moment may be greatest, from left to right."""
        return [span.left, *([self.extremes[span].station] if span in self.extremes else []), span.right]

    @cached_property
    def moments(self) -> dict[tuple[Station, Span], Term]:
        """At each of those places."""
        return {
            (station, span): self.moment(station.x, station == span.left)
            for span in self.spans
            for station in self.sections(span)
        }

    @cached_property
    def peak(self) -> float:
        """The size of the largest moment."""
        return max(abs(term.value) for term in self.moments.values())
