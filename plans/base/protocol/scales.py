"""A scale that a student must choose, with all that is needed to judge the choice."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from plans.base.case import Case
from plans.base.kit import Kit
from plans.base.protocol.drawing import Drawing
from scales.paper import Room, Size
from scales.wording import Message


class PolygonScale(NamedTuple):
    """The coefficient of a force polygon that the common one would leave small."""

    case: Case
    group: str
    title: Message
    mu: float


@dataclass(frozen=True)
class PlanScale:
    """One scale coefficient and the constructions that are drawn at it."""

    title: Message  # of what is drawn at it
    symbol: str  # μ with its index
    quantity: str  # what a millimetre stands for: a key of the `unit` catalogue
    base: Term  # the quantity that the first segment is laid off for
    segment: str  # that segment's name
    sizes: Sequence[Size]  # of each construction, in SI units
    room: Callable[[str], Room]  # that a construction has on each paper
    boards: Callable[[Kit, float], list[Board]]  # the constructions made afresh, at any coefficient
    drawing: Callable[[], Drawing]  # the one that takes most of its room
    cases: Sequence[Case] = ()  # of each board, where that tells them apart
    # Where segments are laid off and not found, the results are the points' places from this one.
    origin: str = ""
    polygons: Callable[[], Sequence[PolygonScale]] = tuple  # those that are drawn at scales of their own


@dataclass(frozen=True)
class GraphScale:
    """The advised scale of a graph's axis. It follows from the room alone, so no hands try it."""

    key: str
    title: Message
    mu: Formula
    span: float  # of the values along the axis, in SI units
    room: float  # mm for them
    # Where the graph is found by rays from a pole: the pole's distance, worked out from the scales.
    pole: Formula | None = None
    farthest_pole: float = 0.0  # mm
    is_round: bool = True  # if not, the axis takes the whole room and μ is what comes of that
    in_use: float | None = None  # the coefficient, where the task fixes another
