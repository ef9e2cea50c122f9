"""Letters as polygons, for cutting them and for formats that have no curves."""

from functools import cache

from graphic.drawing.lettering import glyph

_ALONG = (0.25, 0.5, 0.75, 1.0)  # the chords of a parabola end here


@cache
def outlines(character: str) -> list[list[complex]]:
    """The contours of a letter 1 mm high."""
    polygons = []
    for (first,), *pieces in glyph(character).contours:
        points = [first]
        for piece in pieces:
            if len(piece) == 1:
                points += piece
            else:
                start, (control, end) = points[-1], piece
                points += [(1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end for t in _ALONG]
        if len(points) > 2:
            polygons.append(points)
    return polygons
