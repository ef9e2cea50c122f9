"""What a user chooses about the note itself, apart from the study that it tells."""

from dataclasses import dataclass

WORKS = ("coursework", "project", "rgr")  # the last is a calculation and graphic assignment


@dataclass(frozen=True)
class NoteOptions:
    """The note's length, and its title page beside the signatures. An empty field leaves a line to fill."""

    full: bool = False  # every position worked, every formula numbered, and the sheets' drawings shown
    work: str = WORKS[0]
    ministry: str = ""
    department: str = ""
    city: str = ""
    year: str = ""
