"""The strength check: a working stress against the allowable one."""

from typing import NamedTuple

import numpy as np

from graphic.board.formula import Term
from scales.wording import Message, message

MPA = 1e6  # Pa
_NOISE = 1e-9  # of the allowable stress: one that equals it but for rounding still holds


class StrengthCheck(NamedTuple):
    """Both stresses are in MPa, under their symbols. The working one may have either sign."""

    stress: Term
    allowable: Term

    @property
    def holds(self) -> bool:
        """Whether the stress is within the allowable one; of many hands, for all."""
        return bool(np.all(abs(self.stress.value) <= self.allowable.value * (1 + _NOISE)))

    @property
    def verdict(self) -> Message:
        """The comparison and its conclusion, as a sentence."""
        stress = float(np.max(abs(self.stress.value)))
        return message(
            "strength.holds" if self.holds else "strength.fails",
            symbol=self.stress.symbol,
            stress=stress,
            limit=self.allowable.symbol,
            allowable=float(self.allowable.value),
            percent=round(100 * abs(stress / self.allowable.value - 1), 1),
        )
