"""A cross-section's parts in words."""

from plans.base.captions import with_unit
from plans.base.note.document import Document
from plans.statics.profile.shapes import Part, Profile
from scales.wording import words


def coordinates(at: complex) -> str:
    """A point as `x; y`."""
    return "; ".join(with_unit(round(value, 9), "") for value in (at.real, at.imag))


def describe(part: Part) -> str:
    """Its shape and its sizes."""
    corners = ", ".join(f"({coordinates(corner)})" for corner in part.corners)
    shape = words(f"profile.{part.kind}", width=part.size.real, height=part.size.imag, corners=corners)
    return words("profile.hole", shape=shape) if part.hole else shape


def listed(profile: Profile) -> list[str]:
    """Each part with its number and its centroid, on a line."""
    return [
        words("profile.line", number=number, shape=describe(part), centre=coordinates(part.centre))
        for number, part in enumerate(profile.parts, 1)
    ]


def tell_parts(note: Document, profile: Profile) -> None:
    """A sentence for a section of one part, and a table for more."""
    if len(profile.parts) == 1:
        note.add(words("profile.single", shape=describe(profile.parts[0])))
        return
    note.add(words("profile.parts_in", table=note.next_table()))
    rows = [[f"{k}. {describe(part)}", coordinates(part.centre)] for k, part in enumerate(profile.parts, 1)]
    note.table(words("profile.parts"), [words("profile.part"), words("profile.centre")], rows, prose=True)
