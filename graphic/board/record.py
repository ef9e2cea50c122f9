"""The record of a construction: what each step drew, measured and worked out, and why."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from graphic.board.formula import Formula
from graphic.board.geometry import Locus, Point, Real
from scales.wording import Message

# How a segment is inked: a bold or a lighter arrow, a bold bar, a thin line, or a dimension.
# A `listed` segment is measured and stands in the table, but has no line of its own.
Look = Literal["vector", "component", "bar", "thin", "dimension", "listed"]


@dataclass(frozen=True, slots=True)
class Dot:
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
class Path:
    """A line through points that is not measured."""

    points: tuple[Point, ...]
    pen: str = "thin"
    note: str = ""


Mark: TypeAlias = Dot | Trace | Segment | Path


@dataclass(slots=True)
class Step:
    number: int
    why: Message
    marks: list[Mark] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
