"""How near a construction's readings come to the exact formulas that check them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.captions import Worked, with_unit, worked
from plans.base.deviation import deviation_formula
from plans.base.plain_data import Json, tidy
from scales.notation import symbol
from scales.units import WORKING_UNITS
from scales.wording import Message, message, words

TRUSTED = 3.0  # per cent of the largest value of its kind, by which a reading may miss
NARROW, WIDE = 86.0, 124.0  # mm, of a block of formulas: beside a polygon, and beside a table
_NOISE = 1e-10
_LINES = 16  # formulas in one block


def cleaned(term: Term, unit: float) -> Term:
    """The term, with zero for a value that is only noise beside `unit`."""
    return term if abs(term.value) > _NOISE * unit else replace(term, value=0.0)


def primed(key: str) -> str:
    """An exact value bears the symbol of its reading, with a prime."""
    letter, _, index = key.partition("_")
    return symbol(f"{letter}′", index)


class Agreement:
    """The checks of one study. `largest` is always the largest exact value of a reading's kind."""

    def __init__(self) -> None:
        self.data: Json = {}  # by the reading's key: the exact value in SI units, and δ
        self.boards: dict[str, Board] = {}  # by their drawings: where the exact values are worked out
        self._misses: dict[str, list[tuple[float, Message]]] = {}  # by their drawings

    def judge(self, drawing: str, read: Formula, exact: float, largest: float) -> None:
        """Note a reading that is too far from its exact value."""
        miss = 100 * abs(read.term.value - exact) / largest
        if miss > TRUSTED:
            found, wanted = (
                Worked(Formula(read.symbol, Term(value), read.unit)) for value in (read.term.value, exact)
            )
            self._misses.setdefault(drawing, []).append(
                (miss, message("statics.rough", read=found, exact=wanted))
            )

    def compare(
        self, drawing: str, board: Board, key: str, read: Formula, exact: Term, largest: float
    ) -> None:
        """Judge a reading, and work out its exact value and δ on a board."""
        self.boards[drawing] = board
        right = board.compute("", primed(key), cleaned(exact, largest), read.unit)
        reading = cleaned(Term(read.term.value, read.symbol), largest)
        if delta := deviation_formula(reading, right, Term(largest)):
            board.compute("", symbol("δ", key.replace("_", "")), delta.term, "percent")
        factor = WORKING_UNITS[read.unit].factor if read.unit in WORKING_UNITS else 1.0
        self.data[key] = {
            "exact": tidy(right.value * factor),
            "delta_percent": delta.term.value if delta else 0.0,
        }
        self.judge(drawing, read, right.value, largest)

    @property
    def holds(self) -> bool:
        """Whether every reading is near enough."""
        return not self._misses

    def warnings(self, drawing: str = "") -> list[Message]:
        """On the worst reading of this drawing, or of each."""
        own = (misses for name, misses in self._misses.items() if drawing in ("", name))
        return [max(misses, key=lambda miss: miss[0])[1] for misses in own]


def working(
    title: str,
    formulas: Iterable[Formula],
    before: Iterable[str] = (),
    after: Iterable[str] = (),
    width: float = NARROW,
) -> list[Figure]:
    """Formulas with their numbers under a catalogue's title, as blocks beside a drawing."""
    lines = [words(title), *before, *worked_lines(formulas), *after]
    return [blocks.paragraph(lines[start : start + _LINES], width) for start in range(0, len(lines), _LINES)]


def worked_lines(formulas: Iterable[Formula]) -> list[str]:
    """Each formula with its numbers. A δ ends the line of the value that it compares."""
    lines: list[str] = []
    for formula in formulas:
        if formula.unit == "percent":
            lines[-1] += ";  " + f"δ = {with_unit(formula.term.value, 'percent')}".replace(" ", "\u00a0")
        else:
            result = "= " + with_unit(formula.term.value, formula.unit)
            lines.append(worked(formula).replace(result, result.replace(" ", "\u00a0")))
    return lines


def stated(results: Mapping[str, Formula]) -> str:
    """Results without their working, on one line."""
    return "; ".join(f"{own.symbol} = {with_unit(own.term.value, own.unit)}" for own in results.values())
