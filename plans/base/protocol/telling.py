"""Any drawing told without its picture: on a terminal, in the note, and in a teacher's key."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from graphic.board.board import Board
from plans.base.captions import MeasuredRow, with_unit, worked
from plans.base.files.table_writing import Cell, to_text
from plans.base.protocol.drawing import Drawing
from scales.notation import millimetres
from scales.wording import say, words

if TYPE_CHECKING:
    from plans.base.note.document import Document


def drawing_as_text(drawing: Drawing) -> Iterator[str]:
    """Its caption, its scale, a table of its segments, and the other quantities worked out."""
    yield f"\n{say(drawing.caption)}\n{drawing.scale_line}"
    header = [words(key) for key in ("plan.segment", "unit.mm", "plan.quantity", "plan.value")]
    rows = [
        [row.shown, millimetres(row.mm), row.symbol, with_unit(row.value, row.unit)] for row in drawing.rows
    ]
    if rows:
        yield to_text(header, rows, "lrlr")
    listed = {row.symbol for row in drawing.rows}
    for board in drawing.boards:
        yield from (worked(formula) for formula in board.quantities.values() if formula.symbol not in listed)


def show(note: "Document", drawing: Drawing) -> None:
    """Put a drawing into the note as a numbered figure."""
    note.figure(drawing.figure(), say(drawing.caption))


def illustrate(note: "Document", drawing: Drawing) -> None:
    """Go on with a sentence that refers to a drawing, and show it."""
    note.add(words("note.shown", figure=note.next_figure()))
    show(note, drawing)


def tell_drawing(note: "Document", drawing: Drawing) -> None:
    """A subsection with the drawing's scales, steps and figure, and a question on its last segment."""
    from plans.base.note.steps import tell_steps  # slow to import, and `draw` needs no note

    note.subsection(say(drawing.caption))
    note.work(words("note.scale_taken"), drawing.scales)
    tell_steps(note, drawing.steps)
    illustrate(note, drawing)
    for row in [row for row in drawing.rows if row.symbol][-1:]:
        ask_segment(note, drawing, row)


def ask_segment(note: "Document", drawing: Drawing, row: MeasuredRow) -> None:
    """Ask at the defence what a segment of a drawing stands for."""
    note.ask(
        words("defence.segment", segment=row.shown, drawing=drawing.caption),
        words(
            "defence.segment_key", name=row.symbol, mm=row.mm, mu=row.mu, value=with_unit(row.value, row.unit)
        ),
    )


def four_digits(value: float) -> float:
    """A value as a key gives it."""
    return float(f"{value:.4g}") + 0.0


def key_rows(drawing: Drawing) -> Iterator[list[Cell]]:
    """Each quantity that a drawing works out, with the segment that it is read from."""
    for board in drawing.boards:
        for key in board.quantities:
            yield [drawing.plan, drawing.case.name if drawing.case else "", *key_cells(board, key)]


def key_cells(board: Board, key: str) -> list[Cell]:
    """A quantity's name, value and unit; then its segment, that segment's length and the scale."""
    formula = board.quantities[key]
    side = {segment.symbol: name for name, segment in board.segments.items()}.get(formula.symbol)
    read: list[Cell] = (
        [side, four_digits(board.segments[side].mm), four_digits(board.mu.value)] if side else [None] * 3
    )
    return [key, four_digits(formula.term.value), formula.unit and words(f"unit.{formula.unit}"), *read]
