"""The page's form for readings, and their verdicts."""

from collections.abc import Iterable
from contextlib import suppress

from cli.web.jobs import MOST_BYTES, Fields, OpenJob, limit
from plans.base.case import Case
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.items import Item
from plans.kinds import read_task
from plans.uses.check import (
    MOST_READINGS,
    Blank,
    Checker,
    Gradebook,
    Marked,
    PlanNames,
    Reading,
    Work,
    is_scale,
    is_unfilled,
    marks_view,
    placed,
    read_cells,
    read_works,
    typed_reading,
)
from plans.uses.screen import rich, text
from scales.notation import number
from scales.wording import InputError, message, refuse, words

_SENSES = {1: " ↺", -1: " ↻", 0: ""}
_UNITS = {"length": "mm", "rotation": "angular_velocity"}  # that a reading of each kind has been converted to


def _of_plan(drawings: Iterable[Drawing], plan: str, case: Case) -> list[Drawing]:
    """A plan's constructions for a case."""
    own = [drawing for drawing in drawings if drawing.plan == plan and drawing.steps]
    return [drawing for drawing in own if not drawing.case or drawing.case.key == case.key]


def _holding(drawings: Iterable[Drawing], item: Item | None) -> str:
    """The name of the drawing on which an item is found, if it is on one."""
    names = {item.name, item.key} if item else set()
    holders = (d for d in drawings for board in d.boards if names & {*board.segments, *board.quantities})
    return next((drawing.name for drawing in holders), "")


def _item(checker: Checker, plan: str, position: str, name: str, unit: str = "") -> Item | None:
    """None for a scale, and for a name that the plan does not have."""
    try:
        return checker.glossary("", position, plan).find(name, unit)
    except InputError:
        return None


def _row(checker: Checker, blank: Blank, drawings: list[Drawing]) -> Json:
    item, own = blank.source, _of_plan(drawings, blank.plan.key, blank.case)
    segment = item if item and item.is_segment else item and item.twin
    meaning = item and checker.glossary("", blank.case.name, blank.plan.key).meaning(item)
    unit = blank.unit and words(f"unit.{blank.unit}")
    return {
        "plan": blank.plan.key,
        "plan_title": text(blank.plan.in_sentence),
        "position": blank.case.name,
        "item": blank.item,
        "symbol": rich(blank.symbol),
        "unit": unit,
        "meaning": rich(meaning if meaning and text(meaning) not in (unit, text(blank.symbol)) else ""),
        "role": "scale" if not item else "segment" if item.is_segment else "quantity",
        "part": segment.key or segment.name if segment else "",
        "drawing": _holding(own, item) or (own[0].name if own else ""),
        "turns": blank.turns,
    }


def blanks(current: OpenJob, _: Fields) -> Json:
    """The rows of the page's form, and the points that a student may letter in their own way."""
    checker, options = current.checker, current.job.options(letters=None)
    study = checker.study()
    drawings = list(study.drawings())
    return {
        "rows": [_row(checker, blank, drawings) for blank in checker.blanks()],
        "points": list(study.FORM.points(read_task(current.job.source, options))),
    }


def _typed(fields: Fields, plans: PlanNames) -> Work:
    work = Work()
    for count, row in enumerate(fields.objects("rows", MOST_READINGS), 1):
        place = message("table.row", row=count)
        try:
            if not is_unfilled(value := row.text("value").strip()):
                plan, position = plans.read(row.text("plan")), row.text("position").strip()
                work.readings.append(typed_reading(place, plan, position, row.text("item").strip(), value))
        except InputError as error:
            work.errors.append(InputError(error.cause, place))
    if not work.readings and not work.errors:
        raise refuse("reading.none")
    return work


def _within_limits(works: list[Work]) -> list[Work]:
    limit("students", len(works))
    limit("checked", len({(work.variant, reading.position) for work in works for reading in work.readings}))
    return works


def _step_link(current: OpenJob, marked: Marked) -> Json:
    """The `drawing` of the first wrong step; and its position as `at`, if that has no plans yet."""
    blame, study = marked.first_wrong, current.checker.study()
    if not blame or marked.variant != study.task.variant:
        return {}
    own, at = _of_plan(study.drawings(), blame.plan.key, blame.case), ""
    if not own:
        at = blame.case.name
        own = _of_plan(current.job.study(at=[at]).drawings(), blame.plan.key, blame.case)
    wrong = (
        row for row in marked.rows if (row.verdict, row.plan, row.case) == ("wrong", blame.plan, blame.case)
    )
    items = (_item(current.checker, blame.plan.key, blame.case.name, row.reading.item) for row in wrong)
    first = min(filter(None, items), key=lambda item: item.order, default=None)
    return {"drawing": _holding(own, first) or own[0].name, "at": at} if own else {}


def check(current: OpenJob, fields: Fields) -> Json:
    """The verdicts on an uploaded file, or on the rows of the page's form."""
    plans = PlanNames(current.checker.scheme.plans)
    works = read_works(data, plans) if (data := fields.file()) else [_typed(fields, plans)]
    marks = Gradebook.of(current.checker, _within_limits(works))
    answer = marks_view(marks, fields.room())
    for marked, student in zip(marks.students, answer["students"]):
        with suppress(InputError):  # its position may have no drawing
            (student["first_wrong"] or {}).update(_step_link(current, marked))
    return answer


def _digits(name: str) -> list[str]:
    return [sign for sign in name if sign.isdigit()]


def _as_typed(checker: Checker, reading: Reading, form: list[Blank]) -> Json:
    """A reading as a row of the form holds it, under the form's own name for it."""
    case = (
        checker.study().case(reading.position)
        if reading.position
        else checker.scheme.usual_case(reading.plan)
    )
    item = _item(checker, reading.plan, case.name, reading.item, reading.unit)
    own = [blank for blank in form if (blank.plan.key, blank.case.key) == (reading.plan, case.key)]
    named = [blank for blank in own if blank.source == item and (item or is_scale(reading.item))]
    if not item:  # digits in a scale's name tell whose polygon it is for
        named = [blank for blank in named if _digits(blank.item) == _digits(reading.item)]
    if len(named) > 1:  # of a plan's several scales, the one that is spelt as the form spells it
        named = [blank for blank in named if blank.item == reading.item]
    unit = _UNITS.get(reading.unit, reading.unit)
    shown = "" if not unit or (named and named[0].unit == unit) else f" {words(f'unit.{unit}')}"
    return {
        "plan": reading.plan,
        "position": (own[0].case if own else case).name,
        "item": named[0].item if named else reading.item,
        "value": number(reading.value, 8) + shown + _SENSES[reading.sense],
    }


def pasted(current: OpenJob, fields: Fields) -> Json:
    """Pasted cells as rows of the form. A class's table is left `whole`, to be checked as a file."""
    checker, cells = current.checker, fields.text("cells", most=MOST_BYTES)
    plans = PlanNames(checker.scheme.plans)
    works = _within_limits(read_cells(cells, plans, fields.text("plan"), fields.text("position")))
    if len(works) > 1 or works[0].variant not in ("", checker.study().task.variant):
        return {"whole": True, "rows": [], "remarks": []}
    work, remarks = placed(checker, works[0], fields.text("plan"), fields.text("position"))
    rows, errors, form = [], list(work.errors), checker.blanks()
    for reading in work.readings:
        try:
            rows.append(_as_typed(checker, reading, form))
        except InputError as error:
            errors.append(InputError(error.cause, reading.place))
    return {"whole": False, "rows": rows, "remarks": [*map(str, errors), *map(text, remarks)]}
