"""The force analysis's position, and the loads on the links there."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graphic.board.formula import Formula
from plans.base.captions import own_scale, to_peak, with_unit
from plans.base.note.document import Document
from plans.base.note.steps import tell_steps, with_units
from plans.base.note.terms import formulas_of, is_zero, restated
from plans.base.protocol.telling import illustrate
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.drawings.forces import load_diagrams
from plans.linkage.figures.loaded import loaded_mechanism_figure
from plans.linkage.forces.load_diagram import LoadReading, load_symbol
from plans.linkage.note.data import bore_symbol, described, given_by_weight, pressure_symbol
from plans.linkage.note.naming import named
from plans.linkage.note.plans import VECTOR_PLANS, tell_plan
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import Load
from plans.linkage.task.span import Position
from scales.notation import INERTIA, indexed, symbol
from scales.wording import words

_LARGE = 1e4  # N or N·m: a row of the table with such values is in thousands


def _position(note: Document, study: LinkageStudy, position: Position) -> None:
    layout = study.state(position).layout
    note.text(
        words("note_forces.position", position=named(position), scale=note.inline(own_scale(layout.board))),
        words("note_forces.plans_tabulated"),
    )
    if note.options.full:
        note.add(words("note.shown", figure=note.next_figure()))
        note.figure(
            loaded_mechanism_figure(layout, study.outline, study.loaded_state(position).loads),
            words("note_forces.layout", position=position.words),
        )
        for kind in VECTOR_PLANS:
            tell_plan(note, study, kind, position, f"note_forces.{kind}_again")


def _given(
    note: Document, study: LinkageStudy, load: Load, size: Formula, reading: LoadReading | None
) -> None:
    """One of the task's own loads: where it acts, and its size."""
    name, pressure = load_symbol(load), pressure_symbol(load)
    scale = words("note_forces.diagram_scale", scale=note.inline(own_scale(reading.board))) if reading else ""
    if is_zero(size.term):
        note.add(words("note_forces.idle", name=name) + scale + ".")
        return
    names = {"p": pressure, "d": bore_symbol(study.task, load), "y": symbol("y", name)}
    kind = "moment" if load.is_moment or not load.at else "force" if load.pressure is None else "gas"
    meaning = words(
        f"note_forces.{kind}", name=name, link=load.link, point=indexed(load.at or ""), pressure=pressure
    )
    if kind != "gas" and (own := described(study.task, load)):
        at = words("note_forces.at", point=indexed(load.at)) if kind == "force" and load.at else ""
        meaning = words("note_forces.described", meaning=own, name=name, link=load.link, at=at)
    worked = [*formulas_of(reading.board)] if reading else []
    worked += [size] if size.term.parts or not reading else []
    note.work(meaning + scale + ":", [restated(formula, names) for formula in worked])


def _cycle_rows(moments: CycleMoments) -> Iterator[list[str]]:
    loads, count = moments.state.loads, len(moments.moment)
    yield [words("diagram.column_position"), *map(str, range(count))]
    for load in (reading.load for reading in loads.readings):
        formula = loads.board.quantities[load.name]
        values = np.broadcast_to(formula.term.value, count)
        if np.nanmax(abs(values)) < _LARGE:
            yield [with_units(formula.symbol, formula.unit), *to_peak(values)]
        else:
            yield [
                f"{formula.symbol}, {words(f'note_forces.thousands_{formula.unit}')}",
                *to_peak(values / 1000),
            ]


def _task_loads(note: Document, study: LinkageStudy, position: Position) -> None:
    loads = study.loaded_state(position).loads
    readings = {reading.load.name: reading for reading in loads.readings}
    by_stroke = any(reading.diagram.extreme for reading in loads.readings)
    if readings:
        note.text(
            words("note_forces.by_thales" if by_stroke else "note_forces.by_angle", loads=list(readings))
        )
    drawings = dict(zip(readings, load_diagrams(study, position)))
    for load in study.task.loads:
        reading = readings.get(load.name)
        _given(note, study, load, loads.board.quantities[load.name], reading)
        if reading and note.options.full:
            tell_steps(note, [replace(step, formulas=[]) for step in reading.board.steps[:-1]])
            illustrate(note, drawings[load.name])
    if readings and study.moments:
        note.add(words("note_forces.cycle_loads", table=note.next_table()))
        note.wide_table(words("note_forces.cycle_loads_title"), list(_cycle_rows(study.moments)))


def _inertia(note: Document, study: LinkageStudy, position: Position) -> None:
    board, task = study.loaded_state(position).loads.board, study.task
    given = [board.quantities[load.name].symbol for load in task.loads]
    given += [symbol("G", link.number) for link in task.moving if given_by_weight(task, link)]
    own = [f for f in formulas_of(board) if f.symbol not in given and not is_zero(f.term)]
    if any(link.mass for link in task.moving) and not any(link.weight for link in task.moving):
        note.add(words("note_forces.weightless"))
    gravity = with_unit(task.gravity, "acceleration")
    for letter in "GFMh":
        if formulas := [formula for formula in own if formula.symbol[0] == letter]:
            lead = words(f"note_forces.own_{letter}", name=symbol(letter, INERTIA), g=gravity)
            note.work(lead, formulas)


def tell_loads(note: Document, study: LinkageStudy, position: Position) -> None:
    """The position, the task's loads there and over the cycle, and the weights and inertia loads."""
    note.subsection(words("note_forces.loads"))
    _position(note, study, position)
    _task_loads(note, study, position)
    _inertia(note, study, position)
