"""What `check --json` prints."""

import math

from plans.base.plain_data import Json
from plans.uses.check.model import Blame, Diagnosis, Judged, Marked
from plans.uses.check.reports.marks import Gradebook, counts, mistake_name, outcome
from scales.notation import plain
from scales.wording import InputError, Message, say

_SENSES = {1: "ccw", -1: "cw"}


def _text(what: Message | str) -> str:
    return plain(say(what))


def _number(value: float) -> float | None:
    return float(f"{value:.10g}") + 0.0 if math.isfinite(value) else None


def _row_number(place: Message | str) -> object:
    return None if isinstance(place, str) else place.values.get("row")


def _row(row: Judged) -> Json:
    return {
        "plan": row.reading.plan,
        "position": row.case.name,
        **{key: _number(value) for key, value in row.case.data.items()},
        "item": row.reading.item,
        "value": row.reading.value,
        "expected": _number(row.expected),
        "tolerance": _number(row.tolerance),
        "unit": row.unit,
        "verdict": row.verdict,
        "loose": row.loose,
        "sense": _SENSES.get(row.reading.sense),
        "expected_sense": _SENSES.get(row.sense),
    }


def _step(blame: Blame) -> Json:
    return {
        "plan": blame.plan.key,
        "position": blame.case.name,
        "step": blame.number,
        "why": _text(blame.why),
    }


def _diagnosis(marked: Marked, diagnosis: Diagnosis) -> Json:
    return {
        "mistake": diagnosis.mistake,
        "advice": _text(diagnosis.advice),
        "name": _text(mistake_name(marked, diagnosis.mistake)),
        "step": _step(diagnosis.step),
        "items": diagnosis.items,
        "equally": diagnosis.equally,
        "evidence": _number(round(diagnosis.evidence, 2)),
    }


def _error(error: InputError) -> Json:
    return {"row": _row_number(error.place), "message": error.text()}


def _student(marked: Marked) -> Json:
    return {
        "student": marked.student,
        "variant": marked.variant,
        "outcome": outcome(marked),
        "counts": counts(marked),
        "rows": list(map(_row, marked.rows)),
        "diagnoses": [_diagnosis(marked, diagnosis) for diagnosis in marked.diagnoses],
        "first_wrong": _step(marked.first_wrong) if marked.first_wrong else None,
        "remarks": list(map(_text, marked.remarks)),
        "errors": list(map(_error, marked.errors)),
    }


def results(marks: Gradebook) -> Json:
    """Each student's rows and diagnoses, and the commonest mistakes."""
    return {
        "students": list(map(_student, marks.students)),
        "commonest": [{"mistake": c.mistake, "students": len(c.students)} for c in marks.commonest()],
    }
