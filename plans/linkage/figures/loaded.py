"""Loads drawn on links: the arrows of forces and couples, and the whole mechanism under all of them."""

from collections import Counter
from collections.abc import Iterable

from graphic.board.geometry import Stretch, dot, unit
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.linkage.figures.mechanism import Scheme, to_scale
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.actions import Action, Couple, Force, is_nil
from plans.linkage.forces.loads import Loads
from plans.linkage.kinematics.positions import Layout

ARROW, _LONGER = 15.0, 7.0  # mm: a force's arrow, and how much each next one on the same line adds
_SHORT, _CLEAR = 9.0, 7.0  # mm: an arrow that would run into another, and the gap that it should leave
_BACK = 4.0  # mm by which a name steps back from the end of an arrow that another one outruns


def _lies_on(point: complex, lines: Iterable[Stretch]) -> bool:
    beside = (((point - start) * unit(end - start).conjugate(), abs(end - start)) for start, end in lines)
    return any(0 < off.real < length and abs(off.imag) < 1 for off, length in beside)


class Arrows:
    """Arrows that are not to scale. Those on one line from one point end at different distances."""

    def __init__(self, figure: Figure, bars: Iterable[Stretch] = ()) -> None:
        self.figure, self.bars = figure, list(bars)
        self.lines: list[Stretch] = []
        self._coming: list[Stretch] = []

    def expect(self, forces: Iterable[tuple[complex, complex]]) -> None:
        """Keep the lines of these forces, each a point and a direction, free for their own arrows."""
        self._coming += ((at, at + direction * ARROW) for at, direction in forces)

    def add(
        self, at: complex, direction: complex, name: str, pen: str = "main", pushing: bool = False
    ) -> None:
        """Draw a named arrow from a point, or toward it if it is `pushing`, unless that would hide it."""
        every, half = [*self.bars, *self.lines], direction * ARROW / 2
        behind, ahead = (
            _lies_on(at - half, every + self._coming),
            _lies_on(at + half, every if pushing else self.bars),
        )
        pushing = ahead if ahead != behind else pushing
        side = -direction if pushing else direction
        far = at + side * self._length(at, side)
        symbols.arrow(self.figure, *((far, at + side * 1.2) if pushing else (at, far)), pen)
        self._step_back(self._alongside(at, side))
        self.figure.label(name, far, height=3, towards=side, clearance=0.6, reach=ARROW / 2)
        self.lines.append((at, far))

    def _alongside(self, at: complex, side: complex) -> list[Stretch]:
        """The arrows that already run this way from this point."""
        return [
            (start, end)
            for start, end in self.lines
            if abs(start - at) < 4 and dot(unit(end - start), side) > 0.96
        ]

    def _step_back(self, outrun: Iterable[Stretch]) -> None:
        """Past its own head, an arrow's name would stand by the head of the longer one."""
        ends = {end: end - unit(end - start) * _BACK for start, end in outrun}
        self.figure.pending_labels = [
            label._replace(at=ends[label.at], reach=1.0) if label.reach and label.at in ends else label
            for label in self.figure.pending_labels
        ]

    def _length(self, at: complex, side: complex) -> float:
        """The usual one, or the next that ends clear of the other arrows, so that each head has its name."""
        if shared := self._alongside(at, side):
            return max(abs(end - start) for start, end in shared) + _LONGER

        def clearance(length: float) -> float:
            return min([_CLEAR, *(abs(at + side * length - end) for line in self.lines for end in line)])

        return max((ARROW, _SHORT, ARROW + _LONGER), key=clearance)

    def loads(self, scheme: Scheme, actions: Iterable[Action]) -> None:
        """Draw forces and couples on their links. A load of no size is left out."""
        couples: Counter[int] = Counter()
        actions = [action for action in actions if not is_nil(action.size.value)]
        self.expect(
            (scheme.point(own.at), complex(own.direction)) for own in actions if isinstance(own, Force)
        )
        for action in actions:
            if isinstance(action, Couple):
                self._couple(scheme, action, radius=7.5 + 3 * couples[action.link])
                couples[action.link] += 1
            else:
                self._force(scheme, action)

    def _couple(self, scheme: Scheme, couple: Couple, radius: float) -> None:
        name = scheme.layout.mechanism.links[couple.link].centre
        centre = scheme.point(name) if name else box_around(scheme.corners([couple.link])).centre
        symbols.turning_arrow(
            self.figure, centre, radius, scheme.axis(couple.link), couple.sense, couple.size.symbol, "medium"
        )

    def _force(self, scheme: Scheme, force: Force) -> None:
        at = point = scheme.point(force.at)
        if force.shift is not None:
            at += complex(force.shift) / scheme.layout.mu * scheme.zoom
            self.figure.line(point, at, pen="dashed")
        self.add(at, complex(force.direction), force.size.symbol)


def loaded_mechanism_figure(layout: Layout, outline: Outline, loads: Loads) -> Figure:
    """The mechanism at one position, to scale, with its weights, inertia loads and the task's own loads."""
    scheme, figure, order = to_scale(outline, layout), Figure(), layout.mechanism.order
    scheme.frame(figure)
    scheme.links(figure, order[1:], "medium")
    scheme.letter(figure, order, 3.5)
    scheme.number(figure, order[1:])
    layout.mechanism.input.mark_motion(
        figure, scheme.point, lambda mm: min(16.0, max(5.0, 0.55 * mm)), "thin"
    )
    arrows = Arrows(figure, (bar for link in order[1:] for bar in scheme.bars(link)))
    arrows.loads(scheme, (action for actions in loads.on.values() for action in actions))
    figure.reserved = figure.box().grown(LABEL_ROOM)
    return figure
