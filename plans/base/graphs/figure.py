"""Graphs inked one below another, each with its axes, its name and its worked scale."""

from collections.abc import Sequence
from typing import NamedTuple

from graphic.drawing import symbols
from graphic.drawing.ink import ink
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure, box_around
from plans.base.graphs.construction import Graph

_PAST = 7.0  # mm by which an axis runs past the curve


class Legend(NamedTuple):
    """The words on a graph: the names of its two axes, and the line above it that gives its scale."""

    ordinate: str
    abscissa: str
    caption: str
    ticks: Sequence[str] = ()  # in place of the points' numbers


def axes(figure: Figure, origin: complex, length: float, bottom: float, top: float, legend: Legend) -> None:
    """Draw and name the two axes of a graph whose curve runs between `bottom` and `top`."""
    symbols.arrow(figure, origin, origin + length + _PAST, "medium")
    symbols.arrow(figure, origin + 1j * bottom, origin + 1j * (top + _PAST), "medium")
    figure.label(legend.abscissa, origin + length + _PAST, height=3.5, towards=1j)
    figure.label(legend.ordinate, origin + 1j * (top + _PAST), height=3.5, towards=-1)
    write(figure, legend.caption, origin + complex(5, top + _PAST + 0.5), 2.5, width=max(length, 60) - 3)


def graphs_figure(graphs: Sequence[Graph], legends: Sequence[Legend]) -> Figure:
    """One figure of graphs that stand one below another, with its labels still to be placed."""
    figure = ink([step for graph in graphs for step in graph.board.steps])
    corners = []
    for graph, legend in zip(graphs, legends):
        axis, origin = graph.axis, graph.origin
        figure.step = graph.board.steps[0].number
        axes(figure, origin, axis.length, graph.bottom, graph.top, legend)
        for k in axis.labelled:
            foot = origin + axis.xs[k]
            figure.line(foot - 0.8j, foot + 0.8j)
            figure.label(
                legend.ticks[k] if legend.ticks else str(k),
                foot,
                height=2.6,
                towards=4j if graph.ordinates[k] < 0 else -4j,
                clearance=0.7,
            )
        corners += [
            graph.pole - 7 + 1j * (graph.bottom - 6),
            origin + complex(axis.length + 11, graph.top + 12),
        ]
    figure.step, figure.reserved = 0, box_around(corners)
    return figure
