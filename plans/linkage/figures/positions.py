"""The page of the overlaid position plan."""

from itertools import groupby

from graphic.board.formula import Formula
from graphic.board.geometry import cross, rightward, unit
from graphic.board.record import Polyline
from graphic.drawing.ink import clusters, ink
from graphic.drawing.shapes import Box, Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.base.captions import MeasuredRow, segment_rows, segment_table
from plans.linkage.figures.marks import Mark, number_along
from plans.linkage.figures.mechanism import Scheme, input_length, to_scale
from plans.linkage.figures.outline import Outline
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.kinematics.positions import Layout
from scales.notation import symbol

LEAST_CRANK = 20.0  # mm: the links of a shorter one's positions would only hide one another
_TOGETHER = 1.0  # mm within which positions share a label


def layout_rows(layout: Layout) -> list[MeasuredRow]:
    """The table of a position plan: each segment with the true length that it stands for."""
    rows, own = segment_rows(layout.board), {"H": symbol("s", "max"), "Δq": "Δq"}
    return [row._replace(symbol=own.get(row.name) or symbol("l", row.name)) for row in rows]


def _results(overlay: Overlay) -> list[Formula]:
    found = overlay.board.quantities
    keys = ["time_ratio"] if "H" in overlay.board.segments else ["stroke", "time_ratio"]
    return [found[key] for key in keys if key in found]


def panel(overlay: Overlay, blank: bool = False) -> list[Figure]:
    """What stands beside the position plan: its table, with the values left out if `blank`."""
    return segment_table(layout_rows(overlay.layout), _results(overlay), blank)


def bounds(overlay: Overlay, outline: Outline) -> Box:
    """The box of the construction itself, without symbols and labels."""
    order = overlay.cycle.mechanism.order
    points = list(Scheme(outline, overlay.layout).corners(order))
    for index in overlay.marks:
        points += Scheme(outline, overlay.others, index).corners(order[1:], thin=True)
    paths = (mark for step in overlay.board.steps for mark in step.marks if isinstance(mark, Polyline))
    return box_around([*points, *(point for path in paths if path.pen != "fine" for point in path.points)])


def _bold(figure: Figure, layout: Layout, outline: Outline) -> None:
    """The position that is constructed in full, each link in the step that finds it."""
    mechanism, scheme = layout.mechanism, to_scale(outline, layout)
    figure.step = 1
    scheme.frame(figure)
    for figure.step, together in groupby(mechanism.order[1:], layout.step_of.__getitem__):
        links = list(together)
        scheme.links(figure, links)
        scheme.number(figure, links)
    scheme.clear_blocks(figure, mechanism.order[1:])
    figure.step = layout.step_of[mechanism.input.link]
    mechanism.input.mark_motion(figure, scheme.point, lambda mm: min(16.0, max(5.0, 0.55 * mm)), "medium")


def _thin(figure: Figure, overlay: Overlay, outline: Outline) -> None:
    """The other positions: thin links, or only their numbered points where the crank is small."""
    mechanism, bold = overlay.cycle.mechanism, to_scale(outline, overlay.layout)
    only_points = input_length(overlay.layout) < LEAST_CRANK - 1e-6
    schemes = {
        name: Scheme(outline, overlay.others, index, size=0.7 * bold.size)
        for index, name in overlay.marks.items()
    }
    for name, scheme in schemes.items():
        if name != overlay.bold.name and not only_points:
            scheme.links(figure, mechanism.order[1:], "dashed" if name.endswith("′") else "fine")
    for name in (
        ("0", str(mechanism.input.span.positions)) if outline.barrel else ()
    ):  # its shortest and longest
        figure.line(*map(schemes[name].point, (mechanism.input.origin, mechanism.input.pin)), pen="fine")
    pins = [group.pin for group in mechanism.groups if _path_direction(mechanism, group.pin)]
    rows: dict[tuple[complex, int], list[Mark]] = {}  # by a straight path's direction and its offset in mm
    for point in dict.fromkeys([mechanism.input.pin, mechanism.output, *pins]):
        places = ((name, scheme.point(point), 0) for name, scheme in schemes.items())
        marks = [Mark(symbol(point, ", ".join(names)), at) for names, at, _ in clusters(places, _TOGETHER)]
        for mark in marks if only_points else ():
            if abs(mark.at - bold.point(point)) > _TOGETHER:
                figure.ring(mark.at, 0.4, "fine", "black")
        if direction := _path_direction(mechanism, point):
            rows.setdefault((direction, round(cross(direction, marks[0].at))), []).extend(marks)
            continue
        for text, at in marks:
            is_pin = point == mechanism.input.pin
            outward = (
                2 * unit(at - bold.point(mechanism.input.origin)) if is_pin and not outline.barrel else 0
            )
            clearance = 0.5 if only_points else bold.size
            figure.label(text, at, towards=outward, clearance=clearance, enlargeable=not is_pin)
    bars = [bar for link in mechanism.order[1:] for bar in bold.bars(link)]
    for (direction, _), marks in rows.items():
        shared = clusters(((text, at, 0) for text, at in marks), _TOGETHER)
        number_along(figure, [Mark(", ".join(texts), at) for texts, at, _ in shared], direction, bars)


def _path_direction(mechanism: Mechanism, point: str) -> complex | None:
    """The direction of a point's path, if it slides along a guide of the frame."""
    guide = next(filter(None, map(mechanism.fixed_guide, mechanism.carriers(point))), None)
    return rightward(guide.direction) if guide else None


def overlay_figure(overlay: Overlay, outline: Outline) -> Figure:
    """The position plan: one position bold, the others thin, and the paths and the stroke."""
    figure = ink(overlay.board.steps, listed="unseen")
    figure.step = overlay.step
    _thin(figure, overlay, outline)
    _bold(figure, overlay.layout, outline)
    figure.step = 0
    figure.reserved = bounds(overlay, outline).grown(LABEL_ROOM)
    return figure


def mark_special_points(figure: Figure, layout: Layout, position: str, step: int) -> None:
    """Add those of a thin position to the position plan, as far as they lie on it."""
    figure.step, room = step, figure.box()
    for name, special in layout.special.items():
        at = layout.board.points[name]
        if room.left < at.real < room.right and room.bottom < at.imag < room.top:
            for joint in special.joints:
                figure.line(layout.points[joint], at, pen="axis")
            figure.ring(at, 0.45, "fine", "black")
            figure.label(symbol(name, position), at, clearance=0.8)
    figure.step = 0


def layout_figure(layout: Layout, outline: Outline) -> Figure:
    """The mechanism at one position, to scale."""
    figure = ink(layout.board.steps, listed="unseen")
    _bold(figure, layout, outline)
    figure.step = 0
    figure.reserved = figure.box().grown(LABEL_ROOM / 2)
    return figure
