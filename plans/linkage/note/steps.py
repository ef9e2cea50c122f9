"""A linkage's steps and positions in the note's words."""

from graphic.board.record import Step
from plans.base.note.equations import FormulaRow, Name, Number, Sign, Words
from plans.linkage.kinematics.images import POLE
from plans.linkage.task.span import Position
from scales.notation import symbol
from scales.wording import Message, message

_MOMENT_STEPS = ("force.step_moments", "force.step_reversed", "force.step_lever_balance")


def named(position: Position) -> Message:
    """As a noun, also where the position is given by an angle."""
    return position.words if position.number is not None else message("note.at_phi", phi=position.words)


def moment_sum(step: Step) -> FormulaRow | None:
    """ΣM = 0, for a step that solves a moment equation."""
    if step.why.key not in _MOMENT_STEPS:
        return None
    return Words("Σ"), Name(symbol("M", step.why.values.get("point", POLE))), Sign("="), Number("0")
