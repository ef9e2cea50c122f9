"""Breaking thin lines where lettering stands on them, as a draughtsman does."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from graphic.drawing.shapes import PENS, Box, Ring, Shape, Stroke, arc_points


def _covered(box: Box, start: complex, end: complex) -> tuple[float, float] | None:
    """The shares of a line's length between which it is in a box."""
    if max(start.real, end.real) < box.left or min(start.real, end.real) > box.right:
        return None
    low, high, run = 0.0, 1.0, end - start
    for at, by, sides in ((start.real, run.real, box[::2]), (start.imag, run.imag, box[1::2])):
        if by:
            enters, leaves = sorted((side - at) / by for side in sides)
            low, high = max(low, enters), min(high, leaves)
        elif not sides[0] < at < sides[1]:
            return None
    return (low, high) if low < high else None


def _broken(stroke: Stroke, box: Box) -> Iterator[Stroke]:
    runs = [[stroke.points[0]]]
    for start, end in pairwise([*stroke.points, *stroke.points[: stroke.closed]]):
        if shares := _covered(box, start, end):
            enters, leaves = (start + (end - start) * share for share in shares)
            if shares[0] > 0:
                runs[-1].append(enters)
            runs.append([leaves, end] if shares[1] < 1 else [])
        else:
            runs[-1].append(end)
    if len(runs) == 1:
        yield stroke
    else:
        yield from (replace(stroke, points=run, closed=False) for run in runs if len(run) > 1)


def _cuts(ring: Ring, box: Box) -> bool:
    """Whether a circle runs through a box."""
    x, y = ring.centre.real, ring.centre.imag
    nearest = complex(min(max(x, box.left), box.right), min(max(y, box.bottom), box.top))
    return abs(nearest - ring.centre) < ring.radius < max(abs(at - ring.centre) for at in box.corners)


def break_lines(shapes: Sequence[Shape], boxes: Sequence[Box]) -> list[Shape]:
    """The shapes, with no thin line left in these boxes. A line that is measured stays whole."""
    kept: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Ring) and shape.fill == "none" and any(_cuts(shape, box) for box in boxes):
            shape = Stroke(arc_points(shape.centre, shape.radius, 0, math.tau), shape.pen, step=shape.step)
        if isinstance(shape, Stroke) and not (PENS[shape.pen].firm or shape.data or shape.fill != "none"):
            parts, around = [shape], shape.box
            for box in filter(around.meets, boxes):
                parts = [part for whole in parts for part in _broken(whole, box)]
            kept += parts
        else:
            kept.append(shape)
    return kept
