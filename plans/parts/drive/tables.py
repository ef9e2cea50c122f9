"""The reference tables of a drive: motors, and the efficiencies and ratios of its elements."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from plans.base.calculation.keys import coefficient
from plans.base.task.fields import Field

MOST_MOTORS = 300
_MOST_RATIO = 1000


class Motor(NamedTuple):
    """Its rated power in W, and its speed in rpm."""

    name: str
    power: float
    rpm: float


class Element(NamedTuple):
    """A kind of stage. Its ratio is best from `low` to `high`, and possible from `least` to `most`."""

    efficiency: float
    least: float = 1
    low: float = 1
    high: float = 1
    most: float = 1


@cache
def _bundled() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def read_motors(own: Field) -> list[Motor]:
    """The task's table of motors, or else the bundled one."""
    table = own or Field(_bundled()["motors"], "motors", {})
    rows = [entry.table("name", "power", "rpm") for entry in table.items(MOST_MOTORS)]
    if not rows:
        raise table.error("calculation.empty")
    return [
        Motor(r["name"].text(), r["power"].positive("power"), r["rpm"].positive("rotation")) for r in rows
    ]


def efficiency(field: Field, default: float | None) -> float:
    """A share of the power that gets through."""
    return coefficient(field, default, 0.05, 1)


def _element(usual: dict[str, Any], own: Field) -> Element:
    stated = own.table("efficiency", *("ratio", "least", "most") * ("ratio" in usual))
    share = efficiency(stated["efficiency"], usual["efficiency"])
    if "ratio" not in usual:
        return Element(share)
    ends = stated["ratio"].items(2, 2) if stated["ratio"] else []
    low, high = [coefficient(end, None, 0.1, _MOST_RATIO) for end in ends] or usual["ratio"]
    least = coefficient(stated["least"], min(low, usual.get("least", 1)), 0.1, _MOST_RATIO)
    most = coefficient(stated["most"], max(high, usual["most"]), 0.1, _MOST_RATIO)
    if not least <= low <= high <= most:
        raise own.error("gearing.ratios_disordered")
    return Element(share, *map(float, (least, low, high, most)))


def read_elements(own: Field) -> dict[str, Element]:
    """The bundled elements by their names, with the task's changes."""
    usual = _bundled()["elements"]
    return {name: _element(usual[name], field) for name, field in own.table(*usual).items()}
