"""What stands on a framed sheet, and which of its sizes are free to be chosen so that it fills the paper."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from plans.base.protocol.drawing import Drawing
from scales.filling import LONGEST, coefficients
from scales.paper import Size
from scales.wording import Message

TIGHTER = 2.0  # mm less on each side than on a page: labels also have the air between drawings
_SMALLEST, _LARGEST = 45.0, 1100.0  # mm, of a drawing of weight 1
_PER_CRAMPED = 0.22  # of its weight, that a drawing gains for each label that lacks room
_MOST_CRAMPED = 6.0  # labels that count

KnobSettings: TypeAlias = Mapping[str, float]  # a value for each knob
OwnStudy = TypeVar("OwnStudy")  # the subject's own kind of study


class Knob(NamedTuple):
    """One free choice. Its values go from the smallest drawing to the largest."""

    values: Sequence[float]
    reaches: Sequence[float]  # how large each makes the drawing, against what it deserves


def scale_knob(
    span: float, weight: float, longest: float, base: float, cramped: Callable[[float], float]
) -> Knob:
    """The coefficients for a drawing that spans so many units. A ruler must reach its `longest` segment.

    Unless the `base` quantity is 0, round base segments come between the round coefficients. The drawing
    deserves more where it has labels that are `cramped`: that gives their number at a coefficient.
    """
    values = coefficients(
        span / (_SMALLEST * min(weight, 1.2)), max(span / _LARGEST, longest / LONGEST), base
    )
    weights = [weight * (1 + _PER_CRAMPED * min(_MOST_CRAMPED, cramped(mu))) for mu in values]
    return Knob(values, [span / mu / own for mu, own in zip(values, weights)])


class Together(NamedTuple):
    """So many drawings in a row of the order that stand together: side by side, if `abreast`."""

    drawings: int
    abreast: bool = False
    tied: bool = False  # they never stand higher than the drawings just before them


class SheetContents(Generic[OwnStudy]):
    """The drawings of one sheet. By itself it keeps their scales; a subclass offers knobs to change them."""

    course = "sheet"  # the catalogue that names the work and its course for the title block

    def __init__(
        self, title: Message, study: OwnStudy, drawings: Sequence[Drawing] = (), continues: bool = False
    ) -> None:
        self.title, self.study, self._drawings = title, study, list(drawings)
        self.continues = continues  # it holds more of the work of the sheet before it
        self.knobs: dict[str, Knob] = {}
        self.runs = [Together(1) for _ in drawings]  # a subclass lists those of its own `drawings`
        self.remarks: list[Message] = []  # on what the sheet leaves out

    def spread(
        self, has_room: Callable[["SheetContents[OwnStudy]"], bool]
    ) -> list["SheetContents[OwnStudy]"]:
        """The sheet as it is to be drawn, and those that continue it where one would not hold all.

        `has_room` tells whether some contents fit the paper at their smallest.
        """
        return [self]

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
        """The tables and charts that are added where room is left, the most useful first."""
        return []

    def advice(self, drawn: OwnStudy, on_sheet: Callable[[OwnStudy], OwnStudy | None]) -> list[Message]:
        """What falls short on the sheet as it is `drawn`, with options that mend it.

        They are tried with `on_sheet`, which lays this sheet out for another study of the whole task.
        """
        return []
