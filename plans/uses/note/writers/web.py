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
    Table,
    TitlePage,
)
from plans.uses.note.writers.mathml import to_mathml
from scales.notation import plain, runs
from scales.wording import words

_STYLE = """
@page { size: A4; margin: 20mm 15mm 20mm 30mm; @bottom-center { content: counter(page); font-size: 12pt } }
@page :first { @bottom-center { content: none } }
body { font: 14pt/1.5 "Times New Roman", "Liberation Serif", Times, serif; color: #000; background: #fff;
  max-width: 165mm; margin: 0 auto; overflow-wrap: break-word }
@media screen { body { padding: 20mm 4mm } h1 { margin-top: 3em } .lines, .table { overflow-x: auto } }
h1, h2 { font-size: inherit; break-after: avoid }
h1 { text-align: center; break-before: page }
h2 { margin: 1em 0 .5em; text-indent: 1.27cm }
p { margin: 0; text-indent: 1.27cm; text-align: justify }
.lead { break-after: avoid }
.legend, .footnote { text-indent: 0 }
.footnote { font-size: 12pt; line-height: 1.2; margin-bottom: 1em }
sub, sup { line-height: 0; font-size: 70% }
.vector { text-decoration: overline }
header { height: 250mm; display: flex; flex-direction: column; justify-content: space-between }
header p { text-indent: 0; text-align: center }
header .kind { font-weight: bold; font-size: 16pt }
header .signatures { margin: 0 0 40mm 50% }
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
caption { padding-bottom: .4em }
caption span { display: block; text-align: right }
th, td { border: 1px solid; padding: .2em .4em; font: inherit; font-size: 12pt; line-height: 1.2;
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
    return "".join(_TAGS[level].format(escape(run)) for level, run in runs(text))


def _paragraphs(texts: Sequence[str]) -> str:
    return "".join(f"<p>{_text(text)}</p>" for text in texts)


def _table(table: Table) -> str:
    head = "".join(
        f'<th scope="col" style="width:{share:.0%}">{_text(cell)}</th>'
        for cell, share in zip(table.header, table.shares)
    )
    rows = "".join("<tr>" + "".join(f"<td>{_text(c)}</td>" for c in row) + "</tr>" for row in table.rows)
    return (
        f'<div class="table{" prose" * table.prose}"><table>'
        f"<caption><span>{_text(table.label)}</span> {_text(table.title)}</caption>"
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>"
    )


def _block(block: Block, note: Document) -> str:
    match block:
        case TitlePage(school, (kind, *course), subject, signatures):
            return (
                f'<header>{_paragraphs([school])}<div><p class="kind">{_text(kind)}</p>'
                f"{_paragraphs([*course, subject])}</div>"
                f'<div class="signatures">{_paragraphs(signatures)}</div></header>'
            )
        case Heading(level, _, _, anchor):
            return f'<h{level} id="{anchor}">{_text(block.full)}</h{level}>'
        case Paragraph(text, kind):
            return f'<p class="{kind}">{_text(text)}</p>'
        case Display(number, lines):
            maths = "".join(map(to_mathml, lines))
            return f'<div class="formula"><div class="lines">{maths}</div><span>{number}</span></div>'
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
