"""What a task asks of its flywheel: the table [flywheel], and the option --flywheel."""

from dataclasses import dataclass
from typing import NamedTuple

from plans.base.task.fields import Field
from plans.base.task.file import paper_length
from plans.linkage.task.model import LinkageTask
from scales.units import amount

SHAPES = ("rim", "disc")
_LEAST = 1e-6  # a smaller fluctuation is lost in the rounding of ω


class Material(NamedTuple):
    """What a wheel is made of."""

    density: float  # kg/m³
    fastest: float  # m/s that its rim may run at


MATERIALS = {"iron": Material(7200, 40), "steel": Material(7850, 100)}


@dataclass(frozen=True)
class Wanted:
    """The flywheel that is asked for. What is None is left to the program."""

    fluctuation: float  # δ = (ω_max − ω_min) / ω_mean
    place: str  # where it was asked for, for messages
    shape: str
    material: str
    diameter: float | None
    pole_distance: float | None  # mm


@dataclass(frozen=True)
class FlywheelTask(LinkageTask):
    """A linkage's task that goes on to the flywheel."""

    flywheel: Wanted


def _fluctuation(field: Field) -> float:
    """A number, a fraction such as 1/30, or a share in per cent."""
    typed = field.raw.strip() if isinstance(field.raw, str) else ""
    share, unit = (typed.endswith("%") and amount(typed[:-1])) or (None, None)
    value = field.number(None) if share is None or unit else share / 100
    if not 0 < value < 1:
        raise field.error("flywheel.bad_fluctuation", value=float(value))
    if value < _LEAST:
        raise field.error("flywheel.tiny_fluctuation", value=float(value), least=_LEAST)
    return value


def with_flywheel(task: LinkageTask, table: Field, option: float | str | None) -> LinkageTask:
    """The task with the flywheel that its table or the option asks for; the option's δ comes first."""
    if not table and option is None:
        return task
    keys = table.table("fluctuation", "shape", "material", "diameter", "pole_distance")
    given = keys["fluctuation"] if option is None else Field(option, "--flywheel", table.names)
    wanted = Wanted(
        _fluctuation(given),
        table.place if option is None else given.place,
        keys["shape"].choice(SHAPES, "rim"),
        keys["material"].choice(MATERIALS, "iron"),
        keys["diameter"].positive("length") if keys["diameter"] else None,
        paper_length(keys["pole_distance"]) if keys["pole_distance"] else None,
    )
    return FlywheelTask(**vars(task), flywheel=wanted)
