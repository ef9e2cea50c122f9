"""Weighing explanations of a student's readings. Costs are negative log-likelihoods."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphic.board.geometry import Flags, Reals
from plans.uses.check.judging.expectation import SIGMAS, Scatter, Spread

EQUAL = 2.0  # two explanations whose costs differ by less fit equally
_ROUGHNESS = np.array([1, 1.4, 1.9, 2.5, 3.3, 4.5])[:, None]  # a hand may be this many times less careful
_STRAY = 6.0  # the cost of a reading that nothing explains, before its distance is added
_BOUND = 7.0  # σ: a wild reading disturbs its neighbours no more than one this far off
_MOVES = 1.3  # tolerances by which a mistake must move some reading


@dataclass(frozen=True)
class Evidence:
    """Readings in SI units, against the right values."""

    values: Reals
    right: Scatter

    def fits(self, spread: Spread | Scatter) -> Flags:
        """Which readings lie within their tolerance of these values."""
        return abs(self.values - spread.value) <= SIGMAS * spread.sigma

    def cost(self, spread: Spread | Scatter) -> tuple[float, float]:
        """The cost at the roughness that suits it best, and that roughness: rough work needs no mistake.

        One misplaced point shows in many readings; whitening counts it once. A wide guess costs more
        than a sharp one.
        """
        right = self.right
        same = abs(spread.value - right.value) < 0.7 * right.sigma  # to the scatter of the hands' mean
        value, sigma = (np.where(same, old, new) for old, new in zip(right[:2], spread[:2]))
        misses = np.nan_to_num((self.values - value) / sigma, nan=100)
        bound = _BOUND * _ROUGHNESS
        news = abs(np.clip(misses, -bound, bound) @ right.whitening.T) / _ROUGHNESS
        costs = np.minimum(news**2 / 2, _STRAY + np.log(np.maximum(news, 1))) + np.log(
            np.maximum(1, abs(misses) / bound)
        )
        widths = np.log(_ROUGHNESS) + np.log(np.fmax(1, sigma / right.sigma))
        totals = costs.sum(axis=1) + widths @ right.weight + np.log(_ROUGHNESS[:, 0])
        return float(totals.min()), float(_ROUGHNESS[totals.argmin(), 0])

    def explained(self, old: Spread | Scatter, new: Spread) -> Flags:
        """The rows that were off, and that the new explanation puts right."""
        return ~self.fits(old) & self.fits(new)

    def telling(self, old: Spread | Scatter, new: Spread, roughness: float = 1) -> Flags:
        """The rows that it moves clearly and puts right, for a hand this rough."""
        room = SIGMAS * roughness
        off = np.minimum(abs(self.values - old.value), abs(new.value - old.value) / _MOVES) > room * old.sigma
        return off & (abs(self.values - new.value) <= room * new.sigma)


def best_and_equal(gains: Sequence[float]) -> list[int]:
    """The places of the explanation that gains most, if any gains, and of those that fit as well."""
    ranked = sorted(range(len(gains)), key=lambda k: -gains[k])
    return [k for k in ranked if gains[ranked[0]] > 0 and gains[k] > gains[ranked[0]] - EQUAL]
