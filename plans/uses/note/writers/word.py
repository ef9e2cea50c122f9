"""The note as a Word file: real styles, native equations, and fields for pages and contents."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby

from graphic.export.svg import to_svg
from graphic.paper.page import Page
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
from plans.base.note.pictures import shown_size
from plans.base.note.tables import PADDING, Table, spans
from plans.uses.note.writers.indices import upper_first
from plans.uses.note.writers.omml import to_omml
from plans.uses.note.writers.pagination import WHOLE_TABLE, paginate
from plans.uses.note.writers.word_package import package
from plans.uses.note.writers.word_styles import TEXT_WIDTH, UNDER_FORMULA
from scales.notation import plain
from scales.wording import words

_DPI = 200
_EMU = 36000  # in a mm
_NUMBER_WIDTH = 1000  # of the column of formulas' numbers
_OVERLINE = "\N{COMBINING OVERLINE}"
_KEEP = "<w:keepNext/>"
_LEVELS = {"sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}
_PARAGRAPHS = {"body": "BodyText", "sequel": "Sequel", "legend": "Legend", "footnote": "TableNote"}
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_GAP = '<w:p><w:pPr><w:spacing w:line="180" w:lineRule="exact"/></w:pPr></w:p>'  # under a table


def _runs(text: str, size: int = 0) -> str:
    sized = f'<w:sz w:val="{2 * size}"/>' if size else ""
    return "".join(
        f"<w:r><w:rPr>{sized}{_LEVELS.get(level, '')}</w:rPr>"
        f'<w:t xml:space="preserve">{escape(run)}{_OVERLINE * (level == "vector")}</w:t></w:r>'
        for level, run in upper_first(text)
    )


def _paragraph(style: str, content: str, more: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{more}</w:pPr>{content}</w:p>'


def _mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _mark("begin") + instruction + _mark("separate")


def _field(code: str, value: int) -> str:
    return _field_start(code) + _runs(str(value)) + _mark("end")


def _cell(content: str, width: int, more: str = "") -> str:
    size = f'<w:tcW w:w="{width}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}{more}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'


def _grid(widths: Sequence[int], rows: Iterable[Iterable[str]], heads: int = 0) -> str:
    """A table of ready cells. One that has `heads` rows is ruled, and repeats them on each page."""
    ruled = heads > 0
    sides = {"left": PADDING / 2 * ruled, "bottom": UNDER_FORMULA * (not ruled), "right": PADDING / 2 * ruled}
    margins = "".join(f'<w:{side} w:w="{20 * points:.0f}" w:type="dxa"/>' for side, points in sides.items())
    lines = (
        f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (k < heads)}</w:trPr>{''.join(row)}</w:tr>"
        for k, row in enumerate(rows)
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f"<w:tblBorders>{_RULES * ruled}</w:tblBorders>"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(lines)}</w:tbl>"
    )


def _formula_number(display: Display) -> str:
    """Each section counts in a sequence of its own, since LibreOffice cannot restart one at a heading."""
    field = _field(rf"SEQ Formula{display.section} \* ARABIC", display.number)
    return _paragraph("FormulaNumber", _runs(f"({display.section}.") + field + _runs(")"))


def _displays(displays: Iterable[Display]) -> str:
    """Word sets an equation at full size only in a paragraph of its own, so the number gets a cell."""
    widths = TEXT_WIDTH - _NUMBER_WIDTH, _NUMBER_WIDTH
    rows = (
        (
            "".join(_paragraph("Formula", to_omml(line)) for line in display.punctuated),
            _formula_number(display),
        )
        for display in displays
    )
    return _grid(widths, (map(_cell, row, widths) for row in rows))


def _table(table: Table, noted: bool) -> str:
    widths = [round(share * TEXT_WIDTH) for share in table.shares]

    def text(cell: str, row: int, column: int) -> str:
        keep = noted if row == len(table.rows) else row == 0 or len(table.rows) <= WHOLE_TABLE
        left = table.prose and row > 0 and column == 0
        mark = f'<w:rPr><w:sz w:val="{2 * table.size}"/></w:rPr>'
        return _paragraph(
            "TableText", _runs(cell, table.size), _KEEP * keep + '<w:jc w:val="left"/>' * left + mark
        )

    def spanning(cell: str, row: int, taken: range) -> str:
        span = f'<w:gridSpan w:val="{len(taken)}"/>' * (len(taken) > 1)
        return _cell(text(cell, row, taken[0]), sum(widths[k] for k in taken), span)

    rows = [
        [spanning(cell, i, taken) for cell, taken in spans(row)]
        for i, row in enumerate([table.header, *table.rows])
    ]
    above, column = [], 0
    for title, span in table.groups:
        if title:
            above.append(spanning(title, 0, range(column, column + span)))
        else:  # the header's own cell takes both rows
            head = text(table.header[column], 0, column)
            above.append(_cell(head, widths[column], '<w:vMerge w:val="restart"/>'))
            rows[0][column] = _cell(text("", 0, column), widths[column], "<w:vMerge/>")
        column += span
    caption = (
        _paragraph("TableNumber", _runs(table.label)) + _paragraph("TableTitle", _runs(table.title))
        if table.label
        else _paragraph("TableCaption", _runs(table.title))
    )
    return caption + _grid(widths, [above, *rows] if above else rows, 1 + bool(above)) + _GAP * (not noted)


def _png(page: Page) -> bytes:
    """By resvg alone: loading Cairo and Pillow takes longer than writing the rest of the file."""
    from resvg_py import svg_to_bytes

    return bytes(svg_to_bytes(to_svg(page), dpi=_DPI, background="#fff", skip_system_fonts=True))


def _title_page(page: TitlePage) -> Iterator[str]:
    yield from (_paragraph("Subtitle", _runs(line)) for line in page.school)
    yield _paragraph("Title", _runs(page.kind[0]))
    yield from (_paragraph("Subtitle", _runs(line)) for line in page.kind[1:])
    yield _paragraph("Subtitle", _runs(page.subject), '<w:spacing w:before="480" w:after="1600"/>')
    yield from (_paragraph("Signature", _runs(line)) for line in page.signatures)


class _Writer:
    """Turns a note's blocks into the XML of a Word document's body."""

    def __init__(self, note: Document) -> None:
        self.note = note
        self.images: list[bytes] = []
        self.pages, self.page_count = paginate(note)
        self._identifier = 0

    def _fresh(self) -> int:
        self._identifier += 1
        return self._identifier

    def body(self) -> Iterator[str]:
        for is_display, together in groupby(self.note.blocks, lambda block: isinstance(block, Display)):
            blocks = list(together)
            if is_display:
                yield _displays(block for block in blocks if isinstance(block, Display))
            else:
                yield from map(self._block, blocks, [*blocks[1:], None])

    def _block(self, block: Block, following: Block | None) -> str:
        match block:
            case TitlePage():
                return "".join(_title_page(block))
            case Heading():
                return self._heading(block)
            case Paragraph(text, kind):
                return _paragraph(_PARAGRAPHS[kind], _runs(text), _KEEP * block.leads)
            case Picture():
                return self._picture(block)
            case Table():
                return _table(block, isinstance(following, Paragraph) and following.kind == "footnote")
            case Contents(title):
                return _paragraph("TOCHeading", _runs(title)) + "".join(self._contents())
        assert isinstance(block, Extent)
        counts = {"figures": len(self.note.pictures), "tables": len(self.note.tables)}
        before, after = words("note.extent_paged", pages="\0", **counts).split("\0")
        return _paragraph("BodyText", _runs(before) + _field("NUMPAGES", self.page_count) + _runs(after))

    def _heading(self, heading: Heading) -> str:
        key = self._fresh()
        start = f'<w:bookmarkStart w:id="{key}" w:name="{heading.anchor}"/>'
        content = f'{start}{_runs(heading.text)}<w:bookmarkEnd w:id="{key}"/>'
        bare = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>'
        more = "" if heading.number else bare
        if heading.level == 1 and not heading.new_page:
            more = f'<w:pageBreakBefore w:val="0"/>{more}<w:spacing w:before="360" w:after="120"/>'
        return _paragraph(f"Heading{heading.level}", content, more)

    def _picture(self, picture: Picture) -> str:
        width, height = (round(side * _EMU) for side in shown_size(picture.page))
        self.images.append(_png(picture.page))
        number, size = len(self.images), f'cx="{width}" cy="{height}"'
        name = f'id="{self._fresh()}" name="Figure {number}" descr="{escape(plain(picture.caption))}"'
        drawing = (
            f'<wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {name}/>'
            '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
            f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="image{number}"/>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline>"
        )
        figure = _paragraph("Figure", f"<w:r><w:drawing>{drawing}</w:drawing></w:r>")
        return figure + _paragraph("Caption", _runs(picture.caption))

    def _contents(self) -> Iterator[str]:
        """Page references, and no TOC field round them: inside one, LibreOffice would not renew them."""
        for heading in self.note.headings:
            page = _field(rf"PAGEREF {heading.anchor} \h", self.pages[heading.anchor])
            link = f'<w:hyperlink w:anchor="{heading.anchor}">{_runs(heading.full)}</w:hyperlink>'
            yield _paragraph(f"TOC{heading.level}", f"{link}<w:r><w:tab/></w:r>{page}")


def to_docx(note: Document) -> bytes:
    """The note as the bytes of a Word file."""
    writer = _Writer(note)
    body, footer, first = "".join(writer.body()), _paragraph("Footer", _field("PAGE", 2)), note.blocks[0]
    imprint = _paragraph("Imprint", _runs(first.imprint if isinstance(first, TitlePage) else ""))
    return package(plain(note.title), note.language, body, (imprint, footer), writer.images)
