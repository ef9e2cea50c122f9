"""Outlines from DejaVu Sans, which comes in the ziafont wheel.

The few TrueType tables that are needed are read here, a letter at a time: a font library would first load
all six thousand letters, which takes a tenth of the time of a whole `draw`.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path
from struct import calcsize, unpack_from

Contour = list[tuple[complex, ...]]  # its start, then ends of lines and (control, end) of parabolas
_Node = tuple[complex, bool]  # a point of a contour, and whether it is on the curve or controls it

_ON_CURVE, _REPEATED = 1, 8  # flags of a point
_X_FLAGS, _Y_FLAGS = (2, 16), (4, 32)  # "the move is one byte", and "it is positive, or else there is none"
_WIDE_OFFSET, _MORE_PARTS = 1, 32  # flags of a part of a letter that is made of others


def font_file() -> Path:
    """Where the font is."""
    package = find_spec("ziafont")
    if not package or not package.origin:
        raise ModuleNotFoundError("ziafont")
    return Path(package.origin).with_name("fonts") / "DejaVuSans.ttf"


class _Cursor:
    """Reads big-endian numbers one after another."""

    def __init__(self, data: memoryview, at: int = 0) -> None:
        self.data, self.at = data, at

    def read(self, layout: str) -> tuple[int, ...]:
        numbers = unpack_from(f">{layout}", self.data, self.at)
        self.at += calcsize(f">{layout}")
        return numbers


@cache
def _tables() -> dict[bytes, memoryview]:
    data = memoryview(font_file().read_bytes())
    entries = (unpack_from(">4s4xII", data, 12 + 16 * k) for k in range(*unpack_from(">H", data, 4)))
    return {tag: data[start : start + length] for tag, start, length in entries}


@cache
def _code_runs() -> list[tuple[int, int, int]]:
    """Runs of consecutive characters: the last code, the first code, and the first's number in the font."""
    table = _tables()[b"cmap"]
    starts = (unpack_from(">I", table, 8 + 8 * k)[0] for k in range(*unpack_from(">H", table, 2)))
    start = next(start for start in starts if unpack_from(">H", table, start) == (12,))  # all of Unicode
    cursor = _Cursor(table, start + 12)
    runs = [cursor.read("3I") for _ in range(*cursor.read("I"))]
    return [(last, first, number) for first, last, number in runs]


def _number_of(character: str) -> int:
    """A character's number in the font; 0, which is a box, if it is not there."""
    runs, code = _code_runs(), ord(character)
    last, first, number = runs[min(bisect_left(runs, (code,)), len(runs) - 1)]
    return number + code - first if first <= code <= last else 0


def _moves(cursor: _Cursor, flags: list[int], short: int, same: int) -> Iterator[int]:
    for flag in flags:
        if flag & short:
            yield cursor.read("B")[0] * (1 if flag & same else -1)
        else:
            yield 0 if flag & same else cursor.read("h")[0]


def _simple(cursor: _Cursor, contours: int) -> list[list[_Node]]:
    *lasts, hints = cursor.read(f"{contours + 1}H")
    cursor.at += hints
    flags: list[int] = []
    while len(flags) <= lasts[-1]:
        (flag,) = cursor.read("B")
        flags += [flag] * (1 + (cursor.read("B")[0] if flag & _REPEATED else 0))
    xs, ys = (list(accumulate(_moves(cursor, flags, *axis))) for axis in (_X_FLAGS, _Y_FLAGS))
    nodes = [(complex(x, y), bool(flag & _ON_CURVE)) for x, y, flag in zip(xs, ys, flags)]
    return [nodes[before + 1 : last + 1] for before, last in zip([-1, *lasts], lasts)]


def _nodes(number: int) -> list[list[_Node]]:
    """The contours of a letter. In this font, the parts of one made of others are only ever shifted."""
    start, end = unpack_from(">II", _tables()[b"loca"], 4 * number)
    if start == end:
        return []
    cursor = _Cursor(_tables()[b"glyf"], start)
    (contours,) = cursor.read("h8x")
    if contours > 0:
        return _simple(cursor, contours)
    found, flags = [], _MORE_PARTS
    while flags & _MORE_PARTS:
        flags, part = cursor.read("HH")
        shift = complex(*cursor.read("hh" if flags & _WIDE_OFFSET else "bb"))
        found += [[(point + shift, on_curve) for point, on_curve in nodes] for nodes in _nodes(part)]
    return found


def _contour(nodes: list[_Node]) -> Contour:
    """Between two control points, the curve passes through their middle."""
    first = next((k for k, (_, on_curve) in enumerate(nodes) if on_curve), None)
    if first is None:
        nodes, first = [((nodes[-1][0] + nodes[0][0]) / 2, True), *nodes], 0
    contour: Contour = []
    control = None
    for point, on_curve in [*nodes[first:], *nodes[: first + 1]]:
        if control is not None:
            contour.append((control, point if on_curve else (control + point) / 2))
        elif on_curve:
            contour.append((point,))
        control = None if on_curve else point
    return contour if len(contour[-1]) > 1 else contour[:-1]  # a straight way back is left to closing it


def outline(character: str) -> tuple[list[Contour], float, bool]:
    """A character in font units: its contours, its advance, and whether the font lacks it and gave a box."""
    number = _number_of(character)
    (widths,) = unpack_from(">H", _tables()[b"hhea"], 34)
    (advance,) = unpack_from(">H", _tables()[b"hmtx"], 4 * min(number, widths - 1))
    return [_contour(nodes) for nodes in _nodes(number)], advance, number == 0
