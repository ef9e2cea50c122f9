"""What a class III group is made of, and how its base link is tied on a position plan."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

from graphic.board.geometry import Point, Real
from graphic.board.template import Tie
from plans.linkage.groups.triad.leashes import AxialLeash, Leash
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import Link
from scales.wording import Message


class Tied(NamedTuple):
    """The base link as a template: a tie and its words for each leash, its points in mm, and its size."""

    ties: list[Tie]
    told: list[Message]
    points: dict[str, Point]
    size: Real


@dataclass(frozen=True)
class Structure:
    """A base link and its three leashes."""

    base: Link
    leashes: tuple[Leash, ...]
    size: float  # m; about that of the whole group
    start: float  # the input's coordinate at which the task describes its assembly

    @property
    def axial(self) -> list[AxialLeash]:
        """The leashes that have an axis: all three, or two."""
        return [leash for leash in self.leashes if isinstance(leash, AxialLeash)]

    @property
    def ways(self) -> list[tuple[AxialLeash, AxialLeash]]:
        """The pairs of leashes that can give the special point."""
        return list(combinations(self.axial, 2))

    def third(self, way: int) -> Leash:
        """The leash that is not in one of the `ways`."""
        return next(leash for leash in self.leashes if leash not in self.ways[way])

    @property
    def hinges(self) -> list[str]:
        """The base link's hinges with its leashes."""
        return [leash.joint for leash in self.axial if leash.joint in self.base.points]

    @property
    def origin(self) -> complex:
        """The point of the base link that its others are laid off from."""
        return next((self.base.points[name] for name in (*self.hinges, *self.base.points)), 0j)

    @property
    def side(self) -> tuple[str, str]:
        """Two points that stand for the base link on a plan: its own if it has two, and far apart."""
        points = self.base.points
        for names in (self.hinges, list(points)):
            sides = [ends for ends in combinations(names, 2) if points[ends[0]] != points[ends[1]]]
            if sides:
                return max(sides, key=lambda ends: abs(points[ends[0]] - points[ends[1]]))
        first, second, *_ = dict.fromkeys([*list(points)[:1], *(leash.joint for leash in self.axial)])
        return first, second

    def special(self, layout: Layout) -> tuple[str, int]:
        """The name of its special point on a layout, and the number of the pair of leashes that gave it."""
        return next((name, own.way) for name, own in layout.special.items() if own.link == self.base.number)

    def tied(self, layout: Layout) -> Tied:
        """Set the compass and draw the guides for all three leashes."""
        lay, size = layout.board.hand.lay, self.size / layout.mu

        @cache
        def template(local: complex) -> Point:
            offset = (local - self.origin) / layout.mu
            return lay(offset.real) + 1j * lay(offset.imag)

        ties, told = zip(*(leash.tie(layout, template, size) for leash in self.leashes))
        points = {name: template(self.base.points[name]) for name in self.hinges}
        return Tied(list(ties), list(told), points, size)
