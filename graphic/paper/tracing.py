"""Styles of a page that is to be drawn on: a faint construction, and a millimetre grid."""

import math
from dataclasses import replace

from graphic.drawing.shapes import Figure, Text
from graphic.paper.page import Page, Tone, TonedFigure, tone_of

_FAINT_LINES, _FAINT_WORDS = Tone("faint", 0.68, 0.75), Tone("faint", 0.5)
_GRID = {10: Tone("grid-10", 0.68, 1.1), 5: Tone("grid-5", 0.76, 0.8), 1: Tone("grid-1", 0.84, 0.55)}


def is_grid(figure: Figure) -> bool:
    """Whether a figure is part of the millimetre grid, and so no part of the drawing."""
    return tone_of(figure) in _GRID.values()


def faint(page: Page) -> Page:
    """The construction in a grey that a pencil covers. What stands beside it stays black."""
    (figure, at), *rest = page.parts
    lines = TonedFigure([s for s in figure.shapes if not isinstance(s, Text)], tone=_FAINT_LINES)
    labels = TonedFigure([s for s in figure.shapes if isinstance(s, Text)], tone=_FAINT_WORDS)
    return replace(page, parts=[(lines, at), (labels, at), *rest])


def grid(page: Page) -> list[tuple[Figure, complex]]:
    """Millimetre lines over the construction's space, with a centimetre line each way through its origin."""
    if page.space is None:
        return []
    origin = page.parts[0][1]
    box = page.space.moved(-origin)
    left, bottom, right, top = (
        math.ceil(box.left),
        math.ceil(box.bottom),
        math.floor(box.right),
        math.floor(box.top),
    )
    figures = {pitch: TonedFigure(tone=tone) for pitch, tone in _GRID.items()}
    lines = [(x, complex(x, bottom), complex(x, top)) for x in range(left, right + 1)]
    lines += [(y, complex(left, y), complex(right, y)) for y in range(bottom, top + 1)]
    for mm, start, end in lines:
        next(figure for pitch, figure in figures.items() if not mm % pitch).line(start, end, pen="fine")
    return [(figure, origin) for figure in reversed(figures.values())]


def with_grid(page: Page) -> Page:
    """The page with a millimetre grid under its construction."""
    return replace(page, parts=[*grid(page), *page.parts])
