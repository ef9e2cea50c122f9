"""The velocity plans that the cycle's moments and inertias were read from, one by one."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Line, Point
from graphic.board.record import Polyline
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Box, Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.linkage.cycle.state import State
from plans.linkage.figures.arms import spread
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit
from scales.wording import message

_SHORTEST = 0.5  # mm, of a line that is worth drawing


class Stop(NamedTuple):
    """A place of the crank that has a plan: the first station `k` at it, and the names of all."""

    k: int
    names: str
    phi: float


def _of(value: Point, k: int) -> complex:
    return complex(np.asarray(value)[k] if np.ndim(value) else value)


def stops(made: Construction) -> list[Stop]:
    """In the order of the turn. Positions that are a whole turn apart share a plan."""
    sharing: dict[float, list[int]] = {}
    for k, station in enumerate(made.stations[:-1]):
        if not made.reduction.absent[k]:
            sharing.setdefault(round(station.phi % made.reduction.cycle.period, 1), []).append(k)
    return [
        Stop(own[0], ", ".join(made.stations[k].name for k in own), phi)
        for phi, own in sorted(sharing.items())
    ]


def _feet(made: Construction, k: int) -> Iterator[tuple[complex, complex]]:
    """For each projection, the image and its foot on the line of the force through the pole."""
    for image, direction, _ in made.reduction.projections.values():
        at = _of(made.reduction.plan.board.points[image], k)
        yield at, Line(0j, _of(direction, k)).foot(at)


def box_at(made: Construction, stop: Stop) -> Box:
    """Round a plan and its projections, with the pole at the origin."""
    points = (_of(at, stop.k) for at in made.reduction.plan.board.points.values())
    return box_around([*points, *(foot for _, foot in _feet(made, stop.k))])


def plan_at(made: Construction, stop: Stop) -> VelocityPlan:
    """The very plan that the position's moment and inertia were read from, with its projections h."""
    reduction, k = made.reduction, stop.k
    scales = {"length": made.scales.length, "velocity": _of(reduction.plan.board.mu.value, k).real}
    state = State(reduction.cycle, LinkageKit(reduction.hand), made.stations[k].phi, scales.__getitem__)
    board, readings = state.velocities.board, []
    for (image, foot), (_, _, h) in zip(_feet(made, k), reduction.projections.values()):
        readings.append(message("step.reading", segment=h.symbol, mm=_of(h.value, k).real))
        if min(abs(foot), abs(image - foot)) > _SHORTEST:  # or else it is nil, or the whole vector
            board.draw(Polyline((image, foot), "fine"))
            board.gauge(name := f"h{len(readings)}", 0j, foot, symbol=h.symbol)
            board.spelling[name] = h.symbol  # in the table too
    if readings:
        board.tell("flywheel.step_projections", readings=readings)
    return state.velocities


def plan_figure(plan: VelocityPlan) -> Figure:
    """For a page. Each projection is a dimension from the pole, moved along its perpendicular to be clear."""
    segments = plan.board.segments.values()
    lines = [(own.start, own.end) for own in segments if own.look != "dimension"]
    figure = ink(spread(plan.board.steps, lines), plan.shown)
    figure.reserved = box_around(end for own in segments for end in (own.start, own.end)).grown(LABEL_ROOM)
    return figure
