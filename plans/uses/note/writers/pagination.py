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
    yield _Piece(12 + _SINGLE * caption + (1.5 + line) * bool(table.groups), True)
    for k, row in enumerate([table.header, *table.rows]):
        lines = max(
            _lines(c, table.size, share * TEXT_WIDTH - PADDING) for c, share in zip(row, table.shares)
        )
        yield _Piece(1.5 + line * lines, k < len(table.rows) <= WHOLE_TABLE)
    yield _Piece(9)


def _pieces(block: Block) -> Iterator[_Piece]:
    match block:
        case Heading(level):
            space = 10 if level == 2 else 6 if block.new_page else 24
            yield _Piece(_LINE * _lines(block.full, 14 * _BOLD, indent=36 * (level - 1)) + space, True)
        case Paragraph(text, "footnote"):
            yield _Piece(3 + 12 * _LEADING * _lines(text, 12))
        case Paragraph(text, kind):
            count = _lines(text, indent=36 * (kind == "body"))
            for k in range(1, count + 1):  # neither the first line nor the last is left alone
                yield _Piece(_LINE, block.leads if k == count else k in (1, count - 1))
        case Display(_, _, lines):
            yield _Piece(1 + sum(5 + 16 * storeys(line) for line in lines))
        case Picture(caption, page):
            yield _Piece(24 + shown_size(page)[1] * POINTS + _SINGLE * _lines(caption))
        case Table():
            yield from _table(block)
        case Extent():
            yield _Piece(_LINE)


def paginate(note: Document) -> tuple[dict[str, int], int]:
    """The page of each heading by its anchor, and the number of pages."""
    pages: dict[str, int] = {}
    page, used, held = 0, 0.0, 0.0
    waiting: list[str] = []
    for block in note.blocks:
        if isinstance(block, TitlePage | Contents) or (isinstance(block, Heading) and block.new_page):
            page, used = page + 1, 0
        if isinstance(block, Heading):
            waiting.append(block.anchor)
        for piece in _pieces(block):
            held += piece.height
            if not piece.with_next:
                if used and used + held > _HEIGHT:
                    page, used = page + 1, 0
                pages |= dict.fromkeys(waiting, page)
                used, held, waiting = used + held, 0, []
    return pages, page + int((len(pages) + 1) * _LINE // _HEIGHT)
