"""How a study whose drawings all grow together fills a page, and one framed sheet."""

from functools import cache
from typing import TypeVar

from graphic.drawing.shapes import Figure
from graphic.paper.page import LARGEST
from plans.base.plain_data import Json, tidy
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import Knob, KnobSettings, SheetContents
from plans.base.protocol.study import Study
from scales.paper import PAPER_SIZES, Size
from scales.series import round_up
from scales.wording import InputError, Message, message, refuse

_ZOOMS = [0.3 * 1.12**k for k in range(26)]  # against the drawings of an A4 page
_GAP = 4.0  # mm between the blocks of a panel
AnyStudy = TypeVar("AnyStudy", bound=Study)


def _panel_alone(drawing: Drawing) -> Drawing:
    """A drawing's tables and equations, one under another, as a drawing of their own."""

    def figure() -> Figure:
        column, top = Figure(), 0.0
        for block in drawing.panel():
            box = block.box()
            column.absorb(block, complex(-box.centre.real, top - box.top))
            top -= box.size[1] + _GAP
        return column

    caption = message("statics.readings", drawing=drawing.caption)
    return Drawing(f"tables-{drawing.name}", drawing.plan, None, caption, [], [], [], figure, list)


class GrowingSheet(SheetContents[AnyStudy]):
    """The scales that the task leaves free are the round ones at which the drawings fill the sheet."""

    def __init__(self, title: Message, study: AnyStudy) -> None:
        super().__init__(title, study)
        self.knobs = {"zoom": Knob(_ZOOMS, [160 * zoom for zoom in _ZOOMS])}
        self._study, self._sizes = cache(self._rescaled), cache(self._measured)

    def _rescaled(self, zoom: float) -> AnyStudy:
        study = self.study
        for key in (key for key in study.scale_keys if key not in study.task.scales):
            scale = study.plan_scale(key)
            study = study.rescaled({key: round_up(scale.room("A4").share(scale.sizes) / zoom)})
        return study

    def _measured(self, zoom: float) -> list[Size]:
        try:
            return [drawing.figure().box().size for drawing in self._study(zoom).drawings()]
        except InputError:  # too small to be drawn, so it takes no room and the next is tried
            return []

    def sizes(self, settings: KnobSettings) -> list[Size]:
        return self._sizes(settings["zoom"])

    def study_at(self, settings: KnobSettings) -> AnyStudy:
        return self._study(settings["zoom"])

    def drawings(self, study: AnyStudy) -> list[Drawing]:
        return list(study.drawings())

    def extras(self, study: AnyStudy) -> list[Drawing]:
        return [_panel_alone(drawing) for drawing in study.drawings()]


def growth(paper: str) -> float:
    """How many times larger than on an A4 page a drawing may be on this paper."""
    return PAPER_SIZES[paper][0] / PAPER_SIZES["A4"][0]


def segments_data(study: Study) -> Json:
    """The length in mm of every segment that stands for a quantity, by its name."""
    return {row.name: tidy(row.mm) for drawing in study.drawings() for row in drawing.rows}


def refuse_huge(key: str, mm: float) -> None:
    """Refuse a scale at which a construction would outgrow the largest page."""
    if mm > LARGEST:
        raise refuse("statics.too_large", f"scales.{key}", mm=float(f"{mm:.3g}"), most=LARGEST)
