"""How far a point has moved: the measure of its displacement, and its stroke between two extremes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from graphic.board.geometry import Point, Real, dot, unit
from plans.linkage.kinematics.positions import Layout

Measure = Callable[[Layout], Real]  # how far along some way a point is drawn, in mm


@dataclass(frozen=True)
class Displacement:
    """How a point's displacement is measured: along a direction, or along its arc about a fixed hinge."""

    point: str
    way: Literal["guide", "arc", "extent"]
    direction: complex  # on an arc: the radius at mid-swing
    centre: str = ""
    sense: int = 1

    def place(self, layout: Layout) -> Real:
        """The point's coordinate on the drawing, in mm from an arbitrary origin."""
        if self.way != "arc":
            return self.sense * dot(layout.points[self.point], self.direction)
        radius = layout.board.vector(self.centre, self.point)
        return self.sense * abs(radius) * np.angle(radius * self.direction.conjugate())

    def tangent(self, layout: Layout) -> Point:
        """The direction in which the displacement grows, at the point's place on a layout."""
        if self.way != "arc":
            return self.sense * self.direction
        return self.sense * 1j * unit(layout.board.vector(self.centre, self.point))


class Stroke:
    """A point's stroke on paper. The mechanism is drawn at the two travels `ends`, and measured in both."""

    def __init__(self, draw: Callable[[float], Layout], measure: Measure, ends: tuple[float, float]) -> None:
        self.first, self.last = map(draw, ends)
        self._measure, self._start = measure, measure(self.first)
        self.mm = self.covered(self.last)

    def covered(self, layout: Layout) -> Real:
        """The mm that the point has moved from the first end, on a layout of the same scale."""
        return abs(self._measure(layout) - self._start)
