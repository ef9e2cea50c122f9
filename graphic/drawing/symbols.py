"""The standard symbols of a kinematic scheme and of a plan."""

import cmath
import math

from graphic.board.geometry import unit
from graphic.drawing.shapes import PENS, Figure, arc_points

_HEADS = {"main": (3.6, 0.65), "medium": (3.0, 0.55), "second": (3.0, 0.55)}  # length, half width


def arrowhead(
    figure: Figure, tip: complex, direction: complex, pen: str = "thin", most: float = 9
) -> complex:
    """A slim head that ends exactly at `tip`. Returns the middle of its base."""
    length, half = _HEADS.get(pen, (2.4, 0.4))
    shrink = min(1.0, most / length)
    base = tip - direction * length * shrink
    side = 1j * direction * half * max(shrink, 0.7)
    figure.polygon((tip, base + side, base - side), "fine", "black")
    return base


def arrow(figure: Figure, start: complex, end: complex, pen: str = "main") -> None:
    """A vector: a shaft from `start`, and a head whose tip is at `end`. Under 1 mm it has no head."""
    if abs(end - start) < 1:
        figure.line(start, end, pen=pen)
    else:
        figure.line(start, arrowhead(figure, end, unit(end - start), pen, 0.7 * abs(end - start)), pen=pen)


def turning_arrow(
    figure: Figure,
    centre: complex,
    radius: float,
    towards: complex,
    sense: float,
    text: str,
    pen: str = "thin",
    length: float = 11.0,
) -> None:
    """An arc with a head for ω, ε or a moment, on the side `towards` of its centre; +1 is anticlockwise."""
    sweep = math.copysign(min(2.2, length / radius), sense)
    points = arc_points(centre, radius, cmath.phase(towards) - sweep / 2, sweep)
    figure.line(*points, pen=pen)
    before = centre + (points[-1] - centre) * cmath.rect(1, -math.copysign(2.2 / radius, sense))
    arrowhead(figure, points[-1], unit(points[-1] - before), most=2.4)
    backward = unit(points[0] - points[1])
    figure.label(text, points[0], towards=backward, clearance=0.5, reach=1.5)


def dimension(figure: Figure, start: complex, end: complex) -> None:
    """A dimension line. On a short one the heads stand outside."""
    along = unit(end - start)
    outside = abs(end - start) < 6
    figure.line(start - along * 3.4 * outside, end + along * 3.4 * outside, pen="fine")
    arrowhead(figure, end, -along if outside else along)
    arrowhead(figure, start, along if outside else -along)


def hinge(figure: Figure, at: complex, size: float = 1.0, pen: str = "medium") -> None:
    """A turning pair: a small white circle that hides the ends of its links."""
    figure.ring(at, 1.2 * size, pen, "white")


def mass_centre(figure: Figure, at: complex, size: float = 1.0) -> None:
    """A link's centre of mass: a black dot."""
    figure.ring(at, 0.75 * size, "fine", "black")


def hatching(figure: Figure, start: complex, end: complex, size: float = 1.0) -> None:
    """A piece of the frame: a line, hatched on its right."""
    along = unit(end - start)
    figure.line(start, end, pen="medium")
    strokes = max(2, round(abs(end - start) / (1.5 * size)))
    for k in range(1, strokes + 1):
        foot = start + (end - start) * k / strokes
        figure.line(foot, foot + along * (-1.3 - 1.6j) * size, pen="fine")


def support(figure: Figure, at: complex, down: complex = -1j, size: float = 1.0) -> None:
    """The triangle under a fixed hinge, standing on the frame."""
    foot, side = at + down * 5 * size, 1j * down * size
    figure.polygon((at, foot - 2.6 * side, foot + 2.6 * side), "medium")
    hatching(figure, foot - 4.2 * side, foot + 4.2 * side, size)


def bearing(figure: Figure, at: complex, along: complex, size: float = 1.0) -> None:
    """A fixed bearing that a rod slides through."""
    for side in (along, -along):
        middle = at - 1j * side * 1.1 * size
        hatching(figure, middle - side * 3.5 * size, middle + side * 3.5 * size, size)


def block(figure: Figure, at: complex, along: complex, size: float = 1.0, pen: str = "main") -> None:
    """A slider: a rectangle about `at`, with its long side in the direction `along`."""
    corners = [at + along * size * corner for corner in (-5 - 3j, 5 - 3j, 5 + 3j, -5 + 3j)]
    figure.polygon(corners, pen, "white" if PENS[pen].firm else "none")
