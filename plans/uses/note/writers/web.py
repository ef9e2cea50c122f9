"""The note as one HTML file that needs nothing else: MathML for formulas, inline SVG for figures."""

from collections.abc import Sequence
from html import escape

from graphic.export.svg import to_svg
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
from plans.base.note.tables import Table, spans
from plans.uses.note.writers.indices import upper_first
from plans.uses.note.writers.mathml import to_mathml
from scales.notation import plain
from scales.wording import words

_STYLE = """
@page { size: A4; margin: 20mm 15mm 20mm 30mm; @bottom-center { content: counter(page); font-size: 12pt } }
@page :first { @bottom-center { content: none } }
body { font: 14pt/1.5 "Times New Roman", "Liberation Serif", Times, serif; color: #000; background: #fff;
  max-width: 165mm; margin: 0 auto; overflow-wrap: break-word }
@media screen { body { padding: 20mm 4mm } h1 { margin-top: 3em } .lines, .table { overflow-x: auto } }
h1, h2 { font-size: inherit; break-after: avoid }
h1 { text-align: center }
.page, nav { break-before: page }
h2 { margin: 1em 0 .5em; text-indent: 1.27cm }
p { margin: 0; text-indent: 1.27cm; text-align: justify }
.lead { break-after: avoid }
.sequel, .legend, .footnote { text-indent: 0 }
.footnote { font-size: 12pt; line-height: 1.2; margin-bottom: 1em }
sub, sup { line-height: 0; font-size: 70% }
.vector { text-decoration: overline }
header { height: 250mm; display: flex; flex-direction: column; justify-content: space-between }
header p { text-indent: 0; text-align: center }
header .kind { font-weight: bold; font-size: 16pt }
header .signatures { margin-left: 50% }
header .signatures p { text-align: left }
.formula { display: flex; align-items: center; break-inside: avoid }
.lines { flex: 1; min-width: 0 }
math { padding: .3em 0; font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", math }
mn, mtext, mi.name { font-family: "Times New Roman", "Liberation Serif", Times, serif }
mi.name { font-style: italic }
mfrac > * { math-style: normal; math-depth: inherit }
.under1 { border-bottom: 1px solid; padding-bottom: 2px }
.under2 { border-bottom: 3px double; padding-bottom: 2px }
figure { margin: 1em 0; text-align: center; break-inside: avoid }
svg { max-width: 100%; height: auto }
figcaption, caption { line-height: 1.2 }
.table { margin: .5em 0 .7em; break-inside: avoid }
table { width: 100%; border-collapse: collapse }
caption { padding-bottom: .4em; font-size: 14pt }
caption.plain { text-align: left; text-indent: 1.27cm }
caption span { display: block; text-align: right }
th, td { border: 1px solid; padding: .1em .2em; font: inherit; line-height: 1.2;
  text-align: center }
tr { break-inside: avoid }
.prose td:first-child { text-align: left }
nav a { display: block; color: inherit; text-decoration: none }
nav .level2 { margin-left: 7mm }
"""
_TAGS = {
    "base": "{}",
    "sub": "<sub>{}</sub>",
    "sup": "<sup>{}</sup>",
    "vector": '<span class="vector">{}</span>',
}


def _text(text: str) -> str:
    return "".join(_TAGS[level].format(escape(run)) for level, run in upper_first(text))


def _paragraphs(texts: Sequence[str]) -> str:
    return "".join(f"<p>{_text(text)}</p>" for text in texts)


def _head(table: Table) -> str:
    cells = [f'<th scope="col">{_text(cell)}</th>' for cell in table.header]
    above, column = [], 0
    for title, span in table.groups:
        if title:
            above.append(f'<th scope="colgroup" colspan="{span}">{_text(title)}</th>')
        else:  # the header's own cell takes both rows
            above.append(cells[column].replace("<th", '<th rowspan="2"', 1))
            cells[column] = ""
        column += span
    return "".join(f"<tr>{''.join(row)}</tr>" for row in (above, cells) if row)


def _cell(text: str, taken: range) -> str:
    span = f' colspan="{len(taken)}"' * (len(taken) > 1)
    return f"<td{span}>{_text(text)}</td>"


def _table(table: Table) -> str:
    caption = f"><span>{_text(table.label)}</span> " if table.label else ' class="plain">'
    columns = "".join(f'<col style="width:{share:.1%}"/>' for share in table.shares)
    rows = "".join(f"<tr>{''.join(_cell(*cell) for cell in spans(row))}</tr>" for row in table.rows)
    return (
        f'<div class="table{" prose" if table.prose else ""}"><table style="font-size:{table.size}pt">'
        f"<caption{caption}{_text(table.title)}</caption><colgroup>{columns}</colgroup>"
        f"<thead>{_head(table)}</thead><tbody>{rows}</tbody></table></div>"
    )


def _block(block: Block, note: Document) -> str:
    match block:
        case TitlePage(school, (kind, *course), subject, signatures, imprint):
            return (
                f'<header><div>{_paragraphs(school)}</div><div><p class="kind">{_text(kind)}</p>'
                f"{_paragraphs([*course, subject])}</div>"
                f'<div class="signatures">{_paragraphs(signatures)}</div>{_paragraphs([imprint])}</header>'
            )
        case Heading(level, _, _, anchor, new_page):
            page = ' class="page"' * new_page
            return f'<h{level} id="{anchor}"{page}>{_text(block.full)}</h{level}>'
        case Paragraph(text, kind):
            return f'<p class="{kind}{" lead" * block.leads}">{_text(text)}</p>'
        case Display(section, number):
            maths = "".join(map(to_mathml, block.punctuated))
            label = f"<span>({section}.{number})</span>"
            return f'<div class="formula"><div class="lines">{maths}</div>{label}</div>'
        case Picture(caption, page):
            svg = to_svg(page).partition("\n")[2]  # without the XML declaration
            return f"<figure>{svg}<figcaption>{_text(caption)}</figcaption></figure>"
        case Table():
            return _table(block)
        case Contents(title):
            links = (
                f'<a class="level{h.level}" href="#{h.anchor}">{_text(h.full)}</a>' for h in note.headings
            )
            return f"<nav><h1>{_text(title)}</h1>{''.join(links)}</nav>"
    assert isinstance(block, Extent)
    return _paragraphs([words("note.extent", figures=len(note.pictures), tables=len(note.tables))])


def to_html(note: Document) -> bytes:
    """The note as the bytes of a web page."""
    body = "\n".join(_block(block, note) for block in note.blocks)
    return (
        f'<!DOCTYPE html>\n<html lang="{note.language}"><head><meta charset="utf-8"/>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1"/>\n'
        f"<title>{escape(plain(note.title))}</title>\n<style>{_STYLE}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    ).encode()
