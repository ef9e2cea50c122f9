"""The places that each label could take, and what each would cost if there were no other labels.

Costs are in no unit: 1 is about a millimetre farther from what the label names.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from graphic.board.geometry import Flags, Points, Reals
from graphic.drawing.lettering import lettering, stacked, upright
from graphic.drawing.placing.obstacles import TANGLED, Obstacles, crosses, distance
from graphic.drawing.shapes import Box, Lettering, PendingLabel

Form = Callable[[str, float], Lettering]  # letters a text at a height

LEADER = 8.0  # for having a leader
ASTRAY = 50.0  # for standing nearer to something else than to what the label names
AIR = 0.35  # mm kept clear around a label
_PER_MM = 0.5  # of a leader
# The ways to letter a label, and their costs: level, with the length under the name, or along a steep line.
FORMS: dict[Form, float] = {lettering: 0.0, stacked: 3.0, upright: 1.5}
_DOUBTFUL = 16.0  # for a vector's label that is as near to another line as to its own
_MISLEADING = 36.0  # for standing by the head of another vector on the same line
_MOST_BROKEN = 14.0  # for standing on any number of thin lines
_OFF_ITS_SIDE = 1.0  # for a leader on a point's label, times how much that label prefers its side
_OUTSIDE = 1e3  # beyond the figure's bounds
_PLAINLY = 2.4  # mm by which a label should be nearer to its own line or point than to any other
_ALONG = 0.5  # mm within which a line lies along another
_NEARLY_ALONG = 2.0  # mm within which two vectors are told apart only by their arrowheads

# A label has 64 places close by. Round a point: 32 directions near it, and 16 at each of two wider gaps.
_ROUND = np.exp(2j * np.pi * np.concatenate([np.arange(32) / 32, np.arange(32) / 16]))
_ROUND_GAPS = np.repeat([0.3, 0.3, 1.2, 2.2], 16)
# By a line: on either side 16 shares of its length close by and 8 farther off, then 16 round its end.
_SHARES = np.concatenate(
    [*[np.linspace(0.04, 0.96, 17)[1:]] * 2, *[np.linspace(0.15, 0.92, 8)] * 2, np.ones(16)]
)
_SIDES = np.concatenate(
    [
        np.repeat([1j, -1j], 16),
        np.repeat([1j, -1j], 8),
        np.exp(1j * np.linspace(-1.4, 1.4, 8)),
        np.exp(1j * np.linspace(-1.2, 1.2, 8)),
    ]
)
_SIDE_GAPS = np.repeat([0.15, 0.15, 1.1, 0.5], 16) + np.repeat([0, 1.0], [56, 8])
_AT_END = np.arange(64) >= 48
# And 64 on leaders from each foot: 16 directions, 4 lengths.
_LED = np.exp(2j * np.pi * (np.arange(64) + 0.5) / 16)
_LED_LENGTHS = np.repeat([3.0, 5.5, 9.0, 14.0], 16)
_FEET = np.array([0.5, 0.25, 0.7, 0.85, 0.96])  # shares of a line at which a leader may start
_CROWD = 40  # labels: where more need leaders, each leader starts at the middle of its line
_MOST_PAIRS = 50_000  # of a foot and a piece, surveyed at once

Numbers = NDArray[np.intp]


class Places(NamedTuple):
    """Candidate places, as arrays. Where there is no leader, `leader` (half of its run) is 0."""

    label: Numbers
    centre: Points
    size: Points  # half of the width and of the height
    cost: Reals
    leader_middle: Points
    leader: Points

    def where(self, which: Flags | Numbers) -> "Places":
        """Some of the places."""
        return Places._make(column[which] for column in self)

    def joined(self, other: "Places") -> "Places":
        """These places and some more, label by label."""
        both = Places._make(map(np.concatenate, zip(self, other)))
        return both.where(np.argsort(both.label, kind="stable"))


def _beside(foot: Points, outward: Points, gap: Reals, size: Points) -> Points:
    """The centres of boxes that stand off from points, each with its nearest side or corner toward it."""
    offset = (
        np.clip(1.7 * outward.real, -1, 1) * size.real + 1j * np.clip(1.7 * outward.imag, -1, 1) * size.imag
    )
    reach = abs(outward.real) * size.real + abs(outward.imag) * size.imag
    return foot + offset + outward * (gap + reach - (offset * outward.conjugate()).real)


def _nearest_on(centre: Points, size: Points, point: Points) -> Points:
    off = point - centre
    return centre + np.clip(off.real, -size.real, size.real) + 1j * np.clip(off.imag, -size.imag, size.imag)


def _half_sizes(texts: Iterable[Lettering]) -> Points:
    return np.array([[complex(*text.box.size) / 2] for text in texts])


def _flat(labels: Numbers, centre: Points, size: Points, cost: Reals, middle: Points, half: Points) -> Places:
    """Rows of places as one list. Costs are rounded, so that equal ones are equal on every machine."""
    count = centre.shape[1]
    return Places(
        np.repeat(labels, count),
        centre.ravel(),
        np.repeat(size, count),
        cost.ravel().round(2),
        middle.ravel(),
        half.ravel(),
    )


class _Near(NamedTuple):
    """Pairs of a row of places and a piece near it, row by row, with the distance of each place from it."""

    row: Numbers
    piece: Numbers
    apart: Reals

    def where(self, which: Flags) -> "_Near":
        return _Near(self.row[which], self.piece[which], self.apart[which])

    def by_row(self, join: np.ufunc, values: ArrayLike, rows: int) -> Reals:
        """Join the values of the pairs of each row. A row with no pairs gets zeros."""
        joined = np.zeros((rows, self.apart.shape[1]))
        if len(self.row):
            first = np.flatnonzero(np.concatenate(([True], self.row[1:] != self.row[:-1])))
            joined[self.row[first]] = join.reduceat(values, first)
        return joined


class Survey:
    """The labels of a figure among its obstacles. Each names the line from `start` to `end`, or a point."""

    def __init__(self, labels: Sequence[PendingLabel], obstacles: Obstacles, bounds: Box | None) -> None:
        self.labels, self.obstacles, self.bounds = labels, obstacles, bounds
        self.start, self.end = np.array([label.line for label in labels], complex).T[:, :, None]
        self.size = _half_sizes(
            (upright if own.upright else lettering)(own.text, own.height) for own in labels
        )
        self.towards = np.array([[label.towards] for label in labels], complex)
        self.clearance = np.array([[label.clearance] for label in labels])
        self.length = abs(self.end - self.start)
        self.is_point = self.length < 1e-6
        self.along = np.where(self.is_point, 1, (self.end - self.start) / (self.length + 1e-12))
        self.names_end = np.array([[label.reach > 0] for label in labels])
        self.is_measured = np.array([[bool(label.of) and label.to is not None] for label in labels])
        self.names_point = np.array([[label.names_point] for label in labels])
        heads = self._heads_in_line()
        self.by_head = self.names_end | np.isfinite(heads).any(axis=1, keepdims=True)
        self.next_head = np.where(heads > 0, heads, np.inf).min(axis=1, keepdims=True)  # mm behind its own
        # Past a head where other vectors end too, a label could be any of theirs.
        meets = (
            np.minimum(abs(self.end - self.end.T), abs(self.end - self.start.T)) < 1
        ) & self.is_measured.T
        shared = (meets.sum(axis=1, keepdims=True) > 1) & self.is_measured & (self.length > 5)
        self.past_end = np.where(self.names_end, -0.5, np.where(shared, TANGLED, 3.0))

    def _heads_in_line(self) -> Reals:
        """For each two vectors along one another: how far behind the first's head the second's is."""
        tails, heads = ((self.end - ends.T) * self.along.conjugate() for ends in (self.start, self.end))
        low = np.maximum(np.minimum(tails.real, heads.real), 0)
        high = np.minimum(np.maximum(tails.real, heads.real), self.length)
        slope = (heads.imag - tails.imag) / (heads.real - tails.real + 1e-12)
        apart = np.maximum(*(abs(tails.imag + slope * (at - tails.real)) for at in (low, high)))
        together = (high - low > 2) & (apart < _NEARLY_ALONG) & self.is_measured & self.is_measured.T
        together &= abs(heads) > 2  # two with one head are best told apart near their tails
        return np.where(together, heads.real, np.inf)

    def _feet(self, labels: Numbers, shares: Reals) -> tuple[Points, Reals]:
        """Points of the labels' lines, and the cost of each: the middle is best, or else the arrowhead."""
        length, by_head, next_head = self.length[labels], self.by_head[labels], self.next_head[labels]
        behind = (1 - shares) * np.where(by_head, np.minimum(length, np.clip(next_head, 20, 45)), length)
        cost = np.where(by_head, 0.2 * abs(behind - 3), 4 * abs(shares - 0.5))
        cost = np.where(self.names_end[labels], np.minimum(0.35 * behind, 4 + 0.03 * behind), cost)
        cost += 3 * (behind > next_head / 2) + _MISLEADING * (behind > next_head - 1)
        return self.end[labels] - self.along[labels] * behind, cost

    def close_by(self, labels: Numbers, form: Form = lettering) -> Places:
        """The places of some labels that need no leader, when they are lettered in one of the `FORMS`."""
        point, towards, size = self.is_point[labels], self.towards[labels], self.size[labels]
        if form is not lettering:
            size = _half_sizes(form(self.labels[k].text, self.labels[k].height) for k in labels)
        foot, cost = self._feet(labels, _SHARES)
        outward = np.where(point, _ROUND, self.along[labels] * _SIDES)
        gap = np.where(point, _ROUND_GAPS, _SIDE_GAPS)
        cost = np.where(point, 0, cost + _AT_END * self.past_end[labels]) + 0.8 * gap
        cost += 0.8 * (abs(towards) - (outward * towards.conjugate()).real) + FORMS[form]
        gap = gap + AIR + self.clearance[labels] * np.where(point, 1, 0.6)
        centre = _beside(foot, outward, gap, size)
        near = self._near(centre, size, np.where(point, 1.0, 4.0))
        cost += self._covering(centre, size, near)
        # Nearer to something else than to what it names, or hardly farther.
        start, end = self.start[labels], self.end[labels]
        own = distance(centre, size, (start + end) / 2, (end - start) / 2)
        rivals = near.where(self._rivals(labels[near.row], near.piece))
        lead = rivals.apart - own[rivals.row]
        doubt = _DOUBTFUL * np.clip(1 - lead / _PLAINLY, 0, 1) ** 2 + ASTRAY * (lead < -0.1)
        doubt += _DOUBTFUL * (lead < _ALONG) * self.is_measured[labels][rivals.row]
        cost += np.where(self.is_measured[labels], 1, 0.35) * rivals.by_row(np.maximum, doubt, len(labels))
        # On the far side of another line from its own.
        way = (centre - foot)[rivals.row] / 2
        behind = crosses(foot[rivals.row] + way, way, *self.obstacles.pieces(rivals.piece), margin=0.1)
        cost += self.is_measured[labels] * rivals.by_row(np.maximum, ASTRAY * behind, len(labels))
        # On the far side of a line from its point.
        lines = near.where(self.obstacles.line[near.piece] & point[near.row, 0])
        way = (outward * gap)[lines.row] / 2
        parted = crosses(foot[lines.row] + way, way, *self.obstacles.pieces(lines.piece))
        cost += lines.by_row(np.maximum, 4.0 * parted, len(labels))
        return _flat(labels, centre, size, cost, centre, np.zeros_like(centre))

    def on_leaders(self, which: Numbers, stretch: float = 1.0) -> Places:
        """The places of some labels at the ends of leaders, which are `stretch` times their usual length."""
        feet = len(_FEET) if len(which) <= _CROWD else 1
        batch = max(1, _MOST_PAIRS // (feet * len(self.obstacles.middle) + 1))  # to bound the memory
        parts = (self._on_leaders(which[k : k + batch], stretch, feet) for k in range(0, len(which), batch))
        return Places._make(map(np.concatenate, zip(*parts)))

    def _on_leaders(self, which: Numbers, stretch: float, feet: int) -> Places:
        counts = np.where(self.length[which, 0] > 4, feet, 1)
        labels = np.repeat(which, counts)
        foot, cost = self._feet(labels, np.concatenate([_FEET[:count] for count in counts])[:, None])
        point, size, found = self.is_point[labels], self.size[labels], self.obstacles
        rim = np.where(point, np.maximum(0, self.clearance[labels] - 0.3), 0)
        centre = _beside(foot, _LED, _LED_LENGTHS * stretch + rim, size)
        end = _nearest_on(centre, size + AIR * (1 + 1j), foot)
        way = (end - foot) / abs(end - foot)
        middle, half = (foot + way * rim + end) / 2, (end - foot - way * rim) / 2
        steepness = abs((way * self.along[labels].conjugate()).imag)
        cost = (
            np.where(point, 0, cost + 40 * np.maximum(0, 0.55 - steepness)) + LEADER + _PER_MM * 2 * abs(half)
        )
        cost += point * _OFF_ITS_SIDE * abs(self.towards[labels])
        near = self._near(centre, size, _PLAINLY)
        cost += self._covering(centre, size, near)
        # Beside another line, a label looks like that line's in spite of its leader.
        lines = near.where(found.line[near.piece])
        cost += 2 * lines.by_row(np.maximum, np.maximum(0, 1.5 - lines.apart), len(labels))
        rivals = lines.where(self._rivals(labels[lines.row], lines.piece))
        cost += 2 * rivals.by_row(np.maximum, np.maximum(0, _PLAINLY - rivals.apart), len(labels))
        # So it does if the leader starts at that line.
        doubt = np.maximum(0, 1.2 - distance(foot[rivals.row], 0j, *found.pieces(rivals.piece)))
        cost += 14 * rivals.by_row(np.maximum, doubt, len(labels))
        # A leader should cross nothing, and run along nothing.
        long = near.where((found.crossing[near.piece] > 0) & (abs(found.half[near.piece]) > 0.8))
        pieces = found.pieces(long.piece)
        crossed = crosses(middle[long.row], half[long.row], *pieces) * found.crossing[long.piece, None]
        cost += long.by_row(np.add, crossed, len(labels))
        hugged = np.maximum(0, 0.9 - distance((middle + 0.8 * half)[long.row], 0j, *pieces))
        hugged *= distance(middle[long.row], 0j, *pieces) < 0.9
        cost += 15 * long.by_row(np.maximum, hugged, len(labels))
        return _flat(labels, centre, size, cost, middle, half)

    def _near(self, centre: Points, size: Points, within: Reals | float) -> _Near:
        """The pieces that a row of places may cover, and the lines and points `within` so many mm of it."""
        low = centre.real.min(axis=1) + 1j * centre.imag.min(axis=1)
        high = centre.real.max(axis=1) + 1j * centre.imag.max(axis=1)
        found = self.obstacles
        around = distance(
            (low + high)[:, None] / 2, (high - low)[:, None] / 2 + size, found.middle, found.half
        )
        rows, pieces = np.nonzero(around < found.radius + np.where(found.line | found.point, within, AIR))
        return _Near(rows, pieces, distance(centre[rows], size[rows], *found.pieces(pieces)))

    def _covering(self, centre: Points, size: Points, near: _Near) -> Reals:
        """The cost of what lies under each place, and of leaving the bounds."""
        found = self.obstacles
        under = (near.apart < found.radius[near.piece, None] + AIR) * found.covering[near.piece, None]
        # Plain thin lines are broken for a label, so a dozen of them hinder it little more than two.
        broken = found.broken[near.piece, None]
        cost = np.minimum(near.by_row(np.add, under * broken, len(centre)), _MOST_BROKEN)
        cost += near.by_row(np.add, under * ~broken, len(centre))
        if self.bounds:
            off, (width, height) = centre - self.bounds.centre, self.bounds.size
            cost += _OUTSIDE * (
                (abs(off.real) + size.real + AIR > width / 2) | (abs(off.imag) + size.imag + AIR > height / 2)
            )
        return cost

    def _rivals(self, labels: Numbers, pieces: Numbers) -> Flags:
        """For pairs of a label and a piece: whether a reader could take the label for that piece's."""
        found = self.obstacles
        turn = self.along[labels, 0].conjugate()
        middle, half = (found.middle[pieces] - self.start[labels, 0]) * turn, found.half[pieces] * turn
        other_line = found.line[pieces] & (abs(middle.imag) + abs(half.imag) > _ALONG) & (abs(half) > 1)
        other_point = found.point[pieces] & (abs(middle) > 0.2)
        return np.asarray(
            np.where(self.is_point[labels, 0], other_point & self.names_point[labels, 0], other_line)
        )
