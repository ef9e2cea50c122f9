"""The scheme of a beam in ink: the bar, its supports, its loads and its reactions. The axis is at y = 0."""

import cmath
import math
from collections.abc import Mapping

from graphic.board.geometry import heading, unit
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure, arc_points
from plans.base.captions import with_unit
from plans.statics.beam.equations import Equations
from plans.statics.beam.layout import BEAM
from plans.statics.beam.task import BeamTask, Couple, Force, Spread, Support
from scales.notation import indexed, number

_DIMENSIONS = -17.0  # mm, the level of the chain of dimensions
_ROOMY, _LARGEST = 25.0, 2.5  # mm of a span for each unit of the symbols' size, and the largest size
_HALF = 0.7  # mm, of the bar's thickness
_ARROW, _LOAD, _COUPLE = 15.0, 8.0, 6.0  # mm: a force's length, a spread load's height, a couple's radius
_TIER = 4.5  # mm between spread loads that lie on one stretch
_TEXT = 2.8  # mm
_MOST_VALUED = 8  # loads: if there are more, the scheme only names them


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


class Scheme:
    """Draws on a figure. `places` are on paper, by the place on the beam.

    A long beam with few loads gets symbols `size` times larger, so that they keep their proportion to it.
    """

    def __init__(self, figure: Figure, exact: Equations, places: Mapping[float, float]) -> None:
        self.figure, self.exact, self.task, self.places = figure, exact, exact.task, places
        self.end = places[exact.task.length]
        self.size = max(1.0, min(self.end / BEAM, self.end / (_ROOMY * len(exact.spans)), _LARGEST))
        self.dimensions = _DIMENSIONS * self.size  # the level of their chain
        self._half = _HALF * self.size
        self._tops: list[tuple[Spread, float]] = []  # of the spread loads that are drawn

    def _label(self, load: Force | Couple | Spread, *ends: complex) -> None:
        text = load.symbol if self.task.load_count > _MOST_VALUED else _with_value(load)
        self.figure.label(text, *ends, height=_TEXT, towards=1j)

    def _support(self, support: Support) -> None:
        figure, size, x = self.figure, self.size, self.places[support.at]
        if support.kind == "fixed" and 0 < support.at < self.task.length:  # a clamp above and below
            symbols.bearing(figure, complex(x), 1, size)
        elif support.kind == "fixed":
            half = 7j * size * (1 if support.at else -1)
            symbols.hatching(figure, x - half, x + half, size)
        else:
            top = x - 1j * (_HALF + 0.9) * size
            if support.kind == "pin":
                symbols.support(figure, top, size=size)
            else:
                figure.polygon([top + size * corner for corner in (0, -2.6 - 3.6j, 2.6 - 3.6j)], "medium")
                for side in (-1.5, 1.5):
                    figure.ring(top + (side - 4.4j) * size, 0.8 * size)
                symbols.hatching(figure, top - (4.2 + 5.2j) * size, top + (4.2 - 5.2j) * size, size)
            symbols.hinge(figure, top, 0.75 * size)

    def _spread(self, load: Spread) -> None:
        """A load that shares a stretch with earlier ones stands over them and their labels."""
        under = (
            top + _TIER * self.size
            for other, top in self._tops
            if other.start < load.end and load.start < other.end
        )
        floor, left, right = max(under, default=self._half), self.places[load.start], self.places[load.end]
        most, *others = (max(abs(own.first), abs(own.last)) for own in (load, *self.task.spreads))
        height = _LOAD * self.size * max(0.5, most / max(others))
        count, outline = max(2, round((right - left) / 5 / self.size)), []
        for k in range(count + 1):
            value = load.first + (load.last - load.first) * k / count
            foot = complex(left + (right - left) * k / count, floor)
            outline.append(foot + 1j * height * abs(value) / most)
            if abs(outline[-1] - foot) > 2 * self.size:
                symbols.arrow(
                    self.figure, *((outline[-1], foot) if value > 0 else (foot, outline[-1])), "thin"
                )
        self.figure.polygon([complex(left, floor), *outline, complex(right, floor)], "medium")
        for x in (left, right) if floor > self._half else ():
            self.figure.line(complex(x, self._half), complex(x, floor), pen="fine")
        self._label(load, outline[0], outline[-1])
        self._tops.append((load, floor + height))

    def _covered(self, at: float) -> float:
        """The height of the spread loads at a place."""
        return max((top for load, top in self._tops if load.start <= at <= load.end), default=0.0)

    def _force(self, force: Force, earlier: int) -> None:
        """From above, whichever way it acts; beside and above any `earlier` ones on its line."""
        figure, size, way = self.figure, self.size, heading(force.direction)
        at = complex(self.places[force.at] + 2.0 * earlier, self._half if force.slope else 2.2 * size)
        outward = way if way.imag > 0 or not force.slope else -way
        over = (self._covered(force.at) / size + 7) / outward.imag if force.slope else 0.0
        reach = size * (max(_ARROW, min(3 * _ARROW, over)) + 5 * earlier)
        far = at + outward * reach
        symbols.arrow(figure, *((at, far) if outward == way else (far, at)))
        if not force.slope:
            figure.line(complex(at.real), at, pen="medium")
        self._label(force, far)
        if force.slope % 90:
            start = 0.0 if outward.real > 0 else math.pi
            arc = arc_points(at, reach - 6 * size, start, cmath.phase(outward) - start)
            figure.line(*arc, pen="fine")
            middle = arc[len(arc) // 2]
            figure.label(with_unit(force.slope, "angle"), middle, towards=unit(middle - at), clearance=0.4)

    def _arc(self, centre: complex, moment: float, radius: float, side: int) -> complex:
        """A couple's arrow above (+1) or below (−1) a point. Returns its middle."""
        sweep = math.copysign(2.4, moment)
        arc = arc_points(centre, radius, side * math.pi / 2 - sweep / 2, sweep)
        self.figure.line(*arc[:-1], pen="medium")
        symbols.arrowhead(self.figure, arc[-1], unit(arc[-1] - arc[-3]), "medium")
        return centre + 1j * side * radius

    def _couple(self, couple: Couple, earlier: int) -> None:
        at = complex(self.places[couple.at], self._covered(couple.at))
        top = self._arc(at, couple.moment, (_COUPLE + 4 * earlier) * self.size, 1)
        if at.imag:  # a stem lifts it over a spread load
            self.figure.line(complex(at.real, self._half), top, pen="medium")
        self._label(couple, top)

    def draw(self) -> None:
        """The bar with its supports, its loads and the letters of its stations."""
        task, half = self.task, 1j * self._half
        self.figure.polygon([-half, self.end - half, self.end + half, half], "main")
        for support in task.supports:
            self._support(support)
        for load in task.spreads:
            self._spread(load)
        for k, couple in enumerate(task.couples):
            self._couple(couple, sum(other.at == couple.at for other in task.couples[:k]))
        for k, force in enumerate(task.forces):
            self._force(force, sum((f.at, f.slope) == (force.at, force.slope) for f in task.forces[:k]))
        for station in self.exact.stations:
            at, side = self.places[station.x] - half, -1 if station.x < task.length else 1
            self.figure.label(indexed(station.name), at, height=3.5, towards=side - 1j, clearance=1.2)

    def draw_dimensions(self) -> None:
        """The chain of the spans' lengths, under the scheme."""
        for x in self.places.values():
            self.figure.line(complex(x, -self._half), complex(x, self.dimensions - 2), pen="fine")
        for span in self.exact.spans:
            start, end = (complex(self.places[own.x], self.dimensions) for own in (span.left, span.right))
            if start != end:
                symbols.dimension(self.figure, start, end)
            self.figure.label(with_unit(span.length, "length"), start, end, towards=1j)

    def draw_reaction(self, support: Support, way: complex, text: str) -> None:
        """A reaction's component under its support, pointing as it really acts."""
        figure, x = self.figure, self.places[support.at]
        top, foot = x - 9.5j * self.size, x - 19.5j * self.size
        if way.imag:
            symbols.arrow(figure, *((foot, top) if way.imag > 0 else (top, foot)), "medium")
            figure.label(text, top - 3j, foot + 2j, height=_TEXT, towards=1 if x < self.end / 2 else -1)
        else:
            symbols.arrow(figure, foot, foot + 10 * self.size * way, "medium")
            figure.label(text, foot, foot + 10 * self.size * way, height=_TEXT, towards=-1j)

    def draw_fixing(self, moment: float, text: str) -> None:
        """The moment of a fixed end, under the beam."""
        x = self.places[self.task.holding.at]
        self._arc(complex(x), moment, 8.5 * self.size, -1)
        inward = 1 if x < self.end / 2 else -1
        self.figure.label(text, x + (7.5 * inward - 4.5j) * self.size, height=_TEXT, towards=inward)
