"""The velocity plans of all the cycle's positions, side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Line, Point, unit
from graphic.board.record import Dot, Polyline, Segment, Trace
from graphic.drawing import symbols
from graphic.drawing.ink import ink
from graphic.drawing.lettering import lettering, write
from graphic.drawing.shapes import Box, Figure, box_around
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.kinematics.images import POLE
from scales.notation import number
from scales.paper import Size
from scales.wording import message

_AROUND, _HEAD = 7.5, 4.0  # mm round a plan for its letters, and above them for its title
_OVERSHOOT = 2.0  # mm
_TITLE = 3.0  # mm, the height of its letters
_HEADED = 6.0  # mm: a shorter vector has no arrowhead, which would hide it


class Seat(NamedTuple):
    """One plan on a page: its first station, its title, its box about its pole, and where that pole is."""

    k: int
    title: str
    box: Box
    pole: complex = 0j


def _of(value: Point, k: int) -> complex:
    return complex(np.asarray(value)[k] if np.ndim(value) else value)


def _feet(made: Construction, k: int) -> Iterator[tuple[complex, complex]]:
    """For each projection, the image and its foot on the line of the force through the pole."""
    for image, direction, _ in made.reduction.projections.values():
        at = _of(made.reduction.plan.board.points[image], k)
        yield at, Line(0j, _of(direction, k)).foot(at)


def _plans(made: Construction) -> Iterator[Seat]:
    """Positions that are a whole turn apart share a plan."""
    sharing: dict[float, list[int]] = {}
    for k, station in enumerate(made.stations[:-1]):
        if not made.reduction.absent[k]:
            sharing.setdefault(round(station.phi % made.reduction.cycle.period, 1), []).append(k)
    for _, own in sorted(sharing.items()):
        k, station = own[0], made.stations[own[0]]
        title = ", ".join(made.stations[each].name for each in own)
        title += "" if station.reason == "numbered" else f" ({number(round(station.phi, 1))}°)"
        points = [_of(at, k) for at in made.reduction.plan.board.points.values()]
        box = box_around([*points, *(foot for _, foot in _feet(made, k))]).grown(_AROUND)
        lacking = max(0.0, lettering(title, _TITLE).advance + 4 - box.size[0]) / 2
        yield Seat(k, title, Box(box.left - lacking, box.bottom, box.right + lacking, box.top + _HEAD))


def seated(made: Construction, room: Size) -> list[list[Seat]]:
    """The plans in rows, in the order of the turn, on as many pages of this size as they need."""
    rows: list[list[Seat]] = [[]]
    for seat in _plans(made):
        if rows[-1] and sum(each.box.size[0] for each in (*rows[-1], seat)) > room[0]:
            rows.append([])
        rows[-1].append(seat)
    pages: list[list[Seat]] = [[]]
    top, widest = 0.0, max(sum(seat.box.size[0] for seat in row) for row in rows)
    for row in rows:
        height = max(seat.box.size[1] for seat in row)
        if pages[-1] and height - top > room[1]:
            top = 0.0
            pages.append([])
        gap = (widest - sum(seat.box.size[0] for seat in row)) / len(row)
        left = gap / 2
        for seat in row:
            pages[-1].append(seat._replace(pole=complex(left - seat.box.left, top - seat.box.top)))
            left += seat.box.size[0] + gap
        top -= height
    return pages


def _copy(board: Board, made: Construction, seat: Seat) -> None:
    plan, k, name = made.reduction.plan, seat.k, made.stations[seat.k].name

    def at(point: Point) -> complex:
        return seat.pole + _of(point, k)

    for mark in (mark for step in plan.board.steps for mark in step.marks):
        if isinstance(mark, Dot) and plan.board.same.get(mark.name) != POLE:
            board.draw(Dot(plan.shown(mark.name), at(mark.at)))
        elif isinstance(mark, Polyline):
            board.draw(Polyline(tuple(map(at, mark.points))))
        elif isinstance(mark, Trace) and isinstance(mark.locus, Line):
            start, end = at(mark.locus.through), at(mark.to)
            along = unit(end - start) if abs(end - start) > 1e-6 else _of(mark.locus.direction, k)
            board.draw(Polyline((start, end + along * _OVERSHOOT), "fine"))
    read = []
    for own, ends in plan.board.names.items():
        if (segment := plan.board.segments[own]).symbol:
            mm = _of(segment.mm, k).real
            copy = Segment(f"{own}_{name}", at(segment.start), at(segment.end), mm, segment.symbol, "listed")
            board.segments[copy.name], board.names[copy.name] = copy, ends
            board.draw(copy)
            read.append(message("step.reading", segment=plan.board.shown(own), mm=mm))
    for image, foot in _feet(made, k):
        if min(abs(foot), abs(image - foot)) > 0.5:
            board.draw(Polyline((seat.pole, seat.pole + foot, seat.pole + image), "dashed"))
    shares = [
        message("step.reading", segment=h.mm.symbol, mm=_of(h.mm.value, k).real)
        for h in made.reduction.projections.values()
    ]
    board.tell("flywheel.step_plan", position=seat.title, readings=[*read, *shares])


def plans_board(made: Construction, seats: Sequence[Seat]) -> Board:
    """One page's plans, a step for each. They are the very plans that the moments were read from."""
    plan = made.reduction.plan.board
    board = Board(plan.hand, plan.mu, plan.unit)
    board.spelling = plan.spelling
    for seat in seats:
        _copy(board, made, seat)
    return board


def titles(seats: Sequence[Seat]) -> Figure:
    """The position's number above each plan, and the room that the plans take."""
    figure = Figure(reserved=box_around(seat.pole + corner for seat in seats for corner in seat.box.corners))
    for figure.step, seat in enumerate(seats, 1):
        write(
            figure,
            seat.title,
            seat.pole + complex(seat.box.centre.real, seat.box.top - _HEAD),
            _TITLE,
            "centre",
        )
    return figure


def plans_figure(board: Board, seats: Sequence[Seat]) -> Figure:
    """Only the points are lettered, since the table has the lengths."""
    figure = titles(seats)
    for step, seat in zip(board.steps, seats):
        own = ink([step], str, 2.5)
        own.step = step.number
        for mark in (mark for mark in step.marks if isinstance(mark, Segment)):
            pen = "medium" if mark.start == seat.pole else "thin"
            if abs(mark.end - mark.start) > _HEADED:
                symbols.arrow(own, mark.start, mark.end, pen)
            else:
                own.line(mark.start, mark.end, pen=pen)
        figure.shapes += own.shapes
        figure.pending_labels += own.pending_labels
    figure.step = 0
    return figure
