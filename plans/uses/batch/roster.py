"""A class list: who has which task and variant."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import samples
from plans.base.captions import sample_words
from plans.base.files.headers import STUDENT, VARIANT, Vocabulary, columns_of, no_header
from plans.base.files.names import distinct_names
from plans.base.files.reading import latin
from plans.base.files.tables import TableRow, read_sheets, unguarded
from plans.base.task.source import Source, find_source, sample_source
from plans.base.task.syntax import parse_toml
from scales.language import LANGUAGES, speaking
from scales.notation import clean
from scales.units import amount
from scales.wording import InputError, Message, message, quoted, refuse

MOST_STUDENTS = 2000
_LETTERS = 200  # in a cell
COLUMNS = Vocabulary(
    student=STUDENT,
    variant=VARIANT,
    task="machine, task, task file, sample, scheme, mechanism, file, машина, задание, файл задания, "
    "механизм, схема, тема, образец, файл, завдання, файл завдання, механізм, зразок",
    group="group, группа, група, учебная группа, навчальна група",
)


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
    """The rows of a class list that could be read, and the errors of the others."""

    pupils: list[Pupil] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)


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


def _rows(lines: Sequence[TableRow], required: Sequence[str]) -> Iterator[tuple[TableRow, Mapping[str, str]]]:
    """Each row below a header, as its cells by column. A blank task or group is the one above."""
    columns, above = None, {"task": "", "group": ""}
    for line in lines:
        if found := columns_of(line, COLUMNS, required if columns is None else columns.keys()):
            columns = found
        elif columns and not line.cells[0].startswith("# "):
            cells = {name: clean(unguarded(line.cell(column))[:_LETTERS]) for name, column in columns.items()}
            if any(cells.values()):
                above |= {name: cells[name] for name in above if cells.get(name)}
                yield line, cells | above


def _digits(cell: str) -> str:
    """A variant as people and spreadsheets write it: "№ 3", "вариант 3", "3,00", "6.79E+02"."""
    bare = re.sub(r"(?i)^(var(iant)?|вар([иі]ант)?)?[\s.№#]*(?<!^\.)", "", cell)
    if found := re.fullmatch(r"(\d+)([.,]0+)?", bare):
        return unicodedata.normalize("NFKC", found[1])
    value, unit = amount(bare) or (None, None)
    return str(int(value)) if value is not None and not unit and 0 <= value < 1e4 and value % 1 == 0 else cell


def _variant(cells: Mapping[str, str], source: Source) -> str:
    tables, typed = parse_toml(source.text), _digits(cells.get("variant", ""))
    if not typed and "variant" in cells and "variants" in tables and "variant" not in tables:
        raise refuse("batch.no_variant")
    # A spreadsheet drops the leading zero of a code.
    return typed.zfill(3) if len(typed) == 2 and "code" in tables else typed


def read_roster(data: bytes, folder: Path, task: Source | None = None) -> Roster:
    """Task files are looked for in `folder`; `task` serves where a row names none."""
    sheets, required = read_sheets(data), ("student",) if task else ("student", "task")
    rows = [(k, *row) for k, lines in enumerate(sheets, 1) for row in _rows(lines, required)]
    if not rows and not any(columns_of(line, COLUMNS, required) for lines in sheets for line in lines):
        raise no_header((line for lines in sheets for line in lines), COLUMNS, required)
    if not 0 < len(rows) <= MOST_STUDENTS:
        raise refuse("batch.count", count=len(rows), most=MOST_STUDENTS)
    roster, source_of = Roster(), cache(lambda typed: _source(typed, folder))
    # A bad row keeps its folder's name, so that mending it renames nobody else's.
    for (sheet, line, cells), name in zip(
        rows, distinct_names((cells["student"] for _, _, cells in rows), "student")
    ):
        place = line.place if len(sheets) == 1 else message("batch.sheet_row", sheet=sheet, row=line.number)
        try:
            source = source_of(cells["task"]) if cells["task"] else task
            if not cells["student"] or not source:
                raise refuse("batch.no_task" if cells["student"] else "batch.no_name")
            os.fsencode(name)
            roster.pupils.append(
                Pupil(place, cells["student"], cells["group"], name, source, _variant(cells, source))
            )
        except InputError as error:
            roster.errors.append(about(place, cells["student"], error))
        except UnicodeEncodeError:
            roster.errors.append(about(place, cells["student"], refuse("file.name_encoding")))
    return roster


def about(place: Message, student: str, error: InputError) -> InputError:
    """A fault of one student's task or row, at that row."""
    own = InputError(error.cause, "" if error.place == "--variant" else error.place, error.file)
    return (
        refuse("batch.about", place, student=quoted(student), cause=own)
        if student
        else InputError(error.cause, place)
    )
