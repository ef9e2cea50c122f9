"""kulman samples, kulman new"""

import os
from pathlib import Path

import click

import samples
from cli import options
from cli.console import command_line, tell
from cli.speech import command
from plans.base.captions import sample_words
from plans.base.files.table_writing import to_text
from plans.base.files.writing import write_files
from plans.base.options import Options
from plans.base.task.editing import edited
from plans.base.task.model import Task
from plans.base.task.source import sample_source
from plans.kinds import read_task
from scales.notation import plain
from scales.wording import InputError, message, refuse, words


def _tell_assumed(task: Task) -> None:
    if task.assumed:
        tell(message("usage.assumed"))
    for statement in task.assumed:
        tell(f"  - {plain(task.with_symbols(sample_words(statement)))}")


@command("samples", "samples", "samples shaper", "samples slotter --variant 3")
@click.argument("sample", required=False, shell_complete=options.offering(samples.names()))
@options.data
@options.lang
def list_samples(sample: str | None, variant: str | None, settings: dict[str, str]) -> None:
    """List the bundled samples, or show one sample's numbers."""
    if not sample and (variant or settings):
        raise refuse("usage.missing", name="SAMPLE")
    if sample:
        task = read_task(sample_source(sample.lower()), Options(variant, settings))
        tell(sample_words(task.title))
        if task.givens:
            header = [words(f"given.column_{key}") for key in ("name", "symbol", "value", "meaning")]
            tell(to_text(header, [[g.name, plain(g.symbol), g.written, g.meaning] for g in task.givens]))
        _tell_assumed(task)
        return
    for shelf in filter(samples.shelf, samples.SHELVES):
        tasks = [read_task(sample_source(name)) for name in samples.shelf(shelf)]
        rows = [
            [t.name, sample_words(t.title), f"0-{t.variant_count - 1}" if t.variant_count else ""]
            for t in tasks
        ]
        tell(
            to_text([words(f"usage.shelf_{shelf}"), words("usage.title"), words("usage.variants")], rows)
            + "\n"
        )
    tell(message("usage.samples_hint"))


@command("new", "new diesel", "new shaper -o my-task.toml", "new slotter --variant 3")
@click.argument("sample", shell_complete=options.offering(samples.names()))
@options.output("task_file", "FILE")
@options.data
@options.lang
def new(sample: str, output: Path | None, variant: str | None, settings: dict[str, str]) -> None:
    """Write a sample out as a task file to edit."""
    source = sample_source(sample.lower())
    task = read_task(source, Options(variant, settings))
    variant = task.variant if variant else ""
    name = f"{source.name}-{variant}" if variant else source.name
    path = options.file_at(output, f"{name}.toml")
    if os.path.lexists(path):
        raise InputError(message("file.exists"), file=str(path))
    write_files({path: edited(source.text, variant, settings).encode()})
    tell(message("usage.new_task", file=path, command=command_line("draw", str(path))))
    _tell_assumed(task)
