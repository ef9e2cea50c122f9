"""Blank forms: what to measure and to work out, with no answers."""

from collections.abc import Sequence

from plans.base.files.table_writing import Cell, to_csv, to_xlsx
from plans.uses.check.model import Blank
from scales.wording import say, words

FORMS = ("csv", "xlsx")
_COLUMNS = ("student", "variant", "plan", "position", "item", "value", "unit", "meaning")


def form_rows(blanks: Sequence[Blank], variant: str = "", student: str = "") -> list[list[Cell]]:
    """The student's name and the variant are needed in the first row alone."""
    rows: list[list[Cell]] = [[words(f"marking.{column}") for column in _COLUMNS]]
    for number, blank in enumerate(blanks):
        plan, unit = say(blank.plan.name), blank.unit and words(f"unit.{blank.unit}")
        rows.append(
            [
                *(("", "") if number else (student, variant)),
                plan,
                blank.case.name,
                blank.item,
                "",
                unit,
                blank.symbol,
            ]
        )
    return rows


def form_file(blanks: Sequence[Blank], variant: str, form: str, student: str = "") -> bytes:
    """A blank form as `csv` or `xlsx`."""
    rows = form_rows(blanks, variant, student)
    return to_csv(rows) if form == "csv" else to_xlsx({words("marking.sheet_readings"): rows})
