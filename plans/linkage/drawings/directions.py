"""What a worksheet gives to take directions from: the mechanism drawn large, and its links' angles."""

import cmath
import math
from collections.abc import Iterable, Mapping
from itertools import combinations, permutations

from graphic.board.geometry import cross
from graphic.drawing import blocks
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.base.captions import with_unit
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.figures.outline import Outline
from plans.linkage.kinematics.positions import Layout
from scales.notation import indexed
from scales.paper import Room
from scales.wording import words

_CRANK = 25.0  # mm that the crank is drawn long, where the paper allows
_COLUMNS = (21, 17, 22)


def large_mechanism(outline: Outline, layout: Layout, room: Room) -> Figure:
    """The lettered mechanism, as large as gives its crank a direction, or else as the room allows."""
    order, outline = layout.mechanism.order, outline.with_special_points()
    size = box_around(Scheme(outline, layout).corners(order)).size
    most = 1 / room.share([size])
    scheme = Scheme(
        outline, layout, zoom=min(most, _CRANK * layout.mu / layout.mechanism.input.length), size=0.8
    )
    figure = Figure(reserved=box_around(scheme.corners(order)).grown(LABEL_ROOM))
    scheme.frame(figure)
    scheme.links(figure, order[1:], "medium")
    scheme.letter(figure, order, 3.5)
    scheme.number(figure, order[1:])
    box = figure.box()
    write(figure, words("teaching.not_to_scale"), complex(box.left + 1, box.bottom + 1))
    return place_labels(figure, box)


def _degrees(direction: complex) -> str:
    return with_unit(round(math.degrees(cmath.phase(direction)), 1) % 360, "angle")


def angle_table(layout: Layout, links: Iterable[int]) -> list[Figure]:
    """Each line between these links' points, with its angle and its true length, and each guide's angle.

    A slotted link's line to the pin of its block is among them: its length is this position's own.
    """
    mechanism, wanted = layout.mechanism, sorted(links)
    ends: dict[frozenset[str], tuple[str, str]] = {}
    guides = []
    for link in (mechanism.links[number] for number in wanted):
        names = list(link.points)
        lines = [(names[0], name) for name in names[1:]]
        lines += [(a, b) for a, b in combinations(names[1:], 2) if _turns(link.points, names[0], a, b)]
        ends |= {frozenset(line): line for line in lines}
        if link.slides:
            guides.append(
                [words("teaching.axis", link=link.number), _degrees(layout.poses[link.number].axis), ""]
            )
    own = {name for number in wanted for name in mechanism.links[number].points}
    for first, second in permutations(sorted(own), 2):
        if first + second in layout.board.segments:
            ends.setdefault(frozenset((first, second)), (first, second))
    for name in (name for name, point in layout.special.items() if point.link in wanted):
        ends |= {frozenset(line): line for line in layout.board.names.values() if line[0] == name}
    rows = []
    for first, second in ends.values():
        if abs(run := layout.board.vector(first, second)) > 1e-6:
            rows.append([indexed(first + second), _degrees(run), _length(layout, first, second)])
    header = [words(f"teaching.column_{key}") for key in ("line", "angle", "length")]
    return blocks.tables(_COLUMNS, header, [*rows, *guides])


def _turns(points: Mapping[str, complex], origin: str, first: str, second: str) -> bool:
    """Whether three points of a link make a triangle."""
    return abs(cross(points[first] - points[origin], points[second] - points[origin])) > 1e-12


def _length(layout: Layout, first: str, second: str) -> str:
    """A link's own length, or else the one that the position plan gives."""
    for link in layout.mechanism.links.values():
        if first in link.points and second in link.points:
            return with_unit(abs(link.points[second] - link.points[first]), "length")
    return with_unit(layout.drawn(first, second).value * layout.mu, "length")
