"""Worksheets: a drawing's starting data and an empty table, with room left for the construction."""

from dataclasses import replace

from graphic.drawing import blocks
from graphic.drawing.shapes import Figure, Stroke
from graphic.paper.page import Plate, fits
from plans.base.captions import bare_scale, segment_table
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.study import Study
from scales.wording import say, words

_WIDE, _NARROW = 186.0, 61.0  # mm: a block across the page, and one in a column


def worksheet(study: Study, drawing: Drawing) -> Plate:
    """The starting points stand where the finished construction has room round them."""
    solved, paper = drawing.figure(), study.options.paper
    if drawing.worksheet:
        start = drawing.worksheet(solved, paper)
    else:
        start = WorksheetStart(first_step(solved), segment_table(drawing.rows, blank=True))
    shapes = [replace(s, data=None) if isinstance(s, Stroke) else s for s in start.figure.shapes]
    figure = Figure(shapes, start.figure.pending_labels, reserved=solved.box())
    plate = Plate(say(drawing.caption), ";   ".join(map(bare_scale, drawing.scales)), figure, start.panel)
    if start.data:
        line = words("teaching.given", data=";  ".join(item.replace(" ", "\u00a0") for item in start.data))
        forms = (blocks.paragraph([line], _WIDE), blocks.paragraph(start.data, _NARROW))
        plate.panel.append(next((f for f in forms if fits(figure, [*start.panel, f], paper)), forms[0]))
    return plate
