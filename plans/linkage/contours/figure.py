"""The contours drawn on the mechanism: their vectors, and the angles that are counted from +x."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from graphic.board.geometry import heading, unit
from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, arc_points, box_around, union
from plans.base.plain_data import tidy
from plans.linkage.contours.chains import Contour
from plans.linkage.contours.vectors import Variable, Vector
from plans.linkage.contours.working import ContourWorking
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.paper import Size
from scales.series import round_up
from scales.wording import words

_HINGE = 1.2  # mm, the radius of its circle
_ARC, _NEXT_ARC = 11.0, 4.5  # mm: the radius of an angle's arc, and how much larger another one about it is
_AXIS = 10.0  # mm
_MARGIN = 15.0  # mm round a view, for its symbols, arcs and labels
_SYMBOLS = 0.8  # of their full size
_MOST_VIEWS = 4


class _Arrow(NamedTuple):
    """A contour's vector on a position plan."""

    vector: Vector
    tail: complex
    head: complex

    def covers(self, other: "_Arrow") -> bool:
        """Whether another vector lies along it for a stretch."""
        if other.vector.name == self.vector.name or abs(self.head - self.tail) < 1e-9:
            return False
        ends = [(end - self.tail) / (self.head - self.tail) for end in other[1:]]
        low, high = sorted(end.real for end in ends)
        return all(abs(end.imag) < 0.02 for end in ends) and min(high, 1) - max(low, 0) > 0.02


def _arrows(working: ContourWorking, contour: Contour, layout: Layout) -> Iterator[_Arrow]:
    for side in (contour.left, contour.right):
        start = complex(layout.points[contour.start])
        for own in side:
            end = start + working.at.value(own) / layout.mu
            yield _Arrow(own, start, end) if own.sign > 0 else _Arrow(own, end, start)
            start = end


def _angle(figure: Figure, name: str, centre: complex, degrees: float, radius: float) -> None:
    """An arc from +x to a vector, the way that its value is counted."""
    figure.line(centre, centre + radius + 3, pen="fine")
    sweep = math.radians(degrees)
    if abs(sweep) * radius > 0.5:
        points = arc_points(centre, radius, 0, sweep)
        figure.line(*points, pen="thin")
        room = min(2.4, 0.8 * abs(sweep) * radius)
        before = centre + radius * heading(degrees - math.copysign(math.degrees(room / radius), degrees))
        symbols.arrowhead(figure, points[-1], unit(points[-1] - before), most=room)
    middle = heading(degrees / 2)
    figure.label(name, centre + radius * middle, height=3, towards=middle, clearance=0.5)


def _axes(figure: Figure, corner: complex) -> None:
    for letter, direction, beside in (("x", 1, 1 - 1j), ("y", 1j, -1 + 1.5j)):
        symbols.arrow(figure, corner, corner + _AXIS * direction, "thin")
        write(figure, letter, corner + _AXIS * direction + beside, 3)


class ContourViews:
    """The mechanism once with all its contours, or once for each if they would cover one another.

    It is at the largest scale, round or of one digit, that fits one of the `rooms`.
    """

    def __init__(
        self, study: LinkageStudy, position: Position, working: ContourWorking, rooms: Sequence[Size]
    ) -> None:
        self.working, exact, contours = working, study.exact(position).layout, working.contours
        arrows = [list(_arrows(working, contour, exact)) for contour in contours]
        is_covered = any(a.covers(b) for both in combinations(arrows, 2) for a, b in product(*both))
        self.views = (
            [[own] for own in contours] if is_covered and len(contours) <= _MOST_VIEWS else [contours]
        )
        outline, count = study.outline.compact(exact), len(self.views)
        outline.shows_special = False  # Assur's points belong to the plans
        ends = (end for own in arrows for arrow in own for end in arrow[1:])
        box = box_around([*Scheme(outline, exact).corners(study.mechanism.order), *ends])

        def scale(room: Size, columns: int) -> float:
            cells = (room[0] / columns, room[1] / math.ceil(count / columns))
            least = max(side / max(cell - 2 * _MARGIN, 1) for side, cell in zip(box.size, cells))
            digit = 10.0 ** math.floor(math.log10(least))
            return min(round_up(least), tidy(math.ceil(least / digit) * digit))

        # Of equally large ones, the first room and the most columns.
        room, self.columns = min(product(rooms, range(count, 0, -1)), key=lambda way: scale(*way))
        self.mu = scale(room, self.columns)
        self.scheme = Scheme(outline, study.cycle.layout(LinkageKit(), self.mu, position.phi), size=_SYMBOLS)
        self.box = Box(*(side / self.mu for side in box)).grown(_MARGIN)

    def figure(self) -> Figure:
        """The mechanism at step 1, and each contour at the step that writes its equation."""
        whole, (width, height) = Figure(step=1), self.box.size
        for number, contours in enumerate(self.views):
            row, column = divmod(number, self.columns)
            view, by = self._view(contours), complex(column * width, -row * height)
            whole.absorb(view, by)
            whole.pending_labels += (
                label._replace(at=label.at + by, to=None if label.to is None else label.to + by)
                for label in view.pending_labels
            )
            whole.reserved = union([whole.reserved or self.box, self.box.moved(by)])
        _axes(whole, complex(self.box.left + 1, self.box.bottom + 1))
        return whole

    def _view(self, contours: Sequence[Contour]) -> Figure:
        figure, scheme, order = Figure(step=1), self.scheme, self.working.mechanism.order
        scheme.frame(figure)
        scheme.links(figure, order[1:], "medium")
        scheme.letter(figure, order, height=3.5, hinges_first=True)
        drawn, marked, arcs = set[str](), set[Variable](), Counter[complex]()
        for contour in contours:
            figure.step = self.working.drawn_at[contour.numeral]
            arrows = list(_arrows(self.working, contour, scheme.layout))
            for own, tail, head in (arrow for arrow in arrows if arrow.vector.name not in drawn):
                symbols.arrow(figure, self._trimmed(tail, head), self._trimmed(head, tail))
                figure.label(own.name, tail, head if abs(head - tail) > 1 else None, height=3.5)
                if own.angle and not own.offset.value and own.angle not in marked:
                    place = complex(round(tail.real), round(tail.imag))
                    radius = min(_ARC, max(6, 0.55 * abs(head - tail))) + _NEXT_ARC * arcs[place]
                    _angle(figure, own.angle.symbol(), tail, self.working.at.term(own.angle).value, radius)
                    marked.add(own.angle)
                    arcs[place] += 1
            drawn |= {arrow.vector.name for arrow in arrows}
            if len(self.views) > 1:
                title = words("contours.numbered", numeral=contour.numeral)
                write(figure, title, complex(self.box.centre.real, self.box.top + 1), 3.5, "centre")
            elif len(contours) > 1 and arrows:
                middle = sum(arrow.tail + arrow.head for arrow in arrows) / (2 * len(arrows))
                figure.label(contour.numeral, middle, height=5, clearance=0, optional=True)
        return figure

    def _trimmed(self, end: complex, other: complex) -> complex:
        """A vector stops at the rim of a hinge's circle."""
        mechanism, scheme = self.working.mechanism, self.scheme
        hinges = (scheme.point(name) for name in scheme.layout.points if len(mechanism.carriers(name)) > 1)
        at_hinge = any(abs(end - hinge) < 0.1 for hinge in hinges) and abs(end - other) > 4 * _HINGE
        return end + unit(other - end) * _HINGE * scheme.size * at_hinge
