"""kulman sheets"""

from pathlib import Path
from typing import Any

from cli import options, printing
from cli.commands.draw import deliver
from cli.speech import command
from plans.uses.sheets import sheet_files


@command(
    "sheets", "sheets diesel --paper A3", "sheets tractor --variant 3 --tile A4 --format pdf,dxf -o sheets"
)
@options.task()
@options.output("printing_help.sheets_folder")
@options.formats
@options.paper("A1")
@printing.printer
@options.signatures
@options.diagrams
@options.forces
@options.shared
def sheets(task: str, output: Path | None, formats: list[str], **given: Any) -> None:
    """Write the framed sheets."""
    choices, study = printing.printing_of(given), options.study_of(task, given)
    folder = output or options.default_name(study, "sheets")
    deliver(sheet_files(study, formats, choices), folder, study.task.path)
