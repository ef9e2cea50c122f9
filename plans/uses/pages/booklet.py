"""A construction step by step: one page for each step, all with one layout."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from graphic.board.record import Step
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure, union
from graphic.paper.overflow import compose_with_one
from graphic.paper.page import Page, Plate, Tone, TonedFigure
from graphic.paper.tracing import grid
from plans.base.captions import heading, worked
from plans.base.note.steps import reason
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.study import Study
from scales.wording import say, words

EARLIER, NEW = Tone("earlier", 0.5, 0.7), Tone("new", 0, 1.7)
_HEIGHTS = (3.0, 2.5)  # of the instruction's letters
_WIDTHS = (186.0, 122.0, 90.0, 61.0)  # of its block
_SECONDS = (2.0, 9.0)  # that a frame is shown, at least and at most
_LETTERS_A_SECOND = 35


def _lines(step: Step) -> list[str]:
    """The order, the reason for it if there is one, and the formulas."""
    because = [words("note.because", reason=text)] if (text := reason(step)) else []
    return [say(step.why), *because, *map(worked, step.formulas)]


def reading_time(step: Step) -> float:
    """The seconds for which an animation shows a step."""
    return min(_SECONDS[1], _SECONDS[0] + sum(map(len, _lines(step))) / _LETTERS_A_SECOND)


def _instruction(steps: Sequence[Step], index: int, width: float, height: float) -> Figure:
    """The step in words, its reason, its formulas and its equations. The origin is at the upper left."""
    step = steps[index]
    why, *rest = _lines(step)
    first = words("teaching.step", number=index + 1, count=len(steps), instruction=why)
    figure = blocks.paragraph([first, *rest], width, height=height)
    for equation in step.equations:
        (block,) = [blocks.closed_sum(equation)] if equation[0].text == "0" else blocks.equations([equation])
        under = 1j * figure.box().bottom
        figure.reserved = union([figure.box(), block.box().moved(under)])
        figure.absorb(block, under)
    return figure


def step_pages(study: Study, drawing: Drawing, gridded: bool = False) -> list[Page]:
    """Earlier strokes are light, the step's own are bold, and later ones are absent."""
    figure, steps = drawing.figure(), drawing.steps
    forms = [
        [_instruction(steps, index, width, height) for index in range(len(steps))]
        for height, width in product(_HEIGHTS, _WIDTHS)
    ]
    rooms = [Figure(reserved=union(text.box() for text in texts)) for texts in forms]
    plate = Plate(say(drawing.caption), drawing.scale_line, figure, drawing.beside_steps())
    with study.naming_the_file():
        page, chosen = compose_with_one(plate, rooms, study.options.paper, heading(study.task))
    texts = forms[chosen]
    (_, at), (room, text_at), *rest = page.parts
    under, box, pages = grid(page) if gridded else [], figure.box(), []
    for step, text in zip(drawing.steps, texts):
        earlier = TonedFigure([s for s in figure.shapes if s.step < step.number], reserved=box, tone=EARLIER)
        new = TonedFigure([s for s in figure.shapes if s.step == step.number], reserved=box, tone=NEW)
        text.reserved = room.reserved
        parts = [*under, (earlier, at), (new, at), (text, text_at), *rest]
        pages.append(replace(page, parts=parts, subtitle=f"{step.number}. {say(step.why)}"))
    return pages
