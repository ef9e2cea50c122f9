"""What welded and threaded joints share: a dimensioned sketch at scale."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing.shapes import Box, Figure
from plans.base.calculation.dimensions import hatch
from plans.base.calculation.study import Calculation, OwnTask
from plans.base.kit import MU, Kit
from plans.base.protocol.scales import PlanScale
from scales.paper import PAPER_SIZES, Room, Size
from scales.ranking import ratio
from scales.series import round_up
from scales.wording import Message, message

_BESIDE = 62.0  # mm of the paper's width for its margins, the dimensions and the loads
_ABOVE_AND_BELOW = 105.0  # mm of its height for the same, the captions and the data
_LINE = 5.8  # mm for each line of the working under the sketch


def cut(figure: Figure, box: Box, slope: int) -> None:
    """A rectangle of a part that the plane of the section cuts."""
    hatch(figure, box, slope)
    figure.polygon(box.corners, "main")


class Joint(Calculation[OwnTask]):
    """A calculation whose drawing is a sketch at a standard scale."""

    SCALES: ClassVar[Mapping[str, str]] = {"length": "length"}

    @abstractmethod
    def extent(self) -> Size:
        """The width and the height of the parts in the sketch, in m."""

    @abstractmethod
    def dimensions(self) -> Mapping[str, float]:
        """The sizes that the sketch states, by their letters, in m."""

    @abstractmethod
    def name(self) -> Message:
        """What the sketch shows."""

    @property
    def scale_keys(self) -> Sequence[str]:
        return ["length"]

    def _laid_off(self, kit: Kit, mu: float) -> list[Board]:
        board = kit.board(self.KIND, "length", mu)
        for letter, size in self.dimensions().items():
            board.gauge(letter, 0j, board.hand.lay(size / mu) + 0j)
        return [board]

    def _room(self, paper: str) -> Room:
        (width, height), lines = PAPER_SIZES[paper], len(self.exact.computed) + len(self.exact.verdicts)
        return Room(((width - _BESIDE, height - _ABOVE_AND_BELOW - _LINE * lines),))

    def plan_scale(self, key: str) -> PlanScale:
        letter, size = max(self.dimensions().items(), key=lambda pair: pair[1])
        return PlanScale(
            self.name(),
            MU["length"],
            "length",
            Term(size, letter),
            letter,
            [self.extent()],
            self._room,
            self._laid_off,
            self.drawing,
        )

    def at_width(self, mm: float) -> Mapping[str, float]:
        return {"length": round_up(max(self.extent()) / mm)}

    def caption(self) -> Message:
        return message("calculation.at_scale", name=self.name(), ratio=ratio(self.mu("length")))

    def scale_formulas(self) -> Sequence[Formula]:
        return [Formula(MU["length"], Term(self.mu("length")), "length_per_mm")]
