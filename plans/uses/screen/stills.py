"""Single pictures: a construction, and the sketch beside it."""

import re
from dataclasses import replace

from graphic.drawing.labels import place_labels
from graphic.drawing.shapes import Figure, Stroke, Text
from graphic.paper.page import Page, cropped
from graphic.paper.screen import fit_to_screen
from plans.base.captions import heading
from plans.base.case import Case
from plans.base.protocol.drawing import Drawing, first_step
from plans.base.protocol.study import Study
from scales.paper import Size
from scales.wording import say

_VALUE = re.compile(r"(?:^| )(?:\([-−]?[\d.,]+\)|= [-−]?\d.*)$|^[-−]?\d+[.,]\d+$")


def construction(drawing: Drawing, room: Size | None = None) -> Page:
    """A drawing cropped to itself, with its labels placed."""
    return fit_to_screen(drawing.figure(), say(drawing.caption), room)


def _unmeasured(figure: Figure) -> Figure:
    """With the names of its segments, but no length or value in its labels or its attributes."""
    labels = (label._replace(text=_VALUE.sub("", label.text)) for label in figure.pending_labels)
    figure.pending_labels = [label for label in labels if label.text]
    figure.shapes = [
        replace(shape, data={key: value for key, value in shape.data.items() if key != "mm"})
        if isinstance(shape, Stroke) and shape.data
        else shape
        for shape in figure.shapes
        if not (isinstance(shape, Text) and (shape.of or _VALUE.search(shape.lettering.text)))
    ]
    return figure


def without_answers(drawing: Drawing, room: Size | None) -> Page:
    """A construction for a student who is to measure it. Of a mere calculation, only what is given."""
    figure = _unmeasured(drawing.figure()) if drawing.rows else first_step(drawing.figure())
    return fit_to_screen(figure, say(drawing.caption), room)


def sketch(study: Study, case: Case | None = None) -> Page:
    """A small picture of the task itself."""
    return cropped(place_labels(study.sketch(case)), heading(study.task))
