"""The balancing moment over the whole cycle, by both methods."""

import numpy as np

from graphic.board.geometry import Real
from plans.linkage.cycle.comparison import NEAR_ZERO
from plans.linkage.cycle.state import State


def disagreement(moment: Real, by_lever: Real, peak: float) -> tuple[Real, Real]:
    """δ in per cent of the force plans' moment, and where it was taken against the cycle's peak."""
    near_zero = abs(moment) < NEAR_ZERO * peak
    base = np.where(near_zero, peak, np.where(moment != 0, abs(moment), abs(by_lever)))
    return 100 * abs(by_lever - moment) / np.where(base > 0, base, 1), near_zero


class CycleMoments:
    """`state` holds every numbered position of the cycle."""

    def __init__(self, state: State) -> None:
        self.state, shape = state, np.shape(state.phi)
        self.moment = np.broadcast_to(state.statics.crank.moment.value, shape) + 0.0
        self.by_lever = np.broadcast_to(state.lever.moment.value, shape) + 0.0
        self.peak = float(np.nanmax(abs(self.moment), initial=0))
        self.delta, self.against_peak = disagreement(self.moment, self.by_lever, self.peak)
        mean = float(np.nansum(self.moment) / len(self.moment))
        self.mean = mean if abs(mean) > 1e-9 * self.peak else 0.0
