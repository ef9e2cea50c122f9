"""The teacher's answer key."""

from collections.abc import Sequence
from typing import NamedTuple

from plans.base.captions import sample_words
from plans.base.files.table_writing import Cell, Rows, to_xlsx
from plans.base.protocol.study import Study
from plans.uses.batch.roster import Pupil
from scales.notation import plain
from scales.wording import InputError, words

KEY = "answer-key.xlsx"
_READINGS = ("title", "variant", "plan", "position", "quantity", "value", "unit", "segment", "mm", "mu")


class KeyEntry(NamedTuple):
    """One student's part of the key: a subject's `Answers`, after the task's title and variant."""

    summary: dict[str, Cell]
    readings: list[list[Cell]]


def key_entry(study: Study, on_sheets: Sequence[Study]) -> KeyEntry:
    """Off the sheets' own studies, if there are any."""
    answers, task = study.answers(on_sheets), list[Cell]([sample_words(study.task.title), study.task.variant])
    summary = dict(zip(_header("title", "variant"), task)) | answers.summary
    return KeyEntry(summary, [[*task, *row] for row in answers.readings])


def _header(*keys: str) -> list[str]:
    return [plain(words(f"batch.column_{key}")) for key in keys]


def answer_key(done: Sequence[tuple[Pupil, KeyEntry]], errors: Sequence[InputError]) -> bytes:
    """A row for each student; the readings of each task and variant, once; and the rows that failed."""
    columns = list(dict.fromkeys(column for _, own in done for column in own.summary))
    students: list[Sequence[Cell]] = [[*_header("student", "group", "folder"), *columns]]
    students += (
        [pupil.name, pupil.group, pupil.folder, *map(own.summary.get, columns)] for pupil, own in done
    )
    distinct = {(pupil.source, pupil.variant): own.readings for pupil, own in done}
    sheets: dict[str, Rows] = {
        words("batch.sheet_students"): students,
        words("batch.sheet_readings"): [
            _header(*_READINGS),
            *(row for rows in distinct.values() for row in rows),
        ],
    }
    if errors:
        sheets[words("batch.sheet_errors")] = [
            _header("error"),
            *(list[Cell]([error.text()]) for error in errors),
        ]
    return to_xlsx(sheets)
