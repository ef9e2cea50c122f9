"""kulman note"""

from pathlib import Path
from typing import Any

from cli import options
from cli.console import tell, tell_remarks
from cli.speech import command, option
from plans.base.files.writing import write_files
from plans.base.note.options import NoteOptions
from plans.base.task import limits
from plans.uses.note import compose_note, form_of, question_papers, written
from scales.wording import message, quoted

_TITLE_PAGE = ("ministry", "department", "city", "year")


@command(
    "note",
    "note diesel",
    'note slotter --variant 3 --lang uk --work rgr --author "NAME" -o note.html',
    "note shaping-machine --full --questions",
)
@options.task()
@options.output("note_help.output", "FILE")
@option("--full", is_flag=True, help="note_help.full")
@option("--questions", is_flag=True, help="note_help.questions")
@options.together(*(option(f"--{key}", metavar="TEXT", help=f"note_help.{key}") for key in _TITLE_PAGE))
@options.idle_formats
@options.paper("A1")
@options.signatures
@options.contours
@options.diagrams
@options.forces
@options.shared
def note(task: str, output: Path | None, full: bool, questions: bool, **given: Any) -> None:
    """Write the explanatory note."""
    fields = {key: quoted(given.pop(key) or "", limits.TEXT_LENGTH) for key in _TITLE_PAGE}
    study = options.study_of(task, given)
    target = options.file_at(output, options.default_name(study, "note.docx"))
    form = form_of(target)
    composed = compose_note(study, options=NoteOptions(full, **fields))
    made = written(composed, form)
    files = {target: made.data}
    for ending, paper in question_papers(composed).items() if questions else ():
        files[target.with_stem(f"{target.stem}-{ending}")] = written(paper, form).data
    tell_remarks(write_files(files, [study.task.path]))
    tell_remarks(made.remarks)
    for path in files:
        tell(message("note_help.written", file=path))
