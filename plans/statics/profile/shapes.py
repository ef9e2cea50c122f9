"""The parts of a cross-section, and its exact properties. Sizes are in mm."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from graphic.board.geometry import cross, unit
from graphic.drawing.shapes import Box, box_around

MM = 1000.0  # in a metre
NOISE = 1e-11  # of the polar moment: a smaller product of inertia is zero


class Inertia(NamedTuple):
    """Second moments of area about axes parallel to x and y, and the product of inertia."""

    x: float
    y: float
    xy: float

    @property
    def principal(self) -> tuple[float, float, float]:
        """The major and the minor moment, and the major axis's angle from +x, in (−90°, 90°]."""
        middle, radius = (self.x + self.y) / 2, complex((self.x - self.y) / 2, -self.xy + 0.0)
        angle = math.degrees(cmath.phase(radius)) / 2 if abs(radius) > NOISE * middle else 0.0
        return middle + abs(radius), middle - abs(radius), angle


@dataclass(frozen=True)
class Part:
    """A rectangle, a circle, a triangle or a polygon. `centre` is its centroid; a circle has no corners."""

    kind: Literal["rectangle", "circle", "triangle", "polygon"]
    centre: complex
    size: complex  # its width and height
    corners: tuple[complex, ...] = ()  # anticlockwise
    hole: bool = False

    @property
    def sign(self) -> int:
        """How its area counts: −1 for a hole."""
        return -1 if self.hole else 1

    @property
    def radius(self) -> float:
        """Of a circle."""
        return self.size.real / 2

    @property
    def edges(self) -> list[tuple[complex, complex]]:
        """Each corner with the next."""
        return edges_of(self.corners)

    @property
    def area(self) -> float:
        """Its own area, positive for a hole too."""
        if not self.corners:
            return math.pi * self.radius**2
        return sum(cross(a - self.centre, b - self.centre) for a, b in self.edges) / 2

    @cached_property
    def inertia(self) -> Inertia:
        """About its own centroid. A polygon is summed over the triangles that its sides make with it."""
        if not self.corners:
            axial = math.pi * self.radius**4 / 4
            return Inertia(axial, axial, 0.0)
        x = y = xy = 0.0
        for a, b in ((a - self.centre, b - self.centre) for a, b in self.edges):
            share, both = cross(a, b) / 24, a + b
            x += share * (a.imag**2 + b.imag**2 + both.imag**2)
            y += share * (a.real**2 + b.real**2 + both.real**2)
            xy += share * (a.real * a.imag + b.real * b.imag + both.real * both.imag)
        return Inertia(x, y, xy if abs(xy) > NOISE * (x + y) else 0.0)

    def outermost(self, point: complex) -> Sequence[complex]:
        """Its corners; of a circle, the ends of its two axes and the place farthest from a point."""
        ways = (1, 1j, -1, -1j, unit(self.centre - point))
        return self.corners or [self.centre + self.radius * way for way in ways]

    def chords(self, through: complex, direction: complex) -> list[tuple[float, float]]:
        """The stretches of a line that lie inside it, as distances from `through`."""
        if not self.corners:
            centre = (self.centre - through) / direction
            half = math.sqrt(max(0.0, self.radius**2 - centre.imag**2))
            return [(centre.real - half, centre.real + half)] if half else []
        cuts = sorted(
            a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
            for a, b in edges_of([(corner - through) / direction for corner in self.corners])
            if (a.imag > 0) != (b.imag > 0)
        )
        return list(zip(cuts[::2], cuts[1::2]))


def edges_of(corners: Sequence[complex]) -> list[tuple[complex, complex]]:
    """The sides of a closed polygon."""
    return list(zip(corners, [*corners[1:], *corners[:1]]))


def polygon(corners: Sequence[complex], hole: bool) -> Part | None:
    """The part with these corners, given either way round; None if they enclose no area."""
    first, size = corners[0], complex(*box_around(corners).size)
    fan = [(cross(a - first, b - first), (a + b + first) / 3) for a, b in edges_of(corners)]
    twice = sum(share for share, _ in fan)
    if abs(twice) <= 1e-9 * abs(size) ** 2:
        return None
    centre = sum(share * middle for share, middle in fan) / twice
    ordered = tuple(corners if twice > 0 else corners[::-1])
    if len(corners) == 4 and math.isclose(abs(twice) / 2, size.real * size.imag):
        return Part("rectangle", centre, size, ordered, hole)
    return Part("triangle" if len(corners) == 3 else "polygon", centre, size, ordered, hole)


def layers(parts: Sequence[Part], through: complex, direction: complex) -> Iterator[tuple[float, float, int]]:
    """A line in stretches, each with the number of solid parts there less the holes."""
    cuts = sorted(
        (end, part.sign * change)
        for part in parts
        for chord in part.chords(through, direction)
        for end, change in zip(chord, (1, -1))
    )
    depth = 0
    for (start, change), (end, _) in zip(cuts, cuts[1:]):  # noqa: RUF007
        depth += change
        yield start, end, depth


@dataclass(frozen=True)
class Profile:
    """A whole cross-section."""

    parts: tuple[Part, ...]

    @cached_property
    def box(self) -> Box:
        """The rectangle round it."""
        return box_around(point for part in self.parts for point in part.outermost(0))

    @property
    def size(self) -> float:
        """The larger of its width and its height."""
        return max(self.box.size)

    @property
    def area(self) -> float:
        """With the holes taken away."""
        return sum(part.sign * part.area for part in self.parts)

    @cached_property
    def centroid(self) -> complex:
        """The static moments over the area."""
        return sum(part.sign * part.area * part.centre for part in self.parts) / self.area

    @cached_property
    def inertia(self) -> Inertia:
        """About the centroid, by the theorem of parallel axes."""
        x = y = xy = 0.0
        centroid = self.centroid
        for part in self.parts:
            own, off = part.inertia, part.centre - centroid
            x += part.sign * (own.x + part.area * off.imag**2)
            y += part.sign * (own.y + part.area * off.real**2)
            xy += part.sign * (own.xy + part.area * off.real * off.imag)
        return Inertia(x, y, xy if abs(xy) > NOISE * (x + y) else 0.0)

    def is_lined_up(self, axis: complex) -> bool:
        """Whether the parts' centroids all have one coordinate along this axis, which is 1 or 1j."""
        return all(abs(((part.centre - self.centroid) / axis).real) < 1e-9 * self.size for part in self.parts)

    def is_solid(self, point: complex) -> bool:
        """Whether there is material at a point."""
        return any(start < 0 <= end and depth > 0 for start, end, depth in layers(self.parts, point, 1))

    def fibres(self) -> list[complex]:
        """The points among which the farthest from the centroid are. A corner that is cut away is none."""
        near, centroid, found = 1e-6 * self.size, self.centroid, []
        for part in self.parts:
            corners = part.corners
            for k, point in enumerate(part.outermost(centroid)):
                ways = [cmath.rect(1, 0.1 + turn * math.pi / 4) for turn in range(8)]
                if corners:
                    ways.append(unit(unit(corners[k - 1] - point) + unit(part.edges[k][1] - point)))
                if (not corners and not part.hole) or any(self.is_solid(point + near * way) for way in ways):
                    found.append(point)
        return found

    @cached_property
    def farthest(self) -> tuple[complex, complex, complex]:
        """The points farthest from the central x axis, from the central y axis, and from the centroid."""
        centroid, fibres = self.centroid, self.fibres()
        return (
            max(fibres, key=lambda point: abs((point - centroid).imag)),
            max(fibres, key=lambda point: abs((point - centroid).real)),
            max(fibres, key=lambda point: abs(point - centroid)),
        )
