"""A drawing: the record that it is inked from, and how to ink it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.board.record import Step
from graphic.drawing.blocks import paragraph
from graphic.drawing.shapes import Figure
from graphic.paper.page import Plate
from plans.base.captions import MeasuredRow, worked
from plans.base.case import Case
from scales.wording import Message, say

_WARNING_WIDTH = 122.0  # mm


@dataclass
class WorksheetStart:
    """What a worksheet gives: the construction's first strokes, blank tables, and the data in words."""

    figure: Figure
    panel: list[Figure]
    data: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Drawing:
    """One drawing of a study. Its figures are made anew on each call, since placing labels uses them up."""

    name: str  # of its file
    plan: str  # as readings name it
    case: Case | None  # None for one that gathers all the cases
    caption: Message
    scales: Sequence[Formula]  # under the caption
    boards: Sequence[Board]  # none for a chart or a table that only gathers results
    rows: Sequence[MeasuredRow]
    figure: Callable[[], Figure]  # with its labels still to be placed
    panel: Callable[[], list[Figure]]  # the tables and equations beside it
    inner_scales: Sequence[Formula] = ()  # those that stand in the figure itself
    # From the finished figure and the paper. Without it, a worksheet has the first step and a blank table.
    worksheet: Callable[[Figure, str], WorksheetStart] | None = None
    beside_steps: Callable[[], list[Figure]] = list  # what each page of a booklet shows beside the step
    warnings: Callable[[], list[Message]] = (
        list  # on results that are not to be trusted; its page prints them
    )
    remarks: Callable[[], list[Message]] = list  # on its page, for whoever asked for it: what would be better

    @property
    def scale_line(self) -> str:
        """The scales, worked out on one line."""
        return ";   ".join(map(worked, self.scales))

    @property
    def steps(self) -> list[Step]:
        """The steps of all its boards, in order."""
        return sorted((step for board in self.boards for step in board.steps), key=lambda step: step.number)

    def plate(self) -> Plate:
        """All that its page shows."""
        warned = [paragraph([say(warning)], _WARNING_WIDTH) for warning in self.warnings()]
        return Plate(say(self.caption), self.scale_line, self.figure(), [*self.panel(), *warned])


def first_step(figure: Figure) -> Figure:
    """Only what the first step of a construction draws."""
    return Figure(
        [s for s in figure.shapes if s.step == 1], [w for w in figure.pending_labels if w.step == 1]
    )
