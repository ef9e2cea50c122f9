"""The graphs over the cycle: the reduced moment, its work, ΔT, and the reduced inertia."""

from collections.abc import Collection, Sequence

import numpy as np

from graphic.board.board import Board
from graphic.board.curve import Curve
from graphic.board.formula import PI, Formula, Term, signed_sum
from graphic.board.geometry import Line, Point, Real, Reals, crossing, many
from graphic.board.record import Dot, Polyline
from plans.base.graphs.broken import BrokenCurve, PositiveCurve
from plans.base.graphs.construction import Axis, Graph, climb
from plans.base.kit import MU, Kit
from plans.linkage.flywheel.construction.reduction import Reduction
from plans.linkage.flywheel.construction.scales import Scales
from plans.linkage.flywheel.construction.stations import Station, travels
from scales.notation import DRIVING, REDUCED, RESISTING, symbol

PLAN = "flywheel"  # as readings name it
MOMENT, INERTIA, CONSTANT = symbol("M", REDUCED), symbol("J", REDUCED), symbol("J", "const")
MU_WORK, MU_ENERGY, MU_INERTIA = symbol("μ", "A"), symbol("μ", "T"), symbol("μ", "J")
_APART = 0.3  # mm: the ruler does not set a position nearer than this to another


def cycle_angle(turns: int) -> Term:
    """The crank's travel over the cycle in radians: 2π or 4π."""
    return Term(2 * turns) * PI


def cycle_axis(kit: Kit, stations: Sequence[Station], length: float, turns: int) -> Axis:
    """Equal parts and their halves are divided off; a load's own positions are laid off with the ruler."""
    xs = travels(stations) / stations[-1].phi * length
    for k, station in enumerate(stations):
        laid = kit.hand.graduation(float(xs[k]))
        if station.reason not in ("numbered", "bend") and xs[k - 1] + _APART < laid < xs[k + 1] - _APART:
            xs[k] = laid
    return Axis(
        xs, Formula(MU["angle"], cycle_angle(turns) / Term(length, symbol("L", "φ")), "radian_per_mm"), True
    )


class CycleGraph(Graph):
    """A graph over the stations, on a board of its own with its origin at zero.

    `quantities` are what it shows at each station, and `ordinates` the mm that stand for them.
    """

    def __init__(
        self, board: Board, axis: Axis, stations: Sequence[Station], letter: str, curve: Curve
    ) -> None:
        super().__init__(board, axis, letter, curve, None)
        self.stations, self.quantities = stations, list[Real]()
        self.scale = Formula(board.mu.symbol, Term(board.mu.value), f"{board.unit}_per_mm")
        joints = curve.joints if isinstance(curve, BrokenCurve) else np.array([])
        self._dense = np.union1d(self._dense, np.concatenate([axis.xs, joints + 1e-6]))

    @property
    def abscissas(self) -> Reals:
        """Of the points that its curve is drawn through."""
        return self._dense

    def gauge(self, heights: Reals, letter: str = "", feet: Reals | None = None) -> list[Real]:
        """Record and read a signed ordinate at each station, from the axis or from the heights `feet`."""
        found, letter = [], letter or self.letter
        for k, (station, x) in enumerate(zip(self.stations, self.axis.xs)):
            foot, name = 0.0 if feet is None else feet[k], symbol(letter, station.name)
            mm = self.board.gauge(
                f"y{self.letter}{station.name}" + "-gap" * (feet is not None),
                x + 1j * foot,
                x + 1j * heights[k],
                "listed",
                name,
            )
            found.append(np.copysign(mm.value, heights[k] - foot) + 0.0)
        return found

    def plot(self, heights: Reals) -> None:
        """Record the ordinates that were laid off, and mark their ends."""
        self.ordinates = self.gauge(heights)
        for x, height in zip(self.axis.xs, heights):
            self.board.draw(Dot("", x + 1j * height))


def _laid(board: Board, values: Sequence[Real] | Reals) -> Reals:
    return np.asarray(board.hand.lay(many(np.array(np.broadcast_arrays(*values)) / board.mu.value)))


def _key(letter: str, stations: Sequence[Station], k: int) -> str:
    """A student reports the numbered positions. The last one repeats the first."""
    return (
        f"{letter}_{stations[k].name}" if stations[k].reason == "numbered" and k < len(stations) - 1 else ""
    )


def _worked_out(
    board: Board,
    reduction: Reduction,
    term: Term,
    stations: Sequence[Station],
    name: str,
    unkeyed: Collection[int],
) -> list[Real]:
    """The reduced moment or inertia at each station, worked out on the board."""
    values, found = reduction.values(term), []
    for k, station in enumerate(stations):
        key = "" if k in unkeyed else _key(name, stations, k)
        found.append(
            board.compute(key, symbol(name, REDUCED + station.name), Term(values[k]), board.unit).value
        )
    return found


class MomentGraph(CycleGraph):
    """The reduced moment. Where it jumps, `earlier` has the value that it comes with."""

    def __init__(
        self, kit: Kit, axis: Axis, stations: Sequence[Station], reduction: Reduction, scales: Scales
    ) -> None:
        board, before = kit.board(PLAN, "moment", scales.moment), reduction.values(reduction.before)
        twofold = {k for k, station in enumerate(stations) if station.jumps}
        if not np.allclose(
            reduction.values(reduction.after)[0], before[0], atol=2 * scales.moment, equal_nan=True
        ):
            twofold.add(0)
        values = _worked_out(board, reduction, reduction.after, stations, "M", twofold)
        values[-1] = before[-1] if 0 in twofold else values[0]
        board.tell("flywheel.step_moment", name=MOMENT)
        self.earlier = {k: before[k] for k in sorted(twofold - {0})}
        heights = _laid(board, values)
        arriving = heights.copy()
        for k, value in self.earlier.items():
            arriving[k] = board.hand.lay(value / board.mu.value)
            board.draw(Dot("", axis.xs[k] + 1j * arriving[k]))
        breaks = [k for k, station in enumerate(stations) if station.breaks]
        self.broken = BrokenCurve(axis.xs, arriving, heights, breaks)
        super().__init__(board, axis, stations, "M", self.broken)
        self.quantities = values
        self.plot(heights)
        board.tell("flywheel.step_plot_moment", length=axis.length, name=MOMENT, mu=board.mu.symbol)
        self.draw_curve()
        board.tell("flywheel.step_broken" if any(self.earlier) else "diagram.step_curve")


class WorkGraph(CycleGraph):
    """The integral of the reduced moment, and the straight line of the constant moment that closes the cycle.

    `rays` is a board that lies over the moment's graph, and `gaps` are the mm from the line to the curve.
    """

    def __init__(self, kit: Kit, moment: MomentGraph, scales: Scales, turns: int) -> None:
        axis, stations = moment.axis, moment.stations
        pole = Term(kit.hand.graduation(scales.pole) or scales.pole, "H")
        mu = moment.board.mu * axis.mu * pole
        self.rays = Board(kit.hand, moment.board.mu, moment.board.unit)
        self.rays.follow(moment.board)
        levels = self._draw_rays(moment, pole)
        board = kit.board(PLAN, "energy", mu.value, MU_WORK)
        board.follow(self.rays)
        heights = climb(board, axis.xs, levels, pole)
        super().__init__(board, axis, stations, "A", BrokenCurve(axis.xs, heights, heights, moment.earlier))
        self.scale, self.distance = Formula(MU_WORK, mu, "energy_per_mm"), pole
        board.draw(Polyline(tuple(x + 1j * height for x, height in zip(axis.xs, heights))))
        board.tell("diagram.step_integral")
        self.draw_curve()
        self.plot(heights)
        self.quantities = [ordinate * board.mu.value for ordinate in self.ordinates]
        self.whole = board.value_of(
            "A", symbol("A", stations[-1].name), Term(self.ordinates[-1], symbol("y", "A"))
        )
        board.tell("flywheel.step_work")
        self.end: Point = axis.length + 1j * heights[-1]
        self.drives = bool(
            np.nanmean(self.whole.value) <= 0
        )  # whether the constant moment is the driving one
        name = symbol("M", DRIVING if self.drives else RESISTING)
        board.draw(Polyline((0j, self.end), "second"))
        self.constant = board.compute(
            "M_c", name, signed_sum([(-1, self.whole / cycle_angle(turns))]), "moment"
        )
        board.tell("flywheel.step_closing", name=name)
        self.gaps = self.gauge(heights, "Δy", np.multiply.outer(axis.xs / axis.length, heights[-1]))
        board.tell("flywheel.step_gaps")
        self.mean = self._draw_mean(moment)

    def _draw_rays(self, moment: MomentGraph, pole: Term) -> Reals:
        board, xs, levels = self.rays, moment.axis.xs, moment.broken.levels()
        for left, right, level in zip(xs, xs[1:], levels):
            board.draw(Polyline((left + 1j * level, right + 1j * level)))
        board.tell("flywheel.step_levels")
        moment.set_pole(board, pole)
        for left, level in zip(xs, levels):
            board.draw(Polyline((moment.pole, 1j * level, left + 1j * level), "fine"))
        board.tell("flywheel.step_rays")
        return levels

    def _draw_mean(self, moment: MomentGraph) -> Board:
        """One more board over the moment's graph: the ray parallel to the closing line, and its level."""
        board = Board(self.board.hand, moment.board.mu, moment.board.unit)
        board.follow(self.board)
        self.level = crossing(board.line(moment.pole, self.end), Line(0j, 1j))
        board.draw(Polyline((moment.pole, self.level), "thin"))
        board.draw(Polyline((self.level, self.level + self.axis.length), "second"))
        board.tell("flywheel.step_mean", name=self.constant.symbol)
        return board


def energy_graph(kit: Kit, work: WorkGraph, moment: MomentGraph, mu: float) -> CycleGraph:
    """ΔT = Δy·μ_A: the work of all the forces, the constant moment's among them."""
    board, stations = kit.board(PLAN, "energy", mu, MU_ENERGY), work.stations
    values = [
        board.compute(
            _key("dT", stations, k) * bool(k),
            symbol("ΔT", station.name),
            Term(gap * work.board.mu.value),
            "energy",
        ).value
        for k, (station, gap) in enumerate(zip(stations, work.gaps))
    ]
    board.tell("flywheel.step_energy", mu=MU_WORK)
    heights = _laid(board, values)
    graph = CycleGraph(
        board, work.axis, stations, "T", BrokenCurve(work.axis.xs, heights, heights, moment.earlier)
    )
    graph.quantities = values
    graph.plot(heights)
    graph.draw_curve()
    board.tell("flywheel.step_plot", name="ΔT", mu=MU_ENERGY)
    return graph


def inertia_graph(kit: Kit, energy: CycleGraph, reduction: Reduction, scales: Scales) -> CycleGraph:
    """The reduced inertia, less the constant part that the scales leave off."""
    board, stations = kit.board(PLAN, "inertia", scales.inertia, MU_INERTIA), energy.stations
    values = _worked_out(board, reduction, reduction.inertia, stations, "J", ())
    values[-1] = values[0]
    board.tell("flywheel.step_inertia", name=INERTIA)
    heights = _laid(board, [value - scales.constant for value in values])
    graph = CycleGraph(board, energy.axis, stations, "J", PositiveCurve(energy.axis.xs, heights))
    graph.quantities = values
    graph.plot(heights)
    graph.draw_curve()
    if scales.constant:
        board.tell(
            "flywheel.step_plot_less", name=INERTIA, less=CONSTANT, value=scales.constant, mu=MU_INERTIA
        )
    else:
        board.tell("flywheel.step_plot", name=INERTIA, mu=MU_INERTIA)
    return graph
