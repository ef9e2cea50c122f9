"""What a user chooses about the note itself, apart from the study that it tells."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NoteOptions:
    """The note's length, and its title page beside the signatures. An empty field leaves a line to fill."""

    full: bool = False  # every position worked, every formula numbered, and the sheets' drawings shown
    ministry: str = ""
    department: str = ""
    city: str = ""
    year: str = ""
