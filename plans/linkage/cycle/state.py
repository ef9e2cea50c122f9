"""All the plans of one position, each constructed when it is first needed."""

from collections.abc import Callable
from functools import cached_property

from graphic.board.board import Board
from graphic.board.geometry import Real
from plans.linkage.forces.lever import Lever
from plans.linkage.forces.loads import Loads
from plans.linkage.forces.statics import Statics
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit

GROUP = "length of "  # followed by a group's name: the kind of scale at which that group is drawn free
POLYGON = "polygon of "  # the same for its force polygon


def common_kind(kind: str) -> str:
    """For a polygon's own kind of scale, the one that all polygons share; any other kind stays."""
    return "force" if kind.startswith(POLYGON) else kind


class State:
    """All the plans of one position, or of an array of them: `phi` is the input's travel.

    `mu` gives the scale coefficient of each kind of plan.
    """

    def __init__(self, cycle: Cycle, kit: LinkageKit, phi: Real, mu: Callable[[str], Real]) -> None:
        self.cycle, self.kit, self.phi, self.mu = cycle, kit, phi, mu
        self._enlarged: dict[float, Layout] = {}

    @cached_property
    def layout(self) -> Layout:
        """The position plan."""
        return self.cycle.layout(self.kit, self.mu("length"), self.phi)

    @cached_property
    def velocities(self) -> VelocityPlan:
        """The velocity plan."""
        return VelocityPlan(self.layout, self.kit, self.mu("velocity"))

    @cached_property
    def accelerations(self) -> AccelerationPlan:
        """The acceleration plan."""
        return AccelerationPlan(self.velocities, self.kit, self.mu("acceleration"))

    @cached_property
    def loads(self) -> Loads:
        """The weights, the inertia loads and the task's own loads."""
        return Loads(self.cycle, self.kit, self.phi, self.accelerations)

    @cached_property
    def statics(self) -> Statics:
        """The force plans of the groups and of the input link."""
        return Statics(self.loads, lambda group: self.mu(POLYGON + group), self._drawn_free)

    @cached_property
    def lever(self) -> Lever:
        """Zhukovsky's lever."""
        return Lever(self.loads, self.mu("lever"))

    def _drawn_free(self, group: str) -> Layout:
        """The position plan, or the same construction at the group's own larger scale."""
        mu = self.mu(GROUP + group)
        if mu != self.layout.mu and mu not in self._enlarged:
            self._enlarged[mu] = self.cycle.layout(self.kit, mu, self.phi)
        return self._enlarged.get(mu, self.layout)

    def boards(self, kind: str) -> list[Board]:
        """The constructions at one kind of scale."""
        if kind == "force":
            return [body.polygon.board for body in self.statics.bodies]
        return [self.layout.board if kind == "length" else self.plan(kind).board]

    def plan(self, kind: str) -> ImagePlan:
        """The plan of the kind "velocity" or "acceleration"."""
        return self.velocities if kind == "velocity" else self.accelerations


def exact_state(cycle: Cycle, phi: Real) -> State:
    """The plans by the ideal hand at a scale of 1, so that their segments are the quantities themselves."""
    return State(cycle, LinkageKit(), phi, lambda _: 1.0)
