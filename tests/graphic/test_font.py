import pytest
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.pens.statisticsPen import StatisticsPen
from fontTools.ttLib import TTFont

from graphic.board.geometry import cross
from graphic.drawing.font import font_file, outline
from graphic.drawing.shapes import box_around


def area(contour):
    """By the shoelace formula, with two thirds of its triangle added for each parabola."""
    total, at = 0, contour[0][0]
    for *control, end in [*contour[1:], contour[0]]:
        total += cross(at, end) / 2 + sum(cross(point - at, end - at) / 3 for point in control)
        at = end
    return total


def test_letters_are_those_that_a_font_library_reads():
    font = TTFont(font_file(), lazy=True)
    glyphs, names = font.getGlyphSet(), font.getBestCmap()
    for character in "".join(map(chr, [*range(33, 127), *range(0x400, 0x460)])) + "ґμωεπτφ⊥∥′·²°½Ǻ😀":
        glyph, bounds, statistics = (
            glyphs[names[ord(character)]],
            ControlBoundsPen(glyphs),
            StatisticsPen(glyphs),
        )
        glyph.draw(bounds)
        glyph.draw(statistics)
        contours, advance, missing = outline(character)
        assert (advance, missing) == (glyph.width, False)
        assert (
            box_around(point for contour in contours for piece in contour for point in piece) == bounds.bounds
        )
        assert sum(map(area, contours)) == pytest.approx(statistics.area), character
