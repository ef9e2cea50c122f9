"""The two kinds of part that a mechanism is built of: its input link, and Assur groups.

Each part draws itself with the toolkit that it is handed: a `Layout`, an `ImagePlan` or a free body.
The toolkits never ask what kind of part it is. The kinds themselves are in `plans.linkage.groups`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeAlias, TypeVar

from graphic.board.formula import Term
from graphic.board.geometry import Real
from plans.linkage.kinematics.pairs import Pair
from plans.linkage.task.model import Drive
from plans.linkage.task.span import Span

if TYPE_CHECKING:
    from graphic.drawing.shapes import Figure
    from plans.linkage.kinematics.accelerations import AccelerationPlan
    from plans.linkage.kinematics.images import ImagePlan
    from plans.linkage.kinematics.positions import Layout
    from plans.linkage.kinematics.velocities import VelocityPlan

# Free bodies belong to `forces`, which is built on this package and so cannot be named in it.
BodyT = TypeVar("BodyT")


class AssurGroup(ABC, Generic[BodyT]):
    """Links whose motion is settled once that of their outer pairs is known, and so are their reactions."""

    links: tuple[int, ...]
    outer: tuple[Pair, ...]  # the pairs that attach it to links solved before it
    rank: ClassVar[int]  # its class: 2 for a dyad
    kind: str  # its pairs in letters, R for a hinge and P for a sliding pair: "RRP", or "RR-RR-PR" by leashes
    number: ClassVar[int | None]  # the textbooks' number of that kind of dyad
    # The ways in which it can be put together on the same outer pairs. Each is called a branch.
    assemblies: tuple[int, ...] = (1, -1)
    # Whether a task must say which assembly it means. If not, the first that it allows is taken.
    must_be_chosen: ClassVar[bool] = True
    # The key of the message that says why it does not assemble.
    failure: ClassVar[str] = "assembly.out_of_reach"
    singular: ClassVar[str] = "assembly.singular"  # and why it has no velocities where it does

    @property
    def name(self) -> str:
        """Its links' numbers: "2-3"."""
        return "-".join(map(str, sorted(self.links)))

    @property
    @abstractmethod
    def pairs(self) -> tuple[Pair, ...]:
        """Its outer and inner pairs, in the order in which `kind` spells them."""

    @property
    @abstractmethod
    def pin(self) -> str:
        """The hinge that its equations are written for, and by whose place its assemblies are told apart."""

    @abstractmethod
    def place(self, layout: Layout, branch: int) -> None:
        """Draw its links on the position plan in one of its assemblies, or raise `NoCrossingError`."""

    def margin(self, layout: Layout) -> Real:
        """How far it is from a position where its plans cannot be built: 0 there, and 1 at best.

        For a dyad it is the sine between the two lines that cross on its plans. Change points and
        shallow crossings are found by it, so a group that leaves it at 1 is taken to have neither.
        """
        return 1.0

    @abstractmethod
    def find_images(self, plan: ImagePlan) -> None:
        """Construct its part of a velocity or an acceleration plan, or raise `NoCrossingError`."""

    @abstractmethod
    def balance(self, body: BodyT) -> None:
        """Find the reactions in its pairs, and add them to the free body that bears its loads."""


@dataclass(frozen=True)
class InputLink(ABC, Generic[BodyT]):
    """The link whose motion is given. One number, its coordinate, says where it is: a crank's direction."""

    link: int
    origin: str  # the frame's point that it is measured from: a crank's pivot
    pin: str  # the point that it drives; its vector is the base segment of every plan
    length: float  # m, from the origin to the pin: the base segment of the position plan
    drive: Drive
    span: Span

    @property
    @abstractmethod
    def pair(self) -> Pair:
        """What joins it to the frame."""

    @property
    @abstractmethod
    def duration(self) -> float:
        """The seconds that one period of its travel takes."""

    @property
    @abstractmethod
    def period_in_si(self) -> Term:
        """One period of its travel as a formula writes it: 2π."""

    @abstractmethod
    def coordinate(self, zero: float, phi: Real) -> Real:
        """Its coordinate after the travel `phi` from the coordinate `zero`."""

    @abstractmethod
    def phi_at(self, zero: float, coordinate: float) -> float:
        """Its travel from the coordinate `zero` to another, within one period."""

    @abstractmethod
    def place(self, layout: Layout) -> None:
        """Draw it on the position plan, at the layout's coordinate."""

    @abstractmethod
    def lay_velocity(self, plan: VelocityPlan) -> None:
        """Lay off its pin's velocity from the pole."""

    @abstractmethod
    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """Lay off its pin's acceleration from the pole."""

    @abstractmethod
    def balance(self, body: BodyT, velocities: VelocityPlan) -> None:
        """Find what must drive it, and the frame's reaction, and add them to its free body."""

    @abstractmethod
    def lever_moment(self, velocities: VelocityPlan, force: Term) -> Term:
        """The balancing moment that equals the lever's balancing force, taken along the pin's velocity."""

    @abstractmethod
    def mark_motion(
        self, figure: Figure, point: Callable[[str], complex], size: Callable[[float], float], pen: str
    ) -> None:
        """Draw the arrow of its given motion.

        `point` says where the figure has a named point. `size` gives the arrow's size for the link's, in mm.
        """


# A part as kinematics sees it, whatever its free body is. `Statics` gives the free bodies their types.
AnyGroup: TypeAlias = AssurGroup[Any]
AnyInput: TypeAlias = InputLink[Any]
