"""Cutting shapes to a window."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from graphic.drawing.lettering import glyph
from graphic.drawing.shapes import Box, Figure, Letter, Ring, Shape, Stroke, Text, arc_points, union
from graphic.paper.outlines import outlines
from graphic.paper.page import TonedFigure, tone_of


def _within(box: Box, window: Box) -> bool:
    return union([box, window]) == window


def _depths(point: complex, window: Box) -> tuple[float, ...]:
    """How far inside each side of the window a point lies."""
    x, y = point.real, point.imag
    return x - window.left, y - window.bottom, window.right - x, window.top - y


def clip_line(points: Sequence[complex], window: Box) -> list[list[complex]]:
    """The stretches of a broken line that lie in the window."""
    runs: list[list[complex]] = []
    joined = False
    for start, end in pairwise(points):
        enters, leaves = 0.0, 1.0
        for before, after in zip(_depths(start, window), _depths(end, window)):
            if before < 0 and after < 0:
                leaves = -1
            elif before < 0:
                enters = max(enters, before / (before - after))
            elif after < 0:
                leaves = min(leaves, before / (before - after))
        if enters < leaves:
            if not joined:
                runs.append([start + (end - start) * enters])
            runs[-1].append(start + (end - start) * leaves)
        joined = enters < leaves == 1
    return runs


def clip_area(corners: Sequence[complex], window: Box) -> list[complex]:
    """The part of a polygon that lies in the window, cut off side by side."""
    points = list(corners)
    for side in range(4):
        kept = []
        for start, end in pairwise(points + points[:1]):
            before, after = _depths(start, window)[side], _depths(end, window)[side]
            if before >= 0:
                kept.append(start)
            if (before < 0) != (after < 0):
                kept.append(start + (end - start) * before / (before - after))
        points = kept
    return points


def _cut_stroke(shape: Stroke | Ring, window: Box) -> Iterator[Shape]:
    if isinstance(shape, Ring):
        points = arc_points(shape.centre, shape.radius, 0, math.tau)
    else:
        points = [*shape.points, shape.points[0]] if shape.closed else list(shape.points)
    if shape.fill == "none":
        yield from (Stroke(run, shape.pen, step=shape.step) for run in clip_line(points, window))
    elif len(area := clip_area(points, window)) > 2:
        yield Stroke(area, shape.pen, True, shape.fill, shape.step)


def _letter_area(letter: Letter, at: complex) -> list[complex]:
    """One polygon for all of a letter's contours: the way to each is walked there and back."""
    contours = outlines(letter.character)
    joined = (point for contour in contours for point in (*contour, contour[0], contours[0][0]))
    return [at + letter.at + point * letter.height * letter.turn for point in joined]


def _cut_text(text: Text, window: Box, whole: Figure, cut: Figure) -> None:
    letters, boxes = [], []
    for letter in text.lettering.letters:
        own = (glyph(letter.character).box or Box(0, 0, 0, 0)).turned(letter.height * letter.turn)
        box = own.moved(text.at + letter.at)
        if _within(box, window):
            letters.append(letter)
            boxes.append(own.moved(letter.at))
        elif box.meets(window) and len(area := clip_area(_letter_area(letter, text.at), window)) > 2:
            cut.polygon(area, fill="black")
    if letters:
        kept = text.lettering._replace(letters=tuple(letters), box=union(boxes))
        whole.shapes.append(replace(text, lettering=kept))


def clip(figure: Figure, boxes: Sequence[Box], window: Box) -> list[Figure]:
    """What a figure has in the window, or nothing. `boxes` are those of its shapes."""
    tone = tone_of(figure)
    kept, cut_letters = TonedFigure(tone=tone), TonedFigure(tone=tone._replace(weight=0))
    for shape, box in zip(figure.shapes, boxes):
        if not box.meets(window):
            continue
        if _within(box, window):
            kept.shapes.append(shape)
        elif isinstance(shape, Text):
            _cut_text(shape, window, kept, cut_letters)
        else:
            kept.shapes += _cut_stroke(shape, window)
    return [part for part in (kept, cut_letters) if part.shapes]
