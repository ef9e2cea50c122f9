"""What a piston on the frame and the rod of a swinging cylinder share: they are driven along a guide."""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from graphic.board.formula import Term
from graphic.board.geometry import Flags, Real, Reals, dot, rightward, sign
from graphic.board.record import Addend, Segment
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure
from plans.linkage.forces.actions import Force, is_nil
from plans.linkage.forces.free_body import Balancing, InputBody, reaction_names
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.kinematics.pairs import Pair, Slide
from plans.linkage.kinematics.parts import InputLink
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.task.model import LinkageTask
from scales.notation import BALANCING, number, symbol, vector
from scales.wording import Message, message

_SAMPLES = 4000  # along the guide, to find where the links assemble
_ASIDE = 6.0  # mm from the guide to the arrow of the motion
_KNOWN = (
    "travel.step_acceleration",
    "travel.step_steady",
    "travel.step_relative",
    "step.normal",
    "step.coriolis",
)


def size_of(task: LinkageTask) -> float:
    """A distance that no chain of a task's links can outreach."""
    return sum(
        2 * max(map(abs, [*link.points.values(), *(g.through for g in link.guides.values())]), default=0)
        for link in task.links.values()
    )


def _inward(value: float, way: int) -> float:
    """An end of a range to four digits, rounded so that it stays inside."""
    step = 10.0 ** (math.floor(math.log10(max(abs(value), 1e-3))) - 3)
    return way * math.ceil(way * value / step) * step


@dataclass(frozen=True)
class SlidingInput(InputLink[InputBody]):
    """A link that is driven along a guide. Its coordinate q is its origin's distance from `through`.

    Its `length` is that of its whole travel. The links cannot assemble outside the coordinates `bounds`.
    """

    slide: Slide
    bounds: tuple[float, float]

    effort: ClassVar[str] = "force"

    @property
    def pair(self) -> Pair:
        return self.slide

    @property
    def rate(self) -> float:
        return self.drive.speed / self.length

    @property
    def base_length(self) -> tuple[Term, str]:
        return Term(self.length, "Δq"), "[Δq]"

    @property
    def speed(self) -> Term:
        return Term(self.drive.speed, symbol("v", self.link))

    @property
    def gain(self) -> Term:
        return Term(self.drive.epsilon * self.drive.sense, symbol("a", self.link))

    def in_si(self, travel: float) -> Term:
        return Term(travel, "Δq")

    def coordinate(self, zero: float, phi: Real) -> Real:
        return zero + self.span.sense * phi

    def phi_at(self, zero: float, coordinate: float) -> float:
        return self.span.sense * (coordinate - zero)

    def readout(self, coordinate: float, phi: float) -> dict[str, float]:
        return {"travel": coordinate}

    def lap(self, moves: Reals) -> float:
        return 2.2 * max(self.length, float(np.max(abs(moves))))

    def scope(self) -> Reals:
        return np.linspace(*self.bounds, _SAMPLES)

    def working_ranges(self, works: Callable[[Reals], Flags]) -> Message:
        coordinates = self.scope()
        found = works(coordinates)
        if found.all() or not found.any():
            return message("assembly.elsewhere" if found.any() else "assembly.never")

        def edge(k: int, way: int) -> str:
            """Where the run that holds the sample `k` ends, against the direction `way`."""
            inside, outside = coordinates[k], coordinates[k] - way * (coordinates[1] - coordinates[0])
            for _ in range(3):
                around = np.linspace(inside, outside, 65)
                if (flags := works(around)).all():
                    return "−∞" if way > 0 else "∞"
                inside, outside = around[np.argmin(flags) - 1], around[np.argmin(flags)]
            return number(_inward(float(outside) + way * 1e-7 * self.length, way))

        changes = np.diff(found.astype(int), prepend=0, append=0)
        runs = list(zip(np.flatnonzero(changes > 0), np.flatnonzero(changes < 0) - 1))[:8]
        spans = [
            message("travel.span", start=edge(int(first), 1), end=edge(int(last), -1)) for first, last in runs
        ]
        return message("travel.works", spans=spans)

    def base_segment(self, plan: ImagePlan) -> Segment:
        """On an acceleration plan the given vector may be nil, so the longest known one is taken."""
        given = plan.board.segments[POLE + self.driven(plan)]
        if plan.kind == "velocity":
            return given
        steps = (step for step in plan.board.steps if step.why.key in _KNOWN)
        known = (mark for step in steps for mark in step.marks if isinstance(mark, Segment))
        return max((mark for mark in known if mark.look != "listed"), key=lambda mark: mark.mm)

    def balance(self, body: InputBody, velocities: VelocityPlan) -> None:
        """The polygon closes with the drive's force along the guide, and the guide's reaction across it."""
        link, pin, polygon, board = self.link, self.held_at, body.polygon, body.polygon.board
        line, name = body.layout.guide(self.slide), symbol("F", BALANCING)
        polygon.add(body.forces_on(link))
        reaction = reaction_names(self.slide.guide.link, link)[1]
        polygon.tell_known([Addend(vector(reaction), 1)], [Addend(vector(name), 1)])
        along = line.direction, "∥" + body.layout.mechanism.guide_name(self.slide)
        corner = polygon.close((polygon.start, *body.across(self.slide)), (polygon.end, *along))
        found = polygon.read(polygon.end, corner, "F", name, link, pin)
        body.read_reaction(self.slide, link, pin, corner, polygon.start)
        body.tell_readings()
        way = sign(dot(found.direction, line.direction))
        force = Term(found.size.value * way, name)
        speed = Term(self.drive.speed * self.drive.sense * body.kit.slip.turn, self.speed.symbol)
        power = board.compute("N", "N", force * speed, "power")
        board.tell("travel.step_power")
        at = body.layout.points[pin]
        shift = (line.foot(at) - at) * body.layout.mu if self.is_offset(body.layout) else None
        action = Force(link, pin, found.size, line.direction * way, shift)
        body.balancing = Balancing(force, found.size, power, action)
        held = body.reactions[0]
        held.couple = body.couple(held.source, link, pin, [] if is_nil(found.size.value) else [action])
        body.locate(held, self.slide)
        self.reword(body.board, board)

    @property
    def held_at(self) -> str:
        """Its own point that its moments are taken about."""
        return self.pin

    def is_offset(self, layout: Layout) -> bool:
        """Whether that point lies off the guide, so that the drive's force has a moment about it."""
        return abs(layout.mechanism.links[self.link].points[self.held_at].imag) > 1e-12

    def lever_sense(self, velocities: VelocityPlan) -> float:
        return self.drive.sense * velocities.slip.turn

    def lever_moment(self, velocities: VelocityPlan, force: Term) -> Term | None:
        return None

    @abstractmethod
    def _arrow(self, point: Callable[[str], complex]) -> tuple[complex, complex]:
        """Beside which point of a figure the arrow of its motion stands, and which way it points."""

    def mark_motion(
        self, figure: Figure, point: Callable[[str], complex], size: Callable[[float], float], pen: str
    ) -> None:
        at, way = self._arrow(point)
        side = 1j * rightward(way)
        start, end = (at + side * _ASIDE + way * half for half in (-5.5, 5.5))
        symbols.arrow(figure, start, end, pen)
        figure.label(self.speed.symbol, start, end, towards=side)
