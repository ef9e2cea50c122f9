"""What a case's readings should be, by careful hands, rightly and with each mistake. Runs are kept."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Reals
from graphic.board.hands import RulerHand
from plans.base.case import Case
from plans.base.kit import Kit, UndrawableError
from plans.base.precision import HAND_COUNT, Precision
from plans.base.protocol.items import Item, Replay, Stage
from plans.base.protocol.marking import NO_MISTAKE, Coefficients, MarkScheme, Mistake
from scales.wording import InputError

SIGMAS = 3.5  # a tolerance is this many times the careful hands' root mean square miss
_SEED, _FEWER_HANDS = 5, 100
_ARITHMETIC = 0.002  # of a quantity: the scatter that rounding its figures leaves
_UNSHARED = 0.2  # of each item's variance is taken to be its own, since a student is not quite the model
Frozen = tuple[tuple[str, float], ...]


class Spread(NamedTuple):
    """The values of some items in SI units, and the standard deviation of each."""

    value: Reals
    sigma: Reals


class Scatter(NamedTuple):
    """The right values, how careful hands miss them, and how much each counts as evidence."""

    value: Reals
    sigma: Reals
    whitening: Reals  # takes from each miss, in σ, the part that earlier misses foretell
    weight: Reals  # the variance that is left: near 0 where an item only repeats others, or no hand enters


def _root_mean_square(misses: Reals) -> Reals:
    """Of each item's misses, over the hands that finished."""
    finished = np.isfinite(misses)
    squares: Reals = (np.where(finished, misses, 0) ** 2).sum(axis=1) / np.maximum(1, finished.sum(axis=1))
    return np.sqrt(squares)


class Expectation:
    """The right values of one case, and how simulated hands scatter about them. Each replay is kept."""

    def __init__(self, scheme: MarkScheme, case: Case, precision: Precision) -> None:
        self.scheme, self.case, self.precision = scheme, case, precision
        self.ideal = self.replay(NO_MISTAKE, {})
        self.glossary = lru_cache(None)(lambda plan: scheme.glossary(case, plan, self.ideal))
        self.other_mus = lru_cache(None)(partial(scheme.other_mus, case))
        self.ideal_with = lru_cache(64)(lambda mistake: self.replay(mistake, {}))
        self.by_ruler = lru_cache(16)(
            lambda chosen: self.replay(NO_MISTAKE, dict(chosen), Kit(RulerHand(precision.ruler)))
        )
        self.careful = lru_cache(16)(self._careful)
        self._unfaired = lru_cache(16)(partial(self._careful, fairs=False))
        self.scatter = lru_cache(64)(self._scatter)
        self.with_mistake = lru_cache(1024)(self._with_mistake)
        self._mistaken_run = lru_cache(256)(self._mistaken)

    def frozen(self, chosen: Coefficients) -> Frozen:
        """The coefficients that change a construction, in a form that can be a cache's key."""
        return tuple(sorted((key, mu) for key, mu in chosen.items() if self.scheme.scale(key).redrawn))

    def replay(self, mistake: Mistake, chosen: Coefficients, kit: Kit | None = None) -> Replay:
        """The constructions at a student's scales; without a kit, by the ideal hand."""
        return self.scheme.replay(self.case, kit or Kit(), partial(self.mu, chosen), mistake)

    def mu(self, chosen: Coefficients, scale: str) -> float:
        """A scale's coefficient for a student who has chosen these."""
        return self.scheme.mu(self.case, chosen, scale)

    def measured(self, items: Sequence[Item]) -> list[Item]:
        """The segments that are read off a drawing, and the base ones; not those that are only laid off."""
        read = {item.twin for item in items if item.order.stage == Stage.WORKED_OUT_AFTER}
        scales = {item.scale for item in items if self.scheme.scale(item.scale).inferred}
        bases = {
            base.name for scale in scales if (base := self.scheme.base(self.case, scale, self.ideal)).sure
        }
        return [
            item
            for item in items
            if item.is_segment and (item in read or not item.ends or item.name in bases)
        ]

    def _careful(self, chosen: Frozen, fairs: bool = True) -> Replay:
        return self.replay(NO_MISTAKE, dict(chosen), Kit(self.precision.hands(_SEED, fairs=fairs)))

    def _samples(self, run: Replay, items: Sequence[Item], count: int) -> Reals:
        samples = np.empty((len(items), count))
        for k, item in enumerate(items):
            samples[k] = run.value(item)
        return samples

    def _floor(self, run: Replay, items: Sequence[Item], values: Reals) -> Reals:
        """No segment is read finer than the ruler allows, and no quantity is written in full."""
        mm = max(self.precision.sigma_mm, self.precision.ruler / 2 / SIGMAS)
        return np.array(
            [
                mm * run.board(item.board).mu.value if item.is_segment else _ARITHMETIC * v + 1e-9
                for item, v in zip(items, values)
            ]
        )

    def _scatter(self, chosen: Frozen, items: tuple[Item, ...]) -> Scatter:
        run, values = self.careful(chosen), np.array([self.ideal.value(item) for item in items], float)
        try:
            misses = self._samples(run, items, HAND_COUNT) - values[:, None]
        except UndrawableError:
            if not chosen:
                raise
            return self.scatter((), items)  # no hand can draw at those scales: the program's stand in
        sigma = np.maximum(_root_mean_square(misses), self._floor(run, items, values))
        # Either way to draw a curve is right, so the one that misses by more gives the tolerance.
        if curved := [k for k, item in enumerate(items) if self.scheme.plan(item.plan).curved]:
            samples = self._samples(self._unfaired(chosen), [items[k] for k in curved], HAND_COUNT)
            sigma[curved] = np.maximum(sigma[curved], _root_mean_square(samples - values[curved, None]))
        misses = np.where(np.isfinite(misses), misses, 0)
        scaled = misses / sigma[:, None]
        shared = scaled @ scaled.T / HAND_COUNT
        own = 1 - (1 - _UNSHARED) * np.diag(shared)
        whitening = np.linalg.inv(np.linalg.cholesky((1 - _UNSHARED) * shared + np.diag(own)))
        measured = np.ptp(misses, axis=1) > 1e-9 * (values + sigma)
        return Scatter(values, sigma, whitening, ((whitening @ scaled) ** 2).mean(axis=1) * measured)

    def _mistaken(self, mistake: Mistake, inherited: Frozen) -> Replay:
        # A student whose values are all too large draws at a scale that holds them.
        enlarged = mistake.enlarges.items()
        chosen = {
            key: self.mu({}, key) * times for key, times in enlarged if not self.scheme.scale(key).follows
        }
        return self.replay(mistake, dict(inherited) | chosen, Kit(self.precision.hands(_SEED, _FEWER_HANDS)))

    def _with_mistake(self, mistake: Mistake, inherited: Frozen, items: tuple[Item, ...]) -> Spread | None:
        """At the task's scales, so that one run serves a whole class. None if it cannot be drawn."""
        run = self._mistaken_run(mistake, inherited)
        try:
            samples = self._samples(run, items, _FEWER_HANDS)
        except (UndrawableError, InputError):
            return None
        if np.isnan(samples).mean() > 0.5:
            return None
        finished = np.isfinite(samples)
        counts = np.where(finished.any(axis=1), finished.sum(axis=1), math.nan)
        mean = np.where(finished, samples, 0).sum(axis=1) / counts
        sigma = np.sqrt((np.where(finished, samples - mean[:, None], 0) ** 2).sum(axis=1) / counts)
        floor = self._floor(run, items, mean)
        return Spread(mean, np.maximum(1.15 * sigma, floor))
