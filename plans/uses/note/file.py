"""The note of a study, put together and written."""

from pathlib import Path
from typing import NamedTuple

from plans.base.bundle import Bundle
from plans.base.captions import heading
from plans.base.note.document import Contents, Document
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


def compose_note(study: Study, sheets: Sheets | None = None) -> Document:
    """In the language in force, with the numbers of the sheets on the study's paper."""
    note = Document(clean(heading(study.task)))
    covers.title_page(note, study.task)
    study.write_note(note, (sheets or plan_sheets(study)).studies)
    covers.standards(note)
    note.blocks.append(Contents(words("note.contents").upper()))
    return note


class NoteFile(NamedTuple):
    """A note's bytes, and what the user should be told of it."""

    data: bytes
    remarks: list[Message]


def note_file(study: Study, form: str, sheets: Sheets | None = None) -> NoteFile:
    """`form` is docx or html; `sheets` are the study's, if they are laid out already."""
    write, note, bundle = WRITERS[one_of(form, WRITERS, "--output")], compose_note(study, sheets), Bundle()
    for picture in note.pictures:
        bundle.check_letters(picture.page)
    return NoteFile(write(note), bundle.remarks)
