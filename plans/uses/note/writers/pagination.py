"""An estimate of the page that each heading falls on, for the contents until a word processor renews it."""

from collections.abc import Iterator
from typing import NamedTuple

from plans.base.note.document import (
    Block,
    Contents,
    Display,
    Document,
    Heading,
    Paragraph,
    Picture,
    Table,
    TitlePage,
)
from plans.base.note.equations import storeys
from plans.base.note.pictures import shown_size
from scales.notation import runs

WHOLE_TABLE = 26  # rows: a table of no more is kept on one page
_POINTS = 72 / 25.4  # in a mm
_WIDTH, _HEIGHT = 165 * _POINTS, 257 * _POINTS
_SINGLE, _SMALL = 16.1, 13.8  # points from line to line, in type of 14 and of 12 points
_LINE = 1.5 * _SINGLE
_NARROW, _WIDE = " \u00a0.,:;()'ijltfrIії", "mwMWжмфшщыю=+−%—"


class _Piece(NamedTuple):
    """What cannot be parted."""

    height: float
    with_next: bool = False


def _ems(letter: str) -> float:
    if letter in _NARROW or letter in _WIDE:
        return 0.27 if letter in _NARROW else 0.7
    return 0.67 if letter.isupper() else 0.485


def _lines(text: str, size: float = 14, room: float = _WIDTH, indent: float = 0) -> int:
    count, used = 1, indent
    for word in "".join(run for _, run in runs(text)).split(" "):
        needed = size * sum(map(_ems, word))
        if used and used + needed > room:
            count, used = count + 1, 0
        used += needed + size / 4
    return count


def _table(table: Table) -> Iterator[_Piece]:
    yield _Piece(12 + _SINGLE * (1 + _lines(table.title)), True)
    for k, row in enumerate([table.header, *table.rows]):
        lines = max(_lines(cell, 12, share * _WIDTH - 8) for cell, share in zip(row, table.shares))
        yield _Piece(3.5 + _SMALL * lines, k < len(table.rows) <= WHOLE_TABLE)
    yield _Piece(9)


def _pieces(block: Block) -> Iterator[_Piece]:
    match block:
        case Heading(level):
            yield _Piece(_LINE * _lines(block.full, 15, indent=36 * (level - 1)) + 12 * level - 6, True)
        case Paragraph(text, "footnote"):
            yield _Piece(3 + _SMALL * _lines(text, 12))
        case Paragraph(text, kind):
            count = _lines(text, indent=0 if kind == "legend" else 36)
            for k in range(1, count + 1):  # neither the first line nor the last is left alone
                yield _Piece(_LINE, kind == "lead" if k == count else k in (1, count - 1))
        case Display(_, lines):
            yield _Piece(2 + sum(6 + 15.5 * storeys(line) for line in lines))
        case Picture(caption, page):
            yield _Piece(24 + shown_size(page)[1] * _POINTS + _SINGLE * _lines(caption))
        case Table():
            yield from _table(block)


def paginate(note: Document) -> tuple[dict[str, int], int]:
    """The page of each heading by its anchor, and the number of pages."""
    pages: dict[str, int] = {}
    page, used, held = 0, 0.0, 0.0
    waiting: list[str] = []
    for block in note.blocks:
        if isinstance(block, TitlePage | Contents) or (isinstance(block, Heading) and block.level == 1):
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
