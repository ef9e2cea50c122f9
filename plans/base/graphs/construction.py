"""Graphs on the board, one below another: plotted, differentiated by chords or tangents, and integrated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from graphic.board.board import Board
from graphic.board.curve import Curve, faired
from graphic.board.formula import Formula, Term
from graphic.board.geometry import Line, Point, Real, Reals, crossing, many
from graphic.board.record import Dot, Look, Polyline
from scales.notation import plain, symbol
from scales.wording import refuse

GAP = 19.0  # mm between two graphs, for labels and a caption
METHODS = ("chords", "tangents")
_MOST_LABELLED = 25
_TANGENT = 6.0  # mm on each side of its point


@dataclass(frozen=True)
class Axis:
    """The horizontal axis of a graph. `xs` are its numbered points in mm, both ends included."""

    xs: Reals
    scale: Formula
    periodic: bool

    @property
    def mu(self) -> Term:
        """The scale coefficient of the axis, under its symbol."""
        return Term(self.scale.term.value, self.scale.symbol)

    @property
    def length(self) -> float:
        """The length of the axis in mm."""
        return float(self.xs[-1])

    @property
    def middles(self) -> Reals:
        """The abscissas halfway between neighbouring numbered points."""
        return (self.xs[:-1] + self.xs[1:]) / 2

    @property
    def labelled(self) -> range:
        """The numbers of the points that get a label: all, or as many as stay readable."""
        pitch = self.length / (len(self.xs) - 1)
        every = max(-(-len(self.xs) // _MOST_LABELLED), int(np.ceil(7.4 / pitch)))
        return range(0, len(self.xs), every)

    def evened(self, heights: Reals, scatter: float) -> Reals:
        """The heights that a smooth curve is drawn through, for plotted ones that scatter by so many mm."""
        return faired(heights[:-1], scatter) if self.periodic else heights

    def curve(self, xs: Reals, ys: Reals) -> Curve:
        """A smooth curve through points over this axis. It repeats if the axis is one period."""
        count = len(self.xs) - 1
        return Curve(xs[:count], ys[:count], self.length) if self.periodic else Curve(xs, ys)


class Graph:
    """A curve over an axis, on a board of its own, placed below the graph that it comes from."""

    def __init__(self, board: Board, axis: Axis, letter: str, curve: Curve, above: "Graph | None") -> None:
        self.board, self.axis, self.letter, self.curve = board, axis, letter, curve
        self.scale = Formula(board.mu.symbol, Term(board.mu.value), "")
        self._dense = np.linspace(0, axis.length, int(min(600, axis.length) + 2))
        heights = np.concatenate([curve.heights(self._dense), curve.ys])
        self.top, self.bottom = float(np.nanmax(heights, initial=4)), float(np.nanmin(heights, initial=0))
        self.origin: complex = above.origin + 1j * (above.bottom - GAP - self.top) if above else 0j
        self.pole: Point = self.origin
        self.ordinates: list[Real] = []  # signed readings at the numbered points, in mm
        self.means: list[Real] = []  # the same over each interval, where chords gave them
        if above:
            board.follow(above.board)

    def at(self, xs: Reals) -> list[Point]:
        """The points of the curve at these abscissas, as they lie on the board."""
        heights = self.curve.heights(xs)
        points = self.origin + (xs + 1j * heights.T).T
        return list(points) if points.ndim > 1 else points.tolist()

    def values(self, readings: Sequence[Real]) -> Reals:
        """The quantities that ordinates in mm stand for: value = ordinate · μ."""
        return np.array(readings, dtype=np.float64) * self.board.mu.value

    def draw_curve(self) -> None:
        """Draw the curve boldly from one end of the axis to the other."""
        self.board.draw(Polyline(tuple(self.at(self._dense)), "main"))

    def measure(self, laid: Reals | None = None) -> None:
        """Record the ordinates at the numbered points: as they were `laid` off, or read from the curve."""
        board, axis, labelled = self.board, self.axis, self.axis.labelled
        heights = self.curve.heights(axis.xs) if laid is None else laid
        for k, (x, height) in enumerate(zip(axis.xs, heights)):
            foot, name = self.origin + x, f"{self.letter}{k}"
            look: Look = "ordinate" if k in labelled else "listed"
            mm = board.gauge(name, foot, foot + 1j * height, look, symbol(self.letter, k))
            self.ordinates.append(np.copysign(mm.value, height) + 0.0)

    def set_pole(self, board: Board, distance: Term) -> None:
        """Mark the pole P of the rays, this far to the left of the origin, as a step of `board`."""
        self.pole = self.origin - board.hand.lay(distance.value)
        board.draw(Dot("P", self.pole))
        mm = board.gauge(plain(distance.symbol).replace("_", ""), self.pole, self.origin, "thin").value
        board.tell("diagram.step_pole", name=distance.symbol, mm=mm)


def plot(
    board: Board,
    axis: Axis,
    letter: str,
    values: Reals,
    scatter: float = 0,
    every: int = 1,
    *,
    above: Graph | None = None,
    step: str = "diagram.step_plot",
) -> Graph:
    """Plot values over an axis, ordinate = value / μ, and draw a smooth curve through the points.

    Each `every`-th point is numbered. A periodic curve may miss its points by about `scatter` mm, and
    its step then says by how much. `step` is the key of the words that say where the values come from.
    """
    laid = np.asarray(board.hand.lay(many(np.asarray(values) / board.mu.value)))
    smooth = axis.evened(laid, scatter) if scatter else laid
    graph = Graph(board, replace(axis, xs=axis.xs[::every]), letter, axis.curve(axis.xs, smooth), above)
    graph.measure(laid[::every])
    board.tell(step, length=axis.length, count=len(axis.xs) - 1, letter=letter)
    graph.draw_curve()
    shift = float(np.nanmax(abs(smooth - laid[: len(smooth)]), initial=0))
    if shift > 1e-9:
        board.tell("diagram.step_faired", mm=math.ceil(100 * shift - 1e-6) / 100)
    else:
        board.tell("diagram.step_curve")
    return graph


def _reach(board: Board, distance: Term) -> Real:
    """The pole's distance as the ruler gives it. A pole that would fall on the axis is refused."""
    if not (mm := board.hand.graduation(distance.value)):
        raise refuse("diagram.pole_too_near", mm=distance.value)
    return mm


def _cut(board: Board, distance: Real, directions: Sequence[Point]) -> Reals:
    """The ordinates that rays from the pole in these directions cut off on the vertical axis."""
    rays = (board.line(-distance + 0j, direction) for direction in directions)
    return np.array([crossing(ray, Line(0j, 1j)).imag for ray in rays])


def _carry(graph: Graph, xs: Reals, heights: Reals) -> None:
    """Draw each ray from the pole, and the level line that carries its height over to its point."""
    for x, height in zip(xs, heights):
        end = graph.origin + 1j * height
        graph.board.draw(Polyline((graph.pole, end, end + x), "fine"))
        graph.board.draw(Dot("", end + x))


def differentiate(source: Graph, board: Board, letter: str, distance: Term, method: str = "chords") -> Graph:
    """The graph of the derivative, y′ = H · tan α, by rays from a pole parallel to chords or tangents.

    H is the pole's `distance`, and the board's μ must be μ_y / (μ_x · H).
    """
    axis, points = source.axis, source.at(source.axis.xs)
    if method == "chords":
        xs, lines = axis.middles, list(pairwise(points))
    else:
        runs = (1 + 1j * slope for slope in source.curve.slopes(axis.xs))
        xs, lines = (
            axis.xs,
            [(p - _TANGENT * run / abs(run), p + _TANGENT * run / abs(run)) for p, run in zip(points, runs)],
        )
    heights = _cut(board, _reach(board, distance), [end - start for start, end in lines])
    graph = Graph(board, axis, letter, axis.curve(xs, heights), source)
    for line in lines:
        board.draw(Polyline(line))
    board.tell(f"diagram.step_{method}", letter=source.letter)
    graph.set_pole(board, distance)
    _carry(graph, xs, heights)
    if method == "chords":
        graph.means = list(np.asarray(board.hand.read(many(heights))))
        for x, height in zip(xs, heights):
            board.draw(Polyline((graph.origin + x, graph.origin + x + 1j * height), "dashed"))
    board.tell(f"diagram.step_rays_{method}")
    graph.draw_curve()
    board.tell("diagram.step_curve")
    graph.measure()
    board.tell("diagram.step_measure", letter=letter)
    return graph


def climb(board: Board, xs: Reals, means: Reals, distance: Term, start: Real = 0.0) -> Reals:
    """The heights that chords reach from `start`, each parallel to the pole's ray to its mean ordinate."""
    reach, heights = _reach(board, distance), [start]
    for (left, right), mean in zip(pairwise(xs), means):
        chord = board.line(left + 1j * heights[-1], reach + 1j * mean)
        heights.append(crossing(chord, Line(right + 0j, 1j)).imag)
    return np.array(np.broadcast_arrays(*heights))


def integrate(source: Graph, board: Board, letter: str, distance: Term, start: float = 0) -> Graph:
    """The graph of the integral, by chords parallel to the rays from a pole to the mean ordinates.

    H is the pole's `distance`, and the board's μ must be μ_y · μ_x · H. The integral begins at `start`.
    """
    axis, means = source.axis, source.curve.heights(source.axis.middles)
    heights = climb(board, axis.xs, means, distance, board.hand.lay(start / board.mu.value))
    graph = Graph(board, replace(axis, periodic=False), letter, Curve(axis.xs, heights), source)
    source.set_pole(board, distance)
    for x, mean in zip(axis.middles, means):
        level = source.origin + 1j * mean
        board.draw(Polyline((source.pole, level, level + x), "fine"))
        board.draw(Polyline((source.origin + x, level + x), "dashed"))
    board.tell("diagram.step_means", letter=source.letter)
    board.draw(Polyline(tuple(graph.at(axis.xs))))
    board.tell("diagram.step_integral")
    graph.draw_curve()
    graph.measure()
    board.tell("diagram.step_measure", letter=letter)
    return graph
