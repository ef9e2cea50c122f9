"""Cells copied from a spreadsheet, which may lack the header, the plan and the position."""

import re
from dataclasses import replace

from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Reading, Work
from plans.uses.check.readings.cells import PlanNames, is_scale
from plans.uses.check.readings.completion import completed
from plans.uses.check.readings.table import read_works
from plans.uses.check.readings.typed import read_typed
from scales.wording import InputError, Message


def _is_on(checker: Checker, reading: Reading, plan: str, position: str) -> bool:
    try:
        checker.glossary("", reading.position or position, plan).find(reading.item)
    except InputError:
        return False
    return True


def placed(checker: Checker, work: Work, plan: str, position: str) -> tuple[Work, list[Message]]:
    """The work ready to be marked, and remarks on how it was read. It was pasted into this plan's form.

    Readings that name no plan are on that one, if it has them all.
    """
    bare = [reading for reading in work.readings if not reading.plan and not is_scale(reading.item)]
    usual = plan if all(_is_on(checker, reading, plan, position) for reading in bare) else ""
    planned = (replace(reading, plan=reading.plan or usual) for reading in work.readings)
    readings = [replace(r, position=r.position or (position if r.plan == plan else "")) for r in planned]
    (done,), remarks = completed(checker, [replace(work, readings=readings)])
    return done, remarks


def read_cells(text: str, plans: PlanNames, plan: str, position: str) -> list[Work]:
    """A table with a header, as in a file; or else names with their values, beside or under them."""
    plan = plans.read(plan)
    try:
        return read_works(text.encode(), plans)
    except InputError as error:
        if error.cause.key != "header.absent":
            raise
    rows = [line.split("\t") for line in text.splitlines() if line.strip()]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) and not re.match(r"\W*\d", rows[0][-1]):
        text = "\n".join(map("=".join, zip(*rows)))
    return [read_typed(f"{plan}{'@' * bool(position)}{position}\n{text}", plans)]
