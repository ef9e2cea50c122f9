"""The construction's results beside those of the equations, with δ."""

from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Formula, Term, signed_sum
from plans.base.kit import Kit
from plans.statics.agreement import Agreement, cleaned, primed
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.equations import NOISE
from plans.statics.beam.funicular import PLAN, Funicular
from plans.statics.polygons import lowered
from scales.notation import indexed


class Comparison(NamedTuple):
    """The equations that stand beside each of the two drawings, and how near the readings come to them."""

    reactions: Board
    moments: Board
    agreement: Agreement


def _largest(values: list[float], unit: float) -> float:
    """What a miss is judged against: the largest of these, or `unit` if all are zero."""
    largest = max(map(abs, values))
    return largest if largest > NOISE * unit else unit


def _reactions(funicular: Funicular, agreement: Agreement) -> Board:
    exact, task, board = funicular.exact, funicular.task, Kit().board(PLAN, "force", 1.0)
    read = {key: formula for own in funicular.boards.values() for key, formula in own.quantities.items()}
    forces = {exact.key(support): term for support, term in zip(task.supports, exact.across)}
    forces |= {exact.key(task.holding, "x"): exact.along} if task.is_pulled else {}
    largest = _largest([term.value for term in forces.values()], exact.force_unit)
    for key, term in forces.items():
        agreement.compare("reactions", board, key, read[key], term, largest)
    if len(task.supports) == 2:
        total = signed_sum([(action.sense, action.size) for action in [*exact.reactions, *exact.loads()]])
        board.compute("", lowered("ΣF_y"), cleaned(total, max(largest, exact.force_unit)), "force")
        left, right = (indexed(support.name) for support in task.supports)
        funicular.turns.tell(board, "beam.equations", left=left, right=right)
    else:
        key = f"M_R{task.holding.name}"
        largest = _largest([exact.peak, exact.fixing.value], exact.force_unit * task.length)
        agreement.compare("reactions", board, key, read[key], exact.fixing, largest)
        funicular.turns.tell(board, "beam.equations_fixed", point=indexed(task.holding.name))
    return board


def _forces(diagrams: Diagrams, agreement: Agreement) -> None:
    """Q and N are judged, with nothing written down."""
    exact = diagrams.funicular.exact
    pairs = [(force, exact.shear(at.x, at == span.left)) for (at, span), (_, force) in diagrams.shear.items()]
    pairs += [(force, exact.axial(span)) for span, (_, force) in diagrams.axial.items()]
    largest = _largest([value for _, value in pairs], exact.force_unit)
    for force, value in pairs:
        agreement.judge("diagrams", Formula(force.symbol or "Q", force, "force"), value, largest)


def _moments(diagrams: Diagrams, agreement: Agreement) -> Board:
    """Each moment that was read, and then the largest."""
    funicular, exact, board = diagrams.funicular, diagrams.funicular.exact, Kit().board(PLAN, "moment", 1.0)
    largest = _largest([exact.peak], exact.force_unit * diagrams.task.length)
    found = [Term(0.0)]
    for key, place in funicular.moment_keys.items():
        found.append(board.compute("", primed(key), cleaned(exact.moments[place], largest), "moment"))
        agreement.judge("diagrams", funicular.polygon.quantities[key], found[-1].value, largest)
    if funicular.moment_keys:
        diagrams.turns.tell(board, "beam.sections")
    peak = max(found, key=lambda term: abs(term.value))
    agreement.compare("diagrams", board, "M_max", diagrams.bending.quantities["M_max"], peak.size(), largest)
    diagrams.turns.tell(board, "beam.peak_checked")
    return board


def compare(diagrams: Diagrams) -> Comparison:
    """Each board goes on from the steps of its drawing."""
    agreement = Agreement()
    reactions = _reactions(diagrams.funicular, agreement)
    _forces(diagrams, agreement)
    return Comparison(reactions, _moments(diagrams, agreement), agreement)
