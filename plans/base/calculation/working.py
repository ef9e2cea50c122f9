"""A calculation as it is written down: the data, the steps on their boards, and the conclusions."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import mul
from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Formula, Term, signed_sum
from graphic.board.record import Step
from plans.base.kit import Kit
from plans.base.plain_data import tidy
from plans.base.strength import StrengthCheck
from scales.units import WORKING_UNITS
from scales.wording import Message, message

THOUSAND = Term(10).power(3)  # millimetres in a metre
_NOISE = 1e-10  # of the largest term: what rounding leaves of a sum that is zero


def product(*factors: Term) -> Term:
    """Terms multiplied together; there is at least one."""
    return reduce(mul, factors)


def exact_sum(terms: Sequence[tuple[float, Term]]) -> Term:
    """A signed sum that is exactly zero where its terms cancel."""
    total = signed_sum(terms)
    largest = max((abs(term.value) for _, term in terms), default=0)
    return replace(total, value=0.0) if abs(total.value) <= _NOISE * largest else total


class Datum(NamedTuple):
    """A number that the task gives, with what it means."""

    meaning: Message
    formula: Formula


class Working:
    """Formulas gather on the open board until `tell` closes them as one step."""

    def __init__(self, kit: Kit, plan: str) -> None:
        self.kit, self.plan = kit, plan
        self.boards: dict[str, Board] = {}  # by their addresses
        self.data: list[Datum] = []
        self.verdicts: list[Message] = []
        self.holds: bool | None = None  # None while nothing has been checked
        self.warnings: dict[str, Message] = {}  # by their codes

    @property
    def board(self) -> Board:
        """The one that was opened last."""
        return next(reversed(self.boards.values()))

    @property
    def steps(self) -> Sequence[Step]:
        """Those of all its boards, in order."""
        return [step for board in self.boards.values() for step in board.steps]

    @property
    def quantities(self) -> dict[str, Formula]:
        """All that was worked out, by its key."""
        return {key: each for board in self.boards.values() for key, each in board.quantities.items()}

    @property
    def computed(self) -> list[Formula]:
        """The quantities that come of a formula, and are not just chosen."""
        return [formula for formula in self.quantities.values() if formula.term.operation != "value"]

    def open(self, address: str = "working", unit: str = "length", mu: float = 1, symbol: str = "") -> Board:
        """Go on on a clean board. By default it is one for formulas alone, whose scale is never used."""
        board = self.kit.board(self.plan, unit, mu, symbol)
        if self.boards:
            board.follow(self.board)
        self.boards[address] = board
        return board

    def given(self, meaning: Message | str, symbol: str, value: float, unit: str = "") -> Term:
        """Note one of the data. Its value comes in SI, and the term has it in `unit`."""
        term = Term(value / (WORKING_UNITS[unit].factor if unit in WORKING_UNITS else 1), symbol)
        said = message(meaning) if isinstance(meaning, str) else meaning
        self.data.append(Datum(said, Formula(symbol, Term(term.value), unit)))
        return term

    def find(self, key: str, symbol: str, term: Term, unit: str = "") -> Term:
        """Work a quantity out. A student reports it under its key."""
        return self.board.compute(key, symbol, term, unit)

    def tell(self, key: str, /, **values: object) -> int:
        """Close a step, and return its number."""
        return self.board.tell(key, **values)

    def conclude(self, verdict: Message, holds: bool | None = None) -> None:
        """A conclusion, as a step of its own. That of a check says whether its condition holds."""
        self.verdicts.append(verdict)
        if holds is not None:
            self.holds = holds and self.holds is not False
        self.tell("calculation.verdict", verdict=verdict)

    def check_strength(self, stress: Term, allowable: Term) -> None:
        """Conclude whether a stress is within the allowable one."""
        check = StrengthCheck(stress, allowable)
        self.conclude(check.verdict, check.holds)

    def value(self, key: str) -> float:
        """A quantity in the unit that it is written in."""
        return float(self.quantities[key].term.value)

    def in_si(self, key: str) -> float | None:
        """A quantity as JSON gives it; None if this task does not have it."""
        if not (formula := self.quantities.get(key)):
            return None
        working = WORKING_UNITS.get(formula.unit)
        return tidy(formula.term.value * (working.factor if working else 1))

    def step_of(self, key: str) -> int:
        """The number of the step that works a quantity out; the first step for one that is given."""
        formula = self.quantities.get(key)
        return next((step.number for step in self.steps if any(f is formula for f in step.formulas)), 1)
