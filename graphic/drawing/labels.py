"""Label placing. Each label stands by what it names; where a knot has no room for that, it is enlarged."""

from collections.abc import Sequence
from dataclasses import replace

from graphic.board.geometry import unit
from graphic.drawing.placing.breaks import break_lines
from graphic.drawing.placing.choice import Arrangement, Placed
from graphic.drawing.placing.knots import find_details
from graphic.drawing.placing.obstacles import Obstacles
from graphic.drawing.placing.places import AIR
from graphic.drawing.placing.room import Room
from graphic.drawing.placing.views import draw_details
from graphic.drawing.shapes import Box, Figure, PendingLabel, Stroke

_CLEAR = 1.5  # a place that costs less has no line under it


def _arranged(figure: Figure, bounds: Box | None) -> Arrangement:
    labels, figure.pending_labels = figure.pending_labels, []
    return Arrangement(labels, Obstacles(figure.shapes, labels), bounds)


def _letter(figure: Figure, every: Sequence[Placed]) -> None:
    on_lines = [placed.text.box.grown(AIR - 0.05) for placed in every if placed.cost > _CLEAR]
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


def _put_insets(figure: Figure, waiting: Sequence[PendingLabel], bounds: Box) -> None:
    room = Room(Obstacles(figure.shapes, ()), bounds)
    for label in waiting:
        inset = Figure([replace(shape, step=label.step) for shape in label.inset])
        box = inset.box()
        if (centre := room.take(abs(complex(*box.size)) / 2, label.at)) is not None:
            figure.absorb(inset, centre - box.centre)


def place_labels(figure: Figure, bounds: Box | None = None, *, details: bool = True) -> Figure:
    """Turn the figure's pending labels into text, inside `bounds` wherever there is room.

    The room that stays free in `bounds` takes enlarged views of knots, unless `details` is off, and insets.
    """
    insets = [label for label in figure.pending_labels if label.inset]
    figure.pending_labels = [label for label in figure.pending_labels if not label.inset]
    if figure.pending_labels:
        arrangement = _arranged(figure, bounds)
        if bounds and details and any(label.enlargeable for label in arrangement.labels):
            tried = arrangement.placed()
            if found := find_details(tried, figure.shapes, bounds):
                draw_details(figure, found, tried, arrangement.obstacles)
                arrangement = _arranged(figure, bounds)
        arrangement.rescue()
        _letter(figure, arrangement.placed())
    if bounds and insets:
        _put_insets(figure, insets, bounds)
    return figure
