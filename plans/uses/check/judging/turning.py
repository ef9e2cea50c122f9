"""The senses of rotation that a student gives, against those of a construction."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from graphic.board.geometry import Flags
from plans.base.kit import UndrawableError
from plans.base.protocol.items import Item
from plans.base.protocol.marking import NO_MISTAKE, Mistake
from plans.uses.check.judging.expectation import Expectation
from scales.wording import InputError


class Senses:
    """Each reading's sense: +1 anticlockwise, -1 clockwise, 0 if it gives none.

    Only a `plain` one is judged: a value that careful hands cannot tell from zero may turn either way.
    """

    def __init__(self, expectation: Expectation, items: Sequence[Item], given: Sequence[int], plain: Flags):
        self.expectation, self.items = expectation, items
        self.given = np.where(plain, given, 0)
        self.right = self.with_mistake(NO_MISTAKE)

    def with_mistake(self, mistake: Mistake) -> NDArray[np.int_]:
        """The sense of each judged reading in a construction; 0 for the others."""
        if not self.given.any():
            return self.given
        run = self.expectation.ideal_with(mistake)
        try:
            turning = [run.turning(item) if sense else 0 for item, sense in zip(self.items, self.given)]
        except (UndrawableError, InputError):
            return np.zeros_like(self.given)
        return np.array(np.sign(np.nan_to_num(np.array(turning, float))), int)

    def reversed(self, mistake: Mistake = NO_MISTAKE) -> Flags:
        """The readings that turn otherwise than in the construction with this mistake."""
        return np.array(self.given != self.with_mistake(mistake))
