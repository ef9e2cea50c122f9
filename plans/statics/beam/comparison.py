"""The construction's results beside those of the equations, with δ."""

from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from plans.base.kit import Kit
from plans.statics.agreement import Agreement
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.equations import NOISE
from plans.statics.beam.funicular import PLAN, Funicular
from plans.statics.polygons import lowered
from scales.notation import indexed


class Comparison(NamedTuple):
    """The equations that stand beside each of the two drawings, and how near the readings come to them."""

    reactions: Board
    moment: Board
    agreement: Agreement


def _reactions(funicular: Funicular, agreement: Agreement) -> Board:
    exact, task, board = funicular.exact, funicular.task, Kit().board(PLAN, "force", 1.0)
    read = {key: formula for own in funicular.boards.values() for key, formula in own.quantities.items()}
    forces = {exact.key(support): term for support, term in zip(task.supports, exact.across)}
    forces |= {exact.key(task.holding, "x"): exact.along} if task.is_pulled else {}
    largest = max(NOISE * exact.force_unit, *(abs(term.value) for term in forces.values()))
    for key, term in forces.items():
        agreement.compare(board, key, read[key], term, largest, exact.force_unit)
    if len(task.supports) == 2:
        total = signed_sum([(action.sense, action.size) for action in [*exact.reactions, *exact.loads()]])
        board.compute("", lowered("ΣF_y"), agreement.cleaned(total, exact.force_unit), "force")
        left, right = (indexed(support.name) for support in task.supports)
        funicular.turns.tell(board, "beam.equations", left=left, right=right)
    else:
        key, largest = f"M_R{task.holding.name}", max(abs(exact.peak[1].value), abs(exact.fixing.value))
        agreement.compare(board, key, read[key], exact.fixing, largest, exact.force_unit * task.length)
        funicular.turns.tell(board, "beam.equations_fixed", point=indexed(task.holding.name))
    return board


def compare(diagrams: Diagrams) -> Comparison:
    """Each board goes on from the steps of its drawing."""
    exact, agreement = diagrams.funicular.exact, Agreement()
    reactions, board = _reactions(diagrams.funicular, agreement), Kit().board(PLAN, "moment", 1.0)
    x, moment = exact.peak
    size: Term = moment.size() if moment.value < 0 else moment
    read = diagrams.bending.quantities["M_max"]
    agreement.compare(board, "M_max", read, size, size.value, exact.force_unit * exact.task.length)
    diagrams.turns.tell(board, "beam.sections", x=x)
    return Comparison(reactions, board, agreement)
