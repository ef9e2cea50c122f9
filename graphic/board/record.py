"""The record of a construction: what each step drew, measured and worked out, and why."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from graphic.board.formula import Formula
from graphic.board.geometry import Locus, Point, Real
from scales.wording import Message

# How a segment is inked: a bold or a lighter arrow, a bold bar, a thin line, a dimension or an ordinate.
# A `listed` segment is measured and stands in the table, but has no arrow or label of its own.
Look = Literal["vector", "component", "bar", "thin", "dimension", "ordinate", "listed"]


@dataclass(frozen=True, slots=True)
class Dot:
    """A marked point. One with an empty name gets no label."""

    name: str
    at: Point


@dataclass(frozen=True, slots=True)
class Trace:
    """The part of a locus that leads to a crossing."""

    locus: Locus
    to: Point


@dataclass(frozen=True, slots=True)
class Segment:
    """A measured segment. `symbol` is the quantity that it stands for; `tag` says whose it is."""

    name: str
    start: Point
    end: Point
    mm: Real
    symbol: str = ""
    look: Look = "vector"
    tag: str = ""


@dataclass(frozen=True, slots=True)
class Polyline:
    """A line through points that is not measured."""

    points: tuple[Point, ...]
    pen: str = "thin"
    note: str = ""


Mark: TypeAlias = Dot | Trace | Segment | Polyline


class Addend(NamedTuple):
    """A vector in an equation, underlined twice if known, once if only its direction is."""

    text: str
    underlines: int = 0


Equation = Sequence[Addend]  # the left side, then the addends of the right


@dataclass(slots=True)
class Step:
    """One step of a construction: the reason for it, and all that it drew and worked out."""

    number: int
    why: Message
    marks: list[Mark] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
