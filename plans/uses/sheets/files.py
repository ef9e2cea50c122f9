"""What `sheets` writes: the framed sheets, and their tiles."""

from collections.abc import Sequence

from plans.base.bundle import Bundle
from plans.base.printing import AS_DRAWN, Printing, add_pages
from plans.base.protocol.study import Study
from plans.uses.sheets.plan import plan_sheets


def sheet_files(study: Study, formats: Sequence[str], printing: Printing = AS_DRAWN) -> Bundle:
    """Of the choices, only the printer's apply to sheets: the tile and the printed bar."""
    sheets = plan_sheets(study, advise=True)
    bundle = Bundle(remarks=list(sheets.remarks))
    add_pages(bundle, sheets.pages.items(), formats, study.options.paper, printing)
    return bundle
