"""The ladder: one plan at four scales, each against the outline of the paper, all reduced alike."""

from collections.abc import Sequence
from dataclasses import replace

from graphic.drawing.blocks import ROW, paragraph
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, Ring, Stroke, box_around
from graphic.paper.page import MARGIN, Page
from plans.base.bundle import Bundle
from plans.base.captions import has_ratio, heading
from plans.base.precision import Precision
from plans.base.protocol.study import Study
from plans.uses.advice import reasons
from plans.uses.advice.advice import Advice, drawable
from plans.uses.advice.handout import BOTTOM, PAPER, WIDTH, Handout
from plans.uses.advice.report import assumptions
from scales.notation import number
from scales.paper import PAPER_SIZES, Size, from_paper
from scales.ranking import GOST_REDUCTIONS, Candidate, ratio
from scales.series import round_up
from scales.wording import say, words

_LIGHTER = {"main": "medium", "medium": "thin", "thin": "fine", "dashed": "fine", "axis": "fine"}
_CELL = WIDTH / 2
_CAPTION_LINES = 4
_CAPTION = 7 + ROW * _CAPTION_LINES
_AIR = 3.0  # mm above and below a rung
_NAMED = 18.0  # mm on the page: a smaller figure has no room for the names of its points
_PLAINLY_OVER = 1.1  # of the room


def rungs(advice: Advice) -> list[Candidate]:
    """Too small, smaller, advised, and the first that is visibly too large."""
    near = advice.ranking.neighbour
    small = near(3)
    if advice.ranking.verdict(small) != "too_small":
        small = advice.ranking.unscaled.at(round_up(small.mu * 1.01))
    return [small, near(1), near(0), near(-1) if near(-1).fill > _PLAINLY_OVER else near(-2)]


def _sheet(advice: Advice) -> tuple[str, Size]:
    """The paper, turned the way that gives the plan its room. Large tables may have forced a larger one."""
    wide, high = advice.room
    return next(
        (name, (x, y))
        for name in from_paper(advice.paper)
        for x, y in (PAPER_SIZES[name], PAPER_SIZES[name][::-1])
        if wide + 4 * MARGIN <= x and high + 6 * MARGIN <= y
    )


def _reduced(source: Figure, times: float) -> Figure:
    """A picture of a figure about its middle. Nothing on it can be measured, so it has no lengths."""
    figure, middle = Figure(), (source.reserved or source.box()).centre
    for shape in source.shapes:
        if isinstance(shape, Stroke) and not (shape.data and "segment" in shape.data):
            points = [(point - middle) / times for point in shape.points]
            figure.shapes.append(Stroke(points, _LIGHTER.get(shape.pen, "thin"), shape.closed, shape.fill))
        elif isinstance(shape, Ring):
            figure.ring((shape.centre - middle) / times, max(0.3, shape.radius / times), "fine", shape.fill)
    if max(figure.box().size) >= _NAMED:
        for label in source.pending_labels:
            if label.to is None and label.height > 3:
                figure.label(label.text, (label.at - middle) / times, towards=label.towards, clearance=0.5)
    return figure


def _rectangle(size: Size, times: float = 1) -> Box:
    corner = complex(*size) / times / 2
    return box_around([-corner, corner])


def _span(source: Figure) -> Size:
    """The size of the smallest box about the figure's middle that holds all of it."""
    box = source.box().moved(-(source.reserved or source.box()).centre)
    return 2 * max(-box.left, box.right), 2 * max(-box.bottom, box.top)


def _caption(advice: Advice, candidate: Candidate) -> Figure:
    mu, verdict = reasons.coefficient(advice, candidate.mu), advice.ranking.verdict(candidate)
    if has_ratio(advice.quantity):
        mu += f" ({ratio(candidate.mu)})"
    paper = advice.paper_for(candidate.mu)
    if candidate.fits:
        fit = words("ladder.fills", fill=reasons.percent(100 * candidate.fill))
    elif advice.longest:
        fit = words("ladder.past_ruler")
    else:
        fit = words("advice.needs_paper", paper=paper) if paper else words("advice.no_paper")
    lines = [
        f"{mu};  {advice.segment} = {reasons.mm(candidate.base)} {words('unit.mm')}",
        f"{words('ladder.size', size=reasons.size(candidate.size))} {fit}",
        words("ladder.shortest", segment=reasons.shortest(advice), mm=reasons.mm(candidate.shortest)),
        words("ladder.error", error=reasons.percent(candidate.trial.own_error)),
    ]
    figure = Figure()
    write(figure, words(f"advice.{verdict}").capitalize(), -4j, 3.5, "centre", _CELL - 4)
    for row, line in enumerate(lines):
        write(figure, line, -1j * (9.5 + ROW * row), 2.5, "centre", _CELL - 4)
    return figure


def against_paper(plan: Figure, advice: Advice, times: float) -> Figure:
    """A plan, reduced, in the outlines of the paper and of the room that it has there."""
    figure, outlines = _reduced(plan, times), Figure()
    outlines.polygon(_rectangle(_sheet(advice)[1], times).corners, "medium")
    outlines.polygon(_rectangle(advice.room, times).corners, "dashed")
    figure.shapes[:0] = outlines.shapes
    return figure


def by_ideal_hand(study: Study) -> Study:
    """The ruler may be unable to draw a rung at all."""
    return drawable(type(study)(study.task, replace(study.options, hand="ideal")))


def ladder_page(study: Study, advice: Advice, precision: Precision) -> Page:
    """The ladder of one scale."""
    ideal, steps = by_ideal_hand(study), rungs(advice)
    plans = [ideal.rescaled({advice.key: step.mu}).plan_scale(advice.key).drawing() for step in steps]
    figures, (paper, sheet) = [plan.figure() for plan in plans], _sheet(advice)
    handout = Handout(words("ladder.title", plan=say(plans[0].caption)), heading(study.task))

    notes = paragraph([assumptions(precision)], WIDTH, 2)
    handout.figure.absorb(notes, complex(MARGIN, BOTTOM + 2 * ROW))
    free = handout.top - BOTTOM - 5 * ROW - 2 * _CAPTION
    spans = [tuple(map(max, _span(figure), sheet)) for figure in figures]
    heights = [max(spans[k][1], spans[k + 1][1]) for k in (0, 2)]
    widths = [max(spans[k][0], spans[k + 2][0]) for k in (0, 1)]
    needed = max(sum(heights) / (free - 4 * _AIR), max(widths) / (_CELL - 1))
    times = next((float(times) for times in GOST_REDUCTIONS if times >= needed), needed)
    handout.say(words("ladder.legend", times=number(times), paper=paper), 3)

    spare = (free - sum(heights) / times) / 2
    for row, height in enumerate(side / times + spare for side in heights):
        for column in (0, 1):
            k, middle = 2 * row + column, MARGIN + _CELL * (column + 0.5)
            rung = against_paper(figures[k], advice, times)
            place_labels(rung, _rectangle((_CELL - 1, height - 1)))
            handout.figure.absorb(rung, complex(middle, handout.top - height / 2))
            below = handout.top - height + max(0, spare / 2 - _AIR)
            below = min(below, handout.top - height / 2 + rung.box().bottom)
            handout.figure.absorb(_caption(advice, steps[k]), complex(middle, below))
        handout.top -= height + _CAPTION
    return handout.page


def add_ladders(
    bundle: Bundle, study: Study, every: Sequence[Advice], precision: Precision, formats: Sequence[str]
) -> None:
    """A ladder for each scale."""
    for advice in every:
        bundle.add_page(f"ladder-{advice.key}", ladder_page(study, advice, precision), formats, PAPER)
