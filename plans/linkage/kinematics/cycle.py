"""The cycle: where the extremes and the zero position lie, and how the output's travel is measured."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from graphic.board.geometry import Flags, Real, Reals, dot, many
from plans.linkage.kinematics.assembly import assembled, choose_branches, exact
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.positions import Layout, UnassembledError, lay_out
from plans.linkage.kinematics.stroke import Displacement, Measure, Stroke
from plans.linkage.kit import LinkageKit
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import FRAME
from scales.wording import refuse

_SAMPLES = 1440
_SHALLOW = 0.3  # the sine between two guides
_FIRST_STEPS = np.array([np.inf, 7200, 360, 36, 8, 4])  # a period over these: zero, and ever farther from it
_SIDES = {"left": -1 + 0j, "right": 1 + 0j, "top": 1j, "bottom": -1j}


class Cycle:
    """A mechanism in its assembly, followed over a period: its zero position, extremes and stroke.

    `branches` is for `reassembled`; without it, layouts are drawn in the task's own assembly.
    """

    def __init__(self, mechanism: Mechanism, branches: tuple[int, ...] | None = None) -> None:
        self.mechanism, self.task = mechanism, mechanism.task
        self.span = mechanism.input.span
        self._own_branches = choose_branches(mechanism)
        self.branches = branches or self._own_branches  # those that layouts are drawn in
        self._reassembled: dict[int, Cycle] = {}
        start = self.task.assembly.at
        self._coordinates = start + self.task.drive.sense * self.span.divided(_SAMPLES)
        self._sweep = exact(mechanism, self._own_branches, many(self._coordinates))
        self._works = assembled(self._sweep)
        # Two lines that swap sides were parallel on the way, with their crossing at infinity.
        swapping = any(np.ptp(np.sign(opening)) for opening in self._sweep.openings)
        self.turns_fully = bool(self._works.all()) and not swapping
        self._found: dict[tuple[str, str], float] = {}
        zero = self.task.zero
        self.zero = self.extreme(mechanism.output, zero) if isinstance(zero, str) else zero

    def reassembled(self, index: int) -> "Cycle":
        """The same mechanism with the group at this index drawn in its next assembly, as by mistake.

        The zero position and the extremes stay those of the task's own assembly.
        """
        if index not in self._reassembled:
            ways, branches = self.mechanism.groups[index].assemblies, list(self.branches)
            branches[index] = ways[(ways.index(branches[index]) + 1) % len(ways)]
            self._reassembled[index] = Cycle(self.mechanism, tuple(branches))
        return self._reassembled[index]

    def coordinate(self, phi: Real) -> Real:
        """Where the input link is after the travel `phi` from the zero position: a crank's direction."""
        return self.mechanism.input.coordinate(self.zero, phi)

    def phi_at(self, coordinate: float) -> float:
        """The input's travel from the zero position to a coordinate."""
        return self.mechanism.input.phi_at(self.zero, coordinate)

    def _exact(self, phi: Real) -> Layout:
        return exact(self.mechanism, self._own_branches, self.coordinate(phi))

    def layout(self, kit: LinkageKit, mu: float, phi: Real) -> Layout:
        """The position plan after the travel `phi` from the zero position."""
        return lay_out(self.mechanism, self.branches, kit, mu, self.coordinate(phi))

    def height(self, point: str, side: str) -> Measure:
        """The measure of a point's place that is greatest at the extreme `side`."""
        if side in _SIDES:
            return lambda layout: dot(layout.points[point], _SIDES[side])
        return lambda layout: (
            abs(layout.board.vector(self.mechanism.input.origin, point)) * (1 if side == "far" else -1)
        )

    def extreme(self, point: str, side: str, place: str = "cycle.zero") -> float:
        """The input's coordinate at a point's extreme."""
        if (point, side) in self._found:
            return self._found[point, side]
        heights = self._sampled(self.height(point, side))
        if np.nanmax(heights) - np.nanmin(heights) < 1e-9 * self.mechanism.input.length:
            raise refuse("assembly.no_extreme", place, point=point, side=side)
        return self._found.setdefault((point, side), self._summit(self.height(point, side)))

    def _sampled(self, height: Measure) -> Reals:
        return np.where(self._works, height(self._sweep), np.nan)

    def _summit(self, height: Measure) -> float:
        """Where a height is greatest: the best sample, then the root of the slope beside it.

        Of equal summits, the first that the input meets after the assembly position is taken.
        """
        heights = np.nan_to_num(self._sampled(height), nan=-np.inf)
        spread = np.ptp(heights[self._works])
        peaks = (
            (heights >= np.roll(heights, 1))
            & (heights >= np.roll(heights, -1))
            & (heights >= heights.max() - 1e-3 * spread)
        )
        found = [self._refined(height, float(at)) for at in self._coordinates[peaks][:4]]
        highest = max(value for _, value in found)
        return next(
            round(at, 8) % self.span.period for at, value in found if value >= highest - 1e-9 * spread
        )

    def _refined(self, height: Measure, at: float) -> tuple[float, float]:
        reach, nudge, value = self.span.period / _SAMPLES, 1e-3, -np.inf
        for _ in range(2):
            around = at + np.linspace(-reach, reach, 65)
            before, heights, after = np.broadcast_to(
                height(
                    exact(
                        self.mechanism, self._own_branches, many(around + np.array([[-nudge], [0], [nudge]]))
                    )
                ),
                (3, 65),
            )
            slopes, value = after - before, float(np.nanmax(heights))
            falling = np.flatnonzero((slopes[:-1] >= 0) & (slopes[1:] < 0))
            if not len(falling):  # the summit is where the links' reach ends
                return float(around[np.nanargmax(heights)]), value
            k = falling[len(falling) // 2]
            at, reach = float(around[k] + reach / 32 * slopes[k] / (slopes[k] - slopes[k + 1])), reach / 32
        return at, value

    @cached_property
    def displacement(self) -> Displacement:
        """How the output's displacement is measured; it is positive along the first stroke."""
        point = self.mechanism.output
        displacement = self._way_of(point)
        places = np.broadcast_to(displacement.place(self._exact(many(self.span.period / _FIRST_STEPS))), 6)
        moved = [step for step in places[1:] - places[0] if abs(step) > 1e-11 * self.mechanism.input.length]
        return replace(displacement, sense=-1 if moved and moved[0] < 0 else 1)

    def _way_of(self, point: str) -> Displacement:
        mechanism = self.mechanism
        path = np.broadcast_to(self._sweep.points[point], _SAMPLES)[self._works]
        for link in mechanism.carriers(point):
            if guide := mechanism.fixed_guide(link):
                return Displacement(point, "guide", guide.direction)
        for link in mechanism.carriers(point):
            for centre in mechanism.links[link].points.keys() & mechanism.links[FRAME].points.keys():
                swing = np.unwrap(np.angle(path - self._sweep.points[centre]))
                if link != mechanism.input.link and np.ptp(swing) < 1.9 * np.pi:
                    return Displacement(
                        point, "arc", complex(np.exp(0.5j * (swing.min() + swing.max()))), centre
                    )
        return Displacement(
            point, "extent", 1 + 0j if np.ptp(path.real) >= np.ptp(path.imag) * (1 - 1e-6) else 1j
        )

    @cached_property
    def extremes(self) -> tuple[float, float]:
        """φ at the two ends of the output's stroke; the zero position comes first if it is one of them."""
        if isinstance(self.task.zero, str):
            return 0.0, self.phi_at(self.extreme(self.mechanism.output, EXTREMES[self.task.zero]))
        low, high = self._ends
        return min(low, high), max(low, high)

    @cached_property
    def _ends(self) -> tuple[float, float]:
        place = self.displacement.place
        return self.phi_at(self._summit(lambda layout: -place(layout))), self.phi_at(self._summit(place))

    @cached_property
    def stroke(self) -> float:
        """The whole range of the output's displacement, in metres; NaN if the links do not reach its ends."""
        try:
            return float(Stroke(self._exact, self.displacement.place, self._ends).mm)
        except UnassembledError:
            return math.nan

    def drawn_stroke(self, draw: Callable[[float], Layout]) -> Stroke:
        """The output's stroke between its extreme positions, each of them as `draw` constructs it."""
        return Stroke(draw, self.displacement.place, self.extremes)

    @property
    def working_angle(self) -> float:
        """The input's travel from the first extreme position to the second."""
        return self.extremes[1] - self.extremes[0]

    def in_sight(self, layout: Layout) -> Flags:
        """Where a layout assembles, leaving out crossings that run off as two guides turn parallel."""
        near = (
            abs(opening) > _SHALLOW
            for opening in layout.openings
            if np.ndim(opening) and not self.turns_fully
        )
        return reduce(np.logical_and, near, assembled(layout))
