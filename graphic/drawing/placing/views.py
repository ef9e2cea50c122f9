"""Drawing an enlarged detail view: a thin circle with a letter on the figure, and the view marked A (4:1)."""

import math
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from graphic.board.geometry import dot, unit
from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.placing.choice import Placed
from graphic.drawing.placing.knots import Detail
from graphic.drawing.placing.obstacles import Obstacles, distance
from graphic.drawing.shapes import PENS, Figure, PendingLabel, Ring, Shape, Stroke
from scales.notation import number

_LETTER = 4.0  # mm, higher than the name of any point
_APART = 2.0  # mm between points that can each be named on the figure
_FAN = 2  # vectors that leave a circle: a view shows no more
_OVERSHOOT = 6.0  # mm by which a construction line may run past its crossing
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


def _vector_of(shape: Shape) -> str:
    """The segment that a shape is part of, if it is."""
    return (shape.data or {}).get("part", "") if isinstance(shape, Stroke) else ""


def _passes_by(detail: Detail, shape: Shape) -> bool:
    """Whether it is a thin straight line that has no end in the circle, or just past it."""
    if not isinstance(shape, Stroke) or len(shape.points) != 2 or PENS[shape.pen].firm:
        return False
    return all(abs(end - detail.centre) > detail.radius + _OVERSHOOT for end in shape.points)


def _worth_showing(detail: Detail, shapes: Sequence[Shape]) -> list[Shape]:
    """Without the lines that only pass through the circle, and the vectors that leave it in a fan."""
    ends = {_vector_of(s): s.points for s in shapes if isinstance(s, Stroke) and s.is_measured}
    left_out = {name for name, points in ends.items() if name and not detail.holds(points[-1])}
    leaving = {name for name in left_out if detail.holds(ends[name][0])}
    if len(leaving) <= _FAN:
        left_out -= leaving
    return [shape for shape in shapes if _vector_of(shape) not in left_out and not _passes_by(detail, shape)]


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


def _enlarged(detail: Detail, label: PendingLabel) -> PendingLabel:
    """A label as it stands in a view."""
    start, end = label.line
    tail, head = _inside(detail, start, end) or (detail.enlarged(end),) * 2
    if label.to is None:
        return label._replace(at=head, reach=abs(head - tail))
    return label._replace(at=tail, to=head)


def _in_view(detail: Detail, placed: Placed, every: Sequence[Placed]) -> PendingLabel | None:
    """The label as it stands in the view, if it belongs there.

    That of a vector with only its head in the circle does if it has no place of its own on the figure.
    """
    label = placed.label
    start, end = label.line
    if not detail.holds(end):
        return None
    moved = _enlarged(detail, label)
    tail, head = moved.line
    rescued = placed.is_doubtful and abs(head - tail) > _SHOWN
    belongs = label.to is None or detail.holds(start) or (rescued and not _has_twin(label, every))
    return moved if belongs else None


def _stands_apart(point: PendingLabel, points: Sequence[PendingLabel]) -> bool:
    """Whether it is clear of the points that were found before it, so that a knot keeps its oldest name."""
    return not any(0.1 < abs(other.at - point.at) < _APART and other.step <= point.step for other in points)


def _emptiest_side(detail: Detail, obstacles: Obstacles) -> complex:
    """The direction from the circle in which its letter is farthest from all lines."""
    ways = np.exp(2j * np.pi * (np.arange(16) + 2) / 16)
    spots = detail.centre + ways[:, None] * (detail.radius + _LETTER)
    free = distance(np.asarray(spots, complex), 0j, obstacles.middle, obstacles.half).min(axis=1)
    return complex(ways[free.round(3).argmax()])


class Views:
    """Adds views to a figure. Each time, all its labels are pending again: some of them now in the views."""

    def __init__(self, figure: Figure, labels: Sequence[PendingLabel]) -> None:
        """The figure and its labels as they are with no view."""
        self.figure, self.shapes, self.labels = figure, list(figure.shapes), labels
        shafts = (shape for shape in figure.shapes if isinstance(shape, Stroke) and PENS[shape.pen].firm)
        self.arrows = set(map(_vector_of, shafts)) - {""}  # the segments that are vectors, not dimensions
        # Views are lettered from A, or back from Z where the points have capitals too.
        taken = {label.text[:1] for label in labels if label.names_point}
        letters = ascii_uppercase if taken.isdisjoint(ascii_uppercase) else ascii_uppercase[::-1]
        self._letters = iter(sorted(letters, key=taken.__contains__))

    def _draw(self, detail: Detail, shapes: Sequence[Shape], labels: Sequence[PendingLabel]) -> None:
        first = min((label.step for label in labels if label.enlargeable), default=0)
        view, letter = Figure(step=first), next(self._letters)
        view.ring(detail.centre, detail.radius, "fine")
        view.ring(detail.shown_at, detail.radius * detail.times, "fine")
        side = _emptiest_side(detail, Obstacles(self.figure.shapes, ()))
        view.label(
            letter, detail.centre + side * detail.radius, height=_LETTER, towards=3 * side, clearance=0.2
        )
        above = detail.shown_at + 1j * (detail.radius * detail.times + 2.2)
        write(view, f"{letter} ({number(detail.times)}:1)", above, 3.5, "centre")
        _copy(view, detail, shapes, first)
        self.figure.views += 1
        self.figure.shapes += view.shapes
        self.figure.pending_labels += view.pending_labels
        self.figure.pending_labels += (label._replace(step=max(label.step, first)) for label in labels)

    def of_knots(self, details: Sequence[Detail], every: Sequence[Placed]) -> None:
        """A point in a circle is named in the view, and on the figure too if it stands apart and has room.

        The point that a construction starts from, such as a pole, always has its first name on the figure.
        """
        left = list(every)
        origin = next((label for label in self.labels if label.names_point and label.at == 0), None)
        for detail in details:
            found = [(placed, _in_view(detail, placed, every)) for placed in left]
            left = [placed for placed, label in found if not label]
            points = [was.label for was, label in found if label and was.label.names_point]
            self._draw(detail, _worth_showing(detail, self.shapes), [label for _, label in found if label])
            self.figure.pending_labels += (
                point._replace(text=point.text.partition(", ")[0])
                if point == origin
                else point._replace(optional=True)
                for point in points
                if point == origin or _stands_apart(point, points)
            )
        self.figure.pending_labels += (placed.label for placed in left)

    def of_vectors(self, details: Sequence[Detail], labels: Sequence[PendingLabel]) -> None:
        """Views that show some vectors bold among their neighbours, which are thin there."""
        for detail in details:
            own = [label for label in self.labels if label.of in detail.vectors]
            points = [
                label
                for label in self.labels
                if label.names_point and not label.of and detail.holds(label.at)
            ]
            shapes: list[Shape] = []
            for shape in self.shapes:
                if isinstance(shape, Ring) or _vector_of(shape) in detail.vectors:
                    shapes.append(shape)
                elif isinstance(shape, Stroke) and shape.is_measured and _vector_of(shape) in self.arrows:
                    shapes.append(Stroke(shape.points, "fine", step=shape.step))
            self._draw(detail, shapes, [_enlarged(detail, label) for label in (*own, *points)])
            labels = [label for label in labels if label.of not in detail.vectors]
        self.figure.pending_labels += labels
