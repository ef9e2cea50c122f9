"""The task of a shaft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from plans.base.calculation.keys import listed
from plans.base.calculation.study import USUAL_IN_PARTS
from plans.base.task.fields import Field
from plans.base.task.model import Task
from plans.statics.bar.spans import MOST_LOADS, Load, read_load, section_of, sections

KEYS = ("length", "loads", "diameter", "allowable", "allowable_twist", "shear_modulus", "scales")
_BALANCED = 1e-6  # of the largest moment


@dataclass(frozen=True)
class ShaftTask(Task):
    """In SI units, with x from the left end; the twist is in degrees per metre."""

    loads: Sequence[Load]
    balancing: int | None  # the index of the load that is found from the equilibrium
    edges: Sequence[float]  # the places of the sections between spans, and of the ends
    diameter: float | None  # of a shaft that is checked, and not designed
    allowable: float
    allowable_twist: float | None
    shear_modulus: float | None

    usual = USUAL_IN_PARTS


def _loads(field: Field, length: float) -> tuple[list[Load], int | None]:
    loads, balancing = list[Load](), None
    for k, entry in enumerate(listed(field, MOST_LOADS)):
        keys = entry.table("name", "at", "moment")
        if str(keys["moment"].raw).strip().lower() == "balance":
            if balancing is not None:
                raise keys["moment"].error("shaft.two_balancing")
            balancing = k
        loads.append(
            read_load(keys, f"M{k + 1}", length, 0 if balancing == k else keys["moment"].number("moment"))
        )
    total = sum(load.value for load in loads)
    if abs(total) > _BALANCED * max(abs(load.value) for load in loads):
        if balancing is None:
            raise field.error("shaft.unbalanced", total=float(total))
        loads[balancing] = loads[balancing]._replace(value=-total)
    return loads, balancing


def read_shaft(top: Mapping[str, Field], common: Mapping[str, Any]) -> ShaftTask:
    """Check the keys of a shaft's file."""
    length = top["length"].positive("length")
    loads, balancing = _loads(top["loads"], length)
    edges = sections(length, (load.at for load in loads))
    applied = [
        sum(load.value for load in loads if section_of(edges, load.at) == k) for k in range(len(edges))
    ]
    if max(map(abs, applied)) <= 100 * _BALANCED * max(abs(load.value) for load in loads):
        raise top["loads"].error("shaft.untwisted")
    stiff = top["shear_modulus"] or top["allowable_twist"]
    return ShaftTask(
        **common,
        loads=loads,
        balancing=balancing,
        edges=edges,
        diameter=top["diameter"].positive("length") if top["diameter"] else None,
        allowable=top["allowable"].positive("stress"),
        allowable_twist=top["allowable_twist"].positive("twist") if top["allowable_twist"] else None,
        shear_modulus=top["shear_modulus"].positive("pressure") if stiff else None,
    )
