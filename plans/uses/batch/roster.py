"""A class list: who has which task and variant."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import samples
from plans.base.captions import sample_words
from plans.base.files.cells import is_unfilled, unguarded, variant_number, whole_code
from plans.base.files.headers import Vocabulary, full_name, is_total, one_line, role_of
from plans.base.files.names import distinct_names
from plans.base.files.reading import latin
from plans.base.files.tables import Sheet, TableRow, read_sheets, remarks_on
from plans.base.task.source import Source, find_source, sample_source
from plans.base.task.syntax import parse_toml
from scales.language import LANGUAGES, speaking
from scales.wording import InputError, Message, message, quoted, refuse

MOST_STUDENTS = 2000
_ROLES = ("student", "variant", "task", "group")
Columns = Mapping[str, Sequence[int]]  # of each role


@dataclass(frozen=True)
class Pupil:
    """A student of the list, with their task and the name of their folder."""

    place: Message  # the row of the list
    name: str
    group: str
    folder: str
    source: Source
    variant: str


@dataclass
class Roster:
    """The rows of a class list that could be read, the errors of the others, and remarks on the file."""

    pupils: list[Pupil] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)


@cache
def _titles() -> Vocabulary:
    """The samples under their titles in every language; a machine wins over an example of the same title."""
    titles: dict[str, list[str]] = {}
    for name in samples.names():
        english = parse_toml(samples.text(name))["title"]
        for code in LANGUAGES:
            with speaking(code):
                titles.setdefault(name, []).append(sample_words(english).replace(",", ""))
    return Vocabulary(**{name: ", ".join(own) for name, own in titles.items()})


def _source(typed: str, folder: Path) -> Source:
    """A file beside the list, or a sample by its name or its title."""
    path, name = folder / typed.replace("\\", "/"), "-".join(latin(typed).lower().replace("_", " ").split())
    for file in (path, Path(f"{path}.toml")):
        if os.path.isfile(file):  # noqa: PTH113 (it never raises)
            return find_source(file)
    if typed.lower().endswith(".toml"):
        return find_source(path)
    return sample_source(name if name in samples.names() else _titles().meaning(typed) or typed)


def _columns(row: TableRow) -> Columns:
    """The columns of each role that a row names. "Student 3" and "вариант 7" are no headers."""
    found: dict[str, list[int]] = {}
    for column, cell in enumerate(row.cells):
        if (role := role_of(cell)) in _ROLES and not re.search(r"\d", cell.partition("(")[0]):
            found.setdefault(role or "", []).append(column)
    return found


def _header(sheet: Sheet, required: Sequence[str]) -> TableRow | None:
    """The first row that names the required columns, unless it is a title over a fuller one."""
    rows = [row for row in sheet.rows if _columns(row).keys() >= set(required)]
    return next((row for row in rows if len(_columns(row)) > 1), rows[0] if rows else None)


def _single(sheet: Sheet, header: TableRow) -> Columns:
    """A name may take several columns. Of two for any other role, the first is read."""
    columns = _columns(header)
    for own in columns.values():
        names = [header.cells[column].casefold() for column in own]
        if len(set(names)) < len(names):
            raise refuse("header.twice", sheet.place(header), name=quoted(max(names, key=names.count)))
    return {role: own if role == "student" else own[:1] for role, own in columns.items()}


def _group_title(row: TableRow) -> str:
    """The group that a row such as "Group M-21" announces."""
    word, _, name = " ".join(filter(None, row.cells)).partition(" ")
    return (
        name if role_of(word) == "group" and re.fullmatch(r"\S*\d\S*", name) and len(row.cells) == 1 else ""
    )


def _rows(sheet: Sheet, header: TableRow) -> Iterator[tuple[TableRow, Mapping[str, Sequence[str]]]]:
    """Each student's row, as its cells by role. A blank task or group is the one above."""
    first, columns, above = header, _single(sheet, header), {"task": [""], "group": [""]}
    for row in sheet.rows:
        cells = {role: [unguarded(row.cell(column)) for column in own] for role, own in columns.items()}
        again = row.cells == header.cells or (len(columns) > 1 and _columns(row).keys() >= columns.keys())
        if row.number >= first.number and again:
            header, columns = row, _single(sheet, row)
        elif group := _group_title(row):
            above["group"] = [group]
        elif (
            row.number < first.number
            or row.is_comment
            or all(is_unfilled(cell) for own in cells.values() for cell in own)
            or is_total(row.cells)
            or (len(row.cells) > 1 and row.cells == [str(k + 1) for k in range(len(row.cells))])
        ):
            sheet.leave_row(row)
        else:
            numbering = (k for k, name in enumerate(header.cells) if role_of(name) == "number")
            sheet.leave_columns(
                row, {*numbering, *(k for own in columns.values() for k in own)}, header.cells
            )
            above |= {role: cells[role] for role in above if any(cells.get(role, ()))}
            yield row, cells | above


def _variant(cells: Mapping[str, Sequence[str]], source: Source) -> tuple[str, bool]:
    """A row's variant, and whether its task wants one."""
    tables, typed = parse_toml(source.text), variant_number(one_line(cells.get("variant", [""])[0]))
    wanted = "variants" in tables and "variant" not in tables
    if not typed and wanted and "variant" in cells:
        raise refuse("batch.no_variant")
    return whole_code(typed) if "code" in tables else typed, wanted


def _name(cells: Mapping[str, Sequence[str]]) -> str | InputError:
    try:
        return full_name(cells["student"])
    except InputError as error:
        return error


def read_roster(data: bytes, folder: Path, task: Source | None = None, variant: object = None) -> Roster:
    """Task files are looked for in `folder`; `task` and `variant` serve where the list names none."""
    sheets, required = read_sheets(data), ("student",) if task else ("student", "task")
    headed = [(sheet, header) for sheet in sheets if (header := _header(sheet, required))]
    if not headed:
        nearest = max(
            (row for sheet in sheets for row in sheet.rows[:50]), key=lambda row: len(_columns(row))
        )
        lacking = [role for role in required if role not in _columns(nearest)]
        if len(_columns(nearest)) < 2:
            raise refuse("header.absent", names=list(required))
        raise refuse("header.lacks", nearest.place, names=lacking)
    rows = [(sheet.place(row), cells) for sheet, header in headed for row, cells in _rows(sheet, header)]
    if not 0 < len(rows) <= MOST_STUDENTS:
        raise refuse("batch.count", count=len(rows), most=MOST_STUDENTS)
    roster = Roster(remarks=remarks_on(sheets, (sheet for sheet, _ in headed)))
    source_of, unvaried = cache(lambda typed: _source(one_line(typed), folder)), False
    names = [_name(cells) for _, cells in rows]
    # A bad row keeps its folder's name, so that mending it renames nobody else's.
    folders = distinct_names((name if isinstance(name, str) else "" for name in names), "student")
    for (place, cells), name, own_folder in zip(rows, names, folders):
        if isinstance(name, InputError):
            roster.errors.append(name.within(place))
            continue
        try:
            source = source_of(cells["task"][0]) if cells["task"][0] else task
            if not name or not source:
                raise refuse("batch.no_task" if name else "batch.no_name")
            os.fsencode(own_folder)
            typed, wanted = _variant(cells, source)
            unvaried |= wanted and not typed and variant is None
            roster.pupils.append(Pupil(place, name, one_line(cells["group"][0]), own_folder, source, typed))
        except InputError as error:
            roster.errors.append(about(place, name, error))
        except UnicodeEncodeError:
            roster.errors.append(about(place, name, refuse("file.name_encoding")))
    roster.remarks += [message("table.no_variants", variant=0)] if unvaried else []
    return roster


def about(place: Message, student: str, error: InputError) -> InputError:
    """A fault of one student's task or row, at that row."""
    own = InputError(error.cause, "" if error.place == "--variant" else error.place, error.file)
    return (
        refuse("batch.about", place, student=quoted(student), cause=own)
        if student
        else InputError(error.cause, place)
    )
