"""A row of a formula as Office Math, which Word edits as an equation of its own."""

import re
from html import escape

from plans.base.note.equations import (
    Brackets,
    FormulaRow,
    Fraction,
    Name,
    Node,
    Number,
    Power,
    Root,
    Sign,
    Syllable,
    Words,
    syllables,
)

_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_OPERATORS = {"−": "-", "·": "⋅"}  # as Word stores them


def _math(text: str) -> str:
    return f"<m:r>{_MATH_FONT}<m:t>{escape(text)}</m:t></m:r>"


def _upright(text: str) -> str:
    """Plain text in an equation, in which nothing is taken for an operator."""
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _letters(text: str) -> str:
    """A run for each letter, since LibreOffice takes segments such as "in" or "ge" for commands."""
    pieces = re.findall("([A-Za-zα-ω]|[0-9]+)|([^A-Za-zα-ω0-9]+)", text)
    return "".join(_math(known) if known else _upright(other) for known, other in pieces) or _upright("")


def _bar(inside: str, side: str) -> str:
    return f'<m:bar><m:barPr><m:pos m:val="{side}"/></m:barPr><m:e>{inside}</m:e></m:bar>'


def _syllable(part: Syllable) -> str:
    base = _bar(_letters(part.base), "top") if part.barred else _letters(part.base)
    tag = "m:s" + "Sub" * bool(part.sub) + "Sup" * bool(part.sup)
    indices = "".join(
        f"<m:{level}>{_letters(index)}</m:{level}>"
        for level, index in (("sub", part.sub), ("sup", part.sup))
        if index
    )
    return f"<{tag}><m:e>{base}</m:e>{indices}</{tag}>" if indices else base


def _node(node: Node) -> str:
    match node:
        case Name(text, underlines):
            name = "".join(map(_syllable, syllables(text)))
            for _ in range(underlines):
                name = _bar(name, "bot")
            return name
        case Number(text):
            return _math(text)
        case Words(text):
            return _upright(text)
        case Sign(text, between):
            return _math(_OPERATORS.get(text, text)) if between or text == "−" else _upright(text)
        case Fraction(top, bottom):
            return f"<m:f><m:num>{_row(top)}</m:num><m:den>{_row(bottom)}</m:den></m:f>"
        case Brackets(inside):
            return f"<m:d><m:e>{_row(inside)}</m:e></m:d>"
        case Power(base, degree):
            return f"<m:sSup><m:e>{_row(base)}</m:e><m:sup>{_math(str(degree))}</m:sup></m:sSup>"
        case Root(inside, degree):
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            index = hidden if degree == 2 else f"<m:deg>{_math(str(degree))}</m:deg>"
            return f"<m:rad>{index}<m:e>{_row(inside)}</m:e></m:rad>"


def _row(row: FormulaRow) -> str:
    return "".join(map(_node, row))


def to_omml(row: FormulaRow) -> str:
    """A sign that is repeated at a break between lines keeps the space round it."""
    first, *middle, last = row if len(row) > 1 else (*row, Words(""))
    ends = [
        Words(form.format(node.text)) if isinstance(node, Sign) and node.text in "=+−→" else node
        for node, form in ((first, "{}" if first == Sign("−", False) else "{}\u00a0"), (last, "\u00a0{}"))
    ]
    return f"<m:oMathPara><m:oMath>{_row((ends[0], *middle, ends[1]))}</m:oMath></m:oMathPara>"
