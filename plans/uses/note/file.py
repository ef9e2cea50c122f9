"""The note of a study, put together and written."""

from pathlib import Path
from typing import NamedTuple

from plans.base.bundle import Bundle
from plans.base.captions import heading
from plans.base.note.document import Contents, Document
from plans.base.note.options import NoteOptions
from plans.base.options import one_of
from plans.base.protocol.study import Study
from plans.uses.note import covers
from plans.uses.note.writers.web import to_html
from plans.uses.note.writers.word import to_docx
from plans.uses.sheets import Sheets, plan_sheets
from scales.notation import clean
from scales.wording import Message, quoted, refuse, words

WRITERS = {"docx": to_docx, "html": to_html}


def form_of(path: Path) -> str:
    """The form that a file's name asks for."""
    form = path.suffix.lower().removeprefix(".")
    if form not in (*WRITERS, "htm"):
        raise refuse("note.extension", "--output", name=quoted(path.name or path))
    return "html" if form == "htm" else form


def compose_note(study: Study, sheets: Sheets | None = None, options: NoteOptions | None = None) -> Document:
    """In the language in force, with the numbers of the sheets on the study's paper.

    Whoever hands in `sheets` that are laid out already has their warnings too; otherwise the note keeps them.
    """
    note = Document(clean(heading(study.task)), options or NoteOptions())
    studies = (sheets or plan_sheets(study)).studies
    study.write_note(note, studies)
    for warning in () if sheets else (warning for own in studies for warning in own.warnings()):
        note.remarks += [warning] * (warning not in note.remarks)
    covers.title_page(note, study)
    covers.sources(note)
    note.blocks.append(Contents(words("note.contents").upper()))
    return note


class NoteFile(NamedTuple):
    """A note's bytes, and what the user should be told of it."""

    data: bytes
    remarks: list[Message]


def written(note: Document, form: str) -> NoteFile:
    """A composed note in a form: docx or html."""
    write, bundle = WRITERS[one_of(form, WRITERS, "--output")], Bundle()
    for picture in note.pictures:
        bundle.check_letters(picture.page)
    return NoteFile(write(note), [*note.remarks, *bundle.remarks])


def note_file(study: Study, form: str, sheets: Sheets | None = None) -> NoteFile:
    """The usual note. `sheets` are the study's, if they are laid out already."""
    return written(compose_note(study, sheets), form)
