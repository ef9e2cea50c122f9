"""A moment equation as a sum that equals zero, from the record's formula that solves it."""

from collections.abc import Mapping
from typing import NamedTuple

from graphic.board.formula import Formula, Term
from plans.base.captions import with_unit
from plans.base.note.document import Document
from plans.base.note.equations import Name, Sign, zero_sum
from plans.base.note.terms import is_zero, restated
from scales.notation import symbol
from scales.wording import words


class MomentSum(NamedTuple):
    """Moments about a point, positive anticlockwise. The last one holds the unknown."""

    about: str
    terms: list[tuple[float, Term]]
    found: Formula
    armless: list[str]  # the forces whose lines pass through the point


def moment_sum(about: str, solved: Formula, names: Mapping[str, str], turn: float = 1) -> MomentSum:
    """`solved` is a force, as a sum over its arm, or a couple, as a sum times μ.

    `turn` is the sense in which the unknown was taken to turn.
    """
    found = restated(solved, names)
    total, factor = found.term.parts
    unknown = Term(found.term.value, found.symbol)
    own = unknown * factor if found.term.operation == "quotient" else unknown / factor
    known = [(-turn * float(sign), part) for sign, part in zip(total.signs, total.parts) if not is_zero(part)]
    products = (part.parts for part in total.parts if part.operation == "product")
    armless = [force.symbol for force, arm in products if is_zero(arm) and not is_zero(force)]
    return MomentSum(about, [*known, (turn, own)], found, armless)


def tell_sum(note: Document, lead: str, moments: MomentSum) -> None:
    """The equation in symbols, then with its numbers, and what it gives."""
    found, terms = moments.found, moments.terms
    if len(terms) == 1:
        note.add(words("note_forces.no_moments", point=moments.about, name=found.symbol))
        return
    if moments.armless:
        note.add(words("note_forces.armless", names=moments.armless, point=moments.about))
    note.add(lead)
    opening = Name("Σ" + symbol("M", moments.about)), Sign("=")
    note.display((*opening, *zero_sum(terms)), zero_sum(terms, found.symbol, numbers=True))
    result = f"{found.symbol} = {with_unit(found.term.value, found.unit)}"
    note.whence(words("note_forces.whence", result=result))
