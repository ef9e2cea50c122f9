"""Tables as people save them: CSV with any usual delimiter and encoding, or XLSX."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from datetime import date, time
from typing import Any, NamedTuple

from plans.base.files.reading import decode, too_large
from scales.wording import InputError, Message, message, refuse

MOST_BYTES = 8 * 1024 * 1024
MOST_UNPACKED = 64 * 1024 * 1024  # of an XLSX
MOST_ROWS = 100_000
MOST_COLUMNS = 100
_TWO_NUMBERS = re.compile(r"\s*[-+−]?\d[\d.,eE+-]*(?<!,) +[-+−]?\d[\d.,eE+-]*\s*")


class TableRow(NamedTuple):
    """A row that is not empty, with its number in the file."""

    number: int
    cells: list[str]

    @property
    def place(self) -> Message:
        """The row, for an error's address."""
        return message("table.row", row=self.number)

    def cell(self, column: int | None) -> str:
        """The text in a column; empty where the row is shorter, or the table has no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking the cell for a formula."""
    return re.sub(r"^'(?=[-=+@\d])", "", cell)


def _lines(rows: Iterable[tuple[int, Iterable[str]]]) -> list[TableRow]:
    lines = []
    for number, row in rows:
        if number > MOST_ROWS:
            raise refuse("table.too_many_rows", most=MOST_ROWS)
        cells = [cell.replace("\u200b", "").strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise refuse("table.too_many_columns", message("table.row", row=number), most=MOST_COLUMNS)
        if cells:
            lines.append(TableRow(number, cells))
    return lines


def _delimiter(text: str) -> str:
    """A comma is the last resort, since it may be a decimal comma."""
    if stated := re.match(r"\"?sep=([^\n\"])", text):
        return stated[1]
    sample = [re.sub(r'"[^"]*"', "", line) for line in text[:20_000].split("\n") if line.strip()][:60]
    for mark in ";\t|":
        if 2 * sum(mark in line.strip() for line in sample) >= len(sample):
            return mark
    return " " if 2 * sum(bool(_TWO_NUMBERS.fullmatch(line[:200])) for line in sample) > len(sample) else ","


def _csv(text: str) -> list[TableRow]:
    if text.count("\n") > MOST_ROWS:
        raise refuse("table.too_many_rows", most=MOST_ROWS)
    reader = csv.reader(io.StringIO(text + "\n\n"), delimiter=_delimiter(text), skipinitialspace=True)
    try:
        rows = [(reader.line_num, row) for row in reader]
    except csv.Error:
        raise refuse("table.bad_quotes", message("table.row", row=reader.line_num)) from None
    if rows.pop()[1]:  # an open quotation mark has swallowed the empty line that was added
        raise refuse("table.bad_quotes", message("table.row", row=rows[-1][0] + 1 if rows else 1))
    return _lines(rows)


def _text(cell: Any) -> str:
    if isinstance(cell, date | time):  # a spreadsheet has taken a number such as 3.5 for a date
        return cell.isoformat()[:10]
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _xlsx(data: bytes) -> list[list[TableRow]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
                raise refuse("table.unpacks_too_large", most=MOST_UNPACKED // 2**20)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = []
            for sheet in book.worksheets[:10]:
                sheet.reset_dimensions()  # type: ignore[union-attr,unused-ignore]
                rows = sheet.iter_rows(values_only=True)
                sheets.append(
                    _lines((n, map(_text, row[: MOST_COLUMNS + 1])) for n, row in enumerate(rows, 1))
                )
            return sheets
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, the XML parser or openpyxl, in many ways
        raise refuse("table.not_xlsx") from None


def read_sheets(data: bytes) -> list[list[TableRow]]:
    """The sheets that hold anything; a CSV is one sheet."""
    if len(data) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refuse("table.not_xlsx")
    sheets = [
        lines for lines in (_xlsx(data) if data.startswith(b"PK\3\4") else [_csv(decode(data))]) if lines
    ]
    if not sheets:
        raise refuse("table.empty")
    return sheets
