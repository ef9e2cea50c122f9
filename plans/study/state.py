"""All the plans of one position, each constructed when it is first needed."""

from collections.abc import Callable
from functools import cached_property

from graphic.board.geometry import Real
from plans.kinematics.accelerations import AccelerationPlan
from plans.kinematics.cycle import Cycle
from plans.kinematics.images import ImagePlan
from plans.kinematics.positions import Layout
from plans.kinematics.velocities import VelocityPlan
from plans.kit import Kit


class State:
    """`mu` gives the coefficient of each kind of plan. `phi` may be an array of the crank's travels."""

    def __init__(self, cycle: Cycle, kit: Kit, phi: Real, mu: Callable[[str], Real]) -> None:
        self.cycle, self.kit, self.phi, self.mu = cycle, kit, phi, mu

    @cached_property
    def layout(self) -> Layout:
        return self.cycle.layout(self.kit, self.mu("length"), self.phi)

    @cached_property
    def velocities(self) -> VelocityPlan:
        return VelocityPlan(self.layout, self.kit, self.mu("velocity"))

    @cached_property
    def accelerations(self) -> AccelerationPlan:
        return AccelerationPlan(self.velocities, self.kit, self.mu("acceleration"))

    def plan(self, kind: str) -> ImagePlan:
        return self.velocities if kind == "velocity" else self.accelerations


def exact_state(cycle: Cycle, phi: Real) -> State:
    """By the ideal hand, a mm for each SI unit: its segments are the quantities themselves."""
    return State(cycle, Kit(), phi, lambda _: 1.0)
