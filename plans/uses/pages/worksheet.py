"""Worksheets: a drawing's starting data and an empty table, with room left for the construction."""

from dataclasses import replace

from graphic.drawing import blocks
from graphic.drawing.shapes import Figure, Stroke
from graphic.paper.page import Page, Plate, fits
from plans.base.captions import bare_scale, segment_table
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.study import Study
from scales.paper import from_paper
from scales.wording import say, words

_WIDE, _NARROW = 186.0, 61.0  # mm: a block across the page, and one in a column
_SPARE = 5.0  # mm that a figure can give up on each side


def _start(drawing: Drawing, solved: Figure, paper: str) -> WorksheetStart:
    if drawing.worksheet:
        return drawing.worksheet(solved, paper)
    return WorksheetStart(first_step(solved), segment_table(drawing.rows, blank=True))


def worksheet(study: Study, drawing: Drawing) -> Page:
    """The starting points stand where the finished construction has room round them."""
    solved, panel, papers = drawing.figure(), drawing.panel(), from_paper(study.options.paper)
    paper = next((paper for paper in papers if fits(solved, panel, paper)), papers[-1])
    start = _start(drawing, solved, paper)
    shapes = [replace(s, data=None) if isinstance(s, Stroke) else s for s in start.figure.shapes]
    figure = Figure(shapes, start.figure.pending_labels, reserved=solved.box())
    if not fits(figure, start.panel, paper):  # the construction's labels make do with less room
        figure.reserved = solved.box().grown(-_SPARE)
    plate = Plate(say(drawing.caption), ";   ".join(map(bare_scale, drawing.scales)), figure, start.panel)
    if start.data:
        line = words("teaching.given", data=";  ".join(item.replace(" ", "\u00a0") for item in start.data))
        forms = (blocks.paragraph([line], _WIDE), blocks.paragraph(start.data, _NARROW))
        if block := next((form for form in forms if fits(figure, [*start.panel, form], paper)), None):
            plate.panel.append(block)
        else:
            plate.footnote = line
    page = study.page(plate)
    return replace(page, to_draw_in=figure.box().moved(page.parts[0][1]))
