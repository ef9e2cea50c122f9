"""PDF at true size, written straight from the shapes of pages. The only module that knows pydyf.

A page looks as its SVG does. Letters are outlines; each is stored once and then stamped where it stands.
"""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

import pydyf

from graphic.drawing.lettering import glyph
from graphic.drawing.shapes import PENS, Figure, Ring, Stroke, Text
from graphic.paper.page import Page, tone_of
from scales.notation import plain
from scales.wording import words

_POINTS_PER_MM = 72 / 25.4
_LETTER_UNITS = 2000  # to a letter's height, so that its outline is stored in whole numbers
_HANDLE = 4 / 3 * (math.sqrt(2) - 1)  # of the cubic curve that is nearest to a quarter of a unit circle


class _Bookmark(NamedTuple):
    """An entry of the contents that a viewer shows beside the pages."""

    title: str
    page: bytes  # the reference to the page that it opens
    under: Sequence["_Bookmark"] = ()


class _Written(NamedTuple):
    """What the bookmarks need to know of a page that is already in the document."""

    title: str
    subtitle: str
    reference: bytes


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {point.imag:.3f}"


def _letter_name(character: str) -> str:
    return f"L{ord(character):X}"


@cache
def _letter_outline(character: str) -> str:
    """The operators that fill a letter. PDF has no parabolas, so each becomes the cubic that equals it."""

    def whole(*points: complex) -> str:
        return " ".join(f"{round(p.real * _LETTER_UNITS)} {round(p.imag * _LETTER_UNITS)}" for p in points)

    operators = []
    for (start,), *pieces in glyph(character).contours:
        operators.append(f"{whole(start)} m")
        for *controls, end in pieces:
            if controls:
                operators.append(
                    f"{whole((start + 2 * controls[0]) / 3, (end + 2 * controls[0]) / 3, end)} c"
                )
            else:
                operators.append(f"{whole(end)} l")
            start = end
        operators.append("h")
    return " ".join([*operators, "f"])


def _letter_form(character: str) -> pydyf.Stream:
    """A letter 1 mm high, as a stamp that takes the colour in force."""
    box = glyph(character).box
    assert box, "a blank is never lettered"
    entries = {
        "Type": "/XObject",
        "Subtype": "/Form",
        "BBox": pydyf.Array(round(side * _LETTER_UNITS) for side in box.grown(0.5)),
        "Matrix": pydyf.Array([1 / _LETTER_UNITS, 0, 0, 1 / _LETTER_UNITS, 0, 0]),
        "Resources": pydyf.Dictionary(),
    }
    return pydyf.Stream([_letter_outline(character)], entries, compress=True)


def _path(shape: Stroke | Ring, offset: complex) -> str:
    if isinstance(shape, Stroke):
        first, *rest = (_xy(point + offset) for point in shape.points)
        return " ".join([f"{first} m", *(f"{point} l" for point in rest)]) + " h" * shape.closed
    centre = shape.centre + offset
    quarters = (
        " ".join(_xy(centre + shape.radius * turn * p) for p in (1 - _HANDLE * 1j, _HANDLE - 1j, -1j)) + " c"
        for turn in (1, -1j, -1, 1j)
    )
    return " ".join([f"{_xy(centre + shape.radius)} m", *quarters, "h"])


def _operators(figure: Figure, offset: complex, used_letters: set[str]) -> Iterator[str]:
    """The operators that draw a figure, earlier steps under later ones. Its letters join `used_letters`."""
    tone, pen_in_use = tone_of(figure), None
    yield f"{tone.grey:.3f} G {tone.grey:.3f} g"
    # A line of no width is the thinnest line in PDF, but a tone of no weight is to have no lines at all.
    stroke, fill = ("S", "B") if tone.weight else ("n", "f")
    for shape in sorted(figure.shapes, key=lambda shape: shape.step):
        if isinstance(shape, Text):
            for character, height, at, turn in shape.lettering.letters:
                used_letters.add(character)
                matrix = " ".join(map(_xy, (height * turn, 1j * height * turn, offset + shape.at + at)))
                yield f"q {matrix} cm /{_letter_name(character)} Do Q"
            continue
        if not PENS[shape.pen].width:
            continue
        if shape.pen != pen_in_use:
            pen_in_use, pen = shape.pen, PENS[shape.pen]
            yield f"{pen.width * tone.weight:.4f} w [{' '.join(map(str, pen.dashes))}] 0 d"
        if shape.fill == "white":
            yield f"q 1 g {_path(shape, offset)} {fill} Q"
        else:
            yield f"{_path(shape, offset)} {fill if shape.fill == 'black' else stroke}"


def _content(page: Page, used_letters: set[str]) -> pydyf.Stream:
    """All that is drawn on a page, in millimetres and with round joins."""
    operators = [f"{_POINTS_PER_MM:.8f} 0 0 {_POINTS_PER_MM:.8f} 0 0 cm 1 j"]
    for figure, offset in page.parts:
        operators += _operators(figure, offset, used_letters)
    return pydyf.Stream(["\n".join(operators)], compress=True)


def _bookmarks(pages: Iterable[_Written]) -> Iterator[_Bookmark]:
    """A bookmark for each page. Those of neighbours with one title are nested under that title."""
    for title, neighbours in groupby(pages, key=lambda page: page.title):
        run = list(neighbours)
        under = [
            _Bookmark(page.subtitle or words("page.one_of", number=number, count=len(run)), page.reference)
            for number, page in enumerate(run, 1)
        ]
        yield _Bookmark(title, run[0].reference, under if len(run) > 1 else ())


def _add_bookmarks(document: pydyf.PDF, parent: pydyf.Dictionary, bookmarks: Sequence[_Bookmark]) -> None:
    """Chain bookmarks to one another and to their parent. Nested ones start folded."""
    entries = [pydyf.Dictionary({"Parent": parent.reference}) for _ in bookmarks]
    for entry, bookmark in zip(entries, bookmarks):
        document.add_object(entry)
        entry["Title"] = pydyf.String(plain(bookmark.title))
        entry["Dest"] = pydyf.Array([bookmark.page, "/Fit"])
        if bookmark.under:
            entry["Count"] = -len(bookmark.under)
            _add_bookmarks(document, entry, bookmark.under)
    for earlier, later in pairwise(entries):
        earlier["Next"], later["Prev"] = later.reference, earlier.reference
    parent["First"], parent["Last"] = entries[0].reference, entries[-1].reference


def to_pdf(pages: Iterable[Page]) -> bytes:
    """One or more pages as a PDF that asks not to be scaled in print. The same pages give the same bytes."""
    document, letters, used_letters, written = pydyf.PDF(), pydyf.Dictionary(), set[str](), []
    resources = pydyf.Dictionary({"XObject": letters})
    document.add_object(resources)
    for page in pages:
        content = _content(page, used_letters)
        document.add_object(content)
        leaf = pydyf.Dictionary(
            {
                "Type": "/Page",
                "Parent": document.pages.reference,
                "MediaBox": pydyf.Array([0, 0, *(f"{side * _POINTS_PER_MM:.4f}" for side in page.size)]),
                "Resources": resources.reference,
                "Contents": content.reference,
            }
        )
        document.add_page(leaf)
        written.append(_Written(page.title, page.subtitle, leaf.reference))
    for character in sorted(used_letters):
        form = _letter_form(character)
        document.add_object(form)
        letters[_letter_name(character)] = form.reference
    bookmarks = list(_bookmarks(written))
    contents = pydyf.Dictionary({"Type": "/Outlines", "Count": len(bookmarks)})
    document.add_object(contents)
    _add_bookmarks(document, contents, bookmarks)
    document.catalog["Outlines"] = contents.reference
    document.catalog["ViewerPreferences"] = pydyf.Dictionary({"PrintScaling": "/None"})
    if len(bookmarks) == 1:
        document.info["Title"] = pydyf.String(plain(bookmarks[0].title))
    result = io.BytesIO()
    document.write(result, compress=True)
    return result.getvalue()
