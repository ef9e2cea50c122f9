"""The error to expect from the ruler: a construction by many careful hands, against the exact one."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Point, Real
from plans.base.kit import Kit
from plans.base.precision import HAND_COUNT, Precision
from plans.base.protocol.scales import PlanScale
from scales.ranking import Trial

_SEED = 1  # the same hands try every candidate, so that chance does not reorder them
_ZERO = 1e-5  # of the base segment: what is left of a zero at an extreme that was found numerically


class Measured(NamedTuple):
    """A segment that has a length, in SI units, on the board with this index."""

    value: float
    board: int
    name: str


def _percent(misses: Point, against: Real) -> float:
    """The root mean square over the hands that got a result."""
    sizes = np.abs(np.ravel(misses))
    sizes = sizes[np.isfinite(sizes)]
    return float(100 * np.sqrt(np.mean(sizes**2)) / against) if sizes.size else math.nan


def lone_trial(value: float, precision: Precision, mu: float) -> Trial:
    """One segment, laid off and read back."""
    hands = precision.hands(_SEED)
    error = _percent(hands.read(hands.lay(value / mu)) - value / mu, value / mu)
    return Trial(error, error)


class Trials:
    """The constructions of one scale, to be repeated at any coefficient."""

    def __init__(self, scale: PlanScale, precision: Precision) -> None:
        self.scale, self.precision = scale, precision
        self.base = float(scale.base.value)
        self.exact = scale.boards(Kit(), 1.0)
        self.measured = [
            Measured(float(segment.mm), index, name)
            for index, board in enumerate(self.exact)
            for name, segment in board.segments.items()
            if segment.mm > _ZERO * self.base
        ]
        self.shortest = min(self.measured, key=lambda segment: segment.value)

    def _misses(self, boards: Sequence[Board], mu: float) -> Iterator[tuple[Point, float]]:
        """How far each hand is from each result, and that result's size, in SI units."""
        for value, index, name in self.measured:
            if name in boards[index].segments:
                yield boards[index].segments[name].mm * mu - value, value
        if origin := self.scale.origin:
            for board, exact in zip(boards, self.exact):
                for name in exact.points:
                    reach = exact.vector(origin, name)
                    yield board.vector(origin, name) * mu - reach, float(abs(reach))

    def __call__(self, mu: float) -> Trial:
        with np.errstate(all="ignore"):
            try:
                boards = self.scale.boards(Kit(self.precision.hands(_SEED)), mu)
            except ArithmeticError:
                return Trial(math.nan, math.nan, 100.0)
            misses = list(self._misses(boards, mu))
            lost = np.zeros(HAND_COUNT, bool)
            for miss, _ in misses:
                lost |= ~np.isfinite(miss)
            error = float(np.max([_percent(miss, max(size, self.base)) for miss, size in misses]))
            return Trial(error, self._shortest_error(boards, mu), 100 * float(lost.mean()))

    def _shortest_error(self, boards: Sequence[Board], mu: float) -> float:
        """A segment that is laid off has no reading to be wrong, but its drawn length is."""
        value, index, name = self.shortest
        segment = boards[index].segments[name]
        return max(_percent(mm * mu - value, value) for mm in (segment.mm, abs(segment.end - segment.start)))
