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
from plans.statics.beam.task import BeamTask, Couple, Force, Spread, Support
from scales.notation import indexed, number

DIMENSIONS = -17.0  # mm: the level of the chain of dimensions
_HALF = 0.7  # mm, of the bar's thickness
_ARROW, _LOAD, _COUPLE = 15.0, 8.0, 6.0  # mm: a force's length, a spread load's height, a couple's radius
_TEXT = 2.8  # mm
_MOST_VALUED = 8  # loads: if there are more, the scheme only names them
Places = Mapping[float, float]  # on paper, by the place on the beam


def _with_value(load: Force | Couple | Spread) -> str:
    if isinstance(load, Force):
        value = with_unit(load.size, "force")
    elif isinstance(load, Couple):
        value = with_unit(abs(load.moment), "moment")
    elif load.first * load.last >= 0:  # its arrows show the sense
        first = f"{number(abs(load.first))}…" * (load.first != load.last)
        value = first + with_unit(abs(load.last), "force_per_length")
    else:
        value = f"{with_unit(load.first, '')}…{with_unit(load.last, 'force_per_length')}"
    return f"{load.symbol} = {value}"


def unwritten_values(task: BeamTask) -> list[str]:
    """The loads with their values, if the scheme has no room for those."""
    loads: list[Force | Couple | Spread] = [*task.forces, *task.couples, *task.spreads]
    return list(map(_with_value, loads)) if len(loads) > _MOST_VALUED else []


def _text(load: Force | Couple | Spread, task: BeamTask) -> str:
    return load.symbol if task.load_count > _MOST_VALUED else _with_value(load)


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


def _spreads(figure: Figure, task: BeamTask, places: Places) -> list[tuple[Spread, float]]:
    """A load that shares a stretch with earlier ones stands on them. Returns each with its top."""
    largest = max((max(abs(load.first), abs(load.last)) for load in task.spreads), default=1)
    tops: list[tuple[Spread, float]] = []
    for load in task.spreads:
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
        figure.polygon([complex(left, floor), *outline, complex(right, floor)], "medium")
        figure.label(_text(load, task), outline[0], outline[-1], height=_TEXT, towards=1j)
        tops.append((load, max(point.imag for point in outline)))
    return tops


def _force(figure: Figure, force: Force, x: float, clear: float, text: str) -> None:
    """From above, whichever way it acts. `clear` is the height of what stands on the beam there."""
    way, at = heading(force.direction), complex(x, _HALF if force.slope else 2.2)
    outward = way if way.imag > 0 or not force.slope else -way
    far = at + outward * max(
        _ARROW, min(2 * _ARROW, (clear + 7) / max(0.1, outward.imag)) if force.slope else 0
    )
    symbols.arrow(figure, *((at, far) if outward == way else (far, at)))
    if not force.slope:
        figure.line(complex(x), at, pen="medium")
    figure.label(text, far, height=_TEXT, towards=1j)
    if force.slope % 90:
        start, radius = 0.0 if outward.real > 0 else math.pi, abs(far - at) - 6
        arc = arc_points(at, radius, start, cmath.phase(outward) - start)
        figure.line(*arc, pen="fine")
        middle = arc[len(arc) // 2]
        figure.label(with_unit(force.slope, "angle"), middle, towards=(middle - at) / radius, clearance=0.4)


def _couple(
    figure: Figure, at: complex, moment: float, text: str, radius: float, below: bool = False
) -> None:
    sweep = math.copysign(2.4, moment)
    arc = arc_points(at, radius, (-1 if below else 1) * math.pi / 2 - sweep / 2, sweep)
    figure.line(*arc[:-1], pen="medium")
    symbols.arrowhead(figure, arc[-1], cmath.rect(1, cmath.phase(arc[-1] - arc[-3])), "medium")
    figure.label(text, arc[len(arc) // 2], height=_TEXT, towards=-1j if below else 1j)


def draw_scheme(figure: Figure, exact: Equations, places: Places) -> None:
    """The bar with its supports, its loads and the letters of its stations."""
    task, end = exact.task, places[exact.task.length]
    figure.polygon([-1j * _HALF, end - 1j * _HALF, end + 1j * _HALF, 1j * _HALF], "main")
    for support in task.supports:
        _support(figure, support, places[support.at], task.length)
    tops = _spreads(figure, task, places)

    def clear(at: float) -> float:
        return max((top for load, top in tops if load.start <= at <= load.end), default=0.0)

    for k, couple in enumerate(task.couples):
        radius = _COUPLE + 4 * sum(other.at == couple.at for other in task.couples[:k])
        at = complex(places[couple.at], clear(couple.at))
        if at.imag:  # a stem lifts it over a spread load
            figure.line(at.real + 1j * _HALF, at + 1j * radius, pen="medium")
        _couple(figure, at, couple.moment, _text(couple, task), radius)
    for k, force in enumerate(task.forces):
        earlier = sum(other.at == force.at and other.slope == force.slope for other in task.forces[:k])
        _force(
            figure, force, places[force.at] + 2.0 * earlier, clear(force.at) + 5 * earlier, _text(force, task)
        )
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


def draw_reaction(figure: Figure, x: float, way: complex, text: str, middle: float) -> None:
    """A reaction's component under its support, pointing as it acts. Its label faces the beam's `middle`."""
    top, foot = x - 9.5j, x - 19.5j
    if way.imag:
        symbols.arrow(figure, *((foot, top) if way.imag > 0 else (top, foot)), "medium")
        figure.label(text, top - 3j, foot + 2j, height=_TEXT, towards=1 if x < middle else -1)
    else:
        symbols.arrow(figure, foot, foot + 10 * way, "medium")
        figure.label(text, foot, foot + 10 * way, height=_TEXT, towards=-1j)


def draw_fixing(figure: Figure, x: float, moment: float, text: str) -> None:
    """The moment of a fixed end, under the beam."""
    _couple(figure, complex(x), moment, text, 8.5, below=True)
