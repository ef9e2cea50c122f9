"""Sizes, speeds and forces far outside real machines. Most are numbers typed in another unit than SI."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from plans.base.task.numbers import Use
from scales.wording import Message, message


class Usual(NamedTuple):
    """The bounds of a task's largest quantity of a kind, and the units likely meant outside them."""

    least: float
    most: float
    unit_if_small: str = ""
    unit_if_large: str = ""


USUAL = {
    "length": Usual(0.002, 10, "", "mm"),
    "rotation": Usual(0.05, 30_000),
    "angular_velocity": Usual(0.005, 700, "", "rpm"),
    "velocity": Usual(0, 100, "", "mm/s"),
    "mass": Usual(0, 100_000, "", "g"),
    "inertia": Usual(0, 100_000, "", "kg·cm²"),
    "force": Usual(0, 1e7),
    "moment": Usual(0, 1e7, "", "N·mm"),
    "pressure": Usual(500, 3e8, "MPa"),
}


def _warning(use: Use, small: bool, unit: str) -> Message:
    names = list(use.value.shares)
    if not (unit and use.value.bare):
        cause = message("given.check_unit" if use.value.bare else "given.check_number")
    elif names:
        cause = message("given.declare_unit", unit=unit, name=names[0])
    else:
        cause = message("given.write_unit", unit=unit, value=abs(use.number))
    return message(
        "given.too_small" if small else "given.too_large",
        place=use.place,
        value=use.number,
        unit=message(f"unit.{use.kind}"),
        cause=cause,
    )


def unlikely(uses: Sequence[Use], usual: Mapping[str, Usual]) -> tuple[Message, ...]:
    """At most one warning for each kind of quantity."""
    warnings = []
    for kind, bounds in usual.items():
        own = [use for use in uses if use.kind == kind and use.number]
        large = [use for use in own if abs(use.number) > bounds.most]
        if large:
            warnings.append(_warning(large[0], False, bounds.unit_if_large))
        elif own and all(abs(use.number) < bounds.least for use in own):
            warnings.append(_warning(own[0], True, bounds.unit_if_small))
    forces = [use for use in uses if use.kind == "force" and use.number]
    mass = sum(use.number for use in uses if use.kind == "mass")
    if forces and all(use.value.bare and abs(use.number) < min(10, mass / 5) for use in forces):
        warnings.append(_warning(forces[0], True, "kN"))  # under a fiftieth of the links' weight
    return tuple(warnings)
