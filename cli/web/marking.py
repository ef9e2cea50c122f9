"""The page's form for readings, and their verdicts."""

from cli.web.jobs import Fields, OpenJob, limit
from plans.base.plain_data import Json
from plans.uses.check import (
    MOST_READINGS,
    Gradebook,
    PlanNames,
    Work,
    is_unfilled,
    marks_view,
    read_works,
    typed_reading,
)
from plans.uses.screen import rich, text
from scales.wording import InputError, message, refuse, words


def blanks(current: OpenJob, _: Fields) -> Json:
    """The rows of the page's form."""
    rows = [
        {
            "plan": blank.plan.key,
            "plan_title": text(blank.plan.in_sentence),
            "position": blank.case.name,
            "item": blank.item,
            "symbol": rich(blank.symbol),
            "unit": blank.unit and words(f"unit.{blank.unit}"),
        }
        for blank in current.checker.blanks()
    ]
    return {"rows": rows}


def _typed(fields: Fields, plans: PlanNames) -> Work:
    work = Work()
    for number, row in enumerate(fields.objects("rows", MOST_READINGS), 1):
        place = message("table.row", row=number)
        try:
            if not is_unfilled(value := row.text("value").strip()):
                plan, position = plans.read(row.text("plan")), row.text("position").strip()
                work.readings.append(typed_reading(place, plan, position, row.text("item").strip(), value))
        except InputError as error:
            work.errors.append(InputError(error.cause, place))
    if not work.readings and not work.errors:
        raise refuse("reading.none")
    return work


def check(current: OpenJob, fields: Fields) -> Json:
    """The verdicts on an uploaded file, or on the rows of the page's form."""
    plans = PlanNames(current.checker.scheme.plans)
    works = read_works(data, plans) if (data := fields.file()) else [_typed(fields, plans)]
    limit("students", len(works))
    limit("checked", len({(work.variant, reading.position) for work in works for reading in work.readings}))
    return marks_view(Gradebook.of(current.checker, works))
