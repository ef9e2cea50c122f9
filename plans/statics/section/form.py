"""A cross-section's form, and the sketch beside it."""

import math
from collections.abc import Callable
from typing import Any

from graphic.drawing import symbols
from graphic.drawing.shapes import Figure, arc_points
from plans.base.calculation.dimensions import dimension
from plans.base.protocol.form import LIT, Change, Form
from plans.statics.profile.form import PARTS
from plans.statics.profile.ink import draw_hatching, draw_outline
from plans.statics.profile.shapes import Profile
from scales.notation import number

_SIZE = 60.0  # mm
_PAST = 8.0  # mm by which an axis runs past the section


def _on_paper(profile: Profile) -> Callable[[complex], complex]:
    return lambda point: point * _SIZE / profile.size


def _sketch(study: Any) -> Figure:
    """With the axes that the parts are placed by, their numbers, and the overall sizes."""
    figure, profile = Figure(), study.task.profile
    on_paper, (width, height) = _on_paper(profile), profile.box.size
    draw_hatching(figure, profile, on_paper)
    draw_outline(figure, profile, on_paper)
    low, right, high, _ = map(on_paper, profile.box.corners)
    dimension(figure, low, right, -1.6j * _PAST, number(width))
    dimension(figure, complex(low.real, high.imag), low, -1.6 * _PAST, number(height))
    if abs(on_paper(profile.box.centre)) < 2 * _SIZE:  # axes from far away would dwarf it
        for name, way, start, end in (("x", 1, low.real, high.real), ("y", 1j, low.imag, high.imag)):
            tip = way * (max(end, 0) + _PAST)
            figure.line(way * (min(start, 0) - _PAST / 2), tip, pen="axis")
            symbols.arrowhead(figure, tip, way)
            figure.label(name, tip, height=3.5, towards=way)
    for count, part in enumerate(profile.parts, 1):
        symbols.mass_centre(figure, on_paper(part.centre))
        figure.label(str(count), on_paper(part.centre), height=3.5)
    return figure


def _point_out(study: Any, figure: Figure, change: Change) -> None:
    """The outline of each part that changes."""
    other: Any = change.task
    figure.step, on_paper = LIT, _on_paper(study.task.profile)
    for part, after in zip(study.task.profile.parts, other.profile.parts):
        if part != after:
            outline = part.corners or arc_points(part.centre, part.radius, 0, math.tau)
            figure.polygon(list(map(on_paper, outline)), "main")


FORM = Form([PARTS], sketch=_sketch, point_out=_point_out)
