"""Zhukovsky's lever: the balancing force from the velocity plan and the loads alone."""

from itertools import count

from graphic.board.board import extent
from graphic.board.formula import signed_sum
from graphic.board.geometry import Point, Real, sign, unit
from graphic.board.record import Polyline
from plans.linkage.forces.actions import Couple, Force, is_nil
from plans.linkage.forces.arms import Signed, moment_of
from plans.linkage.forces.loads import Loads
from plans.linkage.kinematics.images import POLE
from scales.notation import BALANCING, symbol
from scales.wording import message


class Lever:
    """Zhukovsky's lever: the velocity plan as a rigid body, loaded at the images and balanced about the pole.

    Either the plan is turned 90° clockwise, or the forces 90° anticlockwise.
    """

    def __init__(self, loads: Loads, mu: Real) -> None:
        self.velocities = plan = loads.accelerations.velocities
        self.board = board = loads.kit.board("lever", "velocity", mu)
        turn = 1 + 0j if loads.kit.forces_turned else -1j
        self._turn, self._force_turn = turn * plan.board.mu.value / mu, 1j * turn
        self.arrows: list[tuple[Point, Point, str]] = []  # each load: where, which way, and its name
        self._names = (f"h{k}" for k in count(1))
        self._copy()
        terms: list[Signed] = []
        for link, actions in loads.on.items():
            for action in actions:
                terms += self._force(action) if isinstance(action, Force) else self._couple(action, link)
        arms = [
            message("step.reading", segment=board.shown(s.name), mm=s.mm) for s in board.pending_segments()
        ]
        board.tell("force.step_lever_arms", arms=arms or "—")
        self._balance(terms)

    def size(self) -> tuple[float, float]:
        """The width and height of a single hand's lever, with its arms."""
        return extent([*self.board.points.values(), *(arm.end for arm in self.board.segments.values())])

    def _copy(self) -> None:
        plan, board = self.velocities.board, self.board
        board.same, board.spelling = dict(plan.same), dict(plan.spelling)
        for name, at in plan.points.items():
            board.put(name, at * self._turn)
        for name, (start, end) in plan.names.items():
            if plan.segments[name].look != "listed":
                board.draw(Polyline((board.points[start], board.points[end]), "medium"))
        for step in plan.steps:
            for mark in step.marks:
                if isinstance(mark, Polyline):
                    board.draw(Polyline(tuple(point * self._turn for point in mark.points)))
        board.tell("force.step_forces_turned" if self._force_turn == 1j else "force.step_plan_turned")

    def _force(self, force: Force) -> list[Signed]:
        image = self.velocities.own(force.at).image
        if image == POLE:
            return []
        at, direction = self.board.points[image], force.direction * self._force_turn
        if not is_nil(force.size.value):
            self.arrows.append((at, direction, force.size.symbol))
        return moment_of(self.board, self._names, 0j, at, force.size, direction)

    def _couple(self, couple: Couple, link: int) -> list[Signed]:
        """M becomes two forces M / l at two points of its link; their arm joins the two images."""
        plan, board = self.velocities, self.board
        side = plan.known_sides[link]
        if side is None or is_nil(couple.size.value):
            return []
        first, second = side.first, side.second
        term = couple.size / plan.layout.length(side.link, first.point, second.point)
        size = board.compute("", symbol("F", couple.size.symbol), term, "force")
        across = (
            1j * unit(plan.layout.board.vector(first.point, second.point)) * couple.sense * self._force_turn
        )
        self.arrows += [
            (board.points[second.image], across, size.symbol),
            (board.points[first.image], -across, size.symbol),
        ]
        arm = board.measure(first.image, second.image, look="listed")
        return [(couple.sense * sign(plan.rates[link]), size * arm)]

    def _balance(self, terms: list[Signed]) -> None:
        """F_b · pa + Σ = 0, with F_b taken along the given velocity, or along a sliding input's guide."""
        plan, board, driver = self.velocities, self.board, self.velocities.mechanism.input
        image, way = driver.driven(plan), driver.lever_sense(plan)
        total = signed_sum([(-sense * way, term) for sense, term in terms])
        force = board.compute(
            "F", symbol("F", BALANCING), total / board.measure(POLE, image, look="listed"), "force"
        )
        self.force, moment = force, driver.lever_moment(plan, force)
        self.moment = board.compute("M", driver.effort_symbol, moment, "moment") if moment else force
        if not is_nil(force.value):
            along = unit(plan.board.points[image]) * way * sign(force.value) * self._force_turn
            self.arrows.append((board.points[image], along, force.symbol))
        board.tell("force.step_lever_balance")
        driver.reword(board)
