"""A record's formulas as the note restates them: under its own symbols, and without what is zero."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from graphic.board.board import Board
from graphic.board.formula import Formula, Term

NOISE = 1e-10  # what the ideal hand leaves of a zero


def is_zero(term: Term) -> bool:
    """Whether a term comes to nothing."""
    return bool(abs(term.value) < NOISE)


def settled(value: float) -> float:
    """A value as it is, or a plain zero for what is left of one."""
    return float(value) if abs(value) >= NOISE else 0.0


def formulas_of(board: Board) -> list[Formula]:
    """All that was worked out on a board, in order."""
    return [formula for step in board.steps for formula in step.formulas]


def leaves(term: Term) -> Iterator[Term]:
    """The single values that a term is made of."""
    if not term.parts:
        yield term
    for part in term.parts:
        yield from leaves(part)


def renamed(term: Term, names: Mapping[str, str]) -> Term:
    """The same term with some of its symbols replaced."""
    parts = tuple(renamed(part, names) for part in term.parts)
    return replace(
        term,
        value=0.0 if is_zero(term) else term.value,
        symbol=names.get(term.symbol, term.symbol),
        parts=parts,
    )


def restated(formula: Formula, names: Mapping[str, str]) -> Formula:
    """The same formula with some of its symbols replaced."""
    return Formula(names.get(formula.symbol, formula.symbol), renamed(formula.term, names), formula.unit)


def merged(formulas: Iterable[Formula]) -> list[Formula]:
    """Quantities that come from one and the same calculation, written once: R34 = R45 = ea·μ."""
    found: dict[object, Formula] = {}
    for formula in formulas:
        key = formula.term if formula.term.parts else formula
        found[key] = (
            replace(formula, symbol=f"{found[key].symbol} = {formula.symbol}") if key in found else formula
        )
    return list(found.values())
