"""Drawing an enlarged detail view: a thin circle with a letter on the figure, and the view marked A (4:1)."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from graphic.board.geometry import dot, unit
from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.placing.choice import Placed
from graphic.drawing.placing.knots import Detail
from graphic.drawing.placing.obstacles import Obstacles, distance
from graphic.drawing.placing.places import ASTRAY
from graphic.drawing.shapes import PENS, Figure, PendingLabel, Ring, Shape, Stroke
from scales.notation import number

_LETTER = 4.0  # mm, higher than the name of any point
_APART = 2.0  # mm between points that can each be named on the figure
_SHOWN = 14.0  # mm of a vector that a view must show, to label it there


def _inside(detail: Detail, start: complex, end: complex) -> tuple[complex, complex] | None:
    """The part of a line that is in the circle, as the view shows it."""
    along, length = unit(end - start), abs(end - start)
    nearest = dot(detail.centre - start, along)
    square = detail.radius**2 - abs(start + along * nearest - detail.centre) ** 2
    if square <= 0:
        return None
    low, high = max(0, nearest - math.sqrt(square)), min(length, nearest + math.sqrt(square))
    return (
        (detail.enlarged(start + along * low), detail.enlarged(start + along * high)) if low < high else None
    )


def _runs(detail: Detail, stroke: Stroke) -> list[list[complex]]:
    """The unbroken stretches of a stroke in the view."""
    runs: list[list[complex]] = []
    for ends in pairwise([*stroke.points, *stroke.points[: stroke.closed]]):
        if part := _inside(detail, *ends):
            if runs and abs(runs[-1][-1] - part[0]) < 1e-6:
                runs[-1].append(part[1])
            else:
                runs.append(list(part))
    return runs


def _view_data(stroke: Stroke) -> dict[str, str] | None:
    """A line in a view is not as long as its segment, so it only says which one it shows."""
    data = stroke.data or {}
    return {"shows": data["segment"]} if "segment" in data else None


def _is_headless(stroke: Stroke) -> bool:
    """Whether it is a vector that was too short for an arrowhead."""
    is_shaft = PENS[stroke.pen].firm and "part" in (stroke.data or {})
    return is_shaft and abs(stroke.points[-1] - stroke.points[0]) < 1


def _copy(view: Figure, detail: Detail, shapes: Sequence[Shape], first_step: int) -> None:
    """Lines grow with the view. Arrowheads, dots and hinges keep their usual size."""
    shaft = None
    for shape, following in zip(shapes, [*shapes[1:], None]):
        view.step = max(shape.step, first_step)
        if isinstance(shape, Ring) and shape.fill != "none" and detail.holds(shape.centre):
            view.ring(detail.enlarged(shape.centre), shape.radius, shape.pen, shape.fill)
        if not isinstance(shape, Stroke) or shape is shaft:
            continue
        if _is_headless(shape) and detail.holds(*shape.points):
            symbols.arrow(view, detail.enlarged(shape.points[0]), detail.enlarged(shape.points[1]), shape.pen)
            continue
        if not shape.is_arrowhead:
            data = _view_data(shape)
            view.shapes += (Stroke(run, shape.pen, step=view.step, data=data) for run in _runs(detail, shape))
            continue
        tip, base = shape.points[0], (shape.points[1] + shape.points[2]) / 2
        if isinstance(following, Stroke) and abs(following.points[-1] - base) < 1e-6:
            shaft = following
            if part := _inside(detail, shaft.points[0], tip):
                if detail.holds(tip):
                    symbols.arrow(view, *part, shaft.pen)
                else:
                    view.line(*part, pen=shaft.pen)
        elif detail.holds(tip):
            symbols.arrowhead(view, detail.enlarged(tip), unit(tip - base))


def _has_twin(label: PendingLabel, every: Sequence[Placed]) -> bool:
    """Whether another vector comes to the same head from nearly the same side, which no view can part."""
    start, end = label.line
    others = (placed.label.line for placed in every if placed.label.of and placed.label is not label)
    return any(
        abs(head - end) < 0.3 and dot(unit(head - tail), unit(end - start)) > 0.98 for tail, head in others
    )


def _in_view(detail: Detail, placed: Placed, every: Sequence[Placed]) -> PendingLabel | None:
    """The label as it stands in the view, if it belongs there.

    That of a vector with only its head in the circle does if it has no place of its own on the figure.
    """
    label = placed.label
    start, end = label.line
    if not detail.holds(end):
        return None
    tail, head = _inside(detail, start, end) or (detail.enlarged(end),) * 2
    if label.to is None:
        return label._replace(at=head, reach=abs(head - tail))
    rescued = label.enlargeable and placed.cost > ASTRAY and abs(head - tail) > _SHOWN
    if detail.holds(start) or (rescued and not _has_twin(label, every)):
        return label._replace(at=tail, to=head)
    return None


def _stands_apart(point: PendingLabel, points: Sequence[PendingLabel]) -> bool:
    return not any(0.1 < abs(other.at - point.at) < _APART for other in points)


def _emptiest_side(detail: Detail, obstacles: Obstacles) -> complex:
    """The direction from the circle in which its letter is farthest from all lines."""
    ways = np.exp(2j * np.pi * (np.arange(16) + 2) / 16)
    spots = detail.centre + ways[:, None] * (detail.radius + _LETTER)
    free = distance(np.asarray(spots, complex), 0j, obstacles.middle, obstacles.half).min(axis=1)
    return complex(ways[free.round(3).argmax()])


def _letters(every: Sequence[Placed]) -> Iterator[str]:
    """Capitals for the views: from A, or back from Z where the points have capitals too."""
    taken = {placed.label.text[:1] for placed in every if placed.label.names_point}
    letters = ascii_uppercase if taken.isdisjoint(ascii_uppercase) else ascii_uppercase[::-1]
    return iter(sorted(letters, key=taken.__contains__))


def draw_details(
    figure: Figure, details: Sequence[Detail], every: Sequence[Placed], obstacles: Obstacles
) -> None:
    """Add the views to a figure, with all labels pending again: some of them now in the views.

    A point in a circle is named in the view, and on the figure too if it stands apart and there is a place.
    """
    shapes, left = list(figure.shapes), list(every)
    for detail, letter in zip(details, _letters(every)):
        found = [(placed, _in_view(detail, placed, every)) for placed in left]
        moved = [label for _, label in found if label]
        first = min((label.step for label in moved if label.enlargeable), default=0)
        left = [placed for placed, label in found if not label]
        points = [was.label for was, label in found if label and was.label.names_point]
        view = Figure(step=first)
        view.ring(detail.centre, detail.radius, "fine")
        view.ring(detail.shown_at, detail.radius * detail.times, "fine")
        side = _emptiest_side(detail, obstacles)
        view.label(
            letter, detail.centre + side * detail.radius, height=_LETTER, towards=3 * side, clearance=0.2
        )
        above = detail.shown_at + 1j * (detail.radius * detail.times + 2.2)
        write(view, f"{letter} ({number(detail.times)}:1)", above, 3.5, "centre")
        _copy(view, detail, shapes, first)
        figure.shapes += view.shapes
        figure.pending_labels += [
            *view.pending_labels,
            *(label._replace(step=max(label.step, first)) for label in moved),
            *(point._replace(optional=True) for point in points if _stands_apart(point, points)),
        ]
    figure.pending_labels += (placed.label for placed in left)
