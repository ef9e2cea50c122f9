"""The figures of a section: its centroid, the distances for its moments of inertia, and Mohr's circle."""

import math

from graphic.board.geometry import heading
from graphic.board.record import Dot, Segment
from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure, arc_points, box_around
from plans.base.captions import with_unit
from plans.statics.polygons import in_lanes, inked, join, lowered, with_room
from plans.statics.profile.ink import draw_hatching, draw_outline
from plans.statics.section.centroid import OUTSIDE, Centroid
from plans.statics.section.inertia import Inertia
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


def centroid_figure(centroid: Centroid) -> Figure:
    """The section, a funicular polygon under it and one beside it, and the force polygon between them."""
    figure, box = Figure(step=1), box_around([0j, *_box(centroid).corners])
    draw_hatching(figure, centroid.profile, centroid.on_paper)
    draw_outline(figure, centroid.profile, centroid.on_paper)
    _axes(figure, 0j, box.grown(_BEYOND), "0" if centroid.origin else "", "thin")
    join(figure, inked(centroid.section.steps))
    under, beside = inked(centroid.under.steps).box(), inked(centroid.beside.steps).box()
    down = 1j * (box.bottom - OUTSIDE - _GAP - under.top)
    right = complex(box.right + OUTSIDE + _GAP + 6 - beside.left)
    for board, by in ((centroid.under, down), (centroid.beside, right)):
        (step,) = board.steps
        join(figure, inked([step], by))
        figure.step = step.number
        for k, corner in zip(centroid.order, (mark for mark in step.marks if isinstance(mark, Dot))):
            figure.line(centroid.centres[k], corner.at + by + 2 * by / abs(by), pen="fine")
    figure.step = centroid.section.steps[-1].number
    for end, way in ((centroid.upright + down, 1j), (centroid.level + right, -1)):
        figure.line(end, centroid.at + way * _BEYOND, pen="axis")
    for name, towards in (("l_x", -1j), ("l_y", 1)):
        segment = centroid.section.segments[name]
        figure.line(0j, segment.start + 1.5 * towards, pen="fine")
        _dimension(figure, segment, towards=towards)
    steps = in_lanes(centroid.forces.steps, -1)
    own = inked(steps).box()
    left = max(under.right, box.right) + 2 * _GAP
    top = min(beside.bottom, box.bottom - OUTSIDE) - _GAP
    join(figure, inked(steps, complex(left - own.left, top - own.top), 3.0))
    return with_room(figure)


def _principal_axes(figure: Figure, inertia: Inertia, box: Box) -> None:
    """Through the centroid. Where they are the central axes themselves, they only get their names."""
    at, angle, figure.step = inertia.centroid.at, inertia.angle.value, inertia.axes_step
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


def _mohr(figure: Figure, inertia: Inertia, left: float, top: float) -> None:
    board, circle = inertia.circle, inertia.locus
    reach = max(circle.radius, _GAP) + _BEYOND
    by = complex(left, top - reach)
    figure.step = board.steps[1].number
    _axis(figure, by, by + board.points["U"].real + 2 * _BEYOND, "I")
    _axis(figure, by - 1j * (reach - _BEYOND), by + 1j * reach, symbol("I", "xy"))
    figure.step = inertia.circle_step
    if circle.radius > _SHORTEST:
        figure.polygon(arc_points(by + circle.centre, circle.radius, 0, math.tau)[:-1], "main")
    join(figure, inked(board.steps, by, 3.0))
    figure.step = inertia.principal_step
    for lane, name in enumerate(("OV", "OU"), 1):
        segment, low = board.segments[name], -1j * (reach - _BEYOND + 7 * lane)
        for end in (segment.start, segment.end):
            figure.line(by + end, by + end + low - 1.5j, pen="fine")
        _dimension(figure, segment, by + low, 1j)


def _with_central_axes(centroid: Centroid, hatched: bool) -> tuple[Figure, Box]:
    """The section, and the box that its axes reach."""
    figure, box = Figure(step=1), _box(centroid)
    if hatched:
        draw_hatching(figure, centroid.profile, centroid.on_paper)
    draw_outline(figure, centroid.profile, centroid.on_paper)
    wide = box.grown(_BEYOND)._replace(right=box.right + 2 * _BEYOND, top=box.top + OUTSIDE + _BEYOND)
    _axes(figure, centroid.at, wide, "C", "axis")
    figure.ring(centroid.at, 0.45, "fine", "black")
    return figure, wide


def inertia_figure(inertia: Inertia) -> Figure:
    """The section with its central axes, and the distances that are measured from them."""
    figure, _ = _with_central_axes(inertia.centroid, hatched=False)
    join(figure, inked(inertia.section.steps))
    for step in inertia.section.steps:
        figure.step = step.number
        for segment in (mark for mark in step.marks if isinstance(mark, Segment)):
            if (fibre := inertia.outermost.get(segment.name)) is not None:
                figure.line(fibre, segment.end, pen="fine")
                figure.line(inertia.centroid.at, segment.start, pen="fine")
            _dimension(figure, segment, towards={"h_y": -1, "h_x": 1j}.get(segment.name, 0))
    return with_room(figure)


def principal_figure(inertia: Inertia) -> Figure:
    """The section with its principal axes, over Mohr's circle."""
    figure, box = _with_central_axes(inertia.centroid, hatched=True)
    figure.label("C", inertia.centroid.at, height=3.5, towards=-1 + 1j)
    _principal_axes(figure, inertia, box)
    left = box.centre.real - inertia.circle.points["U"].real / 2
    _mohr(figure, inertia, left, figure.box().bottom - _BEYOND)
    return with_room(figure)
