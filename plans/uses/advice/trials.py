"""The error to expect from the ruler: a construction by many careful hands, against the exact one."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Point, Real
from graphic.board.hands import CarefulHands, Hand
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
    return Trial(error, error, own_error=error)


class _AverageHands(CarefulHands):
    """Careful hands for which no length happens to fall on a mark of the ruler, or far from one.

    Rounding becomes a scatter of its own, so one coefficient never beats another by luck.
    """

    def __init__(self, precision: Precision, ruler: bool, set_square: bool) -> None:
        sigma_mm = math.hypot(precision.sigma_mm, precision.ruler / math.sqrt(12))
        super().__init__(
            HAND_COUNT, _SEED + 1, precision.ruler, sigma_mm * ruler, precision.sigma_deg * set_square
        )

    def graduation(self, mm: Real) -> Real:
        return mm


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

    def _boards(
        self,
        mu: float,
        ruler: bool = False,
        set_square: bool = False,
        earlier: Callable[[str], bool] | None = None,
    ) -> list[Board]:
        """Exact, but for the instruments named, and for earlier boards whose μ `earlier` accepts."""
        own, careful = _AverageHands(self.precision, ruler, set_square), self.precision.hands(_SEED)

        def board(_plan: str, exact: Hand, scale: Term, quantity: str) -> Board:
            if scale.symbol == self.scale.symbol and scale.value == mu:
                return Board(own, scale, quantity)
            return Board(careful if earlier and earlier(scale.symbol) else exact, scale, quantity)

        return self.scale.boards(Kit(own_board=board), mu)

    def _error(self, boards: Sequence[Board], mu: float) -> float:
        return float(
            np.max([_percent(miss, max(size, self.base)) for miss, size in self._misses(boards, mu)])
        )

    def inherited(self, mu: float, symbol: str = "") -> float:
        """The error of an exact construction on the earlier ones, or on those at one scale alone."""
        with np.errstate(all="ignore"):
            try:
                return self._error(self._boards(mu, earlier=lambda other: symbol in ("", other)), mu)
            except ArithmeticError:
                return math.nan

    def of_directions(self, mu: float) -> float:
        """The error that the set square alone leaves. It is the same at every scale."""
        with np.errstate(all="ignore"):
            return self._error(self._boards(mu, set_square=True), mu)

    def __call__(self, mu: float) -> Trial:
        with np.errstate(all="ignore"):
            try:
                boards, alone = (
                    self._boards(mu, True, True, lambda _: True),
                    self._boards(mu, ruler=True),
                )
            except ArithmeticError:
                return Trial(math.nan, math.nan, 100.0)
            lost = np.zeros(HAND_COUNT, bool)
            for miss, _ in self._misses(boards, mu):
                lost |= ~np.isfinite(miss)
            failed = 100 * float(lost.mean())
            return Trial(
                self._error(boards, mu), self._shortest_error(boards, mu), failed, self._error(alone, mu)
            )

    def _shortest_error(self, boards: Sequence[Board], mu: float) -> float:
        """A segment that is laid off has no reading to be wrong, but its drawn length is."""
        value, index, name = self.shortest
        segment = boards[index].segments[name]
        return max(_percent(mm * mu - value, value) for mm in (segment.mm, abs(segment.end - segment.start)))
