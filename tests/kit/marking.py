"""Typed readings, marked in this process. A checker is kept, since its careful hands are costly."""

from functools import cache

from plans.base.options import Options
from plans.base.task.source import find_source
from plans.uses.check import Checker, PlanNames, read_typed
from scales.notation import plain
from scales.wording import say
from tests.kit.source import ROOT

TEXTBOOK = ROOT / "tests" / "data" / "textbook"


@cache
def checker_of(task, letters=None):
    path = TEXTBOOK / f"{task}.toml"
    return Checker(find_source(str(path) if path.exists() else task), Options(letters=letters))


def mark(task, typed, letters=None):
    checker = checker_of(task, letters)
    return checker.mark(read_typed(typed, PlanNames(checker.scheme.plans)))


def verdicts(marked):
    assert list(map(str, marked.errors)) == []
    return [row.verdict for row in marked.rows]


def expected(task, plan, names, letters=None):
    """The right value of each of these items; `plan` may go on with its position and its scale."""
    marked = mark(task, " ".join([plan, *(f"{name}=1" for name in names.split())]), letters)
    verdicts(marked)
    return [row.expected for row in marked.rows if row.unit]


def mistakes(marked):
    return [diagnosis.mistake for diagnosis in marked.diagnoses]


def remarks(marked):
    return plain(" ".join(map(say, marked.remarks)))
