"""A swinging cylinder's barrel and rod, taken together as one bar whose length the travel gives.

One of the two, the *foot*, is hinged to the frame, and the other, the *head*, to the link that it moves.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Real, sign, unit, where
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.kinematics.images import ImagePlan, RelativeRotation
from plans.linkage.kinematics.pairs import Hinge, Slide
from plans.linkage.kinematics.positions import Layout, Pose
from plans.linkage.task.model import Link, LinkageTask


def along_guide(slide: Slide, link: Link, point: str) -> complex:
    """A point of the barrel or of the rod in the guide's axes, with the rod at the travel 0."""
    through, direction = slide.line_in(link.number)
    return (link.points[point] - through) * direction.conjugate()


class Ram:
    """The bar between the frame's hinge `pivot` and the head's hinge `inner`, in a group of any class."""

    def __init__(self, task: LinkageTask, slide: Slide, pivot: Hinge, inner: Hinge) -> None:
        self.slide, self.pivot, self.inner, self.pin = slide, pivot, inner, inner.point
        self.foot, (self.head, self.moved) = pivot.links[1], inner.links
        # As the travel grows, the head moves this way along the guide, against the foot.
        self.outward = 1 if self.head == slide.slider else -1
        pin = along_guide(slide, task.links[self.head], inner.point)
        fixed = along_guide(slide, task.links[self.foot], pivot.point)
        self.closed = self.outward * (pin - fixed)  # from the barrel's hinge to the rod's, at the travel 0

    @property
    def members(self) -> str:
        """Its two links as the structural formula lists them: "1+2"."""
        return "{}+{}".format(*sorted((self.foot, self.head)))

    def length(self, travel: Real) -> Term:
        """Between its two hinges: l = q + c, and with them off one line, l = √((q + c)² + e²)."""
        run, (ahead, aside) = Term(travel, "q"), (self.closed.real, self.closed.imag)
        if abs(ahead) > 1e-12:
            run = signed_sum([(1, run), (sign(ahead), Term(abs(ahead)))])
        if abs(aside) > 1e-12:
            return signed_sum([(1, run.squared()), (1, Term(abs(aside)).squared())]).root()
        return run.size() if np.any(run.value < 0) else run

    def reach(self, layout: Layout) -> Real:
        """That length on a position plan, as the compass is set to it."""
        length = layout.board.quantities[f"l_{self.pivot.point}{self.pin}"]
        return layout.board.hand.graduation(length.term.value / layout.mu)

    def settle(self, layout: Layout) -> None:
        """Draw barrel and rod, once the pin has its place."""
        board, links, pivot = layout.board, layout.mechanism.links, self.pivot.point
        board.keep(pivot, self.pin, self.reach(layout), look="bar", tag=str(self.head))
        between = self.outward * (self.closed + layout.coordinate)
        guide = unit(board.vector(pivot, self.pin)) * unit(between).conjugate()
        for link, name in ((self.foot, pivot), (self.head, self.pin)):
            axis = guide * self.slide.line_in(link)[1].conjugate()
            layout.settle(link, Pose(links[link].points[name], layout.points[name], axis))

    def margin(self, layout: Layout) -> Real:
        """It falls to 0 as the two hinges come together."""
        apart = abs(self.closed + layout.coordinate) / layout.mechanism.input.length
        return where(apart < 1, apart, 1.0)

    def turning(self, plan: ImagePlan) -> RelativeRotation:
        """The pin turns about the head's point under the pivot, whose image the input has laid off."""
        return RelativeRotation(plan.anchors[self.head], self.head)

    def turn_foot(self, plan: ImagePlan) -> None:
        """The foot turns as the head was found to."""
        plan.known_sides[self.foot] = plan.known_sides[self.head]
        plan.rates[self.foot] = plan.rates[self.head]
        plan.anchors[self.foot] = plan.own(self.pivot.point)

    @contextmanager
    def as_one_link(self, body: FreeBody) -> Iterator[None]:
        """Meanwhile the foot bears the head's loads too, and the drive's force cancels between them."""
        body.board.tell("travel.step_one_link", foot=self.foot, head=self.head)
        apart = body.known
        body.known = [replace(own, link=self.foot) if own.link == self.head else own for own in apart]
        yield
        body.known = apart
