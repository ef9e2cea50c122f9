"""What each link looks like in its own axes: bars, slots and blocks, and the frame's ways and bearings."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import cross, dot, many
from plans.linkage.figures.barrel import Barrel
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME, Link

Bar = tuple[complex, complex]
_SAMPLES = 72  # over a period, to find how far each block runs


class Bearing(NamedTuple):
    """A support of the frame that a sliding rod passes through."""

    slider: int
    at: complex
    direction: complex
    name: str


class Way(NamedTuple):
    """The part of a guide that a block runs over."""

    slider: int
    start: complex
    end: complex
    direction: complex


@dataclass
class LinkShape:
    """How one link is drawn, in its own axes: its bars, its guides' ways, and where its block sits."""

    bars: list[Bar] = field(default_factory=list)
    ways: list[Way] = field(default_factory=list)
    block: complex | None = None


def _hull(points: Sequence[complex]) -> list[Bar]:
    ordered = sorted(set(points), key=lambda p: (p.real, p.imag))
    ring: list[complex] = []
    for half in (ordered, ordered[::-1]):
        side: list[complex] = []
        for point in half:
            while (
                len(side) > 1
                and cross(side[-1] - side[-2], point - side[-2]) <= 1e-9 * abs(point - side[-2]) ** 2
            ):
                side.pop()
            side.append(point)
        ring += side[:-1]
    return list(pairwise(ring if len(ring) < 3 else [*ring, ring[0]]))


def _bars(link: Link, axes: Sequence[Bar], reaches: Sequence[Sequence[float]]) -> list[Bar]:
    """A bar along each axis as far as it `reaches`, and a stub from the nearest one to each point."""
    spans, stubs = [list(reach) for reach in reaches], []

    def join(point: complex, k: int) -> None:
        through, direction = axes[k]
        spans[k].append(dot(point - through, direction))
        stubs.append((through + direction * spans[k][-1], point))

    for point in link.points.values():
        join(point, min(range(len(axes)), key=lambda k: abs(cross(axes[k][1], point - axes[k][0]))))
    for k, (through, _) in enumerate(axes[1:], 1):
        join(through, 0)
        spans[k].append(0)
    along = [(t + d * min(span), t + d * max(span)) for (t, d), span in zip(axes, spans) if span]
    return [bar for bar in (*along, *stubs) if abs(bar[1] - bar[0]) > 1e-9]


class Outline:
    """The shape of every link, with guides long enough for all the positions that are drawn.

    `asked` are the travels of the positions that get plans.
    """

    shows_special = False

    def __init__(self, cycle: Cycle, asked: Sequence[float]) -> None:
        self.mechanism = mechanism = cycle.mechanism
        self.shapes = {number: LinkShape() for number in mechanism.links}
        self.bearings: list[Bearing] = []
        self.left_out: set[str] = set()  # points that are not drawn
        self._rods: dict[int, list[float]] = {}
        phis = cycle.span.divided(_SAMPLES if cycle.covers_span else cycle.span.positions)
        phis = phis[np.broadcast_to(cycle.in_sight(cycle.layout(LinkageKit(), 1.0, many(phis))), len(phis))]
        self.turn = cycle.layout(
            LinkageKit(), 1.0, many(np.append(phis, asked))
        )  # every position that is drawn
        self.barrel = Barrel.of(mechanism)
        for pair in mechanism.pairs:
            if isinstance(pair, Slide) and not (self.barrel and pair == self.barrel.slide):
                self._sliding_pair(pair)
        for link in mechanism.links.values():
            if link.number != FRAME:
                self.shapes[link.number].bars = self._link_bars(link)

    def with_special_points(self) -> "Outline":
        """The outline for a figure that also shows the special points of class III groups."""
        other = copy(self)
        other.shows_special = True
        return other

    def in_cylinder(self, link: int) -> Barrel | None:
        """The driving cylinder, if this link is its barrel or its rod."""
        return self.barrel if self.barrel and link in self.barrel.slide.links else None

    def compact(self, layout: Layout) -> "Outline":
        """The outline for a small sketch of one position.

        A long ram with one hinge becomes a block there, and a fixed guide is only as long as its block needs.
        """
        brief, mechanism, ways = self.with_special_points(), self.mechanism, []
        brief.shapes, brief.left_out = dict(self.shapes), set()
        for link in mechanism.task.moving:
            guide = mechanism.fixed_guide(link.number)
            hinges = [name for name in link.points if len(mechanism.carriers(name)) > 1]
            if guide and len(hinges) == 1 and not link.guides:
                at = complex(layout.points[hinges[0]]) * layout.mu
                ways.append(Way(link.number, at, at, guide.direction))
                seat = link.points[hinges[0]]
                brief.shapes[link.number] = LinkShape(block=seat)
                brief.left_out |= {name for name, point in link.points.items() if point != seat}
        blocks = {way.slider for way in ways}
        ways += (way for way in self.shapes[FRAME].ways if way.slider not in blocks)
        brief.shapes[FRAME] = replace(self.shapes[FRAME], ways=ways)
        brief.bearings = [bearing for bearing in self.bearings if bearing.slider not in blocks]
        return brief

    def _sliding_pair(self, slide: Slide) -> None:
        guide, slider = slide.guide, self.mechanism.links[slide.slider]
        line = self.turn.guide(slide)
        origin = np.atleast_1d(dot(self.turn.place(slider.number, 0j) - line.through, line.direction))
        low, high = float(np.nanmin(origin)), float(np.nanmax(origin))
        if guide.link == FRAME and (guide.supports or slider.guides):
            side = sum(point.real for point in slider.points.values()) >= 0
            margin = 0.2 * (high - low)
            supports = guide.supports or {"": high + margin if side else low - margin}
            for name, at in supports.items():
                self.bearings.append(
                    Bearing(slider.number, guide.through + guide.direction * at, guide.direction, name)
                )
            self._rods[slider.number] = [min(supports.values()) - high, max(supports.values()) - low]
            return
        hinges = [at for name, at in slider.points.items() if len(self.mechanism.carriers(name)) > 1]
        seat = next(iter([*hinges, *slider.points.values()]), 0j).real
        self.shapes[slider.number].block = complex(seat)
        start, end = (guide.through + guide.direction * (seat + at) for at in (low, high))
        self.shapes[guide.link].ways.append(Way(slider.number, start, end, guide.direction))

    def _link_bars(self, link: Link) -> list[Bar]:
        shape = self.shapes[link.number]
        axes: list[Bar] = [(0j, 1 + 0j)] if link.slides else []
        reaches = [self._rods.get(link.number, [shape.block.real] if shape.block is not None else [])] * len(
            axes
        )
        if barrel := self.in_cylinder(link.number):
            axes, reaches = [barrel.slide.line_in(link.number)], [barrel.reach(link.number)]
        for way in shape.ways:
            through = self.mechanism.task.guides[self.mechanism.links[way.slider].slides or ""].through
            axes.append((through, way.direction))
            reaches.append([dot(end - through, way.direction) for end in (way.start, way.end)])
        return _bars(link, axes, reaches) if axes else _hull(list(link.points.values()))
