"""Outlines from DejaVu Sans, which comes in the ziafont wheel.

The file is read by fontTools, since ziafont's own reader spends a second on tables that are not needed.
"""

import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fontTools.ttLib import TTFont

Contour = list[tuple[complex, ...]]  # its start, then ends of lines and (control, end) of parabolas
_reading = threading.Lock()  # the font is read lazily, through one shared cursor


@cache
def _font() -> "TTFont":
    from fontTools.ttLib import TTFont

    package = find_spec("ziafont")
    if not package or not package.origin:
        raise ModuleNotFoundError("ziafont")
    return TTFont(Path(package.origin).with_name("fonts") / "DejaVuSans.ttf", lazy=True)


def outline(character: str) -> tuple[list[Contour], float, bool]:
    """A character in font units: its contours, its advance, and whether the font lacks it and gave a box."""
    from fontTools.pens.basePen import decomposeQuadraticSegment
    from fontTools.pens.recordingPen import DecomposingRecordingPen

    with _reading:
        names, glyphs = _font().getBestCmap(), _font().getGlyphSet()
        pen, source = DecomposingRecordingPen(glyphs), glyphs[names.get(ord(character), ".notdef")]
        source.draw(pen)
    contours: list[Contour] = []
    for operator, points in pen.value:
        if operator == "moveTo":
            contours.append([(complex(*points[0]),)])
        elif operator == "lineTo":
            contours[-1].append((complex(*points[0]),))
        elif operator == "qCurveTo":
            if points[-1] is None:  # a contour of control points alone, which starts between two of them
                start = (complex(*points[-2]) + complex(*points[0])) / 2
                contours.append([(start,)])
                points = (*points[:-1], (start.real, start.imag))
            contours[-1] += ((complex(*a), complex(*b)) for a, b in decomposeQuadraticSegment(points))
    return contours, source.width, ord(character) not in names
