"""All the cycle's velocity plans in one block, for a sheet.

Plans that are large enough carry their vectors' labels. On small paper only their points are lettered.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Line, unit
from graphic.board.record import Polyline, Segment, Step, Trace
from graphic.drawing.ink import clusters, ink
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import lettering, wrap, write
from graphic.drawing.shapes import Box, Figure, box_around
from plans.linkage.flywheel.construction.scales import Room
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.flywheel.output.plans import Stop, box_at, plan_at, stops
from plans.linkage.kinematics.images import POLE
from plans.linkage.kinematics.velocities import VelocityPlan
from scales.notation import millimetres, number

_LABELLED_FROM = 0.8  # the size of the plans, as `Room.plans` gives it, from which vectors are labelled
_AROUND, _AROUND_BARE = 17 + 8j, 7.5 + 7.5j  # mm beside a plan, and above and below it, for its labels
_TITLE, _POINT = 3.0, 2.5  # mm, the heights of its title and of its points' letters
_LIST, _LONGEST_LIST = 7.6, 11.4  # mm under it, usually and at most, for the vectors that have no label
_LINE = 1.5  # letters' heights from one line of that list to the next
_SHORTEST = 6.0  # mm, of a vector that has its label
_OVERSHOOT = 2.0  # mm by which a construction line runs past its crossing
_TIED = "\u00a0"  # keeps an entry of the list on one line


class Seat(NamedTuple):
    """One plan of the block: its box about its pole, and where that pole is."""

    stop: Stop
    box: Box
    pole: complex = 0j


def is_labelled(room: Room) -> bool:
    """Whether the block's plans are large enough for their vectors' labels."""
    return room.plans >= _LABELLED_FROM


def _title(made: Construction, stop: Stop) -> str:
    numbered = made.stations[stop.k].reason == "numbered"
    return stop.names if numbered else f"{stop.names} ({number(round(stop.phi, 1))}°)"


def _widest_name(made: Construction, stop: Stop) -> float:
    """In mm. At a dead position most of the points share one label."""
    plan = made.reduction.plan
    points = (
        (name, np.broadcast_to(at, len(made.stations))[stop.k], 0) for name, at in plan.board.points.items()
    )
    return max(
        lettering(", ".join(map(plan.shown, names)), _POINT).advance for names, _, _ in clusters(points)
    )


def _seat(made: Construction, stop: Stop) -> Seat:
    (left, bottom, right, top), labelled = box_at(made, stop), is_labelled(made.scales.room)
    around, least = _AROUND if labelled else _AROUND_BARE, lettering(_title(made, stop), _TITLE).advance + 4
    least = max(least, _widest_name(made, stop) + 12) if labelled else least
    beside, below = max(around.real, (least - (right - left)) / 2), around.imag + _LIST * labelled
    return Seat(stop, Box(left - beside, bottom - below, right + beside, top + around.imag + _TITLE + 1))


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
            start, end = mark.locus.through, mark.to
            along = unit(end - start) if abs(end - start) > 1e-6 else mark.locus.direction
            mark = Polyline((start, end + along * _OVERSHOOT), "fine")
        marks.append(mark)
    return replace(step, marks=marks)


def _inked(plan: VelocityPlan, name: str) -> Figure:
    """The points of the frame are not lettered: their images are the pole."""

    def shown(point: str) -> str:
        return "" if plan.board.same.get(point) == POLE else plan.shown(point)

    return ink([_small(step, name) for step in plan.board.steps], shown, _POINT)


def _list_lines(plan: VelocityPlan, segments: Sequence[Segment], width: float) -> tuple[list[str], float]:
    """Some vectors with their segments and lengths, in lines of this width; and the letters' height."""
    entries = (f"{own.symbol}: {plan.board.shown(own.name)} = {millimetres(own.mm)}" for own in segments)
    text, height = "; ".join(entry.replace(" ", _TIED) for entry in entries), _POINT
    while len(lines := wrap(text, height, width)) * _LINE * height > _LONGEST_LIST:
        height = round(0.9 * height, 2)
    return [line.replace(_TIED, " ") for line in lines], height


def _labelled(plan: VelocityPlan, name: str, box: Box) -> Figure:
    """The vectors that have no room for their labels are listed under the plan."""
    segments = {f"{key}_{name}": segment for key, segment in plan.board.segments.items()}
    listed, width = {key for key, segment in segments.items() if segment.mm < _SHORTEST}, box.size[0] - 4
    while True:
        figure = _inked(plan, name)
        unplaced = [segments[label.of] for label in figure.pending_labels if label.of in listed]
        figure.pending_labels = [label for label in figure.pending_labels if label.of not in listed]
        lines, height = _list_lines(plan, unplaced, width)
        top = box.bottom + max(_LIST, len(lines) * _LINE * height)
        bounds = box._replace(top=box.top - _TITLE - 1.5, bottom=top).grown(-0.7)
        if not (lost := place_labels(figure, bounds).lost_labels):
            break
        listed.update(lost)
    for k, line in enumerate(lines, 1):
        write(figure, line, complex(box.centre.real, top + 0.7 - _LINE * height * k), height, "centre", width)
    return figure


def block_figure(made: Construction, seats: Sequence[Seat]) -> Figure:
    """All the plans under their positions' numbers."""
    figure = Figure(reserved=block_of(seats))
    for stop, box, pole in seats:
        plan, name = plan_at(made, stop), made.stations[stop.k].name
        own = _labelled(plan, name, box) if is_labelled(made.scales.room) else _inked(plan, name)
        write(own, _title(made, stop), complex(box.centre.real, box.top - _TITLE), _TITLE, "centre")
        figure.absorb(own, pole)
        points = (label for label in own.pending_labels if label.names_point)
        figure.pending_labels += (label._replace(at=label.at + pole, enlargeable=False) for label in points)
    return figure
