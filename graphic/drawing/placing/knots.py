"""Finding the knots of a figure, where labels do not fit, and free room for an enlarged view of each."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from graphic.board.geometry import unit
from graphic.drawing.placing.choice import Placed
from graphic.drawing.placing.obstacles import Obstacles
from graphic.drawing.placing.room import Room
from graphic.drawing.shapes import Box, PendingLabel, Shape, box_around

TITLE = 7.0  # mm above a view for its title
_TIMES = (40, 20, 10, 5, 4, 2.5, 2)  # the enlargements of GOST 2.302
_TINY = 5.0  # mm: a shorter vector is little more than its arrowhead
_SPECK = 1.5  # mm: a shorter one is hidden by the dots at its ends
_SHORT = 30.0  # mm: a longer vector makes no knot
_HEAD = 10.0  # mm of a hemmed-in vector, back from its tip, that a view takes
_TIGHT_KNOT, _WIDEST_KNOT = 8.0, 18.0  # mm of radius
_SEEN = 8.0  # mm: a knot stops growing where its view could not make its shortest vector so long
_NARROWEST_VIEW, _MODEST_VIEW, _WIDE_VIEW, _WIDEST_VIEW = 11.0, 31.0, 44.0, 60.0  # mm of radius
_CRAMPED_VIEW = 24.0  # mm of radius: a smaller view is taken only for want of room
_PER_VECTOR = 23.0  # mm of radius that a view may take, times the root of the number of its vectors
_AMPLE = 22.0  # mm: a view need not make its shortest vector longer than this
_MOST = 3  # views of one figure, of each of the two kinds


class Detail(NamedTuple):
    """A circle on a figure, and the view that shows it `times` as large about the point `shown_at`."""

    centre: complex
    radius: float
    times: float
    shown_at: complex
    vectors: frozenset[str]  # those that it is drawn for, by their segments

    def holds(self, *points: complex) -> bool:
        """Whether these points of the figure are all in the circle."""
        return all(abs(point - self.centre) < self.radius for point in points)

    def enlarged(self, point: complex) -> complex:
        """Where a point of the figure is in the view."""
        return self.shown_at + (point - self.centre) * self.times


class Trouble(NamedTuple):
    """A label that does badly, and the stretch of its vector that a view must hold."""

    vector: str
    length: float
    points: tuple[complex, ...]
    weight: float  # troubles that weigh 2 together are worth a view
    heads_only: bool = False  # its view has only to hold a label, and may be small


def short_vectors(every: Sequence[Placed]) -> Iterator[Trouble]:
    """Those that are too short to be seen well, or to have their labels beside them.

    A point counts too, if it has no good place for its name or nearly touches another.
    """
    points = [placed.label.at for placed in every if placed.label.names_point and placed.label.enlargeable]
    for placed in every:
        start, end = placed.label.line
        length = abs(end - start)
        weight: float = placed.is_poor + (0 < length < _TINY) + (0 < length < _SPECK)
        if placed.label.names_point and not placed.label.of:
            weight += 0.5 * any(0 < abs(point - end) < 2 * _SPECK for point in points)
        if weight and placed.label.enlargeable and length <= _SHORT:
            yield Trouble(placed.label.of, length or _TINY, (start, end), weight)


def hemmed_in(labels: Sequence[PendingLabel]) -> Iterator[Trouble]:
    """The heads of vectors that are so close among others that no label can plainly be theirs."""
    for label in labels:
        start, end = label.line
        shown = min(_HEAD, abs(end - start))
        yield Trouble(label.of, shown, (end - unit(end - start) * shown, end), 2, heads_only=True)


def _circle(troubles: Sequence[Trouble]) -> tuple[complex, float]:
    points = [point for trouble in troubles for point in trouble.points]
    centre = box_around(points).centre
    reach = max(abs(point - centre) for point in points)
    return centre, max(1.5, reach * 1.15 + 1.2)


def _knots(troubles: Iterable[Trouble]) -> list[list[Trouble]]:
    """Troubles that lie together, the worst knot first. Each grows from its shortest vector."""
    left, knots = sorted(troubles, key=lambda trouble: trouble.length), []
    while left:
        knot = [left.pop(0)]
        widest = min(_WIDEST_KNOT, max(_TIGHT_KNOT, _WIDE_VIEW * knot[0].length / _SEEN))
        while left:
            nearest = min(left, key=lambda trouble: _circle([*knot, trouble])[1])
            if _circle([*knot, nearest])[1] > widest:
                break
            knot.append(nearest)
            left.remove(nearest)
        knots.append(knot)
    return sorted(knots, key=lambda knot: -sum(trouble.weight for trouble in knot))


def _enlargements(knot: Sequence[Trouble], radius: float) -> list[float]:
    """Those that are worth drawing, the largest first."""
    shortest = min(trouble.length for trouble in knot)
    enough = max(_MODEST_VIEW, _PER_VECTOR * math.sqrt(len(knot)))
    widest = min(_WIDEST_VIEW, max(_WIDE_VIEW, enough))
    fitting = [times for times in _TIMES if _NARROWEST_VIEW <= radius * times <= widest]
    worthwhile = [times for times in fitting if shortest * times <= _AMPLE or radius * times <= enough]
    if shortest > _TINY and all(trouble.heads_only for trouble in knot):
        worthwhile = [times for times in fitting if radius * times <= _PER_VECTOR * math.sqrt(len(knot))]
    return worthwhile or fitting[-1:]


def _view(knot: Sequence[Trouble], room: Room) -> Detail | None:
    centre, radius = _circle(knot)
    room.keep_clear(centre, radius)
    for times in _enlargements(knot, radius):
        if (at := room.take(radius * times + TITLE / 2, centre)) is not None:
            return Detail(centre, radius, times, at - 0.5j * TITLE, frozenset(each.vector for each in knot))
    return None


def _lacking(knot: Sequence[Trouble], detail: Detail | None) -> float:
    """The width of the room that a knot's view needs, if it has none or a cramped one; or else 0."""
    radius = _circle(knot)[1]
    ample = [radius * times for times in _enlargements(knot, radius)]
    wanted = min((own for own in ample if own >= _CRAMPED_VIEW), default=max(ample, default=0))
    return 2 * wanted + TITLE if wanted > (detail.radius * detail.times if detail else 0) else 0.0


def find_details(
    troubles: Iterable[Trouble], shapes: Sequence[Shape], bounds: Box
) -> tuple[list[Detail], float]:
    """A view for each knot that needs one and that there is room for. A knot with no room is made smaller.

    With them comes the width, in mm, of the largest room that was needed and not found.
    """
    details: list[Detail] = []
    room, lacking = None, 0.0
    for knot in _knots(troubles)[:_MOST]:
        while sum(trouble.weight for trouble in knot) >= 2:
            room = room or Room(Obstacles(shapes, ()), bounds)
            centre, radius = _circle(knot)
            if all(abs(centre - other.centre) > radius + other.radius for other in details):
                detail = _view(knot, room)
                lacking = max(lacking, _lacking(knot, detail))
                if detail:
                    details.append(detail)
                    break
            knot = knot[:-1]
    return details, lacking
