"""Which assembly each group is in as the input moves on, and the change points where that changes.

At a change point a group's links fall into one line, and its two assemblies meet. Moving links pass it
smoothly, which takes them from one side of that line to the other: a parallelogram stays a parallelogram.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, cast

import numpy as np
from numpy.polynomial import Polynomial

from graphic.board.geometry import Flags, Real, Reals, many
from plans.linkage.kinematics.assembly import assembled
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kinematics.positions import Layout, lay_out
from plans.linkage.kinematics.trails import FollowedGroup, Trails
from plans.linkage.kit import LinkageKit

_SAMPLES = 1440  # in one period of the input; the distances below are in steps of that sampling
_ASTRIDE = 0.08  # from a change point to the places where it is judged
_SAME = 4e-5  # within this, a position is the change point itself
_NUDGE = 4e-3  # past a change point, where its links can be placed by their loci again
_LOW = 0.1  # a group's margin under which a change point is looked for
_MEETING = (-1e-12, 1e-9)  # the least squared margins that count as zero
_NEARLY = 0.02  # the margin under which a group misses a change point by a hair
_MOST_POINTS, _MOST_LAPS = 16, 16


class ChangePoint(NamedTuple):
    """A group, and the input's coordinate at which its assemblies meet."""

    group: AnyGroup
    coordinate: float


class Course:
    """The smooth motion that starts from the assemblies `branches` at the task's assembly position.

    Coordinates here run on past a period, since the links may be back in place only after several `laps`.
    """

    def __init__(self, mechanism: Mechanism, branches: Sequence[int]) -> None:
        self.mechanism, self.branches = mechanism, branches
        self._start, span = mechanism.task.assembly.at, mechanism.input.span
        self._period = mechanism.input.lap(np.array([span.start, span.end]) - self._start)
        self._step = self._period / _SAMPLES
        self.laps = 1
        self._trails = Trails(mechanism)
        followed = [k for k, group in enumerate(mechanism.groups) if isinstance(group, FollowedGroup)]
        self._ready = min([*followed, len(branches)])  # the groups that can be drawn so far
        self.change_points: list[ChangePoint] = []
        self.near_misses: list[ChangePoint] = []  # where a group all but meets one, and turns back
        self._repeats: list[float] = []  # for each change point, the travel after which it comes again
        self._crossovers: dict[int, tuple[Reals, float]] = {}  # by group: where from the start, and how often
        self._end: float | None = None  # of the reach, for an input that cannot go round
        if not span.periodic:  # a stated travel may hold no change point
            for index in followed:
                self._trace(index, followed)
            self.laps = 1
            return
        sweep = self._exact(self._samples())
        for index in range(len(mechanism.groups)):
            if index in followed:
                self._trace(index, followed)
                sweep = self._exact(self._samples())
            self._follow(index, sweep)
            if index in self._crossovers:
                sweep = self._exact(self._samples())
        gaps = self._samples()[~np.broadcast_to(assembled(sweep), _SAMPLES * self.laps)]
        if self.laps > 1 and len(gaps):
            self._end, self.laps = min(float(gaps[0]), self._start + self._period), 1

    def layout(
        self, kit: LinkageKit, mu: float, coordinate: Real, branches: Sequence[int] | None = None
    ) -> Layout:
        """The position plan at a coordinate. `branches` are other assemblies to start from."""
        branches = self._trails.counted(list(branches or self.branches)[: self._ready])
        if self.change_points or self._end is not None:
            coordinate = self._reached(coordinate)
            nudged = coordinate + _NUDGE * self._step * self.is_change_point(coordinate)
            coordinate = many(nudged) if np.ndim(nudged) else float(nudged)
            for index, (places, repeat) in self._crossovers.items():
                passed = np.searchsorted(places, (coordinate - self._start) % repeat)
                branches[index] *= cast(int, 1 - 2 * (passed % 2)) if np.ndim(passed) else (-1) ** int(passed)
        expected, coordinate = (
            self._trails.expected(coordinate),
            self.mechanism.input.coordinate(coordinate, 0),
        )
        return lay_out(self.mechanism, branches, kit, mu, coordinate, expected)

    def is_change_point(self, coordinate: Real) -> Flags:
        """Whether any group has a change point at this coordinate."""
        found = np.zeros(np.shape(coordinate), bool)
        for number in range(len(self.change_points)):
            found |= self._is_at(number, coordinate)
        return found

    def change_point_at(self, coordinate: float) -> ChangePoint | None:
        """The change point that lies at this coordinate."""
        return next((p for k, p in enumerate(self.change_points) if self._is_at(k, coordinate)), None)

    def _is_at(self, number: int, coordinate: Real) -> bool:
        past, repeat = (
            self._reached(coordinate) - self.change_points[number].coordinate,
            self._repeats[number],
        )
        return abs((past + repeat / 2) % repeat - repeat / 2) < _SAME * self._step

    def _reached(self, coordinate: Real) -> Real:
        """The same place of the input, on the side of the start from which the links can get there."""
        return coordinate if self._end is None else self._end - (self._end - coordinate) % self._period

    def _samples(self) -> Reals:
        """They miss the round coordinates, where change points tend to lie."""
        return self._start + (np.arange(_SAMPLES * self.laps) + 1 / math.pi) * self._step

    def _exact(self, coordinates: Reals) -> Layout:
        return self.layout(LinkageKit(), 1.0, many(coordinates))

    def _trace(self, index: int, followed: Sequence[int]) -> None:
        """Find a group's trail. It can then be drawn, and so can the groups up to the next that needs one."""
        draw = partial(self.layout, LinkageKit(), 1.0)
        self.laps *= self._trails.follow(index, draw, self._period * self.laps, self.branches[index])
        self._ready = min([k for k in followed if k > index] or [len(self.branches)])

    def _follow(self, index: int, sweep: Layout) -> None:
        """Find a group's change points, given the smooth motion of the groups before it."""
        group, samples = self.mechanism.groups[index], self._samples()
        margins = np.broadcast_to(group.margin(sweep), len(samples))
        dips = (margins < _LOW) & (margins <= np.roll(margins, 1)) & (margins < np.roll(margins, -1))
        dips &= np.roll(margins, 1) + np.roll(margins, -1) > 2.000001 * margins
        found, crossovers, repeat = [], [], self._period * self.laps
        for sample in samples[dips][:_MOST_POINTS]:
            at, least = self._lowest(group, float(sample))
            if _MEETING[0] < least < _MEETING[1] and self._passes(group, at):
                found.append(ChangePoint(group, at))
                if len(group.assemblies) == 2 and self._crosses_over(group, at):
                    crossovers.append((at - self._start) % repeat)
            elif len(group.assemblies) > 1 and abs(least) < _NEARLY**2:
                self.near_misses.append(ChangePoint(group, at))
        self.change_points += found
        self._repeats += [repeat] * len(found)
        if len(crossovers) % 2 and self.laps < _MOST_LAPS:  # it comes back in its other assembly
            crossovers += [place + repeat for place in crossovers]
            self.laps *= 2
        if crossovers:
            self._crossovers[index] = np.sort(crossovers), self._period * self.laps

    def _lowest(self, group: AnyGroup, at: float) -> tuple[float, float]:
        """Where the margin is least, and its square there. The square is smooth, so a cubic fits it."""
        for reach in (self._step, self._step / 16):
            around = at + np.linspace(-reach, reach, 33)
            at = float(around[np.argmin(np.nan_to_num(group.margin(self._exact(around))))])
        astride = np.array([-2.0, -1, 1, 2])
        squares = np.square(group.margin(self._exact(at + astride * _ASTRIDE * self._step)))
        if not np.isfinite(squares).all():
            return at, -math.inf
        cubic = Polynomial(np.linalg.solve(np.vander(astride, increasing=True), squares))
        shift = min((complex(root).real for root in cubic.deriv().roots()), key=abs, default=0.0)
        shift = shift if abs(shift) < 1 else 0.0
        return round(at + shift * _ASTRIDE * self._step, 6), float(cubic(shift))

    def _passes(self, group: AnyGroup, at: float) -> bool:
        """Whether the group's pin stays in sight. Where two guides turn parallel it may run off instead."""
        if len(group.assemblies) > 1:
            return True
        pins = np.asarray(self._exact(at + np.array([-1, 1, -8, 8]) * self._step).points[group.pin])
        pins = np.broadcast_to(pins, 4)
        return bool(abs(pins[0] - pins[1]) <= abs(pins[2] - pins[3]) + 1e-9)

    def _crosses_over(self, group: AnyGroup, at: float) -> bool:
        """Whether the margin grows as an odd power of the travel. If even, the assemblies only touch."""
        margins = np.asarray(group.margin(self._exact(at + np.array([-1, 1, -2, 2]) * self._step)))
        growth = margins[2:].sum() / margins[:2].sum()
        return bool(np.isfinite(growth) and round(math.log2(growth)) % 2)
