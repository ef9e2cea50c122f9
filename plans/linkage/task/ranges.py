"""The travel of an input that does not go round: a rocker's swing, or a piston's stroke."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from graphic.board.geometry import Reals
from plans.linkage.task.span import Gauge, Position, Span
from scales.notation import decimals, number
from scales.units import amount
from scales.wording import Message, message, quoted, refuse

METRES = Gauge("length", "q", "length_per_mm", ("velocity", "acceleration"), ("ratio", "per_length"))


@dataclass(frozen=True)
class Place(Position):
    """A position of a sliding input. It is named by its `travel`, its place along the guide."""

    travel: float = 0.0

    @property
    def name(self) -> str:
        return str(self.number) if self.number is not None else decimals(self.travel, 6) + "m"

    @property
    def data(self) -> dict[str, float]:
        return {"travel": self.travel}

    @property
    def words(self) -> Message:
        if self.number is None:
            return message("travel.place", travel=number(self.travel, 6))
        return message("travel.numbered", number=self.number, travel=number(self.travel, 4))


@dataclass(frozen=True)
class Range(Span):
    """A travel from the coordinate `start` to another. Its positions run from 0 to `positions` itself.

    By itself it is a rocker's, in degrees. `period` is its whole extent.
    """

    periodic: ClassVar[bool] = False

    def read(self, typed: object) -> Position:
        text = str(typed).strip()
        value, unit = amount(text) or (math.nan, None)
        if not abs(value) < 1e6 or (unit and unit.kind != self.gauge.kind):
            raise refuse(f"travel.unreadable_{self.gauge.kind}", value=quoted(text))
        if unit or value != int(value):
            return self._measured(value)
        if not 0 <= value <= self.positions:
            raise refuse(f"travel.no_number_{self.gauge.kind}", value=int(value), last=self.positions)
        return self.numbered(int(value))

    def _measured(self, value: float) -> Position:
        """The position that is named by an angle turned from the zero position."""
        if not 0 <= value <= self.period + 1e-9:
            raise refuse("travel.outside_angle", value=value, extent=self.period)
        return Position(value)

    def on_slider(self, typed: str) -> Position:
        value, unit = amount(typed) or (math.nan, None)
        if unit or not math.isfinite(value):
            raise refuse("option.not_number", value=quoted(typed))
        return self.position_at(self.wrapped(value * self.grain, self.period))

    def divided(self, count: int, turns: int = 1) -> Reals:
        return np.asarray(np.arange(count + 1) * self.period / count, float)

    def scattered(self) -> Reals:
        return self.divided(120)

    def wrapped(self, phi: float, period: float) -> float:
        return min(max(phi, 0.0), self.period)


@dataclass(frozen=True)
class Travel(Range):
    """The range of a sliding input, in metres along its guide."""

    gauge: ClassVar[Gauge] = METRES

    def position(self, phi: float, number: int | None = None) -> Position:
        return Place(phi, number, round(self.start + self.sense * phi, 12))

    def _measured(self, value: float) -> Position:
        """The position that is named by its place on the guide."""
        phi = round(self.sense * (value - self.start), 12)
        if not 0 <= phi <= self.period + 1e-12:
            raise refuse("travel.outside_length", value=value, start=self.start, end=self.end)
        return self.position(phi)
