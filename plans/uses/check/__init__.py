"""Marking a student's readings."""

from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Blank, Marked, Reading, Work
from plans.uses.check.readings.cells import PlanNames, is_scale, is_unfilled, read_value
from plans.uses.check.readings.forms import FORMS, form_file
from plans.uses.check.readings.pasted import placed, read_cells
from plans.uses.check.readings.table import MOST_READINGS, read_works
from plans.uses.check.readings.typed import ask_for, read_piped, read_typed, typed_reading
from plans.uses.check.reports.marks import Gradebook
from plans.uses.check.reports.pages import marked_pages
from plans.uses.check.reports.results import results
from plans.uses.check.reports.summary import summary
from plans.uses.check.reports.text import plan_report, report
from plans.uses.check.reports.view import marks_view

__all__ = [
    "FORMS",
    "MOST_READINGS",
    "Blank",
    "Checker",
    "Gradebook",
    "Marked",
    "PlanNames",
    "Reading",
    "Work",
    "ask_for",
    "form_file",
    "is_scale",
    "is_unfilled",
    "marked_pages",
    "marks_view",
    "placed",
    "plan_report",
    "read_cells",
    "read_piped",
    "read_typed",
    "read_value",
    "read_works",
    "report",
    "results",
    "summary",
    "typed_reading",
]
