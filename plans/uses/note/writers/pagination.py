"""An estimate of the page that each heading falls on, for the contents until a word processor renews it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from plans.base.note.document import (
    Block,
    Contents,
    Display,
    Document,
    Extent,
    Heading,
    Paragraph,
    Picture,
    TitlePage,
)
from plans.base.note.equations import storeys
from plans.base.note.metrics import POINTS, TEXT_WIDTH, ems
from plans.base.note.pictures import shown_size
from plans.base.note.tables import PADDING, Table
from plans.uses.note.writers.word_styles import FORMULA_LINE, UNDER_FORMULA

WHOLE_TABLE = 26  # rows: a table of no more is kept on one page
_HEIGHT = 257 * POINTS
_LEADING = 1.15  # of the type's size, from line to line
_SINGLE = 14 * _LEADING
_LINE = 1.5 * _SINGLE
_BOLD = 1.07  # times as wide


class _Piece(NamedTuple):
    """What cannot be parted."""

    height: float
    with_next: bool = False
    before: float = 0  # the space above it, which merges with that under the piece before
    after: float = 0
    slack: float = 0  # of its height, that may hang below the foot of a page


def _lines(text: str, size: float = 14, room: float = TEXT_WIDTH, indent: float = 0) -> int:
    count, used = 1, indent
    for word in re.split(r"(?<= )|(?<=\w[-–])(?=\w)", text):
        if used and used + size * ems(word.rstrip(" ")) > room:
            count, used = count + 1, 0
        used += size * ems(word)
    return count


def _table(table: Table) -> Iterator[_Piece]:
    line = table.size * _LEADING
    caption = bool(table.label) + _lines(table.title, indent=0 if table.label else 36)
    yield _Piece(6.5 + _SINGLE * caption + (1.5 + line) * bool(table.groups), True, before=6)
    for k, row in enumerate([table.header, *table.rows]):
        lines = max(
            _lines(c, table.size, share * TEXT_WIDTH - PADDING) for c, share in zip(row, table.shares)
        )
        yield _Piece(1.5 + line * lines, k < len(table.rows) <= WHOLE_TABLE)
    yield _Piece(9)


def _pieces(block: Block) -> Iterator[_Piece]:
    match block:
        case Heading(level):
            spaces = (8, 2) if level == 2 else (0, 6) if block.new_page else (18, 6)
            yield _Piece(_LINE * _lines(block.full, 14 * _BOLD, indent=36 * (level - 1)), True, *spaces)
        case Paragraph(text, "footnote"):
            yield _Piece(12 * _LEADING * _lines(text, 12) - 6, after=9)  # it takes the gap under its table
        case Paragraph(text, kind):
            count = _lines(text, indent=36 * (kind == "body"))
            for k in range(1, count + 1):  # neither the first line nor the last is left alone
                tied = block.leads if k == count else k in (1, count - 1)
                yield _Piece(_LINE, tied, slack=_LINE - _SINGLE)
        case Display(_, _, lines):
            yield _Piece(UNDER_FORMULA + sum(max(FORMULA_LINE, 16 * storeys(line)) for line in lines))
        case Picture(caption, page):
            yield _Piece(6 + shown_size(page)[1] * POINTS + _SINGLE * _lines(caption), before=6, after=12)
        case Table():
            yield from _table(block)
        case Extent():
            yield _Piece(_LINE)


def paginate(note: Document) -> tuple[dict[str, int], int]:
    """The page of each heading by its anchor, and the number of pages."""
    pages: dict[str, int] = {}
    page, used, space = 0, 0.0, 0.0
    held: list[float] = []  # spaces and heights in turn, of the pieces that stay together
    waiting: list[str] = []
    for block in note.blocks:
        if isinstance(block, TitlePage | Contents) or (isinstance(block, Heading) and block.new_page):
            page, used, space = page + 1, 0, 0
        if isinstance(block, Heading):
            waiting.append(block.anchor)
        for piece in _pieces(block):
            held, space = [*held, max(space, piece.before), piece.height], piece.after
            if not piece.with_next:
                if used and used + sum(held) - piece.slack > _HEIGHT:
                    page, used = page + 1, -held[0]
                pages |= dict.fromkeys(waiting, page)
                used, held, waiting = used + sum(held), [], []
    return pages, page + int((len(pages) + 1) * _LINE // _HEIGHT)
