"""The correction for a printer that scales: a page is drawn as much larger as it will be shrunk."""

import math
from dataclasses import replace

import numpy as np

from graphic.drawing.lettering import lettering, write
from graphic.drawing.shapes import Box, Figure, Lettering, Ring, Shape, Stroke, Text, union
from graphic.paper.clipping import clip_line
from graphic.paper.page import MARGIN, Page, TonedFigure, tone_of
from graphic.paper.tracing import is_grid
from scales.wording import words

BAR = 100.0  # mm
_EDGE = 0.5  # mm kept between a corrected drawing and the edge of its page


def _times(box: Box, factor: float) -> Box:
    return Box(*(side * factor for side in box))


def _scaled(shape: Shape, factor: float) -> Shape:
    if isinstance(shape, Stroke):
        return replace(shape, points=[point * factor for point in shape.points])
    if isinstance(shape, Ring):
        return replace(shape, centre=shape.centre * factor, radius=shape.radius * factor)
    text, letters, box, advance = shape.lettering
    letters = tuple(each._replace(height=each.height * factor, at=each.at * factor) for each in letters)
    return Text(
        Lettering(text, letters, _times(box, factor), advance * factor), shape.at * factor, shape.step
    )


def scaled(figure: Figure, factor: float) -> TonedFigure:
    """A copy of a figure that is `factor` times as large, its pens and letters too."""
    tone = tone_of(figure)
    return TonedFigure(
        [_scaled(shape, factor) for shape in figure.shapes], tone=tone._replace(weight=tone.weight * factor)
    )


def enlarged(page: Page, factor: float, about: complex) -> Page:
    """The page's parts scaled, with the point `about` brought to its middle."""
    middle = complex(*page.size) / 2
    parts = [(scaled(figure, factor), middle + (at - about) * factor) for figure, at in page.parts]
    return Page(page.size, page.title, page.paper, list(parts), subtitle=page.subtitle)


def correction_note(bar: float) -> str:
    """The line that tells the reader for which printer a page was corrected."""
    return words("tiles.corrected", bar=float(bar))


def _free_place(page: Page, width: float) -> complex:
    """The lowest place inside the margins where a line of text covers nothing."""
    shapes = [(shape, at) for figure, at in page.parts if not is_grid(figure) for shape in figure.shapes]
    left, bottom, right, top = np.array([shape.box.moved(at) for shape, at in shapes]).reshape(-1, 4).T

    def covers(box: Box, shape: Shape, at: complex) -> bool:
        if not isinstance(shape, Stroke):
            return True
        return bool(clip_line([*shape.points, *shape.points[: shape.closed]], box.moved(-at)))

    for y in np.arange(MARGIN + 5.8, page.size[1] - MARGIN - 3, 2).tolist():
        for x in np.arange(MARGIN + 1, page.size[0] - MARGIN - width, 6).tolist():
            box = Box(x - 0.5, y - 1, x + width + 0.5, y + 3)
            near = (left < box.right) & (right > box.left) & (bottom < box.top) & (top > box.bottom)
            if not any(covers(box, *shapes[k]) for k in np.flatnonzero(near)):
                return complex(x, y)
    return complex(MARGIN + 1, MARGIN - 3)


def corrected(page: Page, bar: float) -> Page:
    """The page for a printer that makes the check bar `bar` mm long, with a line that says so.

    It keeps its size, for a printer that fits pages to its paper would scale a larger one anew. Only
    where the drawing no longer fits does the page grow, and the caller must then tell the user.
    """
    if bar == BAR:
        return page
    note, text, factor = Figure(), correction_note(bar), BAR / bar
    write(note, text, _free_place(page, lettering(text, 2.5).advance))
    noted = replace(page, parts=[*page.parts, (note, 0j)])
    box = union(figure.box().moved(at) for figure, at in noted.parts if figure.shapes)
    needed = [side * factor + 2 * _EDGE for side in box.size]
    if any(need > side for need, side in zip(needed, page.size)):
        width, height = (max(side, math.ceil(need)) for need, side in zip(needed, page.size))
        return enlarged(replace(noted, size=(width, height), paper=""), factor, box.centre)
    off = complex(*page.size) / 2 - box.centre
    spare = [(side - need) / 2 / factor for need, side in zip(needed, page.size)]
    shift = complex(*(max(-most, min(most, d)) for most, d in zip(spare, (off.real, off.imag))))
    return enlarged(noted, factor, box.centre + shift)
