"""The page's form for readings, and their verdicts."""

from cli.web.answers import rich, text
from cli.web.jobs import Desk, Fields, limit
from graphic.export.svg import to_svg
from graphic.paper.page import compose
from plans.base.captions import heading
from plans.linkage.results.data import Json
from plans.uses.check.model import Reading, Work
from plans.uses.check.readings.cells import is_unfilled, read_plan, read_value
from plans.uses.check.readings.table import MOST_READINGS, read_works
from plans.uses.check.reports.marks import Marks
from plans.uses.check.reports.pages import overlay_plate
from plans.uses.check.reports.results import results
from plans.uses.check.reports.text import figures, verdict_name
from scales.wording import InputError, message, refuse, words

_MOST_OVERLAYS = 12


def blanks(desk: Desk, _: Fields) -> Json:
    rows = [
        {
            "plan": blank.plan,
            "plan_title": words(f"check.plan_{blank.plan}"),
            "position": blank.position.name,
            "item": blank.item,
            "symbol": rich(blank.symbol),
            "unit": blank.unit and words(f"unit.{blank.unit}"),
        }
        for blank in desk.checker.blanks()
    ]
    return {"rows": rows}


def _typed(fields: Fields) -> Work:
    work = Work()
    for number, row in enumerate(fields.objects("rows", MOST_READINGS), 1):
        place = message("table.row", row=number)
        try:
            if not is_unfilled(value := row.text("value").strip()):
                plan, position = read_plan(row.text("plan")), row.text("position").strip()
                work.readings.append(
                    Reading(place, plan, position, row.text("item").strip(), *read_value(value))
                )
        except InputError as error:
            work.errors.append(InputError(error.cause, place))
    if not work.readings and not work.errors:
        raise refuse("reading.none")
    return work


def check(desk: Desk, fields: Fields) -> Json:
    works = read_works(data) if (data := fields.file()) else [_typed(fields)]
    limit("students", len(works))
    limit("checked", len({(work.variant, reading.position) for work in works for reading in work.readings}))
    marks = Marks.of(desk.checker, works)
    answer, first, overlays = results(marks), marks.students[0], []
    for marked, student in zip(marks.students, answer["students"]):
        for judged, row in zip(marked.rows, student["rows"]):
            row |= {"verdict_name": verdict_name(judged.verdict), "figures": figures(judged)}
        for diagnosis in student["diagnoses"]:
            diagnosis["title"] = diagnosis["name"]
    for version in first.versions()[:_MOST_OVERLAYS] if first.rows else ():
        try:
            plate = overlay_plate(first, version)
            page = compose(plate, desk.job.options().paper, heading(desk.checker.study(first.variant).task))
        except InputError as error:
            answer["students"][0]["remarks"].append(
                text(message("marking.not_drawn", name=version.name, cause=error.cause))
            )
        else:
            overlays.append({"name": version.name, "caption": text(plate.caption), "svg": to_svg(page)})
    return {**answer, "overlays": overlays}
