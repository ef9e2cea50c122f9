"""Single pictures: a construction, the mechanism beside it, and a plan against the paper's outline."""

from graphic.drawing.labels import place_labels
from graphic.paper.page import Page, cropped
from plans.base.captions import heading
from plans.base.drawing import Drawing
from plans.linkage.drawings.plans import drawing_at_scale
from plans.linkage.figures.mechanism import sketch
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from plans.uses.advice.advice import Advice
from plans.uses.advice.ladder import against_paper, by_ideal_hand
from scales.ranking import Candidate
from scales.wording import say

_LABELS = 10.0  # mm beyond a figure that its labels may take
_OUTLINE = 110.0  # mm, the room's longer side in the picture
_MOST_OVER = 4  # times the room: a plan that is larger still is shown at this size


def construction(drawing: Drawing) -> Page:
    figure = drawing.figure()
    place_labels(figure, figure.box().grown(_LABELS))
    figure.reserved = None
    return cropped(figure, say(drawing.caption))


def mechanism(study: Study, position: Position | None = None) -> Page:
    layout = study.exact(position or study.bold).layout
    return cropped(sketch(study.outline, layout), heading(study.task))


def on_paper(study: Study, advice: Advice, candidate: Candidate) -> Page:
    """Reduced, so that nothing on it is to be measured."""
    mu = max(candidate.mu, candidate.mu * candidate.fill / _MOST_OVER)
    drawing = drawing_at_scale(by_ideal_hand(study).rescaled({advice.kind: mu}), advice.kind)
    figure = against_paper(drawing.figure(), advice, max(advice.room) / _OUTLINE)
    return cropped(place_labels(figure), say(drawing.caption))
