"""Where the dimension lines of forces' arms go: each slides along its force to a place where it is clear."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from graphic.board.geometry import Points, Reals, Stretch, unit
from graphic.board.record import Mark, Polyline, Segment, Step
from graphic.drawing.placing.obstacles import crosses, distance
from graphic.drawing.shapes import Box, box_around
from scales.notation import indexed

_OF_ARMS = "dimension", "listed"  # the looks of an arm, and of one that shares its dimension
_APART = 7.5  # mm between parallel lines, with a number between them
_SHIFTS = _APART / 2 * np.array([0, *(k * side for k in range(2, 41) for side in (1, -1))])
_SHARES = np.linspace(0.05, 0.95, 13)  # of a dimension line, at which its surroundings are surveyed
_NUMBER = 5.0  # mm that a dimension's number needs beside its line
_OUTSIDE = 4.0  # mm by which dimensions may widen a figure
# What a place costs. 1 is a crossing with another line.
_PER_MM = 0.045  # of the shift from the perpendicular that was really dropped
_HEMMED = 9.0  # for having other lines close by all along
_ALONG = 30.0  # for lying along another line
_PER_MM_OUTSIDE = 3.0


def _ends(arm: Segment) -> Stretch:
    """Rounded, so that forces on one line have the same."""
    return arm.start, complex(round(arm.end.real, 3), round(arm.end.imag, 3))


def _shared(marks: Iterable[Mark]) -> list[Mark]:
    """Forces on one line share a dimension, which names all their arms."""
    found: list[Mark] = []
    first: dict[tuple[complex, complex], tuple[int, Segment, list[str]]] = {}
    for mark in marks:
        if isinstance(mark, Segment) and mark.look == "dimension":
            ends = _ends(mark)
            place, arm, names = first.setdefault(ends, (len(found), mark, []))
            names.append(mark.symbol or indexed(mark.name))
            if arm is not mark:
                found[place], mark = replace(arm, symbol=" = ".join(names)), replace(mark, look="listed")
        found.append(mark)
    return found


def _costs(arm: Segment, shifts: Points, taken: Sequence[Stretch], box: Box) -> Reals:
    """Of each place of a dimension line, among the lines that are there."""
    starts, ends = np.array(taken, complex).T
    middles, halves, run = (starts + ends) / 2, (ends - starts) / 2, complex(arm.end - arm.start)
    own = arm.start + shifts[:, None]
    gaps = distance((own + run * _SHARES)[:, :, None], 0j, middles, halves)
    parallel = abs((halves / run).imag) < 0.3 * abs(halves / run)
    along = (gaps.min(axis=2, where=parallel, initial=np.inf) < _APART - 1.5).mean(axis=1)
    hemmed = (gaps.min(axis=2) < _NUMBER).mean(axis=1)
    crossings = crosses(own + run / 2, np.array(run / 2), middles, halves).sum(axis=1)
    off = own + np.array([0, run]) - box.centre
    beyond = np.maximum(abs(off.real) - box.size[0] / 2, abs(off.imag) - box.size[1] / 2).max(axis=1)
    costs = crossings + _PER_MM * abs(shifts) + _HEMMED * hemmed + _ALONG * along
    return np.asarray(costs + _PER_MM_OUTSIDE * np.maximum(0, beyond - _OUTSIDE)).round(2)


def spread(steps: Iterable[Step], lines: Sequence[Stretch]) -> list[Step]:
    """The steps with each arm's dimension clear of these lines and of the others. Short arms choose first."""
    steps = [replace(step, marks=_shared(step.marks)) for step in steps]
    segments = (mark for step in steps for mark in step.marks if isinstance(mark, Segment))
    arms = [segment for segment in segments if segment.look == "dimension" and segment.mm]
    if not arms:
        return steps
    taken, shift_of = list(lines), {}
    box = box_around(end for line in (*lines, *((arm.start, arm.end) for arm in arms)) for end in line)
    for arm in sorted(arms, key=lambda arm: arm.mm):
        shifts = 1j * unit(arm.end - arm.start) * _SHIFTS
        shift_of[_ends(arm)] = by = complex(shifts[_costs(arm, shifts, taken, box).argmin()])
        taken.append((arm.start + by, arm.end + by))

    def moved(mark: Mark, following: Mark | None) -> list[Mark]:
        if isinstance(mark, Segment) and (by := shift_of.get(_ends(mark), 0)) and mark.look in _OF_ARMS:
            extension = Polyline((mark.start, mark.start + by + unit(by)), "fine")
            return [extension, replace(mark, start=mark.start + by, end=mark.end + by)]
        leads = isinstance(following, Segment) and shift_of.get(_ends(following), 0)
        if isinstance(mark, Polyline) and isinstance(following, Segment) and leads:  # the line of its force
            force, end = mark.points[0], following.end + leads
            return [replace(mark, points=(force, end + unit(end - force)))]
        return [mark]

    return [
        replace(
            step, marks=[each for pair in zip_longest(step.marks, step.marks[1:]) for each in moved(*pair)]
        )
        for step in steps
    ]
