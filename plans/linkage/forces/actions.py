"""Forces and couples on links."""

from dataclasses import dataclass

import numpy as np

from graphic.board.formula import Term
from graphic.board.geometry import Point, Real


@dataclass(frozen=True)
class Force:
    """A force on a link, at one of its points."""

    link: int
    at: str  # a point of the mechanism
    size: Term  # N, not negative
    direction: Point
    shift: Point | None = None  # metres from `at` to its line, for an inertia force that carries its moment

    @property
    def vector(self) -> Point:
        """Its size times its direction, in newtons."""
        return self.size.value * self.direction

    def opposed(self, link: int, name: str) -> "Force":
        """The equal and opposite force on another link."""
        return Force(link, self.at, Term(self.size.value, name), -self.direction)


@dataclass(frozen=True)
class Couple:
    """A pure moment on a link."""

    link: int
    size: Term  # N·m, not negative
    sense: Real  # +1 anticlockwise

    def opposed(self, link: int, name: str) -> "Couple":
        """The equal and opposite couple on another link."""
        return Couple(link, Term(self.size.value, name), -self.sense)


Action = Force | Couple


def is_nil(value: Real) -> bool:
    """Whether a single hand's value is zero, so that there is nothing to draw."""
    return not isinstance(value, np.ndarray) and abs(value) < 1e-9


def pair_index(first: int, second: int) -> str:
    """Two links' numbers as an index: the 12 of R12, or 9,10 where digits alone would be unclear."""
    return f"{first}{second}" if max(first, second) < 10 else f"{first},{second}"
