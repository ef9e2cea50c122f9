"""kulman note"""

from pathlib import Path
from typing import Any

from cli import options
from cli.console import tell, tell_remarks
from cli.speech import command
from plans.base.files.writing import write_files
from plans.uses.note import form_of, note_file
from scales.wording import message


@command("note", "note diesel", 'note slotter --variant 3 --lang uk --author "NAME" -o note.html')
@options.task()
@options.output("note_help.output", "FILE")
@options.idle_formats
@options.paper("A1")
@options.signatures
@options.diagrams
@options.forces
@options.shared
def note(task: str, output: Path | None, **given: Any) -> None:
    """Write the explanatory note."""
    study = options.study_of(task, given)
    target = options.file_at(output, options.default_name(study, "note.docx"))
    made = note_file(study, form_of(target))
    tell_remarks(write_files({target: made.data}, [study.task.path]))
    tell_remarks(made.remarks)
    tell(message("note_help.written", file=target))
