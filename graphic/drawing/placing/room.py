"""The room that a figure leaves free in its bounds, for detail views and insets."""

import numpy as np

from graphic.board.geometry import Points, Reals
from graphic.drawing.placing.obstacles import Obstacles, distance
from graphic.drawing.shapes import Box

_AIR = 3.0  # mm between what is put in the room and all else
_PITCH = 4.0  # mm between the places that are tried
_MOST_ACROSS = 60  # places; a large figure gets a coarser grid
_MOST_PAIRS = 200_000  # of a place and a piece, measured at once
_SMALLEST = 10.0  # mm, the radius of the smallest thing that asks for room
_ENCLOSED = 80.0  # mm by which a place outside the figure may be farther off than one between its lines


class Room:
    """A grid over the bounds, with the radius of the largest circle that is free about each of its points."""

    def __init__(self, obstacles: Obstacles, bounds: Box) -> None:
        pitch, inner = max(_PITCH, max(bounds.size) / _MOST_ACROSS), bounds.grown(-_SMALLEST)
        xs, ys = np.arange(inner.left, inner.right, pitch), np.arange(inner.bottom, inner.top, pitch)
        self._at: Points = (xs[:, None] + 1j * ys).ravel()
        x, y = self._at.real, self._at.imag
        to_edge = np.min([x - bounds.left, bounds.right - x, y - bounds.bottom, bounds.top - y], axis=0)
        batches = np.array_split(self._at, 1 + len(self._at) * len(obstacles.middle) // _MOST_PAIRS)
        to_figure = np.concatenate(
            [distance(at[:, None], 0j, obstacles.middle, obstacles.half).min(axis=1) for at in batches]
        )
        self._free: Reals = np.minimum(to_edge - 0.5, to_figure - _AIR)
        ways = np.exp(-2j * np.pi * np.arange(16) / 16)
        reach = (obstacles.middle[:, None] * ways).real + abs((obstacles.half[:, None] * ways).real)
        self._enclosed = ((self._at[:, None] * ways).real < reach.max(axis=0)).all(axis=1)

    def take(self, radius: float, near: complex) -> complex | None:
        """The centre of a free circle, which is then taken: near a point, and with some air if possible."""
        fitting = np.flatnonzero(self._free >= radius)
        if not len(fitting):
            return None
        cost = abs(self._at - near) + _ENCLOSED * self._enclosed - 3 * np.minimum(self._free - radius, 8)
        centre = complex(self._at[fitting[cost[fitting].round(2).argmin()]])
        self.keep_clear(centre, radius)
        return centre

    def keep_clear(self, centre: complex, radius: float) -> None:
        """Let nothing be put in this circle."""
        self._free = np.minimum(self._free, abs(self._at - centre) - radius - _AIR)
