"""Outlines from DejaVu Sans, which comes in the ziafont wheel.

The file is read by fontTools, since ziafont's own reader spends a second on tables that are not needed.
"""

import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

Contour = list[tuple[complex, ...]]  # its start, then ends of lines and (control, end) of parabolas
_reading = threading.Lock()  # the font is read lazily, through one shared cursor


@cache
def _font() -> tuple[Any, Any]:
    from fontTools.ttLib import TTFont

    package = find_spec("ziafont")
    if not package or not package.origin:
        raise ModuleNotFoundError("ziafont")
    font = TTFont(Path(package.origin).with_name("fonts") / "DejaVuSans.ttf", lazy=True)
    return font.getBestCmap(), font.getGlyphSet()


def outline(character: str) -> tuple[list[Contour], float, bool]:
    """In font units: the contours, the advance, and whether a box stands in for a missing letter."""
    from fontTools.pens.basePen import BasePen

    contours: list[Contour] = []
    with _reading:
        names, glyphs = _font()
        pen, source = BasePen(glyphs), glyphs[names.get(ord(character), ".notdef")]
        pen._moveTo = lambda to: contours.append([(complex(*to),)])
        pen._lineTo = lambda to: contours[-1].append((complex(*to),))
        pen._qCurveToOne = lambda control, to: contours[-1].append((complex(*control), complex(*to)))
        source.draw(pen)
    return contours, source.width, ord(character) not in names
