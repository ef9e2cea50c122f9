"""Packing rectangles into an area, by keeping the list of its largest free rectangles."""

from collections.abc import Iterable, Sequence
from typing import Literal

from graphic.drawing.shapes import Box
from scales.paper import Size

Side = Literal["top", "left", "right", "bottom"]
_SLACK = 1e-6


def without(free: Iterable[Box], taken: Box) -> list[Box]:
    """The largest free rectangles that remain when `taken` is cut out of the free ones.

    A sheet is packed thousands of times, so this works on bare numbers.
    """
    west, south, east, north = taken
    kept: list[Box] = []
    cut = []
    for space in free:
        left, bottom, right, top = space
        if left >= east or west >= right or bottom >= north or south >= top:
            kept.append(space)
            continue
        for x0, y0, x1, y1 in (
            (left, bottom, west, top),
            (east, bottom, right, top),
            (left, bottom, right, south),
            (left, north, right, top),
        ):
            if x1 - x0 > 1 and y1 - y0 > 1:
                cut.append((x0 - x1 + y0 - y1, x0, y0, x1, y1))
    for _, x0, y0, x1, y1 in sorted(cut):
        for left, bottom, right, top in kept:
            if x0 >= left and x1 <= right and y0 >= bottom and y1 <= top:
                break
        else:
            kept.append(Box(x0, y0, x1, y1))
    return kept


def holds(space: Box, size: Size) -> bool:
    """Whether a rectangle of this size fits into the space without being turned."""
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
