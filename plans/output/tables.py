"""Tables as files and as terminal text. A user's text stays text in each."""

import csv
import io
from collections.abc import Iterable, Sequence

from scales.language import language
from scales.notation import plain, with_comma

Cell = str | float | int | None
Table = Iterable[Sequence[Cell]]


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        # A spreadsheet would take these for the start of a formula.
        return "'" + plain(cell) if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else plain(cell)
    return "" if cell is None else with_comma(f"{cell + 0:.10g}")


def to_csv(rows: Table) -> bytes:
    """UTF-8 with a BOM, and in Russian and Ukrainian with semicolons and decimal commas, as Excel expects."""
    text = io.StringIO()
    csv.writer(text, delimiter="," if language() == "en" else ";").writerows(
        map(_csv_cell, row) for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def to_text(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> str:
    """`align` has an l or an r for each column."""
    from tabulate import tabulate

    cells = [[plain(cell) for cell in row] for row in rows]
    sides = [{"l": "left", "r": "right"}[side] for side in align] if cells and align else None
    return tabulate(cells, [plain(cell) for cell in header], disable_numparse=True, colalign=sides)
