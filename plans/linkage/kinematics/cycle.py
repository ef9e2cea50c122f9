"""The cycle: where the extremes and the zero position lie, and how the output's travel is measured."""

import math
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from graphic.board.geometry import Flags, Real, Reals, dot, many
from plans.linkage.kinematics.assembly import assembled, choose_branches
from plans.linkage.kinematics.course import ChangePoint, Course
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.positions import Layout, UnassembledError
from plans.linkage.kinematics.stations import Stations, numbered, within
from plans.linkage.kinematics.stroke import Displacement, Measure, Stroke
from plans.linkage.kinematics.travel import refuse_unfit_travel
from plans.linkage.kit import LinkageKit
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import FRAME
from scales.wording import refuse

_SAMPLES = 1440
_REPEATS = (8, 6, 5, 4, 3, 2)  # how many times a motion may come round in one period of the links
_CLEAR = 0.3  # of the best margin: with less, a position is too near the end of the reach for a diagram
_SHALLOW = 0.3  # the sine between two guides
_FIRST_STEPS = np.array([np.inf, 7200, 360, 36, 8, 4])  # a period over these: zero, and ever farther from it
_SIDES = {"left": -1 + 0j, "right": 1 + 0j, "top": 1j, "bottom": -1j}


class Cycle:
    """A mechanism in its assembly, followed over a period: its zero position, extremes and stroke."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.task = mechanism, mechanism.task
        self.span = mechanism.input.span
        self.course = Course(mechanism, choose_branches(mechanism))
        self.branches = tuple(self.course.branches)  # those that layouts start from
        self.period = (
            self.span.period * self.course.laps
        )  # the travel after which the links are back in place
        self._sense = self.span.sense
        start = self.task.assembly.at if self.span.periodic else self.span.start
        self._coordinates = start + self._sense * self.span.divided(_SAMPLES, self.course.laps)
        if not self.span.periodic:
            refuse_unfit_travel(self.course, self._coordinates)
        self._sweep = self.course.layout(LinkageKit(), 1.0, many(self._coordinates))
        self._works = assembled(self._sweep)
        self.turns_fully = self.span.periodic and bool(self._works.all()) and not self._runs_off()
        self.covers_span = self.turns_fully or not self.span.periodic  # the links reach every position
        self.onward = self._sense * self.task.drive.sense  # −1 if the input runs back through its positions
        self._found: dict[tuple[str, str], float] = {}
        zero = self.task.zero
        self.zero = self.extreme(mechanism.output, zero) if isinstance(zero, str) else self._nearest(zero)

    def _runs_off(self) -> bool:
        """Two lines that swap sides were parallel on the way: they crossed at infinity, or were one line."""
        sides = (np.atleast_1d(opening) > 0 for opening in self._sweep.openings)
        swaps = sum(int(np.sum(side != np.roll(side, 1))) for side in sides)
        return swaps > sum(len(point.group.assemblies) == 1 for point in self.course.change_points)

    def _nearest(self, coordinate: float) -> float:
        """Where a place of the input has an assembly for each lap: the one that is nearest to the task's."""
        if self.course.laps == 1:
            return coordinate
        start = self.task.assembly.at
        ahead = (coordinate - start) % self.span.period
        if any((point.coordinate - start) % self.period < ahead for point in self.course.change_points):
            return start + ahead - self.span.period
        return start + ahead

    def reassembled(self, index: int, onward: int = 1) -> "Cycle":
        """The same mechanism with the group at this index drawn so many assemblies `onward`, as by mistake.

        The zero position and the extremes stay those of the task's own assembly.
        """
        ways, branches, other = self.mechanism.groups[index].assemblies, list(self.branches), copy(self)
        branches[index] = ways[(ways.index(branches[index]) + onward) % len(ways)]
        other.branches = tuple(branches)
        return other

    def coordinate(self, phi: Real) -> Real:
        """Where the input link is after the travel `phi` from the zero position: a crank's direction."""
        return self.mechanism.input.coordinate(self.zero, phi)

    def phi_at(self, coordinate: float) -> float:
        """The input's travel from the zero position to a coordinate."""
        return self.mechanism.input.phi_at(self.zero, coordinate)

    def travel_to(self, coordinate: float, period: float) -> float:
        """The travel from the zero position to an `extreme` of a motion that repeats after `period`."""
        return self.span.wrapped(self.span.rounded(self._sense * (coordinate - self.zero), 7), period)

    def _exact(self, phi: Real) -> Layout:
        return self.course.layout(LinkageKit(), 1.0, self.zero + self._sense * phi)

    def layout(self, kit: LinkageKit, mu: float, phi: Real) -> Layout:
        """The position plan after the travel `phi` from the zero position."""
        return self.course.layout(kit, mu, self.zero + self._sense * phi, self.branches)

    def is_change_point(self, phi: Real) -> Flags:
        """Where a travel ends at a change point, so that there are no plans."""
        return self.course.is_change_point(self.zero + self._sense * phi)

    def change_point_at(self, phi: float) -> ChangePoint | None:
        """The change point that a travel ends at."""
        return self.course.change_point_at(self.zero + self._sense * phi)

    def period_of(self, measure: Measure) -> float:
        """The least travel after which a measure of the links' places repeats itself."""
        if not self.span.periodic:
            return 2 * self.period  # there and back
        values = np.broadcast_to(measure(self._sweep), len(self._coordinates))
        noise = 1e-4 * np.ptp(values)  # NaN for an input that cannot go round
        for count in _REPEATS:
            if np.all(abs(np.roll(values, len(values) // count) - values) < noise):
                return self.period / count
        return self.period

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
        """Where a height is greatest. Of equal summits, the first after the assembly position is taken."""
        return self._summits(height)[0]

    def _summits(self, height: Measure) -> list[float]:
        """Wherever a height is greatest: the best samples, then the root of the slope beside each."""
        heights = np.nan_to_num(self._sampled(height), nan=-np.inf)
        spread = np.ptp(heights[self._works])
        beside = np.pad(heights, 1, "wrap" if self.span.periodic else "edge")
        peaks = (
            (heights >= beside[:-2]) & (heights >= beside[2:]) & (heights >= heights.max() - 1e-3 * spread)
        )
        found = [self._refined(height, float(at)) for at in self._coordinates[peaks][: _REPEATS[0]]]
        highest = max(value for _, value in found)
        summits = [at for at, value in found if value >= highest - 1e-9 * spread]
        return [round(at, 8) % self.period for at in summits] if self.span.periodic else summits

    def _refined(self, height: Measure, at: float) -> tuple[float, float]:
        reach, nudge, value = self.span.period / _SAMPLES, 1e-3 * self.span.grain, -np.inf
        for _ in range(2):
            around = at + np.linspace(-reach, reach, 65)
            if not self.span.periodic:
                around = np.clip(around, self._coordinates.min(), self._coordinates.max())
            places = many(around + np.array([[-nudge], [0], [nudge]]))
            before, heights, after = np.broadcast_to(
                height(self.course.layout(LinkageKit(), 1.0, places)), (3, 65)
            )
            slopes, value = after - before, float(np.nanmax(heights))
            falling = np.flatnonzero((slopes[:-1] >= 0) & (slopes[1:] < 0))
            if not len(falling):  # the summit is where the links' reach ends
                return float(around[np.nanargmax(heights)]), value
            k = falling[len(falling) // 2]
            at, reach = (
                float(around[k] + (around[k + 1] - around[k]) * slopes[k] / (slopes[k] - slopes[k + 1])),
                reach / 32,
            )
        return at, value

    @cached_property
    def displacement(self) -> Displacement:
        """How the output's displacement is measured; it is positive along the first stroke."""
        point = self.mechanism.output
        displacement = self._way_of(point)
        first = self.stations.phis[0] if self.stations else 0.0
        steps = first + (self.stations.extent if self.stations else self.span.period) / _FIRST_STEPS
        places = np.broadcast_to(displacement.place(self._exact(many(steps))), 6)
        moved = [step for step in places[1:] - places[0] if abs(step) > 1e-11 * self.mechanism.input.length]
        return replace(displacement, sense=-1 if moved and moved[0] < 0 else 1)

    def _way_of(self, point: str) -> Displacement:
        mechanism = self.mechanism
        path = np.broadcast_to(self._sweep.points[point], len(self._works))[self._works]
        for link in mechanism.carriers(point):
            if guide := mechanism.fixed_guide(link):
                return Displacement(point, "guide", guide.direction)
        for link in mechanism.carriers(point):
            for centre in mechanism.links[link].points.keys() & mechanism.links[FRAME].points.keys():
                swing = np.unwrap(np.angle(path - self._sweep.points[centre]))
                if not (self.turns_fully and link == mechanism.input.link) and np.ptp(swing) < 1.9 * np.pi:
                    return Displacement(
                        point, "arc", complex(np.exp(0.5j * (swing.min() + swing.max()))), centre
                    )
        return Displacement(
            point, "extent", 1 + 0j if np.ptp(path.real) >= np.ptp(path.imag) * (1 - 1e-6) else 1j
        )

    @cached_property
    def output_period(self) -> float:
        """The travel after which the output's motion repeats: a period, a part of one, or several."""
        return self.period_of(self.displacement.place)

    @cached_property
    def extremes(self) -> tuple[float, float]:
        """φ at the two ends of the output's stroke; the zero position comes first if it is one of them."""
        if isinstance(self.task.zero, str):
            output, side = self.mechanism.output, EXTREMES[self.task.zero]
            return 0.0, self.travel_to(self.extreme(output, side), self.period_of(self.height(output, side)))
        low, high = self._ends
        return min(low, high), max(low, high)

    @cached_property
    def _arrivals(self) -> list[list[float]]:
        """The coordinates at which the output is at the low end of its stroke, and at the high end."""
        place = self.displacement.place
        return [self._summits(lambda layout: -place(layout)), self._summits(place)]

    @property
    def _ends(self) -> tuple[float, float]:
        low, high = (self.travel_to(arrivals[0], self.output_period) for arrivals in self._arrivals)
        return low, high

    @property
    def has_time_ratio(self) -> bool:
        """Whether the output makes one stroke and one return before it repeats, so that it has a K."""
        period = self.output_period
        return self.span.periodic and any(
            all(abs(math.remainder(at - arrivals[0], period)) < period / 100 for at in arrivals)
            for arrivals in self._arrivals
        )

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

    @cached_property
    def _clear_reach(self) -> tuple[float, float]:
        """The travels between which an input that cannot go round keeps clear of its dead positions."""
        least = reduce(np.minimum, (group.margin(self._sweep) for group in self.mechanism.groups))
        margins = np.where(self._works, np.nan_to_num(least), 0)
        clear = margins > _CLEAR * margins.max()
        inside = 0 if clear[0] else int(np.argmax(margins))  # at the assembly position, if that will do
        ahead, behind = (
            int(np.argmin(np.roll(clear[::way], -way * inside + (way < 0)))) - 1 for way in (1, -1)
        )
        phi, step = self._sense * (self._coordinates[inside] - self.zero), self.span.period / _SAMPLES
        return phi - behind * step, phi + ahead * step

    def stations_of(self, positions: int) -> Stations | None:
        """Those of a span with so many positions; None where the links hardly move at all."""
        span = replace(self.span, positions=positions)
        return numbered(span) if self.covers_span else within(span, *self._clear_reach)

    @cached_property
    def stations(self) -> Stations | None:
        """The positions that the diagrams are drawn through: all the numbered ones, or those within reach."""
        return self.stations_of(self.span.positions)

    def in_sight(self, layout: Layout) -> Flags:
        """Where a layout assembles, leaving out crossings that run off as two guides turn parallel."""
        near = (
            abs(opening) > _SHALLOW
            for opening in layout.openings
            if np.ndim(opening) and not self.covers_span
        )
        return reduce(np.logical_and, near, assembled(layout))
