"""The exercises on a screen, where each answer is marked at once."""

import math
from collections.abc import Mapping

from graphic.drawing import symbols
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure
from graphic.export.svg import to_svg
from graphic.paper.page import cropped
from plans.base.plain_data import Json
from plans.base.task.fields import Field
from plans.base.task.file import paper_length, read_scale
from plans.uses.advice.exercises import make_sheets
from plans.uses.advice.questions import Question
from scales.notation import runs
from scales.wording import InputError, words

_HALF_MM = 0.5 + 1e-9  # by which a length may be off: it is rounded, or read off a ruler
_SHARE = 0.01  # by which any other answer may be


def _on_ruler(mm: float) -> str:
    """A screen has no true size, so the vector lies along a ruler of its own, and not from its zero."""
    figure, start = Figure(), 10
    end = 10 * math.ceil((start + mm + 1) / 10)
    figure.line(0j, complex(end))
    for mark in range(end + 1):
        figure.line(complex(mark), complex(mark, -4 if mark % 10 == 0 else -3 if mark % 5 == 0 else -2))
        if mark % 10 == 0:
            write(figure, str(mark), complex(mark, -8), 3, "centre")
    symbols.arrow(figure, start + 3j, start + mm + 3j)
    for at in (start, start + mm):
        figure.line(complex(at), complex(at, 4.5))
    return to_svg(cropped(figure, words("quiz.ruler")))


def _read(question: Question, part: str, typed: str) -> float:
    field = Field(typed, "", {})
    if part.endswith("mm"):
        return paper_length(field)
    return read_scale(field, question.quantity).value if part == "mu" else field.positive(question.quantity)


def _marked(question: Question, part: str, typed: str) -> Json:
    if not typed.strip():
        return {"verdict": "", "said": ""}
    try:
        value, right = _read(question, part, typed), question.answer[part]
    except InputError as error:
        return {"verdict": "unread", "said": error.text()}
    slack = _HALF_MM if part.endswith("mm") else right * max(_SHARE, _HALF_MM / (question.drawn or math.inf))
    if abs(value - right) <= slack:
        return {"verdict": "ok", "said": words("quiz.right")}
    decades = math.log10(value / right)
    if part == "mu" and math.isclose(value * right, 1, rel_tol=_SHARE):
        return {"verdict": "wrong", "said": words("quiz.inverted")}
    if round(decades) and abs(decades - round(decades)) < _SHARE / 2:
        return {"verdict": "wrong", "said": words("quiz.decimal")}
    return {"verdict": "wrong", "said": words("quiz.too_large" if value > right else "quiz.too_small")}


def _unit(question: Question, part: str) -> str:
    return words(
        "unit.mm" if part.endswith("mm") else f"unit.{question.quantity}{'_per_mm' * (part == 'mu')}"
    )


def quiz(seed: int, typed: Mapping[str, str]) -> Json:
    """The first sheet of a set, with a verdict on each answer. An answer's key is such as "field.mu"."""
    return {
        "series": words("quiz.series"),
        "questions": [
            {
                "kind": question.kind,
                "text": list(runs(question.text)),
                "working": list(runs(question.working)),
                "figure": _on_ruler(question.drawn) if question.drawn else "",
                "parts": [
                    {
                        "key": (key := f"{question.kind}.{part}"),
                        "label": words(f"quiz.{part}"),
                        "unit": _unit(question, part),
                        **_marked(question, part, typed.get(key, "")),
                    }
                    for part in question.answer
                ],
            }
            for question in make_sheets(1, seed)[0]
        ],
    }
