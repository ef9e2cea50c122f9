"""The figures of a section: its centroid, the distances for its moments of inertia, and Mohr's circle."""

import math

from graphic.board.board import Board
from graphic.board.geometry import heading, unit
from graphic.board.record import Dot, Segment
from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure, arc_points, box_around, union
from plans.base.captions import with_unit
from plans.statics.polygons import in_lanes, inked, join, lowered, with_room
from plans.statics.profile.ink import draw_hatching, draw_outline
from plans.statics.profile.telling import coordinates
from plans.statics.section.centroid import OUTSIDE, Centroid
from plans.statics.section.inertia import Inertia
from plans.statics.section.mohr import Mohr
from scales.notation import millimetres, symbol

_GAP = 10.0  # mm between two parts of a figure
_BEYOND = 6.0  # mm by which an axis runs past what it belongs to
_SHORTEST = 0.3  # mm, of a dimension that is drawn


def _box(centroid: Centroid) -> Box:
    return box_around(map(centroid.on_paper, centroid.profile.box.corners))


def _axis(figure: Figure, start: complex, end: complex, name: str, pen: str = "thin") -> None:
    way = (end - start) / abs(end - start)
    figure.line(start, symbols.arrowhead(figure, end, way), pen=pen)
    figure.label(name, end, height=3.5, towards=way)


def _axes(figure: Figure, at: complex, box: Box, index: str, pen: str) -> None:
    _axis(figure, complex(box.left, at.imag), complex(box.right, at.imag), symbol("x", index), pen)
    _axis(figure, complex(at.real, box.bottom), complex(at.real, box.top), symbol("y", index), pen)


def _dimension(figure: Figure, segment: Segment, by: complex = 0, towards: complex = 0) -> None:
    start, end = segment.start + by, segment.end + by
    if abs(end - start) > _SHORTEST and segment.mm:
        symbols.dimension(figure, start, end)
        name = lowered(segment.name) if "_" in segment.name else segment.name
        figure.label(f"{name} = {millimetres(segment.mm)}", start, end, towards=towards, of=segment.name)


def _funicular(
    figure: Figure, centroid: Centroid, board: Board, meeting: complex, way: complex, box: Box
) -> None:
    """One funicular polygon, moved clear of the section's box in the direction `way`, and its resultant."""
    (step,), own = board.steps, inked(board.steps).box()
    gap = box.right - own.left + 6 if way == 1 else own.top - box.bottom
    by = way * (gap + OUTSIDE + _GAP)
    join(figure, inked([step], by))
    figure.step = step.number
    for k, corner in zip(centroid.order, (mark for mark in step.marks if isinstance(mark, Dot))):
        figure.line(centroid.centres[k], corner.at + by + 2 * way, pen="fine")
    figure.step = centroid.section.steps[-1].number
    figure.line(meeting + by, centroid.at - way * _BEYOND, pen="axis")


def centroid_figure(centroid: Centroid) -> Figure:
    """The section, a funicular polygon under it and one beside it, and the force polygon between them."""
    figure, box = Figure(step=1), box_around([0j, *_box(centroid).corners])
    draw_hatching(figure, centroid.profile, centroid.on_paper)
    draw_outline(figure, centroid.profile, centroid.on_paper)
    _axes(figure, 0j, box.grown(_BEYOND), "0" if centroid.origin else "", "thin")
    if centroid.origin:
        figure.label(f"({coordinates(centroid.origin)})", 0j, towards=-1 - 1j)
    join(figure, inked(centroid.section.steps))
    for board, meeting, way in (
        (centroid.under, centroid.upright, -1j),
        (centroid.beside, centroid.level, 1),
    ):
        if board.points:
            _funicular(figure, centroid, board, meeting, way, box)
    figure.step = centroid.section.steps[-1].number
    for name, segment in centroid.section.segments.items():
        towards = -1j if name == "l_x" else 1
        figure.line(0j, segment.start + 1.5 * towards, pen="fine")
        _dimension(figure, segment, towards=towards)
    if centroid.forces.points:  # in the corner between the two funicular polygons
        steps = in_lanes(centroid.forces.steps, -1, 15.0)
        own, both = inked(steps).box(), centroid.under.points and centroid.beside.points
        left = box.right + 2 * _GAP if centroid.under.points else box.centre.real - own.size[0] / 2
        top = box.bottom - OUTSIDE - _GAP if centroid.beside.points else box.centre.imag + own.size[1] / 2
        if both:
            left = max(left, inked(centroid.under.steps).box().right + 2 * _GAP)
            top = min(top, inked(centroid.beside.steps).box().bottom - _GAP)
        join(figure, inked(steps, complex(left + _GAP * (not both) - own.left, top - own.top), 3.0))
    return with_room(figure)


def _principal_axes(figure: Figure, mohr: Mohr, at: complex, box: Box) -> None:
    """Through the centroid. Where they are the central axes themselves, they only get their names."""
    angle, figure.step = mohr.angle, mohr.axes_step
    for name, way in (("u", heading(angle)), ("v", heading(angle + 90))):
        if angle % 90:
            reach = min(
                ((high if run > 0 else low) - start) / run
                for low, high, start, run in (
                    (box.left, box.right, at.real, way.real),
                    (box.bottom, box.top, at.imag, way.imag),
                )
            )
            _axis(figure, at - way * 0.5 * reach, at + way * reach, name, "medium")
        else:
            level = abs(way.real) > 0.5
            end = complex(box.right, at.imag) if level else complex(at.real, box.top)
            figure.label(name, end - (2 if level else 2j), height=3.5, towards=-1j if level else 1)
    if angle % 90:
        arc = arc_points(at, 0.85 * min(box.right - at.real, *box.size), 0, math.radians(angle))
        figure.line(*arc, pen="fine")
        middle = arc[len(arc) // 2]
        figure.label(f"α = {with_unit(angle, 'angle')}", middle, towards=heading(angle / 2))


def _mohr(figure: Figure, mohr: Mohr, left: float, top: float) -> None:
    board, circle = mohr.board, mohr.locus
    reach = max(circle.radius, _GAP) + _BEYOND
    by = complex(left, top - reach)
    figure.step = board.steps[1].number
    _axis(figure, by, by + board.points["U"].real + 2 * _BEYOND, symbol("I", "x") + ", " + symbol("I", "y"))
    _axis(figure, by - 1j * (reach - _BEYOND), by + 1j * reach, symbol("I", "xy"))
    figure.step = mohr.circle_step
    if circle.radius > _SHORTEST:
        figure.polygon(arc_points(by + circle.centre, circle.radius, 0, math.tau)[:-1], "main")
    join(figure, inked(board.steps, by, 3.0))
    figure.step = mohr.principal_step
    for lane, name in enumerate((name for name in ("OV", "OU") if name in board.segments), 1):
        segment, low = board.segments[name], -1j * (reach - _BEYOND + 7 * lane)
        for end in (segment.start, segment.end):
            figure.line(by + end, by + end + low - 1.5j, pen="fine")
        _dimension(figure, segment, by + low, 1j)


def inertia_figure(inertia: Inertia) -> Figure:
    """The section with its central axes, and the distances from them as dimensions round it."""
    centroid, figure = inertia.centroid, Figure(step=1)
    draw_outline(figure, centroid.profile, centroid.on_paper)
    own = inked(inertia.section.steps)
    reached = union([_box(centroid), own.box()]).grown(2)
    _axes(figure, centroid.at, reached._replace(right=reached.right + 8, top=reached.top + 8), "C", "axis")
    figure.ring(centroid.at, 0.45, "fine", "black")
    join(figure, own)
    for step in inertia.section.steps:
        figure.step = step.number
        for segment in (mark for mark in step.marks if isinstance(mark, Segment)):
            point, towards = inertia.measured_to.get(segment.name), 0j
            if point is not None:
                outward = unit(segment.end - point)
                figure.line(point, segment.end + 1.5 * outward, pen="fine")
                towards = 1j if "x" in segment.name else outward
            _dimension(figure, segment, towards=towards)
    return with_room(figure, 12)


def principal_figure(inertia: Inertia, shrink: float) -> Figure:
    """The section, at `shrink` of its usual size, with its principal axes; and Mohr's circle under it."""
    centroid, figure = inertia.centroid, Figure(step=1)
    for draw in (draw_hatching, draw_outline):
        draw(figure, centroid.profile, lambda point: centroid.on_paper(point) * shrink)
    at, box = centroid.at * shrink, box_around(corner * shrink for corner in _box(centroid).corners)
    box = box.grown(_BEYOND)._replace(right=box.right + 2 * _BEYOND, top=box.top + 2 * _BEYOND)
    _axes(figure, at, box, "C", "axis")
    figure.ring(at, 0.45, "fine", "black")
    figure.label("C", at, height=3.5, towards=-1 + 1j)
    _principal_axes(figure, inertia.mohr, at, box)
    _mohr(figure, inertia.mohr, box.left - _GAP, figure.box().bottom - 2)
    return with_room(figure, 12)
