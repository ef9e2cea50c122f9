"""kulman check, kulman form"""

import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from cli import options
from cli.console import command_line, print_json, tell, tell_remarks
from cli.speech import command, option
from plans.base.case import Case
from plans.base.files.reading import read_bytes, too_large
from plans.base.files.tables import ENDINGS, MOST_BYTES
from plans.base.files.writing import others_in, write_files
from plans.base.options import within
from plans.base.precision import Precision
from plans.base.protocol.marking import Plan
from plans.base.task.source import find_source
from plans.uses.check import (
    FORMS,
    Checker,
    Gradebook,
    PlanNames,
    Work,
    ask_for,
    form_file,
    marked_pages,
    plan_report,
    read_piped,
    read_typed,
    read_works,
    report,
    results,
    summary,
)
from scales.wording import InputError, Message, message, refuse, words

_LIMITS = (0.0, 100.0)  # per cent
_MOST_NAMED = 12  # files in a message


def _ending(path: Path, endings: Sequence[str]) -> str:
    ending = path.suffix.lower()[1:]
    if ending not in endings:
        raise refuse("marking.ending", endings=[f".{each}" for each in endings]).within(file=str(path))
    return ending


def _ask(prompt: str) -> str | None:
    click.echo(prompt, nl=False, err=True)
    try:
        return sys.stdin.readline() or None
    except UnicodeDecodeError:
        raise refuse("file.not_text") from None


def _file_among(readings: Sequence[str]) -> str:
    """The file's name, unless the readings are typed."""
    if len(readings) != 1 or readings[0] == "-":
        return ""
    typed = "=" in readings[0] and Path(readings[0]).suffix.lower()[1:] not in ENDINGS
    return "" if typed and not os.path.lexists(readings[0]) else readings[0]


def _works(checker: Checker, readings: Sequence[str], file: str, short: bool, hints: bool) -> list[Work]:
    plans, blanks = PlanNames(checker.scheme.plans), partial(checker.blanks, short=short)
    told: list[Message] = []

    def verdicts(work: Work, plan: Plan, case: Case) -> str:
        marks = Gradebook.of(checker, [work], hints=hints)
        text = "\n".join([*marks.complaints(), plan_report(marks.students[0], plan, case, told)])
        told.extend(marks.students[0].remarks)
        return text

    if file:
        try:
            return read_works(read_bytes(file, MOST_BYTES), plans)
        except InputError as error:
            raise error.within(file=file) from None
    if readings and list(readings) != ["-"]:
        return [read_typed(" ".join(readings), plans)]
    if sys.stdin is None:
        raise refuse("reading.none")
    if sys.stdin.isatty():
        return [ask_for(blanks(), _ask, partial(tell, aside=True), verdicts=verdicts)]
    data = sys.stdin.buffer.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise too_large(MOST_BYTES)
    return read_piped(data, plans, blanks)


@command(
    "check",
    "check diesel readings.csv",
    "check diesel velocity@2 pb=98 ab=48 omega_2=15,08 acceleration pb=37",
    'check diesel velocity@2 "omega_AB=16,3 ccw" --hints',
    "check diesel --at 2 --short",
    "check my-task.toml readings.xlsx -o overlays --format pdf",
    "check slotter class.xlsx --summary summary.xlsx",
)
@options.task()
@click.argument("readings", nargs=-1, type=click.Path(readable=False))
@options.as_json
@options.output("check_help.folder")
@option(
    "--summary",
    "book",
    metavar="FILE.xlsx",
    type=click.Path(path_type=Path, readable=False),
    help="check_help.summary",
)
@option("--hints", is_flag=True, help="check_help.hints")
@option("--short", is_flag=True, help="check_help.short")
@option("--limit", default="5", type=options.NumberType(), metavar="PERCENT", help="check_help.limit")
@option("--sigma-mm", default="0.2", type=options.NumberType(), metavar="MM", help="scales_help.sigma_mm")
@option("--sigma-deg", default="0.2", type=options.NumberType(), metavar="DEG", help="scales_help.sigma_deg")
@options.formats
@options.paper()
@options.method
@options.shared
def check(task: str, readings: Sequence[str], output: Path | None, book: Path | None, **given: Any) -> int:
    """Mark readings, and return the exit status."""
    if book:
        _ending(book, ["xlsx"])
    if output and given["hints"]:
        raise refuse("marking.hints_overlays", "--hints")
    source, file = find_source(task), _file_among(readings)
    precision = Precision(given["ruler"], given["sigma_mm"], given["sigma_deg"])
    checker = Checker(
        source, options.options_of(given), precision, within(given["limit"], *_LIMITS, "--limit")
    )
    works = _works(checker, readings, file, given["short"], given["hints"])
    marks = Gradebook.of(checker, works, file, given["hints"])
    tell_remarks(marks.remarks)
    for complaint in marks.complaints():
        tell(f"{words('usage.error')} {complaint}", aside=True)
    if marks.refused:
        return marks.status

    files = {book: summary(marks)} if book else {}
    bundle = marked_pages(marks, given["formats"]) if output else None
    if output and bundle:
        files |= {output / name: data for name, data in bundle.files.items()}
    tell_remarks(write_files(files, [source.path, Path(file) if file else None]))
    tell_remarks(others_in(output, bundle.files) if output and bundle else ())
    if given["as_json"]:
        print_json(results(marks))
    else:
        tell(report(marks))
    if bundle:
        tell_remarks(bundle.remarks)
        names = list(bundle.files) if 0 < len(bundle.files) <= _MOST_NAMED else None
        listed = names or message("marking.files", count=len(bundle.files))
        tell(message("usage.written", folder=output, files=listed), aside=given["as_json"])
    if book:
        tell(message("marking.written", file=book), aside=given["as_json"])
    return marks.status


def _check_command(task: str, path: Path, given: dict[str, Any]) -> str:
    """The command that marks a form: it needs the options that the form was made with."""
    context, parts = click.get_current_context(), ["check", task, str(path)]
    for parameter in context.command.params:
        name = parameter.name or ""
        if name in given and context.get_parameter_source(name) is ParameterSource.COMMANDLINE:
            values = given[name]
            if isinstance(values, dict):
                values = tuple(map("=".join, values.items()))
            for value in values if isinstance(values, tuple) else [values]:
                parts += [parameter.opts[0], str(value)]
    return command_line(*parts)


@command("form", "form diesel --short", "form slotter --variant 3 --at 2 --at 7 -o readings.xlsx")
@options.task()
@options.output("check_help.form_file", "FILE")
@option("--short", is_flag=True, help="check_help.short")
@options.idle_formats
@options.paper()
@options.method
@options.shared
def form(task: str, output: Path | None, short: bool, **given: Any) -> None:
    """Write a blank form for readings."""
    checker = Checker(find_source(task), options.options_of(given))
    study = checker.study()
    name = options.default_name(study, "readings.csv")
    path = options.file_at(output, name)
    ending = _ending(path, FORMS)
    variant = study.task.variant if study.options.variant is not None else ""
    if os.path.lexists(os.path.realpath(path)) or os.path.lexists(path):  # "new/../form.csv" too
        raise InputError(message("file.exists"), file=str(path))
    write_files({path: form_file(checker.blanks(short=short), variant, ending)})
    tell(message("marking.form_written", file=path, command=_check_command(task, path, given)))
