"""A figure for a screen. Where room is short its lines shrink, but its lettering keeps its size."""

from dataclasses import replace
from itertools import combinations

from graphic.drawing.labels import place_labels
from graphic.drawing.shapes import Box, Figure, Ring, Shape, Text
from graphic.paper.page import Page, cropped
from scales.paper import Size

_LABELS = 10.0  # mm beyond a figure that its labels may take
_NARROW_LABELS = 5.0
_LEAST_ZOOM = 0.3
_MOST_TEXTS = 300  # of more, no pairs are compared, and the figure keeps its size


def _moved(shape: Shape, zoom: float) -> Shape:
    if isinstance(shape, Text):
        return replace(shape, at=shape.at + shape.box.centre * (zoom - 1))
    if isinstance(shape, Ring):
        radius = max(shape.radius * zoom, min(shape.radius, 0.6))
        return replace(shape, centre=shape.centre * zoom, radius=radius)
    if shape.is_arrowhead:  # it shrinks less than its line
        tip = shape.points[0]
        return replace(shape, points=[tip * zoom + (point - tip) * zoom**0.5 for point in shape.points])
    return replace(shape, points=[point * zoom for point in shape.points])


def shrunk(figure: Figure, zoom: float) -> Figure:
    """The figure drawn smaller about its origin, with its labels still to be placed."""
    labels = [
        label._replace(at=label.at * zoom, to=label.to and label.to * zoom, reach=label.reach * zoom)
        for label in figure.pending_labels
    ]
    return Figure([_moved(shape, zoom) for shape in figure.shapes], labels)


def _least_zoom(figure: Figure) -> float:
    """At which no two texts with fixed places run into each other."""
    boxes = [shape.box for shape in figure.shapes if isinstance(shape, Text)]
    if len(boxes) > _MOST_TEXTS:
        return 1.0

    def touching(one: Box, other: Box) -> float:
        apart = one.centre - other.centre
        sides = zip(one.size, other.size, (apart.real, apart.imag))
        return min(((a + b) / 2 + 0.6) / max(abs(gap), 1e-9) for a, b, gap in sides)

    return max(
        [_LEAST_ZOOM, *(touching(*pair) for pair in combinations(boxes, 2) if not pair[0].meets(pair[1]))]
    )


def fit_to_screen(figure: Figure, title: str, room: Size | None = None, box: Box | None = None) -> Page:
    """The figure cropped to itself or to `box`, and as nearly within `room` as its lettering allows."""
    margin, zoom = _LABELS, 1.0
    if room and any(side > most for side, most in zip((box or figure.box().grown(margin)).size, room)):
        figure.reserved, margin = None, 0 if box else _NARROW_LABELS
        sides = zip((box or figure.box()).size, room)
        zoom = min((most - 2 * margin) / max(side, 1e-9) for side, most in sides)
        zoom = min(1.0, max(zoom, _least_zoom(figure)))
        figure = shrunk(figure, zoom)
    if box:
        box = Box(*(side * zoom for side in box))
        return cropped(place_labels(figure, box, details=False), title, box)
    place_labels(figure, figure.box().grown(margin))
    figure.reserved = None
    return cropped(figure, title)
