"""Hands: how exactly a length is laid off or read, and a direction is drawn."""

import math

import numpy as np

from graphic.board.geometry import Point, Real, heading, many


class Hand:
    """The ideal hand, which rounds nothing."""

    step = 0.0
    fairs = True  # it evens out the wobble of plotted points when it draws their curve

    @property
    def scatter(self) -> float:
        """The standard deviation, in mm, of a length that this hand lays off or reads."""
        return self.step / math.sqrt(12)

    def lay(self, mm: Real) -> Real:
        """The length that lands on paper when `mm` is laid off."""
        return self.graduation(mm)

    def read(self, mm: Real) -> Real:
        """The reading of a segment that is `mm` long."""
        return self.graduation(mm)

    def aim(self, direction: Point) -> Point:
        """The direction that a line gets on paper."""
        return direction

    def graduation(self, mm: Real) -> Real:
        """The mark of the ruler that is nearest to `mm`."""
        return mm


class RulerHand(Hand):
    """Lays off and reads to the ruler's step; the set square is true."""

    def __init__(self, step: float = 0.5) -> None:
        self.step = step

    def graduation(self, mm: Real) -> Real:
        # A half goes away from zero, and the margin keeps rounding noise from deciding it.
        marks = abs(mm) / self.step + 0.5 + 1e-9
        if isinstance(mm, np.ndarray):
            return np.round(np.copysign(np.floor(marks), mm) * self.step, 9)
        return round(math.copysign(math.floor(marks), mm) * self.step, 9) + 0.0 if math.isfinite(mm) else mm


class CarefulHands(RulerHand):
    """Many seeded hands at once, each with small normal errors in every length and direction.

    Results are arrays whose last axis runs over the hands.
    """

    def __init__(
        self,
        count: int,
        seed: int,
        step: float = 0.5,
        sigma_mm: float = 0.2,
        sigma_deg: float = 0.2,
        fairs: bool = True,
    ) -> None:
        super().__init__(step)
        self.count, self.sigma_mm, self.sigma_deg, self.fairs = count, sigma_mm, sigma_deg, fairs
        self.seed, self._random = seed, np.random.default_rng(seed)

    @property
    def scatter(self) -> float:
        return math.hypot(super().scatter, self.sigma_mm)

    def reseeded(self, salt: int) -> "CarefulHands":
        """Other hands like these."""
        return CarefulHands(
            self.count, self.seed + salt, self.step, self.sigma_mm, self.sigma_deg, self.fairs
        )

    def _error(self, like: Point, sigma: float) -> Real:
        return many(self._random.normal(0, sigma, (*np.shape(like)[:-1], self.count)))

    def lay(self, mm: Real) -> Real:
        meant = self.graduation(mm)
        return meant + (meant != 0) * self._error(mm, self.sigma_mm)

    def read(self, mm: Real) -> Real:
        seen = self.graduation(abs(abs(mm) + (mm != 0) * self._error(mm, self.sigma_mm)))
        return many(np.copysign(seen, mm))

    def aim(self, direction: Point) -> Point:
        return direction * heading(self._error(direction, self.sigma_deg))


IDEAL = Hand()
