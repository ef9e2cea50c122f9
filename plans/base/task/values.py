"""A number with its dimension, and arithmetic that converts each unit exactly once.

A name in kN stands for so many newtons. But an author may convert it by hand, as in "1000 * P_kN". So a value
is worked out both ways, converted and as written, and a factor that does the unit's work picks the second.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from scales.units import KINDS, PURE, RPM_PER_RAD_S, Dimension, Unit, kind_of

PREFIXES = (1e3, 1e6, 1e9, 1e-3)  # the factors that people convert by


@dataclass(frozen=True)
class Value:
    """What an expression comes to. Where arithmetic fails, its number is NaN."""

    number: float  # in SI, but angles in degrees and rotation in rpm
    as_written: float  # the same, with each name taken in its own unit
    dimension: Dimension | None = None  # None where a bare number leaves it open
    bare: bool = True  # no unit took part
    constant: bool = False  # no name took part either
    coefficient: float = 1.0  # the product of the constants that it was multiplied by
    unit_factor: float = 1.0  # by how much `number` was converted from `as_written`
    by_ending: bool = False  # only a name's ending gave the unit, so its author may well convert by hand
    replaces_bare: bool = False  # a unit was given for a name that the file holds as a bare number
    shares: Mapping[str, float] = field(default_factory=dict)  # the names of its own dimension: their factors

    @property
    def kind(self) -> str | None:
        """What it measures, where units tell."""
        return kind_of(self.dimension)

    def negated(self) -> "Value":
        """With the other sign."""
        return replace(self, number=-self.number, as_written=-self.as_written)

    def adds_to(self, other: "Value") -> bool:
        """Whether the two can be of one dimension."""
        if self.dimension is None or other.dimension is None:
            return True
        return self._may_be(other.dimension) or other._may_be(self.dimension)

    def plus(self, other: "Value") -> "Value":
        """The sum. A bare term takes the other's dimension."""
        leading = other if self.dimension is None or self.unit_factor == 1 != other.unit_factor else self
        known = {self.dimension, other.dimension} - {None}
        return replace(
            self if other.bare else leading,
            number=self.number + other.number,
            as_written=self.as_written + other.as_written,
            dimension=known.pop() if len(known) == 1 else None,
            constant=self.constant and other.constant,
            shares={**self.shares, **other.shares},
        )

    def times(self, other: "Value", power: int) -> "Value":
        """The product, or with a `power` of -1 the quotient."""
        other = other if power == 1 else other.power(power)
        if self.constant or other.constant:
            return other._scaled(self.number) if self.constant else self._scaled(other.number)
        dimension = self.dimension.times(other.dimension) if self.dimension and other.dimension else None
        if dimension and (dimension.angle or dimension.rpm) and not kind_of(dimension):
            dimension = None  # an arc's length or a torque: the author's own constants convert it
        return Value(
            self.number * other.number,
            self.as_written * other.as_written,
            dimension,
            self.bare and other.bare,
            coefficient=self.coefficient * other.coefficient,
            unit_factor=self.unit_factor * other.unit_factor,
            by_ending=self.by_ending or other.by_ending,
        )._once(1)

    def power(self, exponent: float) -> "Value":
        """Raised to a power."""

        def raised(base: float) -> float:
            return _or_nan(lambda: math.pow(base, exponent))

        return replace(
            self,
            number=raised(self.number),
            as_written=raised(self.as_written),
            dimension=self.dimension and PURE.times(self.dimension, exponent),
            coefficient=raised(self.coefficient),
            unit_factor=raised(self.unit_factor),
            shares={},
        )

    def of_angle(self, function: Callable[[float], float]) -> "Value":
        """A trigonometric function of it."""
        number = _or_nan(lambda: function(math.radians(self.number)))
        return Value(number, number, constant=self.constant)

    def as_kind(self, kind: str | None) -> float | None:
        """The number as a quantity of this kind, or as a pure number; None if it has another dimension."""
        change = {
            ("rotation", "angular_velocity"): 1 / RPM_PER_RAD_S,
            ("angular_velocity", "rotation"): RPM_PER_RAD_S,
        }.get((self.kind or "", kind or ""))
        if change:  # "pi * n / 30" has been converted already, and so has half of it
            by_hand = any(_near(self.coefficient * k, change, 0.006) for k in (1, 2, 3, 4, 0.5))
            return self.number * (1 if by_hand else change)
        return self.number if self._may_be(KINDS[kind] if kind else PURE) else None

    def _may_be(self, wanted: Dimension) -> bool:
        """A constant may stand for g ("9.81 * m"), for an arm ("0.2 * F") or for a radius of gyration."""
        if self.dimension is None or self.dimension == wanted:
            return True
        lacking = wanted.times(self.dimension, -1)
        if self.dimension.mass and lacking in (KINDS["length"], KINDS["area"]):
            return self.coefficient != 1
        if self.dimension.rpm or self.dimension.angle:
            return self.coefficient != 1 and not (wanted.mass or wanted.length)
        falling = KINDS["acceleration"]
        return any(
            lacking == PURE.times(falling, k) and _near(self.coefficient, 9.9**k, 0.02) for k in (1, -1)
        )

    def _scaled(self, constant: float) -> "Value":
        if self.replaces_bare and any(_near(abs(constant), prefix) for prefix in PREFIXES):
            return replace(self, replaces_bare=False)
        return replace(
            self,
            number=self.number * constant,
            as_written=self.as_written * constant,
            coefficient=self.coefficient * abs(constant),
            shares={name: share * abs(constant) for name, share in self.shares.items()},
        )._once(abs(constant))

    def _once(self, last: float) -> "Value":
        """Without the program's conversion, if the last constant or all of them together have made it."""
        factor = self.unit_factor
        if _near(factor, 1) or not 0 < factor < math.inf or not self.coefficient > 0:
            return self
        by_hand = _near(last, factor) or _near(self.coefficient, factor)
        if self.by_ending and not 0.002 < factor < 500:  # "l_mm / 2000" is half of it in metres
            by_hand |= 0.1 < self.coefficient / factor < 10
        if not by_hand:
            return self
        return replace(self, number=self.as_written, unit_factor=1.0, coefficient=self.coefficient / factor)


def measured(number: float, unit: Unit | None = None) -> Value:
    """A number as it is typed, with its unit's factor applied. A speed in rad/s stays in rad/s."""
    if unit is None:
        return Value(number, number, constant=True)
    if unit == Unit("rotation", RPM_PER_RAD_S):
        return Value(number / RPM_PER_RAD_S, number / RPM_PER_RAD_S, KINDS["angular_velocity"], bare=False)
    return Value(number, number, KINDS[unit.kind], bare=False)


def _near(number: float, other: float, share: float = 1e-9) -> bool:
    return math.isclose(number, other, rel_tol=share)


def _or_nan(work: Callable[[], float]) -> float:
    try:
        return work()
    except (ArithmeticError, ValueError):
        return math.nan
