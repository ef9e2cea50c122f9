"""A student's readings, and what the checker makes of them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from graphic.board.board import Board
from plans.base.case import Case
from plans.base.protocol.items import Item
from plans.base.protocol.marking import MarkScheme, Plan
from scales.wording import InputError, Message

Verdict = Literal["ok", "rough", "carried", "wrong"]


@dataclass(frozen=True)
class Reading:
    """One row that a student has handed in."""

    place: Message | str  # for errors: its row in a file
    plan: str  # the key of one of the subject's plans
    position: str  # as typed; "" is the plan's usual one
    item: str  # as typed
    value: float  # mm for a segment, else SI
    unit: str = ""  # the kind of unit that came with the value; "length" means that it is now in mm
    sense: int = 0  # +1 anticlockwise, -1 clockwise; 0 if the reading gives none
    column: str = (
        ""  # what its column's header says it is: "length", "value", or only that lengths are in "mm"
    )


@dataclass
class Work:
    """One student's readings. `errors` are the rows that could not be read."""

    student: str = ""
    variant: str = ""
    readings: list[Reading] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)  # on how its file was read


@dataclass(frozen=True)
class Judged:
    """A reading with the value that was expected, and its verdict."""

    reading: Reading
    plan: Plan
    case: Case
    expected: float
    tolerance: float
    verdict: Verdict
    unit: str  # a key of the `unit` catalogue: "mm" for a segment
    board: str = ""  # the address of its construction
    sense: int = 0  # the right one, if the reading gives a sense and that can be judged
    loose: bool = False  # it passes, but its tolerance rivals its value


@dataclass(frozen=True)
class Blame:
    """The first step that went wrong, in the words of the right construction."""

    plan: Plan
    case: Case
    number: int
    why: Message


@dataclass
class Diagnosis:
    """A mistake that explains some of the readings."""

    mistake: str
    advice: Message  # what was probably done, and how to mend it
    step: Blame
    items: list[str]  # the readings that it explains, as typed
    evidence: float  # how much better it explains them; the likeliest has most
    equally: list[str] = field(default_factory=list)  # other mistakes that fit as well


class Version(NamedTuple):
    """One construction three times over, at the student's scale."""

    plan: Plan
    case: Case
    name: str  # for a file: velocity-2, forces-group-2-3-polygon-4
    right: Board  # by the ideal hand
    careful: Board  # by many careful hands, so its points are arrays
    student: Board  # redone with the student's mistakes; its segments' `mm` are the student's readings
    board: str = ""  # its address


@dataclass
class Marked:
    """One student's work with its verdicts and diagnoses."""

    student: str
    variant: str
    scheme: MarkScheme
    rows: list[Judged] = field(default_factory=list)  # in the order typed
    diagnoses: list[Diagnosis] = field(default_factory=list)  # likeliest first
    remarks: list[Message] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    first_wrong: Blame | None = None
    versions: Callable[[], list[Version]] = list

    @property
    def failed(self) -> bool:
        """Whether any reading is wrong."""
        return any(row.verdict == "wrong" for row in self.rows)


class Blank(NamedTuple):
    """A row of a form: what to measure or work out."""

    plan: Plan
    case: Case
    item: str
    symbol: str  # what it stands for
    unit: str
    source: Item | None = None  # None for a scale
    turns: bool = False  # it has a sense of rotation
