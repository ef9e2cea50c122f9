"""The balancing moment over the whole cycle, by both methods."""

import numpy as np

from plans.base.deviation import deviation, peak_of
from plans.linkage.cycle.state import State


class CycleMoments:
    """The balancing moment by force plans and by the lever, from a state of every numbered position.

    For a sliding input, each "moment" here is the driving force.
    """

    def __init__(self, state: State) -> None:
        self.state, unbuilt = state, state.cycle.is_change_point(state.phi)
        self.moment = np.where(unbuilt, np.nan, state.statics.balancing.moment.value) + 0.0
        self.by_lever = np.where(unbuilt, np.nan, state.lever.moment.value) + 0.0
        self.peak = peak_of(self.moment)
        self.delta, self.against_peak = deviation(self.by_lever, self.moment, self.peak)
        # A position without plans counts with the value between its neighbours.
        numbers, known = np.arange(len(self.moment)), np.flatnonzero(np.isfinite(self.moment))
        filled = np.interp(numbers, known, self.moment[known], period=len(numbers)) if len(known) else 0.0
        self.driver = state.cycle.mechanism.input
        # On a travel that does not repeat, each end stands for half a step.
        mean = float(
            np.mean(filled if self.driver.span.periodic else (self.moment[:-1] + self.moment[1:]) / 2)
        )
        self.mean = mean if abs(mean) > 1e-9 * self.peak else 0.0
