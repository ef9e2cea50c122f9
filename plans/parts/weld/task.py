"""The task of a welded joint."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from plans.base.calculation.keys import coefficient, refuse_unused, unknown_of
from plans.base.calculation.study import USUAL_IN_PARTS
from plans.base.task.fields import Field
from plans.base.task.model import Task

KEYS = (
    *("joint", "force", "moment", "width", "thickness", "length", "leg", "throat"),
    *("yield", "safety", "factor", "allowable", "scales"),
)
# The sizes that each joint's strength depends on.
SIZES = {"butt": ("thickness", "width"), "lap": ("leg", "length", "width")}
_FACTORS = {"butt": 0.9, "lap": 0.65}  # of the metal's allowable stress, that the weld may take
SAFETY, THROAT = 1.5, 0.7


@dataclass(frozen=True)
class WeldTask(Task):
    """In SI units. What is to be found has no value."""

    joint: str
    load: str  # "force" or "moment"
    unknown: str  # the load, one of the sizes, or "" for a check
    values: Mapping[str, float]  # of the load and the sizes
    throat: float  # of a fillet weld, as a share of its leg
    allowable: float | None  # the weld's own, where the task states it
    yield_stress: float
    safety: float
    factor: float

    usual = USUAL_IN_PARTS


def read_weld(top: Mapping[str, Field], common: Mapping[str, Any]) -> WeldTask:
    """Check the keys of a weld's file."""
    joint = top["joint"].choice(SIZES)
    if bool(top["force"]) == bool(top["moment"]):
        raise top["moment"].error("weld.one_load")
    load = "force" if top["force"] else "moment"
    if joint == "butt":
        refuse_unused(top, ("length", "leg", "throat"), 'joint = "butt"')
    sizes = [size for size in SIZES[joint] if (joint, load, size) != ("lap", "force", "width")]
    unknown = unknown_of(top, (load, *sizes))
    values = {"thickness": top["thickness"].positive("length")} if joint == "lap" and top["thickness"] else {}
    for key in (key for key in (load, *SIZES[joint]) if key != unknown):
        usual_leg = key == "leg" and not top[key] and "thickness" in values
        values[key] = (
            values["thickness"] if usual_leg else top[key].positive(key if key == load else "length")
        )
    if stated := top["allowable"]:
        refuse_unused(top, ("yield", "safety", "factor"), "allowable")
    return WeldTask(
        **common,
        joint=joint,
        load=load,
        unknown=unknown,
        values=values,
        throat=coefficient(top["throat"], THROAT, 0.3, 1.5),
        allowable=stated.positive("stress") if stated else None,
        yield_stress=0 if stated else top["yield"].positive("stress"),
        safety=coefficient(top["safety"], SAFETY, 1, 20),
        factor=coefficient(top["factor"], _FACTORS[joint], 0.1, 1),
    )
