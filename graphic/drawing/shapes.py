"""Shapes that know their box, and the figure that holds them."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias


class Box(NamedTuple):
    """An upright rectangle in mm, y up."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> tuple[float, float]:
        """The width and the height."""
        return self.right - self.left, self.top - self.bottom

    @property
    def centre(self) -> complex:
        """The point where the diagonals cross."""
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        """The four corners, anticlockwise from the lower left."""
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def grown(self, by: float) -> "Box":
        """The box with each side moved out by this much, or in if it is negative."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: complex) -> "Box":
        """The box shifted by a vector."""
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def turned(self, turn: complex) -> "Box":
        """The box multiplied by 1 or 1j, or by a multiple of them, about the origin."""
        return box_around(corner * turn for corner in self.corners)

    def meets(self, other: "Box") -> bool:
        """Whether two boxes overlap; touching is not enough."""
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )


def box_around(points: Iterable[complex]) -> Box:
    """The smallest box that holds the points."""
    every = list(points)
    xs, ys = [point.real for point in every], [point.imag for point in every]
    return Box(min(xs), min(ys), max(xs), max(ys))


def union(boxes: Iterable[Box]) -> Box:
    """The smallest box that holds the boxes."""
    left, bottom, right, top = zip(*boxes)
    return Box(min(left), min(bottom), max(right), max(top))


class Pen(NamedTuple):
    """A kind of line: its width, and the lengths of its dashes and gaps, in mm."""

    width: float
    dashes: tuple[float, ...] = ()
    firm: bool = False  # no label may lie on it


# Widths after GOST 2.303: thin lines are a third of the main one.
PENS = {
    "main": Pen(0.6, firm=True),
    "medium": Pen(0.35, firm=True),
    "thin": Pen(0.2),
    "fine": Pen(0.13),
    "dashed": Pen(0.2, (2, 1)),
    "axis": Pen(0.2, (6, 1, 0.6, 1)),
    "second": Pen(0.5, (2.5, 1.2), firm=True),
    "leader": Pen(0.13),
    "unseen": Pen(0),  # for a measured distance that is no line of the drawing
}
Fill = Literal["none", "white", "black"]


@dataclass(slots=True)
class Stroke:
    """A line through points, or a polygon if closed. `data` becomes its `data-*` attributes in an SVG."""

    points: Sequence[complex]
    pen: str = "thin"
    closed: bool = False
    fill: Fill = "none"
    step: int = 0
    data: Mapping[str, str] | None = None

    @property
    def box(self) -> Box:
        """The box round its points, without the width of the pen."""
        return box_around(self.points)

    @property
    def is_arrowhead(self) -> bool:
        """Whether it is a black triangle. Its first point is then the tip."""
        return self.fill == "black" and len(self.points) == 3

    @property
    def is_measured(self) -> bool:
        """Whether it is a measured segment, or shows one in a detail view."""
        return self.data is not None and ("segment" in self.data or "shows" in self.data)


@dataclass(slots=True)
class Ring:
    """A drawn circle, empty or filled."""

    centre: complex
    radius: float
    pen: str = "thin"
    fill: Fill = "none"
    step: int = 0

    @property
    def box(self) -> Box:
        """The box round it, without the width of the pen."""
        x, y, radius = self.centre.real, self.centre.imag, self.radius
        return Box(x - radius, y - radius, x + radius, y + radius)


class Letter(NamedTuple):
    """One character at its place in a text."""

    character: str
    height: float
    at: complex  # from the start of the text's base line
    turn: complex = 1  # 1j for one that is read from the bottom up


class Lettering(NamedTuple):
    """A text laid out in letters, not yet put anywhere. `advance` is the length of its base line."""

    text: str  # without markup
    letters: tuple[Letter, ...]
    box: Box
    advance: float


@dataclass(slots=True)
class Text:
    """Lettering at its place in a figure: `at` is the start of its base line."""

    lettering: Lettering
    at: complex
    step: int = 0
    of: str = ""  # the measured segment that it labels

    @property
    def box(self) -> Box:
        """The box round the outlines of its letters."""
        return self.lettering.box.moved(self.at)


Shape: TypeAlias = Stroke | Ring | Text


class PendingLabel(NamedTuple):
    """A label that waits for its place: beside a point, or along the line from `at` to `to`."""

    text: str
    height: float
    at: complex
    to: complex | None
    towards: complex  # the side that it prefers, or 0
    clearance: float
    step: int
    of: str = ""  # the measured segment that it labels
    reach: float = 0  # if it names a line that ends at `at`, pointing `towards`: mm of it to stand beside
    enlargeable: bool = False  # it may ask for a detail view
    optional: bool = False  # it is left out if it finds no good place
    upright: bool = False  # it is read from the bottom up
    inset: tuple[Shape, ...] = ()  # a small picture in place of the text, for free room near `at`

    @property
    def line(self) -> tuple[complex, complex]:
        """The ends of what it names, which are one for a point."""
        if self.to is not None:
            return self.at, self.to
        return self.at - self.towards / (abs(self.towards) or 1) * self.reach, self.at

    @property
    def names_point(self) -> bool:
        """Whether it stands by a point, and not by a line or by a line's end."""
        return self.to is None and not self.reach


@dataclass
class Figure:
    """Shapes in mm, y up. What is added belongs to the construction step `step`; 0 is no step."""

    shapes: list[Shape] = field(default_factory=list)
    pending_labels: list[PendingLabel] = field(default_factory=list)
    step: int = 0
    reserved: Box | None = None  # room that the figure takes even where it is blank
    data: Mapping[str, str] | None = None
    name: str = ""  # of the drawing that it is, where a sheet holds several
    lost_labels: Sequence[str] = ()  # the vectors whose labels found no plain place, by their segments
    views: int = 0  # how many enlarged detail views it has
    wanted_room: float = 0  # mm, the width of the largest detail view that its bounds could not hold

    @property
    def faults(self) -> float:
        """What more room might mend: labels with no plain place, a cramped detail view, and leaders."""
        leaders = sum(isinstance(shape, Stroke) and shape.pen == "leader" for shape in self.shapes)
        return len(self.lost_labels) + bool(self.wanted_room) + leaders / 4

    def line(self, *points: complex, pen: str = "thin") -> None:
        """Draw a line through the points."""
        self.shapes.append(Stroke(points, pen, step=self.step, data=self.data))

    def polygon(self, points: Sequence[complex], pen: str = "thin", fill: Fill = "none") -> None:
        """Draw a closed line through the points."""
        self.shapes.append(Stroke(points, pen, True, fill, self.step, self.data))

    def ring(self, centre: complex, radius: float, pen: str = "thin", fill: Fill = "none") -> None:
        """Draw a circle."""
        self.shapes.append(Ring(centre, radius, pen, fill, self.step))

    def label(
        self,
        text: str,
        at: complex,
        to: complex | None = None,
        *,
        height: float = 2.5,
        towards: complex = 0,
        clearance: float = 1.0,
        of: str = "",
        reach: float = 0,
        enlargeable: bool = False,
        optional: bool = False,
        upright: bool = False,
    ) -> None:
        """Ask for a label beside a point, or along the line to `to`. `place_labels` finds its place later."""
        self.pending_labels.append(
            PendingLabel(
                text, height, at, to, towards, clearance, self.step, of, reach, enlargeable, optional, upright
            )
        )

    def inset(self, picture: "Figure", near: complex) -> None:
        """Ask for a small finished picture near a point. `place_labels` adds it if there is free room."""
        self.pending_labels.append(
            PendingLabel("", 0, near, None, 0, 0, self.step, inset=tuple(picture.shapes))
        )

    def box(self) -> Box:
        """The box round all shapes and the reserved room. Pending labels do not count."""
        points = list(self.reserved.corners) if self.reserved else []
        for shape in self.shapes:
            if isinstance(shape, Stroke):
                points += shape.points
            else:
                left, bottom, right, top = shape.box
                points += complex(left, bottom), complex(right, top)
        return box_around(points or [0j])

    def absorb(self, other: "Figure", by: complex = 0) -> None:
        """Take in the shapes of a finished figure, moved."""
        for shape in other.shapes:
            if isinstance(shape, Stroke):
                points = [point + by for point in shape.points]
                self.shapes.append(
                    Stroke(points, shape.pen, shape.closed, shape.fill, shape.step, shape.data)
                )
            elif isinstance(shape, Ring):
                self.shapes.append(Ring(shape.centre + by, shape.radius, shape.pen, shape.fill, shape.step))
            else:
                self.shapes.append(Text(shape.lettering, shape.at + by, shape.step, shape.of))


def arc_points(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    """An arc, by angles in radians, as chords that keep within 0.02 mm of it."""
    count = min(720, max(3, math.ceil(abs(sweep) * math.sqrt(radius / 0.16))))
    return [centre + cmath.rect(radius, start + sweep * k / count) for k in range(count + 1)]
