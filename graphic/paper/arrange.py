"""Arranging drawings on a sheet: any packing that fits, and then one that spreads them over it."""

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from graphic.drawing.shapes import Box
from graphic.paper.packing import Side, pack
from scales.paper import Size

_GAP = 3.0
_SHUFFLES = 80
_ORDERS: tuple[Callable[[Size], float], ...] = (
    lambda _: 0,  # as they are read
    lambda size: -size[1],
    lambda size: -size[0] * size[1],
    lambda size: -size[0],
)
_SIDES: tuple[Side, ...] = ("left", "top")


class _Way(NamedTuple):
    """One way to pack drawings: the order to take them in, and the side to push them against."""

    order: list[int]
    side: Side

    def cells(self, free: Sequence[Box], sizes: Sequence[Size]) -> list[Box] | None:
        """Where each drawing goes, in the order of `sizes`; None if they do not all fit."""
        packed = pack(free, [sizes[k] for k in self.order], self.side, _GAP)
        return packed and [box for _, box in sorted(zip(self.order, packed[0]))]


def _ways(sizes: Sequence[Size]) -> Iterator[_Way]:
    for key in _ORDERS:
        order = sorted(range(len(sizes)), key=lambda k: key(sizes[k]))
        yield from (_Way(order, side) for side in _SIDES)


def _shuffled(sizes: Sequence[Size]) -> Iterator[_Way]:
    """Orders that are only roughly by size. They are seeded, so a sheet is the same every time."""
    chance = random.Random(0)
    for k in range(_SHUFFLES):
        keys = [-chance.uniform(0.3, 1) * width * height for width, height in sizes]
        yield _Way(sorted(range(len(sizes)), key=keys.__getitem__), _SIDES[k % 2])


def _fitting(free: Sequence[Box], sizes: Sequence[Size], ways: Iterator[_Way]) -> Iterator[_Way]:
    return (way for way in ways if way.cells(free, sizes))


def fits(free: Sequence[Box], sizes: Sequence[Size], thorough: bool = False) -> bool:
    """Whether rectangles of these sizes can be packed into the free space. `thorough` tries more orders."""
    return any(_fitting(free, sizes, chain(_ways(sizes), _shuffled(sizes) if thorough else ())))


def _widened(way: _Way, free: Sequence[Box], sizes: Sequence[Size]) -> list[Box]:
    """Every cell gets the same air across, and the same air upward, as much as this packing allows."""
    air = [0.0, 0.0]
    for step in (64, 32, 16, 8, 4, 2):
        for side in (0, 1):
            air[side] += step
            if not way.cells(free, [(width + air[0], height + air[1]) for width, height in sizes]):
                air[side] -= step
    return way.cells(free, [(width + air[0], height + air[1]) for width, height in sizes]) or []


def arrange(free: Sequence[Box], sizes: Sequence[Size]) -> list[Box] | None:
    """A cell for each size, at least that large. The reading order is kept unless it wastes much."""
    ways = list(islice(_fitting(free, sizes, _ways(sizes)), 3)) or islice(
        _fitting(free, sizes, _shuffled(sizes)), 2
    )
    arranged = [_widened(way, free, sizes) for way in ways]
    areas = [sum(cell.size[0] * cell.size[1] for cell in cells) for cells in arranged]
    return next((cells for cells, area in zip(arranged, areas) if area > 0.93 * max(areas)), None)
