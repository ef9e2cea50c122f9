"""The task of a drive: a chain of stages from the motor, and what is taken off its shafts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from plans.base.calculation.keys import listed, refuse_unused
from plans.base.calculation.study import USUAL_IN_PARTS
from plans.base.files.reading import folded
from plans.base.task.fields import Field
from plans.base.task.model import Task
from plans.parts.drive.tables import Element, Motor, efficiency, read_elements, read_motors
from scales.wording import Message, message, nearest, quoted

KEYS = ("stages", "outputs", "motor", "motors", "elements")
MOST_STAGES = 10
NUMERALS = ("I", "II", "III", "IV", "V", "VI")  # of the outputs
# Each type of stage, and how a scheme shows it.
SHAPES = {
    "coupling": "coupling",
    **dict.fromkeys(("spur", "helical", "open-spur"), "gears"),
    **dict.fromkeys(("bevel", "spiral-bevel", "open-bevel"), "bevel"),
    "worm": "worm",
    **dict.fromkeys(("flat-belt", "v-belt"), "belt"),
    "chain": "chain",
}
_LOADS = {"power": "power", "force": "force", "torque": "moment"}  # keys, and what they measure
_SPEEDS = {"rpm": "rotation", "omega": "angular_velocity", "speed": "velocity"}
UNITS = {**_LOADS, **_SPEEDS, "diameter": "mm1", "pitch": "mm1", "teeth": "", "count": ""}


class Stage(NamedTuple):
    """Stage k turns shaft k from shaft k − 1; the motor's shaft is 0."""

    number: int
    type: str
    element: Element
    ratio: float | None  # None where it is to be chosen
    teeth: int | None  # of the driving wheel; a worm's starts

    @property
    def name(self) -> Message:
        """Its type in words."""
        return message(f"gearing.type_{self.type.replace('-', '_')}")

    @property
    def is_coupling(self) -> bool:
        """Whether it passes the speed on unchanged."""
        return self.type == "coupling"

    @property
    def is_open(self) -> bool:
        """Whether it stands outside the reducer."""
        return self.type.startswith("open") or SHAPES[self.type] in ("belt", "chain")


class Output(NamedTuple):
    """A working member on a shaft. `values` has one load, one speed and its sizes, by their keys."""

    numeral: str
    shaft: int
    values: Mapping[str, float]
    rack: bool


@dataclass(frozen=True)
class DriveTask(Task):
    """In SI units, but speeds of rotation in rpm."""

    stages: Sequence[Stage]
    outputs: Sequence[Output]  # in the order of their shafts
    motors: Sequence[Motor]
    motor: Motor | None  # the one that the task prescribes
    elements: Mapping[str, Element]

    usual = USUAL_IN_PARTS


def _stage(number: int, field: Field, elements: Mapping[str, Element]) -> Stage:
    keys = field.table("type", "ratio", "teeth", "efficiency")
    kind = keys["type"].choice(SHAPES)
    unused = {"coupling": ("ratio", "teeth"), "belt": ("teeth",)}.get(SHAPES[kind], ())
    refuse_unused(keys, unused, f'type = "{kind}"')
    element = elements[kind]._replace(efficiency=efficiency(keys["efficiency"], elements[kind].efficiency))
    ratio = keys["ratio"].positive(None) if keys["ratio"] else None
    teeth = keys["teeth"].whole(1 if kind == "worm" else 6, 200) if keys["teeth"] else None
    stage = Stage(number, kind, element, ratio, teeth)
    if ratio and not element.least <= ratio <= element.most:
        raise keys["ratio"].error(
            "gearing.own_ratio", name=stage.name, ratio=float(ratio), least=element.least, most=element.most
        )
    return stage


def _one_of(field: Field, keys: Mapping[str, Field], kinds: Mapping[str, str]) -> dict[str, float]:
    stated = [key for key in kinds if keys[key]]
    if len(stated) != 1:
        raise field.error("calculation.one_of", keys=list(kinds))
    return {key: keys[key].positive(kinds[key]) for key in stated}


def _output(field: Field, shafts: int) -> Output:
    keys = field.table("shaft", "rack", *UNITS)
    values = _one_of(field, keys, _LOADS) | _one_of(field, keys, _SPEEDS)
    if keys["pitch"] or keys["teeth"]:
        refuse_unused(keys, ("diameter",), "pitch, teeth")
        values |= {"pitch": keys["pitch"].positive("length"), "teeth": keys["teeth"].whole(3, 200)}
    elif keys["diameter"] or "speed" in values or "force" in values:
        values["diameter"] = keys["diameter"].positive("length")
    if "power" in values:
        refuse_unused(keys, ("count",), "power")
    elif keys["count"]:
        values["count"] = keys["count"].whole(1, 100)
    if keys["rack"] and not isinstance(keys["rack"].raw, bool):
        raise keys["rack"].error("calculation.true_or_false")
    return Output("", keys["shaft"].whole(1, shafts, shafts), values, bool(keys["rack"].raw))


def _prescribed(field: Field, motors: Sequence[Motor]) -> Motor | None:
    if not field:
        return None
    for motor in motors:
        if folded(motor.name).upper() == folded(field.text()).upper():
            return motor
    hint = nearest(field.text(), (motor.name for motor in motors))
    raise field.error("gearing.unknown_motor", name=quoted(field.text()), hint=hint)


def read_drive(top: Mapping[str, Field], common: Mapping[str, Any]) -> DriveTask:
    """Check the keys of a drive's file."""
    elements, motors = read_elements(top["elements"]), read_motors(top["motors"])
    stages = [_stage(k, field, elements) for k, field in enumerate(listed(top["stages"], MOST_STAGES), 1)]
    by_shaft: dict[int, Output] = {}
    for field in listed(top["outputs"], len(NUMERALS)):
        output = _output(field, len(stages))
        if by_shaft.setdefault(output.shaft, output) is not output:
            raise field.error("gearing.shaft_taken", shaft=output.shaft)
    if len(stages) not in by_shaft:
        raise top["outputs"].error("gearing.idle_end", shaft=len(stages))
    return DriveTask(
        **common,
        stages=stages,
        outputs=[by_shaft[shaft]._replace(numeral=name) for shaft, name in zip(sorted(by_shaft), NUMERALS)],
        motors=motors,
        motor=_prescribed(top["motor"], motors),
        elements=elements,
    )
