"""Packing rectangles into an area, by keeping the list of its largest free rectangles."""

from collections.abc import Iterable, Sequence
from typing import Literal

from graphic.drawing.shapes import Box
from scales.paper import Size

Side = Literal["top", "left", "right", "bottom"]
_SLACK = 1e-6


def _inside(inner: Box, outer: Box) -> bool:
    return (
        inner.left >= outer.left
        and inner.right <= outer.right
        and inner.bottom >= outer.bottom
        and inner.top <= outer.top
    )


def without(free: Iterable[Box], taken: Box) -> list[Box]:
    kept: list[Box] = []
    cut: list[Box] = []
    for space in free:
        if not space.meets(taken):
            kept.append(space)
            continue
        left, bottom, right, top = space
        cut += (Box(left, bottom, taken.left, top), Box(taken.right, bottom, right, top))
        cut += (Box(left, bottom, right, taken.bottom), Box(left, taken.top, right, top))
    for part in sorted((part for part in cut if min(part.size) > 1), key=lambda part: -sum(part.size)):
        if not any(_inside(part, other) for other in kept):
            kept.append(part)
    return kept


def holds(space: Box, size: Size) -> bool:
    return space.right - space.left >= size[0] - _SLACK and space.top - space.bottom >= size[1] - _SLACK


def pack(
    free: Sequence[Box], sizes: Iterable[Size], side: Side, gap: float
) -> tuple[list[Box], list[Box]] | None:
    """Push rectangles, in their order, against one side. Returns their boxes and the space left."""
    spaces, placed = list(free), []
    for width, height in sizes:
        fitting = [space for space in spaces if holds(space, (width, height))]
        if not fitting:
            return None
        if side == "bottom":
            space = min(fitting, key=lambda s: (s.bottom, s.left))
        elif side == "right":
            space = min(fitting, key=lambda s: (-s.right, -s.top))
        else:
            space = min(fitting, key=lambda s: (-s.top, s.left) if side == "top" else (s.left, -s.top))
        left = space.right - width if side == "right" else space.left
        top = space.bottom + height if side == "bottom" else space.top
        placed.append(Box(left, top - height, left + width, top))
        spaces = without(spaces, placed[-1].grown(gap))
    return placed, spaces
