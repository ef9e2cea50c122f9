"""Ranking scale coefficients: which fit the room, what they cost in accuracy, and which one to take."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from scales.notation import number
from scales.paper import Size
from scales.series import rank_from, round_up, round_value

LIMIT = 5.0  # per cent of error that a teacher accepts
LEAST_FILL = 1 / 3  # of the room, by length; a smaller drawing leaves the paper empty
READABLE = 2.0  # mm, the shortest segment that is worth measuring
_LARGER, _SMALLER = 2, 3  # how many round neighbours are listed
_SEGMENT_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
GOST_REDUCTIONS = (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)
_GOST_ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100)

ScaleVerdict = Literal["advised", "workable", "too_small", "too_large"]
ScaleMistake = Literal["inverted", "thousand"]


class Trial(NamedTuple):
    """How well many simulated hands drew a construction, in per cent. An error is NaN if none finished."""

    error: float  # of the least certain result
    shortest_error: float  # of the shortest segment, against its own length
    failed: float = 0.0  # of the hands
    own_error: float = math.nan  # the part of `error` that comes of its own lengths, which its scale decides


@dataclass(frozen=True)
class Unscaled:
    """A construction before it has a scale, in the units of its quantity (m, m/s, N).

    `base` is the value that is laid off first, and `shortest` the least that must be measured. `trial`
    tells how well it can be drawn at a given coefficient.
    """

    base: float
    size: Size
    shortest: float
    tightest: float  # the coefficient at which it would exactly fill its room
    trial: Callable[[float], Trial]

    def at(self, mu: float) -> "Candidate":
        """The construction as it would be drawn at this coefficient."""
        size = self.size[0] / mu, self.size[1] / mu
        return Candidate(mu, self.base / mu, size, self.tightest / mu, self.shortest / mu, self.trial(mu))


@dataclass(frozen=True)
class Candidate:
    """A coefficient with its drawing, in mm. `fill` is the share of the room that the drawing takes."""

    mu: float
    base: float
    size: Size
    fill: float
    shortest: float
    trial: Trial

    @property
    def fits(self) -> bool:
        """Whether the drawing fits its room."""
        return self.fill * (1 - 1e-9) <= 1

    @property
    def coarse(self) -> bool:
        """Whether its error, or the share of hands that could not finish it, is above the limit."""
        return not self.trial.error <= LIMIT or self.trial.failed > LIMIT


@dataclass(frozen=True)
class Ranking:
    """The coefficients to choose from, each list from the largest drawing to the smallest.

    Some textbooks take a round μ (`round_mu`), others a round length for the base segment (`round_segment`).
    """

    unscaled: Unscaled
    advised: Candidate
    round_mu: list[Candidate]
    best_segment: Candidate
    round_segment: list[Candidate]

    def neighbour(self, steps: int) -> Candidate:
        """The round coefficient that many steps from the advised one; a positive step draws smaller."""
        return self.round_mu[_LARGER + steps]

    def verdict(self, candidate: Candidate) -> ScaleVerdict:
        """Whether a candidate is the advised one, will also do, or draws too small or too large."""
        if math.isclose(candidate.mu, self.advised.mu, rel_tol=1e-9):
            return "advised"
        if not candidate.fits:
            return "too_large"
        # Where the advised drawing is itself too coarse, a larger one is no worse a choice.
        coarser = candidate.coarse and candidate.mu > self.advised.mu
        return "too_small" if coarser or candidate.fill < LEAST_FILL else "workable"

    def likely_mistake(self, mu: float) -> ScaleMistake | None:
        """What may have led to a far-off coefficient: it is upside down, or out by a factor of a thousand."""
        tightest = self.unscaled.tightest
        if 0.1 < tightest / mu < 10:
            return None
        meant: list[tuple[ScaleMistake, float]] = [
            ("inverted", 1 / mu),
            ("thousand", mu / 1e3),
            ("thousand", mu * 1e3),
        ]
        return next((mistake for mistake, other in meant if LEAST_FILL <= tightest / other <= 1), None)


def round_segments(longest: float) -> list[float]:
    """Round lengths, falling: the first above `longest`, and the three that come up to it."""
    power = math.floor(math.log10(longest))
    series = [float(f"{digits}e{p}") for p in range(power - 1, power + 2) for digits in _SEGMENT_DIGITS]
    above = next(k for k, mm in enumerate(series) if mm * (1 - 1e-9) > longest)
    return series[above - 3 : above + 1][::-1]


def rank(unscaled: Unscaled, advised: float | None = None) -> Ranking:
    """Candidates about the advised round coefficient: by default, that of the largest drawing that fits."""
    middle = rank_from(advised or round_up(unscaled.tightest))
    by_mu = [unscaled.at(round_value(middle + step)) for step in range(-_LARGER, _SMALLER + 1)]
    by_segment = [unscaled.at(unscaled.base / mm) for mm in round_segments(unscaled.base / unscaled.tightest)]
    return Ranking(unscaled, by_mu[_LARGER], by_mu, by_segment[1], by_segment)


def ratio(mu: float) -> str:
    """A length coefficient in m/mm as a drawing scale: 0.004 is 1:4."""
    times = mu * 1000
    return f"1:{number(times)}" if times > 1 - 1e-9 else f"{number(1 / times)}:1"


def is_gost(mu: float) -> bool:
    """Whether a length coefficient in m/mm is one of the scales that GOST 2.302 lists."""
    listed = (*GOST_REDUCTIONS, *(1 / times for times in _GOST_ENLARGEMENTS))
    return any(math.isclose(mu * 1000, times, rel_tol=1e-6) for times in listed)
