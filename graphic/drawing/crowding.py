"""How crowded a construction's labels will be at any scale, told from its lines alone."""

from collections.abc import Iterable

import numpy as np

from graphic.board.board import Board
from graphic.board.record import Polyline

_LABEL = 17 + 4j  # mm, the width and height of a usual label
_AIR = 3.5  # mm that it needs beyond that, to be plainly nearer to its own line
_APART = 9.0  # mm between two heads, for each to have its letter and its label
_ROUND_LOADS = 36.0  # mm between two points, for each to have its arrows and their names
_FEET = np.array([0.2, 0.4, 0.6, 0.8, 0.93])  # shares of a line at which its label is tried
_SAME = 2e-3  # of the construction's size, within which two points or lines are one


class Crowding:
    """The labelled segments of some constructions that are drawn a millimetre to the unit.

    `loaded` are their points that have a letter and arrows of loads round them.
    """

    def __init__(self, boards: Iterable[Board], loaded: Iterable[complex] = ()) -> None:
        points = np.array([*loaded], complex)
        gaps = abs(points[:, None] - points)
        nearest = gaps.min(axis=1, where=gaps > _SAME * gaps.max(initial=0), initial=np.inf)
        self._roomy = np.array([*(mu for board in boards for mu in _roomy(board)), *nearest / _ROUND_LOADS])

    def at(self, mu: float) -> float:
        """How many labels lack room at this coefficient. One that has a part of it counts in part."""
        return float(np.clip(1 - self._roomy / mu, 0, 1).sum())


def _roomy(board: Board) -> list[float]:
    """For each labelled segment, the largest coefficient at which its label has room beside it."""
    labelled = [(s.start, s.end) for s in board.segments.values() if s.look != "listed"]
    marks = (mark for step in board.steps for mark in step.marks)
    plain = [mark.points[:2] for mark in marks if isinstance(mark, Polyline) and mark.pen != "fine"]
    starts, ends = np.array([*labelled, *plain, (0, 0)], complex).T
    same, found = _SAME * abs(ends - starts).max(), []
    for start, end in zip(starts[: len(labelled)], ends):
        if (length := abs(end - start)) <= same:
            continue
        along = (end - start) / length
        tails, heads = (starts - start) / along, (ends - start) / along  # with this segment along x
        run = heads - tails
        share = (length * _FEET[:, None] - tails.real) / np.where(run.real == 0, 1e-300, run.real)
        across = np.where((share >= 0) & (share <= 1), tails.imag + share.clip(0, 1) * run.imag, 0)
        free = max(np.where(side > same, side, np.inf).min(axis=1).max() for side in (across, -across))
        gaps = abs(ends - end)
        wide, high = abs(along.real), abs(along.imag)
        found.append(
            min(
                free / (_LABEL.real * high + _LABEL.imag * wide + _AIR),
                length / (_LABEL.real * wide + _LABEL.imag * high + _AIR),
                gaps.min(where=gaps > same, initial=np.inf) / _APART,
            )
        )
    return found
