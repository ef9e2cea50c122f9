"""The note of a study, put together and written."""

from pathlib import Path

from plans.base.captions import heading
from plans.base.note.document import Contents, Document
from plans.base.options import one_of
from plans.linkage.note import diagrams, forces, given, kinematics, structure
from plans.linkage.study.study import Study
from plans.uses.note import covers
from plans.uses.note.writers.web import to_html
from plans.uses.note.writers.word import to_docx
from plans.uses.sheets.plan import Sheets, plan_sheets
from scales.notation import clean
from scales.wording import quoted, refuse, words

WRITERS = {"docx": to_docx, "html": to_html}


def form_of(path: Path) -> str:
    """The form that a file's name asks for."""
    form = path.suffix.lower().removeprefix(".")
    if form not in (*WRITERS, "htm"):
        raise refuse("note.extension", "--output", name=quoted(path.name or path))
    return "html" if form == "htm" else form


def compose_note(study: Study, sheets: Sheets | None = None) -> Document:
    """In the language in force, with the numbers of the sheets on the study's paper."""
    sheets = sheets or plan_sheets(study)
    first, second = sheets.kinematic, sheets.force
    note = Document(clean(heading(study.task)))
    covers.title_page(note, study.task)
    covers.abstract(note, first, second)
    note.section(words("note.section_structure"))
    given.given_data(note, first)
    structure.structural_analysis(note, first)
    note.section(words("note.section_kinematics"))
    kinematics.position_plan(note, first)
    for kind in kinematics.KINDS:
        kinematics.vector_plans(note, first, kind)
    if first.has_diagrams:
        diagrams.kinematic_diagrams(note, first)
        diagrams.comparison(note, first)
    if second:
        note.section(words("note.section_forces"))
        forces.force_analysis(note, second, first)
    covers.standards(note)
    note.blocks.append(Contents(words("note.contents").upper()))
    return note


def note_file(study: Study, form: str, sheets: Sheets | None = None) -> bytes:
    """`form` is docx or html; `sheets` are the study's, if they are laid out already."""
    return WRITERS[one_of(form, WRITERS, "--output")](compose_note(study, sheets))
