"""The scheme of a beam in ink: the bar, its supports, its loads and its reactions. The axis is at y = 0."""

import cmath
import math
from collections.abc import Mapping
from itertools import pairwise

from graphic.board.geometry import heading
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure, arc_points
from plans.base.captions import with_unit
from plans.statics.beam.equations import Equations
from plans.statics.beam.task import Force, Spread, Support
from scales.notation import indexed, number

DIMENSIONS = -17.0  # mm: the level of the chain of dimensions
_HALF = 0.7  # mm, of the bar's thickness
_ARROW, _LOAD, _COUPLE = 15.0, 8.0, 6.0  # mm: a force's length, a spread load's height, a couple's radius
_TEXT = 2.8  # mm
Places = Mapping[float, float]  # on paper, by the place on the beam


def _support(figure: Figure, support: Support, x: float, length: float) -> None:
    if support.kind == "fixed":
        if 0 < support.at < length:  # a clamp above and below
            symbols.bearing(figure, complex(x), 1)
        else:
            outward = 1 if support.at else -1
            symbols.hatching(figure, x - 7j * outward, x + 7j * outward)
        return
    top = x - 1j * (_HALF + 0.9)
    if support.kind == "pin":
        symbols.support(figure, top)
    else:
        figure.polygon((top, top - 2.6 - 3.6j, top + 2.6 - 3.6j), "medium")
        for side in (-1.5, 1.5):
            figure.ring(top + side - 4.4j, 0.8)
        symbols.hatching(figure, top - 4.2 - 5.2j, top + 4.2 - 5.2j)
    symbols.hinge(figure, top, 0.75)


def _spreads(figure: Figure, loads: tuple[Spread, ...], places: Places) -> list[tuple[Spread, float]]:
    """A load that shares a stretch with earlier ones stands on them. Returns each with its top."""
    largest = max((max(abs(load.first), abs(load.last)) for load in loads), default=1)
    tops: list[tuple[Spread, float]] = []
    for load in loads:
        floor = max(
            (top for other, top in tops if other.start < load.end and load.start < other.end), default=_HALF
        )
        left, right = places[load.start], places[load.end]
        most = max(abs(load.first), abs(load.last))
        height = _LOAD * max(0.5, most / largest)
        count, outline = max(2, round((right - left) / 5)), []
        for k in range(count + 1):
            value = load.first + (load.last - load.first) * k / count
            foot = complex(left + (right - left) * k / count, floor)
            outline.append(foot + 1j * height * abs(value) / most)
            if abs(outline[-1] - foot) > 2:
                symbols.arrow(figure, *((outline[-1], foot) if value > 0 else (foot, outline[-1])), "thin")
        figure.line(complex(left, floor), *outline, complex(right, floor), pen="medium")
        sizes = [abs(load.first)] if load.first == load.last else [load.first, load.last]
        text = "…".join([*map(number, sizes[:-1]), with_unit(sizes[-1], "force_per_length")]).replace(
            "-", "−"
        )
        figure.label(f"{load.symbol} = {text}", outline[0], outline[-1], height=_TEXT, towards=1j)
        tops.append((load, max(point.imag for point in outline)))
    return tops


def _force(figure: Figure, force: Force, x: float, clear: float) -> None:
    """From above, whichever way it acts. `clear` is the height of what stands on the beam there."""
    way, at = heading(force.direction), complex(x, _HALF if force.slope else 2.2)
    outward = way if way.imag > 0 or not force.slope else -way
    far = at + outward * max(_ARROW, clear + 8)
    symbols.arrow(figure, *((at, far) if outward == way else (far, at)))
    if not force.slope:
        figure.line(complex(x), at, pen="medium")
    figure.label(f"{force.symbol} = {with_unit(force.size, 'force')}", far, height=_TEXT, towards=1j)
    if force.slope % 90:
        start = 0.0 if outward.real > 0 else math.pi
        arc = arc_points(at, 8, start, cmath.phase(outward) - start)
        figure.line(*arc, pen="fine")
        middle = arc[len(arc) // 2]
        figure.label(with_unit(force.slope, "angle"), middle, towards=(middle - at) / 8, clearance=0.4)


def _couple(figure: Figure, x: float, moment: float, text: str, radius: float, below: bool = False) -> None:
    sweep = math.copysign(2.4, moment)
    arc = arc_points(complex(x), radius, (-1 if below else 1) * math.pi / 2 - sweep / 2, sweep)
    figure.line(*arc[:-1], pen="medium")
    symbols.arrowhead(figure, arc[-1], cmath.rect(1, cmath.phase(arc[-1] - arc[-3])), "medium")
    figure.label(text, arc[len(arc) // 2], height=_TEXT, towards=-1j if below else 1j)


def draw_scheme(figure: Figure, exact: Equations, places: Places) -> None:
    """The bar with its supports, its loads and the letters of its stations."""
    task, end = exact.task, places[exact.task.length]
    figure.polygon([-1j * _HALF, end - 1j * _HALF, end + 1j * _HALF, 1j * _HALF], "main")
    for support in task.supports:
        _support(figure, support, places[support.at], task.length)
    tops = _spreads(figure, task.spreads, places)

    def clear(at: float) -> float:
        return max((top for load, top in tops if load.start <= at <= load.end), default=0.0)

    for k, couple in enumerate(task.couples):
        earlier = sum(other.at == couple.at for other in task.couples[:k])
        text = f"{couple.symbol} = {with_unit(abs(couple.moment), 'moment')}"
        _couple(
            figure, places[couple.at], couple.moment, text, max(_COUPLE, clear(couple.at) + 3) + 4 * earlier
        )
    for k, force in enumerate(task.forces):
        earlier = sum(other.at == force.at and other.slope == force.slope for other in task.forces[:k])
        _force(figure, force, places[force.at] + 2.0 * earlier, clear(force.at) + 5 * earlier)
    for station in exact.stations:
        side = -1 if station.x < task.length else 1
        figure.label(
            indexed(station.name),
            places[station.x] - 1j * _HALF,
            height=3.5,
            towards=side - 1j,
            clearance=1.2,
        )


def draw_dimensions(figure: Figure, exact: Equations, places: Places) -> None:
    """The chain of the spans' lengths, under the scheme."""
    for station in exact.stations:
        figure.line(places[station.x] - 1j * _HALF, places[station.x] + 1j * (DIMENSIONS - 2), pen="fine")
    for left, right in pairwise(station.x for station in exact.stations):
        start, end = complex(places[left], DIMENSIONS), complex(places[right], DIMENSIONS)
        if start != end:
            symbols.dimension(figure, start, end)
        figure.label(with_unit(right - left, "length"), start, end, towards=1j)


def draw_reaction(figure: Figure, x: float, way: complex, text: str) -> None:
    """A reaction's component, under its support and pointing as it really acts."""
    start = x - (9.5j if way.imag else 12j)
    end = start - 11j if way.imag else start + 12 * way
    symbols.arrow(figure, *((end, start) if way.imag > 0 else (start, end)), "medium")
    if way.imag:
        figure.label(text, start - 6j, end, height=_TEXT, towards=1)
    else:
        figure.label(text, end, height=_TEXT, towards=way)


def draw_fixing(figure: Figure, x: float, moment: float, text: str) -> None:
    """The moment of a fixed end, under the beam."""
    _couple(figure, x, moment, text, 8.5, below=True)
