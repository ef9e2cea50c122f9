"""The cycle: where the extremes and the zero position lie, and how the output's travel is measured."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from graphic.board.geometry import Point, Real, dot, unit
from plans.linkage.kinematics.assembly import assembled, choose_branches, exact
from plans.linkage.kinematics.positions import Layout, lay_out
from plans.linkage.kinematics.structure import Mechanism
from plans.linkage.kit import LinkageKit
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import FRAME
from scales.wording import refuse

_SAMPLES = 1440
_SHALLOW = 0.3  # the sine between two guides
_SIDES = {"left": -1 + 0j, "right": 1 + 0j, "top": 1j, "bottom": -1j}
Height = Callable[[Layout], Real]


@dataclass(frozen=True)
class Travel:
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
        if self.way != "arc":
            return self.sense * self.direction
        return self.sense * 1j * unit(layout.board.vector(self.centre, self.point))


class Cycle:
    """A mechanism in its assembly, with its zero position."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.task = mechanism, mechanism.task
        self.sense = self.task.drive.sense
        self.branches = choose_branches(mechanism)
        start = self.task.assembly.at
        self._angles = start + self.sense * np.arange(_SAMPLES) * 360 / _SAMPLES
        self._turn = exact(mechanism, self.branches, self._angles)
        self._works = assembled(self._turn)
        # Two lines that swap sides were parallel on the way, with their crossing at infinity.
        swapping = any(np.ptp(np.sign(opening)) for opening in self._turn.openings)
        self.turns_fully = bool(self._works.all()) and not swapping
        self._found: dict[tuple[str, str], float] = {}
        zero = self.task.zero
        self.zero = self.extreme(mechanism.output, zero) if isinstance(zero, str) else zero

    def crank_angle(self, phi: Real) -> Real:
        return (self.zero + self.sense * phi) % 360

    def phi_at(self, crank_angle: float) -> float:
        return round(self.sense * (crank_angle - self.zero), 7) % 360

    def layout(self, kit: LinkageKit, mu: float, phi: Real) -> Layout:
        return lay_out(self.mechanism, self.branches, kit, mu, self.crank_angle(phi))

    def height(self, point: str, side: str) -> Height:
        """The measure of a point's place that is greatest at the extreme `side`."""
        if side in _SIDES:
            return lambda layout: dot(layout.points[point], _SIDES[side])
        return lambda layout: (
            abs(layout.board.vector(self.mechanism.pivot, point)) * (1 if side == "far" else -1)
        )

    def extreme(self, point: str, side: str, place: str = "cycle.zero") -> float:
        """The crank's direction at a point's extreme."""
        if (point, side) in self._found:
            return self._found[point, side]
        heights = self._sampled(self.height(point, side))
        if np.nanmax(heights) - np.nanmin(heights) < 1e-9 * self.mechanism.crank_length:
            raise refuse("assembly.no_extreme", place, point=point, side=side)
        return self._found.setdefault((point, side), self._summit(self.height(point, side)))

    def _sampled(self, height: Height) -> Real:
        return np.where(self._works, height(self._turn), np.nan)

    def _summit(self, height: Height) -> float:
        """Where a height is greatest: the best sample, then the root of the slope beside it.

        Of equal summits, the first that the crank meets after the assembly angle is taken.
        """
        heights = np.nan_to_num(self._sampled(height), nan=-np.inf)
        spread = np.ptp(heights[self._works])
        peaks = (
            (heights >= np.roll(heights, 1))
            & (heights >= np.roll(heights, -1))
            & (heights >= heights.max() - 1e-3 * spread)
        )
        found = [self._refined(height, float(angle)) for angle in self._angles[peaks][:4]]
        highest = max(value for _, value in found)
        return next(round(angle, 8) % 360 for angle, value in found if value >= highest - 1e-9 * spread)

    def _refined(self, height: Height, angle: float) -> tuple[float, float]:
        span, nudge, value = 360 / _SAMPLES, 1e-3, -np.inf
        for _ in range(2):
            angles = angle + np.linspace(-span, span, 65)
            before, heights, after = np.broadcast_to(
                height(exact(self.mechanism, self.branches, angles + np.array([[-nudge], [0], [nudge]]))),
                (3, 65),
            )
            slopes, value = after - before, float(np.nanmax(heights))
            falling = np.flatnonzero((slopes[:-1] >= 0) & (slopes[1:] < 0))
            if not len(falling):  # the summit is where the links' reach ends
                return float(angles[np.nanargmax(heights)]), value
            k = falling[len(falling) // 2]
            angle, span = float(angles[k] + span / 32 * slopes[k] / (slopes[k] - slopes[k + 1])), span / 32
        return angle, value

    @cached_property
    def travel(self) -> Travel:
        """The output's displacement, positive along the first stroke."""
        point = self.mechanism.output
        travel = self._way_of(point)
        places = np.broadcast_to(
            travel.place(self.layout(LinkageKit(), 1.0, np.array([0, 0.05, 1, 10, 45, 90]))), 6
        )
        moved = [step for step in places[1:] - places[0] if abs(step) > 1e-11 * self.mechanism.crank_length]
        return Travel(point, travel.way, travel.direction, travel.centre, -1 if moved and moved[0] < 0 else 1)

    def _way_of(self, point: str) -> Travel:
        mechanism = self.mechanism
        path = np.broadcast_to(self._turn.points[point], _SAMPLES)[self._works]
        for link in mechanism.carriers(point):
            if guide := mechanism.fixed_guide(link):
                return Travel(point, "guide", guide.direction)
        for link in mechanism.carriers(point):
            for centre in mechanism.links[link].points.keys() & mechanism.links[FRAME].points.keys():
                swing = np.unwrap(np.angle(path - self._turn.points[centre]))
                if link != mechanism.crank and np.ptp(swing) < 1.9 * np.pi:
                    return Travel(point, "arc", complex(np.exp(0.5j * (swing.min() + swing.max()))), centre)
        return Travel(point, "extent", 1 + 0j if np.ptp(path.real) >= np.ptp(path.imag) * (1 - 1e-6) else 1j)

    @cached_property
    def extremes(self) -> tuple[float, float]:
        """φ at the two ends of the output's stroke; the zero position comes first if it is one of them."""
        if isinstance(self.task.zero, str):
            return 0.0, self.phi_at(self.extreme(self.mechanism.output, EXTREMES[self.task.zero]))
        low, high = self._ends
        return min(low, high), max(low, high)

    @cached_property
    def _ends(self) -> tuple[float, float]:
        place = self.travel.place
        return self.phi_at(self._summit(lambda layout: -place(layout))), self.phi_at(self._summit(place))

    @cached_property
    def stroke(self) -> float:
        """The whole range of the output's displacement, in metres."""
        return float(np.ptp(self.travel.place(self.layout(LinkageKit(), 1.0, np.array(self._ends)))))

    @property
    def working_angle(self) -> float:
        return self.extremes[1] - self.extremes[0]

    def in_sight(self, layout: Layout) -> Real:
        """Where a layout assembles, leaving out crossings that run off as two guides turn parallel."""
        near = (
            abs(opening) > _SHALLOW
            for opening in layout.openings
            if np.ndim(opening) and not self.turns_fully
        )
        return reduce(np.logical_and, near, assembled(layout))
