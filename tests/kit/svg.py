"""An SVG read back without the program's help. Points are complex, in mm from the top left, y down."""

import re
from itertools import combinations, takewhile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"


class Segment(NamedTuple):
    name: str
    mm: float  # as stated
    start: complex
    end: complex

    @property
    def length(self):
        return abs(self.end - self.start)


class Arrow(NamedTuple):
    """The bold ink of a segment: its shaft from the tail to the head, and the corners of that head."""

    segment: Segment
    shaft: list
    head: list

    @property
    def tail(self):
        return self.shaft[0]

    @property
    def tip(self):
        return max(self.head, key=lambda corner: ((corner - self.tail) / (self.shaft[1] - self.tail)).real)


class Label(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float

    def meets(self, other):
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def tag(element):
    return element.tag.rpartition("}")[2]


def _turning_points(start, control, end):
    """Where a parabola is farthest out in x or in y."""
    bend = start - 2 * control + end
    for lead, curve in (((start - control).real, bend.real), ((start - control).imag, bend.imag)):
        if curve and 0 < (t := lead / curve) < 1:
            yield (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end


def path_points(data):
    """Points of a path, enough for its exact box."""
    points, pen, first = [], 0j, 0j
    for command, text in re.findall(r"([A-DF-Za-df-z])([^A-DF-Za-df-z]*)", data):
        kind = command.upper()
        assert kind in "MLQZ", f"path command {command} is not understood"
        numbers = list(map(float, re.findall(_NUMBER, text)))
        pairs = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
        size = 2 if kind == "Q" else 1
        for k in range(0, len(pairs), size):
            piece = [point + (pen if command.islower() else 0) for point in pairs[k : k + size]]
            if kind == "Q":
                points += _turning_points(pen, *piece)
            pen = piece[-1]
            first = pen if kind == "M" and k == 0 else first
            points.append(pen)
        if kind == "Z":
            pen = first
    return points


def points_of(element):
    """The points of a line or a path, or the corners of a circle's box."""

    def point(x, y):
        return complex(float(element.get(x)), float(element.get(y)))

    if tag(element) == "line":
        return [point("x1", "y1"), point("x2", "y2")]
    if tag(element) == "circle":
        return [point("cx", "cy") + corner * float(element.get("r")) for corner in (-1 - 1j, 1 + 1j)]
    return path_points(element.get("d")) if tag(element) == "path" else []


def _segment(element):
    return Segment(element.get("data-segment"), float(element.get("data-mm")), *points_of(element))


class Svg:
    def __init__(self, source):
        """`source` is the text, the bytes or the Path of an SVG."""
        self.root = ElementTree.fromstring(source.read_bytes() if isinstance(source, Path) else source)
        assert not self.having("transform"), "coordinates under a transform are not millimetres"

    def having(self, attribute):
        return [element for element in self.root.iter() if attribute in element.attrib]

    @property
    def size(self):
        """Width and height in mm; asserts that a user unit is 1 mm."""
        sides = [self.root.get(side) for side in ("width", "height")]
        assert all(side.endswith("mm") for side in sides)
        width, height = (float(side[:-2]) for side in sides)
        assert list(map(float, re.findall(_NUMBER, self.root.get("viewBox")))) == [0, 0, width, height]
        return width, height

    @property
    def segments(self):
        """The hairlines that carry the segments' names and stated lengths. For what is seen, see `arrows`."""
        return list(map(_segment, self.having("data-segment")))

    @property
    def arrows(self):
        """The arrow of each segment that has one: a line and a filled head that follow its hairline."""
        arrows, elements = [], self.having("data-part")
        for k, hairline in enumerate(elements):
            if name := hairline.get("data-segment"):
                own = {"data-part": name, "data-segment": None}.items()
                ink = list(
                    takewhile(lambda e, own=own: all(e.get(a) == v for a, v in own), elements[k + 1 :])
                )
                heads = [points_of(element) for element in ink if element.get("fill")]
                shafts = [points_of(element) for element in ink if not element.get("fill")]
                if len(heads) == len(shafts) == 1:
                    arrows.append(Arrow(_segment(hairline), *shafts, *heads))
        return arrows

    @property
    def steps(self):
        return sorted({int(element.get("data-step")) for element in self.having("data-step")})

    @property
    def texts(self):
        return [element.get("aria-label") for element in self.having("aria-label")]

    @property
    def labels(self):
        """Each label with the box of its outlines."""
        labels = []
        for group in self.root.iter():
            if group.get("class") == "label":
                points = [point for element in group.iter() for point in points_of(element)]
                xs, ys = [p.real for p in points], [p.imag for p in points]
                if points:
                    labels.append(Label(group.get("aria-label"), min(xs), min(ys), max(xs), max(ys)))
        return labels

    def overlapping_labels(self):
        return [(one.text, other.text) for one, other in combinations(self.labels, 2) if one.meets(other)]

    def labels_off_page(self, margin=0):
        width, height = self.size
        return [
            label.text
            for label in self.labels
            if min(label.left, label.top, width - label.right, height - label.bottom) < margin
        ]
