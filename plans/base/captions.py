"""What is written beside a drawing: headings, worked formulas and the table of segments."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.board.geometry import Reals
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.kit import MU
from plans.base.task.model import Task
from scales.notation import HALF_UP, millimetres, number
from scales.wording import catalogue, words

_COLUMNS = (13, 11, 14, 23)
Origin = Literal["advised", "coefficient", "segment"]


def heading(task: Task) -> str:
    """A task's title, with its variant if it has any."""
    title = sample_words(task.title)
    return words("plan.variant", title=title, variant=task.variant) if task.variant else title


def sample_words(text: str) -> str:
    """A bundled sample's title or assumption in the language in force; any other text as it is."""
    key = next((key for key, english in catalogue("en", "sample").items() if english == text), None)
    return words(f"sample.{key}") if key else text


def with_unit(value: float, unit: str) -> str:
    """A number with its unit, which is a key of the `unit` catalogue."""
    name = words(f"unit.{unit}") if unit else ""
    return number(float(value)).replace("-", "−", bool(value < 0)) + ("" if name in ("", "°") else " ") + name


def to_peak(values: Sequence[float] | Reals, digits: int = 4) -> list[str]:
    """A column of numbers, all to the last place that the largest one has."""
    peak = max((abs(value) for value in values if math.isfinite(value)), default=0) or 1
    places = digits - 1 - math.floor(math.log10(peak))
    return [number(round(float(value) * HALF_UP, max(0, places)), digits) for value in values]


def worked(formula: Formula) -> str:
    """symbol = formula = numbers = result, without the links of that chain that repeat."""
    result = with_unit(formula.term.value, formula.unit)
    middle = dict.fromkeys((formula.term.text(), formula.term.text(numbers=True)))
    return " = ".join(
        [
            formula.symbol,
            *(text for text in middle if text.strip("()") != with_unit(formula.term.value, "")),
            result,
        ]
    )


@dataclass(frozen=True)
class Worked:
    """A formula inside a message, worked out in the language that the message is said in."""

    formula: Formula

    def __str__(self) -> str:
        return worked(self.formula)


@dataclass(frozen=True)
class ScaleInUse:
    """A plan's coefficient, with the quantity and the segment that it is based on."""

    kind: str
    mu: float
    base: Term
    segment: str
    origin: Origin

    @property
    def unit(self) -> str:
        """The coefficient's unit, as a key of the `unit` catalogue."""
        return ("length" if self.kind == "displacement" else self.kind) + "_per_mm"

    @property
    def formula(self) -> Formula:
        """The coefficient as it is written under a caption: worked out, where a segment was chosen."""
        by_segment = self.base / Term(self.base.value / self.mu, self.segment)
        return Formula(MU[self.kind], by_segment if self.origin == "segment" else Term(self.mu), self.unit)

    def formula_on(self, board: Board) -> Formula:
        """The same, but bare if the base came of earlier readings and was drawn longer or shorter."""
        meant = board.hand.graduation(self.base.value / self.mu)
        drawn = (own.mm for name, own in board.segments.items() if board.shown(name) == self.segment)
        agrees = all(math.isclose(mm, meant) for mm in drawn)
        return self.formula if agrees else Formula(MU[self.kind], Term(self.mu), self.unit)


class MeasuredRow(NamedTuple):
    """A measured segment and what it stands for."""

    name: str
    shown: str
    mm: float
    symbol: str
    mu: float
    unit: str
    link: str = ""

    @property
    def value(self) -> float:
        return self.mm * self.mu


def segment_rows(board: Board) -> list[MeasuredRow]:
    """Every segment of a board, as rows of its table."""
    return [
        MeasuredRow(
            name, board.shown(name), segment.mm, segment.symbol, board.mu.value, board.unit, segment.tag
        )
        for name, segment in board.segments.items()
    ]


def segment_table(
    rows: Iterable[MeasuredRow], formulas: Iterable[Formula] = (), blank: bool = False, most: int = 14
) -> list[Figure]:
    """Segment, mm, quantity, value; then quantities that have no segment. A blank one is to be filled in."""

    def answer(text: str) -> str:
        return "" if blank else text

    cells: list[list[str | None]] = [
        [row.shown, answer(millimetres(row.mm)), row.symbol or None, answer(with_unit(row.value, row.unit))]
        for row in rows
    ]
    cells += [[None, None, f.symbol, answer(with_unit(f.term.value, f.unit))] for f in formulas]
    header = [words(key) for key in ("plan.segment", "unit.mm", "plan.quantity", "plan.value")]
    return blocks.tables(_COLUMNS, header, cells, most)


def own_scale(board: Board) -> Formula:
    """The scale that a board was drawn at."""
    return Formula(board.mu.symbol, Term(board.mu.value), f"{board.unit}_per_mm")


def bare_scale(formula: Formula) -> str:
    """A scale's value alone, for a worksheet: its working would give the base segment away."""
    return f"{formula.symbol} = {with_unit(formula.term.value, formula.unit)}"


def has_ratio(quantity: str) -> bool:
    """Whether a scale of this quantity can also be written as a ratio of lengths, such as 1:4."""
    return quantity == "length"
