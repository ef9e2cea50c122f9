"""Label placing. Each label stands by what it names; where a knot has no room for that, it is enlarged."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from graphic.board.geometry import unit
from graphic.drawing.placing.breaks import break_lines
from graphic.drawing.placing.choice import Arrangement, Placed
from graphic.drawing.placing.knots import Detail, Trouble, find_details, hemmed_in, short_vectors
from graphic.drawing.placing.obstacles import Obstacles
from graphic.drawing.placing.places import AIR
from graphic.drawing.placing.room import Room
from graphic.drawing.placing.views import Views
from graphic.drawing.shapes import Box, Figure, PendingLabel, Stroke
from scales.paper import Size

_MARGINS = 16.0, 3.0  # mm beside a figure's box, and above or below, that its labels keep away from its views
_MOST_VECTORS = 50  # of a figure that gets views; a few of them cannot clear more
_CLEAR = 1.5  # a place that costs less has no line under it


def _arranged(figure: Figure, bounds: Box | None) -> Arrangement:
    labels, figure.pending_labels = figure.pending_labels, []
    return Arrangement(labels, Obstacles(figure.shapes, labels), bounds)


def _letter(figure: Figure, every: Sequence[Placed]) -> None:
    on_lines = [placed.text.box.grown(AIR - 0.05) for placed in every if placed.cost > _CLEAR]
    figure.lost_labels = [placed.label.of for placed in every if placed.is_lost]
    figure.shapes = break_lines(figure.shapes, on_lines)
    measured = {
        shape.data.get("segment") for shape in figure.shapes if isinstance(shape, Stroke) and shape.data
    }
    for label, text, leader, _ in every:
        text.of = label.of if label.of in measured else ""
        figure.shapes.append(text)
        if leader:
            figure.shapes.append(Stroke(leader, "leader", step=label.step))
        if leader and label.to is not None:  # a small head tells the line that it means from those it passes
            tip, back = leader[0], unit(leader[1] - leader[0])
            head = (tip, tip + back * (1.4 + 0.25j), tip + back * (1.4 - 0.25j))
            figure.shapes.append(Stroke(head, "fine", True, "black", label.step))


def _with_views(figure: Figure, bounds: Box) -> list[Placed]:
    """Knots of short vectors are enlarged first. Those still hemmed in get views of their heads."""
    views = Views(figure, figure.pending_labels)

    def find(troubles: Iterable[Trouble], every: Sequence[Placed]) -> list[Detail]:
        details, wanted = find_details(troubles, [*figure.shapes, *(placed.text for placed in every)], bounds)
        figure.wanted_room = max(figure.wanted_room, wanted)
        return details

    arrangement = _arranged(figure, bounds)
    every = arrangement.placed()
    if knots := find(short_vectors(every), every):
        views.of_knots(knots, every)
        arrangement = _arranged(figure, bounds)
    every = arrangement.rescued()
    doubtful = [placed for placed in every if placed.is_doubtful and placed.label.of in views.arrows]
    if len(doubtful) == 1 and doubtful[0].leader:  # one leader across a vector is plainer than a view
        return every
    lost = {placed.label.of for placed in doubtful}
    if apart := find(hemmed_in([label for label in views.labels if label.of in lost]), every):
        views.of_vectors(apart, arrangement.labels)
        every = _arranged(figure, bounds).rescued()
    return every


def _put_insets(figure: Figure, waiting: Sequence[PendingLabel], bounds: Box) -> None:
    room = Room(Obstacles(figure.shapes, ()), bounds)
    for label in waiting:
        inset = Figure([replace(shape, step=label.step) for shape in label.inset])
        box = inset.box()
        if (centre := room.take(abs(complex(*box.size)) / 2, label.at)) is not None:
            figure.absorb(inset, centre - box.centre)


def bounds_of_size(figure: Figure, size: Size) -> Box:
    """Bounds for a figure in a cell of this size. Spare room goes to the side of its shortest vector."""
    box = figure.box()
    lines = [label.line for label in figure.pending_labels if label.enlargeable and label.to is not None]
    knot = min(lines, key=lambda line: abs(line[1] - line[0]))[1] - box.centre if lines else 0j
    shift = (
        math.copysign(max(0.0, (room - side) / 2 - margin), way) if way else 0.0
        for room, side, way, margin in zip(size, box.size, (knot.real, knot.imag), _MARGINS)
    )
    return Box(0, 0, *size).moved(box.centre + complex(*shift) - complex(*size) / 2)


def place_labels(figure: Figure, bounds: Box | None = None, *, details: bool = True) -> Figure:
    """Turn the figure's pending labels into text, inside `bounds` wherever there is room.

    The room that stays free in `bounds` takes enlarged views of knots, unless `details` is off, and insets.
    """
    insets = [label for label in figure.pending_labels if label.inset]
    figure.pending_labels = [label for label in figure.pending_labels if not label.inset]
    if figure.pending_labels:
        own = [label for label in figure.pending_labels if label.enlargeable]
        enlarging = details and own and sum(label.to is not None for label in own) <= _MOST_VECTORS
        _letter(
            figure,
            _with_views(figure, bounds) if bounds and enlarging else _arranged(figure, bounds).rescued(),
        )
    if bounds and insets:
        _put_insets(figure, insets, bounds)
    return figure
