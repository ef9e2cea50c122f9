"""A row of a formula as MathML."""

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


def _letters(text: str) -> str:
    slanted = ' class="name"' if len(text) > 1 and text.isascii() and not text.isdigit() else ""
    return f"<mi{slanted}>{escape(text)}</mi>"


def _syllable(part: Syllable) -> str:
    base = _letters(part.base)
    if part.barred:
        base = f'<mover accent="true">{base}<mo>¯</mo></mover>'
    tag = "m" + "sub" * bool(part.sub) + "sup" * bool(part.sup)
    indices = "".join(_letters(index) for index in (part.sub, part.sup) if index)
    return f"<{tag}>{base}{indices}</{tag}>" if indices else base


def _node(node: Node) -> str:
    match node:
        case Name(text, underlines):
            known = f' class="under{underlines:d}"' if underlines else ""
            return f"<mrow{known}>{''.join(map(_syllable, syllables(text)))}</mrow>"
        case Number(text):
            return f"<mn>{text}</mn>"
        case Words(text):
            return f"<mtext>{escape(text)}</mtext>"
        case Sign(text, between):
            form = "" if between or text == "=" else ' form="prefix" stretchy="false"'
            return f"<mo{form}>{text}</mo>"
        case Fraction(top, bottom):
            return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"
        case Brackets(inside):
            return f"<mrow><mo>(</mo>{_row(inside)}<mo>)</mo></mrow>"
        case Power(base, degree):
            return f"<msup>{_row(base)}<mn>{degree}</mn></msup>"
        case Root(inside, 2):
            return f"<msqrt>{_row(inside)}</msqrt>"
        case Root(inside, degree):
            return f"<mroot>{_row(inside)}<mn>{degree}</mn></mroot>"


def _row(row: FormulaRow) -> str:
    return f"<mrow>{''.join(map(_node, row))}</mrow>"


def to_mathml(row: FormulaRow) -> str:
    """One line of a formula, as a `math` element."""
    return f'<math display="block">{_row(row)}</math>'
