"""Blocks of text beside a drawing: tables, equations and paragraphs.

Their sizes follow from counts alone, so a page is laid out in the same way in every language.
"""

import re
from collections.abc import Sequence
from itertools import accumulate

from graphic.board.record import Addend, Equation
from graphic.drawing.lettering import wrap, write
from graphic.drawing.shapes import Box, Figure
from scales.paper import Size

ROW = 4.8
_EQUATION_ROW = 8.0
_EQUATION_WIDTH = 58.0
CLOSED_SUM: Size = (120, 2 * _EQUATION_ROW)


def _chunks(count: int, most: int) -> list[range]:
    """The numbers below `count`, in the fewest near-equal runs of at most `most`."""
    parts = max(1, -(-count // most))
    size = max(1, -(-count // parts))
    return [range(start, min(count, start + size)) for start in range(0, count, size)]


def tables(
    widths: Sequence[float], header: Sequence[str], rows: Sequence[Sequence[str | None]], most: int = 14
) -> list[Figure]:
    """A ruled table, in equal parts of at most `most` rows.

    A cell of None has nothing to say, and a part leaves out a column that has only such cells.
    """
    figures = []
    for chunk in _chunks(len(rows), most):
        figure, bottom = Figure(), -ROW * (len(chunk) + 1)
        said = zip(*(rows[k] for k in chunk))
        columns = [column for column, cells in enumerate(said) if any(cell is not None for cell in cells)]
        edges = [0.0, *accumulate(widths[column] for column in columns)]
        for line, cells in enumerate([header, *(rows[k] for k in chunk)]):
            figure.line(-1j * ROW * line, edges[-1] - 1j * ROW * line, pen="thin" if line < 2 else "fine")
            for left, column in zip(edges, columns):
                width, cell = widths[column], re.sub(r"^-(?=\d)", "−", cells[column] or "")
                write(figure, cell, complex(left + width / 2, -ROW * line - 3.55), 2.5, "centre", width - 1.6)
        figure.line(1j * bottom, edges[-1] + 1j * bottom)
        for edge in edges:
            figure.line(edge, edge + 1j * bottom)
        figures.append(figure)
    return figures


def _addend(figure: Figure, addend: Addend, at: complex, height: float = 3) -> float:
    """Letter a vector with its underlines, and return its width."""
    width = write(figure, addend.text, at, height, width=10 * height / 3).lettering.advance
    for under in range(addend.underlines):
        start = at - 1j * (1.7 + 0.7 * under) * height / 3
        figure.line(start, start + width)
    return width


def _sign(figure: Figure, text: str, at: complex, height: float = 3) -> float:
    return write(figure, text, at + 0.3 * height, round(height * 5 / 6, 2)).lettering.advance + height * 2 / 3


def equations(rows: Sequence[Equation]) -> list[Figure]:
    """Vector equations with their underlines, one to a line, in blocks of at most eight."""
    figures = []
    for chunk in _chunks(len(rows), 8):
        figure = Figure(reserved=Box(0, -_EQUATION_ROW * len(chunk), _EQUATION_WIDTH, 0))
        for line, k in enumerate(chunk):
            at = complex(1, -_EQUATION_ROW * line - 4.4)
            for place, addend in enumerate(rows[k]):
                if place:
                    at += _sign(figure, "=" if place == 1 else "+", at)
                at += _addend(figure, addend, at)
        figures.append(figure)
    return figures


def closed_sum(equation: Equation) -> Figure:
    """An equation whose left side is zero, written with the zero last."""
    zero, *addends = equation
    figure = Figure(reserved=Box(0, -CLOSED_SUM[1], CLOSED_SUM[0], 0))
    shrink = min(1.0, (len(equation) / 14) ** -0.5)
    height, at = round(3 * shrink, 2), complex(1, -4.4 * shrink)
    for place, addend in enumerate([*addends, zero], 1):
        if at.real > CLOSED_SUM[0] - 15 * shrink:
            at = complex(1, at.imag - _EQUATION_ROW * shrink)
        at += _addend(figure, addend, at, height)
        if place < len(equation):
            at += _sign(figure, "=" if place == len(addends) else "+", at, height)
    return figure


def paragraph_size(width: float, lines: int) -> Size:
    """The size of a `paragraph` that is held to this many lines."""
    return width, ROW * lines


def paragraph(texts: Sequence[str], width: float, lines: int | None = None, height: float = 2.5) -> Figure:
    """Texts wrapped to a width. With `lines`, the letters get smaller until it takes no more room."""
    figure, size = Figure(), height
    while True:
        wrapped = [line for text in texts for line in wrap(text, size, width - 1)]
        pitch = ROW * size / 2.5
        if lines is None or pitch * len(wrapped) <= ROW * lines + 1e-6 or size < 0.5:
            break
        size = round(size * 0.93, 2)
    for k, line in enumerate(wrapped):
        write(figure, line, complex(0.5, -pitch * (k + 0.72)), size, width=width - 1)
    figure.reserved = Box(0, -(ROW * lines if lines else pitch * len(wrapped)), width, 0)
    return figure
