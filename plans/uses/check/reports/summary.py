"""A class on three sheets: the students, the commonest mistakes, and every reading."""

from collections.abc import Iterator, Sequence

from plans.base.files.table_writing import Cell, to_xlsx
from plans.uses.check.reports.marks import VERDICTS, Gradebook, counts, mistake_name, mistakes, outcome, who
from plans.uses.check.reports.text import ROW_COLUMNS, blame_text, figures, unit_name, verdict_name
from scales.wording import say, words

Rows = Iterator[Sequence[Cell]]


def _header(*columns: str) -> list[str]:
    return [words(f"marking.{column}") for column in columns]


def _students(marks: Gradebook) -> Rows:
    yield [
        *_header("student", "variant", "outcome"),
        *map(verdict_name, VERDICTS),
        *_header("mistakes", "first_step", "remarks", "errors"),
    ]
    for marked in marks.students:
        yield [
            marked.student,
            marked.variant,
            words(f"marking.outcome_{outcome(marked)}"),
            *counts(marked).values(),
            "; ".join(f"{mistake_name(marked, mistake)} ({mistake})" for mistake in mistakes(marked)),
            blame_text(marked.first_wrong) if marked.first_wrong else None,
            " ".join(map(say, marked.remarks)),
            " ".join(map(str, marked.errors)),
        ]


def _mistakes(marks: Gradebook) -> Rows:
    yield _header("mistake", "code", "count", "share", "sheet_students")
    for common in marks.commonest():
        mistake, students = common
        share = round(100 * len(students) / len(marks.students), 1)
        yield [common.name, mistake, len(students), share, "; ".join(map(who, students))]


def _readings(marks: Gradebook) -> Rows:
    yield _header("student", "variant", *ROW_COLUMNS)
    for marked in marks.students:
        for row in marked.rows:
            yield [
                marked.student,
                marked.variant,
                say(row.plan.name),
                row.case.name,
                row.reading.item,
                figures(row)[0] if row.reading.sense else row.reading.value,
                None if marks.hints else float(f"{row.expected:.5g}"),
                None if marks.hints else float(f"{row.tolerance:.3g}"),
                unit_name(row),
                verdict_name(row.verdict),
            ]


def summary(marks: Gradebook) -> bytes:
    """The workbook's bytes."""
    sheets = {
        words("marking.sheet_students"): _students(marks),
        words("marking.sheet_mistakes"): _mistakes(marks),
        words("marking.sheet_readings"): _readings(marks),
    }
    return to_xlsx(sheets, {verdict_name("wrong"), words("marking.outcome_failed")})
