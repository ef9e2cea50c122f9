"""How precisely a careful student is assumed to draw."""

from dataclasses import dataclass

from graphic.board.hands import CarefulHands
from plans.base.options import RULER_STEPS, within

HAND_COUNT = 400  # simulated hands that try a construction
_SIGMAS = (0.0, 5.0)  # mm or degrees: the least and the most that may be assumed


@dataclass(frozen=True)
class Precision:
    """The ruler's step, and the standard deviations of a length and of a direction on paper."""

    ruler: float = 0.5
    sigma_mm: float = 0.2
    sigma_deg: float = 0.2

    def __post_init__(self) -> None:
        within(self.ruler, *RULER_STEPS, "--ruler")
        within(self.sigma_mm, *_SIGMAS, "--sigma-mm")
        within(self.sigma_deg, *_SIGMAS, "--sigma-deg")

    def hands(self, seed: int, count: int = HAND_COUNT, fairs: bool = True) -> CarefulHands:
        """Simulated hands of this precision. One seed always gives the same hands."""
        return CarefulHands(count, seed, self.ruler, self.sigma_mm, self.sigma_deg, fairs)
