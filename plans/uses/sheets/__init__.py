"""The framed sheets of a coursework."""

from plans.uses.sheets.files import sheet_files
from plans.uses.sheets.plan import Sheets, plan_sheets

__all__ = ["Sheets", "plan_sheets", "sheet_files"]
