"""One candidate's plan against the outline of the paper, for a screen."""

from graphic.drawing.labels import place_labels
from graphic.paper.page import Page, cropped
from graphic.paper.screen import fit_to_screen
from plans.base.protocol.study import Study
from plans.uses.advice.advice import Advice
from plans.uses.advice.ladder import against_paper, by_ideal_hand
from scales.paper import Size
from scales.ranking import Candidate
from scales.wording import say

_OUTLINE = 110.0  # mm, the room's longer side in the picture
_MOST_OVER = 4  # times the room: a plan that is larger still is shown at this size


def on_paper(study: Study, advice: Advice, candidate: Candidate, room: Size | None = None) -> Page:
    """Reduced, so that nothing on it is to be measured."""
    mu = max(candidate.mu, candidate.mu * candidate.fill / _MOST_OVER)
    drawing = by_ideal_hand(study).rescaled({advice.key: mu}).plan_scale(advice.key).drawing()
    figure = against_paper(drawing.figure(), advice, max(advice.room) / _OUTLINE)
    title = say(drawing.caption)
    return fit_to_screen(figure, title, room) if room else cropped(place_labels(figure), title)
