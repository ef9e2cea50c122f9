"""Wittenbauer's curve ΔT(J), its two tangents, and the flywheel from the segment that they cut off."""

from typing import NamedTuple

import numpy as np

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Line, Point, Points, cross, crossing, many, unit
from graphic.board.record import Dot, Polyline
from plans.base.kit import Kit
from plans.linkage.flywheel.construction.graphs import CONSTANT, MU_ENERGY, PLAN, CycleGraph
from plans.linkage.flywheel.construction.scales import Scales
from scales.notation import FLYWHEEL, MEAN, TANGENT, symbol
from scales.units import RPM_PER_RAD_S

MEAN_SPEED, WHEEL = symbol("ω", MEAN), symbol("J", FLYWHEEL)
_PAST = 14.0  # mm by which a tangent runs past the curve
_POINTS = 721  # that the curve is drawn through
_LEAST = 0.7  # of the curve's width: so far a shallow tangent is drawn, wherever it touches
_SIDES = (("max", 1, "k", "m"), ("min", -1, "l", "n"))  # and where each meets the axes of ΔT and of J


class Tangent(NamedTuple):
    """One of the two tangents."""

    side: str  # "max" or "min"
    omega: Term
    slope: Term
    touch: Point
    meets: Point  # the axis that it was carried to
    end: Point
    cut: Term  # the signed mm from the origin to where it meets the axis of ΔT


class Wittenbauer:
    """The curve with φ eliminated. A line through it at tan ψ = μ_J·ω² / (2·μ_T) joins states of one speed ω.

    So the tangents for ω_max and ω_min cut off kl = J_f·ω²·δ / μ_T on the axis of ΔT. `found` is J_f as it
    is worked out, which is negative if no flywheel is needed. `slip` is the code of a student's mistake.
    """

    def __init__(
        self,
        kit: Kit,
        energy: CycleGraph,
        inertia: CycleGraph,
        scales: Scales,
        speed: float,
        fluctuation: float,
        slip: str = "",
    ) -> None:
        self.board = board = kit.board(PLAN, "energy", energy.board.mu.value, MU_ENERGY)
        self.omega = Term(speed * (RPM_PER_RAD_S if slip == "rpm-for-mean-speed" else 1), MEAN_SPEED)
        self.delta, self._mu_inertia, self._slip = Term(fluctuation, "δ"), inertia.board.mu, slip
        xs = energy.axis.xs
        phis = np.union1d(xs, np.linspace(0, xs[-1], _POINTS))
        board.put("O", 0j)
        self.marks = list(inertia.curve.heights(xs) + 1j * energy.curve.heights(xs))[:-1]
        for station, at in zip(energy.stations, self.marks):
            board.draw(Polyline((at.real + 0j, at, 1j * at.imag), "fine"))
            board.draw(Dot(station.name, at))
        board.tell("flywheel.step_points")
        self.curve: Points = inertia.curve.heights(phis) + 1j * energy.curve.heights(phis)
        board.draw(Polyline(tuple(self.curve), "main"))
        board.tell("flywheel.step_loop")
        self.upper, self.lower = (self._tangent(*side, off) for side, off in zip(_SIDES, scales.off_paper))
        self.segment = self._segment(any(scales.off_paper))
        stored = (
            self.segment * board.mu / (self.omega.power(1 if slip == "omega-not-squared" else 2) * self.delta)
        )
        if scales.constant:
            stored = signed_sum([(1, stored), (-1, Term(scales.constant, CONSTANT))])
        self.found = board.compute("J_f", WHEEL, stored, "inertia")
        board.tell("flywheel.step_result_less" if scales.constant else "flywheel.step_result", less=CONSTANT)

    def _tangent(self, side: str, sense: int, on_energy: str, on_inertia: str, off_paper: bool) -> Tangent:
        board, angle = self.board, symbol("ψ", side)
        share = signed_sum([(1, Term(1)), (sense, self.delta / Term(2))])
        omega = board.compute(f"omega_{side}", symbol("ω", side), self.omega * share, "angular_velocity")
        term = self._mu_inertia * omega.squared() / (Term(2) * board.mu)
        slope = board.compute("", symbol(f"{TANGENT} ψ", side), term, "")
        level = self._slip == "tangents-level"
        direction = board.hand.aim(unit(1 + 1j * slope.value * (not level)))
        outermost = np.argmax(np.nan_to_num(sense * cross(direction, many(self.curve))), axis=0)  # type: ignore[arg-type]
        touch = np.take_along_axis(self.curve, np.asarray(outermost)[None], 0)[0]
        off_paper = off_paper and not level
        meets = crossing(Line(touch, direction), Line(0j, 1 + 0j if off_paper else 1j))
        name = on_inertia if off_paper else on_energy
        ends = sorted((meets, touch), key=lambda end: float(np.nanmean(np.real(end))))
        short = _LEAST * np.nanmax(self.curve.real) - np.nanmean(ends[1].real)
        end = ends[1] + direction * max(_PAST, short * (np.nanmax(slope.value) < 1))
        board.draw(Polyline((ends[0] - direction * _PAST * (off_paper or 0.2), end), "medium"))
        board.put(name, meets)
        mm, along = board.measure("O", name, look="listed"), meets.real if off_paper else meets.imag
        cut = Term(np.copysign(mm.value, along) + 0.0, mm.symbol)
        if off_paper:
            cut = board.compute("", f"O{on_energy}", signed_sum([(-1, cut * slope)]), "mm")
        degrees = np.round(np.degrees(np.arctan(slope.value)), 2)
        key = f"flywheel.step_tangent_{side}" + "_off" * off_paper
        board.tell(key, angle=angle, degrees=degrees, point=name, far=on_energy)
        return Tangent(side, omega, slope, touch, meets, end, cut)

    def _segment(self, worked_out: bool) -> Term:
        """kl, negative if k lies below l."""
        board, upper, lower = self.board, self.upper, self.lower
        if worked_out and self._slip != "tangents-level":
            term = board.compute("kl", "kl", signed_sum([(1, upper.cut), (-1, lower.cut)]), "mm")
            board.tell("flywheel.step_difference")
            return term
        mm = board.measure("k", "l", look="listed").value
        board.tell("flywheel.step_segment", mm=mm)
        return Term(np.copysign(mm, (upper.meets - lower.meets).imag) + 0.0, "kl")
