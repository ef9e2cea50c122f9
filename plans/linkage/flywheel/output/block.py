"""The cycle's velocity plans in rows: one block beside the graphs, or a block for each further sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from graphic.drawing.shapes import Box, Figure
from plans.linkage.flywheel.output.seats import Seat, Seating
from scales.paper import Size

_NARROWEST, _STEP = 60, 10  # mm, of the widths that are tried for the rows


def _width(row: Sequence[Seat]) -> float:
    return sum(seat.size[0] for seat in row)


def _height(row: Sequence[Seat]) -> float:
    return max(seat.size[1] for seat in row)


class Block(NamedTuple):
    """Rows of plans, spread over this size."""

    rows: list[list[Seat]]
    size: Size

    @property
    def seats(self) -> list[Seat]:
        """In their order."""
        return [seat for row in self.rows for seat in row]

    def figure(self, seating: Seating) -> Figure:
        """With all its labels placed."""
        figure, (width, height) = Figure(reserved=Box(0, 0, *self.size)), self.size
        between = (height - sum(map(_height, self.rows))) / len(self.rows)
        top = height - between / 2
        for row in self.rows:
            gap, left = (width - _width(row)) / len(row), 0.0
            for seat in row:
                seating.put(figure, seat, complex(left + (seat.size[0] + gap) / 2, top))
                left += seat.size[0] + gap
            top -= _height(row) + between
        return figure


def _in_blocks(seats: Sequence[Seat], width: float, height: float) -> list[list[list[Seat]]]:
    """Rows of this width, cut into blocks of this height."""
    rows: list[list[Seat]] = []
    for seat in seats:
        if not rows or _width([*rows[-1], seat]) > width:
            rows.append([])
        rows[-1].append(seat)
    blocks: list[list[list[Seat]]] = []
    for row in rows:
        if not blocks or sum(map(_height, [*blocks[-1], row])) > height:
            blocks.append([])
        blocks[-1].append(row)
    return blocks


def narrowest(seats: Sequence[Seat], room: Size) -> list[Block]:
    """As few blocks as will fit this room, and each as narrow as that allows."""
    widths = [*range(_NARROWEST, int(room[0]), _STEP), room[0]]
    fewest = min((_in_blocks(seats, width, room[1]) for width in widths), key=len)
    return [Block(rows, (max(map(_width, rows)), sum(map(_height, rows)))) for rows in fewest]
