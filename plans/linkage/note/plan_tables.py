"""The velocity and acceleration plans of all the studied positions: one worked, and all in a table."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from plans.base.note.document import Document
from plans.base.note.steps import with_units
from plans.base.note.tables import JOINED
from plans.base.note.terms import settled
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.note.naming import head
from plans.linkage.note.plans import tell_plan, telling_position, turning_links
from plans.linkage.study.study import LinkageStudy
from scales.notation import millimetres, number
from scales.wording import words

_POSITIONS = 4  # in one table


class _Line(NamedTuple):
    """A quantity on one plan. Those with the same `ends` are one and the same segment."""

    ends: object
    segment: str
    mm: str
    value: str


_ABSENT = _Line(None, "—", "—", "—")


def _vectors(plan: ImagePlan) -> dict[str, _Line]:
    board, found = plan.board, {}
    ends = {board.shown(name): board.ends(*own) for name, own in board.names.items()}
    laid = {segment.symbol: (board.shown(name), segment.mm) for name, segment in board.segments.items()}
    for formula in board.quantities.values():
        if formula.unit == board.unit:
            read = formula.term.parts[0] if formula.term.parts[-1:] == (board.mu,) else None
            if not read and formula.symbol not in laid:  # a given value that is laid off under another name
                continue
            segment, mm = (read.symbol, read.value) if read else laid[formula.symbol]
            value = number(settled(formula.term.value))
            found[formula.symbol] = _Line(ends.get(segment, segment), segment, millimetres(mm), value)
    return found


def _rows(plans: Sequence[ImagePlan]) -> Iterator[list[str]]:
    first, vectors = plans[0], [_vectors(plan) for plan in plans]

    def row(name: str, unit: str, values: Sequence[float]) -> list[str]:
        cells = (cell for value in values for cell in (JOINED, number(settled(value))))
        return [with_units(name, unit), "—", *cells]

    yield row(first.board.mu.symbol, f"{first.kind}_per_mm", [plan.board.mu.value for plan in plans])
    together: dict[object, list[str]] = {}
    for name in dict.fromkeys(name for own in vectors for name in own):  # special points may differ
        line = next(own[name] for own in vectors if name in own)
        together.setdefault((line.ends, *(own.get(name, _ABSENT).value for own in vectors)), []).append(name)
    for names in together.values():
        lines = [own.get(names[0], _ABSENT) for own in vectors]
        yield [
            ", ".join(names),
            next(line.segment for line in lines if line is not _ABSENT),
            *(cell for line in lines for cell in (line.mm, line.value)),
        ]
    for key, formula in first.layout.board.quantities.items() if first.kind == "velocity" else ():
        yield row(
            formula.symbol, formula.unit, [plan.layout.board.quantities[key].term.value for plan in plans]
        )
    for link in [k for k in first.mechanism.input.own_links if first.rates[k]] + turning_links(first):
        yield row(*first.rate_symbol(link)[1:], [plan.rates[link] for plan in plans])


def _columns(first: LinkageStudy, second: LinkageStudy | None, kind: str) -> dict[str, ImagePlan]:
    columns = {words("note.position", number=head(p)): first.state(p).plan(kind) for p in first.positions}
    if second:
        position = second.force_positions[0]
        columns[words("note_motion.second_sheet", number=head(position))] = second.state(position).plan(kind)
    return columns


def vector_plans(note: Document, first: LinkageStudy, second: LinkageStudy | None, kind: str) -> None:
    """The plans of one kind on the first sheet. The table also holds the one on the second."""
    telling = telling_position(first)
    note.subsection(words(f"note_motion.{kind}"))
    meanings = []
    if kind == "acceleration":
        used = {key.partition("_")[0][1:] for key in first.state(telling).accelerations.board.quantities}
        meanings += [words(f"note_motion.upper_{index}") for index in "ntkr" if index in used]
    note.text(
        words(f"note_motion.{kind}_notation"),
        words("note_motion.uppers", meanings=meanings) if meanings else "",
    )
    tell_plan(note, first, kind, telling, "note_motion.worked")
    for position in dict.fromkeys(first.positions) if note.options.full else ():
        if position != telling:
            tell_plan(note, first, kind, position, "note_motion.likewise")
    columns = list(_columns(first, second, kind).items())
    parts = [columns[start : start + _POSITIONS] for start in range(0, len(columns), _POSITIONS)]
    note.text(
        words("note_motion.others") if len(columns) > 1 and not note.options.full else "",
        words("note_motion.tabulated", table=note.next_table(len(parts))),
        words("note_motion.signs") if kind == "velocity" else "",
    )
    for part in parts:
        units = [words("unit.mm"), words(f"unit.{kind}")] * len(part)
        header = [words("plan.quantity"), words("plan.segment"), *units]
        groups = [("", 1), ("", 1), *((title, 2) for title, _ in part)]
        note.table(
            words(f"note_motion.{kind}_table"), header, _rows([plan for _, plan in part]), groups=groups
        )
