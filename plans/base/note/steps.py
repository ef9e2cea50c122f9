"""A step in three voices: the order that it gives, the note's account of it, and the reason for it.

A step's key `topic.name` gives its order. The same name in the topic `topic_told` gives the note's
words, and in `topic_why` the reason. Either may be missing, and so may either topic.
"""

from collections.abc import Iterable

from graphic.board.record import Step
from plans.base.note.document import Document
from plans.base.note.equations import vector_row
from scales.language import language
from scales.wording import Message, catalogue, say, words


def _variant(order: Message, ending: str) -> str | None:
    topic, name = order.key.split(".")
    try:
        return f"{topic}_{ending}.{name}" if name in catalogue(language(), f"{topic}_{ending}") else None
    except KeyError:
        return None


def _retold(what: object) -> object:
    if isinstance(what, Message):
        values = {name: _retold(value) for name, value in what.values.items()}
        return Message(_variant(what, "told") or what.key, values, what.rewordings)
    return [_retold(item) for item in what] if isinstance(what, list | tuple) else what


def told(step: Step) -> str:
    """What was done in a step, in the note's voice; failing that, the step's own order."""
    return say(_retold(step.why))


def reason(step: Step) -> str:
    """Why a step is made; "" if no catalogue says."""
    key = _variant(step.why, "why")
    return say(Message(key, step.why.values, step.why.rewordings)) if key else ""


def with_units(name: str, unit: str) -> str:
    """A quantity's symbol with its unit, for the head of a row or a column."""
    return f"{name}, {words(f'unit.{unit}')}" if unit else name


def tell_steps(note: Document, steps: Iterable[Step]) -> None:
    """Go on with these steps, each with its equations and formulas."""
    for step in steps:
        note.add(told(step))
        if step.equations:
            note.display(*map(vector_row, step.equations))
        note.formulas(step.formulas)
