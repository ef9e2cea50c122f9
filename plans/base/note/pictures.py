"""A sheet's figure on a page of the note. A large one is reduced, but its lettering stays legible."""

import math
from dataclasses import replace

from graphic.drawing.labels import place_labels
from graphic.drawing.shapes import Box, Figure, Lettering, Ring, Shape, Text
from graphic.paper.page import Page, cropped
from scales.paper import Size

ROOM: Size = (165, 205)  # mm: the width of the text, and the height that leaves room for a caption
_USUAL_HEIGHT = 150.0  # mm; a higher figure would often leave half a page blank before it
_MILD = 1.3  # times; rather than be reduced further, a figure takes a whole page
_LABELS = 7.0  # mm on each side for labels
_EDGE = 1.0
_SMALLEST = 0.8  # of their own size, for letters, arrowheads and hinges
_LEGIBLE = 2.5  # mm, the height that no label is reduced below
_HINGE = 1.5  # mm, the radius of the largest ring that is a symbol


def _lettering(lettering: Lettering, zoom: float) -> Lettering:
    letters = tuple(c._replace(height=round(c.height * zoom, 2), at=c.at * zoom) for c in lettering.letters)
    return Lettering(
        lettering.text, letters, Box(*(s * zoom for s in lettering.box)), lettering.advance * zoom
    )


def _shape(shape: Shape, zoom: float) -> Shape:
    kept = max(zoom, _SMALLEST)
    if isinstance(shape, Text):
        return replace(shape, lettering=_lettering(shape.lettering, kept), at=shape.at * zoom)
    if isinstance(shape, Ring):
        radius = shape.radius * (kept if shape.radius <= _HINGE else zoom)
        return replace(shape, centre=shape.centre * zoom, radius=radius)
    if shape.fill == "black":  # an arrowhead, which shrinks toward its tip
        tip = shape.points[0]
        return replace(shape, points=[tip * zoom + (point - tip) * kept for point in shape.points])
    # A reduced segment is no longer as long as its label says, so it loses its measurements.
    return replace(shape, points=[point * zoom for point in shape.points], data=None)


def _reduced(figure: Figure, zoom: float) -> Figure:
    if zoom == 1:
        return Figure(list(figure.shapes), list(figure.pending_labels))
    labels = [
        label._replace(
            at=label.at * zoom,
            to=None if label.to is None else label.to * zoom,
            height=min(label.height, max(_LEGIBLE, round(label.height * max(zoom, _SMALLEST), 1))),
        )
        for label in figure.pending_labels
    ]
    return Figure([_shape(shape, zoom) for shape in figure.shapes], labels)


def _share(figure: Figure, space: Size) -> float:
    return max(side / (room - 2 * _LABELS) for side, room in zip(Figure(figure.shapes).box().size, space))


def fit(figure: Figure, title: str) -> tuple[Page, float]:
    """A page that is cropped to the figure, and how many times the figure was reduced, to a tenth."""
    space = ROOM[0], _USUAL_HEIGHT
    if _share(figure, space) > _MILD:
        space = ROOM
    share = _share(figure, space)
    times = max(1.0, math.ceil(share * 10) / 10)
    while True:
        small = _reduced(figure, 1 / times)
        middle, half = small.box().centre, complex(*space) / 2 - _EDGE * (1 + 1j)
        low, high = middle - half, middle + half
        box = place_labels(small, Box(low.real, low.imag, high.real, high.imag)).box().grown(_EDGE)
        # Lettering does not shrink, so reducing cannot help beyond a point.
        if all(side <= room + 0.01 for side, room in zip(box.size, space)) or times > 2 * max(1, share):
            return cropped(small, title, box), times
        times = math.ceil(times * 11) / 10


def shown_size(page: Page) -> Size:
    """The page's own size, unless a very long name makes it wider than the text."""
    zoom = min(1.0, *(room / side for side, room in zip(page.size, ROOM)))
    return page.size[0] * zoom, page.size[1] * zoom
