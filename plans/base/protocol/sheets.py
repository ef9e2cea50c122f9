"""What stands on a framed sheet, and which of its sizes are free to be chosen so that it fills the paper."""

from collections.abc import Mapping, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from plans.base.protocol.drawing import Drawing
from scales.paper import Size
from scales.series import rank_from, round_value
from scales.wording import Message

TIGHTER = 2.0  # mm less on each side than on a page: labels also have the air between drawings
_SMALLEST, _LARGEST = 45.0, 1100.0  # mm, of a drawing of weight 1

KnobSettings: TypeAlias = Mapping[str, float]  # a value for each knob
OwnStudy = TypeVar("OwnStudy")  # the subject's own kind of study


class Knob(NamedTuple):
    """One free choice. Its values go from the smallest drawing to the largest."""

    values: Sequence[float]
    reaches: Sequence[float]  # how large each makes the drawing, against what it deserves


def scale_knob(span: float, weight: float) -> Knob:
    """The round coefficients for a drawing that spans this many units."""
    ranks = range(rank_from(span / (_SMALLEST * min(weight, 1.2))), rank_from(span / _LARGEST) - 1, -1)
    return Knob([round_value(rank) for rank in ranks], [span / round_value(rank) / weight for rank in ranks])


class SheetContents(Generic[OwnStudy]):
    """The drawings of one sheet. By itself it keeps their scales; a subclass offers knobs to change them."""

    def __init__(self, title: Message, study: OwnStudy, drawings: Sequence[Drawing] = ()) -> None:
        self.title, self.study, self._drawings = title, study, list(drawings)
        self.knobs: dict[str, Knob] = {}
        self.remarks: list[Message] = []  # on what the sheet leaves out

    def sizes(self, settings: KnobSettings) -> list[Size]:
        """Of the figures, as near as can be told without drawing them."""
        return [drawing.figure().box().size for drawing in self._drawings]

    def study_at(self, settings: KnobSettings) -> OwnStudy:
        """The study at the scales that these settings give."""
        return self.study

    def drawings(self, study: OwnStudy) -> list[Drawing]:
        """What must stand on the sheet, in the order of the work."""
        return self._drawings

    def extras(self, study: OwnStudy) -> list[Drawing]:
        """What is drawn where room is left, the most useful first."""
        return []
