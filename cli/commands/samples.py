"""kulman samples, kulman new"""

import os
from pathlib import Path

import click

import samples
from cli import options
from cli.console import tell
from cli.speech import command
from plans.figures.captions import sample_words
from plans.files.writing import write_files
from plans.output.tables import to_text
from plans.task.loader import read_task, sample_source
from plans.task.model import Task
from scales.wording import InputError, message, say, words


def _tell_assumed(task: Task) -> None:
    if task.assumed:
        tell(message("usage.assumed"))
    for statement in task.assumed:
        tell(f"  - {sample_words(statement)}")


@command("samples", "samples", "samples shaper")
@click.argument("sample", required=False, shell_complete=options.offering(samples.names()))
@options.lang
def list_samples(sample: str | None) -> None:
    if sample:
        task = read_task(sample_source(sample.lower()))
        tell(sample_words(task.title))
        tell(
            to_text(
                [words("plan.quantity"), words("plan.value")],
                [[n, say(float(v))] for n, v in task.given.items()],
            )
        )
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


@command("new", "new diesel", "new shaper -o my-task.toml")
@click.argument("sample", shell_complete=options.offering(samples.names()))
@options.output("task_file", "FILE")
@options.lang
def new(sample: str, output: Path | None) -> None:
    source = sample_source(sample.lower())
    path = output or Path()
    path = path / f"{source.name}.toml" if os.path.isdir(path) else path  # noqa: PTH112 (it never raises)
    if os.path.lexists(path):
        raise InputError(message("file.exists"), file=str(path))
    write_files({path: source.text.encode()})
    tell(message("usage.new_task", file=path))
    _tell_assumed(read_task(source))
