"""A rigid template, moved about the board until it obeys three ties: the method of false positions.

With two ties it can still move, and each of its points traces a locus. The third tie picks a place on that
locus. `fit` finds that place near a rough one, and `other_fit` finds the rest. As with `crossing`, numbers
may be arrays, and a place that does not exist is NaN.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from graphic.board.geometry import Circle, Line, Point, Real, cross, crossing, divide, dot, unit, where

_MOST_MOVES = 30
_FITTED, _SAME = 1e-11, 1e-5  # of the template's size: a miss that counts as none, and places that are one
_SAMPLED, _SEARCHED = 16, 720  # directions of the template at which its misfit is worked out, and looked at
MOST_FITS = 6


class Place(NamedTuple):
    """Where a template lies: its origin is `at`, and its own x axis points along `axis`."""

    at: Point
    axis: Point

    def of(self, local: Point) -> Point:
        """Where one of the template's own points is."""
        return self.at + self.axis * local


class Hold(NamedTuple):
    """How a tie holds a template: at a point, along a direction, which it is `miss` too far along.

    `arm` is what a small turn of the template about its origin adds to the miss.
    """

    point: Point
    direction: Point
    arm: Real
    miss: Real


def _hold(place: Place, point: Point, direction: Point, miss: Real) -> Hold:
    return Hold(point, direction, cross(point - place.at, direction), miss)


class OnArc(NamedTuple):
    """A point of the template stays on a circle."""

    local: Point
    centre: Point
    radius: Real

    def hold(self, place: Place) -> Hold:
        """It holds along the radius."""
        reach = place.of(self.local) - self.centre
        return _hold(place, self.centre + reach, unit(reach), abs(reach) - self.radius)

    def origins(self, axis: Point) -> Circle:
        """The locus of the template's origin, if its axis keeps this direction."""
        return Circle(self.centre - axis * self.local, self.radius)


class OnLine(NamedTuple):
    """A point of the template stays on a line."""

    local: Point
    through: Point
    direction: Point

    def hold(self, place: Place) -> Hold:
        """It holds square to the line."""
        point = place.of(self.local)
        return _hold(place, point, 1j * self.direction, cross(self.direction, point - self.through))

    def origins(self, axis: Point) -> Line:
        """The locus of the template's origin, if its axis keeps this direction."""
        return Line(self.through - axis * self.local, self.direction)


class OverPoint(NamedTuple):
    """A line of the template, through `local` along its own `direction`, stays over a point."""

    local: Point
    direction: Point
    point: Point

    def hold(self, place: Place) -> Hold:
        """It holds square to the line."""
        along = place.axis * self.direction
        return _hold(place, self.point, 1j * along, cross(along, place.of(self.local) - self.point))

    def origins(self, axis: Point) -> Line:
        """The locus of the template's origin, if its axis keeps this direction."""
        return Line(self.point - axis * self.local, axis * self.direction)


class Aligned(NamedTuple):
    """The template's axis keeps a direction. A turn is counted as a miss at the radius `size`."""

    axis: Point
    size: Real

    def hold(self, place: Place) -> Hold:
        """It holds against turning alone."""
        return Hold(place.at, 0j, self.size, self.size * cross(self.axis, place.axis))


Tie: TypeAlias = OnArc | OnLine | OverPoint | Aligned


def free_motion(first: Hold, second: Hold) -> tuple[Point, Real]:
    """The motion that two holds leave a template: its origin's, and its turn, to a common factor."""
    shift = -1j * (first.direction * second.arm - second.direction * first.arm)
    return shift, cross(first.direction, second.direction)


def firmness(holds: Sequence[Hold]) -> Real:
    """A length with a sign. It is zero where the three holds' lines meet in one point, or are parallel."""
    return sum(holds[k].arm * cross(holds[k - 2].direction, holds[k - 1].direction) for k in range(3))


def _mending(holds: Sequence[Hold]) -> tuple[Point, Real, Real]:
    """Cramer's rule for the shift and the turn that take up three misses: both times the divisor, and it."""
    shift, turn, divisor = 0j, 0.0, 0.0
    for k, hold in enumerate(holds):
        own_shift, own_turn = free_motion(holds[k - 2], holds[k - 1])
        shift, turn = shift - hold.miss * own_shift, turn - hold.miss * own_turn
        divisor = divisor + hold.arm * own_turn
    return shift, turn, divisor


def kept(place: Place, condition: bool) -> Place:
    """The place where the condition holds, and NaN elsewhere."""
    nowhere = complex(math.nan, math.nan)
    return Place(where(condition, place.at, nowhere), where(condition, place.axis, nowhere))


def fit(ties: Sequence[Tie], rough: Place, size: Real) -> Place:
    """The place near a rough one where a template of about this size obeys all three ties."""
    place, holds = rough, [tie.hold(rough) for tie in ties]
    with np.errstate(invalid="ignore", over="ignore"):
        for _ in range(_MOST_MOVES):
            shift, turn, divisor = _mending(holds)
            shift, turn = divide(shift, divisor), divide(turn, divisor)
            place = Place(place.at + shift, unit(place.axis * (1 + 1j * turn)))
            holds = [tie.hold(place) for tie in ties]
            moving = abs(shift) / size + abs(turn) > 1e-8  # the next move would be the square of this
            if not (moving.any() if isinstance(moving, np.ndarray) else moving):
                break
        return kept(place, sum(abs(hold.miss) for hold in holds) < _FITTED * size)


def apart(first: Place, second: Place, size: Real) -> Real:
    """How far two places of a template are from each other, as a share of its size."""
    return abs(first.at - second.at) / size + abs(first.axis - second.axis)


def _misfit(loci: Sequence[Circle | Line], size: Real) -> Real:
    """Zero where three loci have a common point. Each is an equation, linear in z and in |z|² / size."""
    equations = [
        Hold(0j, -2 * locus.centre / size, 1.0, (abs(locus.centre) ** 2 - locus.radius**2) / size)
        if isinstance(locus, Circle)
        else Hold(0j, 1j * locus.direction, 0.0, -dot(1j * locus.direction, locus.through))
        for locus in loci
    ]
    point, square, divisor = _mending(equations)
    if any(isinstance(locus, Circle) for locus in loci):
        return abs(point) ** 2 / size - square * divisor
    return square


def _likely_axes(ties: Sequence[Tie], size: Real, shape: tuple[int, ...]) -> Point:
    """On a first axis, the directions of the template at which the three loci of its origin nearly meet."""
    for tie in ties:
        if isinstance(tie, Aligned):
            return cast(Point, np.broadcast_to(tie.axis, (1, *shape)))
    axes = cast(Point, np.exp(2j * np.pi * np.arange(_SAMPLED) / _SAMPLED).reshape(-1, *[1] * len(shape)))
    misfits = _misfit([tie.origins(axes) for tie in ties if not isinstance(tie, Aligned)], size)
    # The misfit has only a few harmonics, so the samples give it all round.
    harmonics = np.fft.rfft(np.broadcast_to(misfits, (_SAMPLED, *shape)), axis=0)
    sizes = abs(np.fft.irfft(harmonics, _SEARCHED, axis=0))
    dips = (sizes <= np.roll(sizes, 1, axis=0)) & (sizes <= np.roll(sizes, -1, axis=0))
    lowest = np.argpartition(np.where(dips, sizes, np.inf), MOST_FITS + 2, axis=0)[: MOST_FITS + 2]
    return cast(Point, np.exp(2j * np.pi * lowest / _SEARCHED))


def _rough_places(ties: Sequence[Tie], size: Real, shape: tuple[int, ...]) -> Iterator[Place]:
    axes = _likely_axes(ties, size, shape)
    for loci in combinations([tie.origins(axes) for tie in ties if not isinstance(tie, Aligned)], 2):
        for branch in (1, -1):
            yield Place(crossing(loci[0], loci[1], branch) + 0 * axes, axes)


def other_fit(ties: Sequence[Tie], number: int, size: Real, known: Place | None = None) -> Place:
    """Of all the places that obey the ties, the one with this number, counted from 0 by the axis's angle.

    A `known` place is left out, and the angles are counted from its axis.
    """
    shape = np.broadcast_shapes(*(np.shape(number) for tie in ties for number in tie))
    with np.errstate(invalid="ignore"):
        ats, axes = (np.concatenate(part) for part in zip(*_rough_places(ties, size, shape)))
        every = fit(ties, Place(cast(Point, ats), cast(Point, axes)), size)
        for tie in ties:
            every = kept(every, dot(tie.axis, every.axis) > 0) if isinstance(tie, Aligned) else every
        angles = np.angle(every.axis * np.conj(known.axis if known else cmath.rect(1, -0.1))) % math.tau
        order = np.nan_to_num(angles + _SAME * dot(every.at, 1 + 0.3j) / size, nan=np.inf)
        for _ in range(number + 1):
            order = np.where(apart(every, known, size) < _SAME, np.inf, order) if known else order
            first = np.argmin(order, axis=0)[None]
            at, axis, rank = (np.take_along_axis(np.asarray(part), first, 0)[0] for part in (*every, order))
            known = kept(Place(at, axis), rank < np.inf)
    assert known
    return known if shape else Place(complex(known.at), complex(known.axis))
