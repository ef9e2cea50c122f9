"""The balancing moment over the whole cycle, by both methods."""

import numpy as np

from plans.base.deviation import deviation, peak_of
from plans.linkage.cycle.state import State


class CycleMoments:
    """The balancing moment by force plans and by the lever, from a state of every numbered position."""

    def __init__(self, state: State) -> None:
        self.state, shape = state, np.shape(state.phi)
        self.moment = np.broadcast_to(state.statics.balancing.moment.value, shape) + 0.0
        self.by_lever = np.broadcast_to(state.lever.moment.value, shape) + 0.0
        self.peak = peak_of(self.moment)
        self.delta, self.against_peak = deviation(self.by_lever, self.moment, self.peak)
        mean = float(np.nansum(self.moment) / len(self.moment))
        self.mean = mean if abs(mean) > 1e-9 * self.peak else 0.0
