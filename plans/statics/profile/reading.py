"""The key `parts` of a task file. Parts that make no real cross-section are refused."""

from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np

from graphic.board.geometry import cross, dot
from plans.base.task.fields import Field
from plans.statics.profile.cutting import cut_up
from plans.statics.profile.shapes import MM, Part, Profile, edges_of, layers, polygon

MOST_PARTS, MOST_CORNERS = 20, 40
_SHAPES = ("rectangle", "circle", "polygon")
_SLICES = 40  # across each part, besides those at its corners
_THINNEST = 1e-5  # of the section's size, for a solid part
_SLACK = 1e-3  # of a part's area: an overlap that the rounding of typed sizes explains


def _meet(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the sides ab and cd cross or touch."""
    if cross(b - a, c - a) * cross(b - a, d - a) < 0 and cross(d - c, a - c) * cross(d - c, b - c) < 0:
        return True
    return any(
        cross(end - start, point - start) == 0 and dot(point - start, point - end) <= 0
        for start, end, point in ((a, b, c), (a, b, d), (c, d, a), (c, d, b))
    )


def _polygon(field: Field, at: complex, hole: bool) -> Part:
    typed = [at + corner.point(False) * MM for corner in field.items(MOST_CORNERS)]
    corners = [a for a, b in edges_of(typed) if a != b]
    sides = list(enumerate(edges_of(corners), 1))
    for (first, one), (second, other) in combinations(sides, 2):
        if 1 < second - first < len(sides) - 1 and _meet(*one, *other):
            raise field.error("profile.self_crossing", first=first, second=second)
    if len(corners) < 3 or not (part := polygon(corners, hole)):
        raise field.error("profile.no_area")
    return part


def _part(field: Field) -> Part:
    keys = field.table(*_SHAPES, "at", "hole")
    if sum(bool(keys[shape]) for shape in _SHAPES) != 1:
        raise field.error("profile.one_shape")
    if keys["hole"] and not isinstance(keys["hole"].raw, bool):
        raise keys["hole"].error("profile.true_or_false")
    at, hole = keys["at"].point(False) * MM if keys["at"] else 0j, keys["hole"].raw is True
    if keys["polygon"]:
        return _polygon(keys["polygon"], at, hole)
    if keys["circle"]:
        return Part("circle", at, keys["circle"].positive("length") * MM * (1 + 1j), hole=hole)
    width, height = (side.positive("length") * MM for side in keys["rectangle"].items(2, 2))
    corners = (at + complex(x * width, y * height) / 2 for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return Part("rectangle", at, complex(width, height), tuple(corners), hole)


def _misplaced(parts: Sequence[Part]) -> list[float]:
    """How much of each part lies where it cannot: a hole off the material, or a solid on another."""
    levels: set[float] = set()
    for part in parts:
        heights = [point.imag for point in part.outermost(0)]
        levels |= {*heights, *np.linspace(min(heights), max(heights), _SLICES).tolist()}
    areas = [0.0] * len(parts)
    for low, high in pairwise(sorted(levels)):
        level = 0.5j * (low + high)
        for start, end, depth in layers(parts, level, 1):
            if depth not in (0, 1) and end > start:
                there = [
                    k
                    for k, part in enumerate(parts)
                    if part.hole == (depth < 0)
                    and any(a <= start and end <= b for a, b in part.chords(level, 1))
                ]
                areas[there[-1]] += (end - start) * (high - low)
    return areas


def read_profile(field: Field) -> Profile:
    """The cross-section that a list of parts makes, with its polygons cut into simple parts."""
    fields = field.items(MOST_PARTS)
    profile = Profile(tuple(map(_part, fields)))
    for own, part, area in zip(fields, profile.parts, _misplaced(profile.parts)):
        if not part.hole and part.area < _THINNEST * abs(part.size) * profile.size:
            raise own.error("profile.sliver")
        if area > _SLACK * part.area:
            key = "profile.hole_outside" if part.hole else "profile.overlap"
            raise own.error(key, percent=float(f"{100 * area / part.area:.2g}"))
    if profile.area <= 1e-6 * sum(part.area for part in profile.parts):
        raise field.error("profile.empty")
    return Profile(cut_up(profile.parts, MOST_PARTS))
