"""The loads on each link: weights, inertia from the acceleration plan, and the task's own loads."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graphic.board.formula import PI, Term
from graphic.board.geometry import Real, heading, sign, unit
from plans.linkage.forces.actions import Action, Couple, Force, is_nil
from plans.linkage.forces.load_diagram import LoadReading, load_symbol
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import Link, Load
from scales.notation import INERTIA, symbol

_FARTHEST_SHIFT = 80.0  # mm on the position plan; beyond it an inertia moment stays a couple


class Loads:
    """The loads on every link at one position. Their formulas stand on a board, a step for each link."""

    def __init__(self, cycle: Cycle, kit: LinkageKit, phi: Real, accelerations: AccelerationPlan) -> None:
        self.cycle, self.kit, self.phi, self.accelerations = cycle, kit, phi, accelerations
        self.board = kit.board("forces", "force", 1.0)
        self.readings: list[LoadReading] = []
        self.on: dict[int, list[Action]] = {}
        self.on_group: dict[int, list[Action]] = {}  # the same, with inertia as one shifted force if asked
        own: dict[int, list[Load]] = {}
        for load in cycle.task.loads:
            own.setdefault(load.link, []).append(load)
        for link in cycle.task.moving:
            inertia = list(self._inertia(link))
            others = [*map(self._given, own.get(link.number, [])), *self._weight(link)]
            self.on[link.number] = [*others, *inertia]
            self.on_group[link.number] = [*others, *(self._shifted(inertia) if kit.shifted else inertia)]
            if self.on[link.number]:
                self.board.tell("force.step_loads", link=link.number)

    def _weight(self, link: Link) -> Iterator[Force]:
        """G = m · g"""
        if link.weight and link.centre:
            term = Term(link.mass, symbol("m", link.number)) * Term(self.cycle.task.gravity, "g")
            yield Force(
                link.number,
                link.centre,
                self.board.compute(f"G_{link.number}", symbol("G", link.number), term, "force"),
                -1j,
            )

    def _inertia(self, link: Link) -> Iterator[Action]:
        """F = −m · a_S and M = −J · ε"""
        plan, slip, n = self.accelerations, self.kit.slip, link.number
        if link.mass and link.centre:
            acceleration = plan.absolute(link.centre)
            found = plan.board.quantities.get(f"a_{link.centre}")
            size = Term(found.term.value if found else abs(acceleration), symbol("a", link.centre))
            term = Term(link.mass, symbol("m", n)) * size
            size = self.board.compute(f"Fi_{n}", symbol("F", f"{INERTIA}{n}"), term, "force")
            yield Force(n, link.centre, size, -unit(acceleration) * slip.inertia)
        if link.inertia and plan.known_sides[n]:
            inertia = Term(link.inertia * abs(slip.inertia_moment), symbol("J", link.centre or n))
            size = self.board.compute(
                f"Mi_{n}",
                symbol("M", f"{INERTIA}{n}"),
                inertia * Term(abs(plan.rates[n]), symbol("ε", n)),
                "moment",
            )
            yield Couple(n, size, -sign(plan.rates[n]) * slip.inertia)

    def _shifted(self, inertia: list[Action]) -> list[Action]:
        """h = M / F: the force, moved square to itself, takes the couple's place on a single drawing."""
        match inertia:
            case [Force() as force, Couple() as couple] if not is_nil(force.size.value):
                arm = couple.size / force.size
                if not np.ndim(arm.value) and arm.value / self.accelerations.layout.mu < _FARTHEST_SHIFT:
                    arm = self.board.compute("", symbol("h", f"{INERTIA}{force.link}"), arm, "length")
                    return [replace(force, shift=-1j * force.direction * couple.sense * arm.value)]
        return inertia

    def _given(self, load: Load) -> Action:
        name, term = load_symbol(load), Term(load.size)
        if load.diagram:
            self.readings.append(
                LoadReading(self.cycle, self.kit, self.accelerations.layout, self.phi, load, load.diagram)
            )
        if load.pressure is not None and load.bore:
            pressure = self.readings[-1].value if load.diagram else Term(load.pressure, "p")
            term = pressure * PI * Term(load.bore, "d").squared() / Term(4)
        elif load.diagram:
            term = Term(self.readings[-1].value.value)
        value = self.board.compute(load.name, name, term, "moment" if load.is_moment else "force").value
        if load.is_moment or not load.at:
            return Couple(load.link, Term(abs(value), name), sign(value))
        if load.direction is not None:
            return Force(load.link, load.at, Term(abs(value), name), heading(load.direction) * sign(value))
        velocities = self.accelerations.velocities
        velocity = velocities.absolute(load.at)
        moves = abs(velocity) > 1e-7 * velocities.mechanism.input.rate * velocities.mechanism.input.length
        return Force(load.link, load.at, Term(abs(value) * moves, name), -unit(velocity) * sign(value))
