"""A table of readings, as one student or a whole class saves it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from plans.base.files.cells import is_unfilled, split_unit, unguarded, variant_number
from plans.base.files.headers import full_name, is_total, one_line, role_of
from plans.base.files.tables import MOST_LETTERS as MOST_LETTERS
from plans.base.files.tables import Sheet, TableRow, column_letter, read_sheets, remarks_on
from plans.uses.check.model import Reading, Work
from plans.uses.check.readings.cells import PlanNames, divided, read_value
from plans.uses.check.readings.layout import (
    NAMING,
    Layout,
    Values,
    header_at,
    is_symbol,
    no_header,
    position_in,
)
from plans.uses.check.readings.senses import split_sense
from scales.wording import InputError, Message, message, quoted, refuse

MOST_STUDENTS = 2000
MOST_READINGS = 2000  # of one student
_STATEMENT = re.compile(r"([^\W\d]+(?:[. ]+[^\W\d]+){0,3}?)\.?\s*(?::\s*(.+)|[№#=]?\s*(\d.*))")


class _Whose(NamedTuple):
    """What tells one work from another."""

    student: str
    group: str
    variant: str


@dataclass
class _Above:
    """What a blank cell stands for. A variant stays with its student, and a position with its plan."""

    plans: PlanNames
    student: str = ""
    group: str = ""
    plan: str = ""
    position: str = ""
    variants: dict[tuple[str, str], str] = field(default_factory=dict)

    def take(
        self, student: str = "", group: str = "", variant: str = "", plan: str = "", position: str = ""
    ) -> None:
        if student and not self.student and ("", self.group) in self.variants:  # it was stated above the name
            variant = variant or self.variants.pop(("", self.group))
        student = student or self.student
        changes = self.plan and self.plans.meaning(plan) != self.plans.meaning(self.plan)
        if plan and ((self.student and student != self.student) or changes):
            self.position = ""
        self.student, self.group, self.plan = student, group or self.group, plan or self.plan
        if position:
            self.position = "" if is_unfilled(position) else position
        if not is_unfilled(variant):
            self.variants[student, self.group] = variant_number(variant)

    @property
    def whose(self) -> _Whose:
        return _Whose(self.student, self.group, self.variants.get((self.student, self.group), ""))


def _stated(cells: Sequence[str], plans: PlanNames) -> dict[str, str]:
    """What a title says of the rows below: "Velocity plan, position 2", "Student: NAME"."""
    filled, found = [cell for cell in cells if cell and len(cell) <= MOST_LETTERS], {}
    text = "; ".join(filled)
    for label, beside in pairwise(filled):
        if role_of(label) in ("student", "variant", "position") and not re.search(r"\d|:.", label):
            text = text.replace(f"{label}; {beside}", f"{label.rstrip(':')}: {beside}")
    for part in re.split(r"[;,]\s+|[()]|\s[-–—]\s|(?<=\d)\.\s", text):
        if said := _STATEMENT.fullmatch(part.strip()):
            role, value = role_of(said[1]), said[2] or said[3]
            if role == "student" and said[2]:
                found[role] = one_line(value)
            elif role == "variant" and variant_number(value).isdigit():
                found[role] = value
            elif role == "position" and position_in(value):
                found[role] = position_in(value)
    plan = (len(filled) == 1 and plans.meaning(filled[0])) or plans.within(text)
    return found | ({"plan": plan} if plan else {})


class _SheetReader:
    """Reads one sheet from the top down. It may hold several tables, with titles between them."""

    def __init__(self, sheet: Sheet, plans: PlanNames) -> None:
        self.sheet, self.plans, self.above = sheet, plans, _Above(plans)
        self.works: dict[_Whose, Work] = {}
        self.headed, self._surname = False, ""
        self.above.take(**(titled := _stated([sheet.title], plans)))
        self.is_titled = bool(titled)  # its title tells what is on it, and so is no student's name
        self._bare: Sequence[TableRow] = ()  # the last header, until a row is read under it
        layout, index = None, 0
        while index < len(sheet.rows):
            row = sheet.rows[index]
            if not (layout and layout.holds(row)) and (found := header_at(sheet, index, plans)):
                self._leave_bare_header()
                layout, self.headed, self._bare = found, True, found.rows
                index += len(found.rows)
                continue
            try:
                self._read(row, layout)
            except InputError as error:
                self._work().errors.append(error.within(sheet.place(row)))
            index += 1
        self._leave_bare_header()

    def _leave_bare_header(self) -> None:
        """Rows that looked like a header but head nothing may have been data."""
        for row in self._bare:
            self.sheet.leave_row(row)

    def _work(self) -> Work:
        whose = self.above.whose
        if whose not in self.works:
            if len(self.works) == MOST_STUDENTS:
                raise _TooManyStudentsError
            self.works[whose] = Work(whose.student, whose.variant)
        return self.works[whose]

    def _read(self, row: TableRow, layout: Layout | None) -> None:
        if row.is_comment or all(map(is_unfilled, row.cells)):
            return
        if layout is None or not self._is_data(row, layout):
            stated = {} if is_total(row.cells) else _stated(row.cells, self.plans)
            self.above.take(**stated)
            numbers = sum(bool(re.fullmatch(r"[-+−]?\d+([.,]\d+)?", cell)) for cell in row.cells)
            if not stated or numbers > len(stated.keys() & {"variant", "position"}):
                self.sheet.leave_row(row)
            return
        self._bare = ()
        cell = {role: unguarded(row.cell(own[0])) for role, own in layout.about.items()}
        position = one_line(cell.get("position", ""))
        self.above.take(
            self._student(row, layout),
            **{role: one_line(cell.get(role, "")) for role in ("group", "variant", "plan")},
            position=position_in(position, layout.in_degrees) or position,
        )
        if any(re.search(r"\n.*[,;\t].*[,;\t]", text[:2000]) for text in cell.values()):
            raise refuse("table.bad_quotes")  # a pair of stray ones has made one cell of several rows
        row = self._mended(row, layout)
        self.sheet.leave_columns(row, layout.used, layout.names)
        for values in layout.values:
            self.above.student = values.student or self.above.student
            work = self._work()
            if values.role != "sense" and not is_unfilled(row.cell(values.column)):
                place = self._place(row, values, layout)
                try:
                    work.readings.append(self._reading(row, values, layout, place))
                except InputError as error:
                    work.errors.append(error.within(place))

    def _student(self, row: TableRow, layout: Layout) -> str:
        """Namesakes may share one merged cell of their surname."""
        parts = [unguarded(row.cell(k)) for k in layout.about.get("student", ())]
        if any(parts):
            self._surname = parts[0] = parts[0] or self._surname
        return full_name(parts)

    def _is_data(self, row: TableRow, layout: Layout) -> bool:
        """Titles, totals and a row that numbers the columns are not."""
        if layout.holds(row) and not (layout.column("position") == 0 and _numbers_columns(row, layout)):
            return True
        filled = [k for k, cell in enumerate(row.cells) if cell]
        if is_total(row.cells) or _numbers_columns(row, layout):
            return False
        if any(re.match(r"\W{0,3}\d|=", row.cell(each.column)) for each in layout.values):
            return not (len(filled) == 2 and role_of(row.cells[filled[0]]) in ("variant", "position"))
        if "student" in _stated(row.cells, self.plans):
            return False
        own = {
            k
            for role in ("student", "group", "variant", "plan", "position")
            for k in layout.about.get(role, ())
        }
        is_plan = filled == [layout.column("plan")] and self.plans.meaning(row.cells[filled[0]])
        if len(filled) == 1 and not is_plan:
            return filled[0] in layout.about.get("student", ()) and not _stated(row.cells, self.plans)
        return set(filled) <= own or any(row.cell(each.column) for each in layout.values) or len(filled) > 2

    def _mended(self, row: TableRow, layout: Layout) -> TableRow:
        """With a value that was typed beside a packed line in its own column."""
        at, packed = layout.values[0].column, self.sheet.packed
        if (
            packed
            and len(layout.values) == 1
            and not row.cell(at)
            and len(beside := list(filter(None, row.cells[packed:]))) == 1
        ):
            self.sheet.note(message("reading.beside"))
            return TableRow(row.number, [*row.cells[:at], *beside, *row.cells[at + 1 : packed]])
        if self.sheet.by_commas:
            _refuse_split(row, layout)
        return row

    def _place(self, row: TableRow, values: Values, layout: Layout) -> Message:
        place = self.sheet.place(row)
        if len(layout.values) == 1:
            return place
        return message("table.cell", place=place, column=column_letter(values.column), **place.values)

    def _sense(self, row: TableRow, values: Values, layout: Layout) -> int:
        """From a column of senses: the one for these values, or the one for the whole row."""
        own = (each.column for each in layout.values if each.role == "sense" and each[1:4] == values[1:4])
        text = row.cell(next(own, layout.column("sense")))
        rest, sense = split_sense(text)
        if not is_unfilled(rest) and len(self.sheet.notes) < 10:
            self.sheet.note(message("reading.sense_unread", text=quoted(text)))
        return sense

    def _reading(self, row: TableRow, values: Values, layout: Layout, place: Message) -> Reading:
        typed = unguarded(row.cell(values.column))
        paired = values.role != "" and {"length", "value"} <= {each.role for each in layout.values}
        order = NAMING[::-1] if paired and values.role == "value" else NAMING
        names = list(filter(None, (row.cell(layout.column(role)) for role in order)))
        named = next((name for name in names if is_symbol(split_unit(name)[0])), names[0] if names else "")
        item, own_unit = _item(values.item or one_line(unguarded(named)))
        plan = values.plan or self.above.plan
        plan = self.plans.read(plan) if plan or "plan" in layout.about else ""
        if not item:
            raise refuse("reading.no_item", value=quoted(typed))
        stated = "" if paired and values.role == "length" else row.cell(layout.column("unit"))
        stated = own_unit if is_unfilled(stated) and not (paired and values.role == "length") else stated
        text, sense = split_sense(divided(item, typed))
        value, unit = read_value(text, stated)
        column = values.role if paired and not values.item else ""
        if not unit and values.unit:
            value, unit = read_value(text, values.unit)
            column = column or (
                "mm" if values.unit.lower() in ("mm", "мм") else "" if unit == "length" else "value"
            )
        sense = sense or (0 if column == "length" else self._sense(row, values, layout))
        return Reading(place, plan, values.position or self.above.position, item, value, unit, sense, column)


class _TooManyStudentsError(Exception):
    """Ends the reading at once, where an InputError would be taken for one row's."""


def _item(label: str) -> tuple[str, str]:
    """An item's name and unit in a label such as "Segment pb, mm"."""
    name, unit = split_unit(label)
    words, _, last = name.rpartition(" ")
    return last if is_symbol(last) and re.search(r"[^\W\d_]{5}", words) and role_of(words) else name, unit


def _numbers_columns(row: TableRow, layout: Layout) -> bool:
    return len(row.cells) > 2 - layout.names_items and row.cells == [
        str(k + 1) for k in range(len(layout.names))
    ]


def _refuse_split(row: TableRow, layout: Layout) -> None:
    """Between commas, 3,69 is two cells, and would pass for 3."""
    first, last = layout.values[0].column, layout.values[-1].column
    spilled = len(row.cells) > len(layout.names) or layout.column("unit") == last + 1
    for at in range(first, last + 1) if spilled and row.cell(last + 1)[:1].isdigit() else ():
        if re.fullmatch(r"[-+−]?\d+", row.cell(at)) and re.match(r"\d+(?![\d/.,])", row.cell(at + 1)):
            raise refuse("reading.split", value=quoted(f"{row.cell(at)},{row.cell(at + 1)}"))


def limited(work: Work) -> Work:
    """The work, or its refusal if it has more readings than one student may have."""
    if len(work.readings) + len(work.errors) <= MOST_READINGS:
        return work
    return Work(work.student, work.variant, [], [refuse("reading.too_many", most=MOST_READINGS)])


def _named(readers: Sequence[_SheetReader], remarks: list[Message]) -> Iterator[tuple[_Whose, Work]]:
    """Every sheet's works. Sheets that name nobody and repeat each other's items are different students'."""
    nameless = [
        (reader, whose, work)
        for reader in readers
        for whose, work in reader.works.items()
        if not whose.student and work.readings
    ]
    planned = all(reading.plan for _, _, work in nameless for reading in work.readings)
    items = Counter(
        key
        for _, _, work in nameless
        for key in {(planned and r.plan, r.position, r.item) for r in work.readings}
    )
    several = len({id(reader) for reader, _, _ in nameless}) > 1
    apart = several and (max(items.values()) > 1 or len({whose.variant for _, whose, _ in nameless}) > 1)
    if several and (apart or not all(reader.is_titled for reader, _, _ in nameless)):
        remarks.append(message("reading.sheets_are_students" if apart else "reading.sheets_are_one"))
    for reader in readers:
        for whose, work in reader.works.items():
            yield whose._replace(student=whose.student or (quoted(reader.sheet.title) if apart else "")), work


def read_works(data: bytes, plans: PlanNames) -> list[Work]:
    """A work for each student and variant, in the file's order. A bad row is in its work's `errors`.

    The first work has the remarks on how the file was read.
    """
    sheets, too_many = read_sheets(data), refuse("reading.too_many_students", most=MOST_STUDENTS)
    try:
        readers = [reader for sheet in sheets if (reader := _SheetReader(sheet, plans)).headed]
    except _TooManyStudentsError:
        raise too_many from None
    if not readers:
        raise no_header(sheets, plans)
    remarks, works = remarks_on(sheets, (reader.sheet for reader in readers)), dict[_Whose, Work]()
    for whose, part in _named(readers, remarks):
        work = works.setdefault(whose, Work(whose.student, whose.variant))
        work.readings += part.readings
        work.errors += part.errors
    if len(works) > MOST_STUDENTS:
        raise too_many
    filled = {whose[:2] for whose, work in works.items() if work.readings or work.errors}
    if not filled:
        raise refuse("reading.none")
    groups = Counter(student for student, _ in {whose[:2] for whose in works})
    # A named student who has filled in nothing is listed, so that the teacher sees it.
    found = [
        limited(
            replace(work, student=f"{whose.student} ({whose.group})")
            if groups[whose.student] > 1 and whose.group
            else work
        )
        for whose, work in works.items()
        if work.readings or work.errors or (whose.student and whose[:2] not in filled)
    ]
    found[0].remarks += remarks
    return found
