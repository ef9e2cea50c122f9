"""How a table of readings is laid out: a row for each reading, positions across, or positions down.

A header has one row or several. Each column either says something about its row, such as whose it is, or
holds values. A value takes its plan, position, item and unit from its column's header, or else from its row.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from plans.base.files.cells import is_unit, split_unit
from plans.base.files.headers import one_line, refuse_multiplier, role_of
from plans.base.files.names import listed
from plans.base.files.tables import Sheet, TableRow, column_letter
from plans.uses.check.readings.cells import PlanNames
from scales.units import amount, unit_named
from scales.wording import InputError, message, quoted, refuse

NAMING = ("segment", "item", "quantity")  # the roles of columns that name a row's item, the best first
_ABOUT_ROW = (*NAMING, "student", "group", "variant", "plan", "position", "unit", "sense")
_HEADER_ROWS = 3
_SYMBOL = re.compile(r"[^\W\d][\w'′″’^{}|*τ]{0,19}")
_NUMBER = re.compile(r"\W{0,3}\d")


class Values(NamedTuple):
    """A column of values, with all that its header says of them."""

    column: int
    plan: str = ""
    position: str = ""
    item: str = ""
    unit: str = ""
    role: str = ""  # "length", "value", "sense", or "" if the header has no such word
    student: str = ""


@dataclass
class Layout:
    """A header: the columns that describe a row, by role, and those that hold values."""

    rows: Sequence[TableRow]
    names: list[str] = field(default_factory=list)  # of all columns
    about: dict[str, list[int]] = field(default_factory=dict)
    values: list[Values] = field(default_factory=list)
    silent: set[int] = field(default_factory=set)  # columns that hold no data: rows' numbers, symbols
    in_degrees: bool = False  # the column of positions holds angles

    def column(self, role: str) -> int | None:
        """The column of a role, if there is one."""
        return self.about.get(role, [None])[0]

    @property
    def names_items(self) -> bool:
        """Whether rows name the items; if not, columns do."""
        return any(role in self.about for role in NAMING)

    @property
    def used(self) -> set[int]:
        """All the columns that are understood."""
        return {
            *self.silent,
            *(each.column for each in self.values),
            *(k for own in self.about.values() for k in own),
        }

    def holds(self, row: TableRow) -> bool:
        """Whether a row is surely one of this table's, and no new header."""
        if self.names_items:
            names = [split_unit(row.cell(self.column(role)))[0] for role in NAMING]
            # An item may be spelt like a header's word (N, id, phi_A), but a header has no value beside it.
            values = [row.cell(own.column) for own in self.values if not own.position]
            is_short = any(re.fullmatch(r"[a-zA-Z]{1,2}|[^\W\d]+_[A-Z\d]\w?", name) for name in names)
            has_value = any(not cell or _NUMBER.match(cell) for cell in values)
            return any(map(is_symbol, names)) or (is_short and has_value)
        return bool(_NUMBER.match(row.cell(self.column("position"))))


@lru_cache(maxsize=4096)
def is_symbol(text: str) -> bool:
    """Whether a text looks like pb or omega_2, and not like a word."""
    is_word = re.fullmatch(r"[a-zA-Z][a-z]{4,}|[^\W\d_a-zA-Z]{4,}", text)
    return bool(_SYMBOL.fullmatch(text)) and not is_word and not role_of(text)


@lru_cache(maxsize=1024)
def position_in(label: str, degrees: bool = False) -> str:
    """The position that a label names: "2", "60°", "Пол. 2", "φ = 60°". "" if it names none."""
    if re.fullmatch(r"0\s*[,;/(=]\s*[1-9]\d*\)?", label):  # the last position is the first again: "0, 12"
        return "0"
    if re.fullmatch(r"\d+['′*]", label):  # an extra position: marking will say that it needs its angle
        return label
    found = re.fullmatch(r"(\D{0,24}?)[\s.:=№#]*(\d+(?:[.,]\d+)?)(?:-?[ейя])?\s*(\D{0,24})", label)
    if not found:
        return ""
    unit, number = unit_named(found[3]), re.sub(r"[.,]0+$", "", found[2])
    roles = {role_of(part) for part in (found[1], "" if unit else found[3]) if part}
    if roles - {"position", "angle"} or (unit and unit.kind != "angle"):
        return ""
    return f"{number}{found[3]}" if unit else f"{number}deg" if degrees or "angle" in roles else number


def _is_angle(label: str) -> bool:
    unit = unit_named(split_unit(label)[1])
    return role_of(label) == "angle" or (role_of(label) == "position" and bool(unit and unit.kind == "angle"))


def _labels(rows: Sequence[TableRow]) -> list[list[str]]:
    """Each column's labels from the top down. An upper one spans the blank cells on its right."""
    columns, spans = [], [""] * len(rows)
    for column in range(max(len(row.cells) for row in rows)):
        own = [" ".join(row.cell(column).split()) for row in rows]
        for level, label in enumerate(own):
            if label:
                spans[level:] = [label] + [""] * (len(rows) - level - 1)
        lowest = max((level for level, label in enumerate(own) if label), default=-1)
        columns.append([label for label in spans[: lowest + 1] if label])
    return columns


def _described(column: int, labels: Sequence[str], plans: PlanNames, degrees: bool) -> Values:
    """What a column's labels say. Its role may be any that a header can have."""
    found = Values(column)
    for label in labels:
        name, unit = split_unit(label)
        under_name = found.item or found.role in ("value", "length")
        if is_unit(label.strip("()[]")) and label != "pa" and (under_name or "/" in label):
            name, unit = "", label.strip("()[]")
        role, last = role_of(name), name.rpartition(" ")[2]
        found = found._replace(unit=unit or found.unit)
        if position := position_in(name, degrees):
            found = found._replace(position=position)
        elif is_symbol(name) or (is_symbol(last) and (role in (*NAMING, "length") or "_" in last)):
            found = found._replace(item=last, role=role if role == "sense" else found.role)
        elif (plan := plans.within(name)) and role in (None, "plan", "position", "value", "length", *NAMING):
            found = found._replace(plan=plan, role=role if role in ("value", "length") else found.role)
        elif role:
            found = found._replace(role=role, unit=name if is_unit(name) and role == "length" else found.unit)
    return found


def _layout(rows: Sequence[TableRow], plans: PlanNames) -> Layout:
    labels = _labels(rows)
    layout = Layout(rows, [own[-1] if own else "" for own in labels])
    degrees = any(_is_angle(label) for own in labels for label in own)
    columns = [
        _described(k, own, plans, degrees and not any(map(_is_numbered, own))) for k, own in enumerate(labels)
    ]
    roles: dict[str, list[int]] = {}
    for each in columns:
        if each.role == "other":
            continue
        if (each.unit or each.plan) and not (each.role or each.position or each.item):
            each = each._replace(role="value")
        if each.position or each.item or each.role in ("value", "length"):
            layout.values.append(
                each if each.role in ("value", "length", "sense") else each._replace(role="")
            )
        elif each.role:
            roles.setdefault(each.role, []).append(each.column)
    layout.about = {role: own for role, own in roles.items() if role in _ABOUT_ROW}
    layout.silent = {*roles.get("number", ()), *roles.get("meaning", ())}
    across = [each for each in layout.values if each.position and not each.item]
    if len(across) > 1 and not layout.names_items:  # the corner says "position", "point", or nothing
        corner = across[0].column - 1 - (across[0].column - 1 in roles.get("unit", ()))
        if (
            corner >= 0
            and columns[corner].role in ("position", "angle", "number", "")
            and not columns[corner].item
        ):
            layout.about = {role: own for role, own in layout.about.items() if corner not in own}
            layout.about["item"] = [corner]
    called = [k for k in roles.get("student", ()) if layout.names[k].casefold() in ("name", "имя")]
    if called and not layout.names_items and not any(each.item for each in layout.values):
        layout.about = {
            role: rest for role, own in layout.about.items() if (rest := [k for k in own if k != called[-1]])
        }
        layout.about["item"] = called[-1:]
    if layout.names_items:
        layout.values = [each for each in layout.values if not each.item]
    else:
        layout.values = [each for each in layout.values if each.item]
    if "position" not in layout.about and not across and "angle" in roles:
        layout.about["position"] = roles["angle"]
    layout.in_degrees = "position" in layout.about and _is_angle(layout.names[layout.about["position"][0]])
    if not layout.about and layout.values and "number" in roles:
        layout.about["position"] = roles["number"]
    return layout


def _is_numbered(label: str) -> bool:
    return role_of(label) == "position" and not _is_angle(label)


def _continues(layout: Layout, row: TableRow) -> bool:
    """Whether a row is a lower storey of the header: it is blank under the columns that say what a row is."""
    beside = [k for role in (*NAMING, "position", "student") for k in layout.about.get(role, ())]
    first = min(beside, default=0)
    if row.cell(first):
        return False
    filled = [cell for cell in row.cells if cell]
    numbers = [cell for cell in filled if position_in(cell)]
    if numbers:
        is_beside = any(row.cell(layout.column(role)) for role in (*NAMING, "plan", "student"))
        is_done = any(each.item or each.position for each in layout.values)
        return len(numbers) > max(1, len(filled) / 2) and not is_beside and not is_done
    names = [split_unit(cell)[0] for cell in filled]
    # A plan's short name, such as Rod, looks like a symbol.
    is_plain = row.cell(layout.column("plan")) or sum(map(is_symbol, names)) < 2
    is_data = layout.names_items and layout.holds(row) and layout.values and is_plain
    return not is_data and all(
        is_symbol(name) or role_of(name) or is_unit(name.strip("()[]")) for name in names
    )


def _take_unnamed_values(layout: Layout, sheet: Sheet, below: Sequence[TableRow]) -> None:
    """With no word for the values, they are in the columns left that hold numbers: a student's in each."""
    numeric = [
        k
        for k, name in enumerate(layout.names)
        if name
        and (k not in layout.used or (k in layout.about.get("quantity", ()) and len(_naming(layout)) > 1))
        and role_of(name) != "other"
        and any(_NUMBER.match(row.cell(k)) for row in below)
    ]
    if len(numeric) == 1:
        (column,) = numeric
        layout.about = {
            role: rest for role, own in layout.about.items() if (rest := [k for k in own if k != column])
        }
        layout.values = [Values(column, unit=split_unit(layout.names[column])[1])]
        sheet.note(message("reading.column_taken", column=column_letter(column)))
    elif numeric and "student" not in layout.about and not layout.used & set(numeric):
        layout.values = [Values(k, student=one_line(layout.names[k])) for k in numeric]
        sheet.note(message("reading.columns_are_students", columns=listed(map(column_letter, numeric))))


def _naming(layout: Layout) -> list[int]:
    return [k for role in NAMING for k in layout.about.get(role, ())]


def _settled(layout: Layout, sheet: Sheet) -> Layout:
    """With one column for each thing. Two of one name are refused; of two others, the second goes unread."""
    seen: dict[object, int] = {}
    values = []
    for each in layout.values:
        refuse_multiplier(layout.names[each.column])
        unit = unit_named(each.unit)
        if each.role != "sense" and unit and unit.kind == "length":
            each = each._replace(role="length")
        first = seen.setdefault(each._replace(column=0, unit=unit.kind if unit else ""), each.column)
        if first == each.column or each.item or each.position:
            values.append(each)
        elif layout.names[first].casefold() == layout.names[each.column].casefold():
            raise refuse("header.twice", sheet.place(layout.rows[0]), name=quoted(layout.names[first]))
    for own in layout.about.values():
        if len({layout.names[k].casefold() for k in own}) < len(own):
            raise refuse("header.twice", sheet.place(layout.rows[0]), name=quoted(layout.names[own[0]]))
    about: Mapping[str, list[int]] = layout.about
    if (column := layout.column("position")) is not None and role_of(layout.names[column]) == "number":
        sheet.note(message("reading.numbers_are_positions", column=column_letter(column)))
    return replace(
        layout, values=values, about={r: own if r == "student" else own[:1] for r, own in about.items()}
    )


def _numbers_positions(rows: Sequence[TableRow]) -> bool:
    """Whether the first row is any word and then rising whole numbers, with a symbol under that word."""
    corner, *rest = rows[0].cells
    if len(rows) < 2 or is_symbol(split_unit(corner)[0]) or not is_symbol(split_unit(rows[1].cell(0))[0]):
        return False
    numbers = [int(cell) for cell in rest if re.fullmatch("[0-9]{1,3}", cell)]
    return len(numbers) == len(rest) > 1 and numbers == sorted(set(numbers))


def header_at(sheet: Sheet, index: int, plans: PlanNames) -> Layout | None:
    """The layout of the table whose header starts at this row of a sheet, if one does."""
    rows = sheet.rows[index : index + 20]
    top = rows[0]
    numbers = [amount(cell) for cell in top.cells if _NUMBER.match(cell)]
    cornerless = not top.cells[0] and (len(numbers) > 1 or any(map(plans.within, top.cells)))
    if top.is_comment or not (cornerless or any(map(role_of, top.cells)) or _numbers_positions(rows)):
        return None
    layout = _layout(rows[:1], plans)
    for row in rows[1:_HEADER_ROWS]:
        over = not (layout.rows[-1].cells[0] or numbers or layout.names_items) and role_of(row.cells[0])
        if not (over or _continues(layout, row)):
            break
        layout = _layout([*layout.rows, row], plans)
    below = rows[len(layout.rows) :]
    corner, *under = (row.cell(layout.column("item")) for row in (top, *below[:1]))
    is_plan = plans.meaning(corner) and role_of(corner) is None
    if numbers and is_plan and all(not cell or plans.meaning(cell) for cell in under):
        return None  # rows of readings: a plan, then a position and a value
    if layout.names_items and not layout.values:
        _take_unnamed_values(layout, sheet, below)
    if not layout.values or not layout.about or (numbers and not layout.names_items):
        return None
    if not layout.names_items and len(layout.values) < 2 and layout.about.keys() <= {"student", "group"}:
        return (
            _settled(layout, sheet)
            if below and _NUMBER.match(below[0].cell(layout.values[0].column))
            else None
        )
    return _settled(layout, sheet)


def no_header(sheets: Sequence[Sheet], plans: PlanNames) -> InputError:
    """The error for a file without a table of readings: it points at the likeliest header."""
    layouts = [(sheet, _layout([row], plans)) for sheet in sheets[:10] for row in sheet.rows[:50]]
    sheet, best = max(layouts, key=lambda pair: len(pair[1].about) + any(v.role for v in pair[1].values))
    if len(best.about) < 2:
        return refuse("header.absent", names=["plan", "item", "value"])
    return refuse("header.lacks", sheet.place(best.rows[0]), names=["value" if best.names_items else "item"])
