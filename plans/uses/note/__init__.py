"""The explanatory note, and the questions for its defence."""

from plans.uses.note.defence import question_papers
from plans.uses.note.file import compose_note, form_of, note_file, written

__all__ = ["compose_note", "form_of", "note_file", "question_papers", "written"]
