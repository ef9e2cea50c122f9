"""Tables as files and as terminal text. A user's text stays text in each."""

import csv
import io
import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import zip_longest

from scales.language import language
from scales.notation import plain, with_comma

Cell = str | float | int | None
Rows = Iterable[Sequence[Cell]]
_FORMULA = ("=", "+", "-", "@", "\t", "\r")  # a spreadsheet takes these for the start of a formula
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDTHS = (10, 60)  # of a column, in letters


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return "'" + plain(cell) if cell.startswith(_FORMULA) else plain(cell)
    return "" if cell is None else with_comma(f"{cell + 0:.10g}")


def to_csv(rows: Rows) -> bytes:
    """UTF-8 with a BOM, and in Russian and Ukrainian with semicolons and decimal commas, as Excel expects."""
    text = io.StringIO()
    csv.writer(text, delimiter="," if language() == "en" else ";").writerows(
        map(_csv_cell, row) for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, Rows], shaded: Collection[str] = ()) -> bytes:
    """A workbook whose sheets each start with a header. Cells that hold one of `shaded` stand out."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill
    from openpyxl.utils import get_column_letter

    book, bold, shade = Workbook(write_only=True), Font(bold=True), PatternFill("solid", fgColor="F8CBAD")
    for title, table in sheets.items():
        sheet, rows = book.create_sheet(title), [list(map(_xlsx_value, row)) for row in table]
        sheet.freeze_panes = "A2"
        for column, values in enumerate(zip(*rows), 1):
            longest = max((len(value) for value in values if isinstance(value, str)), default=0)
            sheet.column_dimensions[get_column_letter(column)].width = min(
                max(_WIDTHS[0], longest + 2), _WIDTHS[1]
            )
        for number, row in enumerate(rows):
            cells = [WriteOnlyCell(sheet, value) for value in row]
            for cell, value in zip(cells, row):
                if isinstance(value, str):
                    cell.data_type = "s"  # openpyxl takes "=1+1" for a formula and "#N/A" for an error
                    if value.startswith(_FORMULA):
                        cell.quotePrefix = True  # and it stays text when the cell is edited
                if number == 0:
                    cell.font = bold
                elif value in shaded:
                    cell.fill = shade
            sheet.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _xlsx_value(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return _NOT_XML.sub("", plain(cell)) or None
    return cell if cell is not None and math.isfinite(cell) else None


def to_text(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> str:
    """`align` has an l or an r for each column."""
    cells = [[plain(cell).strip() for cell in row] for row in (header, *rows)]
    widths = [max(len(column[0]) + 2, *map(len, column)) for column in zip_longest(*cells, fillvalue="")]
    cells.insert(1, ["-" * width for width in widths])
    sides = [str.rjust if side == "r" else str.ljust for side in align.ljust(len(widths))]
    return "\n".join(
        "  ".join([side(cell, width) for side, cell, width in zip(sides, row, widths)]).rstrip()
        for row in cells
    )
