"""The velocity plans of the cycle: each for a page of its own, or all together for a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Line, Point
from graphic.board.record import Polyline, Segment, Step, Trace
from graphic.drawing.ink import ink
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import lettering, wrap, write
from graphic.drawing.shapes import Box, Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.linkage.cycle.state import State
from plans.linkage.figures.arms import spread
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit
from scales.notation import millimetres, number
from scales.wording import message

_AROUND = 17 + 8j  # mm beside a plan on a sheet, and above and below it, for its labels
_TITLE = 3.5  # mm, the height of its title's letters
_LIST = 7.0  # mm under it, for the lengths that could not stand by their vectors
_LABELLED = 6.0  # mm, the shortest vector of such a plan that has its label
_EQUALS = "\u00a0=\u00a0"  # keeps a length on one line with its segment
_SHORTEST = 0.5  # mm, of a line that is worth drawing


class Stop(NamedTuple):
    """A place of the crank that has a plan: the first station `k` at it, and the names of all."""

    k: int
    names: str
    phi: float


class Seat(NamedTuple):
    """One plan on a sheet: its box about its pole, and where that pole is."""

    stop: Stop
    box: Box
    pole: complex = 0j


def _of(value: Point, k: int) -> complex:
    return complex(np.asarray(value)[k] if np.ndim(value) else value)


def stops(made: Construction) -> list[Stop]:
    """In the order of the turn. Positions that are a whole turn apart share a plan."""
    sharing: dict[float, list[int]] = {}
    for k, station in enumerate(made.stations[:-1]):
        if not made.reduction.absent[k]:
            sharing.setdefault(round(station.phi % made.reduction.cycle.period, 2), []).append(k)
    return [
        Stop(own[0], ", ".join(made.stations[k].name for k in own), phi)
        for phi, own in sorted(sharing.items())
    ]


def _feet(made: Construction, k: int) -> Iterator[tuple[complex, complex]]:
    """For each projection, the image and its foot on the line of the force through the pole."""
    for image, direction, _ in made.reduction.projections.values():
        at = _of(made.reduction.plan.board.points[image], k)
        yield at, Line(0j, _of(direction, k)).foot(at)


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
            board.gauge(f"h{len(readings)}", 0j, foot, symbol=h.symbol)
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


def _title(stop: Stop) -> str:
    return f"{stop.names} ({number(round(stop.phi, 1))}°)"


def _seat(made: Construction, stop: Stop) -> Seat:
    points = [_of(at, stop.k) for at in made.reduction.plan.board.points.values()]
    left, bottom, right, top = box_around([*points, *(foot for _, foot in _feet(made, stop.k))])
    beside = max(_AROUND.real, (lettering(_title(stop), _TITLE).advance + 4 - (right - left)) / 2)
    return Seat(
        stop, Box(left - beside, bottom - _AROUND.imag - _LIST, right + beside, top + _AROUND.imag + _TITLE)
    )


def _in_rows(seats: Sequence[Seat], width: float) -> list[Seat]:
    rows: list[list[Seat]] = [[]]
    for seat in seats:
        if rows[-1] and sum(each.box.size[0] for each in (*rows[-1], seat)) > width:
            rows.append([])
        rows[-1].append(seat)
    placed, top, widest = [], 0.0, max(sum(seat.box.size[0] for seat in row) for row in rows)
    for row in rows:
        gap = (widest - sum(seat.box.size[0] for seat in row)) / len(row)
        left = gap / 2
        for seat in row:
            placed.append(seat._replace(pole=complex(left - seat.box.left, top - seat.box.top)))
            left += seat.box.size[0] + gap
        top -= max(seat.box.size[1] for seat in row)
    return placed


def block_of(seats: Sequence[Seat]) -> Box:
    """The room that the plans take."""
    return box_around(seat.pole + corner for seat in seats for corner in seat.box.corners)


def seated(made: Construction, height: float) -> list[Seat]:
    """The plans in rows, in the narrowest block that is no higher than this; failing that, in one row."""
    seats = [_seat(made, stop) for stop in stops(made)]
    blocks = (_in_rows(seats, width) for width in range(60, 1200, 10))
    return next((own for own in blocks if block_of(own).size[1] <= height), None) or _in_rows(seats, np.inf)


def _small(step: Step, name: str) -> Step:
    """For a sheet: vectors are lighter, thin lines have no labels, and a segment's name says whose it is."""
    marks = []
    for mark in step.marks:
        if isinstance(mark, Segment) and mark.look == "dimension":
            mark = Polyline((mark.start, mark.end), "fine")
        elif isinstance(mark, Segment):
            look = "component" if mark.look == "vector" else mark.look
            mark = replace(mark, name=f"{mark.name}_{name}", look=look)
        elif isinstance(mark, Trace) and isinstance(mark.locus, Line):
            mark = replace(mark, locus=replace(mark.locus, note=""))
        marks.append(mark)
    return replace(step, marks=marks)


def _labelled(plan: VelocityPlan, name: str, bounds: Box) -> tuple[Figure, list[str]]:
    """A small plan. The vectors that have no room for their labels are listed by their ends instead."""
    segments = {f"{key}_{name}": segment for key, segment in plan.board.segments.items()}
    listed = {key for key, segment in segments.items() if segment.mm < _LABELLED}
    while True:
        figure = ink([_small(step, name) for step in plan.board.steps], plan.shown, 3)
        unplaced = [label.of for label in figure.pending_labels if label.of in listed]
        figure.pending_labels = [label for label in figure.pending_labels if label.of not in listed]
        if not (lost := place_labels(figure, bounds).lost_labels):
            own = map(segments.__getitem__, unplaced)
            return figure, [f"{plan.board.shown(each.name)}{_EQUALS}{millimetres(each.mm)}" for each in own]
        listed.update(lost)


def plans_figure(made: Construction, seats: Sequence[Seat]) -> Figure:
    """For a sheet: all the plans under their positions' numbers, each labelled by itself."""
    figure = Figure(reserved=block_of(seats))
    for stop, box, pole in seats:
        bounds = box._replace(top=box.top - _TITLE - 1.5, bottom=box.bottom + _LIST).grown(-0.7)
        own, listed = _labelled(plan_at(made, stop), made.stations[stop.k].name, bounds)
        write(own, _title(stop), complex(box.centre.real, box.top - _TITLE), _TITLE, "centre")
        height, width = 2.5, box.size[0] - 4
        while len(lines := wrap("; ".join(listed), height, width)) * 1.4 * height > _LIST:
            height = round(0.9 * height, 2)
        for k, line in enumerate(lines, 1):
            at = complex(box.centre.real, box.bottom + _LIST + 0.7 - 1.4 * height * k)
            write(own, line.replace(_EQUALS, " = "), at, height, "centre", width)
        figure.absorb(own, pole)
    return figure
