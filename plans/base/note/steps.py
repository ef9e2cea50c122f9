"""A board's record as text: the steps in words, their formulas, and tables of what was measured."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.board.record import Step
from plans.base.note.document import Document
from plans.base.note.equations import FormulaRow, vector_row
from scales.wording import say, words

_COLUMNS = 6  # of values in one table


def formulas_of(board: Board) -> list[Formula]:
    """All that was worked out on a board, in order."""
    return [formula for step in board.steps for formula in step.formulas]


def with_units(name: str, unit: str) -> str:
    """A quantity's symbol with its unit, for the head of a row or a column."""
    return f"{name}, {words(f'unit.{unit}')}" if unit else name


def tables_needed(columns: int) -> int:
    """How many tables `by_case` makes of so many cases."""
    return -(-columns // _COLUMNS)


def by_case(note: Document, title: str, corner: str, columns: Mapping[str, Mapping[str, str]]) -> None:
    """A row for each name and a column for each case, in as many tables as the width asks for."""
    heads = list(columns)
    names = dict.fromkeys(name for column in columns.values() for name in column)
    for start in range(0, len(heads), _COLUMNS):
        part: Sequence[str] = heads[start : start + _COLUMNS]
        rows = ([name, *(columns[head].get(name, "—") for head in part)] for name in names)
        note.table(title, [corner, *part], rows, 1.3)


def tell_steps(
    note: Document,
    steps: Iterable[Step],
    first: int = 1,
    opening: Callable[[Step], FormulaRow | None] | None = None,
) -> int:
    """A numbered list, each step with its equations and formulas. Returns the next number.

    `opening` gives the equation that a step starts from, where the record does not state it.
    """
    for step in steps:
        note.text(f"{first}.\u00a0{say(step.why)}")
        if opening and (row := opening(step)):
            note.display(row)
        for equation in step.equations:
            note.display(vector_row(equation))
        note.formulas(step.formulas)
        first += 1
    return first
