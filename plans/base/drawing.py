"""A drawing: the record that it is inked from, and how to ink it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.board.record import Step
from graphic.drawing.shapes import Figure
from graphic.paper.page import Plate
from plans.base.captions import Row, worked
from plans.base.graphs.construction import Graph
from plans.base.graphs.figure import Legend
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.forces.lever import Lever
from plans.linkage.forces.load_diagram import LoadReading
from plans.linkage.forces.polygon import Polygon
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.task.span import Position
from scales.wording import Message, say


class Graphs(NamedTuple):
    graphs: Sequence[Graph]
    legends: Sequence[Legend]


Construction: TypeAlias = Overlay | ImagePlan | Graphs | LoadReading | FreeBody | Polygon | Lever


@dataclass(frozen=True)
class Drawing:
    name: str  # of its file
    plan: str  # as readings name it
    position: Position | None
    caption: Message
    scales: Sequence[Formula]  # under the caption
    boards: Sequence[Board]
    rows: Sequence[Row]
    figure: Callable[[], Figure]  # with its labels still to be placed
    panel: Callable[[], list[Figure]]
    inner_scales: Sequence[Formula] = ()  # those that stand in the figure itself
    construction: Construction | None = None  # None for a chart that only gathers results

    @property
    def scale_line(self) -> str:
        return ";   ".join(map(worked, self.scales))

    @property
    def steps(self) -> list[Step]:
        return sorted((step for board in self.boards for step in board.steps), key=lambda step: step.number)

    def plate(self) -> Plate:
        return Plate(say(self.caption), self.scale_line, self.figure(), self.panel())
