"""The note as a Word file: real styles, native equations, and fields for pages and contents."""

import io
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby
from typing import Any

from graphic.export.raster import to_png
from plans.base.note.document import (
    Block,
    Contents,
    Display,
    Document,
    Extent,
    Heading,
    Paragraph,
    Picture,
    Table,
    TitlePage,
)
from plans.base.note.pictures import shown_size
from plans.uses.note.writers import word_styles
from plans.uses.note.writers.omml import to_omml
from plans.uses.note.writers.pagination import WHOLE_TABLE, paginate
from plans.uses.note.writers.word_styles import TEXT_WIDTH
from scales.notation import plain, runs
from scales.wording import words

_DPI = 200
_EMU = 36000  # in a mm
_NUMBER_WIDTH = 1000  # of the column of formulas' numbers
_OVERLINE = "\N{COMBINING OVERLINE}"
_KEEP = "<w:keepNext/>"
_LEVELS = {"sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}
_PARAGRAPHS = {"body": "BodyText", "lead": "BodyText", "legend": "Legend", "footnote": "TableNote"}
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/></m:mathPr>'
)
_GAP = '<w:p><w:pPr><w:spacing w:line="180" w:lineRule="exact"/></w:pPr></w:p>'  # under a table


def _runs(text: str) -> str:
    return "".join(
        f"<w:r><w:rPr>{_LEVELS.get(level, '')}</w:rPr>"
        f'<w:t xml:space="preserve">{escape(run)}{_OVERLINE * (level == "vector")}</w:t></w:r>'
        for level, run in runs(text)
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


def _grid(widths: Sequence[int], rows: Iterable[Sequence[str]], ruled: bool) -> str:
    """A table of ready paragraphs. A ruled one repeats its first row on each page."""
    margins = "".join(f'<w:{side} w:w="{80 * ruled}" w:type="dxa"/>' for side in ("left", "right"))
    lines = (
        f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (ruled and k == 0)}</w:trPr>"
        + "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>'
            f'<w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
            for width, cell in zip(widths, row)
        )
        + "</w:tr>"
        for k, row in enumerate(rows)
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f"<w:tblBorders>{_RULES * ruled}</w:tblBorders>"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(lines)}</w:tbl>"
    )


def _displays(displays: Iterable[Display]) -> str:
    """Word sets an equation at full size only in a paragraph of its own, so the number gets a cell."""
    rows = (
        (
            "".join(_paragraph("Formula", to_omml(line)) for line in display.lines),
            _paragraph("FormulaNumber", _runs(display.number)),
        )
        for display in displays
    )
    return _grid((TEXT_WIDTH - _NUMBER_WIDTH, _NUMBER_WIDTH), rows, ruled=False)


def _table(table: Table, noted: bool) -> str:
    def cell(text: str, row: int, column: int) -> str:
        last = row == len(table.rows)
        keep = noted if last else row == 0 or len(table.rows) <= WHOLE_TABLE
        left = table.prose and row > 0 and column == 0
        return _paragraph("TableText", _runs(text), _KEEP * keep + '<w:jc w:val="left"/>' * left)

    rows = ([cell(t, i, j) for j, t in enumerate(row)] for i, row in enumerate([table.header, *table.rows]))
    return (
        _paragraph("TableNumber", _runs(table.label))
        + _paragraph("TableTitle", _runs(table.title))
        + _grid([round(share * TEXT_WIDTH) for share in table.shares], rows, ruled=True)
        + _GAP * (not noted)
    )


def _title_page(page: TitlePage) -> Iterator[str]:
    yield _paragraph("Subtitle", _runs(page.school))
    yield _paragraph("Title", _runs(page.kind[0]))
    yield from (_paragraph("Subtitle", _runs(line)) for line in page.kind[1:])
    yield _paragraph("Subtitle", _runs(page.subject), '<w:spacing w:before="480" w:after="2400"/>')
    yield from (_paragraph("Signature", _runs(line)) for line in page.signatures)


class _Writer:
    """Turns a note's blocks into the XML of a Word document's body."""

    def __init__(self, note: Document, file: Any) -> None:
        self.note, self.file = note, file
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
                return _paragraph(_PARAGRAPHS[kind], _runs(text), _KEEP * (kind == "lead"))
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
        return _paragraph(f"Heading{heading.level}", content, "" if heading.number else bare)

    def _picture(self, picture: Picture) -> str:
        width, height = (round(side * _EMU) for side in shown_size(picture.page))
        inline = self.file.part.new_pic_inline(io.BytesIO(to_png(picture.page, _DPI)), width, height)
        inline.docPr.attrib.update({"id": str(self._fresh()), "descr": plain(picture.caption)})
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        drawing = f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"
        return _paragraph("Figure", drawing) + _paragraph("Caption", _runs(picture.caption))

    def _contents(self) -> Iterator[str]:
        headings = self.note.headings
        for heading in headings:
            page = _field(rf"PAGEREF {heading.anchor} \h", self.pages[heading.anchor])
            entry = f"{_runs(heading.full)}<w:r><w:tab/></w:r>{page}"
            link = f'<w:hyperlink w:anchor="{heading.anchor}">{entry}</w:hyperlink>'
            start = _field_start(r'TOC \o "1-2" \h \z') if heading is headings[0] else ""
            yield _paragraph(f"TOC{heading.level}", start + link + _mark("end") * (heading is headings[-1]))


def _parsed(xml: str) -> list[Any]:
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r', 'wp', 'a', 'pic')}>{xml}</w:body>"))


def _properties(file: Any, note: Document) -> None:
    """The title and the language, and nothing of the library's template, the author or the machine."""
    for owner, unwanted in (
        (file.part.package, ("thumbnail", "extended-properties")),
        (file.part, ("stylesWithEffects", "customXml")),
    ):
        for key in [key for key, link in owner.rels.items() if link.reltype.endswith(unwanted)]:
            del owner.rels[key]
    core = file.core_properties
    core._element[:] = []
    core.title, core.language = plain(note.title)[:255], word_styles.LOCALES[note.language]


def to_docx(note: Document) -> bytes:
    """The note as the bytes of a Word file."""
    import docx

    file: Any = docx.Document()
    _properties(file, note)
    file.styles.element[:] = _parsed(word_styles.styles(note.language))
    file.part.numbering_part.element[:] = _parsed(word_styles.NUMBERING)
    file.settings.element[:] = _parsed(_SETTINGS)
    body = "".join(_Writer(note, file).body())
    file.element.body[:] = _parsed(f"{body}<w:sectPr>{word_styles.SECTION}</w:sectPr>")
    file.sections[0].footer.part.element[:] = _parsed(_paragraph("Footer", _field("PAGE", 2)))
    result = io.BytesIO()
    file.save(result)
    return result.getvalue()
