"""The cells of XLSX, XLS and ODS workbooks, as text. A formula that has no saved value gives its own text."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, time
from itertools import repeat
from typing import Any
from xml.etree import ElementTree

from scales.wording import refuse

ZIP, OLE = b"PK\3\4", b"\xd0\xcf\x11\xe0"  # how the files begin
MOST_UNPACKED = 64 * 1024 * 1024
Grid = Iterable[tuple[int, list[str]]]  # rows with their numbers
_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_TABLE, _OFFICE, _TEXT = (_ODF % part for part in ("table", "office", "text"))
_WIDEST = 20_000  # more columns than any spreadsheet has


def _text(cell: Any) -> str:
    if isinstance(cell, date | time):  # a spreadsheet has taken a number such as 3.5 for a date
        return cell.isoformat()[:10]
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _xlsx_rows(sheet: Any, formulas: Any) -> Grid:
    sheet.reset_dimensions()
    if formulas:
        formulas.reset_dimensions()
    typed = formulas.iter_rows(values_only=True) if formulas else repeat(())
    for number, (row, its_formulas) in enumerate(zip(sheet.iter_rows(), typed), 1):
        cells = [_text(cell.value) for cell in row]
        for column, formula in enumerate(its_formulas):
            if formula is not None and not cells[column] and row[column].data_type == "n":
                cells[column] = formula if isinstance(formula, str) else "=…"
        yield number, cells


def _xlsx(data: bytes, archive: zipfile.ZipFile) -> Iterator[tuple[str, Grid]]:
    import openpyxl

    parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    has_formulas = any(b"<f" in part or b":f>" in part for part in parts)
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        typed = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if has_formulas else None
        for sheet in book.worksheets:
            yield sheet.title, _xlsx_rows(sheet, typed and typed[sheet.title])


def _xls(data: bytes) -> Iterator[tuple[str, Grid]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        return _text(
            xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
        )

    for sheet in book.sheets():
        yield sheet.name, ((k, list(map(text, row))) for k, row in enumerate(sheet.get_rows(), 1))


def _ods_text(part: ElementTree.Element) -> str:
    own = " " if part.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else part.text or ""
    return own + "".join(_ods_text(inner) + (inner.tail or "") for inner in part)


def _ods_cell(cell: ElementTree.Element) -> str:
    shown = "\n".join(map(_ods_text, cell.findall(f"{_TEXT}p")))
    if (number := cell.get(f"{_OFFICE}value")) and not shown.startswith(("#", "Err:")):
        return _text(float(number))
    unsaved = "" if cell.find(f"{_TEXT}p") is not None else cell.get(f"{_TABLE}formula", "").partition(":")[2]
    return cell.get(f"{_OFFICE}date-value", "")[:10] or shown or unsaved


def _ods_rows(table: ElementTree.Element) -> Grid:
    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        cells, column = list[str](), 0
        for cell in row:
            times = max(1, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
            if (text := _ods_cell(cell)) and len(cells) < _WIDEST:
                cells += [""] * min(column - len(cells), _WIDEST) + [text] * min(times, _WIDEST)
            column += times
        times = max(1, int(row.get(f"{_TABLE}number-rows-repeated", 1)))
        yield from ((number + k, cells) for k in range(times if cells else 0))
        number += times


def grids(data: bytes) -> Iterator[tuple[str, Grid]]:
    """Every sheet's title and rows. A damaged workbook raises whatever its library raises."""
    if data.startswith(OLE):
        yield from _xls(data)
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
            raise refuse("table.unpacks_too_large", most=MOST_UNPACKED // 2**20)
        if "content.xml" not in archive.namelist():
            yield from _xlsx(data, archive)
            return
        for table in ElementTree.fromstring(archive.read("content.xml")).iter(f"{_TABLE}table"):
            yield table.get(f"{_TABLE}name", ""), _ods_rows(table)
