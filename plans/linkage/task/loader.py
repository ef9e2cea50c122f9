"""Reading a linkage's task file."""

import re
from dataclasses import replace

from plans.base.files.reading import latin
from plans.base.options import Options
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.base.task.file import TaskFile, paper_length, read_scale
from plans.linkage.task.drive import read_drive
from plans.linkage.task.links import STANDARD_GRAVITY, read_assembly, read_links
from plans.linkage.task.loads import EXTREMES, read_loads
from plans.linkage.task.model import FRAME, LinkageTask
from plans.linkage.task.span import Position, Span
from scales.units import amount
from scales.wording import InputError

# The keys of [scales], and the quantity that each is a scale of.
SCALES = {
    "length": "length",
    "velocity": "velocity",
    "acceleration": "acceleration",
    "force": "force",
    "time": "time",
    "displacement": "length",
    "moment": "moment",  # these three are the flywheel's
    "energy": "energy",
    "inertia": "inertia",
}
TABLES = ("frame", "links", "drive", "assembly", "cycle", "loads", "scales")


def _position(field: Field, span: Span) -> Position:
    typed = field.raw
    if isinstance(typed, str) and not amount(typed):  # an expression, perhaps followed by "deg"
        expression, degrees = re.subn(r"(\sdeg|°)\s*$", "", typed[: limits.EXPRESSION_LENGTH + 1])
        value = Field(expression, field.place, field.names).value()
        unit = "deg" if degrees or value.kind == "angle" else "m" if value.kind == "length" else ""
        typed = f"{value.number!r} {unit}" if unit else value.number
    try:
        return span.read(typed)
    except InputError as error:
        raise error.within(field.place) from None


def read_linkage(file: TaskFile, options: Options) -> LinkageTask:
    """The links, the drive, the cycle and the loads that a task file describes."""
    top, count = file.top, options.positions
    gravity = top["gravity"].size("acceleration", STANDARD_GRAVITY)
    links, guides = read_links(top["frame"], top["links"], gravity)
    points = list(dict.fromkeys(name for link in links.values() for name in link.points))
    cycle = top["cycle"].table("output", "zero", "positions", "turns", "study", "forces_at")
    drive, span = read_drive(top["drive"], links, cycle)
    output = cycle["output"].reference(points, "point") if cycle["output"] else None
    if output in links[FRAME].points:
        raise cycle["output"].error("task.fixed_output", name=output)
    study = tuple(_position(field, span) for field in cycle["study"].one_or_more(limits.STUDIED))
    forces_at = _position(cycle["forces_at"], span) if cycle["forces_at"] else None
    if count is not None:  # the task's own positions keep their angles under the new numbering
        span = replace(span, positions=Field(count, "--positions", {}).whole(4, limits.POSITIONS))
        study = tuple(span.position_at(position.phi) for position in study)
        forces_at = forces_at and span.position_at(forces_at.phi)
    scales = top["scales"].table(*SCALES, "pole_distances")
    poles = (
        [paper_length(pole) for pole in scales["pole_distances"].items(2, 2)]
        if scales["pole_distances"]
        else []
    )
    return LinkageTask(
        **file.common({key: read_scale(scales[key], SCALES[key]) for key in SCALES if scales[key]}),
        gravity=gravity,
        links=links,
        guides=guides,
        drive=drive,
        assembly=read_assembly(top["assembly"], points, span),
        output=output,
        zero=_zero(cycle["zero"]) if span.periodic else span.start,
        span=span,
        study=study or None,
        forces_at=forces_at,
        loads=read_loads(top["loads"], links, span),
        pole_distances=(poles[0], poles[1]) if poles else None,
    )


def _zero(field: Field) -> str | float:
    word = latin(field.raw.strip()) if isinstance(field.raw, str) else ""
    if word.isalpha() and word not in field.names:
        return field.choice(EXTREMES)
    return field.number("angle", 0)
