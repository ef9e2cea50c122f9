"""A beam's task: its supports, its loads and its cross-section. x runs from the left end."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from graphic.board.geometry import heading
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.base.task.file import TaskFile, paper_length, read_scale
from plans.base.task.model import FixedScale, Task
from plans.base.task.unlikely import USUAL, Usual
from plans.statics.profile.reading import read_profile
from plans.statics.profile.shapes import Profile
from scales.notation import indexed
from scales.wording import quoted

KEYS = ("length", "supports", "loads", "parts", "allowable", "scales")
SCALES = {"length": "length", "force": "force", "moment": "moment"}
MOST_LOADS = 20
_UNKNOWNS = {"roller": 1, "pin": 2, "fixed": 3}  # of each kind of support
_LOADS = {"force": "F", "moment": "M", "intensity": "q"}  # the key of each kind, and its usual letter
_SAME_PLACE = 1e-9  # of the length


class Support(NamedTuple):
    """A pin, a roller or a fixed end."""

    name: str
    at: float
    kind: str


class Force(NamedTuple):
    """A force at a point. Its `direction` is in degrees from +x."""

    symbol: str
    at: float
    size: float
    direction: float

    @property
    def vector(self) -> complex:
        """Its two components, in N."""
        return self.size * heading(self.direction)

    @property
    def slope(self) -> float:
        """The acute angle between it and the beam, in degrees."""
        return abs((self.direction + 90) % 180 - 90)


class Couple(NamedTuple):
    """A moment at a point, positive anticlockwise."""

    symbol: str
    at: float
    moment: float


class Spread(NamedTuple):
    """A load whose intensity, positive downward, changes evenly from `first` to `last`."""

    symbol: str
    start: float
    end: float
    first: float
    last: float

    def intensity(self, x: float) -> float:
        """In N/m, at a place under the load."""
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class BeamTask(Task):
    """A checked beam. Its supports go from left to right, and `allowable` is in Pa."""

    length: float
    supports: tuple[Support, ...]
    forces: tuple[Force, ...]
    couples: tuple[Couple, ...]
    spreads: tuple[Spread, ...]
    profile: Profile | None
    allowable: float | None

    usual: ClassVar[Mapping[str, Usual]] = {
        **USUAL,
        "length": Usual(0.002, 60, "", "mm"),
        "stress": Usual(1e5, 5e9, "MPa"),
    }

    @property
    def holding(self) -> Support:
        """The support that takes forces along the beam."""
        return next(support for support in self.supports if support.kind != "roller")

    @property
    def load_count(self) -> int:
        """Of all kinds."""
        return len(self.forces) + len(self.couples) + len(self.spreads)

    @property
    def is_pulled(self) -> bool:
        """Whether any force has a component along the beam."""
        return any(force.vector.real for force in self.forces)


class _Places:
    """Reads places on the beam. Two that differ only by the noise of arithmetic become one."""

    def __init__(self, length: float) -> None:
        self.length, self._known = length, [0.0, length]

    def read(self, field: Field) -> float:
        x = field.number("length")
        x = next((known for known in self._known if abs(known - x) <= _SAME_PLACE * self.length), x)
        if not 0 <= x <= self.length:
            raise field.error("beam.off_beam", x=x, length=self.length, origin=field.origin())
        self._known.append(x)
        return x


def _supports(field: Field, places: _Places) -> tuple[Support, ...]:
    supports = []
    for name, own in field.named().items():
        keys = own.table("at", "type")
        supports.append(Support(name, places.read(keys["at"]), keys["type"].choice(_UNKNOWNS)))
    unknowns = sum(_UNKNOWNS[support.kind] for support in supports)
    if supports and all(support.kind == "roller" for support in supports):
        raise field.error("beam.slides")
    if unknowns > 3:
        raise field.error("beam.indeterminate", count=unknowns)
    if unknowns < 3:
        raise field.error("beam.unstable", count=unknowns)
    if len({support.at for support in supports}) < len(supports):
        raise field.error("beam.turns")
    if len({support.name.lower() for support in supports}) < len(supports):
        raise field.error("field.repeated", name=supports[-1].name)
    return tuple(sorted(supports, key=lambda support: support.at))


def _load(field: Field, counts: Counter[str], places: _Places) -> Force | Couple | Spread | None:
    """None for a load of zero, which a table of variants may well hold."""
    every = field.table("name", "at", *_LOADS, "direction", "from", "to")
    if len(kinds := [kind for kind in _LOADS if every[kind]]) != 1:
        raise field.error("beam.one_load")
    counts[kinds[0]] += 1
    name = every["name"].text(f"{_LOADS[kinds[0]]}{counts[kinds[0]]}")
    if not name.rstrip("'").isidentifier() or len(name) > limits.NAME_LENGTH:
        raise every["name"].error("field.bad_name", most=limits.NAME_LENGTH)
    own = {"force": ("at", "direction"), "moment": ("at",), "intensity": ("from", "to")}[kinds[0]]
    for key in ("at", "direction", "from", "to"):
        if every[key] and key not in own:
            raise every[key].error("beam.stray_key", kind=kinds[0], keys=list(own), name=quoted(name))
    if every["force"]:
        at, size = places.read(every["at"]), every["force"].number("force")
        direction = every["direction"].number("angle", -90.0) + 180 * (size < 0)
        return Force(indexed(name), at, abs(size), round(direction, 9)) if size else None
    if every["moment"]:
        couple = Couple(indexed(name), places.read(every["at"]), every["moment"].number("moment"))
        return couple if couple.moment else None
    start, end = places.read(every["from"]), places.read(every["to"])
    if end <= start:
        raise every["to"].error("beam.backward", start=start, end=end)
    values = [value.number("force_per_length") for value in every["intensity"].one_or_more(2)]
    return Spread(indexed(name), start, end, values[0], values[-1]) if any(values) else None


def _scales(field: Field) -> dict[str, FixedScale]:
    keys = field.table(*SCALES, "pole_distance")
    if keys["moment"] and keys["pole_distance"]:
        raise keys["pole_distance"].error("beam.pole_or_moment")
    scales = {key: read_scale(keys[key], quantity) for key, quantity in SCALES.items() if keys[key]}
    if keys["pole_distance"]:
        scales["pole_distance"] = FixedScale(paper_length(keys["pole_distance"]))
    return scales


def read_beam(file: TaskFile) -> BeamTask:
    """Check a beam's keys, and make its task of them."""
    top = file.top
    places = _Places(top["length"].positive("length"))
    supports = _supports(top["supports"], places)
    counts: Counter[str] = Counter()  # of each kind of load so far, for those without a name
    loads = [_load(field, counts, places) for field in top["loads"].one_or_more(MOST_LOADS)]
    if not any(loads):
        raise top["loads"].error("beam.no_loads")
    return BeamTask(
        length=places.length,
        supports=supports,
        forces=tuple(load for load in loads if isinstance(load, Force)),
        couples=tuple(load for load in loads if isinstance(load, Couple)),
        spreads=tuple(load for load in loads if isinstance(load, Spread)),
        profile=read_profile(top["parts"]) if top["parts"] else None,
        allowable=top["allowable"].positive("stress") if top["allowable"] else None,
        **file.common(_scales(top["scales"])),
    )
