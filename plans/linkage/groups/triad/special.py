"""Assur's special point: the point of the base link at which the axes of two leashes cross.

Any two of the three leashes give one, and each has its own letter. The pair is chosen on the exact
mechanism, so that every hand and every scale takes the same pair at the same position.
"""

import math
from collections.abc import Iterable, Mapping
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from graphic.board.board import existing
from graphic.board.geometry import Line, Point, Real, cross, crossing, unit
from graphic.board.record import Polyline
from graphic.board.template import Hold
from plans.linkage.groups.triad.leashes import AxialLeash, Leash
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.kinematics.positions import Expected, Layout, Paper, SpecialPoint
from scales.notation import indexed
from scales.wording import Message, message

_Value = TypeVar("_Value", float, complex)
_SPARE = 0.1  # of the mechanism's size: the paper round it on which a special point may still lie
_OFF_PAPER = 12.0  # how much worse a pair is for each size of the paper by which its point lies outside
_LETTERS = "QUWYZJT"  # not S, as in some books: that is a centre of mass
_KEPT = 1.6  # how many times worse than the best the usual pair may be
_NEAR = 0.3  # of the group's size: a special point nearer to a joint crowds the drawings
_PARALLEL = math.sin(math.radians(10))
_PAST = 0.04  # of the group's size, by which an axis is drawn past the special point


def paper_round(points: Iterable[Point]) -> Paper:
    """The paper that a position plan with these points, or arrays of them, fills."""
    every = np.concatenate([np.ravel(point) for point in points])
    every = np.append(every[np.isfinite(every)], [] if np.isfinite(every).any() else [0j, 1 + 1j])
    low, high = complex(every.real.min(), every.imag.min()), complex(every.real.max(), every.imag.max())
    spare = _SPARE * abs(high - low) * (1 + 1j)
    return low - spare, high + spare


def _outside(point: Point, paper: Paper) -> Real:
    """How far a point is off the paper, as a share of the paper's size."""
    low, high = paper
    nearest = np.clip(point.real, low.real, high.real) + 1j * np.clip(point.imag, low.imag, high.imag)
    return cast(Real, abs(point - nearest) / abs(high - low))


def best_ways(
    structure: Structure, holds: Mapping[Leash, Hold], paper: Paper
) -> tuple[int, NDArray[np.intp]]:
    """For an array of positions: the pair of leashes that serves best on the whole, and each one's own.

    A position takes another pair if the usual point leaves the paper, or its lines cross much less sharply.
    Lines cross twice on a plan: at the special point's image, and then at that of the third leash's joint.
    """
    costs = []
    for way, pair in enumerate(structure.ways):
        first, second = (Line(holds[leash].point, holds[leash].direction) for leash in pair)
        point, third = crossing(first, second), holds[structure.third(way)]
        sines = cross(first.direction, second.direction), cross(unit(third.point - point), third.direction)
        nearest = np.min(np.broadcast_arrays(*(abs(holds[leash].point - point) for leash in pair)), axis=0)
        crowded = np.clip(1 - nearest / (_NEAR * structure.size), 0, 1)
        outside = _outside(point, paper)
        penalty = 1 + crowded / 2 + (outside > 0) + _OFF_PAPER * outside
        costs.append(np.ravel(sum(1 / (abs(sine) + 1e-9) for sine in sines) * penalty))
    table = np.nan_to_num(np.broadcast_arrays(*costs), nan=1e30)
    usual = int(np.argmax(np.mean(table.min(axis=0) / table, axis=1)))
    return usual, np.where(table[usual] < _KEPT * table.min(axis=0), usual, np.argmin(table, axis=0))


def ways_taken(way: int) -> list[int]:
    """The pair that one position takes, or each of those that an array of positions takes."""
    return np.unique(way).tolist() if isinstance(way, np.ndarray) else [way]


def by_way(way: int, values: Mapping[int, _Value]) -> _Value:
    """For each position, the value that its own pair of leashes gave."""
    if len(values) == 1:
        return next(iter(values.values()))
    return cast(_Value, np.select([np.equal(way, taken) for taken in values], list(values.values())))


def _axis(layout: Layout, leash: AxialLeash) -> Line:
    return Line(layout.points[leash.joint], leash.axis(layout)[0])


def _passed_over(layout: Layout, structure: Structure, expected: Expected) -> list[Message]:
    """For one position: why each of the other pairs cannot serve, if it cannot."""
    reasons = []
    for way, pair in enumerate(structure.ways):
        first, second = (_axis(layout, leash) for leash in pair)
        links = {"first": pair[0].link, "second": pair[1].link}
        if way != expected.way and abs(cross(first.direction, second.direction)) < _PARALLEL:
            reasons.append(message("triad.parallel", **links))
        elif way != expected.way and _outside(crossing(first, second) * layout.mu, expected.paper):
            reasons.append(message("triad.off_paper", **links))
    return reasons


def _letter(layout: Layout, number: int) -> str:
    """One of three letters that no point of the task has. Those of later groups take primes."""
    used = {name.upper() for link in layout.mechanism.links.values() for name in link.points}
    free = [letter for letter in _LETTERS if letter not in used] + [letter + "*" for letter in _LETTERS]
    return free[number] + "′" * len(layout.special)


def mark_special_point(layout: Layout, structure: Structure, expected: Expected) -> None:
    """Cross two leashes' axes on the position plan, and measure from there to the base link's joints."""
    board, taken = layout.board, ways_taken(expected.way)
    name = _letter(layout, (taken[0] - expected.usual) % 3)
    axes = {leash: _axis(layout, leash) for leash in structure.axial}
    drawn = {leash: board.line(axis.through, axis.direction) for leash, axis in axes.items()}
    pairs = {way: structure.ways[way] for way in taken}
    at = by_way(
        expected.way, {way: crossing(drawn[one], drawn[other]) for way, (one, other) in pairs.items()}
    )
    pair, single = structure.ways[taken[0]], not isinstance(at, np.ndarray)
    joints = tuple(leash.joint for leash in pair)
    layout.put_special(name, SpecialPoint(structure.base.number, expected.way, joints), existing(at))
    for leash in pair if single else ():
        start = layout.points[leash.joint]
        board.draw(Polyline((start, at + unit(at - start) * _PAST * structure.size / layout.mu), "axis"))
    for joint in dict.fromkeys([*(leash.joint for leash in structure.axial), *structure.side]):
        board.measure(name, joint, look="listed")
    reasons: list[Message | str] = [*(_passed_over(layout, structure, expected) if single else ()), "", ""]
    first, second = (
        message(f"triad.axis_{leash.kind.lower()}", link=leash.link, point=indexed(leash.joint))
        for leash in pair
    )
    board.tell(
        "triad.special",
        first=first,
        second=second,
        point=indexed(name),
        link=structure.base.number,
        readings=[
            message("step.reading", segment=indexed(s.name), mm=s.mm) for s in board.pending_segments()
        ],
        more=reasons[0],
        further=reasons[1],
    )
