"""kulman note"""

import os
from pathlib import Path
from typing import Any

from cli import options
from cli.console import tell, tell_remarks
from cli.speech import command
from plans.files.writing import write_files
from plans.note.file import WRITERS, compose_note, form_of
from plans.output.bundle import Bundle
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
    file = output if output and not os.path.isdir(output) else None  # noqa: PTH112 (it never raises)
    form = form_of(file) if file else "docx"
    study = options.study_of(task, given)
    target = file or (output or Path()) / options.default_name(study, f"note.{form}")
    document, bundle = compose_note(study), Bundle()
    for picture in document.pictures:
        bundle.check_letters(picture.page)
    write_files({target: WRITERS[form](document)}, [study.task.path])
    tell_remarks(bundle.remarks)
    tell(message("note_help.written", file=target))
