"""A cross-section in ink."""

import math
from collections.abc import Callable
from itertools import pairwise

from graphic.board.geometry import heading, unit
from graphic.drawing.shapes import Figure, arc_points
from plans.statics.profile.shapes import Profile, layers

_PITCH = 3.0  # mm between hatching lines


def draw_outline(figure: Figure, profile: Profile, on_paper: Callable[[complex], complex]) -> None:
    """The contour is bold, and a side that two parts share is thin."""
    near, corners = 1e-5 * profile.size, [corner for part in profile.parts for corner in part.corners]
    for part in profile.parts:
        if not part.corners:
            centre = on_paper(part.centre)
            radius = abs(on_paper(part.centre + part.radius) - centre)
            figure.polygon(arc_points(centre, radius, 0, math.tau)[:-1], "main")
        for start, end in part.edges:
            way, length = unit(end - start), abs(end - start)
            others = ((corner - start) / way for corner in corners)
            cuts = sorted(
                {0.0, length, *(c.real for c in others if abs(c.imag) < near and 0 < c.real < length)}
            )
            for a, b in pairwise(start + way * cut for cut in cuts):
                solid = sum(profile.is_solid((a + b) / 2 + side * 1j * way * near) for side in (1, -1))
                if abs(b - a) > near:
                    figure.line(on_paper(a), on_paper(b), pen=("dashed", "main", "thin")[solid])


def draw_hatching(figure: Figure, profile: Profile, on_paper: Callable[[complex], complex]) -> None:
    """Fine lines at 45° over the material."""
    way, box = heading(45), profile.box
    pitch = _PITCH / abs(on_paper(1) - on_paper(0))
    count = math.ceil(abs(complex(*box.size)) / 2 / pitch)
    for through in (box.centre + 1j * way * pitch * (k + 0.37) for k in range(-count - 1, count + 1)):
        for start, end, depth in layers(profile.parts, through, way):
            if depth > 0 and end - start > 0.05 * pitch:
                figure.line(on_paper(through + way * start), on_paper(through + way * end), pen="fine")
