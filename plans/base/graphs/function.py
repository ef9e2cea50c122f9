"""A function that is known by a table of its values."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphic.board.geometry import Reals
from scales.wording import Message


@dataclass(frozen=True)
class Function:
    """A function given as a table: the names of its two columns, their numbers, and each pair's place."""

    names: tuple[str, str]
    xs: Reals
    ys: Reals
    places: Sequence[Message | str]
    remarks: Sequence[Message] = ()  # on how the file was read
