"""kulman draw, kulman solve"""

from pathlib import Path
from typing import Any

from cli import options, printing
from cli.console import print_json, tell, tell_remarks
from cli.speech import command
from plans.base.bundle import Bundle
from plans.uses.pages import draw_pages, report
from scales.wording import message


def deliver(bundle: Bundle, folder: Path, *inputs: Path | None, aside: bool = False) -> None:
    """Write a bundle's files, and tell the user its remarks and what was written."""
    bundle.write(folder, inputs)
    tell_remarks(bundle.remarks)
    tell(message("usage.written", folder=folder, files=list(bundle.files)), aside=aside)


@command(
    "draw",
    "draw diesel",
    "draw my-task.toml --at 3 --at 45deg --format svg,pdf -o plans",
    "draw diesel --at 2 --booklet --faint --grid --format pdf",
)
@options.task()
@options.output("plans_folder")
@options.formats
@options.paper()
@printing.printer
@printing.teaching
@options.contours
@options.diagrams
@options.forces
@options.shared
def draw(task: str, output: Path | None, formats: list[str], **given: Any) -> None:
    """Write every drawing of a task."""
    choices, study = printing.printing_of(given), options.study_of(task, given)
    folder = output or options.default_name(study, "worksheets" if choices.worksheet else "plans")
    bundle = draw_pages(study, formats, choices)
    bundle.remarks += [] if choices.worksheet else study.advice()
    deliver(bundle, folder, study.task.path)


@command("solve", "solve shaper --at 3", 'solve diesel --set "l_AB=140 mm" --hand ideal --json')
@options.task()
@options.as_json
@options.idle_formats
@options.paper()
@options.contours
@options.diagrams
@options.forces
@options.shared
def solve(task: str, as_json: bool, **given: Any) -> None:
    """Print a task's results."""
    study = options.study_of(task, given)
    if as_json:
        print_json(study.results())
    else:
        tell(report(study))
        tell_remarks(study.warnings())
