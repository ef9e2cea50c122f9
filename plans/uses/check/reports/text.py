"""What `check` prints."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from textwrap import fill

from plans.base.case import Case
from plans.base.files.table_writing import to_text
from plans.base.protocol.marking import Plan
from plans.uses.check.model import Blame, Judged, Marked
from plans.uses.check.reports.marks import VERDICTS, Gradebook, counts, mistake_name, mistakes, outcome, who
from scales.notation import decimals, number, plain, with_comma
from scales.wording import Message, say, words

_WIDTH = 100
ROW_COLUMNS = ("plan", "position", "item", "value", "expected", "tolerance", "unit", "verdict")


def verdict_name(verdict: str) -> str:
    """A verdict in the language in force."""
    return words(f"marking.verdict_{verdict}")


def unit_name(row: Judged) -> str:
    """The unit of a row's figures."""
    return words(f"unit.{row.unit}") if row.unit else ""


def _with_sense(size: str, sense: int) -> str:
    return f"{size} {words('marking.ccw' if sense > 0 else 'marking.cw')}" if sense else size


def figures(row: Judged) -> list[str]:
    """The reading, the expected value and the tolerance, to the digits that mean something."""
    reading = _with_sense(number(row.reading.value, 6), row.reading.sense)
    if math.isnan(row.tolerance):  # withheld
        return [reading]
    if row.unit == "mm":
        expected, tolerance = (with_comma(decimals(mm, 1)) for mm in (row.expected, row.tolerance))
    else:
        noise = abs(row.expected) < 1e-4 * row.tolerance
        expected, tolerance = number(0 if noise else row.expected), number(row.tolerance, 2)
    return [reading, _with_sense(expected, row.sense), f"±{tolerance}" if row.tolerance else ""]


def blame_text(blame: Blame) -> str:
    """The plan, the case, and the step in words."""
    return words("marking.step", place=blame.case.after(blame.plan.name), number=blame.number, why=blame.why)


def _wrapped(text: str, indent: str = "") -> str:
    return fill(plain(text), _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def _table(marked: Marked) -> str:
    rows = [
        [
            say(row.plan.name),
            row.case.name,
            row.reading.item,
            *figures(row),
            unit_name(row),
            verdict_name(row.verdict).upper() if row.verdict == "wrong" else verdict_name(row.verdict),
        ]
        for row in marked.rows
    ]
    withheld = () if len(rows[0]) == len(ROW_COLUMNS) else ("expected", "tolerance")
    columns = {name: side for name, side in zip(ROW_COLUMNS, "lrlrrrll") if name not in withheld}
    return to_text([words(f"marking.{name}") for name in columns], rows, "".join(columns.values()))


def _findings(marked: Marked) -> Iterator[str]:
    yield "; ".join(f"{verdict_name(verdict)}: {n}" for verdict, n in counts(marked).items() if n) + "."
    yield from (_wrapped(say(remark)) for remark in marked.remarks)
    if marked.first_wrong:
        yield "\n" + _wrapped(words("marking.first_wrong", step=blame_text(marked.first_wrong)))
    for diagnosis in marked.diagnoses:
        yield "\n" + words(
            "marking.likely", name=mistake_name(marked, diagnosis.mistake), mistake=diagnosis.mistake
        )
        yield _wrapped(say(diagnosis.advice), "  ")
        if diagnosis.step != marked.first_wrong:
            yield _wrapped(words("marking.where", step=blame_text(diagnosis.step)), "  ")
        if diagnosis.items:
            yield _wrapped(words("marking.explains", items=diagnosis.items), "  ")
        if diagnosis.equally:
            yield _wrapped(
                words("marking.equally", names=[mistake_name(marked, name) for name in diagnosis.equally]),
                "  ",
            )


def student_report(marked: Marked) -> str:
    """One student's table of verdicts, and what follows from it."""
    if not marked.rows:
        return words("marking.nothing_marked")
    return "\n".join([_table(marked), "", *_findings(marked)])


def plan_report(marked: Marked, plan: Plan, case: Case, told: Collection[Message]) -> str:
    """What the prompt answers after one plan: its verdicts and mistakes, and the remarks not `told` yet."""

    def is_here(own: Judged | Blame) -> bool:
        return (own.plan.key, own.case.key) == (plan.key, case.key)

    first = marked.first_wrong if marked.first_wrong and is_here(marked.first_wrong) else None
    rows, diagnoses = list(filter(is_here, marked.rows)), [d for d in marked.diagnoses if is_here(d.step)]
    remarks = [remark for remark in marked.remarks if remark not in told]
    own = replace(marked, rows=rows, diagnoses=diagnoses, remarks=remarks, first_wrong=first)
    return student_report(own) + "\n"


def _overview(marks: Gradebook) -> Iterator[str]:
    header = [words("marking.student"), *map(verdict_name, VERDICTS), words("marking.outcome")]
    rows = [
        [
            who(marked),
            *map(str, counts(marked).values()),
            words(f"marking.outcome_{outcome(marked)}"),
            ", ".join(mistakes(marked)),
        ]
        for marked in marks.students
    ]
    yield to_text([*header, words("marking.mistakes")], rows, "lrrrrll")
    if commonest := marks.commonest():
        rows = [[common.name, str(len(common.students))] for common in commonest]
        yield to_text([words("marking.sheet_mistakes"), words("marking.count")], rows, "lr")


def report(marks: Gradebook) -> str:
    """Every student's report, and for a class an overview."""
    parts = []
    for marked in marks.students:
        if marks.is_class or marked.student or marked.variant:
            parts.append(f"== {who(marked)} ==")
        parts.append(student_report(marked))
    if marks.is_class:
        parts += [f"== {words('marking.sheet_students')} ==", *_overview(marks)]
    return "\n\n".join(parts)
