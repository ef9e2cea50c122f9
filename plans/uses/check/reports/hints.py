"""Marks with the answers taken out, for `check --hints`."""

import math
from dataclasses import replace

from plans.base.captions import Worked
from plans.uses.check.model import Blame, Marked
from scales.wording import Message

_HIDDEN = "?"


def _without_figures(value: object) -> object:
    """Whole numbers stay: they count links and positions, and are not measured."""
    if isinstance(value, Message):
        return Message(value.key, {key: _without_figures(own) for key, own in value.values.items()})
    if isinstance(value, Worked):
        term = value.formula.term
        return f"{value.formula.symbol} = {term.text()}" if term.parts else value.formula.symbol
    if isinstance(value, list | tuple):
        return [_without_figures(own) for own in value]
    return _HIDDEN if isinstance(value, float) else value


def _pointed_at(blame: Blame) -> Blame:
    why = _without_figures(blame.why)
    assert isinstance(why, Message)
    return replace(blame, why=why)


def without_answers(marked: Marked) -> Marked:
    """The same verdicts, mistakes and steps, with no expected value and no right construction."""
    return replace(
        marked,
        rows=[replace(row, expected=math.nan, tolerance=math.nan, sense=0) for row in marked.rows],
        diagnoses=[replace(diagnosis, step=_pointed_at(diagnosis.step)) for diagnosis in marked.diagnoses],
        remarks=[remark for remark in marked.remarks if remark.key != "check.turns"],
        first_wrong=marked.first_wrong and _pointed_at(marked.first_wrong),
        versions=list,
    )
