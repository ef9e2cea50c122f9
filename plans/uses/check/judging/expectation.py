"""What a position's readings should be, by careful hands, rightly and with each mistake. Runs are kept."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Real
from graphic.board.hands import IDEAL, CarefulHands, Hand, RulerHand
from plans.linkage.check.glossary import Glossary
from plans.linkage.check.mistakes import RPM_FACTORS, Mistake
from plans.linkage.check.run import GRAPHS, Coefficients, Item, Run, coefficient
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from plans.uses.advice.trials import HANDS, Care
from scales.wording import InputError

SIGMAS = 3.5  # a tolerance is this many times the careful hands' root mean square miss
_SEED, _FEWER_HANDS = 5, 100
_ARITHMETIC = 0.002  # of a quantity: the scatter that rounding its figures leaves
_UNSHARED = 0.2  # of each item's variance is taken to be its own, since a student is not quite the model
Frozen = tuple[tuple[str, float], ...]


def frozen(chosen: Coefficients) -> Frozen:
    return tuple(sorted((kind, mu) for kind, mu in chosen.items() if kind not in GRAPHS))


class Spread(NamedTuple):
    """For each of some items, in SI units."""

    value: Real
    sigma: Real


class Scatter(NamedTuple):
    """The right values, how careful hands miss them, and how much each counts as evidence."""

    value: Real
    sigma: Real
    whitening: Real  # takes from each miss, in σ, the part that earlier misses foretell
    weight: Real  # the variance that is left: near 0 where an item only repeats others, or no hand enters


class Expectation:
    def __init__(self, study: Study, position: Position, care: Care) -> None:
        self.study, self.position, self.care = study, position, care
        study.exact(position)
        self.ideal = self.run(Mistake(""), {})
        self.glossary = lru_cache(None)(lambda plan: Glossary(self.ideal, plan, position))
        self.ideal_with = lru_cache(64)(lambda mistake: self.run(mistake, {}))
        self.by_ruler = lru_cache(16)(
            lambda chosen: self.run(Mistake(""), dict(chosen), RulerHand(care.ruler))
        )
        self.careful = lru_cache(16)(self._careful)
        self.scatter = lru_cache(64)(self._scatter)
        self.with_mistake = lru_cache(1024)(self._with_mistake)
        self._mistaken_run = lru_cache(256)(self._mistaken)

    def run(self, mistake: Mistake, chosen: Coefficients, hand: Hand = IDEAL) -> Run:
        kit = replace(self.study.kit, hand=hand, slip=mistake.slip, shifted=False)
        return Run(self.study, self.position, kit, chosen, mistake.phi, mistake.cycle(self.study))

    def mu(self, chosen: Coefficients, kind: str) -> float:
        return coefficient(self.study, self.position, chosen, kind)

    def _hands(self, count: int) -> CarefulHands:
        return CarefulHands(count, _SEED, self.care.ruler, self.care.sigma_mm, self.care.sigma_deg)

    def _careful(self, chosen: Frozen) -> Run:
        return self.run(Mistake(""), dict(chosen), self._hands(HANDS))

    def _samples(self, run: Run, items: Sequence[Item], count: int) -> Real:
        samples = np.empty((len(items), count))
        for k, item in enumerate(items):
            samples[k] = run.value(item)
        return samples

    def _floor(self, run: Run, items: Sequence[Item], values: Real) -> Real:
        """No segment is read finer than the ruler allows, and no quantity is written in full."""
        mm = max(self.care.sigma_mm, self.care.ruler / 2 / SIGMAS)
        return [
            mm * run.board(item.board).mu.value if item.is_segment else _ARITHMETIC * v + 1e-9
            for item, v in zip(items, values)
        ]

    def _scatter(self, chosen: Frozen, items: tuple[Item, ...]) -> Scatter:
        run, values = self.careful(chosen), np.array([self.ideal.value(item) for item in items], float)
        misses = self._samples(run, items, HANDS) - values[:, None]
        finished = np.isfinite(misses)
        misses = np.where(finished, misses, 0)
        sigma = np.sqrt((misses**2).sum(axis=1) / np.maximum(1, finished.sum(axis=1)))
        sigma = np.maximum(sigma, self._floor(run, items, values))
        scaled = misses / sigma[:, None]
        shared = scaled @ scaled.T / HANDS
        own = 1 - (1 - _UNSHARED) * np.diag(shared)
        whitening = np.linalg.inv(np.linalg.cholesky((1 - _UNSHARED) * shared + np.diag(own)))
        measured = np.ptp(misses, axis=1) > 1e-9 * (values + sigma)
        return Scatter(values, sigma, whitening, ((whitening @ scaled) ** 2).mean(axis=1) * measured)

    def _mistaken(self, mistake: Mistake, length: float | None) -> Run:
        chosen = {"length": length} if length else {}
        if mistake.slip.speed != 1:  # such a student draws at a scale that holds the large values
            chosen |= {kind: self.mu({}, kind) * RPM_FACTORS[kind] for kind in ("velocity", "acceleration")}
        return self.run(mistake, chosen, self._hands(_FEWER_HANDS))

    def _with_mistake(self, mistake: Mistake, length: float | None, items: tuple[Item, ...]) -> Spread | None:
        """At the task's scales, so that one run serves a whole class. None if it cannot be drawn."""
        run = self._mistaken_run(mistake, length)
        try:
            samples = self._samples(run, items, _FEWER_HANDS)
        except (UnassembledError, InputError):
            return None
        if np.isnan(samples).mean() > 0.5:
            return None
        finished = np.isfinite(samples)
        counts = np.where(finished.any(axis=1), finished.sum(axis=1), math.nan)
        mean = np.where(finished, samples, 0).sum(axis=1) / counts
        sigma = np.sqrt((np.where(finished, samples - mean[:, None], 0) ** 2).sum(axis=1) / counts)
        floor = np.array(self._floor(run, items, mean))
        return Spread(mean, np.maximum(1.15 * sigma, floor))
