"""Single pictures: a construction, and the sketch beside it."""

from graphic.drawing.labels import place_labels
from graphic.paper.page import Page, cropped
from plans.base.captions import heading
from plans.base.case import Case
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.study import Study
from scales.wording import say

_LABELS = 10.0  # mm beyond a figure that its labels may take


def construction(drawing: Drawing) -> Page:
    """A drawing cropped to itself, with its labels placed."""
    figure = drawing.figure()
    place_labels(figure, figure.box().grown(_LABELS))
    figure.reserved = None
    return cropped(figure, say(drawing.caption))


def sketch(study: Study, case: Case | None = None) -> Page:
    """A small picture of the task itself."""
    return cropped(place_labels(study.sketch(case)), heading(study.task))
