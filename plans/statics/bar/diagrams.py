"""A bar's diagrams: their ordinates laid off on boards, and the figure that stacks them under the scheme."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from graphic.board.formula import Term
from graphic.board.record import Segment
from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure, Stroke
from plans.base.calculation.telling import signed
from plans.base.calculation.working import Working
from plans.base.captions import with_unit
from plans.base.note.steps import with_units
from plans.statics.bar.spans import LETTERS
from plans.statics.diagram import Diagram, stack
from scales.notation import decimals, millimetres, symbol
from scales.wording import message

LABEL_ROOM = 3.0  # mm round a whole figure
_ROOMY = 18.0  # mm, of a span
_LETTERED = 14.0  # mm: a shorter span has its length in that list alone
_HATCHING = 2.0  # mm between the lines of a diagram


class Axis(NamedTuple):
    """What one diagram shows."""

    scale: str  # its scale's key, and its board's address
    letter: str  # of the quantity
    key: str  # of its values, before the index
    unit: str
    stem: str  # of its ordinates' names
    at_sections: bool = (
        False  # it has a value at each section and runs straight between; else one on each span
    )

    @property
    def mu_symbol(self) -> str:
        """μ with its index."""
        return symbol("μ", self.letter)

    def open(self, working: Working, mu: Callable[[str], float]) -> None:
        """Go on on this diagram's board."""
        working.open(self.scale, self.unit, mu(self.scale), self.mu_symbol)

    def find(self, working: Working, index: object, term: Term) -> Term:
        """Work out its value on a span or at a section."""
        return working.find(f"{self.key}_{index}", symbol(self.letter, index), term, self.unit)

    def indices(self, working: Working) -> list[str]:
        """Those of its values, from the left."""
        count = len(working.boards["length"].points)
        return list(LETTERS[:count]) if self.at_sections else [str(k) for k in range(1, count)]

    def values(self, working: Working) -> list[float]:
        """From the left."""
        return [working.value(f"{self.key}_{index}") for index in self.indices(working)]

    def lay(self, working: Working) -> None:
        """Lay off the ordinates that are not zero, as one step. Their lengths have no sign."""
        board, edges = working.board, list(working.boards["length"].points.values())
        feet = edges if self.at_sections else [(left + right) / 2 for left, right in pairwise(edges)]
        for index, foot, value in zip(self.indices(working), feet, self.values(working)):
            if value:
                name, term = self.stem + index, Term(value, symbol(self.letter, index))
                size = term if value > 0 else term.size()
                ordinate = board.compute("", symbol("y", self.letter + index), size / board.mu, "mm")
                mm = board.hand.lay(ordinate.value)
                board.gauge(name, foot, foot + (1j if value > 0 else -1j) * mm, "ordinate", size.text())
        key = "bar.lay_points" if self.at_sections else "bar.lay_steps"
        working.tell(key if board.segments else "bar.lay_nothing", diagram=message(f"bar.of_{self.scale}"))


def edges_on_paper(working: Working) -> list[float]:
    """The places of the sections, in mm."""
    return [float(point.real) for point in working.boards["length"].points.values()]


def is_crowded(working: Working) -> bool:
    """Whether a span is too short on paper for the loads' values, which are then listed under the figure."""
    return any(span.mm < _ROOMY for span in working.boards["length"].segments.values())


def load_label(working: Working, name: str, size: float, unit: str) -> str:
    """A load's symbol, with its value if there is room."""
    return name if is_crowded(working) else f"{name} = {with_unit(abs(size), unit)}"


def _measured(
    figure: Figure, segment: Segment, by: complex, text: str, at: complex, towards: complex
) -> None:
    """A segment for whoever reads the SVG, and its label: the value, and the millimetres in brackets."""
    data = {"part": segment.name, "segment": segment.name, "mm": decimals(segment.mm)}
    figure.shapes.insert(
        0, Stroke((segment.start + by, segment.end + by), "fine", step=figure.step, data=data)
    )
    if text:
        text = f"{text} ({millimetres(segment.mm)})"
        figure.label(text, at + by, towards=towards, clearance=0.6, of=segment.name)


def dimension_spans(figure: Figure, working: Working, lengths: Sequence[float], level: float) -> None:
    """A chain of dimensions at a height under the bar, with the sections' letters and the spans' numbers."""
    board, by = working.boards["length"], 1j * level
    write(figure, with_units("l", "length"), by - 4 - 1j, 3.5, "right")
    for letter, point in board.points.items():
        figure.line(point, point + by - 1.5j, pen="fine")
        figure.label(letter, point + by - 1.5j, height=3, towards=-1j, clearance=0.5)
    for k, (span, length) in enumerate(zip(board.segments.values(), lengths), 1):
        middle = (span.start + span.end) / 2
        if span.mm:
            symbols.dimension(figure, span.start + by, span.end + by)
        _measured(figure, span, by, signed(length) if span.mm >= _LETTERED else "", middle, 1j)
        if span.mm > 6:
            write(figure, str(k), middle + by - 4j, 2.5, "centre")


def _diagram(working: Working, axis: Axis) -> Diagram:
    board, edges = working.boards[axis.scale], edges_on_paper(working)
    laid = [board.segments.get(axis.stem + index) for index in axis.indices(working)]
    heights = [float((segment.end - segment.start).imag) if segment else 0 for segment in laid]
    if axis.at_sections:
        outline = list(map(complex, edges, heights))
    else:
        outline = [complex(x, height) for ends, height in zip(pairwise(edges), heights) for x in ends]
    step = next(step.number for step in board.steps if "diagram" in step.why.values)
    return Diagram(with_units(axis.letter, axis.unit), outline, [], step)


def _labelled(working: Working, axis: Axis) -> list[int]:
    """Which values are written. On a crowded bar, equal neighbours share the longest span's label."""
    values, spans = axis.values(working), list(working.boards["length"].segments.values())
    every = range(len(values))
    if axis.at_sections or not is_crowded(working):
        return list(every)
    return [max(equal, key=lambda k: spans[k].mm) for _, equal in groupby(every, values.__getitem__)]


def add_diagrams(figure: Figure, working: Working, axes: Sequence[Axis], top: float) -> float:
    """Stack the diagrams downward from a height, and return the lowest that they reach."""
    diagrams = [_diagram(working, axis) for axis in axes]
    levels = stack(figure, diagrams, top, edges_on_paper(working))
    for axis, diagram, level in zip(axes, diagrams, levels):
        figure.step, segments = diagram.step, working.boards[axis.scale].segments
        labelled = _labelled(working, axis)
        for k, (index, value) in enumerate(zip(axis.indices(working), axis.values(working))):
            if segment := segments.get(axis.stem + index):
                x = segment.start.real  # within a span, it is drawn as one of the hatching lines
                onto_hatching = 0 if axis.at_sections else round(x / _HATCHING) * _HATCHING - x
                _measured(
                    figure,
                    segment,
                    complex(onto_hatching, level),
                    signed(value) if k in labelled else "",
                    segment.end,
                    1j if value > 0 else -1j,
                )
    return levels[-1] + diagrams[-1].bottom
