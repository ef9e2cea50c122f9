"""Plane geometry on complex numbers.

Every function takes single numbers or numpy arrays of them, so one construction runs for one hand
or for a thousand. Where two loci do not meet, their crossing is NaN.
"""

import math
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar, cast, overload

import numpy as np
from numpy.typing import NDArray

# A construction is written, and type-checked, for one hand at one position. To run it for many at once,
# an array takes the place of each number: `many` lets an array in, and `np.asarray` takes one out.
Point: TypeAlias = complex
Real: TypeAlias = float
Stretch: TypeAlias = tuple[complex, complex]  # a straight line on a figure, by its ends
# What is an array whoever draws it.
Points: TypeAlias = NDArray[np.complex128]
Reals: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
_Value = TypeVar("_Value", float, complex)

PARALLEL = 1e-6  # lines with a smaller sine between them do not cross
_TOUCHING = 1e-12  # rounding noise by which touching loci may miss each other, as a share of radius²


def many(values: NDArray[np.floating[Any]]) -> Real:
    """An array of numbers, to be worked on as one number is."""
    return cast(Real, values)


@overload
def where(condition: bool, yes: _Value, no: _Value) -> _Value: ...
@overload
def where(condition: Flags, yes: Reals | float, no: Reals | float) -> Reals: ...
def where(condition: bool | Flags, yes: complex | Reals, no: complex | Reals) -> complex | Reals:
    """`yes if condition else no`, decided for each hand apart when there are many."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, yes, no)
    return yes if condition else no


def dot(a: Point, b: Point) -> Real:
    """The scalar product of two vectors."""
    return a.real * b.real + a.imag * b.imag


def cross(a: Point, b: Point) -> Real:
    """The cross product of two vectors: positive when b points to the left of a."""
    return a.real * b.imag - a.imag * b.real


def sign(value: Real) -> Real:
    """−1 for a negative value, and otherwise +1, so never zero."""
    return where(value < 0, -1.0, 1.0)


@overload
def divide(top: _Value, bottom: Real) -> _Value: ...
@overload
def divide(top: Reals, bottom: Reals | Real) -> Reals: ...
@overload
def divide(top: Real, bottom: Reals) -> Reals: ...
def divide(top: complex | Reals, bottom: Real | Reals) -> complex | NDArray[np.inexact[Any]]:
    """A quotient that is NaN where the divisor is zero."""
    if isinstance(bottom, np.ndarray) or isinstance(top, np.ndarray):
        with np.errstate(invalid="ignore"):
            return top / np.where(bottom == 0, math.nan, bottom)
    return top / (bottom or math.nan)


def unit(z: Point) -> Point:
    """The direction of z; +x for a zero vector."""
    size = abs(z)
    return where(size == 0, 1 + 0j, z * divide(1.0, size))


def rightward(direction: complex) -> complex:
    """Of a line's two directions, the one to the right; for an upright line, the upward one."""
    return direction * (1 if (direction.real, direction.imag) > (0, 0) else -1)


def stretches(points: Points) -> list[list[complex]]:
    """A line with gaps (NaN points) as its unbroken pieces. A lone point is left out."""
    pieces = np.split(points, np.flatnonzero(~np.isfinite(points)))
    return [run for piece in pieces if len(run := piece[np.isfinite(piece)].tolist()) > 1]


def heading(degrees: Real) -> Point:
    """The unit vector at this angle, anticlockwise from +x."""
    if isinstance(degrees, np.ndarray):
        return np.exp(1j * np.radians(degrees))
    quarters, rest = divmod(degrees, 90)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * complex(
        math.cos(math.radians(rest)), math.sin(math.radians(rest))
    )


def leg(hypotenuse: Real, other: Real) -> Real:
    """The second leg of a right triangle; NaN if there is no such triangle."""
    square = hypotenuse * hypotenuse - other * other
    root: Real = where(square < -_TOUCHING * hypotenuse * hypotenuse, math.nan, abs(square)) ** 0.5
    return root


@dataclass(frozen=True, slots=True)
class Line:
    """An endless straight line."""

    through: Point
    direction: Point  # of unit length
    note: str = ""  # why it is drawn: ⊥AB

    def foot(self, point: Point) -> Point:
        """The foot of the perpendicular from a point to this line."""
        return self.through + self.direction * dot(point - self.through, self.direction)


@dataclass(frozen=True, slots=True)
class Circle:
    """A circle as a locus: where a point can be if its distance from the centre is known."""

    centre: Point
    radius: Real


Locus: TypeAlias = Line | Circle


def crossing(first: Locus, second: Locus, branch: int = 1) -> Point:
    """Where two loci meet.

    Of two points, branch +1 is the one farther along the line, or, for two circles, the one to the
    left of the way from the first centre to the second. Neither changes as the loci move.
    """
    if isinstance(first, Line):
        if isinstance(second, Circle):
            return crossing(second, first, branch)
        sine = cross(first.direction, second.direction)
        sine = where(abs(sine) < PARALLEL, math.nan, sine)
        return first.through + first.direction * (
            cross(second.through - first.through, second.direction) / sine
        )
    if isinstance(second, Line):
        to_centre = first.centre - second.through
        half_chord = leg(first.radius, cross(second.direction, to_centre))
        return second.through + second.direction * (dot(second.direction, to_centre) + branch * half_chord)
    between = second.centre - first.centre
    along = divide(first.radius**2 - second.radius**2 + abs(between) ** 2, 2 * abs(between))
    return first.centre + unit(between) * (along + 1j * branch * leg(first.radius, along))
