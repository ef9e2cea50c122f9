"""A class III group that has a swinging cylinder for one of its leashes, as a tipper's lever hoist does."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphic.board.geometry import Real
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.groups.ram import Ram
from plans.linkage.groups.triad.group import Triad, leashes_of, structure_of
from plans.linkage.groups.triad.leashes import Bar
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.kinematics.images import ImagePlan, LinkPoint, RelativeMotion
from plans.linkage.kinematics.pairs import Pair
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME, LinkageTask


@dataclass(frozen=True, eq=False)
class Strut(Bar):
    """The cylinder as a leash. Its `link` is the foot."""

    ram: Ram

    @property
    def holder(self) -> int:
        return self.ram.head

    def radius(self, layout: Layout) -> Real:
        return self.ram.reach(layout)

    def settle(self, layout: Layout) -> None:
        self.ram.settle(layout)

    def motion(self, plan: ImagePlan) -> tuple[LinkPoint, RelativeMotion]:
        return plan.own(self.joint), self.ram.turning(plan)


class DrivenTriad(Triad):
    """A base link that is held by a cylinder, and by two more leashes from the frame."""

    def __init__(self, structure: Structure, ram: Ram) -> None:
        super().__init__(structure)
        self.ram, self.links = ram, (*self.links, ram.head)

    @property
    def members(self) -> str:
        others = sorted(set(self.links) - {self.ram.foot, self.ram.head})
        return ",".join([self.ram.members, *map(str, others)])

    def margin(self, layout: Layout) -> Real:
        return super().margin(layout) * self.ram.margin(layout)

    def find_images(self, plan: ImagePlan) -> None:
        super().find_images(plan)
        self.ram.turn_foot(plan)

    def balance(self, body: FreeBody) -> None:
        with self.ram.as_one_link(body):
            super().balance(body)


def find_driven_triad(task: LinkageTask, ram: Ram, outer: Mapping[int, Pair]) -> DrivenTriad | None:
    """The group whose base link a cylinder moves. `outer` has the other links that the frame holds."""
    leashes = leashes_of(task, [FRAME], outer, ram.moved)
    if len(leashes) != 2:
        return None
    structure = structure_of(task, ram.moved, [Strut(ram.foot, ram.pivot, ram.inner, ram), *leashes])
    return DrivenTriad(structure, ram) if structure else None
