"""The velocity plans that the cycle's moments and inertias were read from, one by one."""

from typing import NamedTuple

from graphic.board.formula import Formula, Term
from graphic.board.geometry import Line
from graphic.board.record import Polyline, Step
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Box, Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.base.captions import ScaleInUse
from plans.linkage.cycle.state import State
from plans.linkage.figures.arms import spread
from plans.linkage.flywheel.construction.reduction import line_of_force, projected
from plans.linkage.flywheel.construction.scales import pin_speed
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.flywheel.design import Design
from plans.linkage.kinematics.images import POLE
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit
from scales.series import is_round
from scales.wording import message

_SHORTEST = 0.5  # mm, of a line that is worth drawing


class Stop(NamedTuple):
    """A place of the crank that has a plan: the first station `k` at it, and the names of all."""

    k: int
    names: str
    phi: float


def place_of(made: Construction, k: int) -> float:
    """Where the crank is at a station. Positions that are a whole turn apart share a place, and a plan."""
    return round(made.stations[k].phi % made.reduction.cycle.period, 1)


def stops(made: Construction) -> list[Stop]:
    """In the order of the turn."""
    sharing: dict[float, list[int]] = {}
    for k in range(len(made.stations) - 1):
        if not made.reduction.absent[k]:
            sharing.setdefault(place_of(made, k), []).append(k)
    return [
        Stop(own[0], ", ".join(made.stations[k].name for k in own), phi)
        for phi, own in sorted(sharing.items())
    ]


def velocity_scale(design: Design, mu: float | None = None) -> Formula:
    """The common μ_v or this one, worked out from the crank pin's segment unless it is round."""
    plan, mu = design.construction.reduction.plan, mu or design.construction.scales.velocity
    base = plan.board.segments[POLE + plan.images[plan.mechanism.input.pin]]
    speed, segment = Term(pin_speed(design.survey), base.symbol), plan.board.shown(base.name)
    return ScaleInUse("velocity", mu, speed, segment, "advised" if is_round(mu) else "segment").formula


def plan_at(made: Construction, stop: Stop, mu: float | None = None) -> VelocityPlan:
    """The plan that a position's moment and inertia are read from, with its projections h; or it at `mu`."""
    reduction, phi = made.reduction, made.stations[stop.k].phi
    scales = {"length": made.scales.length, "velocity": mu or made.scales.velocity_at(phi)}
    state = State(reduction.cycle, LinkageKit(reduction.hand), phi, scales.__getitem__)
    board, readings = state.velocities.board, []
    for (_, direction), (image, h) in reduction.projections.items():
        at = complex(board.points[image])
        foot = Line(0j, complex(line_of_force(at, direction))).foot(at)
        mm = reduction.hand.read(projected(at, direction))
        readings.append(message("step.reading", segment=h.symbol, mm=float(mm)))
        if min(abs(foot), abs(at - foot)) > _SHORTEST:  # or else it is nil, or the whole vector
            board.draw(Polyline((at, foot), "fine"))
            board.gauge(name := f"h{len(readings)}", 0j, foot, symbol=h.symbol)
            board.spelling[name] = h.symbol  # in the table too
    if readings:
        board.tell("flywheel.step_projections", readings=readings)
    return state.velocities


def box_of(plan: VelocityPlan) -> Box:
    """Round a plan's measured segments."""
    return box_around(end for own in plan.board.segments.values() for end in (own.start, own.end))


def clear_steps(plan: VelocityPlan) -> list[Step]:
    """Each projection is a dimension from the pole, moved along its perpendicular to be clear."""
    lines = [(own.start, own.end) for own in plan.board.segments.values() if own.look != "dimension"]
    return spread(plan.board.steps, lines)


def plan_figure(plan: VelocityPlan) -> Figure:
    """For a page."""
    figure = ink(clear_steps(plan), plan.shown)
    figure.reserved = box_of(plan).grown(LABEL_ROOM)
    return figure
