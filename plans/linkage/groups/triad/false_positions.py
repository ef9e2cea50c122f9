"""The position of a class III group, by false positions.

One leash is taken off the base link, which can then move. Its free joint traces a locus through a few false
positions, and the true one is where that locus crosses the leash's own arc or guide.
"""

import cmath
from collections.abc import Sequence
from typing import cast

import numpy as np

from graphic.board.board import existing
from graphic.board.geometry import Line, Point, Real, many, stretches, unit
from graphic.board.record import Dot, Polyline
from graphic.board.template import (
    Aligned,
    OnArc,
    OnLine,
    OverPoint,
    Place,
    Tie,
    apart,
    firmness,
    fit,
    free_motion,
    kept,
    other_fit,
)
from plans.linkage.groups.triad.leashes import AxialLeash
from plans.linkage.groups.triad.structure import Structure, Tied
from plans.linkage.kinematics.positions import Expected, Layout, Pose
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol
from scales.wording import message

_STRAY = 0.5  # of the group's size: a fit that is farther from the expected place is another assembly
_FIRM = 0.02  # the least firmness whose sign tells assemblies apart
_SWING = 0.22  # of the group's size: how far its fastest joint is moved to each side
_TRACED = np.linspace(-1.2, 1.2, 25)  # shares of that swing at which the locus is traced
_FALSE = {2: "I", 8: "II", 17: "III", 22: "IV"}  # those of them that are drawn, and their numbers


def _true_place(tied: Tied, mu: float, branch: int, expected: Expected | None) -> Place:
    if not expected:
        return other_fit(tied.ties, branch, tied.size)
    rough = Place(expected.place.at / mu, expected.place.axis)
    place = fit(tied.ties, rough, tied.size)
    same_side = firmness([tie.hold(place) for tie in tied.ties]) * expected.firmness >= 0
    place = kept(
        place, (apart(place, rough, tied.size) < _STRAY) & (same_side | (abs(expected.firmness) < _FIRM))
    )
    return other_fit(tied.ties, branch - 1, tied.size, place) if branch else place


def _released(structure: Structure) -> AxialLeash:
    """A hinged leash, and if possible one that moves: the rest then trace one locus for all positions."""
    return min(structure.axial, key=lambda leash: (leash.joint not in structure.hinges, leash.host == FRAME))


def _swung(held: Sequence[Tie], place: Place, seats: Sequence[Point], size: Real) -> Place:
    """The base link under two ties, in an array of places on either side of its true one."""
    shift, turn = free_motion(*(tie.hold(place) for tie in held))
    lead = max(seats, key=lambda seat: abs(shift + 1j * turn * place.axis * seat))
    speed = shift + 1j * turn * place.axis * lead
    swing = min([_SWING * size, *(0.4 * tie.radius for tie in held if isinstance(tie, OnArc))])
    share = many(_TRACED * swing / (abs(speed) or 1))
    rough = Place(place.at + shift * share, place.axis * unit(1 + 1j * turn * share))
    swung = fit([*held, OnLine(lead, place.of(lead) + speed * share, 1j * unit(speed))], rough, size)
    return kept(swung, apart(swung, rough, size) < _STRAY)


def _joint(tie: OnArc | OnLine | OverPoint, place: Place) -> Point:
    """Where the base link has its hinge; for a slot, its point that is nearest to the block's hinge."""
    if isinstance(tie, OverPoint):
        return Line(place.of(tie.local), place.axis * tie.direction).foot(tie.point)
    return place.of(tie.local)


def _draw_path(layout: Layout, path: Point, pen: str) -> None:
    for points in stretches(np.asarray(path)):
        layout.board.draw(Polyline(tuple(points), pen))


def _draw_false_positions(layout: Layout, structure: Structure, tied: Tied, place: Place) -> Point:
    """Draw the base link in its false positions, and return the free joint's locus."""
    free, ties = _released(structure), dict(zip(structure.leashes, tied.ties))
    axial = {leash: tie for leash, tie in ties.items() if not isinstance(tie, Aligned)}
    seats = [(_joint(tie, place) - place.at) / place.axis for tie in axial.values()]
    swung = _swung([tie for leash, tie in ties.items() if leash != free], place, seats, tied.size)
    paths = {leash: np.asarray(_joint(tie, swung)) for leash, tie in axial.items()}
    for leash, path in paths.items():
        if leash != free and not isinstance(axial[leash], OverPoint):
            _draw_path(layout, cast(Point, path), "thin")
    for index, number in _FALSE.items():
        corners = [complex(path[index]) for path in paths.values()]
        if cmath.isfinite(corners[0]):
            layout.board.draw(Polyline((*corners, corners[0]), "dashed"))
            for leash, corner in zip(paths, corners):
                layout.board.draw(Dot(symbol(free.joint, "", number) if leash == free else "", corner))
    return cast(Point, paths[free])


def _draw_crossing(layout: Layout, tie: Tie, locus: Point, at: Point, size: Real) -> None:
    """The locus, and the piece of the free leash's arc or guide that crosses it."""
    _draw_path(layout, locus, "medium")
    reach = many(_TRACED * _SWING * size / 2)
    if isinstance(tie, OnArc):
        _draw_path(layout, tie.centre + (at - tie.centre) * unit(1 + 1j * reach / tie.radius), "thin")
    elif isinstance(tie, OnLine):
        _draw_path(layout, at + tie.direction * reach, "thin")


def place_group(layout: Layout, structure: Structure, branch: int, expected: Expected | None) -> None:
    """Draw the base link and its leashes.

    With an `expected` place, `branch` 0 is the assembly that is there, and the others are counted on from it.
    """
    board, base, free = layout.board, structure.base, _released(structure)
    tied = structure.tied(layout)
    place = _true_place(tied, layout.mu, branch, expected)
    existing(place.at)
    single = bool(expected) and not isinstance(place.at, np.ndarray)
    locus = _draw_false_positions(layout, structure, tied, place) if single else 0j
    first = structure.hinges[:1]
    lengths = {name: layout.scaled(base.number, first[0], name) for name in structure.hinges[1:]}
    told = dict(zip(structure.leashes, tied.told))
    conditions = [
        message("triad.stays", point=indexed(leash.joint), locus=words)
        if isinstance(leash, AxialLeash)
        else words
        for leash, words in told.items()
        if leash != free
    ]
    hinged = free.joint in structure.hinges
    named = {"leash": free.link, "link": base.number, "point": indexed(free.joint)}
    board.tell(
        "triad.false" if hinged else "triad.false_slot", first=conditions[0], second=conditions[1], **named
    )
    if single:
        tie = tied.ties[structure.leashes.index(free)]
        _draw_crossing(layout, tie, locus, tie.hold(place).point, tied.size)
    for name, local in tied.points.items():
        board.put(name, place.of(local))
    for name, mm in lengths.items():
        board.keep(first[0], name, board.hand.graduation(mm), look="listed", tag=str(base.number))
    layout.settle(base.number, Pose(structure.origin, place.at, place.axis))
    for leash in structure.leashes:
        leash.settle(layout)
    if not layout.has_length(base.number, *structure.side):
        board.measure(*structure.side, look="listed")
    step = board.tell("triad.true" if hinged else "triad.true_slot", locus=told[free], **named)
    layout.step_of |= dict.fromkeys(
        [base.number, *(link for leash in structure.leashes for link in (leash.link, leash.holder))], step
    )
