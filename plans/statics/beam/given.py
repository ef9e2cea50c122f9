"""A beam's given data, as the note tells them."""

from plans.base.captions import with_unit
from plans.base.note.document import Document
from plans.base.strength import MPA
from plans.statics.beam.equations import Equations
from plans.statics.profile.telling import tell_parts
from scales.notation import indexed
from scales.wording import words


def given_data(note: Document, exact: Equations) -> None:
    """The length, a table of the supports and the loads, and the cross-section."""
    task, letter = exact.task, {station.x: indexed(station.name) for station in exact.stations}

    def place(*xs: float) -> list[str]:
        return ["".join(letter[x] for x in xs), "…".join(with_unit(x, "") for x in xs)]

    rows = [[words(f"beam.support_{support.kind}"), *place(support.at), "—"] for support in task.supports]
    for force in task.forces:
        what = words("beam.given_force", name=force.symbol, angle=with_unit(force.direction, "angle"))
        rows.append([what, *place(force.at), with_unit(force.size, "force")])
    for couple in task.couples:
        rows.append(
            [
                words("beam.given_couple", name=couple.symbol),
                *place(couple.at),
                with_unit(couple.moment, "moment"),
            ]
        )
    for load in task.spreads:
        first = "" if load.first == load.last else with_unit(load.first, "") + "…"
        value = first + with_unit(load.last, "force_per_length")
        rows.append([words("beam.given_spread", name=load.symbol), *place(load.start, load.end), value])
    note.text(words("beam.given", length=task.length, table=note.next_table()), words("beam.signs"))
    header = [words("beam.acts"), words("beam.station"), f"x, {words('unit.length')}", words("plan.value")]
    note.table(words("beam.given_table"), header, rows, prose=True)
    if task.profile:
        tell_parts(note, task.profile)
    if task.allowable:
        note.add(words("beam.given_allowable", allowable=task.allowable / MPA))
