"""The error to expect from the ruler: a construction by many careful hands, against the exact one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Point, Real
from graphic.board.hands import CarefulHands
from plans.base.options import RULER_STEPS, within
from plans.linkage.kit import LinkageKit
from plans.linkage.study.study import Study
from scales.ranking import Trial

HANDS = 400
SIGMAS = (0.0, 5.0)  # mm or degrees
_SEED = 1  # the same hands try every candidate, so that chance does not reorder them
_ZERO = 1e-5  # of the base segment: what is left of a zero at an extreme that was found numerically


@dataclass(frozen=True)
class Care:
    """What is assumed of a careful student."""

    ruler: float = 0.5
    sigma_mm: float = 0.2
    sigma_deg: float = 0.2

    def __post_init__(self) -> None:
        within(self.ruler, *RULER_STEPS, "--ruler")
        within(self.sigma_mm, *SIGMAS, "--sigma-mm")
        within(self.sigma_deg, *SIGMAS, "--sigma-deg")

    def hands(self) -> CarefulHands:
        return CarefulHands(HANDS, _SEED, self.ruler, self.sigma_mm, self.sigma_deg)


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


def lone_trial(value: float, care: Care, mu: float) -> Trial:
    """One segment, laid off and read back."""
    hands = care.hands()
    error = _percent(hands.read(hands.lay(value / mu)) - value / mu, value / mu)
    return Trial(error, error)


class Trials:
    """The constructions of one kind of scale, to be repeated at any coefficient."""

    def __init__(self, study: Study, kind: str, care: Care) -> None:
        self.study, self.kind, self.care = study, kind, care
        self.base = float(study.base(kind)[0].value)
        self.exact = study.boards(kind, LinkageKit(), 1.0)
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
        if self.kind == "length":  # its links are laid off, not found: its results are the points
            for board, exact in zip(boards, self.exact):
                pivot = self.study.mechanism.input.origin
                for name in exact.points:
                    reach = exact.vector(pivot, name)
                    yield board.vector(pivot, name) * mu - reach, float(abs(reach))

    def __call__(self, mu: float) -> Trial:
        with np.errstate(all="ignore"):
            try:
                boards = self.study.boards(self.kind, LinkageKit(self.care.hands()), mu)
            except ArithmeticError:
                return Trial(math.nan, math.nan, 100.0)
            misses = list(self._misses(boards, mu))
            lost = np.zeros(HANDS, bool)
            for miss, _ in misses:
                lost |= ~np.isfinite(miss)
            error = float(np.max([_percent(miss, max(size, self.base)) for miss, size in misses]))
            return Trial(error, self._shortest_error(boards, mu), 100 * float(lost.mean()))

    def _shortest_error(self, boards: Sequence[Board], mu: float) -> float:
        """A segment that is laid off has no reading to be wrong, but its drawn length is."""
        value, index, name = self.shortest
        segment = boards[index].segments[name]
        return max(_percent(mm * mu - value, value) for mm in (segment.mm, abs(segment.end - segment.start)))
