"""A board's record as text: the steps in words, their formulas, and tables of what was measured."""

from collections.abc import Iterable, Mapping, Sequence

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.board.record import Step
from plans.note.document import Document
from plans.note.equations import vector_row
from plans.study.drawing import Drawing
from scales.wording import say, words

_COLUMNS = 6  # of values in one table


def tell_steps(note: Document, steps: Iterable[Step], first: int = 1) -> int:
    """A numbered list, each step with its equations and formulas. Returns the next number."""
    for step in steps:
        note.text(f"{first}.\u00a0{say(step.why)}")
        for equation in step.equations:
            note.display(vector_row(equation))
        note.formulas(step.formulas)
        first += 1
    return first


def formulas_of(board: Board) -> list[Formula]:
    return [formula for step in board.steps for formula in step.formulas]


def show(note: Document, drawing: Drawing) -> None:
    note.figure(drawing.figure(), say(drawing.caption))


def with_units(name: str, unit: str) -> str:
    return f"{name}, {words(f'unit.{unit}')}" if unit else name


def tables_needed(columns: int) -> int:
    return -(-columns // _COLUMNS)


def by_position(note: Document, title: str, corner: str, columns: Mapping[str, Mapping[str, str]]) -> None:
    """A row for each name and a column for each position, in as many tables as the width asks for."""
    heads = list(columns)
    names = dict.fromkeys(name for column in columns.values() for name in column)
    for start in range(0, len(heads), _COLUMNS):
        part: Sequence[str] = heads[start : start + _COLUMNS]
        rows = ([name, *(columns[head].get(name, "—") for head in part)] for name in names)
        note.table(title, [corner, *part], rows, 1.3)
