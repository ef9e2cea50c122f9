"""Lettering as outlines, so that it looks the same everywhere and its box is known exactly.

The letters are DejaVu Sans, narrowed and slanted to 75° after GOST 2.304. A height is that of a capital.
"""

import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from graphic.drawing.font import Contour, outline
from graphic.drawing.shapes import Box, Figure, Letter, Lettering, Text, box_around, union
from scales.language import language
from scales.notation import plain, runs

_CAPITAL = 1493  # font units
_NARROW, _SLANT = 0.84, 0.268
_UPRIGHT = "⊥∥→←↑↓+−=×—"
_INDEX = 0.72  # of the height
_BAR = "¯"
_WORD = re.compile(r"(?:^| )(\w{1,4} = [\d.,]+(?= |$)|−?[\d.,]+ [^ \d]{1,7}$|[^ ]*)")


class Glyph(NamedTuple):
    """The outline of one character, 1 mm high. `advance` is how far on the next one starts."""

    contours: list[Contour]
    advance: float
    box: Box | None
    missing: bool


@cache
def glyph(character: str) -> Glyph:
    """A letter 1 mm high."""
    source, advance, missing = outline(character)
    slant = 0 if character in _UPRIGHT else _SLANT

    def shaped(point: complex) -> complex:
        return complex(point.real * _NARROW + (point.imag - 500) * slant, point.imag) / _CAPITAL

    contours = [[tuple(map(shaped, piece)) for piece in contour] for contour in source]
    every = [point for contour in contours for piece in contour for point in piece]
    return Glyph(contours, advance * _NARROW / _CAPITAL, box_around(every) if every else None, missing)


def lettering(text: str, height: float) -> Lettering:
    """Lay a text out on one line, with its indices and vector bars, in the language in force."""
    return _lettering(text, height, language())


@lru_cache(maxsize=4096)
def _lettering(text: str, height: float, _language: str) -> Lettering:
    letters: list[Letter] = []
    boxes: list[Box] = []
    end = under = 0.0  # `under`: where an upper index starts, above a lower one

    def place(character: str, size: float, x: float, y: float) -> float:
        shape = glyph(character)
        if shape.box:
            letters.append(Letter(character, size, complex(x, y)))
            left, bottom, right, top = shape.box
            boxes.append(Box(x + left * size, y + bottom * size, x + right * size, y + top * size))
        return x + shape.advance * size

    for level, run in runs(text):
        size = round(height * _INDEX, 2) if level in ("sub", "sup") else height
        y = {"sub": -0.3, "sup": 0.62}.get(level, 0) * height
        x = under + 0.15 * height if level == "sup" else end
        if level == "vector":
            place(_BAR, size, x + 0.05 * height, 0.25 * height if run.isupper() else 0)
        for character in run:
            x = place(character, size, x, y)
        end = max(end, x)
        under = under if level == "sub" else end
    return Lettering(plain(text), tuple(letters), union(boxes) if boxes else Box(0, 0, 0, 0), end)


def stacked(text: str, height: float) -> Lettering:
    """A text on two lines, with its last word under the rest: a vector's length under its name."""
    first, _, last = text.rpartition(" ")
    upper, lower = lettering(first, height), lettering(last, height)
    by = complex(
        upper.box.centre.real - lower.box.centre.real, upper.box.bottom - lower.box.top - 0.1 * height
    )
    letters = (*upper.letters, *(letter._replace(at=letter.at + by) for letter in lower.letters))
    box = union([upper.box, lower.box.moved(by)])
    return Lettering(plain(text), letters, box, max(upper.advance, lower.advance))


def upright(text: str, height: float) -> Lettering:
    """A text that is read from the bottom up, as the number of a vertical dimension is."""
    level = lettering(text, height)
    letters = tuple(letter._replace(at=1j * letter.at, turn=1j) for letter in level.letters)
    return level._replace(letters=letters, box=level.box.turned(1j))


def write(
    figure: Figure,
    text: str,
    at: complex,
    height: float = 2.5,
    align: Literal["left", "centre", "right"] = "left",
    width: float | None = None,
) -> Text:
    """Letter a text at a fixed place on its base line. It is made smaller if it is wider than `width`."""
    letters = lettering(text, height)
    if width and letters.advance > width:
        letters = lettering(text, max(0.1, int(height * width / letters.advance * 20) / 20))
    shape = Text(letters, at - letters.advance * {"left": 0, "centre": 0.5, "right": 1}[align], figure.step)
    if letters.letters:
        figure.shapes.append(shape)
    return shape


def wrap(text: str, height: float, width: float) -> list[str]:
    """Break a text at its spaces into lines of at most `width` mm.

    A longer word is left whole, and so is a reading such as `AB = 105`, or a last number with its unit.
    """
    lines, used = [""], 0.0
    space = glyph(" ").advance * height
    for word in _WORD.findall(text):
        needed = lettering(word, height).advance
        if lines[-1] and used + space + needed > width:
            lines.append(word)
            used = needed
        else:
            used += needed + (space if lines[-1] else 0)
            lines[-1] += f" {word}" if lines[-1] else word
    return lines


def missing_letters(text: str) -> list[str]:
    """The characters of a text that the font lacks, which are drawn as boxes."""
    return sorted({character for character in text if glyph(character).missing})
