"""What a student can report of a construction, and its value when the construction is made again."""

import math
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.geometry import Real
from graphic.board.hands import CarefulHands, Hand


class Stage(IntEnum):
    """What comes first within one step."""

    WORKED_OUT_BEFORE = 0  # a quantity that is then laid off
    SEGMENT = 1
    WORKED_OUT_AFTER = 2  # a quantity from a measured segment
    UNRECORDED_SEGMENT = 3  # between two points, though the construction itself does not measure it
    UNRECORDED_QUANTITY = 4
    SUMMARY = 5


class WorkOrder(NamedTuple):
    """An item's place in the order of the work; as a tuple, it sorts so."""

    plan: int
    board: int
    step: int
    stage: Stage
    place: int = 0


@dataclass(frozen=True)
class Item:
    """Something that a student can report. It is a segment if its unit is mm."""

    plan: str
    board: str  # its board's address
    scale: str  # the key of the scale that its board is drawn at
    name: str  # as a form spells it
    unit: str
    order: WorkOrder
    ends: tuple[str, str] | None = None
    key: str = ""  # among the board's quantities, or its segments with unnamed ends
    symbol: str = field(default="", compare=False)  # of the quantity that it is, or shows
    # For a quantity, the segment that is the same measurement, and the quantity per SI unit of that segment.
    twin: "Item | None" = field(default=None, compare=False)
    per_twin: float = field(default=1.0, compare=False)

    @property
    def is_segment(self) -> bool:
        """Whether it is measured with the ruler, and not worked out."""
        return self.unit == "mm"


class Replay:
    """The constructions of one case, made again by some hand, rightly or with a mistake.

    Each board has an address. `boards` makes them all, by plan; a subject whose boards are costly
    overrides `addresses` and `board` to make each when it is asked for.
    """

    def __init__(self, hand: Hand, boards: Callable[[], Mapping[str, Mapping[str, Board]]] = dict) -> None:
        self.hand, self._boards = hand, cache(boards)

    def addresses(self, plan: str) -> Sequence[str]:
        """Of a plan's boards, in the order of the work."""
        return list(self._boards()[plan])

    def board(self, address: str) -> Board:
        """Raises UndrawableError if the construction cannot be carried that far."""
        return next(own[address] for own in self._boards().values() if address in own)

    def hand_for(self, name: str) -> Hand:
        """Careful hands of its own for a further reading, so that it does not depend on earlier ones."""
        hand = self.hand
        return hand.reseeded(zlib.crc32(name.encode())) if isinstance(hand, CarefulHands) else hand

    def value(self, item: Item) -> Real:
        """The item's size in SI units, a segment's too. NaN if this construction does not have it."""
        board = self.board(item.board)
        if item.key in board.quantities:
            return abs(board.quantities[item.key].term.value)
        if item.ends:
            known = board.reading(*item.ends)
            mm = known.mm if known else self.hand_for(item.name).read(abs(board.vector(*item.ends)))
        else:
            mm = board.segments[item.key].mm if item.key in board.segments else math.nan
        return mm * board.mu.value

    def turning(self, item: Item) -> Real | None:
        """A number that is positive if the item turns anticlockwise; None if it has no sense of rotation."""
        return None
