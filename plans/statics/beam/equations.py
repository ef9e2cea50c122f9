"""The beam by the equations of equilibrium and the method of sections: the check on the construction."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import sign
from plans.statics.beam.spans import ALPHABET, Span, Station, cut_into_spans
from plans.statics.beam.task import BeamTask, Force, Support
from plans.statics.polygons import letters
from scales.notation import symbol

NOISE = 1e-10  # of the largest force or moment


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

    def _along(self, axis: str) -> Iterator[Action]:
        for force in self.task.forces:
            if value := force.vector.real if axis == "x" else force.vector.imag:
                yield Action(force.at, sign(value), Term(abs(value), component(force, axis)))

    def loads(self, before: float = float("inf")) -> list[Action]:
        """The given forces across the beam. Of a spread load only the part left of `before` is taken."""
        actions = list(self._along("y"))
        for span in self.spans:
            if span.is_loaded and span.left.x < before:
                end = min(1.0, (before - span.left.x) / span.length)
                name = symbol("F", span.name) if end == 1 else symbol("F", "q")
                size = Term(abs(span.downward) * span.share(end), name)
                actions.append(
                    Action(span.left.x + span.centre(0, end) * span.length, -sign(span.downward), size)
                )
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
        return signed_sum([(-load.sense, load.size) for load in self._along("x")])

    @cached_property
    def fixing(self) -> Term:
        """The anticlockwise moment of a fixed end; zero where there is none."""
        return self._moments(self.task.holding.at, -1) if self.task.holding.kind == "fixed" else Term(0.0)

    @property
    def reactions(self) -> list[Action]:
        """The supports' upward forces."""
        return [
            Action(support.at, 1, Term(term.value, symbol("R′", self.key(support)[2:])))
            for support, term in zip(self.task.supports, self.across)
        ]

    def shear(self, x: float, after: bool) -> float:
        """Just left of x, or just right of it if `after`."""
        forces = [*self.loads(x), *self.reactions]
        return sum(force.value for force in forces if force.x < x or (after and force.x == x))

    def axial(self, span: Span) -> float:
        """Positive in tension."""
        forces = [*self._along("x"), Action(self.task.holding.at, 1, self.along)]
        return -sum(force.value for force in forces if force.x <= span.left.x)

    def moment(self, x: float, after: bool = False) -> Term:
        """The bending moment, as the sum over all that acts to the left."""
        couples, fixed = list(self.couples), self.task.holding
        if fixed.kind == "fixed":
            couples.append(Action(fixed.at, 1, Term(self.fixing.value, symbol("M′", f"R{fixed.name}"))))
        forces = sorted([*self.loads(x), *self.reactions], key=lambda force: force.x)
        terms = [(force.sense, force.size * Term(x - force.x)) for force in forces if force.x < x]
        terms += [(-c.sense, c.size) for c in couples if c.x < x or (after and c.x == x)]
        return signed_sum(terms)

    @cached_property
    def force_unit(self) -> float:
        """A force of the size of the loads, against which noise is told from a value."""
        sizes = [force.size for force in self.task.forces] + [abs(span.downward) for span in self.spans]
        return max([*sizes, *(couple.size.value / self.task.length for couple in self.couples)]) or 1.0

    @cached_property
    def extremes(self) -> dict[Span, Extreme]:
        """Of the bending moment, in the spans that have one inside them."""
        free, found = letters(ALPHABET, [station.name for station in self.stations]), {}
        for span in (span for span in self.spans if span.is_loaded):
            share = self.shear(span.left.x, True) / span.downward
            if 1e-6 < share < 1 - 1e-6:
                place = span.place(share)
                found[span] = Extreme(Station(next(free), span.left.x + place * span.length), place)
        return found

    @cached_property
    def moments(self) -> list[tuple[float, Term]]:
        """Every place where the bending moment may be greatest, with the moment there."""
        found = []
        for span in self.spans:
            inside = [(self.extremes[span].station.x, False)] if span in self.extremes else []
            found += [
                (x, self.moment(x, after))
                for x, after in [(span.left.x, True), *inside, (span.right.x, False)]
            ]
        return found

    @property
    def peak(self) -> tuple[float, Term]:
        """The place and the value of the moment of largest size; of equal ones, the leftmost."""
        largest = max(abs(term.value) for _, term in self.moments)
        return next(pair for pair in self.moments if abs(pair[1].value) >= largest * (1 - 1e-9))
