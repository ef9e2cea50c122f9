"""The evenly spaced positions that the position plan shows and the diagrams are drawn through."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphic.board.geometry import Reals
from plans.linkage.task.span import Position, Span
from scales.notation import number

_FEWEST, _ENOUGH = 6, 10  # intervals: between numbered positions, and where those have to be divided
_PARTS = (2, 3, 5, 6, 10, 15, 30, 60, 150, 300)  # into which the step between two positions may be divided


@dataclass(frozen=True)
class Stations:
    """Positions one `pitch` apart. If they are `periodic`, the first follows the last again."""

    positions: tuple[Position, ...]
    pitch: float
    periodic: bool

    @cached_property
    def phis(self) -> Reals:
        """The input's travel at each."""
        return np.array([position.phi for position in self.positions])

    @property
    def intervals(self) -> int:
        """How many steps a diagram's axis has."""
        return len(self.positions) - (not self.periodic)

    @property
    def extent(self) -> float:
        """The travel that a diagram's axis stands for."""
        return round(self.pitch * self.intervals, 12)

    @property
    def labels(self) -> list[str]:
        """Each one's number, or its angle if it has none."""
        return [number(p.phi) + "°" if p.number is None else p.name for p in self.positions]

    def closed(self, values: Reals) -> Reals:
        """A value for each position, and the first once more if the axis ends where it began."""
        return np.concatenate([values, values[:1]]) if self.periodic else values

    def nearest(self, phi: float, period: float) -> int:
        """The index of the one that is nearest to a travel, in a motion that repeats after `period`."""
        if self.periodic:
            return round(phi / self.pitch) % len(self.positions)
        return int(np.argmin(abs((self.phis - phi + period / 2) % period - period / 2)))

    def scattered(self) -> Reals:
        """Travels all over the axis."""
        return np.linspace(self.phis[0], self.phis[0] + self.extent, 121)


def numbered(span: Span) -> Stations:
    """Every numbered position of one period."""
    return Stations(tuple(map(span.numbered, range(span.count))), span.pitch, span.periodic)


def within(span: Span, first: float, last: float) -> Stations | None:
    """The numbered positions between two travels; where they are few, with even steps between them."""
    for parts in (1, *_PARTS):
        pitch = span.pitch / parts
        steps = range(math.ceil(first / pitch - 1e-9), math.floor(last / pitch + 1e-9) + 1)
        if len(steps) > (_FEWEST if parts == 1 else _ENOUGH):
            every = span.positions * parts
            return Stations(
                tuple(span.position_at(span.period * (k % every) / every) for k in steps), pitch, False
            )
    return None
