"""Reading a function from a user's table, by columns or by rows."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plans.base.files.cells import is_unit, refuse_spoilt, split_unit, unguarded
from plans.base.files.headers import is_total, refuse_multiplier, role_of
from plans.base.files.names import listed
from plans.base.files.tables import Sheet, TableRow, column_letter, read_sheets, remarks_on
from plans.base.graphs.function import Function
from plans.base.task import limits
from scales.units import amount, unit_named, unit_text
from scales.wording import InputError, Message, message, quoted, refuse

ROWS = (3, 1000)  # the fewest and the most


class _Series(NamedTuple):
    """A column of a table, or a row of one that lies on its side."""

    name: str
    at: str  # its letter or its number
    cells: list[str]

    @property
    def title(self) -> str:
        return quoted(self.name, 30) or self.at

    @property
    def counts_rows(self) -> bool:
        """Whether it only numbers the others."""
        numbers = [(amount(cell) or (math.nan,))[0] for cell in self.cells]
        by_ones = all(after - before == 1 for before, after in pairwise(numbers))
        return role_of(self.name) in ("number", "position") or (by_ones and self.name in ("", "i", "k"))


def _numeric(row: TableRow) -> int:
    return sum(amount(unguarded(cell)) is not None for cell in row.cells)


def _lies_on_its_side(rows: Sequence[TableRow]) -> bool:
    """Its rows of numbers are long, and either start with their names or are too few to be a column."""
    long = [row for row in rows if _numeric(row) >= ROWS[0]]
    named = all(not amount(next(filter(None, row.cells))) for row in long)
    few = sum(_numeric(row) > 1 for row in rows) < ROWS[0]
    headed = any(len(row.cells) > ROWS[0] and not _numeric(row) for row in rows)
    return len(long) > 1 and (few or (named and not headed))


def _by_rows(sheet: Sheet) -> tuple[list[_Series], list[Message]]:
    rows = [row for row in sheet.rows if _numeric(row) > 1 and not row.is_comment]
    for row in sheet.rows:
        if row not in rows:
            sheet.leave_row(row)
    start = min(next(k for k, cell in enumerate(row.cells) if amount(unguarded(cell))) for row in rows)
    columns = range(start, max(len(row.cells) for row in rows))
    series = [
        _Series(", ".join(filter(None, row.cells[:start])), str(row.number), list(map(row.cell, columns)))
        for row in rows
    ]
    return series, [message("table.column", column=column_letter(column)) for column in columns]


def _by_columns(sheet: Sheet) -> tuple[list[_Series], list[Message]]:
    """Of the rows above the numbers, the last names the columns, or the last two with a row of units."""
    every = [row for row in sheet.rows if not row.is_comment and not is_total(row.cells)]
    numeric = [k for k, row in enumerate(every) if _numeric(row)]
    if not numeric:
        return [], []
    start, end = numeric[0], numeric[-1] + 1
    for k in numeric[:10]:  # "Variant; 3" may stand above the header
        if k + 2 < end and not _numeric(every[k + 1]) and _numeric(every[k]) < 2:
            start = next(later for later in numeric if later > k)
    end += sum(len(row.cells) > 1 for row in every[end : end + 1])  # a last row that is spoilt
    rows, above = every[start:end], every[:start]
    with_units = len(above) > 1 and len(above[-2].cells) > 1
    with_units = with_units and all(is_unit(cell.strip("()[]")) for cell in above[-1].cells if cell)
    header = above[-2:] if with_units else above[-1:]
    read = {row.number for row in (*rows, *header)}
    for row in sheet.rows:
        if row.number not in read:
            sheet.leave_row(row)
    filled = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
    names = {k: ", ".join(filter(None, (row.cell(k).strip("[]") for row in header))) for k in filled}
    for row in rows:
        if any(row.cell(k) and not names[k] for k in filled[2:]):  # a further column must have a name
            raise refuse("table.extra_column", sheet.place(row), count=len(row.cells) - filled[0])
    series = [_Series(names[k], column_letter(k), [row.cell(k) for row in rows]) for k in filled]
    return series, list(map(sheet.place, rows))


def _chosen(series: Sequence[_Series], columns: str | None) -> tuple[_Series, _Series]:
    """The two that the user names, or else the first two that hold numbers and are no row's number."""
    if columns:
        known = {each.at: each for each in series}
        known |= {name: each for each in series for name in (each.name, split_unit(each.name)[0])}
        names = [name.strip() for name in re.split("[,;]", columns)]
        if len(names) != 2 or any(name not in known for name in names):
            raise refuse("table.no_series", "--columns", names=[split_unit(s.title)[0] for s in series])
        return known[names[0]], known[names[1]]
    useful = [each for each in series if any(map(amount, each.cells))]
    while len(useful) > 2 and useful[0].counts_rows:
        del useful[0]
    x, y, *_ = useful if len(useful) > 1 else [*series, _Series("", "", [""] * len(series[0].cells))]
    return x, y


def _numbers(series: _Series, places: Sequence[Message], key: str, sheet: Sheet) -> tuple[str, list[float]]:
    """A series' name, and its numbers in its header's unit; in SI where only the cells have units."""
    refuse_multiplier(series.name)
    name, stated = series.name, split_unit(series.name)[1]
    cells = list(map(unguarded, series.cells))
    own = [unit_text(cell) for cell in cells]
    first = next(filter(None, own), "")
    if first and not stated and not all(text or amount(cell) == (0, None) for text, cell in zip(own, cells)):
        name, stated = name and f"{name}, {first}", first
        sheet.note(message("table.unit_taken", name=series.title, unit=quoted(first)))
    wanted, numbers = unit_named(stated or first), []
    for cell, place in zip(cells, places):
        try:
            refuse_spoilt(cell)
            value, unit = amount(cell) or (math.nan, None)
            if not cell:
                raise refuse(f"table.no_{key}")
            if not abs(value) <= limits.LARGEST:
                raise refuse("option.not_number", value=quoted(cell))
            if unit and (not wanted or unit.kind != wanted.kind):
                raise refuse("table.other_unit", value=quoted(cell), unit=quoted(stated or first))
        except InputError as error:
            raise error.within(place) from None
        numbers.append(float(f"{value / wanted.factor:.14g}") if unit and wanted and stated else value)
    return quoted(name, 30), numbers


def read_function(data: bytes, columns: str | None = None) -> Function:
    """Read a file's first sheet of numbers. `columns` names the abscissa and the function: "t,s"."""
    sheets = read_sheets(data)
    sheet = next((each for each in sheets if sum(map(_numeric, each.rows)) >= 2 * ROWS[0]), sheets[0])
    sideways = _lies_on_its_side(sheet.rows)
    series, places = _by_rows(sheet) if sideways else _by_columns(sheet)
    if not ROWS[0] <= len(places) <= ROWS[1]:
        raise refuse("table.row_count", count=len(places), least=ROWS[0], most=ROWS[1])
    x, y = _chosen(series, columns)
    x_name, xs = _numbers(x, places, "abscissa", sheet)
    for place, (before, after) in zip(places[1:], pairwise(xs)):
        if after <= before:
            raise refuse(
                "table.repeated" if after == before else "table.unordered", place, value=after, before=before
            )
    if xs[-1] - xs[0] < limits.SMALLEST:
        raise refuse("table.repeated", places[-1], value=xs[-1])
    y_name, ys = _numbers(y, places, "value", sheet)
    names = (x_name, y_name) if x_name and y_name else ("x", "y")
    others = [each.title for each in series if each not in (x, y) and role_of(each.name) != "number"]
    if sideways or len(series) > 2:
        key = "table.by_rows" if sideways else "table.by_columns"
        sheet.note(message(key, x=names[0], y=names[1], x_at=x.at, y_at=y.at))
    if others and not columns:
        sheet.note(message("table.other_series", names=listed(others)))
    return Function(names, np.array(xs), np.array(ys), places, remarks_on(sheets, [sheet]))
