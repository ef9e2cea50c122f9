"""A diagram that does not repeat: its room, its axis, and the smooth curve through its scattered points."""

import numpy as np
from numpy.polynomial.legendre import legvander

from graphic.board.geometry import Reals
from plans.base.graphs.construction import Axis
from plans.base.graphs.space import Space
from plans.linkage.kinematics.cycle import Cycle

_LEAST_DEGREE, _MOST_DEGREE = 3, 12
_WORTH = 3.0  # times the square of the scatter: what one more degree must take off the squared misses
_SHORTER = 0.75  # the axis, against that of a diagram over a turn


class OpenAxis(Axis):
    """An axis from one end of a travel to the other, with its points evenly spaced."""

    def evened(self, heights: Reals, scatter: float) -> Reals:
        """The polynomial of the lowest degree that follows the points as their scatter deserves.

        A long link magnifies the ruler's rounding, so the points may show more scatter than was expected.
        """
        count = len(heights)
        degree = min(max(_LEAST_DEGREE, 2 * count // 3), _MOST_DEGREE)
        shapes = np.linalg.qr(legvander(np.linspace(-1, 1, count), degree))[0]
        shares = shapes.T @ heights
        shown = ((heights - shapes @ shares) ** 2).sum(axis=0) / max(1, count - degree - 1)
        gains = np.cumsum(shares**2 - _WORTH * np.maximum(scatter**2, shown), axis=0)
        best = _LEAST_DEGREE + np.argmax(gains[_LEAST_DEGREE:], axis=0)
        return np.asarray(shapes @ (shares * np.less_equal.outer(np.arange(degree + 1), best)))


class OpenSpace(Space):
    """The room of such a diagram. Its curves are flatter than a turn's, so the pole stands farther off."""

    @property
    def pole(self) -> float:
        return (self.length + super().pole) / _SHORTER - self.length

    def after(self, used: float, left: int) -> Space:
        return OpenSpace(*super().after(used, left))


def space_for(cycle: Cycle, space: Space) -> Space:
    """The room that a diagram has, shared between axis and pole as this cycle needs it."""
    return space if cycle.turns_fully else OpenSpace(_SHORTER * space.length, space.height)
