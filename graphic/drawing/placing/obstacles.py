"""What labels must keep clear of. Every shape comes down to straight pieces with a thickness."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphic.board.geometry import Flags, Points, Reals
from graphic.drawing.shapes import PENS, PendingLabel, Ring, Shape, Stroke, Text, arc_points

FORBIDDEN = 10**6  # the cost of covering another label or a bold line
TANGLED = 30  # of a leader that crosses a vector, a label or another leader
_THIN = 30.0  # of covering a thin line, per mm of its width
_ACROSS_BOLD, _ACROSS_THIN = 14.0, 0.8  # of a leader that crosses a line that is not measured
_SYMBOL = 2.5  # mm, the radius of the largest filled ring that counts as solid


class Piece(NamedTuple):
    """How the pieces of one shape stand in the way."""

    radius: float  # half of the thickness
    covering: float  # the cost of a label on it
    crossing: float  # the cost of a leader across it
    line: bool = False  # a reader could take a line's label for this one's
    point: bool = False  # or a point's name
    broken: bool = False  # it is broken where a label stands on it


def _stroke(stroke: Stroke) -> tuple[Sequence[complex], Piece]:
    points, pen = stroke.points, PENS[stroke.pen]
    if stroke.is_arrowhead:
        return ((points[1] + points[2]) / 2, (points[0] * 3 + points[1] + points[2]) / 5), Piece(
            0.55, FORBIDDEN, 0
        )
    if stroke.closed:
        points = [*points, points[0]]
    if not pen.width:
        return (), Piece(0, 0, 0)
    if stroke.is_measured:
        return points, Piece(pen.width / 2, 3 * _THIN * pen.width, TANGLED, line=True)
    if not pen.firm:
        return _coarser(points), Piece(pen.width / 2, _THIN * pen.width, _ACROSS_THIN, broken=not stroke.data)
    if stroke.data and "part" in stroke.data:  # a vector's shaft, for which its measured line stands
        return points, Piece(pen.width / 2, FORBIDDEN, 0)
    return points, Piece(pen.width / 2, FORBIDDEN, _ACROSS_BOLD, line=len(points) == 2)


def _coarser(points: Sequence[complex]) -> Sequence[complex]:
    """A smooth curve with fewer points, about 3 mm apart."""
    if len(points) < 8:
        return points
    length = sum(abs(end - start) for start, end in pairwise(points))
    return [*points[: -1 : max(1, min(len(points) // 6, int(3 * len(points) / (length + 1e-9))))], points[-1]]


def _pieces(shape: Shape) -> tuple[Sequence[complex], Piece]:
    """The points that a shape's pieces run through, and what those pieces are like."""
    if isinstance(shape, Text):
        left, bottom, right, top = shape.box
        level = 0.5j * (bottom + top)
        return (left + level, right + level), Piece((top - bottom) / 2, FORBIDDEN, TANGLED)
    if isinstance(shape, Ring):
        if shape.fill != "none" and shape.radius < _SYMBOL:
            firm = shape.fill == "black" or PENS[shape.pen].firm
            return (shape.centre, shape.centre), Piece(shape.radius, FORBIDDEN if firm else TANGLED, 0)
        return _stroke(Stroke(arc_points(shape.centre, shape.radius, 0, 2 * np.pi), shape.pen))
    return _stroke(shape)


class Obstacles:
    """All the pieces of a figure, as arrays: each has its `middle`, and `half` of its run."""

    def __init__(self, shapes: Iterable[Shape], labels: Iterable[PendingLabel]) -> None:
        every = list(map(_pieces, shapes))
        measured = {points[0] + points[-1] for points, piece in every if piece.line}
        for label in labels:
            if label.of and label.to is not None and label.at + label.to not in measured:
                every.append(((label.at, label.to), Piece(0, 0, TANGLED, line=True)))
            elif label.names_point:
                every.append(((label.at, label.at), Piece(0, 0, 0, point=True)))
        starts = np.array([point for points, _ in every for point in points[:-1]], complex)
        ends = np.array([point for points, _ in every for point in points[1:]], complex)
        counts = np.array([len(points[1:]) for points, _ in every], int)
        kinds = np.repeat(np.array([tuple(piece) for _, piece in every], float).reshape(-1, 6), counts, 0).T
        self.middle: Points = (starts + ends) / 2
        self.half: Points = (ends - starts) / 2
        self.radius: Reals = kinds[0]
        # A thin curve comes in many short pieces, which together should cost as much as one line.
        in_curve = (np.repeat(counts, counts) > 4) & (kinds[1] < FORBIDDEN)
        self.covering: Reals = kinds[1] * np.where(in_curve, np.minimum(1, abs(self.half) / 2), 1)
        self.crossing: Reals = kinds[2]
        self.line: Flags = kinds[3] > 0
        self.point: Flags = kinds[4] > 0
        self.broken: Flags = kinds[5] > 0

    def pieces(self, which: NDArray[np.intp]) -> tuple[Points, Points]:
        """The middles and half runs of some pieces, as columns."""
        return self.middle[which, None], self.half[which, None]


def _parts(points: Points | complex) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """x and y in single precision, which is ample for paper and twice as fast."""
    return np.asarray(points.real, np.float32), np.asarray(points.imag, np.float32)


def distance(centre: Points, size: Points | complex, middle: Points, half: Points) -> Reals:
    """From boxes to straight pieces, or a little less: the widest gap along x, y or the piece's normal.

    `size` is half of a box's width and height, as one complex number. The arrays are broadcast.
    """
    (x, y), (wide, high), (from_x, from_y), (run, rise) = map(_parts, (centre, size, middle, half))
    x, y, flat, steep = x - from_x, y - from_y, abs(run), abs(rise)
    beside, above = np.maximum(abs(x) - (wide + flat), 0), np.maximum(abs(y) - (high + steep), 0)
    across = (abs(run * y - rise * x) - (wide * steep + high * flat)) / np.sqrt(
        run * run + rise * rise + 1e-12
    )
    return np.asarray(np.maximum(np.sqrt(beside * beside + above * above), across))


def crosses(
    middle: Points, half: Points, other_middle: Points, other_half: Points, margin: float = 0.3
) -> Flags:
    """Whether straight pieces cross others, more than `margin` mm from their own ends."""
    (x, y), (run, rise), (to_x, to_y), (other_run, other_rise) = map(
        _parts, (middle, half, other_middle, other_half)
    )
    x, y, turn = to_x - x, to_y - y, abs(run * other_rise - rise * other_run)
    inner = 1 - margin / np.sqrt(run * run + rise * rise + 1e-12)
    return np.asarray((abs(x * other_rise - y * other_run) < turn * inner) & (abs(run * y - rise * x) < turn))
