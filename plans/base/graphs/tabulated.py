"""A user's own two-column table, differentiated or integrated on the board."""

import math
from dataclasses import dataclass

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.board.geometry import Reals, many
from graphic.board.hands import Hand
from graphic.paper.page import LARGEST, too_large
from plans.base.graphs.construction import Axis, Graph, differentiate, integrate, plot
from plans.base.graphs.function import Function
from plans.base.graphs.space import Space
from scales.notation import symbol
from scales.wording import refuse


@dataclass(frozen=True)
class Settings:
    """How a table is to be drawn. Scales that are left out are chosen to fill the space."""

    hand: Hand
    space: Space
    mu_x: float | None = None
    mu_y: float | None = None
    pole: float | None = None
    periodic: bool = False


def _span(values: Reals) -> float:
    span = float(np.ptp(np.append(values, 0)))
    return span if span > 1e-100 else 0.0


def _fits(width: float, height: float) -> None:
    if max(width, height) > LARGEST:
        raise too_large("", (width, height))


def _plotted(function: Function, settings: Settings, every: int = 1) -> Graph:
    """The curve through all rows, over an axis that numbers each `every`-th."""
    hand, run = settings.hand, function.xs - function.xs[0]
    mu_x = settings.mu_x or run[-1] / settings.space.length
    mu_y = settings.mu_y or settings.space.ordinate_scale(_span(function.ys))
    _fits(run[-1] / mu_x, _span(function.ys) / mu_y)
    even = np.allclose(np.diff(run), run[-1] / (len(run) - 1), rtol=1e-3, atol=0)
    # Equal parts are divided off by construction; unequal ones are laid off with the ruler.
    xs = run / run[-1] * hand.graduation(run[-1] / mu_x) if even else np.asarray(hand.lay(many(run / mu_x)))
    for place, gap in zip(function.places[1:], np.diff(xs)):
        if gap < 1e-4:
            raise refuse("table.too_close", place, mu=mu_x)
    if settings.periodic and abs(function.ys[-1] - function.ys[0]) > 1e-3 * _span(function.ys):
        raise refuse("table.not_periodic", function.places[-1], first=function.ys[0], last=function.ys[-1])
    if (len(xs) - 1) % every:
        raise refuse("table.uneven", "--every", count=len(xs) - 1, every=every)
    axis = Axis(xs, Formula(symbol("μ", "x"), Term(mu_x), ""), settings.periodic)
    scatter = hand.step / math.sqrt(12) if even else 0
    return plot(Board(hand, Term(mu_y, symbol("μ", "y")), ""), axis, "y", function.ys, scatter, every)


def derivative(function: Function, settings: Settings, method: str) -> tuple[Graph, Graph]:
    """The graph of a table, and that of its derivative by chords or by tangents."""
    source = _plotted(function, settings)
    mu_x, mu_y = source.axis.mu, source.board.mu
    span = (
        _span(source.curve.slopes(np.union1d(source.axis.xs, source.axis.middles))) * mu_y.value / mu_x.value
    )
    pole = Term(settings.pole or settings.space.derivative_pole(mu_y.value, mu_x.value, span), "H")
    mu = mu_y / (mu_x * pole)
    _fits(pole.value, span / mu.value)
    graph = differentiate(
        source, Board(settings.hand, Term(mu.value, symbol("μ", "y′")), ""), "y′", pole, method
    )
    graph.scale = Formula(graph.board.mu.symbol, mu, "")
    return source, graph


def integral(function: Function, settings: Settings, start: float, every: int) -> tuple[Graph, Graph]:
    """The graph of a table, and that of its integral from the value `start`, in steps of `every` rows."""
    source = _plotted(function, settings, every)
    mu_x, mu_y, axis = source.axis.mu, source.board.mu, source.axis
    areas = np.cumsum(source.curve.heights(axis.middles) * np.diff(axis.xs)) * mu_x.value * mu_y.value
    span = _span(start + np.append(areas, 0))
    pole = Term(settings.pole or settings.space.integral_pole(mu_y.value, mu_x.value, span), "H")
    mu = mu_y * mu_x * pole
    _fits(pole.value, span / mu.value)
    graph = integrate(source, Board(settings.hand, Term(mu.value, symbol("μ", "Y")), ""), "Y", pole, start)
    graph.scale = Formula(graph.board.mu.symbol, mu, "")
    return source, graph


def numbered(function: Function, graph: Graph) -> Reals:
    """The table's abscissas at the graph's numbered points."""
    return function.xs[:: (len(function.xs) - 1) // (len(graph.axis.xs) - 1)]


def result_table(function: Function, graph: Graph) -> list[tuple[float, float]]:
    """The result at each numbered point and, where chords gave it, at the middle of each interval."""
    xs = numbered(function, graph)
    rows = list(zip(xs, graph.values(graph.ordinates))) + list(
        zip((xs[:-1] + xs[1:]) / 2, graph.values(graph.means))
    )
    return sorted((float(x), float(y)) for x, y in rows)
