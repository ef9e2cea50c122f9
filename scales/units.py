"""Units as people type them, in three languages, and their dimensions."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from scales.language import language
from scales.wording import words


class Dimension(NamedTuple):
    """The powers of the base units. Degrees and rpm count among them, since numbers are kept in those."""

    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0
    rpm: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        """The dimension of this multiplied by `other` raised to `power`."""
        return Dimension(*(round(own + power * its, 6) for own, its in zip(self, other)))


PURE = Dimension()
# Kinds of quantity, as keys of the `unit` catalogue. Of two with one dimension, a unit names the first.
KINDS = {
    "length": Dimension(1),
    "area": Dimension(2),
    "volume": Dimension(3),
    "section_modulus": Dimension(3),
    "second_moment": Dimension(4),
    "angle": Dimension(angle=1),
    "twist": Dimension(-1, angle=1),
    "mass": Dimension(0, 1),
    "mass_per_length": Dimension(-1, 1),
    "density": Dimension(-3, 1),
    "inertia": Dimension(2, 1),
    "time": Dimension(0, 0, 1),
    "rotation": Dimension(rpm=1),
    "angular_velocity": Dimension(0, 0, -1),
    "angular_acceleration": Dimension(0, 0, -2),
    "velocity": Dimension(1, 0, -1),
    "acceleration": Dimension(1, 0, -2),
    "force": Dimension(1, 1, -2),
    "force_per_length": Dimension(0, 1, -2),
    "moment": Dimension(2, 1, -2),
    "energy": Dimension(2, 1, -2),
    "pressure": Dimension(-1, 1, -2),
    "stress": Dimension(-1, 1, -2),
    "power": Dimension(2, 1, -3),
}


class Unit(NamedTuple):
    """A unit of measure: the kind of quantity that it measures, and what one of it is worth."""

    kind: str
    factor: float  # to SI, but angles go to degrees and rotation to revolutions per minute


# Strength is worked in N, mm and MPa. These keys of the `unit` catalogue are for values that are kept so.
WORKING_UNITS = {
    "mm1": Unit("length", 1e-3),  # a size of the part itself; "mm" is a segment on paper
    "mm2": Unit("area", 1e-6),
    "mm3": Unit("volume", 1e-9),
    "mm4": Unit("second_moment", 1e-12),
    "mpa": Unit("pressure", 1e6),
    "n_mm": Unit("moment", 1e-3),
}
RPM_PER_RAD_S = 30 / math.pi
_KGF = 9.80665
# The units that others are made of: the international spelling, the Cyrillic one, then any others.
_SIMPLE: list[tuple[str, float, str]] = [
    ("length", 1e3, "km км"),
    ("length", 1, "m м"),
    ("length", 0.1, "dm дм"),
    ("length", 0.01, "cm см"),
    ("length", 0.001, "mm мм"),
    ("length", 1e-6, "μm мкм µm"),
    ("angle", 1, "° ° º deg degree degrees град"),
    ("angle", 180 / math.pi, "rad рад"),
    ("mass", 1, "kg кг"),
    ("mass", 0.001, "g г"),
    ("mass", 1000, "t т"),
    ("force", 1, "N Н H"),
    ("force", 1e3, "kN кН кH kH"),
    ("force", 1e6, "MN МН"),
    ("force", _KGF, "kgf кгс"),
    ("force", 1e3 * _KGF, "tf тс"),
    ("moment", 1, "Nm Нм"),
    ("moment", 1e3, "kNm кНм kHm"),
    ("moment", 1e-3, "Nmm Нмм"),
    ("energy", 1, "J Дж"),
    ("energy", 1e3, "kJ кДж"),
    ("pressure", 1, "Pa Па"),
    ("pressure", 1e3, "kPa кПа"),
    ("pressure", 1e5, "bar бар"),
    ("pressure", 101325, "atm атм"),
    ("pressure", 1e6, "MPa МПа"),
    ("pressure", 1e9, "GPa ГПа"),
    ("time", 1, "s с c sec сек"),
    ("time", 60, "min мин хв"),
    ("power", 1, "W Вт"),
    ("power", 1e3, "kW кВт"),
    ("power", 1e6, "MW МВт"),
]
# Spellings that are not the product of their parts.
_WHOLE: list[tuple[str, float, str]] = [
    ("inertia", 1, "kgm2 кгм2"),
    ("rotation", 1, "rpm r/min rev/min 1/min min-1 об/мин об/хв мин-1 хв-1 1/мин 1/хв"),
    ("rotation", 60, "rev/s rps об/с"),
    ("velocity", 1 / 3.6, "km/h км/ч км/год"),
]
_UNITS = {
    name.lower(): Unit(kind, factor) for kind, factor, names in _SIMPLE + _WHOLE for name in names.split()
}
_SPELT = {name.lower(): names.split()[:2] for _, _, names in _SIMPLE for name in names.split()}
_TYPOGRAPHY = str.maketrans("²³⁴¹⁻−–·⋅∙•×", "2341---*****", "^")
_PART = re.compile(r"([*/]?)([^\W\d]+|°)(-?[1-4])?")

DIGITS = (
    r"(?:\d{1,3}(?:[ \u00a0\u202f]\d{3}(?!\d))+|\d+)(?:[.,]\d*)?(?:[eE][-+]?\d+)?|[.,]\d+(?:[eE][-+]?\d+)?"
)
_AMOUNT = re.compile(rf"\s*([-+−–]?)\s*({DIGITS})\s*(.*?)\s*", re.ASCII | re.DOTALL)


def kind_of(dimension: Dimension | None) -> str | None:
    """The kind of quantity that has this dimension, if one has."""
    return next((kind for kind, its in KINDS.items() if its == dimension), None)


def _compound(name: str) -> Unit | None:
    """A product of simple units with powers: "kn/m", "kg*cm2", "1/s2". All after a slash divides."""
    name = re.sub(r"^1(?=/)", "", name)
    dimension, factor, sign, end = PURE, 1.0, 1, 0
    for part in _PART.finditer(name):
        if part.start() != end or part[2] not in _UNITS or (end and not part[1]):
            return None
        unit, end, sign = _UNITS[part[2]], part.end(), -1 if part[1] == "/" else sign
        power = sign * int(part[3] or 1)
        dimension, factor = dimension.times(KINDS[unit.kind], power), factor * unit.factor**power
    if dimension.angle == 1 and dimension.time:  # in a rate of turning, the angle is in radians
        dimension, factor = dimension._replace(angle=0), math.radians(factor)
    kind = kind_of(dimension) if end == len(name) else None
    if kind == "angular_velocity":
        return Unit("rotation", round(factor, 15) * RPM_PER_RAD_S)
    return Unit(kind, factor) if kind else None


@lru_cache(maxsize=1000)
def unit_named(text: str) -> Unit | None:
    """The unit that a text spells, in any of the languages and in either case; None if there is none."""
    name = "*".join(text.translate(_TYPOGRAPHY).replace("*", " ").split()).lower().rstrip(".")
    name = re.sub(r"\*?/\*?", "/", re.sub(r"(?<=[^\W\d])\.(?=/)", "", name))
    name = re.sub(r"(?<=[^\W\d])[.-](?=[^\W\d])", "*", name)
    return _UNITS.get(name) or (_compound(name) if 1 < len(name) < 30 and name[0] not in "*/" else None)


def respelt(text: str) -> str:
    """A unit as the language in force writes it: "kN" is "кН" in Russian."""
    unit = unit_named(text)
    if unit and unit.factor == 1:
        return words(f"unit.{unit.kind}")
    cyrillic = language() != "en"
    return re.sub(r"[^\W\d²³⁴¹]+", lambda word: _SPELT.get(word[0].lower(), [word[0]] * 2)[cyrillic], text)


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


def unit_text(text: str) -> str:
    """The unit of an `amount` as it was typed; "" if there is none."""
    found = _AMOUNT.fullmatch(text.strip()) if amount(text) else None
    return found[3] if found else ""
