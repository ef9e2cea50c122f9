"""What a drawing of a part has beside its outline: dimensions, and the hatching of a cut."""

import math

from graphic.board.geometry import unit
from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure

_OVERSHOOT = 1.5  # mm by which an extension line passes its dimension line
_PITCH = 3.0  # mm between hatching lines, along an edge


def dimension(figure: Figure, start: complex, end: complex, offset: complex, text: str) -> None:
    """Dimension the distance between two points, on a line that is moved off them by `offset`."""
    if offset:
        for point in (start, end):
            figure.line(point, point + offset + unit(offset) * _OVERSHOOT, pen="fine")
    symbols.dimension(figure, start + offset, end + offset)
    level = abs((end - start).real) > abs((end - start).imag)
    figure.label(text, start + offset, end + offset, height=3, towards=1j if level else unit(offset) or 1)


def hatch(figure: Figure, box: Box, slope: int = 1) -> None:
    """Hatch a rectangle at 45°. Lines of one `slope`, +1 or −1, run on from rectangle to rectangle."""
    low, high = sorted((slope * box.bottom, slope * box.top))
    for k in range(math.ceil((box.left - high) / _PITCH), math.floor((box.right - low) / _PITCH) + 1):
        ends = max(low, box.left - k * _PITCH), min(high, box.right - k * _PITCH)
        if ends[1] - ends[0] > 0.1:
            figure.line(*(complex(k * _PITCH + y, slope * y) for y in ends), pen="fine")
