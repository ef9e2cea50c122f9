"""kulman batch"""

import sys
from contextlib import closing
from importlib import metadata
from pathlib import Path
from typing import Any

import click
from tqdm import tqdm

from cli import options, printing
from cli.console import tell, tell_remarks
from cli.speech import command, option
from plans.base.files.names import listed
from plans.base.files.reading import read_bytes
from plans.base.files.tables import MOST_BYTES
from plans.base.files.writing import write_files
from plans.base.options import one_of, within
from plans.base.task.source import find_source
from plans.uses.batch import (
    KEY,
    MOST_JOBS,
    PARTS,
    RECORDS,
    ClassOrder,
    Done,
    Roster,
    answer_key,
    cores,
    make_all,
    other_folders,
    read_roster,
)
from scales.language import language
from scales.wording import InputError, message, refuse, words

_MOST_REMARKS = 10


def _parts(typed: str) -> tuple[str, ...]:
    """Each by its name, in the singular or the plural."""
    spelled = {spelling: part for part in PARTS for spelling in (part.rstrip("s"), part.rstrip("s") + "s")}
    if not (names := typed.lower().replace(",", " ").split()):
        raise refuse("option.empty", "--make")
    return tuple(sorted({one_of(spelled.get(name, name), PARTS, "--make") for name in names}))


def _work_through(
    order: ClassOrder, roster: Roster, file: Path, inputs: tuple[Path, ...], jobs: int
) -> dict[str, Done]:
    """By folder. Bad rows are reported as they are met, and join the roster's errors."""
    done = {}
    shape = "{percentage:3.0f}% |{bar:30}| {n}/{total} {elapsed}<{remaining}"
    bar = tqdm(
        total=len(roster.pupils),
        bar_format=shape,
        mininterval=0.1 if sys.stderr.isatty() else 10,
        file=sys.stderr,
    )
    with bar, closing(make_all(order, roster.pupils, inputs, jobs)) as outcomes:
        for pupil, outcome in outcomes:
            if isinstance(outcome, InputError):
                roster.errors.append(outcome.within(file=str(file)))
                bar.write(f"{words('usage.error')} {roster.errors[-1]}", file=sys.stderr)
            else:
                done[pupil.folder] = outcome
                for remark in outcome.kept:
                    bar.write(remark, file=sys.stderr)
            bar.update()
    return done


@command(
    "batch",
    "batch class.csv",
    "batch class.xlsx --make worksheets,form --format pdf -o handouts",
    "batch names.csv --task my-task.toml --make sheets,note",
)
@click.argument("file", metavar="CLASS", type=click.Path(path_type=Path, readable=False))
@options.output("batch_folder")
@option("--make", default="sheets", metavar="LIST")
@option("--task", metavar="TASK")
@option("--jobs", type=options.NumberType(whole=True), metavar="N")
@options.formats
@options.paper("A1")
@printing.printer
@options.together(*(option(f"--{key}", metavar="TEXT") for key in ("teacher", "group", "school")))
@options.diagrams
@options.forces
@options.shared
def batch(
    file: Path, output: Path | None, make: str, task: str | None, jobs: int | None, **given: Any
) -> int:
    """Make a folder for every student of a class list, and the teacher's key."""
    folder, jobs = (
        output or Path(f"{file.stem}-class"),
        int(within(cores() if jobs is None else jobs, 1, MOST_JOBS, "--jobs")),
    )
    chosen = _parts(make), tuple(given["formats"]), options.options_of(given), printing.printing_of(given)
    order = ClassOrder(folder, *chosen, language(), metadata.version("kulman"))
    common = find_source(task) if task else None
    try:
        roster = read_roster(read_bytes(file, MOST_BYTES), file.parent, common, order.options.variant)
    except InputError as error:
        raise error.within(file=str(file)) from None
    tell_remarks(roster.remarks)
    roster.errors[:] = (error.within(file=str(file)) for error in roster.errors)
    for error_in_row in roster.errors:
        tell(f"{words('usage.error')} {error_in_row}", aside=True)
    inputs = tuple({file, *(pupil.source.path for pupil in roster.pupils if pupil.source.path)})
    write_files(
        {folder / RECORDS / "README.txt": words("batch.records").encode()}, inputs
    )  # can we write at all?
    try:
        done = _work_through(order, roster, file, inputs, jobs)
    except KeyboardInterrupt:
        tell(message("batch.interrupted"), aside=True)
        return 130
    answers = [(pupil, done[pupil.folder].answers) for pupil in roster.pupils if pupil.folder in done]
    tell_remarks(write_files({folder / KEY: answer_key(answers, roster.errors)}, inputs))
    if others := other_folders(folder, done):
        tell(message("batch.not_listed", folders=listed(others)), aside=True)
    for remark in list(dict.fromkeys(remark for own in done.values() for remark in own.remarks))[
        :_MOST_REMARKS
    ]:
        tell(remark, aside=True)
    made = sum(own.fresh for own in done.values())
    tell(
        message(
            "batch.written", folder=folder, made=made, kept=len(done) - made, bad=len(roster.errors), key=KEY
        )
    )
    return 2 if roster.errors else 0
