"""The explanatory note."""

from plans.uses.note.file import form_of, note_file

__all__ = ["form_of", "note_file"]
