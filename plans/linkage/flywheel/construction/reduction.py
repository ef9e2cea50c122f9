"""The machine reduced to its crank: one moment and one inertia at each position, off the velocity plans."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, Real, Reals, dot, heading, many, unit
from graphic.board.hands import CarefulHands, Hand
from plans.linkage.cycle.state import State, exact_state
from plans.linkage.forces.load_diagram import LoadReading, load_symbol
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.images import POLE
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import Load
from scales.notation import symbol

ASIDE = 0.02  # degrees before and after a position, at which a load that jumps there is taken


class Projection(NamedTuple):
    """The projection h of a point's velocity on a force that acts there."""

    image: str
    mm: Term


def line_of_force(velocity: Point, direction: Point | None) -> Point:
    """A force that has no `direction` of its own is against the velocity of its point."""
    return -unit(velocity) if direction is None else direction


def projected(velocity: Point, direction: Point | None) -> Real:
    """The mm of a velocity along that line, without the noise that would give a nil one a sign."""
    mm: Real = np.round(dot(velocity, line_of_force(velocity, direction)), 12)
    return mm


def at_position(term: Term, k: int) -> Term:
    """A formula for all positions at once, with the numbers of the `k`-th."""
    value = np.asarray(term.value)[k] if np.ndim(term.value) else term.value
    return replace(term, value=value, parts=tuple(at_position(part, k) for part in term.parts))


class Reduction:
    """The velocity plans at the travels `phis`, and what is worked out from them.

    M = Σ F·h·μ_v / ω + Σ M_i·ω_i / ω has the power of the loads and weights, and is positive if it drives.
    J = Σ m·(ps·μ_v / ω)² + Σ J_S·(ω_i / ω)² has the kinetic energy of the links.
    Values have the positions on their first axis. `slip` is the code of a student's mistake.
    """

    def __init__(
        self, cycle: Cycle, hand: Hand, phis: Reals, length: float, velocity: float | Reals, slip: str = ""
    ) -> None:
        self.cycle, self.hand, self.phis, self.slip = cycle, hand, phis, slip
        self._shape = (len(phis), hand.count) if isinstance(hand, CarefulHands) else (len(phis),)
        self._phis = many(phis.reshape(-1, *[1] * (len(self._shape) - 1)))
        mu = many(velocity.reshape(np.shape(self._phis))) if isinstance(velocity, np.ndarray) else velocity
        scales = {"length": length, "velocity": mu}
        self.plan = State(cycle, LinkageKit(hand), self._phis, scales.__getitem__).velocities
        self.omega = Term(cycle.task.drive.speed, symbol("ω", cycle.mechanism.input.link))
        self.projections: dict[tuple[str, Point | None], Projection] = {}  # by point and direction
        self.speeds: dict[str, Term] = {}  # the mm from the pole to each image of a centre of mass
        self.rates: dict[int, Term] = {}  # ω of the links that need one, positive anticlockwise
        self.loads = [self._sizes(load) for load in cycle.task.loads]  # each just before and just after
        self.before, self.after = (self._moment([sizes[side] for sizes in self.loads]) for side in (0, 1))
        self.inertia = self._inertia()
        unread = np.isnan(self.spread(self.after.value + self.inertia.value)).reshape(len(phis), -1)
        self.absent = unread.all(axis=1) | cycle.is_change_point(many(phis))  # these have no plan

    def spread(self, value: Real) -> Reals:
        """A value for each position and hand, even if it is the same for all."""
        return np.asarray(np.broadcast_to(value, self._shape) + 0.0)

    def values(self, term: Term) -> Reals:
        """A term's values. A position that has no plan takes the value between its neighbours'."""
        values, known = self.spread(term.value), ~self.absent
        if self.absent.any():
            for column in values.reshape(len(values), -1).T:
                column[self.absent] = np.interp(
                    self.phis[self.absent], self.phis[known], column[known], period=self.cycle.span.whole
                )
        return values

    def _term(self, value: Real, name: str) -> Term:
        return Term(many(self.spread(value)), name)

    def _sizes(self, load: Load) -> tuple[Term, Term]:
        """The drawn travel may fall on the wrong side of a jump, so the side is settled beforehand."""
        cycle, name = self.cycle, load_symbol(load)
        if not load.diagram:
            return Term(load.size, name), Term(load.size, name)
        drawn = LoadReading(cycle, LinkageKit(self.hand), self.plan.layout, self._phis, load, load.diagram)
        jumps = np.concatenate([[-np.inf], drawn.xs[1:][np.diff(drawn.xs) == 0], [np.inf]])
        per_mm = drawn.board.mu.value * (load.size / load.pressure if load.pressure else 1)

        def size(aside: float) -> Term:
            phis = (self._phis + aside) % cycle.span.whole
            assert load.diagram
            near = LoadReading(cycle, LinkageKit(), exact_state(cycle, phis).layout, phis, load, load.diagram)
            piece = np.searchsorted(jumps, np.nan_to_num(near.x))
            x = drawn.x if load.diagram.extreme else near.x - aside * drawn.base / cycle.span.whole
            x = np.clip(x, jumps[piece - 1] + 1e-9, jumps[piece] - 1e-9)
            height = sum((near.row == k) * np.interp(x, drawn.xs, row) for k, row in enumerate(drawn.curves))
            return self._term(self.hand.read(many(self.spread(height))) * per_mm, name)

        return size(-ASIDE), size(ASIDE)

    def _projection(self, point: str, direction: Point | None) -> Term | None:
        """None for a point that stands still."""
        image, key = self.plan.own(point).image, (point, direction)
        if self.plan.board.same.get(image, image) == POLE:
            return None
        if key not in self.projections:
            name = symbol("h" + "′" * sum(other == point for other, _ in self.projections), point)
            mm = self.spread(projected(self.plan.board.points[image], direction))
            self.projections[key] = Projection(image, self._term(self.hand.read(many(mm)), name))
        return self.projections[key].mm

    def _rate(self, link: int) -> Term | None:
        """ω_i / ω, or None for a link that does not turn."""
        if not self.plan.known_sides[link]:
            return None
        if link == self.cycle.mechanism.input.link:
            return Term(self.cycle.task.drive.sense)
        rate = self.rates.setdefault(link, self._term(self.plan.rates[link], symbol("ω", link)))
        return rate / self.omega

    def _moment(self, sizes: list[Term]) -> Term:
        task = self.cycle.task
        forces: list[tuple[Term, str, Point | None]] = []
        couples: list[tuple[Real, Term]] = []
        for load, size in zip(task.loads, sizes):
            if not load.is_moment and load.at:
                forces.append((size, load.at, None if load.direction is None else heading(load.direction)))
            elif rate := self._rate(load.link):
                couples.append((1, size * rate) if rate.parts else (rate.value, size))
        for link in task.moving:
            if link.weight and link.centre and self.slip != "weights-omitted":
                forces.append((Term(link.weight, symbol("G", link.number)), link.centre, -1j))
        powers = [(1.0, size * h) for size, at, way in forces if (h := self._projection(at, way))]
        total = powers[0][1] if len(powers) == 1 else signed_sum(powers)
        of_forces = total * (self.plan.board.mu / self.omega)
        return of_forces if powers and not couples else signed_sum([(1, of_forces)] * bool(powers) + couples)

    def _inertia(self) -> Term:
        plan, power = self.plan, 1 if self.slip == "ratio-not-squared" else 2
        masses: list[tuple[Real, Term]] = []
        turning: list[tuple[Real, Term]] = []
        for link in self.cycle.task.moving:
            image = plan.own(link.centre).image if link.mass and link.centre else POLE
            if plan.board.same.get(image, image) != POLE:
                mm = plan.board.measure(POLE, image, look="listed")
                speed = self.speeds.setdefault(image, self._term(mm.value, mm.symbol))
                masses.append((1, Term(link.mass, symbol("m", link.number)) * speed.power(power)))
            if link.inertia and (rate := self._rate(link.number)):
                own = Term(link.inertia, symbol("J", link.centre or link.number))
                if not rate.parts:
                    turning.append((1, own))
                elif self.slip != "rotation-omitted":
                    turning.append((1, own * (rate.squared() if power == 2 else rate.size())))
        total = masses[0][1] if len(masses) == 1 else signed_sum(masses)
        return signed_sum([(1, total * (plan.board.mu / self.omega).power(power))] * bool(masses) + turning)
