"""Calculated tasks from text: their results, their refusals, and the marks for readings."""

import pytest

from plans.base.options import Options
from plans.base.task.source import Source
from plans.kinds import open_study
from plans.uses.check import Checker, PlanNames, read_typed
from scales.wording import InputError


def study_of(text, **options):
    return open_study(Source(text, "task", "task.toml"), Options(**options))


def solved(text, **options):
    return study_of(text, **options).results()


def refusal(text):
    """The message for a task that must be refused; it names the file."""
    with pytest.raises(InputError) as caught:
        solved(text)
    assert str(caught.value).startswith("task.toml: ")
    return str(caught.value)


def diagnosed(text, typed):
    """The verdicts on typed readings, and the likeliest mistake."""
    checker = Checker(Source(text, "task", "task.toml"), Options())
    marked = checker.mark(read_typed(typed, PlanNames(checker.scheme.plans)))
    assert list(map(str, marked.errors)) == []
    return [row.verdict for row in marked.rows], next((each.mistake for each in marked.diagnoses), None)
