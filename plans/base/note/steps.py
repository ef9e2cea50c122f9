"""A board's record as text: the steps in words, their formulas, and tables of what was measured."""

from collections.abc import Iterable, Mapping, Sequence

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.board.record import Step
from plans.base.drawing import Drawing
from plans.base.note.document import Document
from plans.base.note.equations import Name, Number, Sign, Words, vector_row
from plans.linkage.kinematics.images import POLE
from plans.linkage.task.span import Position
from scales.notation import symbol
from scales.wording import Message, message, say, words

_COLUMNS = 6  # of values in one table
_MOMENT_STEPS = ("force.step_moments", "force.step_reversed", "force.step_lever_balance")


def named(position: Position) -> Message:
    """As a noun, also where the position is given by an angle."""
    return position.words if position.number is not None else message("note.at_phi", phi=position.words)


def tell_steps(note: Document, steps: Iterable[Step], first: int = 1) -> int:
    """A numbered list, each step with its equations and formulas. Returns the next number."""
    for step in steps:
        note.text(f"{first}.\u00a0{say(step.why)}")
        if step.why.key in _MOMENT_STEPS:
            about = step.why.values.get("point", POLE)
            note.display((Words("Σ"), Name(symbol("M", about)), Sign("="), Number("0")))
        for equation in step.equations:
            note.display(vector_row(equation))
        note.formulas(step.formulas)
        first += 1
    return first


def formulas_of(board: Board) -> list[Formula]:
    return [formula for step in board.steps for formula in step.formulas]


def show(note: Document, drawing: Drawing) -> None:
    note.figure(drawing.figure(), say(drawing.caption), tall=drawing.plan == "diagrams")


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
