"""The kinematic scheme: a layout inked with the standard symbols."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphic.board.geometry import Point, Stretch, rightward, unit
from graphic.drawing import symbols
from graphic.drawing.ink import clusters
from graphic.drawing.labels import place_labels
from graphic.drawing.placing.obstacles import distance
from graphic.drawing.shapes import Box, Figure, box_around
from plans.linkage.figures.outline import Outline
from plans.linkage.figures.senses import carry_vector
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME
from scales.notation import indexed
from scales.paper import Size

SKETCH: Size = (62, 60)
_MOST_LETTERED = 16  # links: on a sketch of more, no label could stand near its point
_FULL_SIZE = 26.0  # mm of crank from which symbols have their full size
_SHORTEST_TURNING = 23.0  # mm that a link needs on a sketch, for its arc and its vector
_TRIAD_GROWTH = 1.5  # times: a class III group's base link must hold its arc, its centre and two vectors
_MOST_GROWTH = 1.5, 1.9  # of a sketch with two such links at most, and of one with more
_TINY_LINK, _CLEAR_ARC = 7.0, 4.5  # mm: a link with no room for an arc, and the air that an arc likes
_LEAST_ARC = 5.0  # mm of radius: a smaller arc would lie on the hinge or its support
_PAST_BLOCK = 7.0  # mm by which a guide runs on past the middle of its block


@dataclass(frozen=True)
class Scheme:
    """A layout ready to be inked: `index` picks one of its positions, and `zoom` scales a sketch."""

    outline: Outline
    layout: Layout
    index: int = 0
    zoom: float = 1.0
    size: float = 1.0  # of the symbols

    def _one(self, value: Point) -> complex:
        return complex(value[self.index] if isinstance(value, np.ndarray) else value)

    def point(self, name: str) -> complex:
        """Where a named point is on the figure."""
        return self._one(self.layout.board.points[name]) * self.zoom

    def axis(self, link: int) -> complex:
        """The direction of a link's own x axis on the figure."""
        return self._one(self.layout.poses[link].axis)

    def place(self, link: int, local: complex) -> complex:
        """Where a point that is given in a link's own axes is on the figure."""
        for name, at in self.layout.mechanism.links[link].points.items():
            if abs(at - local) < 1e-9:
                return self.point(name)
        pose = self.layout.poses[link]
        return (self._one(pose.at) + self.axis(link) * (local - pose.local) / self.layout.mu) * self.zoom

    def bars(self, link: int) -> list[Stretch]:
        """The ends of the straight lines that a link is drawn with."""
        return [(self.place(link, a), self.place(link, b)) for a, b in self.outline.shapes[link].bars]

    def names(self, links: Iterable[int]) -> list[str]:
        """The points of these links that are drawn, each once."""
        every = (name for link in links for name in self.layout.mechanism.links[link].points)
        return [name for name in dict.fromkeys(every) if name not in self.outline.left_out]

    def special(self, links: Container[int]) -> list[str]:
        """The special points of these links, if the figure shows them."""
        found = self.layout.special if self.outline.shows_special else {}
        return [name for name, point in found.items() if point.link in links]

    def corners(self, links: Iterable[int], thin: bool = False) -> Iterator[complex]:
        """The points that bound these links, leaving out the symbols."""
        for link in links:
            shape, mechanism = self.outline.shapes[link], self.layout.mechanism
            if shape.block is not None:
                yield self.place(link, shape.block)
            if not (thin and mechanism.fixed_guide(link)):
                yield from (end for bar in self.bars(link) for end in bar)
                yield from map(self.point, [*self.names([link]), *self.special([link])])
                yield from (self.place(link, end) for way in shape.ways for end in (way.start, way.end))
            if link == FRAME:
                yield from (self.place(FRAME, bearing.at) for bearing in self.outline.bearings)

    def frame(self, figure: Figure) -> None:
        """Draw the frame: its guides, bearings and hinge supports."""
        mechanism, size = self.layout.mechanism, self.size
        for way in self.outline.shapes[FRAME].ways:
            along = rightward(way.direction)
            ends = [self.place(FRAME, end) for end in (way.start, way.end)]
            start, end = ends if along == way.direction else ends[::-1]
            start, end = start - along * _PAST_BLOCK * size, end + along * _PAST_BLOCK * size
            figure.line(start, end, pen="axis")
            symbols.hatching(figure, start - 3.3j * along * size, end - 3.3j * along * size, size)
        for bearing in self.outline.bearings:
            symbols.bearing(figure, self.place(FRAME, bearing.at), bearing.direction, size)
            if bearing.name:
                figure.label(indexed(bearing.name), self.place(FRAME, bearing.at), clearance=3 * size)
        for name in mechanism.links[FRAME].points:
            if len(mechanism.carriers(name)) > 1:
                symbols.support(figure, self.point(name), size=size)

    def links(self, figure: Figure, links: Iterable[int], pen: str = "main") -> None:
        """Draw links: blocks, then bars, then hinges, so that each covers what it should."""
        mechanism, numbers, firm = self.layout.mechanism, list(links), pen in ("main", "medium")
        for link in numbers:
            seat = self.outline.shapes[link].block
            if seat is not None and (firm or not mechanism.fixed_guide(link)):
                symbols.block(figure, self.place(link, seat), self.axis(link), self.size, pen)
        for link in numbers:
            figure.data = {"link": str(link)} if firm else None
            ways = self.outline.shapes[link].ways
            if firm or ways or not (mechanism.fixed_guide(link) or self.outline.in_cylinder(link)):
                for bar in self.bars(link):
                    figure.line(*bar, pen=pen)
            for way in ways if firm else ():
                past = self.axis(link) * way.direction * _PAST_BLOCK * self.size
                figure.line(self.place(link, way.start) - past, self.place(link, way.end) + past, pen=pen)
        if self.outline.barrel and firm:
            self.outline.barrel.draw(figure, self.place, numbers, self.size, pen)
        figure.data = None
        centres = {mechanism.links[link].centre for link in numbers}
        for name in sorted(self.names(numbers), key=lambda name: len(mechanism.carriers(name))):
            if not firm and FRAME in mechanism.carriers(name):
                continue
            if len(mechanism.carriers(name)) > 1:
                symbols.hinge(figure, self.point(name), self.size, "medium" if firm else "fine")
            elif firm or (name in centres and not mechanism.fixed_guide(mechanism.carriers(name)[0])):
                symbols.mass_centre(figure, self.point(name), self.size * (1 if name in centres else 0.6))

    def letter(
        self, figure: Figure, links: Sequence[int], height: float = 2.5, hinges_first: bool = False
    ) -> None:
        """Label the points of these links. With `hinges_first`, others are labelled only if there is room."""
        carriers = self.layout.mechanism.carriers
        for together, at, _ in clusters((name, self.point(name), 0) for name in self.names(links)):
            minor = hinges_first and all(len(carriers(name)) == 1 for name in together)
            text = ", ".join(map(indexed, together))
            figure.label(text, at, height=height, clearance=1.3 * self.size, optional=minor)
        for name in self.special(links):
            for joint in self.layout.special[name].joints:
                figure.line(self.point(joint), self.point(name), pen="axis")
            figure.ring(self.point(name), 0.45, "fine", "black")
            figure.label(indexed(name), self.point(name), height=height, clearance=0.8)
        self.clear_blocks(figure, links)

    def clear_blocks(self, figure: Figure, links: Iterable[int]) -> None:
        """Let the name of a point in one of these links' blocks stand outside the block."""
        blocks = ((link, self.outline.shapes[link].block) for link in links)
        seats = [self.place(link, seat) for link, seat in blocks if seat is not None]
        for k, label in enumerate(figure.pending_labels):
            if label.names_point and any(abs(label.at - seat) < 0.1 for seat in seats):
                figure.pending_labels[k] = label._replace(clearance=3.2 * self.size)

    def number(self, figure: Figure, links: Iterable[int]) -> None:
        """Label these links with their numbers."""
        for link in links:
            seat, bars = self.outline.shapes[link].block, self.bars(link)
            if barrel := self.outline.in_cylinder(link):
                at, side = barrel.number_place(self.place, link, self.size)
                figure.label(str(link), at, towards=side, clearance=0.6)
            elif seat is not None:
                corner = self.place(link, seat) + self.axis(link) * (4 + 3j) * self.size
                figure.label(str(link), corner, clearance=0.5)
            elif bars:
                start, end = max(bars, key=lambda bar: abs(bar[1] - bar[0]))
                figure.label(str(link), start + (end - start) * 0.45, end)

    def turning(self, figure: Figure, plan: ImagePlan, carried: bool = False) -> None:
        """An arc for the ω or ε of each link that has one of its own.

        With `carried`, the relative vector that gives that sense is drawn on each link but the input.
        """
        largest = max(map(abs, plan.rates.values()))
        bars = {link: self.bars(link) for link in plan.mechanism.order[1:]}
        pivots = map(self.point, plan.mechanism.links[FRAME].points)
        taken = [(at, at - 4j * self.size) for at in pivots]  # by the supports, and then by the arcs
        for link, known in plan.known_sides.items():
            side = plan.rate_side(link) if carried else known
            if side and side.link == link and abs(plan.rates[link]) > 1e-7 * largest:
                centre, to = self.point(side.first.point), self.point(side.second.point)
                length = abs(to - centre)
                others = [bar for other, own in bars.items() if other != link for bar in own]
                radius = _arc_radius(centre, to, [*others, *taken])
                middle, across = centre + unit(to - centre) * radius, 4j * unit(to - centre)
                taken.append((middle - across, middle + across))
                if carried and link not in self.layout.mechanism.input.own_links:
                    carry_vector(figure, plan, side, centre, to)
                symbols.turning_arrow(
                    figure,
                    centre,
                    radius,
                    unit(to - centre),
                    plan.rates[link],
                    plan.rate_symbol(link)[1],
                    length=min(9.0, max(6.0, 0.5 * length)),
                )


def _arc_radius(centre: complex, to: complex, lines: Sequence[Stretch]) -> float:
    """For the arc across a link: where it is clear of these lines, or past the pin of a very short link."""
    length = abs(to - centre)
    if length < _TINY_LINK or not lines:
        return length + 3 if length < _TINY_LINK else 0.62 * length
    radii = np.maximum(_LEAST_ARC, length * np.array([0.62, 0.5, 0.74, 0.38, 0.26]))
    starts, ends = np.array(lines).T
    arcs = centre + unit(to - centre) * (radii[:, None] + 1j * np.linspace(-4.5, 4.5, 10))
    gaps = distance(arcs[:, :, None], 0j, (starts + ends) / 2, (ends - starts) / 2).min(axis=(1, 2))
    return float(radii[np.minimum(gaps, _CLEAR_ARC).round(1).argmax()])


def input_length(layout: Layout) -> float:
    """The crank's length on a position plan, or a sliding input's travel, in mm."""
    return layout.board.hand.graduation(layout.mechanism.input.length / layout.mu)


def to_scale(outline: Outline, layout: Layout) -> Scheme:
    """The scheme at the layout's own scale. Its symbols shrink with a small crank, so as not to hide it."""
    return Scheme(outline, layout, size=min(1.0, max(0.5, input_length(layout) / _FULL_SIZE)))


def fitted(
    outline: Outline, layout: Layout, size: Size, links: Iterable[int], margin: float = 9
) -> tuple[Scheme, Box]:
    """The scheme shrunk or enlarged into a box of this size, and that box."""
    box = box_around(Scheme(outline, layout).corners(links))
    zoom = min((room - 2 * margin) / max(side, 1e-12) for room, side in zip(size, box.size))
    zoom = zoom if max(box.size) > 1e-9 else 1.0  # a lone block
    middle, half = box.centre * zoom, complex(*size) / 2
    return Scheme(outline, layout, zoom=zoom, size=0.55), box_around([middle - half, middle + half])


def _for_senses(outline: Outline, plan: ImagePlan, size: Size) -> tuple[Scheme, Box]:
    """The scheme and the box round it. It outgrows this size where a turning link is short."""
    order = plan.mechanism.order
    scheme, _ = fitted(outline.compact(plan.layout), plan.layout, size, order)
    sides = [
        side for link, side in plan.known_sides.items() if side and link not in plan.mechanism.input.own_links
    ]
    lengths = [abs(scheme.point(side.second.point) - scheme.point(side.first.point)) for side in sides]
    needed = _SHORTEST_TURNING / max(min(lengths, default=np.inf), 1e-9)
    growth = min(_MOST_GROWTH[len(sides) > 2], max(_TRIAD_GROWTH if plan.mechanism.rank > 2 else 1.0, needed))
    scheme = replace(scheme, zoom=scheme.zoom * growth)
    return scheme, box_around(scheme.corners(order)).grown(11)


def sketch(outline: Outline, layout: Layout, plan: ImagePlan | None = None, size: Size = SKETCH) -> Figure:
    """The mechanism, not to scale, with the senses of ω or ε that a plan found, and why."""
    order = layout.mechanism.order
    scheme, box = _for_senses(outline, plan, size) if plan else fitted(outline, layout, size, order)
    figure = Figure(reserved=None if plan else box)
    scheme.frame(figure)
    scheme.links(figure, order[1:], "medium")
    if len(order) > _MOST_LETTERED:
        return figure
    scheme.letter(figure, order, hinges_first=bool(plan))
    if plan:
        scheme.turning(figure, plan, carried=True)
    else:
        scheme.number(figure, order[1:])
    place_labels(figure, box.grown(3) if plan else box, details=False)
    figure.reserved = figure.reserved or figure.box().grown(1.5)
    return figure
