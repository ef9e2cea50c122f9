"""The swinging cylinder: a rod that is driven out of a barrel, both of which turn.

At any one travel they are a bar of known length. It makes a dyad with the link that it moves, or is a leash
of a class III group.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from graphic.board.formula import Term
from graphic.board.geometry import Point, Real, sign, unit
from graphic.board.record import Addend
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.groups.hinged import HingedDyad
from plans.linkage.groups.joints import inner_pairs, no_length, outer_pairs
from plans.linkage.groups.ram import Ram
from plans.linkage.groups.sliding import SlidingInput, size_of
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import POLE, ImagePlan, LinkPoint, RelativeSliding
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide
from plans.linkage.kinematics.parts import AnyGroup, AssurGroup
from plans.linkage.kinematics.positions import Layout, Pose
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.task.model import FRAME, Link, LinkageTask
from scales.notation import indexed, symbol, vector
from scales.wording import message, refuse


class CylinderGroup(AssurGroup[FreeBody]):
    """A cylinder and the link that it moves: a dyad, one of whose links has the length that it is given."""

    rank = 2

    def __init__(self, ram: Ram, outer: Pair) -> None:
        self.ram, self.outer, self.links = ram, (ram.pivot, outer), (ram.foot, ram.head, ram.moved)
        self._dyad = HingedDyad((ram.foot, ram.moved), (ram.pivot, outer), ram.inner)

    @property
    def members(self) -> str:
        return f"{self.ram.members},{self.ram.moved}"

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self._dyad.pairs

    @property
    def pin(self) -> str:
        return self.ram.pin

    def place(self, layout: Layout, branch: int) -> None:
        """The pin is on an arc of the cylinder's length, and on the locus that the moved link leaves it."""
        board, moved, pivot, pin = layout.board, self.ram.moved, self.ram.pivot.point, self.pin
        outer, own = self.outer[1], layout.mechanism.links[moved].points
        reach = self.ram.reach(layout)
        first = message("step.arc", centre=indexed(pivot), segment=indexed(pivot + pin), mm=reach)
        arc = board.arc(layout.points[pivot], reach)
        if isinstance(outer, Hinge):
            start, mm = outer.point, board.hand.graduation(layout.scaled(moved, outer.point, pin))
            at = board.put(pin, layout.cross([arc, board.arc(layout.points[start], mm)], branch))
            board.keep(start, pin, mm, look="bar", tag=str(moved))
            axis = unit(board.vector(start, pin)) * unit(own[pin] - own[start]).conjugate()
            pose = Pose(own[start], layout.points[start], axis)
            second = message("step.arc", centre=indexed(start), segment=indexed(start + pin), mm=mm)
        else:
            track, axis = layout.track(moved, outer, own[pin])
            at = board.put(pin, layout.cross([arc, track], branch))
            pose, second = Pose(own[pin], at, axis), message("step.track", link=moved)
        self.ram.settle(layout)
        layout.settle(moved, pose)
        board.tell("step.hinge", point=indexed(pin), first=first, second=second)

    def margin(self, layout: Layout) -> Real:
        return self._dyad.margin(layout) * self.ram.margin(layout)

    def find_images(self, plan: ImagePlan) -> None:
        ram = self.ram
        held = plan.held_by(self.outer[1], ram.moved, self.pin)
        plan.find(plan.own(self.pin), (ram.head, ram.moved), [ram.turning(plan), held])
        ram.turn_foot(plan)

    def balance(self, body: FreeBody) -> None:
        with self.ram.as_one_link(body):
            self._dyad.balance(body)


class CylinderAndRocker(CylinderGroup):
    """A cylinder that swings a link about a hinge of the frame, as it does a boom."""

    kind, number = "RRR", 1


class CylinderAndSlider(CylinderGroup):
    """A cylinder that pushes a link along a guide of the frame."""

    kind, number = "RRP", 2


@dataclass(frozen=True)
class Cylinder(SlidingInput):
    """The rod of a swinging cylinder. It has no place of its own: its `group` finds that."""

    ram: Ram
    group: AnyGroup

    noun: ClassVar[str] = "rod"
    rewordings: ClassVar[tuple[str, ...]] = ("as_cylinder", "as_sliding", "as_range")

    @property
    def own_links(self) -> tuple[int, ...]:
        return ()

    @property
    def groups(self) -> tuple[AnyGroup, ...]:
        return (self.group,)

    @property
    def held_at(self) -> str:
        return self.pin if self.link == self.ram.head else self.origin

    def driven(self, plan: ImagePlan) -> str:
        return plan.anchors[self.ram.head].image

    def place(self, layout: Layout) -> None:
        board, ends = layout.board, self.origin + self.pin
        length = board.compute(f"l_{ends}", symbol("l", ends), self.ram.length(layout.coordinate), "length")
        mm = board.hand.graduation(board.length_for(ends, length))
        board.tell("travel.step_cylinder", segment=indexed(ends), mm=mm)

    def _under_pivot(self, plan: ImagePlan) -> tuple[LinkPoint, LinkPoint, Point]:
        """The pivot, the head's point under it, and the way in which the drive moves that point."""
        under = plan.anchors[self.ram.head] = plan.under(self.ram.head, self.origin)
        way = self.ram.outward * self.drive.sense * plan.slip.turn
        return plan.own(self.origin), under, plan.layout.guide(self.slide).direction * way

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """v_C2 = v_C + v_C2C: the head's point under the fixed pivot only slides, at the given speed."""
        board, (pivot, under, way) = plan.board, self._under_pivot(plan)
        sliding = board.compute(*plan.quantity(under.label + pivot.label), Term(self.drive.speed), board.unit)
        whole = board.compute(*plan.quantity(under.label), sliding, board.unit)
        mm = board.compute("", plan.segment_term(POLE, under.image, 0).symbol, whole / board.mu, "mm").value
        laid = board.lay_off(POLE, under.image, way, mm, whole.symbol, tag=str(self.ram.head))
        known = (Addend(vector(name), 2) for name in (plan.quantity(pivot.label)[1], sliding.symbol))
        board.state([Addend(vector(whole.symbol)), *known])
        names = {"under": indexed(under.label), "pivot": indexed(self.origin), "link": self.ram.head}
        board.tell("travel.step_sliding", segment=laid.symbol, mm=laid.value, **names)

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """a_C2 = a_C + a^k + a^r: the Coriolis term, and the given acceleration along the cylinder."""
        board, head, (pivot, under, way) = plan.board, self.ram.head, self._under_pivot(plan)
        corner, parts = plan.known_part(RelativeSliding(pivot, self.slide, head), under)
        if given := self.drive.epsilon:
            size = board.compute(*plan.quantity(under.label + pivot.label, "r"), Term(abs(given)), board.unit)
            laid = plan.lay(corner, under.image, way * sign(given), size, "component", head)
            parts.append(Addend(vector(size.symbol), 2))
            step, values = "travel.step_relative", dict[str, object](segment=laid.symbol, mm=laid.value)
        else:
            board.rename(under.image, corner)
            step, values = "travel.step_no_relative", {}
        whole = plan.read(POLE, under.image, plan.quantity(under.label), "listed", head)
        board.state([Addend(vector(whole.symbol)), Addend(vector(plan.quantity(pivot.label)[1]), 2), *parts])
        board.tell(step, start=plan.shown(corner), point=plan.shown(under.image), **values)

    def _arrow(self, point: Callable[[str], complex]) -> tuple[complex, complex]:
        pivot, pin = point(self.origin), point(self.pin)
        lengthens = sign(self.ram.closed.real + self.span.start) * self.drive.sense
        return pivot + (pin - pivot) * 0.5, unit(pin - pivot) * lengthens


def _group_of(task: LinkageTask, slide: Slide, pivot: Hinge, head: int) -> tuple[Ram, AnyGroup] | None:
    """The cylinder with a link that the frame holds, or else with the base link of a class III group."""
    from plans.linkage.groups.triad.driven import find_driven_triad  # slow to import

    held = {link: pairs for link, pairs in outer_pairs(task, [FRAME]).items() if link not in slide.links}
    outer = {link: pairs[0] for link, pairs in held.items() if len(pairs) == 1}
    for link in (*outer, *(link for link in held if not held[link])):
        match inner_pairs(task, [FRAME], head, link), outer.get(link):
            case [Hinge() as inner], None:
                ram = Ram(task, slide, pivot, inner)
                if triad := find_driven_triad(task, ram, outer):
                    return ram, triad
            case [Hinge() as inner], Hinge() as hinge:
                ram, own = Ram(task, slide, pivot, inner), task.links[link].points
                if abs(own[hinge.point] - own[inner.point]) < 1e-9:
                    raise no_length(link, hinge.point, inner.point)
                return ram, CylinderAndRocker(ram, hinge)
            case [Hinge() as inner], Slide() as ways:
                ram = Ram(task, slide, pivot, inner)
                return ram, CylinderAndSlider(ram, ways)
    return None


def find_cylinder(task: LinkageTask) -> tuple[Cylinder, Link] | None:
    """The task's input link if it is driven along the guide of a moving link, and that link."""
    rod, span = task.links[task.drive.link], task.span
    if span.gauge.kind != "length" or not rod.slides or task.guides[rod.slides].link == FRAME:
        return None
    slide, held = Slide(task.guides[rod.slides], rod.number), outer_pairs(task, [FRAME])
    for foot, head in (slide.links, slide.links[::-1]):
        match held[foot], held[head]:
            case [Hinge() as pivot], [] if found := _group_of(task, slide, pivot, head):
                # Travels that put the rod's hinge behind the barrel's belong to another machine.
                together = -found[0].closed.real
                bounds = sorted((together, together + sign(span.start - together) * (size_of(task) + 1)))
                named = rod.number, pivot.point, found[0].pin, span.period, task.drive, span
                return Cylinder(*named, slide, (bounds[0], bounds[1]), *found), rod
    raise refuse("travel.no_cylinder", "drive.link", rod=rod.number, barrel=slide.guide.link)
