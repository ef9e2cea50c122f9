"""The leashes of a class III group. Each joins the base link to a solved link, by hinges or sliding pairs.

Every leash but one with two sliding pairs has an axis: the line along which it holds the base link. The
base link's points on that line move along it as the leash lets them, and the unknown force lies on it too.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from graphic.board.geometry import Point, Real, cross, unit
from graphic.board.template import Aligned, OnArc, OnLine, OverPoint, Tie
from plans.linkage.kinematics.images import ImagePlan, LinkPoint, RelativeMotion, RelativeSliding
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout, Pose
from scales.notation import indexed
from scales.wording import Message, message

Template = Callable[[complex], Point]  # a point of the base link in metres → on its drawn outline, in mm


@dataclass(frozen=True, eq=False)
class Leash(ABC):
    """A link with an `outer` pair to a solved link, and an `inner` pair to the base link."""

    link: int
    outer: Pair
    inner: Pair
    kind: ClassVar[str]  # the outer pair and the inner one: R for a hinge, P for a sliding pair

    @property
    def holder(self) -> int:
        """The link that has the inner pair: itself, unless it is a cylinder, which has two links."""
        return self.link

    @property
    def base(self) -> int:
        """The base link."""
        return partner(self.inner, self.holder)

    @property
    def host(self) -> int:
        """The solved link that it hangs on."""
        return partner(self.outer, self.link)

    @abstractmethod
    def tie(self, layout: Layout, template: Template, size: Real) -> tuple[Tie, Message]:
        """What it asks of the base link on the position plan, and the same in words."""

    @abstractmethod
    def settle(self, layout: Layout) -> None:
        """Draw it, once the base link has its place."""


class AxialLeash(Leash):
    """A leash that has an axis."""

    @property
    def joint(self) -> str:
        """The named point on its axis at which it holds the base link: its inner hinge, if it has one."""
        return next(pair.point for pair in (self.inner, self.outer) if isinstance(pair, Hinge))

    @abstractmethod
    def axis(self, layout: Layout) -> tuple[Point, str]:
        """The direction of its axis, and the note for a line drawn in that direction."""

    def motion(self, plan: ImagePlan) -> tuple[LinkPoint, RelativeMotion]:
        """The base link's point at the joint, and how the leash lets it move."""
        return plan.own(self.joint), plan.held_by(self.outer, self.link, self.joint)

    def _local(self, layout: Layout, link: int) -> complex:
        return layout.mechanism.links[link].points[self.joint]


def _square_to(layout: Layout, slide: Slide) -> tuple[Point, str]:
    return 1j * layout.guide(slide).direction, "⊥" + layout.mechanism.guide_name(slide)


def _sliding_axis(layout: Layout, slide: Slide, link: int) -> Point:
    """The direction of a link's own x axis, as a sliding pair with a drawn link gives it."""
    other = partner(slide, link)
    return layout.poses[other].axis * slide.line_in(other)[1] * slide.line_in(link)[1].conjugate()


class Bar(AxialLeash):
    """Hinged at both ends. Its axis runs through the two hinges."""

    kind = "RR"
    outer: Hinge

    def radius(self, layout: Layout) -> Real:
        """Its length on a position plan."""
        return layout.board.hand.graduation(layout.scaled(self.link, self.outer.point, self.joint))

    def tie(self, layout: Layout, template: Template, size: Real) -> tuple[Tie, Message]:
        centre, mm = self.outer.point, self.radius(layout)
        arc = layout.board.arc(layout.points[centre], mm)
        told = message("step.arc", centre=indexed(centre), segment=indexed(centre + self.joint), mm=mm)
        return OnArc(template(self._local(layout, self.base)), arc.centre, arc.radius), told

    def settle(self, layout: Layout) -> None:
        centre, local = self.outer.point, layout.mechanism.links[self.link].points
        mm = layout.board.hand.graduation(abs(local[self.joint] - local[centre]) / layout.mu)
        layout.board.keep(centre, self.joint, mm, look="bar", tag=str(self.link))
        axis = self.axis(layout)[0] * unit(local[self.joint] - local[centre]).conjugate()
        layout.settle(self.link, Pose(local[centre], layout.points[centre], axis))

    def axis(self, layout: Layout) -> tuple[Point, str]:
        ends = self.outer.point, self.joint
        return unit(layout.board.vector(*ends)), "∥" + indexed("".join(ends))


class Slider(AxialLeash):
    """Slides on a solved link, and is hinged to the base. Its axis is square to the guide, at the hinge."""

    kind = "PR"
    outer: Slide

    def tie(self, layout: Layout, template: Template, size: Real) -> tuple[Tie, Message]:
        track, _ = layout.track(self.link, self.outer, self._local(layout, self.link))
        tie = OnLine(template(self._local(layout, self.base)), track.through, track.direction)
        return tie, message("step.track", link=self.link)

    def settle(self, layout: Layout) -> None:
        axis = _sliding_axis(layout, self.outer, self.link)
        layout.settle(self.link, Pose(self._local(layout, self.link), layout.points[self.joint], axis))

    def axis(self, layout: Layout) -> tuple[Point, str]:
        return _square_to(layout, self.outer)


class Block(AxialLeash):
    """Hinged to a solved link, and slides on the base. Its axis is square to the slot, at the hinge."""

    kind = "RP"
    inner: Slide

    def tie(self, layout: Layout, template: Template, size: Real) -> tuple[Tie, Message]:
        (through, direction), (own, along) = self.inner.line_in(self.base), self.inner.line_in(self.link)
        offset = layout.board.hand.lay(cross(along, self._local(layout, self.link) - own) / layout.mu)
        tie = OverPoint(template(through) + 1j * direction * offset, direction, layout.points[self.joint])
        return tie, message("triad.slot", link=self.link, base=self.base)

    def settle(self, layout: Layout) -> None:
        axis = _sliding_axis(layout, self.inner, self.link)
        layout.settle(self.link, Pose(self._local(layout, self.link), layout.points[self.joint], axis))

    def axis(self, layout: Layout) -> tuple[Point, str]:
        return _square_to(layout, self.inner)

    def motion(self, plan: ImagePlan) -> tuple[LinkPoint, RelativeMotion]:
        plan.anchors[self.link] = plan.own(self.joint)
        return plan.under(self.base, self.joint), RelativeSliding(plan.own(self.joint), self.inner, self.base)


class Yoke(Leash):
    """Slides at both ends, so that the base link turns only with the solved link."""

    kind = "PP"
    outer: Slide
    inner: Slide

    def tie(self, layout: Layout, template: Template, size: Real) -> tuple[Tie, Message]:
        slot = _sliding_axis(layout, self.outer, self.link) * self.inner.line_in(self.link)[1]
        tie = Aligned(slot * self.inner.line_in(self.base)[1].conjugate(), size)
        return tie, message("triad.keeps_direction", link=self.link, base=self.base)

    def settle(self, layout: Layout) -> None:
        through, slot = self.inner.line_in(self.link)[0], layout.guide(self.inner, self.base)
        track, axis = layout.track(self.link, self.outer, through)
        at = layout.cross([layout.board.line(slot.through, slot.direction), track])
        layout.settle(self.link, Pose(through, at, axis))


def leash_of(link: int, outer: Pair, inner: Pair) -> Leash:
    """The kind of leash that these two pairs make."""
    if isinstance(outer, Hinge):
        return (Bar if isinstance(inner, Hinge) else Block)(link, outer, inner)
    return (Slider if isinstance(inner, Hinge) else Yoke)(link, outer, inner)
