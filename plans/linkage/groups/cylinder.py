"""The swinging cylinder: a rod that is driven out of a barrel, both of which turn.

One of the two, the *foot*, is hinged to the frame, and the other, the *head*, to the link that it moves. At
any one travel they are a bar of known length, which makes a dyad with that link.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, Real, sign, unit, where
from graphic.board.record import Addend
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.groups.hinged import HingedDyad
from plans.linkage.groups.joints import no_length, outer_pairs
from plans.linkage.groups.sliding import SlidingInput, size_of
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import POLE, ImagePlan, LinkPoint, RelativeRotation, RelativeSliding
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide
from plans.linkage.kinematics.parts import AnyGroup, AssurGroup
from plans.linkage.kinematics.positions import Layout, Pose
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.task.model import FRAME, Link, LinkageTask
from scales.notation import indexed, symbol, vector
from scales.wording import message, refuse


def along_guide(slide: Slide, link: Link, point: str) -> complex:
    """A point of the barrel or of the rod in the guide's axes, with the rod at the travel 0."""
    through, direction = slide.line_in(link.number)
    return (link.points[point] - through) * direction.conjugate()


class CylinderGroup(AssurGroup[FreeBody]):
    """A cylinder and the link that it moves: a dyad, one of whose links has the length that it is given."""

    rank = 2

    def __init__(self, task: LinkageTask, slide: Slide, pivot: Hinge, inner: Hinge, outer: Pair) -> None:
        self.slide, self.pivot, self.inner, self.outer = slide, pivot, inner, (pivot, outer)
        self.foot, (self.head, self.moved) = pivot.links[1], inner.links
        self.links = self.foot, self.head, self.moved
        self._dyad = HingedDyad((self.foot, self.moved), (pivot, outer), inner)
        # As the travel grows, the head moves this way along the guide, against the foot.
        self.outward = 1 if self.head == slide.slider else -1
        pin = along_guide(slide, task.links[self.head], inner.point)
        fixed = along_guide(slide, task.links[self.foot], pivot.point)
        self.closed = self.outward * (pin - fixed)  # from the barrel's hinge to the rod's, at the travel 0

    @property
    def members(self) -> str:
        return "{}+{},{}".format(*sorted((self.foot, self.head)), self.moved)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self._dyad.pairs

    @property
    def pin(self) -> str:
        return self.inner.point

    def length(self, travel: Real) -> Term:
        """Between the cylinder's two hinges: l = q + c, and with them off one line, l = √((q + c)² + e²)."""
        run, (ahead, aside) = Term(travel, "q"), (self.closed.real, self.closed.imag)
        if abs(ahead) > 1e-12:
            run = signed_sum([(1, run), (sign(ahead), Term(abs(ahead)))])
        if abs(aside) > 1e-12:
            return signed_sum([(1, run.squared()), (1, Term(abs(aside)).squared())]).root()
        return run.size() if np.any(run.value < 0) else run

    def place(self, layout: Layout, branch: int) -> None:
        """The pin is on an arc of the cylinder's length, and on the locus that the moved link leaves it."""
        board, links, pivot, pin = layout.board, layout.mechanism.links, self.pivot.point, self.pin
        outer, own = self.outer[1], links[self.moved].points
        reach = board.hand.graduation(board.quantities[f"l_{pivot}{pin}"].term.value / layout.mu)
        first = message("step.arc", centre=indexed(pivot), segment=indexed(pivot + pin), mm=reach)
        arc = board.arc(layout.points[pivot], reach)
        if isinstance(outer, Hinge):
            start, mm = outer.point, board.hand.graduation(layout.scaled(self.moved, outer.point, pin))
            at = board.put(pin, layout.cross([arc, board.arc(layout.points[start], mm)], branch))
            board.keep(start, pin, mm, look="bar", tag=str(self.moved))
            axis = unit(board.vector(start, pin)) * unit(own[pin] - own[start]).conjugate()
            pose = Pose(own[start], layout.points[start], axis)
            second = message("step.arc", centre=indexed(start), segment=indexed(start + pin), mm=mm)
        else:
            track, axis = layout.track(self.moved, outer, own[pin])
            at = board.put(pin, layout.cross([arc, track], branch))
            pose, second = Pose(own[pin], at, axis), message("step.track", link=self.moved)
        board.keep(pivot, pin, reach, look="bar", tag=str(self.head))
        between = self.outward * (self.closed + layout.coordinate)
        guide = unit(board.vector(pivot, pin)) * unit(between).conjugate()
        for link, name in ((self.foot, pivot), (self.head, pin)):
            axis = guide * self.slide.line_in(link)[1].conjugate()
            layout.settle(link, Pose(links[link].points[name], layout.points[name], axis))
        layout.settle(self.moved, pose)
        board.tell("step.hinge", point=indexed(pin), first=first, second=second)

    def margin(self, layout: Layout) -> Real:
        """It also falls to 0 as the cylinder's two hinges come together."""
        apart = abs(self.closed + layout.coordinate) / layout.mechanism.input.length
        return self._dyad.margin(layout) * where(apart < 1, apart, 1.0)

    def find_images(self, plan: ImagePlan) -> None:
        """The pin turns about the head's point under the pivot, whose image the input has laid off."""
        held = plan.held_by(self.outer[1], self.moved, self.pin)
        turning = RelativeRotation(plan.anchors[self.head], self.head)
        plan.find(plan.own(self.pin), (self.head, self.moved), [turning, held])
        plan.known_sides[self.foot], plan.rates[self.foot] = (
            plan.known_sides[self.head],
            plan.rates[self.head],
        )
        plan.anchors[self.foot] = plan.own(self.pivot.point)

    def balance(self, body: FreeBody) -> None:
        """Barrel and rod are balanced as one link, within which the drive's force cancels."""
        body.board.tell("travel.step_one_link", foot=self.foot, head=self.head)
        apart = body.known
        body.known = [replace(own, link=self.foot) if own.link == self.head else own for own in apart]
        self._dyad.balance(body)
        body.known = apart


class CylinderAndRocker(CylinderGroup):
    """A cylinder that swings a link about a hinge of the frame, as it does a boom."""

    kind, number = "RRR", 1


class CylinderAndSlider(CylinderGroup):
    """A cylinder that pushes a link along a guide of the frame."""

    kind, number = "RRP", 2


@dataclass(frozen=True)
class Cylinder(SlidingInput):
    """The rod of a swinging cylinder. It has no place of its own: its `group` finds that."""

    group: CylinderGroup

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
        return self.pin if self.link == self.group.head else self.origin

    def driven(self, plan: ImagePlan) -> str:
        return plan.anchors[self.group.head].image

    def place(self, layout: Layout) -> None:
        board, ends = layout.board, self.origin + self.pin
        length = board.compute(f"l_{ends}", symbol("l", ends), self.group.length(layout.coordinate), "length")
        mm = board.hand.graduation(board.length_for(ends, length))
        board.tell("travel.step_cylinder", segment=indexed(ends), mm=mm)

    def _under_pivot(self, plan: ImagePlan) -> tuple[LinkPoint, LinkPoint, Point]:
        """The pivot, the head's point under it, and the way in which the drive moves that point."""
        under = plan.anchors[self.group.head] = plan.under(self.group.head, self.origin)
        way = self.group.outward * self.drive.sense * plan.slip.turn
        return plan.own(self.origin), under, plan.layout.guide(self.slide).direction * way

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """v_C2 = v_C + v_C2C: the head's point under the fixed pivot only slides, at the given speed."""
        board, (pivot, under, way) = plan.board, self._under_pivot(plan)
        sliding = board.compute(*plan.quantity(under.label + pivot.label), Term(self.drive.speed), board.unit)
        whole = board.compute(*plan.quantity(under.label), sliding, board.unit)
        mm = board.compute("", plan.segment_term(POLE, under.image, 0).symbol, whole / board.mu, "mm").value
        laid = board.lay_off(POLE, under.image, way, mm, whole.symbol, tag=str(self.group.head))
        known = (Addend(vector(name), 2) for name in (plan.quantity(pivot.label)[1], sliding.symbol))
        board.state([Addend(vector(whole.symbol)), *known])
        names = {"under": indexed(under.label), "pivot": indexed(self.origin), "link": self.group.head}
        board.tell("travel.step_sliding", segment=laid.symbol, mm=laid.value, **names)

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """a_C2 = a_C + a^k + a^r: the Coriolis term, and the given acceleration along the cylinder."""
        board, head, (pivot, under, way) = plan.board, self.group.head, self._under_pivot(plan)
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
        lengthens = sign(self.group.closed.real + self.span.start) * self.drive.sense
        return pivot + (pin - pivot) * 0.5, unit(pin - pivot) * lengthens


def _moved(
    task: LinkageTask, head: Link, held: Mapping[int, list[Pair]], foot: int
) -> tuple[Hinge, Pair] | None:
    """The head's hinge with a link that the frame holds, and the pair that holds that link."""
    for link, pairs in held.items():
        shared = [name for name in head.points if name in task.links[link].points]
        if link not in (foot, head.number) and len(pairs) == len(shared) == 1:
            own, outer = task.links[link].points, pairs[0]
            if isinstance(outer, Hinge) and abs(own[outer.point] - own[shared[0]]) < 1e-9:
                raise no_length(link, outer.point, shared[0])
            return Hinge(shared[0], (head.number, link)), outer
    return None


def find_cylinder(task: LinkageTask) -> tuple[Cylinder, Link] | None:
    """The task's input link if it is driven along the guide of a moving link, and that link."""
    rod = task.links[task.drive.link]
    if task.span.gauge.kind != "length" or not rod.slides or task.guides[rod.slides].link == FRAME:
        return None
    slide, held = Slide(task.guides[rod.slides], rod.number), outer_pairs(task, [FRAME])
    for foot, head in (slide.links, slide.links[::-1]):
        match held[foot], held[head]:
            case [Hinge() as pivot], [] if moved := _moved(task, task.links[head], held, foot):
                inner, outer = moved
                kind = CylinderAndRocker if isinstance(outer, Hinge) else CylinderAndSlider
                group, span = kind(task, slide, pivot, inner, outer), task.span
                # Travels that put the rod's hinge behind the barrel's belong to another machine.
                together = -group.closed.real
                bounds = sorted((together, together + sign(span.start - together) * (size_of(task) + 1)))
                named = rod.number, pivot.point, inner.point, span.period, task.drive, span
                return Cylinder(*named, slide, (bounds[0], bounds[1]), group), rod
    raise refuse("travel.no_cylinder", "drive.link", rod=rod.number, barrel=slide.guide.link)
