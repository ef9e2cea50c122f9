"""Diagrams of a quantity along a bar: hatched, signed, and set one under another below its scheme."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure, union

GAP = 13.0  # mm between two diagrams, for the values at their peaks
_PITCH = 2.0  # mm between hatching lines
_SIGN = 1.9  # mm, the radius of the circle round a sign
_FLAT = 0.05  # mm: a lower ordinate counts as zero


@dataclass(frozen=True)
class Diagram:
    """One diagram in mm: x as on the scheme above it, y up from its own base line."""

    title: str  # the quantity with its unit
    outline: Sequence[complex]  # from left to right; a jump is two points with one x
    values: Sequence[tuple[complex, str]]  # points of the outline, with what is written at each
    step: int = 0  # of the construction, at which it is drawn

    @property
    def top(self) -> float:
        """How far it reaches above its base line."""
        return max(0.0, *(point.imag for point in self.outline))

    @property
    def bottom(self) -> float:
        """How far it reaches below its base line: zero or negative."""
        return min(0.0, *(point.imag for point in self.outline))


def _fields(outline: Sequence[complex]) -> Iterator[list[complex]]:
    """The stretches of an outline that keep to one side of the base line."""
    field = [outline[0]]
    for a, b in pairwise(outline):
        if a.imag * b.imag < 0:
            zero = complex(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag))
            yield [*field, zero]
            field = [zero]
        field.append(b)
        if abs(b.imag) < _FLAT:
            yield field
            field = [b]
    yield field


def _hatch(figure: Figure, field: Sequence[complex], level: complex, size: float) -> None:
    """Lines square to the base line, and the field's sign in a circle where there is room for one."""
    left, right, pitch, sign = field[0].real, field[-1].real, _PITCH * size, _SIGN * size
    xs, ys = [point.real for point in field], [point.imag for point in field]
    places = np.arange(math.floor(left / pitch + 0.3) + 1, right / pitch - 0.3) * pitch
    heights = np.interp(places, xs, ys)
    room = np.minimum(*(abs(np.interp(places + side, xs, ys, 0, 0)) for side in (-sign - 0.4, sign + 0.4)))
    centre = None
    if places.size and room.max() > 2 * sign + 0.8:
        roomy = np.flatnonzero(room >= 0.8 * room.max())
        best = roomy[len(roomy) // 2]
        centre = complex(places[best], math.copysign(room[best], heights[best]) / 2)
    for x, y in zip(places.tolist(), heights.tolist()):
        if abs(y) > _FLAT:
            figure.line(level + x, level + complex(x, y), pen="fine")
    if centre is not None:
        figure.ring(level + centre, sign, "thin", "white")
        for arm in (0.58 * sign, 0.58j * sign) if centre.imag > 0 else (0.58 * sign,):
            figure.line(level + centre - arm, level + centre + arm, pen="medium")


def draw_diagram(figure: Figure, diagram: Diagram, level: float, size: float = 1.0) -> None:
    """Draw it on a base line at the height `level`, with its title to the left."""
    figure.step, base = diagram.step, 1j * level
    left, right = diagram.outline[0].real, diagram.outline[-1].real
    for field in _fields(diagram.outline):
        _hatch(figure, field, base, size)
    figure.line(base + left, base + right, pen="medium")
    figure.line(base + left, *(base + point for point in diagram.outline), base + right, pen="main")
    # The title is a label, since only labels keep clear of a figure that the note reduces.
    room = write(Figure(), diagram.title, base + left - 3, 3.5, "right").box
    figure.reserved = union([room, figure.reserved or room])
    figure.label(diagram.title, base + left, height=3.5, towards=-1, clearance=2)
    for at, text in diagram.values:
        figure.label(text, base + at, towards=-1j if at.imag < 0 else 1j, clearance=0.6)
    figure.step = 0


def stack(
    figure: Figure, diagrams: Sequence[Diagram], top: float, edges: Sequence[float], size: float = 1.0
) -> list[float]:
    """Draw diagrams downward from the height `top`, and return the heights of their base lines.

    Thin lines run down through them all at `edges`, the places where the spans meet. `size` enlarges the
    gaps, the hatching and the signs.
    """
    levels, reached = [], top
    for diagram in diagrams:
        level = reached - GAP * size - diagram.top
        figure.step = diagram.step
        for x in edges:
            figure.line(complex(x, reached), complex(x, level + diagram.bottom), pen="fine")
        draw_diagram(figure, diagram, level, size)
        levels.append(level)
        reached = level + diagram.bottom
    return levels
