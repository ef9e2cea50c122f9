"""Curves through unevenly spaced points, which may jump or turn a corner at some of them."""

from collections.abc import Collection
from itertools import pairwise

import numpy as np

from graphic.board.curve import Curve
from graphic.board.geometry import Reals

_CROWDED = 0.24  # of the interval on its other side: a point so near its neighbour does not steer the curve
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def steering(xs: Reals) -> list[int]:
    """The numbers of the points that a French curve is laid through, both ends among them.

    Two points close together would turn the ruler's rounding into a slope, so one of them is left out.
    """
    kept = [0]
    for k in range(1, len(xs) - 1):
        before, after = xs[k] - xs[kept[-1]], xs[k + 1] - xs[k]
        if before > _CROWDED * after and (k < len(xs) - 2 or after > _CROWDED * before):
            kept.append(k)
    return [*kept, len(xs) - 1]


class PositiveCurve(Curve):
    """A smooth curve over one period, whose last point repeats its first.

    Where a spline would swing below the axis, it runs along the axis.
    """

    def __init__(self, xs: Reals, ys: Reals) -> None:
        kept = steering(xs)[:-1]
        super().__init__(xs[kept], ys[kept], float(xs[-1] - xs[0]))
        self._floor = np.minimum(0, ys.min(axis=0))  # a wrong construction's points may lie below it

    def heights(self, xs: Reals) -> Reals:
        """The curve's ordinates at these abscissas."""
        return np.asarray(np.maximum(super().heights(xs), self._floor))


class BrokenCurve(Curve):
    """Smooth pieces that meet at the points numbered `breaks`.

    It reaches each point at the height `before`, and leaves it at the height `after`.
    """

    def __init__(self, xs: Reals, before: Reals, after: Reals, breaks: Collection[int]) -> None:
        self.xs, self.ys = xs, np.concatenate([before, after])
        ends = sorted({0, *breaks, len(xs) - 1})
        self.joints, self._pieces = xs[ends[1:-1]], []
        for first, last in pairwise(ends):
            own, ys = xs[first : last + 1], np.concatenate([after[first:last], before[last : last + 1]])
            kept = steering(own)
            self._pieces.append(Curve(own[kept], ys[kept]))

    def _piece(self, xs: Reals) -> tuple[Reals, Reals, Reals, Reals, Reals]:
        numbers, parts = np.searchsorted(self.joints, xs), np.empty((5, len(xs), *self.ys.shape[1:]))
        for number, piece in enumerate(self._pieces):
            for part, own in zip(parts, piece._piece(xs[numbers == number])):
                part[numbers == number] = own
        return parts[0], parts[1], parts[2], parts[3], parts[4]

    def levels(self) -> Reals:
        """For each interval, the height of the rectangle that has the same area as lies under the curve."""
        middles, halves = (self.xs[:-1] + self.xs[1:]) / 2, np.diff(self.xs) / 2
        heights = self.heights((middles + np.outer(_NODES, halves)).ravel())
        return np.tensordot(_WEIGHTS / 2, heights.reshape(len(_NODES), len(middles), *heights.shape[1:]), 1)
