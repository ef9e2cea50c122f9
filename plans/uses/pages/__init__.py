"""Single pages: drawings, worksheets, booklets, and graphs of a user's table."""

from plans.uses.pages.draw import draw_pages, report
from plans.uses.pages.functions import table_pages, table_results

__all__ = ["draw_pages", "report", "table_pages", "table_results"]
