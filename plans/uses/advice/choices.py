"""What a student types: a coefficient, a base segment, or a quantity to find a scale for."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from plans.base.captions import has_ratio
from plans.base.task import limits
from scales.units import WORKING_UNITS, Unit, amount
from scales.wording import message, quoted, refuse

MOST_CHOICES = 24
_CONCEIVABLE = (1e-4, 1e7)  # mm of base segment: wide enough for an inverted μ to get its verdict
_PER_MM = re.compile(r"\s*/\s*(mm|мм)\s*$")


class Quantity(NamedTuple):
    """A typed value in SI units, and what its unit measures."""

    value: float
    kind: str  # as the catalogue of units names it; "" without a unit


def _positive(text: str, option: str) -> tuple[float, Unit | None]:
    found = amount(text)
    if not found:
        raise refuse("option.not_number", option, value=quoted(text))
    if found[0] <= 0:
        raise refuse("advice.not_positive", option, value=quoted(text))
    if not limits.SMALLEST <= found[0] <= limits.LARGEST:
        raise refuse("option.range", option, value=quoted(text), least=limits.SMALLEST, most=limits.LARGEST)
    return found


def read_quantity(text: str, option: str) -> Quantity:
    """A positive number, perhaps with a unit, from an option."""
    value, unit = _positive(text, option)
    if unit and unit.kind == "rotation" and unit.factor != 1:  # typed in rad/s, and to stay so
        return Quantity(value / unit.factor, "angular_velocity")
    return Quantity(value, unit.kind if unit else "")


def _of_kind(text: str, kind: str, option: str) -> Quantity:
    quantity = read_quantity(text, option)
    if (working := WORKING_UNITS.get(kind)) and quantity.kind == working.kind:
        return Quantity(quantity.value / working.factor, kind)
    if quantity.kind not in ("", kind):
        unit = message(f"unit.{kind}") if kind else message("advice.units")
        raise refuse("advice.wrong_unit", option, value=quoted(text), unit=unit)
    return quantity


def read_millimetres(text: str, option: str) -> float:
    """A length on paper: a bare number is in mm."""
    value, kind = _of_kind(text, "length", option)
    mm, (least, most) = value * (1000 if kind else 1), limits.PAPER_LENGTH
    if not least <= mm <= most:
        raise refuse("advice.paper_length", option, value=mm, least=least, most=most)
    return mm


@dataclass(frozen=True)
class OwnScale:
    """A scale that a student asks about: `--mu length=1:4`, say, or `--segment velocity=100`."""

    option: str
    key: str  # of the scale; "" if none was named
    text: str

    @property
    def typed(self) -> str:
        """What was typed, for a message."""
        return quoted(self.text)

    def _coefficient(self, quantity: str) -> float:
        if has_ratio(quantity) and self.text.count(":") == 1:
            drawn, true = (_of_kind(side, "", self.option).value for side in self.text.split(":"))
            return true / drawn / 1000
        text = _PER_MM.sub("", self.text[:200]).replace("(", " ").replace(")", " ")
        if divided := re.fullmatch(r"([^/]+)/\s*([\d.,]+)\s*", text):  # a value over its segment
            return _of_kind(divided[1], quantity, self.option).value / _positive(divided[2], self.option)[0]
        return _of_kind(text.strip(), quantity, self.option).value

    def mu(self, quantity: str, base: float) -> float:
        """The coefficient, for a base segment that stands for `base` of this quantity."""
        if self.option == "--segment":
            return base / read_millimetres(self.text, self.option)
        mu = self._coefficient(quantity)
        if not _CONCEIVABLE[0] <= base / mu <= _CONCEIVABLE[1]:
            raise refuse("advice.absurd", self.option, value=self.typed, mm=base / mu)
        return mu


def read_choices(coefficients: tuple[str, ...], segments: tuple[str, ...]) -> list[OwnScale]:
    """The values of every --mu and every --segment."""
    choices = []
    for option, every in (("--mu", coefficients), ("--segment", segments)):
        if len(every) > MOST_CHOICES:
            raise refuse("field.too_many", option, count=len(every), most=MOST_CHOICES)
        for typed in every:
            kind, _, text = typed.rpartition("=")
            choices.append(OwnScale(option, quoted(kind).lower(), text.strip()))
    return choices
