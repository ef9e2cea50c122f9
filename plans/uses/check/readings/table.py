"""A table of readings, as one student or a whole class saves it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain

from plans.base.files.headers import STUDENT, VARIANT, Vocabulary, columns_of, no_header
from plans.base.files.tables import TableRow, read_sheets, unguarded
from plans.uses.check.model import Reading, Work
from plans.uses.check.readings.cells import PlanNames, is_unfilled, read_value
from scales.notation import clean
from scales.wording import InputError, Message, message, quoted, refuse

MOST_STUDENTS = 2000
MOST_READINGS = 2000  # of one student
MOST_LETTERS = 200  # in a name, an item or a position
REQUIRED = ("plan", "item", "value")
COLUMNS = Vocabulary(
    student=STUDENT,
    variant=VARIANT,
    plan="plan, план, drawing, чертёж, построение, креслення, побудова",
    position="position, положение, положення, pos, position no, position number, позиция, позиція, пол, поз, "
    "номер положения, № положения, номер положення, № положення",
    item="item, segment, отрезок, відрізок, элемент, параметр, объект, об'єкт, пункт, обозначение, "
    "позначення, величина, quantity, parameter, symbol",
    value="value, значение, значення, reading, measured, measurement, result, answer, результат, ответ, "
    "відповідь, измерение, измерено, замер, вимір, виміряно, length, длина, довжина, mm, мм",
    unit="unit, units, единица, единицы, единица измерения, ед. изм., ед., размерность, одиниця, одиниці, "
    "одиниця виміру, од. вим., од., розмірність",
)
_TOTALS = Vocabulary(total="total, sum, итого, всего, сумма, разом, усього, всього, сума")


@lru_cache(maxsize=1024)  # a class repeats its names and items
def _line(cell: str) -> str:
    return clean(cell[: 2 * MOST_LETTERS])[:MOST_LETTERS]


@dataclass
class _Above:
    """What a blank cell stands for. A variant stays with its student, and a position with its plan."""

    plans: PlanNames
    student: str = ""
    plan: str = ""
    position: str = ""
    variants: dict[str, str] = field(default_factory=dict)

    def take(self, cells: Mapping[str, str]) -> None:
        student, plan = _line(cells["student"]) or self.student, cells["plan"]
        if plan and (student != self.student or self.plans.meaning(plan) != self.plans.meaning(self.plan)):
            self.position = ""
        self.student, self.plan = student, plan or self.plan
        if cells["position"]:
            self.position = "" if is_unfilled(cells["position"]) else _line(cells["position"])
        if not is_unfilled(cells["variant"]):
            self.variants[student] = re.sub(r"^(\d+)[.,]0+$", r"\1", _line(cells["variant"]))

    @property
    def whose(self) -> tuple[str, str]:
        return self.student, self.variants.get(self.student, "")


def _check_split(line: TableRow, header: TableRow, columns: Mapping[str, int]) -> None:
    """Between commas, 3,69 is two cells, and would pass for 3."""
    at = columns["value"]
    whole, fraction = line.cell(at), line.cell(at + 1)
    spilled = len(line.cells) > len(header.cells) or columns.get("unit") == at + 1
    if spilled and re.fullmatch(r"[-+−]?\d+", whole) and re.match(r"\d+(?![\d/.,])", fraction):
        raise refuse("reading.split", value=quoted(f"{whole},{fraction}"))


def _reading(cells: Mapping[str, str], above: _Above, place: Message) -> Reading | None:
    if any(re.search(r"\n.*[,;\t].*[,;\t]", cell[:2000]) for cell in cells.values()):
        raise refuse("table.bad_quotes")  # a pair of stray ones has made one cell of several rows
    if is_unfilled(cells["value"]):
        return None
    plan = above.plans.read(above.plan)
    if not cells["item"]:
        raise refuse("reading.no_item", value=quoted(cells["value"]))
    value, unit = read_value(cells["value"], cells["unit"])
    return Reading(place, plan, above.position, _line(cells["item"]), value, unit)


def _read_sheet(
    plans: PlanNames, lines: Sequence[TableRow], sheet: int | None, works: dict[tuple[str, str], Work]
) -> bool:
    """Add a sheet's rows to their works, and tell whether it has a header. A header may come again."""
    above, header, columns = _Above(plans), None, dict[str, int]()
    for line in lines:
        is_data = header and re.match(r"\W*\d", line.cell(columns["value"]))
        if not is_data and (found := columns_of(line, COLUMNS, REQUIRED)):
            header, columns = line, dict(found)
            continue
        if header is None or line.cells[0].startswith("# "):
            continue
        names = ("student", "variant", "position", "unit", *REQUIRED)
        cells = {name: unguarded(line.cell(columns.get(name))) for name in names}
        if not cells["item"] and any(map(_TOTALS.meaning, line.cells)):
            continue
        above.take(cells)
        if not (cells["item"] or cells["value"] or any("\n" in cell for cell in cells.values())):
            continue
        work = works.setdefault(above.whose, Work(*above.whose))
        if len(works) > MOST_STUDENTS:
            raise refuse("reading.too_many_students", most=MOST_STUDENTS)
        place = message("reading.sheet_row", sheet=sheet, row=line.number) if sheet else line.place
        try:
            _check_split(line, header, columns)
            if reading := _reading(cells, above, place):
                work.readings.append(reading)
        except InputError as error:
            work.errors.append(error.within(place))
    return header is not None


def limited(work: Work) -> Work:
    """The work, or its refusal if it has more readings than one student may have."""
    if len(work.readings) + len(work.errors) <= MOST_READINGS:
        return work
    return Work(work.student, work.variant, [], [refuse("reading.too_many", most=MOST_READINGS)])


def read_works(data: bytes, plans: PlanNames) -> list[Work]:
    """A work for each student and variant, in the file's order. A bad row is in its work's `errors`."""
    sheets, works = read_sheets(data), dict[tuple[str, str], Work]()
    headed = [
        _read_sheet(plans, lines, k if len(sheets) > 1 else None, works) for k, lines in enumerate(sheets, 1)
    ]
    if not any(headed):
        raise no_header(chain(*(lines[:50] for lines in sheets)), COLUMNS, REQUIRED)
    filled = {work.student for work in works.values() if work.readings or work.errors}
    if not filled:
        raise refuse("reading.none")
    # A named student who has filled in nothing is listed, so that the teacher sees it.
    return [
        limited(work)
        for work in works.values()
        if work.readings or work.errors or (work.student and work.student not in filled)
    ]
