"""Exercise sheets on the choice of a scale, and their answer key on pages of its own."""

import re
from collections.abc import Iterator, Sequence

from graphic.drawing import symbols
from graphic.drawing.blocks import paragraph
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure, Stroke
from graphic.paper.page import MARGIN, Page
from plans.base.bundle import Bundle
from plans.base.options import within
from plans.base.plain_data import Json, tidy
from plans.uses.advice.handout import BOTTOM, PAPER, WIDTH, Handout
from plans.uses.advice.questions import Question, questions
from scales.notation import decimals, plain
from scales.wording import words

MOST_SHEETS = 100
MOST_SEED = 999_999_999
_INDENT = 6.0
_BINDING = re.compile(r"(?<=[\d=]) | (?==)")  # spaces at which a line must not break

Sheets = Sequence[Sequence[Question]]


def make_sheets(count: int, seed: int) -> Sheets:
    """The questions of so many sheets. One seed always gives the same ones."""
    within(count, 1, MOST_SHEETS, "--exercises")
    within(seed, 0, MOST_SEED, "--seed")
    return [questions(seed, sheet) for sheet in range(1, count + 1)]


def _to_measure(figure: Figure, start: complex, mm: float) -> None:
    data = {"segment": "x", "mm": decimals(mm)}
    figure.shapes.append(Stroke((start, start + mm), "fine", data=data))
    symbols.arrow(figure, start, start + mm, "main")
    for end in (start, start + mm):
        figure.line(end - 1.5j, end + 1.5j)


def _sheet(asked: Sequence[Question], number: int, seed: int) -> Page:
    handout = Handout(words("exercise.title", number=number), words("exercise.set", seed=seed))
    figure, right = handout.figure, MARGIN + WIDTH
    handout.top -= 7
    name = write(figure, words("exercise.name"), complex(MARGIN + 0.5, handout.top))
    figure.line(complex(name.box.right + 2, handout.top - 0.5), complex(right, handout.top - 0.5))
    handout.top -= 3
    handout.say(words("exercise.series"), 2, gap=2)
    pitch = (handout.top - BOTTOM) / len(asked)
    for place, question in enumerate(asked, 1):
        top = handout.top
        write(figure, f"{place}.", complex(MARGIN + 0.5, top - 3.45))
        handout.say(_BINDING.sub("\u00a0", question.text), 3, _INDENT)
        if question.drawn:
            _to_measure(figure, complex(MARGIN + _INDENT + 1, top - 13), question.drawn)
        handout.top = top - pitch
        line = handout.top + 3.5
        write(figure, words("exercise.answer"), complex(right - 72, line + 0.5), align="right")
        figure.line(complex(right - 70, line), complex(right, line), pen="fine")
    return handout.page


def _key(sheets: Sheets, seed: int) -> Iterator[Page]:
    def fresh() -> Handout:
        return Handout(words("exercise.key"), words("exercise.set", seed=seed), bar=False)

    handout = fresh()
    for number, asked in enumerate(sheets, 1):
        lines = [f"{place}. {question.working}" for place, question in enumerate(asked, 1)]
        block = paragraph(lines, WIDTH)
        if handout.top - 9 + block.box().bottom < MARGIN:
            yield handout.page
            handout = fresh()
        write(
            handout.figure,
            words("exercise.sheet", number=number),
            complex(MARGIN + 0.5, handout.top - 6),
            3.5,
        )
        handout.top -= 8
        handout.add(block)
    yield handout.page


def add_exercises(bundle: Bundle, sheets: Sheets, seed: int, formats: Sequence[str]) -> None:
    """A file for each page; but as PDF, one file of sheets and one of answers, to be printed at once."""
    papers = [_sheet(asked, number, seed) for number, asked in enumerate(sheets, 1)]
    single = [form for form in formats if form != "pdf"]
    for name, pages in (("exercises", papers), ("answers", list(_key(sheets, seed)))):
        for number, page in enumerate(pages, 1):
            bundle.add_page(f"{name}-{number:0{len(str(len(pages)))}}", page, single, PAPER)
        if "pdf" in formats:
            bundle.add_pdf(name, pages)


def exercise_data(sheets: Sheets) -> Json:
    """The questions and their answers, for JSON."""

    def data(question: Question) -> Json:
        return {
            "kind": question.kind,
            "question": plain(question.text),
            "working": plain(question.working),
            "answer": {name: tidy(value) for name, value in question.answer.items()},
        }

    return {"sheets": [list(map(data, asked)) for asked in sheets]}
