"""Tables that take their columns' widths, and their type's size, from what they hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from plans.base.note.metrics import TEXT_WIDTH, ems

Rows = Sequence[Sequence[str]]
Group = tuple[str, int]  # a heading over this many columns
JOINED = "\u2060"  # a cell that is merged into the one on its right
PADDING = 5.0  # points beside a cell's text, both sides together
_SIZES = (12, 11, 10)  # points


@dataclass(frozen=True)
class Table:
    """A table under its number and its title. `groups` stand in a row above the header."""

    label: str
    title: str
    header: Sequence[str]
    rows: Rows
    shares: Sequence[float]  # of the width, by column
    size: int  # of its type, in points
    prose: bool  # the first column holds words, and is set to the left
    groups: Sequence[Group] = ()


def spans(row: Sequence[str]) -> Iterator[tuple[str, range]]:
    """Each cell of a row that is not merged away, with the columns that it takes."""
    start = 0
    for end, cell in enumerate(row, 1):
        if cell != JOINED:
            yield cell, range(start, end)
            start = end


def _widths(rows: Rows, size: int) -> list[float]:
    return [size * max(map(ems, column)) + PADDING + 1 for column in zip(*rows)]


def fits(rows: Rows) -> bool:
    """Whether every cell has room on one line, in the smallest type."""
    return sum(_widths(rows, _SIZES[-1])) <= TEXT_WIDTH


def columns(rows: Rows, prose: bool) -> tuple[list[float], int]:
    """Each column's share of the width, and the type's size. Only words may take several lines."""
    size = (
        _SIZES[0] if prose else next((s for s in _SIZES if sum(_widths(rows, s)) <= TEXT_WIDTH), _SIZES[-1])
    )
    widths = _widths(rows, size)
    if prose:
        widths[0] = max(TEXT_WIDTH / 3, min(widths[0], TEXT_WIDTH - sum(widths[1:])))
    elif widths[0] + max(widths[1:], default=0) * (len(widths) - 1) <= TEXT_WIDTH:
        widths[1:] = [max(widths[1:], default=0)] * (len(widths) - 1)
    spare = max(0.0, TEXT_WIDTH - sum(widths)) / len(widths)
    return [(width + spare) / max(TEXT_WIDTH, sum(widths)) for width in widths], size


def banded(rows: Rows, heads: int = 1) -> Rows:
    """Long rows cut into bands that fit the page, one under another. Each repeats the `heads` columns."""
    count = len(rows[0]) - heads
    for bands in range(1, count + 1):
        each = -(-count // bands)
        cut = [
            [*row[:heads], *row[start : start + each], *[""] * (start + each - len(row))]
            for start in range(heads, heads + count, each)
            for row in rows
        ]
        if fits(cut):
            break
    return cut
