"""The input link's travel, and the numbered positions along it."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from graphic.board.geometry import Reals
from plans.base.case import Case
from scales.notation import decimals, number
from scales.units import amount
from scales.wording import Message, message, quoted, refuse

FULL_TURN = 360  # degrees


class Gauge(NamedTuple):
    """How an input's travel is measured. Units are keys of the `unit` catalogue."""

    kind: str  # "angle" or "length", which is its unit too
    letter: str
    per_mm: str  # the unit of a diagram's axis that stands for it
    rates: tuple[str, str]  # the units of its speed and of its acceleration
    transfer: tuple[str, str]  # the units of a displacement's first and second derivatives by it

    def stated(self, value: float) -> Message:
        """A travel or a coordinate with its unit."""
        return message(f"travel.in_{self.kind}", value=float(value))


DEGREES = Gauge(
    "angle", "φ", "radian_per_mm", ("angular_velocity", "angular_acceleration"), ("length", "length")
)


@dataclass(frozen=True)
class Position(Case):
    """The input's travel φ from the zero position, and the position's number if it was given so."""

    phi: float
    number: int | None = None

    @property
    def name(self) -> str:
        """For file names and tables."""
        return str(self.number) if self.number is not None else decimals(self.phi, 6) + "deg"

    @property
    def key(self) -> float:
        return self.phi

    @property
    def data(self) -> dict[str, float]:
        return {"phi": self.phi}

    @property
    def words(self) -> Message:
        if self.number is None:
            return message("position.angle", phi=number(self.phi, 6))
        return message("position.numbered", number=self.number, phi=number(self.phi, 5))


@dataclass(frozen=True)
class Span:
    """How far the input link travels in the machine's cycle, and how that travel is cut into positions.

    By itself it is a crank's turn, and `ranges` has those of inputs that do not go round.
    """

    period: float  # the travel after which the links are where they began
    positions: int  # in one period
    turns: int  # periods in the cycle of the loads: two for a four-stroke engine
    start: float  # the coordinate that the task describes the assembly at, unless it names another
    sense: int  # +1 if the coordinate grows from one position to the next

    periodic: ClassVar[bool] = True  # whether the first position follows the last again
    gauge: ClassVar[Gauge] = DEGREES

    @property
    def end(self) -> float:
        """The coordinate one period after `start`."""
        return self.start + self.sense * self.period

    @property
    def count(self) -> int:
        """How many numbered positions one period has."""
        return self.positions + (not self.periodic)

    @property
    def grain(self) -> float:
        """What a degree is to a turn. Tolerances on a travel are stated in it."""
        return self.period / FULL_TURN

    def rounded(self, phi: float, places: int) -> float:
        """A travel without the noise beyond so many decimal places of the grain."""
        return round(phi / self.grain, places) * self.grain

    def wrapped(self, phi: float, period: float) -> float:
        """The first travel from zero on at which a motion with this period is as it is at `phi`."""
        return phi % period

    @property
    def whole(self) -> float:
        """The travel over the whole cycle."""
        return self.period * self.turns

    @property
    def pitch(self) -> float:
        """The travel from one numbered position to the next."""
        return self.period / self.positions

    def position(self, phi: float, number: int | None = None) -> Position:
        """The position at this travel."""
        return Position(phi, number)

    def numbered(self, number: int) -> Position:
        """The position that has this number."""
        return self.position(self.period * number / self.positions, number)

    def position_at(self, phi: float) -> Position:
        """The position at this travel, with its number if it has one."""
        pitches = phi * self.positions / self.period
        return self.position(phi, round(pitches) if abs(pitches - round(pitches)) < 1e-9 else None)

    def read(self, typed: object) -> Position:
        """The position that a user means by a number, or by a travel with its unit."""
        text = str(typed).strip()
        value, unit = amount(text) or (None, None)
        if value is None or not abs(value) < 1e6 or (unit.kind != "angle" if unit else value != int(value)):
            raise refuse("position.unreadable", value=quoted(text))
        if unit:
            return Position(value if 0 <= value <= self.whole else value % self.whole)
        if not 0 <= value <= self.positions * self.turns:
            raise refuse("position.out_of_range", value=int(value), last=self.positions * self.turns - 1)
        return self.numbered(int(value))

    def on_slider(self, typed: str) -> Position:
        """The position at a value of the browser page's slider, which has 360 steps to a period."""
        return self.position_at(self.read(f"{typed} deg").phi)

    def divided(self, count: int, turns: int = 1) -> Reals:
        """The travels that cut each of `turns` periods into `count` equal parts, from zero on."""
        return np.asarray(np.arange(count * turns) * self.period / count, float)

    def scattered(self) -> Reals:
        """Travels all over a period that miss the round ones, where dead positions tend to lie."""
        return self.divided(120) + self.period / 720
