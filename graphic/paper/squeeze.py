"""Packing a sheet whose drawings are too large for rows and columns, and cannot be made smaller."""

from collections.abc import Iterator, Sequence

from graphic.drawing.shapes import Box
from graphic.paper.packing import holds, without
from scales.paper import Size

_GAP = 2.0  # mm between drawings
_TRIES = 6000  # places that are tried before the search gives up


def _places(free: Sequence[Box], size: Size) -> list[Box]:
    """In each corner of each free rectangle, the upper ones first."""
    width, height = size
    corners = {
        (left, top)
        for space in free
        if holds(space, size)
        for left in (space.left, space.right - width)
        for top in (space.top, space.bottom + height)
    }
    ordered = sorted(corners, key=lambda corner: (-corner[1], corner[0]))
    return [Box(left, top - height, left + width, top) for left, top in ordered]


def _follows(box: Box, earlier: Box) -> bool:
    return box.centre.real > earlier.right or box.centre.imag < earlier.bottom


def squeeze(area: Box, sizes: Sequence[Size], corner: Size, ordered: int) -> list[Box] | None:
    """A box for each size, clear of a rectangle in the area's lower right corner; None if none are found.

    Of the first `ordered`, each has its middle to the right of, or below, every one before it.
    """
    tries = iter(range(_TRIES))
    turns = [*range(ordered), *sorted(range(ordered, len(sizes)), key=lambda k: -sizes[k][0] * sizes[k][1])]

    def packings(free: Sequence[Box], placed: list[Box]) -> Iterator[list[Box]]:
        left = [sizes[k] for k in turns[len(placed) :]]
        if not left:
            yield placed
        elif all(any(holds(space, size) for space in free) for size in left):
            for box in _places(free, left[0]):
                if len(placed) >= ordered or all(_follows(box, earlier) for earlier in placed):
                    if next(tries, None) is None:
                        return
                    yield from packings(without(free, box.grown(_GAP)), [*placed, box])

    if sum(width * height for width, height in (*sizes, corner)) > area.size[0] * area.size[1]:
        return None
    taken = Box(area.right - corner[0], area.bottom, area.right, area.bottom + corner[1])
    found = next(packings(without([area], taken.grown(_GAP)), []), None)
    return found and [box for _, box in sorted(zip(turns, found))]
