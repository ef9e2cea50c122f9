"""Groups whose assemblies can be told apart only by following them from the task's assembly position."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from graphic.board.geometry import Real
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.parts import AnyGroup, AssurGroup, BodyT
from plans.linkage.kinematics.positions import Expected, Layout

Draw = Callable[[Real], Layout]  # the exact position plan at a coordinate, or at an array of them


class Trail(ABC):
    """Where a group is as the input moves on from the task's assembly position."""

    laps = 1  # the periods of the input after which it is back in its place

    @abstractmethod
    def at(self, coordinate: Real) -> Expected:
        """Roughly where it is at a coordinate; NaN where it cannot get to."""


class FollowedGroup(AssurGroup[BodyT]):
    """A group that keeps its assembly by a trail.

    On a layout that has an `expected` place for it, its branch 0 is the assembly there. On any other, its
    branches number whatever assemblies there are at that one position.
    """

    @abstractmethod
    def follow(self, draw: Draw, period: float, branch: int) -> Trail | None:
        """Its trail, given the links before it and the travel after which they repeat.

        None if it has no such assembly at the task's assembly position.
        """


class Trails:
    """The trails of a mechanism's groups, as far as they have been followed."""

    def __init__(self, mechanism: Mechanism) -> None:
        self._groups = mechanism.groups
        self._found: dict[AnyGroup, tuple[Trail, int]] = {}

    def follow(self, index: int, draw: Draw, period: float, branch: int) -> int:
        """Follow the group at this index if it needs that, and return the periods that its motion takes."""
        group = self._groups[index]
        if isinstance(group, FollowedGroup) and (trail := group.follow(draw, period, branch)):
            self._found[group] = trail, branch
            return trail.laps
        return 1

    def expected(self, coordinate: Real) -> dict[AnyGroup, Expected]:
        """Where each followed group is at a coordinate."""
        return {group: trail.at(coordinate) for group, (trail, _) in self._found.items()}

    def counted(self, branches: list[int]) -> list[int]:
        """The branches with those of followed groups counted on from the ones that were followed."""
        return [
            (branch - self._found[group][1]) % len(group.assemblies) if group in self._found else branch
            for group, branch in zip(self._groups, branches)
        ]
