"""The French curve: a smooth line through points.

Heights have the points on their first axis, and may have many hands on a second.
"""

import numpy as np

from graphic.board.geometry import Reals

_WRAP = 16  # points repeated on each side of a period; an end's effect dies out as 0.27 to that power


def _column(values: Reals, like: Reals) -> Reals:
    """The values, shaped so that each multiplies one row of `like`."""
    return np.reshape(values, (-1,) + (1,) * (np.ndim(like) - 1))


class Curve:
    """A cubic spline. With a period it repeats; without one, its ends run out as parabolas."""

    def __init__(self, xs: Reals, ys: Reals, period: float | None = None) -> None:
        xs, ys = np.asarray(xs, float), np.asarray(ys, float)
        if period:
            turns, places = np.divmod(np.arange(-_WRAP, len(xs) + _WRAP), len(xs))
            xs, ys = xs[places] + turns * period, ys[places]
        self.xs, self.ys = xs, ys
        self.bends = np.zeros_like(ys)  # second derivatives
        if len(xs) > 2:
            self._solve()

    def _solve(self) -> None:
        steps = np.diff(self.xs)
        right = 6 * np.diff(np.diff(self.ys, axis=0) / _column(steps, self.ys), axis=0)
        middle = 2 * (steps[:-1] + steps[1:])
        middle[0] += steps[0]
        middle[-1] += steps[-1]
        for k in range(1, len(middle)):
            share = steps[k] / middle[k - 1]
            middle[k] -= share * steps[k]
            right[k] -= share * right[k - 1]
        for k in reversed(range(len(middle))):
            self.bends[k + 1] = (right[k] - steps[k + 1] * self.bends[k + 2]) / middle[k]
        self.bends[0], self.bends[-1] = self.bends[1], self.bends[-2]

    def _piece(self, xs: Reals) -> tuple[Reals, Reals, Reals, Reals, Reals]:
        """The distance into each x's piece, and that piece's polynomial from the lowest power."""
        k = np.clip(np.searchsorted(self.xs, xs) - 1, 0, len(self.xs) - 2)
        step, into = _column(self.xs[k + 1] - self.xs[k], self.ys), _column(xs - self.xs[k], self.ys)
        first, second = self.bends[k], self.bends[k + 1]
        slope = (self.ys[k + 1] - self.ys[k]) / step - step * (2 * first + second) / 6
        return into, self.ys[k], slope, first / 2, (second - first) / (6 * step)

    def heights(self, xs: Reals) -> Reals:
        """The curve's ordinates at these abscissas."""
        t, a, b, c, d = self._piece(xs)
        return a + t * (b + t * (c + t * d))

    def slopes(self, xs: Reals) -> Reals:
        """The slopes of the curve's tangents at these abscissas."""
        t, _, b, c, d = self._piece(xs)
        return b + t * (2 * c + 3 * t * d)


def faired(ys: Reals, scatter: float) -> Reals:
    """Evenly spaced heights of one period, moved onto the simplest curve that their scatter allows.

    A draughtsman does not follow every wobble that the ruler's rounding leaves, since chords would
    magnify it. The highest harmonics are dropped while their root mean square stays within `scatter`.
    """
    harmonics = np.fft.rfft(ys, axis=0)
    power = 2 * abs(harmonics / len(ys)) ** 2
    harmonics[np.cumsum(power[::-1], axis=0)[::-1] < scatter**2] = 0
    return np.fft.irfft(harmonics, len(ys), axis=0)
