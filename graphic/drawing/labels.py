"""Label placing: each label takes the cheapest free place, and moves out on a leader when crowded."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count, pairwise

import numpy as np
from numpy.typing import NDArray

from graphic.board.geometry import Flags, Points, Reals
from graphic.drawing.lettering import lettering
from graphic.drawing.shapes import PENS, Box, Figure, PendingLabel, Ring, Shape, Stroke, Text, arc_points

_FORBIDDEN = 1e6  # another label, a leader or a bold line
_OUTSIDE = 1e3  # beyond the figure's bounds
_THIN = 35.0  # for each thin line under the label, per mm of its width
_LEADER = 5.0  # for having a leader; each mm of it costs _PER_MM more
_PER_MM = 0.45
_AIR = 0.35  # mm kept clear around a label
_WORD_GAP = 1.3  # mm more beside one, so that two neighbours do not read as one
_ALONG = np.array([0.5, 0.42, 0.58, 0.33, 0.67, 0.24, 0.76, 0.15, 0.85])
# The places beside a line: each share of its length, on either side, close by and 1 mm farther.
_SHARES, _SIDES, _EXTRA = np.tile(_ALONG, 4), np.repeat([1, -1, 1, -1], 9), np.repeat([0, 0, 1, 1], 9)
_BESIDE = 4 * abs(_SHARES - 0.5) + _EXTRA + 0.8

# A thick segment that a label should not cover: x and y of its middle, of half its run, and of half its
# thickness, and then the cost of covering it.
Obstacle = tuple[float, float, float, float, float, float, float]


def _line_obstacle(a: complex, b: complex, half_width: float, cost: float) -> Obstacle:
    middle, half = (a + b) / 2, (b - a) / 2
    return middle.real, middle.imag, half.real, half.imag, half_width, half_width, cost


def _box_obstacle(box: Box) -> Obstacle:
    return box.centre.real, box.centre.imag, 0, 0, box.size[0] / 2, box.size[1] / 2, _FORBIDDEN


def _obstacles(shape: Shape) -> Iterator[Obstacle]:
    """A shape as obstacles."""
    if isinstance(shape, Text) or (shape.fill != "none" and max(shape.box.size) < 5):
        yield _box_obstacle(shape.box)
        return
    if isinstance(shape, Ring):
        points = arc_points(shape.centre, shape.radius, 0, 2 * np.pi)
    else:
        points = [*shape.points, shape.points[0]] if shape.closed else list(shape.points)
    pen = PENS[shape.pen]
    for a, b in pairwise(points):
        # A curve comes in many short pieces, which together should cost as much as one line.
        share = min(1.0, abs(b - a) / 4) if len(points) > 5 else 1.0
        yield _line_obstacle(a, b, pen.width / 2, _FORBIDDEN if pen.firm else _THIN * pen.width * share)


def _touching(
    x: Reals, y: Reals, half_width: Reals | float, half_height: Reals | float, rows: Iterable[Reals | float]
) -> Flags:
    """Which boxes touch which obstacles, by the separating axes of a box and a segment."""
    mx, my, dx, dy, ex, ey, _ = rows
    off_x, off_y, wide, high = x - mx, y - my, half_width + ex, half_height + ey
    run, rise = np.abs(dx), np.abs(dy)
    return (
        (abs(off_x) <= wide + run)
        & (abs(off_y) <= high + rise)
        & (abs(dx * off_y - dy * off_x) <= wide * rise + high * run)
    )


@cache
def _compass(directions: int) -> tuple[Points, Reals, Reals]:
    """Directions round a point, and which side or corner of a label faces the point from each."""
    around = np.exp(2j * np.pi * np.arange(directions) / directions)
    return around, np.clip(1.7 * around.real, -1, 1), np.clip(1.7 * around.imag, -1, 1)


@cache
def _ring(
    gaps: tuple[float, ...], directions: int, anchors: int
) -> tuple[NDArray[np.intp], Reals, Points, Reals, Reals]:
    """For every candidate round some anchors: its anchor's number, its gap, and what `_compass` gives."""
    anchor, gap, turn = (grid.ravel() for grid in np.indices((anchors, len(gaps), directions)))
    around, side, level = _compass(directions)
    return anchor, np.array(gaps)[gap], around[turn], side[turn], level[turn]


def _round_about(
    label: PendingLabel, anchors: Points, gaps: tuple[float, ...], half: complex, directions: int
) -> tuple[Points, Points, Reals]:
    anchor, gap, around, side, level = _ring(gaps, directions, len(anchors))
    feet = anchors[anchor]
    centres = feet + around * (label.clearance + gap) + side * half.real + level * (1j * half.imag)
    return centres, feet, _PER_MM * gap - 0.8 * (around * complex(label.towards).conjugate()).real + 0.8


def _candidates(label: PendingLabel, half: complex) -> Iterator[tuple[Points, Points, Reals, bool]]:
    """Rounds of (centres, anchors, costs, on a leader), each farther out than the last."""
    if label.to is None or abs(label.to - label.at) < 1e-6:
        anchors = np.array([label.at])
        yield *_round_about(label, anchors, (0.3, 1.2, 2.2), half, 16), False
    else:
        run = label.to - label.at
        normal = 1j * run / abs(run)
        along = label.at + run * _SHARES
        reach = abs(normal.real) * half.real + abs(normal.imag) * half.imag + label.clearance * 0.6
        # A label much longer than its line would seem to belong to a neighbour.
        costs = _BESIDE + (_LEADER + 3) * (abs(run) < half.real)
        costs -= 0.8 * (normal * complex(label.towards).conjugate()).real * _SIDES
        yield along + _SIDES * normal * (reach + _EXTRA), along, costs, False
        anchors = along[[0, 5, 6]] if abs(run) > 12 else along[:1]
    for ring in count():
        gaps = (
            (3.5, 6.0, 9.0, 12.5) if ring == 0 else tuple(gap * 1.9 ** (ring - 1) for gap in (16, 20, 24, 28))
        )
        centres, feet, costs = _round_about(label, anchors, gaps, half, 16 if ring == 0 else 24)
        yield centres, feet, costs + _LEADER, True


def _within(box: Box, left: float, bottom: float, right: float, top: float) -> bool:
    return box.left <= left and box.bottom <= bottom and right <= box.right and top <= box.top


class _Placer:
    """Places a figure's labels one by one. Each that is placed is an obstacle to the next."""

    def __init__(self, figure: Figure, bounds: Box | None) -> None:
        self.figure, self.bounds = figure, bounds
        rows = [row for shape in figure.shapes for row in _obstacles(shape)]
        self.rows = np.zeros((7, len(rows) + 2 * len(figure.pending_labels)))
        self.used = len(rows)
        self.rows[:, : self.used] = np.array(rows).reshape(-1, 7).T
        self.labels = [_box_obstacle(shape.box) for shape in figure.shapes if isinstance(shape, Text)]

    def _block(self, row: Obstacle) -> None:
        self.rows[:, self.used] = row
        self.used += 1

    def _costs(self, centres: Points, half: complex) -> Reals:
        x, y, rows = centres.real, centres.imag, self.rows[:, : self.used]
        left, right, bottom, top = float(x.min()), float(x.max()), float(y.min()), float(y.max())
        near = (
            abs(rows[0] - (left + right) / 2) <= (right - left) / 2 + half.real + abs(rows[2]) + rows[4]
        ) & (abs(rows[1] - (bottom + top) / 2) <= (top - bottom) / 2 + half.imag + abs(rows[3]) + rows[5])
        rows = rows[:, near]
        costs: Reals = _touching(x[:, None], y[:, None], half.real, half.imag, rows) @ rows[6]
        if self.bounds and not _within(
            self.bounds, left - half.real, bottom - half.imag, right + half.real, top + half.imag
        ):
            middle, (width, height) = self.bounds.centre, self.bounds.size
            beyond = (abs(x - middle.real) + half.real > width / 2) | (
                abs(y - middle.imag) + half.imag > height / 2
            )
            costs = costs + _OUTSIDE * beyond
        return costs

    def _struck(self, centres: Points, feet: Points, half: complex) -> NDArray[np.intp] | int:
        """How many labels the leader of each candidate would strike through."""
        if not self.labels:
            return 0
        ends = _nearest_on(centres, half, feet)
        middle, run = ((ends + feet) / 2)[:, None], ((ends - feet) / 2)[:, None]
        x, y, _, _, wide, high, _ = np.array(self.labels).T
        leaders = middle.real, middle.imag, run.real, run.imag, 0, 0, 0
        return np.asarray(_touching(x, y, wide, high, leaders).sum(axis=1))

    def place(self, label: PendingLabel) -> None:
        """Letter the label at its cheapest place, with a leader if that is far from what it names."""
        letters = lettering(label.text, label.height)
        half = complex(*letters.box.size) / 2 + complex(_AIR, _AIR)
        best, centre, foot, led = np.inf, 0j, 0j, False
        for round_number, (centres, feet, costs, on_leader) in enumerate(_candidates(label, half)):
            if best <= costs.min() or (round_number > 3 and best < _FORBIDDEN):
                break
            costs = costs + self._costs(centres, half)
            if on_leader:
                costs = costs + 25 * self._struck(centres, feet, half)
            k = int(costs.argmin())
            if costs[k] < best:
                best, centre, foot, led = costs[k], complex(centres[k]), complex(feet[k]), on_leader
            if best < _LEADER + 1.5:
                break
        text = Text(letters, centre - letters.box.centre, label.step)
        self.figure.shapes.append(text)
        self.labels.append(_box_obstacle(text.box))
        self._block(
            _box_obstacle(text.box._replace(left=text.box.left - _WORD_GAP, right=text.box.right + _WORD_GAP))
        )
        if led:
            end = complex(_nearest_on(np.array(centre), half, np.array(foot)))
            self.figure.shapes.append(Stroke((foot, end), "fine", step=label.step))
            self._block(_line_obstacle(foot, end, 0.05, _FORBIDDEN))


def _nearest_on(centre: Points, half: complex, point: Points) -> Points:
    off = point - centre
    return centre + np.clip(off.real, -half.real, half.real) + 1j * np.clip(off.imag, -half.imag, half.imag)


def place_labels(figure: Figure, bounds: Box | None = None) -> Figure:
    """Turn the figure's pending labels into text, inside `bounds` wherever there is room.

    Names of points go first, then labels of lines from the shortest line, which has the least choice.
    """
    placer = _Placer(figure, bounds)
    for label in sorted(
        figure.pending_labels, key=lambda w: (-w.height, abs(w.to - w.at) if w.to is not None else -1)
    ):
        placer.place(label)
    figure.pending_labels = []
    return figure
