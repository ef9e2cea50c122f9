"""A load read off its diagram: by the stroke, with Thales' construction, or by the input's travel."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Line, Real, crossing, divide, dot, heading, many, where
from graphic.board.record import Dot, Polyline
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kinematics.stroke import Measure, Stroke
from plans.linkage.kit import LinkageKit
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import Load, LoadDiagram
from plans.linkage.task.span import Span
from scales.notation import indexed, symbol
from scales.series import round_up
from scales.wording import refuse

BASE = 120.0  # mm
HIGHEST = 90.0  # mm between the curve's lowest and highest points, at most
_SLANT = heading(-20)
_LONGEST_SLANT = 1.25  # of the base; a longer stroke is laid on the slant at a half, a quarter…


def load_symbol(load: Load) -> str:
    """A load's name as a formula writes it."""
    name = load.symbol or load.name
    letter, _, index = name.partition("_")
    return symbol(letter, index) if letter and index else indexed(name)


@dataclass(frozen=True)
class Reversals:
    """Where a load's point turns back, as the input's travel from zero, and which stroke comes first."""

    leaves: float  # the extreme that the diagram starts from
    returns: float
    first: int  # the row under way just after zero, from 0
    rows: int
    along: Measure  # of the point's place
    period: float
    span: Span

    def row(self, phi: Real) -> Real:
        """The diagram's row, counted from 0, for the stroke that is under way at this travel."""
        nudge = 1e-6 * self.span.grain
        if not self.span.periodic:  # the last position still belongs to the stroke that ends there
            phi = many(np.minimum(phi, self.span.period - 100 * nudge))
        passed = sum(
            np.floor((phi - (turn or self.period) + nudge) / self.period) + 1
            for turn in (self.leaves, self.returns)
        )
        return (self.first + passed) % self.rows


def reversals_of(cycle: Cycle, load: Load, diagram: LoadDiagram, side: str) -> Reversals:
    """When a load's point leaves the extreme `side`, and when it turns back toward it."""
    place, point = f"{load.place}.diagram", load.at or cycle.mechanism.output
    if not cycle.covers_span:
        raise refuse("force.no_strokes", place)
    span, period = cycle.span, cycle.period_of(cycle.height(point, side))
    leaves, returns = (
        span.wrapped(
            span.rounded(cycle.travel_to(cycle.extreme(point, s, f"{place}.from"), period), 5), period
        )
        for s in (side, EXTREMES[side])
    )
    natural = int(-leaves % period > -returns % period)
    if cycle.task.drive.sense != span.sense:  # the input runs back through its positions
        natural = 1 - natural
    first = natural if diagram.first is None else diagram.first - 1
    if first % 2 != natural:
        fitting = list(range(natural + 1, len(diagram.rows) + 1, 2))
        key = "force.first_returns" if natural else "force.first_leaves"
        raise refuse(key, f"{place}.first", point=point, side=side, rows=fitting)
    guide = next(filter(None, map(cycle.mechanism.fixed_guide, cycle.mechanism.carriers(point))), None)
    along: Measure = (
        (lambda layout: dot(layout.points[point], guide.direction)) if guide else cycle.height(point, side)
    )
    return Reversals(leaves, returns, first, len(diagram.rows), along, period, span)


class LoadReading:
    """The diagram on its own board, and its ordinate at one position (or at an array of them)."""

    def __init__(
        self, cycle: Cycle, kit: LinkageKit, layout: Layout, phi: Real, load: Load, diagram: LoadDiagram
    ) -> None:
        self.load, self.diagram, self.base = load, diagram, BASE * kit.chart
        self.abscissa = "s" if diagram.extreme else cycle.span.gauge.letter
        self.kind = "moment" if load.is_moment else "force" if load.pressure is None else "pressure"
        self.symbol = "p" if self.kind == "pressure" else load_symbol(load)
        values = np.array(diagram.rows) * (load.size if load.pressure is None else load.pressure)
        mu = round_up((float(np.ptp(np.append(values, 0))) or 1.0) / (HIGHEST * kit.chart))
        self.board: Board = kit.board("forces", self.kind, mu)
        self.xs = np.array(diagram.abscissas) / diagram.abscissas[-1] * self.base
        self.curves = np.asarray(kit.hand.graduation(many(values / mu)))
        for heights in self.curves:
            self.board.draw(Polyline(tuple((self.xs + 1j * heights).tolist()), "main"))
        self.board.tell("force.step_diagram", name=self.symbol, base=self.base)
        if diagram.extreme:
            reversals = reversals_of(cycle, load, diagram, diagram.extreme)
            self.x, self.row = self._thales(cycle, kit, layout, reversals), reversals.row(phi)
        else:
            self.x, self.row = phi / diagram.abscissas[-1] * self.base, 0
        self.height: Real = sum(
            where(self.row == k, np.interp(self.x, self.xs, curve), 0.0)
            for k, curve in enumerate(self.curves)
        )
        self.height = self.height if np.ndim(self.height) else float(self.height)
        mm = self.board.gauge("y", self.x + 0j, self.x + 1j * self.height, "dimension", self.symbol)
        self.value = self.board.value_of("", self.symbol, Term(np.copysign(mm.value, self.height) + 0.0, "y"))
        self.board.tell("force.step_ordinate", name=self.symbol, mm=mm.value)

    def _thales(self, cycle: Cycle, kit: LinkageKit, layout: Layout, reversals: Reversals) -> Real:
        """The measured travel and stroke go on a slant; a parallel carries the travel to the base."""
        board = self.board
        drawn = Stroke(
            partial(cycle.layout, kit, layout.mu), reversals.along, (reversals.leaves, reversals.returns)
        )
        stroke, travel = kit.hand.read(drawn.mm), kit.hand.read(drawn.covered(layout))
        if not np.any(stroke):
            raise refuse("assembly.too_coarse", links=[self.load.link], mu=layout.mu)
        slant = _SLANT * 0.5 ** max(
            0, np.ceil(np.log2(np.nanmax(stroke, initial=1) / (_LONGEST_SLANT * self.base)))
        )
        far, near = slant * stroke, slant * stroke * np.minimum(1, divide(travel, stroke))
        x = np.clip(crossing(board.line(near, self.base - far), Line(0j, 1 + 0j)).real, 0, self.base)
        board.draw(Polyline((0j, far, self.base + 0j)))
        board.draw(Polyline((near, x + 0j)))
        board.draw(Dot("", near))
        board.tell("force.step_thales", travel=travel, stroke=stroke)
        self.slant = far
        return many(np.round(x, 7))
