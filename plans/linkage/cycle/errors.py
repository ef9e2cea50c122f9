"""How far a drawn plan is from the exact one, and how sharply its lines cross."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from graphic.board.geometry import Line, cross
from graphic.board.record import Trace
from plans.linkage.cycle.state import State
from plans.linkage.forces.free_body import reaction_names
from plans.linkage.kinematics.images import ImagePlan

_NIL = 1e-7  # of the crank's own ω or ω²: a smaller exact rate is zero


class PlanError(NamedTuple):
    """The worst value of a plan: its error as a share of the largest exact value of its kind there."""

    percent: float
    symbol: str
    drawn: float
    exact: float
    unit: str
    mm: float  # of the segment that it is read from


class _Pair(NamedTuple):
    """One value, as it is drawn and as it is exactly. A vector is a complex number."""

    symbol: str
    drawn: complex
    exact: complex
    mm: float


def _worst(pairs: list[_Pair], unit: str, where_nil: float = 0.0) -> Iterator[PlanError]:
    """Values that are all exactly zero are judged against `where_nil`."""
    largest = max((abs(pair.exact) for pair in pairs), default=0.0)
    largest = largest if largest > _NIL * where_nil else where_nil
    if pairs and largest > 1e-12:
        name, drawn, exact, mm = max(pairs, key=lambda pair: abs(pair.drawn - pair.exact))
        yield PlanError(100 * abs(drawn - exact) / largest, name, abs(drawn), abs(exact), unit, mm)


def _of_images(drawn: ImagePlan, exact: ImagePlan, speed: float) -> Iterator[PlanError]:
    """The points' vectors, every value that is read off the plan, and the links' ω or ε."""
    board, mu, true = drawn.board, drawn.board.mu.value, exact.board.quantities
    vectors = ((drawn.quantity(p)[1], drawn.absolute(p), exact.absolute(p)) for p in drawn.layout.points)
    yield from _worst([_Pair(*vector, abs(vector[1]) / mu) for vector in vectors], board.unit)
    readings = [
        _Pair(formula.symbol, formula.term.value, true[key].term.value, formula.term.value / mu)
        for key, formula in board.quantities.items()
        if formula.unit == board.unit and key in true
    ]
    yield from _worst(readings, board.unit)
    rates = []
    for link in drawn.mechanism.order[1:]:
        key, name, unit = drawn.rate_symbol(link)
        side = drawn.known_sides[link]
        if side and side.link == link:  # any other link turns with one of these, or not at all
            parts = board.quantities[key].term.parts if key in board.quantities else ()
            rates.append(
                _Pair(name, drawn.rates[link], exact.rates[link], parts[0].value / mu if parts else 0)
            )
    yield from _worst(rates, unit, speed if drawn.kind == "velocity" else speed**2)


def _of_forces(drawn: State, exact: State) -> Iterator[PlanError]:
    """The reactions and the balancing force."""
    true, bodies = exact.statics.reactions, drawn.statics.bodies
    mu = {frozenset(r.pair.links): body.polygon.board.mu.value for body in bodies for r in body.reactions}
    pairs = [
        _Pair(reaction_names(*links)[1], force, true[links], abs(force) / mu[frozenset(links)])
        for links, force in drawn.statics.reactions.items()
    ]
    yield from _worst(pairs, "force")
    own, right = drawn.statics.balancing.force, exact.statics.balancing.force
    mm = own.value / drawn.statics.input.polygon.board.mu.value
    yield from _worst([*pairs, _Pair(own.symbol, own.value, right.value, mm)], "force")


def plan_error(drawn: State, exact: State, kind: str) -> PlanError | None:
    """Of the plan of the kind "velocity", "acceleration" or "force"; None if all its values are zero."""
    if kind == "force":
        errors = _of_forces(drawn, exact)
    else:
        errors = _of_images(drawn.plan(kind), exact.plan(kind), drawn.cycle.mechanism.input.rate)
    return max(errors, key=lambda error: error.percent, default=None)


def shallowest_crossing(state: State) -> tuple[float, str]:
    """The least angle in degrees at which two lines cross on the velocity plan, and the point there."""
    found = [(90.0, "")]
    for step in state.velocities.board.steps:
        lines = [m.locus for m in step.marks if isinstance(m, Trace) and isinstance(m.locus, Line)]
        if len(lines) == 2:
            sine = min(1.0, abs(cross(lines[0].direction, lines[1].direction)))
            found.append((math.degrees(math.asin(sine)), str(step.why.values.get("point", ""))))
    return min(found)
