"""The axis of a diagram that does not repeat, and the smooth curve through its scattered points."""

import numpy as np
from numpy.polynomial.legendre import legvander

from graphic.board.geometry import Reals
from plans.base.graphs.construction import Axis

_LEAST_DEGREE, _MOST_DEGREE = 3, 14


class OpenAxis(Axis):
    """An axis from one end of a travel to the other, with its points evenly spaced."""

    def evened(self, heights: Reals, scatter: float) -> Reals:
        """The polynomial of the lowest degree that misses the points by no more than their scatter."""
        degree = min(len(heights) - 1, _MOST_DEGREE)
        shapes = np.linalg.qr(legvander(np.linspace(-1, 1, len(heights)), degree))[0]
        shares = shapes.T @ heights
        left = (np.sum(heights**2, axis=0) - np.cumsum(shares**2, axis=0)) / len(heights)
        shares[_LEAST_DEGREE + 1 :][left[_LEAST_DEGREE:-1] < scatter**2] = 0
        return np.where(left[-1] < scatter**2, shapes @ shares, heights)
