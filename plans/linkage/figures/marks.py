"""The numbers of a slider's positions, carried out from its path to a row beside the guide."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Stretch, dot, rightward
from graphic.drawing.lettering import lettering
from graphic.drawing.placing.choice import WORD_GAP
from graphic.drawing.placing.obstacles import distance
from graphic.drawing.shapes import Figure

_STRAIGHT, _SLANTED = 5.5, 3.0  # mm of a mark's line: square to the guide, and then on to its label
_FARTHEST = 24.0  # mm by which that line may run on, past a link
_PAST_END = 6.0  # mm by which the row may outrun the path


class Mark(NamedTuple):
    """A label of one or more positions, and the point of the path that they are at."""

    text: str
    at: complex


def _spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The middles of things in a row, in their order and as near to where they are wanted as they can be."""
    packed = [sum(widths[:k]) + width / 2 for k, width in enumerate(widths)]
    runs: list[list[float]] = []  # things that touch move as one, by the mean of the shifts that they want
    for place, tight in zip(wanted, packed):
        runs.append([place - tight])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    low, high = wanted[0] - _PAST_END - packed[0], wanted[-1] + _PAST_END - packed[-1]
    shifts = (sum(run) / len(run) for run in runs for _ in run)
    return [
        tight + (min(high, max(low, by)) if low < high else (low + high) / 2)
        for tight, by in zip(packed, shifts)
    ]


def _past_bars(text: str, end: complex, side: complex, bars: Sequence[Stretch]) -> complex:
    """The end of a mark's line, carried on until its label is clear of these bold links, if it can be."""
    half = complex(*lettering(text, 2.5).box.size) / 2
    ends = end + side * np.arange(0.0, _FARTHEST)
    centres = ends + side * (abs(side.real) * half.real + abs(side.imag) * half.imag + 0.7)
    tails, heads = np.array(bars).T
    clear = distance(centres[:, None], half, (tails + heads) / 2, (heads - tails) / 2).min(axis=1) > 0.8
    return complex(ends[clear.argmax()])


def number_along(
    figure: Figure, marks: Sequence[Mark], direction: complex, bars: Sequence[Stretch] = ()
) -> None:
    """Label points of a straight path in one row, each at the end of a fine line from its point."""
    along = rightward(direction)
    marks = sorted(marks, key=lambda mark: dot(mark.at, along))
    side = -1j * along  # that of the hatching; the stroke is dimensioned on the other
    sizes = (lettering(mark.text, 2.5).box.size for mark in marks)
    widths = [
        min((wide + WORD_GAP + 0.1) / (abs(along.real) + 1e-9), (high + 1.0) / (abs(along.imag) + 1e-9))
        for wide, high in sizes
    ]
    wanted = [dot(mark.at, along) for mark in marks]
    for mark, own, place in zip(marks, wanted, _spread(wanted, widths)):
        knee = mark.at + side * _STRAIGHT
        end = knee + side * _SLANTED + along * (place - own)
        past = _past_bars(mark.text, end, side, bars) if bars else end
        figure.line(mark.at, knee, end, *[past] * (past != end), pen="fine")
        figure.label(mark.text, past, towards=8 * side, clearance=0.1)
