"""A task's named numbers as fields, and the sketch on which each is pointed out."""

import math
from collections.abc import Iterator

from graphic.drawing.shapes import Figure
from graphic.export.svg import to_svg
from graphic.paper.screen import fit_to_screen
from plans.base.captions import heading
from plans.base.plain_data import Json
from plans.base.protocol.form import LIT, Change
from plans.base.protocol.study import Study
from plans.base.task.model import Task
from plans.base.task.numbers import Given
from plans.uses.screen.texts import rich, text
from scales.notation import number
from scales.paper import Size
from scales.units import respelt
from scales.wording import InputError, Message, message

NUDGE = 1.004  # enough to show in a label's four digits
_CROWDED = 1.2  # times the room's height: shrinking a taller sketch to it would crowd its labels


def _in_field(given: Given) -> tuple[float, str]:
    """Lengths are in mm, and other numbers in the assignment's own units."""
    if given.quantity == "length":
        return given.value * 1000, respelt("mm")
    if given.quantity in ("pressure", "stress") and given.written_value == given.value:
        return given.value / 1e6, respelt("MPa")
    return given.written_value, given.written_unit


def misplaced(task: Task) -> Iterator[tuple[Message, str, str]]:
    """Each warning of an unlikely size, with its place in the file and the given number most to blame."""
    for warning in task.warnings:
        place = str(warning.values["place"])
        shares = next(use.value.shares for use in task.numbers.uses if use.place == place)
        weights = {name: abs(share * task.numbers[name].number) for name, share in shares.items()}
        yield warning, place, max(weights, key=weights.__getitem__, default="")


def beside_field(warning: Message) -> str:
    """A warning of an unlikely size, for one who sees the field and not the file."""
    told = {"place": message("screen.this"), "cause": message("screen.mind_unit")}
    return text(Message(warning.key, {**warning.values, **told}))


def given_fields(task: Task) -> list[Json]:
    """Each named number with its symbol, meaning and unit, and any warning that it causes."""
    warnings = {name: beside_field(warning) for warning, _, name in misplaced(task)}
    return [
        {
            "name": given.name,
            "symbol": rich(given.symbol),
            "meaning": rich(task.with_symbols(given.meaning) if "_" in given.meaning else given.meaning),
            "value": number(value, 8),
            "unit": unit,
            "derived": given.derived,
            "warning": warnings.get(given.name, ""),
        }
        for given in task.givens
        for value, unit in [_in_field(given)]
    ]


def nudged(task: Task, name: str) -> str:
    """A setting that makes a named number a little larger."""
    value, unit = next((_in_field(given) for given in task.givens if given.name == name), (0.0, ""))
    return f"{value * NUDGE or 0.01!r} {unit}"


def change_of(task: Task, other: Task, name: str) -> Change:
    """Between two tasks that differ in the number of this name; "" if it has none."""
    for before, after in zip(task.givens, other.givens):
        if before.name == name:
            value, unit = _in_field(before)
            label = f"{before.symbol} = {number(value)}{'' if unit == '°' else ' '}{unit}".strip()
            return Change(other, label, (before.value, after.value) if before.quantity == "length" else None)
    return Change(other, "")


def _light_labels(study: Study, figure: Figure, change: Change) -> None:
    try:
        others = study.FORM.sketch(type(study)(change.task, study.options)).pending_labels
    except InputError:
        return
    labels, texts = figure.pending_labels, [label.text for label in others]
    for index, label in enumerate(labels):
        differs = label.text != texts[index] if len(texts) == len(labels) else label.text not in texts
        if differs and label.step <= 1:  # later steps hold results
            labels[index] = label._replace(step=LIT)


def pointed_view(study: Study, change: Change | None, room: Size | None) -> Json:
    """The sketch that stands beside the fields, with what depends on one of them lit."""
    figure = study.FORM.sketch(study)
    box = figure.reserved
    if change:
        (study.FORM.point_out or _light_labels)(study, figure, change)
    if room and figure.box().size[1] > _CROWDED * room[1]:
        room = room[0], math.inf
    return {"figure": to_svg(fit_to_screen(figure, heading(study.task), room, box))}
