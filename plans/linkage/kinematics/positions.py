"""The position plan, by compass arcs and lines: the mechanism at one crank angle, or at an array of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from graphic.board.board import NoCrossingError, existing
from graphic.board.formula import Term
from graphic.board.geometry import Circle, Line, Locus, Point, Real, cross, heading, leg, unit, where
from graphic.board.record import Segment, Trace
from plans.base.kit import UndrawableError
from plans.linkage.kinematics.structure import Dyad, Hinge, Mechanism, Pair, Slide, partner
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol
from scales.wording import message


class UnassembledError(UndrawableError):
    """A dyad's loci do not cross."""

    def __init__(self, dyad: Dyad) -> None:
        self.dyad = dyad


@dataclass(frozen=True, slots=True)
class Pose:
    """A link on paper: its point `local` (in metres) is drawn `at`, and its axis points along `axis`."""

    local: complex
    at: Point
    axis: Point


class Layout:
    """The mechanism on the board. Dyads are added one by one, each with the branch that it keeps."""

    def __init__(self, mechanism: Mechanism, kit: LinkageKit, mu: float, crank_angle: Real) -> None:
        self.mechanism, self.mu, self.crank_angle = mechanism, mu, crank_angle
        self.board = kit.board("positions", "length", mu)
        self.points = self.board.points
        self.poses: dict[int, Pose] = {}
        self.step_of: dict[int, int] = {}  # the step that draws each link
        self.openings: list[Real] = []  # for each dyad of two lines, the sine between them
        self._lines: dict[tuple[int, complex, complex], Line] = {}
        self._settle(FRAME, Pose(0j, 0j, 1 + 0j))
        self.step_of[FRAME] = self.board.tell("step.frame", points=list(map(indexed, self.points)))
        self._crank()

    def place(self, link: int, local: complex) -> Point:
        """Where a point of a link is drawn: laid off along the link's axis, and across it."""
        pose, lay = self.poses[link], self.board.hand.lay
        offset = (local - pose.local) / self.mu
        return pose.at + pose.axis * (lay(offset.real) + 1j * lay(offset.imag))

    def line(self, link: int, through: complex, direction: complex) -> Line:
        """A line that is fixed in a link."""
        key = link, through, direction
        if key not in self._lines:
            self._lines[key] = Line(self.place(link, through), self.poses[link].axis * direction)
        return self._lines[key]

    def guide(self, slide: Slide, link: int | None = None) -> Line:
        """The line of a sliding pair, as its guide (or the given one of its links) carries it."""
        link = slide.guide.link if link is None else link
        return self.line(link, *slide.line_in(link))

    def length(self, link: int, first: str, second: str) -> Term:
        """A true distance on a link: given, or else measured where a block stands on it."""
        name, points = symbol("l", first + second), self.mechanism.links[link].points
        if first in points and second in points:
            return Term(abs(points[second] - points[first]), name)
        return Term(self.drawn(first, second).value * self.mu, name)

    def drawn(self, first: str, second: str) -> Term:
        return self.board.measure(first, second, look="listed")

    def _scaled(self, link: int, first: str, second: str) -> Real:
        return self.board.length_for(first + second, self.length(link, first, second))

    def _settle(self, link: int, pose: Pose) -> None:
        self.poses[link] = pose
        points = self.mechanism.links[link].points
        anchor = next((name for name in points if points[name] == pose.local and name in self.points), None)
        for name, local in points.items():
            if name not in self.points:
                self.board.put(name, self.place(link, local))
                if anchor and local != pose.local:  # the table lists it, and the step works it out
                    self._scaled(link, anchor, name)
                    mm = self.board.hand.graduation(abs(self.board.vector(anchor, name)))
                    self.board.keep(anchor, name, mm, look="listed", tag=str(link))

    def _crank(self) -> None:
        crank, pivot, pin = self.mechanism.crank, self.mechanism.pivot, self.mechanism.pin
        local = self.mechanism.links[crank].points
        arm = unit(local[pin] - local[pivot])
        mm = self.board.lay_off(
            pivot,
            pin,
            heading(self.crank_angle) * arm,
            self._scaled(crank, pivot, pin),
            look="bar",
            tag=str(crank),
        )
        self._settle(
            crank,
            Pose(local[pivot], self.points[pivot], unit(self.board.vector(pivot, pin)) * arm.conjugate()),
        )
        self.step_of[crank] = self.board.tell(
            "step.crank", pivot=indexed(pivot), segment=mm.symbol, mm=mm.value, angle=self.crank_angle % 360
        )

    def add(self, dyad: Dyad, branch: int) -> None:
        try:
            if isinstance(dyad.inner, Hinge):
                self._hinged(dyad, branch)
            elif isinstance(dyad.outer[1], Hinge):
                self._slotted(dyad, dyad.inner, dyad.outer[1], branch)
            else:
                self._yoke(dyad, dyad.inner, dyad.outer[1])
        except NoCrossingError:
            raise UnassembledError(dyad) from None
        self.step_of |= dict.fromkeys(dyad.links, len(self.board.steps))

    def _track(self, link: int, slide: Slide, local: complex) -> tuple[Line, Point]:
        """The line along which a sliding link's point travels, and the link's axis."""
        guide = self.guide(slide, partner(slide, link))
        through, direction = slide.line_in(link)
        offset = self.board.hand.lay(cross(direction, local - through) / self.mu)
        track = self.board.line(guide.through + 1j * guide.direction * offset, guide.direction)
        return track, guide.direction * direction.conjugate()

    def _cross(self, loci: Sequence[Locus], branch: int = 1) -> Point:
        first, second = loci
        if isinstance(first, Line) and isinstance(second, Line):
            self.openings.append(cross(first.direction, second.direction))
        return self.board.cross(first, second, branch)

    def _hinged(self, dyad: Dyad, branch: int) -> None:
        """RRR, RRP, PRP: the inner hinge is on an arc about each outer hinge, and a line along each guide."""
        pin, loci, axes, told = dyad.pin, list[Locus](), {}, []
        sides: list[tuple[int, Pair]] = list(zip(dyad.links, dyad.outer))
        radii = {}
        for link, pair in sides:
            if isinstance(pair, Hinge):
                radii[link] = self.board.hand.graduation(self._scaled(link, pair.point, pin))
                loci.append(self.board.arc(self.points[pair.point], radii[link]))
                told.append(
                    message(
                        "step.arc",
                        centre=indexed(pair.point),
                        segment=indexed(pair.point + pin),
                        mm=radii[link],
                    )
                )
            else:
                track, axes[link] = self._track(link, pair, self.mechanism.links[link].points[pin])
                loci.append(track)
                told.append(message("step.track", link=link))
        at = self.board.put(pin, self._cross(loci, branch))
        for link, pair in sides:
            local = self.mechanism.links[link].points
            if isinstance(pair, Hinge):
                start = self.points[pair.point]
                self.board.keep(pair.point, pin, radii[link], look="bar", tag=str(link))
                self._settle(
                    link,
                    Pose(
                        local[pair.point],
                        start,
                        unit(at - start) * unit(local[pin] - local[pair.point]).conjugate(),
                    ),
                )
            else:
                self._settle(link, Pose(local[pin], at, axes[link]))
        self.board.tell("step.hinge", point=indexed(pin), first=told[0], second=told[1])

    def _slotted(self, dyad: Dyad, slot: Slide, pivot: Hinge, branch: int) -> None:
        """RPR: the slot runs along the tangent from the block's hinge to the circle of the offset.

        On branch +1 the block lies on the slot's positive side of the slotted link's hinge.
        """
        hinges = dict(zip(dyad.links, (dyad.pin, pivot.point)))
        local = {link: self.mechanism.links[link].points[name] for link, name in hinges.items()}
        across = [cross(slot.line_in(link)[1], local[link] - slot.line_in(link)[0]) for link in dyad.links]
        offset = self.board.hand.lay((across[0] - across[1]) / self.mu)
        centre, between = self.points[pivot.point], self.board.vector(pivot.point, dyad.pin)
        run = branch * leg(abs(between), offset)
        # The block passing through the hinge leaves the slot without a direction.
        direction = existing(
            unit(between) * unit(run - 1j * offset) * where(abs(between) * self.mu > 1e-9, 1, math.nan)
        )
        if across[0] != across[1]:
            foot = centre + 1j * direction * offset
            self.board.draw(Trace(Circle(centre, abs(offset)), foot))
            self.board.draw(Trace(Line(self.points[dyad.pin], direction), foot))
        for link, name in hinges.items():
            self._settle(
                link, Pose(local[link], self.points[name], direction * slot.line_in(link)[1].conjugate())
            )
        reach = self.drawn(pivot.point, dyad.pin)
        self.board.value_of(f"l_{pivot.point}{dyad.pin}", symbol("l", pivot.point + dyad.pin), reach)
        self.board.tell(
            "step.slot" if across[0] == across[1] else "step.offset_slot",
            link=dyad.links[1],
            pivot=indexed(pivot.point),
            pin=indexed(dyad.pin),
            offset=abs(offset),
            segment=reach.symbol,
            mm=reach.value,
        )

    def _yoke(self, dyad: Dyad, inner: Slide, outer: Slide) -> None:
        """RPP: the yoke keeps its direction; its slot passes through the block and crosses its track."""
        block, yoke = dyad.links
        through, direction = inner.line_in(yoke)
        track, axis = self._track(yoke, outer, through)
        block_axis = axis * direction * inner.line_in(block)[1].conjugate()
        self._settle(
            block, Pose(self.mechanism.links[block].points[dyad.pin], self.points[dyad.pin], block_axis)
        )
        slot = self.guide(inner, block)
        self._settle(
            yoke, Pose(through, self._cross([self.board.line(slot.through, slot.direction), track]), axis)
        )
        self.board.tell("step.yoke", link=yoke, pin=indexed(dyad.pin))

    def bars(self) -> list[Segment]:
        return [segment for segment in self.board.segments.values() if segment.look == "bar"]


def lay_out(
    mechanism: Mechanism, branches: Sequence[int], kit: LinkageKit, mu: float, crank_angle: Real
) -> Layout:
    layout = Layout(mechanism, kit, mu, crank_angle)
    for dyad, branch in zip(mechanism.dyads, branches):
        layout.add(dyad, branch)
    return layout
