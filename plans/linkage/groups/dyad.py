"""What the five kinds of dyad share."""

from plans.linkage.forces.free_body import FreeBody
from plans.linkage.kinematics.pairs import Hinge, Pair
from plans.linkage.kinematics.parts import AssurGroup


class Dyad(AssurGroup[FreeBody]):
    """A group of class II: two links, each with an outer pair, joined by an inner pair.

    The links and their outer pairs stand in the order in which `kind` spells them.
    """

    rank = 2
    inner: Pair

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.outer[0], self.inner, self.outer[1]

    @property
    def pin(self) -> str:
        """The inner hinge; in a dyad without one, the first link's outer hinge."""
        return next(pair.point for pair in (self.inner, self.outer[0]) if isinstance(pair, Hinge))
