"""Tables as people save them: CSV with any usual delimiter and encoding, XLSX, XLS or ODS.

Every reader of tables starts here, and notes on each `Sheet` what it leaves unread.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from plans.base.files.encodings import USUAL
from plans.base.files.names import listed
from plans.base.files.reading import decoded, too_large
from plans.base.files.workbooks import OLE, ZIP, Grid, grids
from scales.wording import InputError, Message, message, quoted, refuse

MOST_BYTES = 8 * 1024 * 1024
MOST_SHEETS = 2000
MOST_ROWS = 100_000
MOST_COLUMNS = 1100
MOST_CELLS = 4_000_000  # in all sheets, with the empty ones inside rows
MOST_LETTERS = 200  # in a cell that is used as a name
ENDINGS = ("csv", "tsv", "txt", "xlsx", "xls", "ods")
_TWO_NUMBERS = re.compile(r"\s*[-+−]?\d[\d.,eE+-]*(?<!,) +[-+−]?\d[\d.,eE+-]*\s*")
_DECIMAL = re.compile(r"[-+−]?(?:([1-9]\d{0,2}[.,]\d{3})(?![\d.,])|\d+([.,])\d+(?![\d.,]))")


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

    @property
    def is_comment(self) -> bool:
        """Whether its writer has marked it as no part of the table."""
        return self.cells[0].startswith("# ")


def column_letter(column: int) -> str:
    """A column as a spreadsheet names it; the first, number 0, is A."""
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@dataclass
class Sheet:
    """The rows of a CSV file or of a workbook's sheet, and what the user must be told of how it was read."""

    rows: list[TableRow]
    title: str = ""
    number: int = 0  # 0 where it is the only one
    packed: int = 0  # how many columns were unpacked from its first one
    by_commas: bool = False  # commas separate its cells, so a decimal comma may have split a number
    notes: list[Message] = field(default_factory=list)
    _unread_rows: list[int] = field(default_factory=list)
    _unread_columns: dict[str, None] = field(default_factory=dict)

    def place(self, row: TableRow) -> Message:
        """A row's address, for an error."""
        return message("table.sheet_row", sheet=self.number, row=row.number) if self.number else row.place

    def note(self, remark: Message) -> None:
        """Add a remark, unless it is there already."""
        if remark not in self.notes:
            self.notes.append(remark)

    def leave_row(self, row: TableRow) -> None:
        """Note that a row is not read."""
        if not row.is_comment:
            self._unread_rows.append(row.number)

    def leave_columns(self, row: TableRow, used: Collection[int], names: Sequence[str]) -> None:
        """Note the filled cells of a row that are not in the `used` columns."""
        for column, cell in enumerate(row.cells):
            if cell and column not in used:
                name = quoted(names[column], 30) if column < len(names) else ""
                self._unread_columns[column_letter(column) + (f" ({name})" if name else "")] = None

    def remarks(self) -> Iterator[Message]:
        """All that was noted."""
        yield from self.notes
        if self._unread_rows:
            yield message("table.unread_rows", rows=listed(sorted(set(self._unread_rows))))
        if self._unread_columns:
            yield message("table.unread_columns", columns=listed(self._unread_columns))


def remarks_on(sheets: Sequence[Sheet], read: Iterable[Sheet]) -> list[Message]:
    """What to tell of a file, of which some sheets were `read`. Sheets with the same remark share it."""
    numbers, said = {sheet.number for sheet in read}, dict[str, tuple[Message, list[str]]]()
    for sheet in sheets:
        for remark in sheet.remarks() if sheet.number in numbers else [message("table.unread_sheet")]:
            said.setdefault(repr(remark), (remark, []))[1].append(quoted(sheet.title, 31))
    return [
        message("table.on_sheets", sheets=listed(titles), remark=remark) if len(sheets) > 1 else remark
        for remark, titles in said.values()
    ]


def _rows(grid: Grid, room: int = MOST_CELLS) -> list[TableRow]:
    rows = []
    for number, row in grid:
        cells = [cell.replace("\u200b", "").strip() for cell in row] if any(row) else []
        while cells and not cells[-1]:
            cells.pop()
        if number > (MOST_ROWS if cells else 11 * MOST_ROWS):  # formatting may reach a sheet's last row
            raise refuse("table.too_many_rows", most=MOST_ROWS)
        if len(cells) > MOST_COLUMNS:
            raise refuse("table.too_many_columns", message("table.row", row=number), most=MOST_COLUMNS)
        if (room := room - len(row)) < 0:
            raise refuse("table.too_many_cells", most=MOST_CELLS)
        if cells:
            rows.append(TableRow(number, cells))
    return rows


def _delimiter(text: str) -> str:
    """A comma is the last resort, since it may be a decimal comma."""
    sample = [re.sub(r'"[^"]*"', "", line) for line in text[:20_000].split("\n") if line.strip()][:60]
    if sample and sample[0].count(";") > 2 and sample[0].endswith(","):  # see _unpack
        return ","
    for mark in ";\t|":
        if 2 * sum(mark in line.strip() for line in sample) >= len(sample):
            return mark
    if 2 * sum(bool(_TWO_NUMBERS.fullmatch(line[:200])) for line in sample) > len(sample):
        return " "
    with_others = {mark: sum(mark in line.strip() for line in sample) for mark in ";\t"}
    mark = max(with_others, key=lambda each: with_others[each])  # titles may outnumber a short table's rows
    plain = sum("," in line.replace(", ", "") and mark not in line for line in sample)
    return mark if with_others[mark] > max(1, plain) else ","


def _csv(text: str) -> Sheet:
    if text.count("\n") > MOST_ROWS:
        raise refuse("table.too_many_rows", most=MOST_ROWS)
    if re.match(r"\s*(<(\?xml|!doctype|html|table)|%PDF|\{\\rtf)", text, re.IGNORECASE):
        raise refuse("table.not_workbook")
    if stated := re.match(r"\"?sep=([^\n\"]).*", text):
        text = text[stated.end() :]
    delimiter = stated[1] if stated else _delimiter(text)
    reader = csv.reader(io.StringIO(text + "\n\n"), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, row) for row in reader]
    except csv.Error:
        raise refuse("table.bad_quotes", message("table.row", row=reader.line_num)) from None
    if rows.pop()[1]:  # an open quotation mark has swallowed the empty line that was added
        raise refuse("table.bad_quotes", message("table.row", row=rows[-1][0] + 1 if rows else 1))
    return Sheet(_rows(rows), by_commas=delimiter == ",")


def _unpack(sheet: Sheet) -> None:
    """A spreadsheet that expects another delimiter puts each whole line of a CSV into its first column."""
    for mark in ";,":
        first, counts = sheet.rows[0], Counter(row.cells[0].count(mark) for row in sheet.rows)
        width = first.cells[0].count(mark)
        alone = all(len(row.cells) == 1 for row in sheet.rows)
        if len(first.cells) > 1 or width < (1 if alone else 3) or 5 * counts[width] < 4 * len(sheet.rows):
            continue
        if mark == "," and not re.search(r"[^\W\d],", first.cells[0]):  # one column with decimal commas
            continue
        lines = ((row, row.cells[0].replace("\n", " ")[:100_000]) for row in sheet.rows)
        split = ((row, next(csv.reader([line], delimiter=mark))) for row, line in lines)
        sheet.rows = _rows(
            (row.number, [*cells, *[""] * (width + 1 - len(cells)), *row.cells[1:]]) for row, cells in split
        )
        sheet.packed = width + 1
        sheet.note(message("table.unpacked", mark=mark))
        return


def _note_doubtful_numbers(sheet: Sheet) -> None:
    """Among numbers with decimal points, 1,234 may be a thousand and more; and the other way round."""
    found = [(row, each) for row in sheet.rows for cell in row.cells if (each := _DECIMAL.match(cell))]
    signs = {each[2] for _, each in found if each[2]}
    for row, each in found if len(signs) == 1 else ():
        if each[1] and each[1][-4] not in signs:
            sheet.note(message("table.decimal_sign", row=row.number, value=each[1]))
            return


def _workbook(data: bytes) -> list[Sheet]:
    sheets, room = list[Sheet](), MOST_CELLS
    try:
        for title, grid in grids(data):
            if len(sheets) == MOST_SHEETS:
                raise refuse("table.too_many_sheets", most=MOST_SHEETS)
            sheets.append(Sheet(_rows(grid, room), title))
            room -= sum(len(row.cells) for row in sheets[-1].rows)
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, the XML parser or its library, in many ways
        raise refuse("table.not_workbook") from None
    return sheets


def read_sheets(data: bytes) -> list[Sheet]:
    """The sheets that hold anything; a CSV is one sheet."""
    if len(data) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    if data.startswith((ZIP, OLE)):
        sheets = _workbook(data)
    else:
        text, encoding = decoded(data)
        sheets = [_csv(text)]
        if encoding != USUAL and not encoding.startswith("utf"):
            sheets[0].note(message("table.encoding", encoding=encoding))
    for sheet in sheets:
        if sheet.rows:
            _unpack(sheet)
            _note_doubtful_numbers(sheet)
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise refuse("table.empty")
    for number, sheet in enumerate(sheets if len(sheets) > 1 else (), 1):
        sheet.number = number
    return sheets
