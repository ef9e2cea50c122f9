"""The scale of a plan whose student states none, from whatever the readings show of it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Reals
from plans.base.protocol.items import Item
from plans.base.protocol.marking import Coefficients
from plans.uses.check.judging.drawn_scales import LONG, multiplied_by, snapped
from plans.uses.check.judging.evidence import Evidence
from plans.uses.check.judging.expectation import Expectation, Spread
from scales.series import is_round, nearest_round

# What it costs to suppose a coefficient, as a log-likelihood.
_KNOWN, _MULTIPLIED_BY, _ROUND, _ANY = 1.0, 1.5, 2.5, 5.5
_CONTRADICTED = 6.0  # a segment that is off, beside a value which says that its scale was another


class _Supposed(NamedTuple):
    """A coefficient, its cost, and how many long segments must be right at it."""

    mu: float
    cost: float
    witnesses: int = 0


class ScaleSearch:
    """Weighs coefficients for one scale, each with the right construction and with every mistake.

    So a mistake that shortens several segments alike is not taken for a smaller scale. `known` are the
    coefficients that need no proof, the likeliest first. `typed` has segments in mm; those at
    other scales are at `chosen`.
    """

    def __init__(
        self,
        expectation: Expectation,
        scale: str,
        known: Sequence[float],
        chosen: Coefficients,
        items: tuple[Item, ...],
        typed: Reals,
    ) -> None:
        self.expectation, self.scale, self.known = expectation, scale, known
        # A value that was worked out from one of the segments tells the student's μ, and nothing more.
        pairs, segments = multiplied_by(items, typed, scale), {item for item in items if item.scale == scale}
        rows = [k for k, item in enumerate(items) if item.twin not in segments]
        self.pairs = {rows.index(row): mu for row, mu in pairs.items()}
        self.items, self.typed = items, typed = tuple(items[k] for k in rows), typed[rows]
        self.chosen = {**chosen, scale: known[0]}
        self.segments = np.array([item.is_segment and item.scale == scale for item in items])
        factors = [expectation.mu(self.chosen, item.scale) if item.is_segment else 1 for item in items]
        self.evidence = Evidence(typed * factors, expectation.scatter(expectation.frozen(self.chosen), items))
        self.base = expectation.scheme.base(expectation.case, scale, expectation.ideal).value

    def _constructions(self) -> Iterator[tuple[Spread, float]]:
        """The values that each construction gives, with its cost; the right one first."""
        expectation, scheme = self.expectation, self.expectation.scheme
        yield Spread(*self.evidence.right[:2]), 0.0
        inherited = expectation.frozen({k: mu for k, mu in self.chosen.items() if scheme.scale(k).inherited})
        for mistake in scheme.mistakes(expectation.case, {item.plan for item in self.items}):
            if spread := expectation.with_mistake(mistake, inherited, self.items):
                yield spread, scheme.rarity(mistake, self.items)

    def _supposed(self, spread: Spread, mistaken: bool) -> Iterator[_Supposed]:
        yield from (_Supposed(mu, _KNOWN * bool(place)) for place, mu in enumerate(self.known))
        if not self.expectation.scheme.scale(self.scale).inferred:
            return
        if self.pairs:
            longest = max(self.pairs, key=lambda row: self.typed[row])
            yield _Supposed(snapped(self.pairs[longest], 0.01), _MULTIPLIED_BY)
        long = self.segments & (spread.value > LONG * self.base) & (self.typed > 0)
        if long.sum() >= 2:
            fitted = float(spread.value[long].sum() / self.typed[long].sum())
            ratios = spread.value[long] / self.typed[long]
            for mu in {nearest_round(fitted), nearest_round(float(np.median(ratios)))}:
                yield _Supposed(mu, _ROUND, 2)
            if not mistaken and not is_round(fitted):
                yield _Supposed(fitted, _ANY, max(2, math.ceil(0.7 * long.sum())))

    def _cost(self, spread: Spread, supposed: _Supposed) -> float:
        factor = np.where(self.segments, self.known[0] / supposed.mu, 1)
        scaled = Spread(spread.value * factor, spread.sigma * np.maximum(factor, np.minimum(1, 2 * factor)))
        cost, roughness = self.evidence.cost(scaled)
        # Two segments are too easily in proportion by chance: they must be so very nearly.
        room = 0.55 if supposed.cost == _ANY and self.segments.sum() == 2 else min(roughness, 2.5)
        fits = self.evidence.fits(Spread(scaled.value, scaled.sigma * room))
        if (fits & self.segments & (spread.value > LONG * self.base)).sum() < supposed.witnesses:
            return math.inf
        against = sum(not fits[row] and abs(mu / supposed.mu - 1) > 0.06 for row, mu in self.pairs.items())
        return cost + supposed.cost + _CONTRADICTED * against

    def best(self) -> float:
        """The coefficient that explains the readings at the least cost."""
        least, best = math.inf, self.known[0]
        for spread, rarity in self._constructions():
            for supposed in self._supposed(spread, bool(rarity)):
                if (cost := rarity + self._cost(spread, supposed)) < least:
                    least, best = cost, supposed.mu
        return best
