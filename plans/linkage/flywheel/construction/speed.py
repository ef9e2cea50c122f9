"""The crank's speed over the cycle, from the energy equation with the flywheel that was found."""

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Reals, many
from graphic.board.record import Polyline
from plans.base.graphs.broken import BrokenCurve
from plans.linkage.flywheel.construction.graphs import CONSTANT, INERTIA, CycleGraph
from plans.linkage.flywheel.construction.scales import Scales, filling
from plans.linkage.flywheel.construction.survey import span_of
from plans.linkage.flywheel.construction.wittenbauer import MEAN_SPEED, WHEEL, Wittenbauer
from scales.notation import symbol

START = symbol("T", 0)


def _speeds(start: float, energy: Reals, inertia: Reals) -> Reals:
    return np.asarray(np.sqrt(2 * np.maximum(start + energy, 0) / np.maximum(inertia, 1e-12)))


def _by_trial(energy: Reals, inertia: Reals, omega: float) -> float:
    """The energy at position 0 with which the mean of the extreme speeds is ω."""
    low, high = -float(energy.min()), float(inertia.max()) * omega**2 / 2 - float(energy.min())
    for _ in range(50):
        speeds = _speeds((low + high) / 2, energy, inertia)
        low, high = (
            ((low + high) / 2, high) if speeds.max() + speeds.min() < 2 * omega else (low, (low + high) / 2)
        )
    return low


class SpeedGraph(CycleGraph):
    """ω = √(2·(T₀ + ΔT) / (J_f + J)) at each point of Wittenbauer's curve, plotted from the mean speed.

    `fluctuation` is the δ that its own highest and lowest points show.
    """

    def __init__(self, diagram: Wittenbauer, energy: CycleGraph, inertia: CycleGraph, scales: Scales) -> None:
        wheel, omega = Term(max(0.0, float(diagram.found.value)), WHEEL), diagram.omega

        def state(xs: Reals) -> tuple[Reals, Reals]:
            own = inertia.curve.heights(xs) * inertia.board.mu.value + scales.constant
            return energy.curve.heights(xs) * energy.board.mu.value, own

        gained, own = state(energy.abscissas)
        if wheel.value:
            both = (
                signed_sum([(1, wheel), (1, Term(scales.constant, CONSTANT))]) if scales.constant else wheel
            )
            kinetic = both * diagram.upper.omega.squared() / Term(2)
            start = signed_sum([(1, kinetic), (-1, diagram.upper.cut * energy.board.mu)])
        else:
            start = Term(_by_trial(gained, own, omega.value))
        changes = _speeds(start.value, gained, wheel.value + own) - omega.value
        mu = filling(max(span_of(changes), 1e-9 * omega.value) / scales.room.height("speed"))
        board = Board(diagram.board.hand, Term(mu, symbol("μ", "ω")), "angular_velocity")
        self.start = board.compute("T_0", START, start, "energy")
        board.tell("flywheel.step_start" if wheel.value else "flywheel.step_start_by_trial", name=START)
        xs, (at_stations, own) = energy.axis.xs, state(energy.axis.xs)
        stored = signed_sum([(1, self.start), (1, Term(many(at_stations), "ΔT"))])
        turning = Term(many(np.maximum(own, 1e-12)), INERTIA)
        turning = signed_sum([(1, wheel), (1, turning)]) if wheel.value else turning
        self.formula = (Term(2) * stored / turning).root()
        speeds = np.asarray(self.formula.value)
        heights = np.asarray(board.hand.lay(many((speeds - omega.value) / mu)))
        super().__init__(board, energy.axis, energy.stations, "ω", self._through(energy, xs, heights))
        self.quantities = speeds.tolist()
        self.plot(heights)
        self.draw_curve()
        board.tell("flywheel.step_speeds", mean=MEAN_SPEED)
        self.extremes = self._extremes()
        self.fluctuation = board.compute(
            "delta", "δ", signed_sum(list(zip((1, -1), self.extremes))) / omega, ""
        )
        board.tell("flywheel.step_fluctuation")

    @staticmethod
    def _through(energy: CycleGraph, xs: Reals, heights: Reals) -> BrokenCurve:
        return BrokenCurve(xs, heights, heights, [k for k, own in enumerate(energy.stations) if own.jumps])

    def _extremes(self) -> list[Term]:
        board, heights, found = self.board, self.curve.heights(self.abscissas), []
        for side, k in (("max", heights.argmax()), ("min", heights.argmin())):
            x, height = float(self.abscissas[k]), float(heights[k])
            board.draw(Polyline((1j * height, self.axis.length + 1j * height), "dashed"))
            mm = board.gauge(f"y{side}", x + 0j, complex(x, height), "listed", symbol("Δω", side))
            ordinate = Term(float(np.copysign(mm.value, height)), symbol("y", side))
            found.append(board.value_of("", symbol("Δω", side), ordinate))
        return found
