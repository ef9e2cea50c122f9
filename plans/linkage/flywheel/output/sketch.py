"""The wheel at a scale: its view along the shaft, and its section."""

from graphic.board.geometry import heading
from graphic.drawing.shapes import Box, Figure
from plans.base.calculation.dimensions import dimension, hatch
from plans.linkage.flywheel.construction.wheel import Wheel
from scales.notation import number

_SHAFT, _HUB, _WEB = 0.1, 0.2, 0.25  # only drawn: as shares of the diameter, and the web of the width


def _millimetres(metres: float) -> str:
    return number(1000 * metres, 3)


def wheel_figure(wheel: Wheel) -> Figure:
    """Its dimensions are the wheel's own millimetres."""
    mu, figure = wheel.board.mu.value, Figure(step=1)
    radius, half = wheel.outer.value / mu / 2, wheel.width.value / mu / 2
    inner = wheel.inner.value / mu / 2 if wheel.inner else 0.0
    shaft, hub = _SHAFT * radius, _HUB * radius
    for own in (radius, shaft, *([inner, hub] if inner else [])):
        figure.ring(0j, own, "main")
    for way in (1, 1j):
        figure.line(-way * (radius + 3), way * (radius + 3), pen="axis")
    for own, size, angle in ((radius, wheel.outer, 35), (inner, wheel.inner, 125)):
        if size:
            tip = own * heading(angle)
            dimension(figure, -tip, tip, 0j, "")
            figure.pending_labels.pop()
            figure.label(f"Ø{_millimetres(size.value)}", 0.3 * tip, 0.75 * tip, height=3)
    figure.step, middle = 2, radius + 12 + half
    bands = (
        [(shaft, hub, half), (hub, inner, _WEB * half), (inner, radius, half)]
        if inner
        else [(shaft, radius, half)]
    )
    for side in (1, -1):
        edge = [complex(width, side * y) for low, high, width in bands for y in (low, high)]
        figure.polygon([middle + at for at in (*edge, *(-at.conjugate() for at in reversed(edge)))], "main")
        for low, high, width in bands:
            bottom, top = sorted((side * low, side * high))
            hatch(figure, Box(middle - width, bottom, middle + width, top))
        figure.line(complex(middle + side * half, -radius), complex(middle + side * half, radius), pen="main")
    figure.line(middle - half - 3, middle + half + 3, pen="axis")
    top_edge = middle + 1j * radius
    dimension(figure, top_edge - half, top_edge + half, 7j, _millimetres(wheel.width.value))
    figure.step, figure.reserved = 0, figure.box().grown(5)
    return figure
