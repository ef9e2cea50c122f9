"""One framed sheet, for a study whose drawings all grow together."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from graphic.drawing.shapes import Figure
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import Knob, KnobSettings, SheetContents, Together
from plans.base.protocol.study import Study
from scales.paper import Size
from scales.wording import InputError, Message, message

_ZOOMS = [0.3 * 1.12**k for k in range(26)]  # against the drawings of an A4 page
_GAP = 4.0  # mm between the blocks of a panel
AnyStudy = TypeVar("AnyStudy", bound=Study)


def _panel_alone(drawing: Drawing) -> Drawing:
    """A drawing's tables and equations, one under another, as a drawing of their own."""

    def figure() -> Figure:
        column, top = Figure(), 0.0
        for block in drawing.panel():
            box = block.box()
            column.absorb(block, complex(-box.left, top - box.top))
            top -= box.size[1] + _GAP
        return column

    caption = message("statics.readings", drawing=drawing.caption)
    return Drawing(f"tables-{drawing.name}", drawing.plan, None, caption, [], [], [], figure, list)


class GrowingSheet(SheetContents[AnyStudy]):
    """`zoomed` gives the study with its drawings so many times larger than on an A4 page."""

    def __init__(self, title: Message, study: AnyStudy, zoomed: Callable[[float], AnyStudy]) -> None:
        super().__init__(title, study)
        self.course = "calculation"
        self.knobs = {"zoom": Knob(_ZOOMS, [160 * zoom for zoom in _ZOOMS])}
        self.runs = [Together(1) for _ in study.drawings()]
        self._study, self._sizes = cache(zoomed), cache(self._measured)

    def _measured(self, zoom: float) -> list[Size]:
        try:
            return [drawing.figure().box().size for drawing in self._study(zoom).drawings()]
        except InputError:  # too small to be drawn, so it takes no room and the next is tried
            return [(1.0, 1.0)] * len(self.runs)

    def sizes(self, settings: KnobSettings) -> list[Size]:
        return self._sizes(settings["zoom"])

    def study_at(self, settings: KnobSettings) -> AnyStudy:
        return self._study(settings["zoom"])

    def drawings(self, study: AnyStudy) -> list[Drawing]:
        return list(study.drawings())

    def extras(self, study: AnyStudy) -> list[Drawing]:
        return [_panel_alone(drawing) for drawing in study.drawings()]
