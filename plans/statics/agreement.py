"""How near a construction's readings come to the exact formulas that check them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.captions import with_unit, worked
from plans.base.deviation import deviation_formula
from plans.base.files.table_writing import Cell
from plans.base.plain_data import Json, tidy
from plans.base.protocol.telling import four_digits
from plans.statics.polygons import lowered
from scales.notation import symbol
from scales.units import WORKING_UNITS
from scales.wording import Message, message, words

TRUSTED = 3.0  # per cent of the largest value of its kind, by which a reading may miss
_NOISE = 1e-10
_WIDTH = 84.0  # mm, of a block of formulas


class Agreement:
    """The checks of one study. An exact value bears the symbol of its reading, with a prime."""

    def __init__(self) -> None:
        self.data: Json = {}  # by the reading's key: the exact value in SI units, and δ
        self._warnings: dict[str, Message] = {}

    @staticmethod
    def cleaned(term: Term, unit: float) -> Term:
        """The term, with zero for a value that is only noise beside `unit`."""
        return term if abs(term.value) > _NOISE * unit else replace(term, value=0.0)

    def compare(
        self, board: Board, key: str, read: Formula, exact: Term, largest: float, unit: float
    ) -> None:
        """Work out the exact value and δ on a board. `largest` is the largest exact value of its kind."""
        letter, _, index = key.partition("_")
        right = board.compute("", symbol(f"{letter}′", index), self.cleaned(exact, unit), read.unit)
        reading, largest = (
            self.cleaned(Term(read.term.value, read.symbol), unit),
            largest * (largest > _NOISE * unit),
        )
        if delta := deviation_formula(reading, right, Term(largest)):
            board.compute("", symbol("δ", letter + index), delta.term, "percent")
        factor = WORKING_UNITS[read.unit].factor if read.unit in WORKING_UNITS else 1.0
        self.data[key] = {
            "exact": tidy(right.value * factor),
            "delta_percent": delta.term.value if delta else 0.0,
        }
        if 100 * abs(reading.value - right.value) > TRUSTED * (largest or unit):
            found, wanted = (Shown(term.value, read.unit) for term in (reading, right))
            self._warnings[key] = message("statics.rough", name=lowered(key), read=found, exact=wanted)

    def warnings_on(self, *keys: str) -> list[Message]:
        """One for each of these readings that is too far from its exact value."""
        return [self._warnings[key] for key in keys if key in self._warnings]


class Shown:
    """A value with its unit inside a message, written in the language that the message is said in."""

    def __init__(self, value: float, unit: str) -> None:
        self.value, self.unit = value, unit

    def __str__(self) -> str:
        return with_unit(self.value, self.unit)


def working(
    title: str, formulas: Iterable[Formula], before: Iterable[str] = (), after: Iterable[str] = ()
) -> list[Figure]:
    """Formulas with their numbers under a catalogue's title, as blocks beside a drawing. δ ends its line."""
    lines = [words(title), *before]
    for formula in formulas:
        if formula.unit == "percent":
            lines[-1] += ";  " + f"δ = {with_unit(formula.term.value, 'percent')}".replace(" ", "\u00a0")
        else:
            result = "= " + with_unit(formula.term.value, formula.unit)
            lines.append(worked(formula).replace(result, result.replace(" ", "\u00a0")))
    lines += after
    return [blocks.paragraph(lines[start : start + 8], _WIDTH) for start in range(0, len(lines), 8)]


def formulas_on(board: Board) -> list[Formula]:
    """All that was worked out on a board, in order."""
    return [formula for step in board.steps for formula in step.formulas]


def stated(results: Mapping[str, Formula]) -> str:
    """Results without their working, on one line."""
    return "; ".join(f"{own.symbol} = {with_unit(own.term.value, own.unit)}" for own in results.values())


def summary(results: Mapping[str, Formula]) -> dict[str, Cell]:
    """Results for a teacher's key, each under its name and its unit."""
    return {
        f"{key}, {words(f'unit.{own.unit}')}": four_digits(own.term.value) for key, own in results.items()
    }
