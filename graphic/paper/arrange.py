"""Arranging drawings on a sheet in the order in which they are read.

The sheet is cut into rows, a row into columns, and a column holds runs of drawings one below another.
So every drawing stands to the right of, or below, all that come before it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product
from operator import itemgetter
from typing import NamedTuple

from graphic.drawing.shapes import Box
from scales.paper import Size

_GAP = 3.0  # mm between drawings


class Run(NamedTuple):
    """The sizes of drawings that stand together: in one line if `abreast`, or else in any number of lines."""

    sizes: Sequence[Size]
    abreast: bool = False
    tied: bool = False  # it stands level with the run before it or below it, never higher


class _Block(NamedTuple):
    """One drawing's rectangle, or `parts` that stand side by side or one below another."""

    width: float
    height: float
    parts: tuple["_Block", ...] = ()
    across: bool = False
    rigid: bool = False  # it takes no share of the spare room


def _joined(parts: Sequence[_Block], across: bool) -> _Block:
    if len(parts) == 1:
        return parts[0]
    widths, heights, gaps = [p.width for p in parts], [p.height for p in parts], _GAP * (len(parts) - 1)
    size = (sum(widths) + gaps, max(heights)) if across else (max(widths), sum(heights) + gaps)
    return _Block(*size, tuple(parts), across)


def _flat(block: _Block) -> Iterator[_Block]:
    """Its parts. Those that are themselves joined the same way are merged, so that all share spare room."""
    for part in block.parts:
        yield from _flat(part) if part.parts and part.across == block.across else (part,)


def _best(blocks: Iterable[_Block], room: Size) -> list[_Block]:
    """Those that fit the room, from the narrowest, without any that another beats both ways."""
    kept: list[_Block] = []
    for block in sorted(blocks, key=itemgetter(0, 1)):
        if block.width <= room[0] and block.height <= (kept[-1].height - 1e-6 if kept else room[1]):
            kept.append(block)
    return kept


def _shapes(run: Run) -> Iterator[_Block]:
    """The run in lines of one drawing, of two, and so on."""
    blocks = [_Block(*size) for size in run.sizes]
    for count in [len(blocks)] if run.abreast else range(1, len(blocks) + 1):
        yield _joined([_joined(blocks[k : k + count], True) for k in range(0, len(blocks), count)], False)


def _pairs(firsts: Sequence[_Block], seconds: Sequence[_Block], across: bool, room: Size) -> list[_Block]:
    """Each of the first blocks with each of the second, where the two are not too long for the room."""
    if across:
        return [
            _Block(one.width + other.width + _GAP, max(one.height, other.height), (one, other), True)
            for one, other in product(firsts, seconds)
            if one.width + other.width < room[0]
        ]
    return [
        _Block(max(one.width, other.width), one.height + other.height + _GAP, (one, other))
        for one, other in product(firsts, seconds)
        if one.height + other.height < room[1]
    ]


def _lowest(room: Size, runs: Sequence[Run], corner: Size) -> _Block | None:
    """The layout that takes the least height, with the `corner` last of all; None if it takes too much."""
    shapes = [*(_best(_shapes(run), room) for run in runs), [_Block(*corner, rigid=True)]]
    count = len(shapes)
    columns: dict[tuple[int, int], list[_Block]] = {}  # by the range of runs in them
    for start in range(count):
        columns[start, start + 1] = shapes[start]
        for end in range(start + 2, count + 1):
            columns[start, end] = _best(_pairs(columns[start, end - 1], shapes[end - 1], False, room), room)
    sheets: dict[int, _Block] = {}  # the lowest rows that hold the runs before each
    for start in range(count):
        if start and start not in sheets:
            continue
        above = [sheets[start]] if start else []
        left = room[0], room[1] - sum(block.height + _GAP for block in above)
        rows: dict[int, list[_Block]] = {}
        unended: dict[int, list[_Block]] = {}  # those of the rows after which a column may follow
        for end in range(start + 1, count + 1):
            by_cut = [columns[start, end]]
            by_cut += (_pairs(unended[cut], columns[cut, end], True, left) for cut in range(start + 1, end))
            rows[end] = _best(chain(*by_cut), left)
            unended[end] = _best(by_cut[-1], left) if end < len(runs) and runs[end].tied else rows[end]
            if not rows[end]:  # more runs cannot fit where these do not
                break
            sheet = _joined([*above, rows[end][-1]], False)
            if end not in sheets or sheet.height < sheets[end].height:
                sheets[end] = sheet
    return sheets.get(count)


def _cells(block: _Block, box: Box) -> Iterator[Box]:
    """Each drawing's cell, when the block is spread over a box."""
    if not block.parts:
        yield box
        return
    spare = box.size[0] - block.width if block.across else box.size[1] - block.height
    parts = list(_flat(block))
    share = spare / sum(not part.rigid for part in parts)
    edge = box.left if block.across else box.top
    for part in parts:
        length = (part.width if block.across else part.height) + share * (not part.rigid)
        if block.across:
            yield from _cells(part, box._replace(left=edge, right=edge + length))
            edge += length + _GAP
        else:
            yield from _cells(part, box._replace(top=edge, bottom=edge - length))
            edge -= length + _GAP


def fits(area: Box, runs: Sequence[Run], corner: Size) -> bool:
    """Whether the runs fit the area in their order, clear of a rectangle in its lower right corner."""
    return _lowest(area.size, runs, corner) is not None


def arrange(area: Box, runs: Sequence[Run], corner: Size) -> list[Box] | None:
    """A cell for each drawing, at least as large as it is. Of the layouts that fit, the airiest is taken."""
    found, air = _lowest(area.size, runs, corner), [0.0, 0.0]
    if found is None:
        return None
    for step in (32, 16, 8, 4, 2):
        for side in (0, 1):
            air[side] += step
            wider = [run._replace(sizes=[(w + air[0], h + air[1]) for w, h in run.sizes]) for run in runs]
            if airier := _lowest(area.size, wider, corner):
                found = airier
            else:
                air[side] -= step
    return list(_cells(found, area))[:-1]
