"""The piston: an input link that is driven along a guide of the frame."""

from collections.abc import Callable
from typing import ClassVar

from graphic.board.formula import Term
from graphic.board.geometry import sign
from plans.linkage.groups.sliding import SlidingInput, size_of
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kinematics.positions import Layout, Pose
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.task.model import FRAME, Link, LinkageTask
from scales.notation import indexed


class Piston(SlidingInput):
    """A link that slides on the frame. It does not turn, so all its points move as its pin does."""

    noun: ClassVar[str] = "piston"
    rewordings: ClassVar[tuple[str, ...]] = ("as_piston", "as_sliding", "as_range")

    def place(self, layout: Layout) -> None:
        board, line = layout.board, layout.guide(self.slide)
        mm = board.length_for("[q]", Term(layout.coordinate, "q"))
        origin = line.through + line.direction * board.hand.lay(mm)
        layout.settle(self.link, Pose(0j, origin, line.direction))
        first, last = (
            line.through + line.direction * q / layout.mu for q in (self.span.start, self.span.end)
        )
        board.gauge("Δq", first, last, "listed")  # a wedge has no other length to be drawn to scale
        board.tell(
            "travel.step_piston", link=self.link, mm=board.hand.graduation(mm), point=indexed(self.pin)
        )

    def _lay(self, plan: ImagePlan, given: float, step: str) -> None:
        """Lay off the pin's vector, which is `given` along the guide."""
        board, pin = plan.board, plan.own(self.pin)
        plan.known_sides[self.link], plan.anchors[self.link], plan.rates[self.link] = None, pin, 0.0
        size = board.compute(*plan.quantity(pin.label), Term(abs(given)), board.unit)
        mm = board.compute("", plan.segment_term(POLE, pin.image, 0).symbol, size / board.mu, "mm").value
        direction = self.slide.guide.direction * sign(given) * plan.slip.turn
        laid = board.lay_off(POLE, pin.image, direction, mm, size.symbol, tag=str(self.link))
        more = {"pole": plan.pole_shown, "point": plan.shown(pin.image), "link": self.link}
        board.tell(step, segment=laid.symbol, mm=laid.value, **more)

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """The given speed, along the guide."""
        self._lay(plan, self.drive.speed * self.drive.sense, "travel.step_velocity")

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """The given acceleration, along the guide; a steady piston's image lies in the pole."""
        given = self.drive.epsilon * self.drive.sense
        self._lay(plan, given, "travel.step_acceleration" if given else "travel.step_steady")

    def _arrow(self, point: Callable[[str], complex]) -> tuple[complex, complex]:
        return point(self.pin), self.slide.guide.direction * self.drive.sense


def find_piston(task: LinkageTask) -> tuple[Piston, Link] | None:
    """The task's input link if it slides on the frame, and that link."""
    link, frame = task.links[task.drive.link], task.links[FRAME]
    guide = frame.guides.get(link.slides or "")
    if not guide or link.points.keys() & frame.points.keys():
        return None
    hinges = (name for name in link.points if any(name in k.points for k in task.moving if k is not link))
    pin, reach = (
        next(hinges, next(iter(link.points))),
        size_of(task) + abs(task.span.start) + task.span.period,
    )
    origin, slide = next(iter(frame.points), pin), Slide(guide, link.number)
    return Piston(
        link.number, origin, pin, task.span.period, task.drive, task.span, slide, (-reach, reach)
    ), link
