"""A PDF read back. Points are complex, in mm from the top left, y down, as in tests.kit.svg."""

import io
from pathlib import Path
from typing import NamedTuple

import numpy as np
from pypdf import PdfReader
from pypdf.generic import ContentStream

_MM = 25.4 / 72
_STROKING = (b"S", b"s", b"B", b"B*", b"b", b"b*")
_NOT_STROKING = (b"f", b"F", b"f*", b"n")


class Line(NamedTuple):
    start: complex
    end: complex

    @property
    def length(self):
        return abs(self.end - self.start)


def _matrix(numbers):
    a, b, c, d, e, f = map(float, numbers)
    return np.array([[a, b, 0], [c, d, 0], [e, f, 1]])


def _stroked(content, resources, matrix):
    """The straight stroked pieces of a content stream and of the forms that it calls."""
    saved, path, pen, first = [], [], None, None

    def point(x, y):
        return complex(*(np.array([float(x), float(y), 1]) @ matrix)[:2])

    for operands, operator in ContentStream(content, None).operations:
        if operator == b"q":
            saved.append(matrix)
        elif operator == b"Q":
            matrix = saved.pop()
        elif operator == b"cm":
            matrix = _matrix(operands) @ matrix
        elif operator == b"m":
            pen = first = point(*operands)
        elif operator in (b"l", b"h"):
            path.append(Line(pen, point(*operands) if operands else first))
            pen = path[-1].end
        elif operator in (b"c", b"v", b"y"):
            pen = point(*operands[-2:])
        elif operator == b"re":
            x, y, width, height = map(float, operands)
            corners = [point(x, y), point(x + width, y), point(x + width, y + height), point(x, y + height)]
            path += map(Line, corners, corners[1:] + corners[:1])
            pen = first = corners[0]
        elif operator in _STROKING + _NOT_STROKING:
            yield from path if operator in _STROKING else ()
            path = []
        elif operator == b"Do" and (form := resources["/XObject"][operands[0]])["/Subtype"] == "/Form":
            own = _matrix(form.get("/Matrix", (1, 0, 0, 1, 0, 0)))
            inner = form.get("/Resources", resources).get_object()
            yield from _stroked(form, inner, own @ matrix)


class Bookmark(NamedTuple):
    title: str
    page: int
    under: list


class Pdf:
    def __init__(self, source):
        """`source` is the bytes or the Path of a PDF."""
        self.reader = PdfReader(source if isinstance(source, Path) else io.BytesIO(source), strict=True)

    @property
    def sizes(self):
        """Each page's width and height in mm."""
        boxes = [page.mediabox for page in self.reader.pages]
        return [(float(box.width) * _MM, float(box.height) * _MM) for box in boxes]

    @property
    def bookmarks(self):
        """The top bookmarks, each with those that are nested under it."""

        def read(entries):
            marks = []
            for entry in entries:
                if isinstance(entry, list):
                    marks[-1].under.extend(read(entry))
                else:
                    marks.append(Bookmark(entry.title, self.reader.get_destination_page_number(entry), []))
            return marks

        return read(self.reader.outline)

    def lines(self, page=0):
        """The straight stroked lines of a page."""
        leaf = self.reader.pages[page]
        to_mm = _matrix((_MM, 0, 0, -_MM, -leaf.mediabox.left * _MM, leaf.mediabox.top * _MM))
        return list(_stroked(leaf.get_contents(), leaf["/Resources"], to_mm))


def has_line(lines, start, end, within=0.02):
    """Whether one of the lines joins these points, either way round."""
    return any(
        abs(a - start) <= within and abs(b - end) <= within for line in lines for a, b in (line, line[::-1])
    )


def lies_on_a_line(lines, start, end, within=0.02):
    """Whether one of the lines passes through both points, as a link does through its centre of mass."""

    def is_on(point, a, b):
        along = (point - a) * (b - a).conjugate() / abs(b - a)
        return abs(along.imag) <= within and -within <= along.real <= abs(b - a) + within

    return any(a != b and is_on(start, a, b) and is_on(end, a, b) for a, b in lines)
