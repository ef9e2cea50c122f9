"""Units as people type them, in three languages."""

import math
import re
from typing import NamedTuple


class Unit(NamedTuple):
    """A unit of measure: the kind of quantity that it measures, and what one of it is worth."""

    kind: str
    factor: float  # to SI, but angles go to degrees and rotation to revolutions per minute


RPM_PER_RAD_S = 30 / math.pi
_SPELLINGS: list[tuple[str, float, str]] = [
    ("length", 1, "m м"),
    ("length", 0.1, "dm дм"),
    ("length", 0.01, "cm см"),
    ("length", 0.001, "mm мм"),
    ("angle", 1, "° º deg degree degrees град"),
    ("angle", 180 / math.pi, "rad рад"),
    ("mass", 1, "kg кг"),
    ("mass", 0.001, "g г"),
    ("mass", 1000, "t т"),
    ("force", 1, "N Н H"),
    ("force", 1e3, "kN кН кH"),
    ("force", 1e6, "MN МН"),
    ("moment", 1, "N*m Nm Н*м Нм"),
    ("moment", 1e3, "kN*m kNm кН*м кНм"),
    ("pressure", 1, "Pa Па"),
    ("pressure", 1e3, "kPa кПа"),
    ("pressure", 1e5, "bar бар"),
    ("pressure", 1e6, "MPa МПа"),
    ("inertia", 1, "kg*m2 kgm2 кг*м2 кгм2"),
    ("rotation", 1, "rpm 1/min min-1 об/мин об/хв мин-1 хв-1"),
    ("rotation", RPM_PER_RAD_S, "rad/s 1/s s-1 рад/с 1/с с-1"),
    ("angular_acceleration", 1, "rad/s2 1/s2 s-2 рад/с2 1/с2 с-2"),
    ("velocity", 1, "m/s м/с"),
    ("velocity", 0.001, "mm/s мм/с"),
    ("acceleration", 1, "m/s2 м/с2"),
    ("time", 1, "s с c"),
    ("power", 1, "W Вт"),
    ("power", 1e3, "kW кВт"),
]
_UNITS = {name.lower(): Unit(kind, factor) for kind, factor, names in _SPELLINGS for name in names.split()}
_TYPOGRAPHY = str.maketrans({"²": "2", "¹": "1", "⁻": "-", "−": "-", "·": "*", "⋅": "*", "^": None})

DIGITS = (
    r"(?:\d{1,3}(?:[ \u00a0\u202f]\d{3}(?!\d))+|\d+)(?:[.,]\d*)?(?:[eE][-+]?\d+)?|[.,]\d+(?:[eE][-+]?\d+)?"
)
_AMOUNT = re.compile(rf"\s*([-+−–]?)\s*({DIGITS})\s*(.*?)\s*", re.ASCII | re.DOTALL)


def unit_named(text: str) -> Unit | None:
    """The unit that a text spells, in any of the languages and in either case; None if there is none."""
    name = "*".join(text.translate(_TYPOGRAPHY).replace("*", " ").split()).lower().rstrip(".")
    return _UNITS.get(name)


def digits_value(text: str) -> float:
    """The number in a text that matches `DIGITS`, which may have spaces and a decimal comma."""
    return float("".join(text.split()).replace(",", "."))


def amount(text: str) -> tuple[float, Unit | None] | None:
    """A number with its unit, if any: "0,14", "140 mm", "1,8 кН". None for any other text."""
    found = _AMOUNT.fullmatch(text.strip()) if len(text) < 200 else None
    if not found:
        return None
    value = digits_value(found[2]) * (1 if found[1] in ("", "+") else -1)
    if not found[3]:
        return value, None
    unit = unit_named(found[3])
    return (value * unit.factor, unit) if unit else None
