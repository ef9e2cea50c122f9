"""The two kinds of part that a mechanism is built of: its input link, and Assur groups.

Each part draws itself with the toolkit that it is handed: a `Layout`, an `ImagePlan` or a free body.
The toolkits never ask what kind of part it is. The kinds themselves are in `plans.linkage.groups`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeAlias, TypeVar

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Flags, Real, Reals
from graphic.board.record import Segment
from plans.linkage.kinematics.pairs import Pair
from plans.linkage.task.model import Drive
from plans.linkage.task.span import Span
from scales.notation import BALANCING, symbol
from scales.wording import Message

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
    def members(self) -> str:
        """Its links as the structural formula lists them: "2,3"."""
        return self.name.replace("-", ",")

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
    """The link whose motion is given. One number, its coordinate, says where it is: a crank's direction.

    Messages are written for a crank. Another input names the `rewordings` that say them of itself.
    """

    link: int
    origin: str  # the frame's point that it is measured from: a crank's pivot
    pin: str  # the point that it drives; its positions are numbered on the position plan
    length: float  # m, the base segment of the position plan: a crank's own length, or a piston's travel
    drive: Drive
    span: Span

    noun: ClassVar[str]  # in the names of files
    effort: ClassVar[str]  # what drives it, "moment" or "force": a key of the `unit` catalogue
    rewordings: ClassVar[tuple[str, ...]] = ()

    def say(self, key: str, /, **values: object) -> Message:
        """A message in the words that suit this input."""
        return Message(key, values, self.rewordings)

    def reword(self, *boards: Board) -> None:
        """Let the steps that these boards have so far be said in the words that suit this input."""
        for step in (step for board in boards for step in board.steps) if self.rewordings else ():
            step.why = replace(step.why, rewordings=self.rewordings)

    @property
    def effort_symbol(self) -> str:
        """Of the balancing moment, or of the driving force."""
        return symbol("M" if self.effort == "moment" else "F", BALANCING)

    @property
    def own_links(self) -> tuple[int, ...]:
        """The links whose motion its coordinate alone fixes."""
        return (self.link,)

    @property
    def groups(self) -> tuple[AnyGroup, ...]:
        """The groups that it is itself a part of. They are solved first."""
        return ()

    @property
    @abstractmethod
    def pair(self) -> Pair:
        """The pair whose motion is given."""

    @property
    @abstractmethod
    def speed(self) -> Term:
        """The size of its ω, or of its speed along the guide."""

    @property
    @abstractmethod
    def gain(self) -> Term:
        """Its ε, or its acceleration along the guide, with the sign that the task gives it."""

    @property
    @abstractmethod
    def rate(self) -> float:
        """The ω, in rad/s, against which that of another link is large or small."""

    @property
    @abstractmethod
    def base_length(self) -> tuple[Term, str]:
        """Its `length` under a symbol, and the name of that length on paper."""

    @abstractmethod
    def in_si(self, travel: float) -> Term:
        """A travel in radians or in metres, as a formula writes it: 2π."""

    def duration(self, travel: float) -> Term:
        """The seconds that a travel takes at the given speed."""
        return self.in_si(travel) / self.speed

    @abstractmethod
    def readout(self, coordinate: float, phi: float) -> dict[str, float]:
        """Where it is, under the keys of a state in JSON."""

    @abstractmethod
    def lap(self, moves: Reals) -> float:
        """How far a group is followed, half of it each way, to know it after these moves of the input."""

    @abstractmethod
    def scope(self) -> Reals:
        """Close samples of all the coordinates at which the links might assemble."""

    @abstractmethod
    def working_ranges(self, works: Callable[[Reals], Flags]) -> Message:
        """In words: the coordinates at which the links assemble. `works` tries an array of them."""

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

    def driven(self, plan: ImagePlan) -> str:
        """The image that it laid off: the one whose velocity is given."""
        return plan.images[self.pin]

    @abstractmethod
    def base_segment(self, plan: ImagePlan) -> Segment:
        """The known vector that a single hand's plan takes its scale from."""

    @abstractmethod
    def balance(self, body: BodyT, velocities: VelocityPlan) -> None:
        """Find what must drive it, and the frame's reaction, and add them to its free body."""

    def lever_sense(self, velocities: VelocityPlan) -> float:
        """+1 if the lever's balancing force counts along the given velocity, and −1 if against it."""
        return 1.0

    @abstractmethod
    def lever_moment(self, velocities: VelocityPlan, force: Term) -> Term | None:
        """The balancing moment that equals the lever's balancing force; None if a force drives it."""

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
