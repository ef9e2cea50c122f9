"""The force plans' scales: a position's common μ_F, what a polygon needs for its own, and a group's μ_l."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Real, many
from graphic.drawing.shapes import box_around
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.statics import Statics
from plans.linkage.kinematics.assembly import assembled
from scales.filling import LONGEST, filling
from scales.notation import indexed
from scales.paper import Room, Size
from scales.series import round_up

_GROUP, _CRANK = 125.0, 60.0  # mm that a group and a crank may span
_INHERITED = 1.5  # mm at the common μ_F, by which a reaction that is read off an earlier polygon may be off
_NIL = 1e-6  # mm at the common μ_F: a smaller polygon is a point


def longest_segment(boards: Iterable[Board]) -> Real:
    """The longest of these boards' segments, for one position or an array of them."""
    lengths = [abs(segment.mm) for board in boards for segment in board.segments.values()]
    return many(np.max(np.broadcast_arrays(0.0, *lengths), axis=0))


def polygon_sizes(exact: Statics) -> list[tuple[Real, Real]]:
    """The width and height of each polygon in newtons, for one position or an array of them."""
    clouds = (np.array(np.broadcast_arrays(*body.polygon.board.points.values())) for body in exact.bodies)
    return [(np.ptp(cloud.real, axis=0), np.ptp(cloud.imag, axis=0)) for cloud in clouds]


def largest_known(exact: Statics) -> tuple[Term, str]:
    """The base segment: the largest load's, or with moments alone, the largest reaction's."""
    every = [segment for body in exact.bodies for segment in body.polygon.board.segments.values()]
    loads = {action.size.symbol for actions in exact.loads.on.values() for action in actions}
    segments = [segment for segment in every if segment.symbol in loads] or every
    sizes = np.array(np.broadcast_arrays(*(segment.mm for segment in segments)))
    if sizes.ndim > 1:
        return Term(sizes.max(axis=0)), ""
    largest = segments[int(sizes.argmax())]
    return Term(largest.mm, largest.symbol), indexed(largest.name)


class PolygonNeeds(NamedTuple):
    """What one polygon's own scale is chosen by, in newtons."""

    size: Size
    longest: float
    base: Term  # its largest known force if that is a load; 0 if it is a reaction, which is not known exactly
    segment: str


def polygon_needs(exact: Statics, group: str, common: float) -> PolygonNeeds | None:
    """Of one group's polygon at one position. None if it is a mere point."""
    body = next(body for body in exact.bodies if body.name == group)
    board, spare = body.polygon.board, 0 if body is exact.bodies[0] else _INHERITED * common
    (width, height), longest = board.size(), float(longest_segment([board]))
    if not longest > _NIL * common:
        return None
    loads = {action.size.symbol for actions in exact.loads.on.values() for action in actions}
    known = (side for side in board.segments.values() if side.symbol in body.polygon.known)
    first = max(known, key=lambda side: side.mm, default=None)
    base = (
        (Term(first.mm, first.symbol), indexed(first.name))
        if first and first.symbol in loads and first.mm > _NIL * common
        else (Term(0.0), "")
    )
    return PolygonNeeds((width + spare, height + spare), longest + spare, *base)


def fitting_force_scale(exact: Statics, room: Room, least: float = 0) -> Real:
    """The coefficient of the largest polygons that fit room and ruler; 1 where there is no force.

    It is a round one, unless that gives less than the share `least` of their greatest size.
    """

    def advised(base: float, longest: float, *sides: float) -> float:
        share = max(room.share(zip(sides[::2], sides[1::2])), longest / LONGEST)
        return filling(share, base, least) if share > 1e-9 else 1.0

    longest = longest_segment(body.polygon.board for body in exact.bodies)
    sides = np.nan_to_num(
        np.broadcast_arrays(
            largest_known(exact)[0].value, longest, *(side for size in polygon_sizes(exact) for side in size)
        )
    )
    return (
        many(np.array([advised(*column) for column in sides.T.tolist()]))
        if sides.ndim > 1
        else advised(*sides.tolist())
    )


def group_scales(outline: Outline, mu_length: float) -> dict[str, float]:
    """By each group's name: a round μ_l that makes it large enough to measure, or the plan's own."""
    mechanism, drawn = outline.mechanism, np.flatnonzero(assembled(outline.turn))
    schemes = [Scheme(outline, outline.turn, int(k)) for k in drawn[:: max(1, len(drawn) // 12)]]
    schemes += [
        Scheme(outline.with_special_points(), outline.turn, int(k)) for k in drawn[-1:] if mechanism.rank > 2
    ]
    scales = {}
    for name, links in {
        str(mechanism.input.link): (mechanism.input.link,),
        **{d.name: d.links for d in mechanism.groups},
    }.items():
        span = max(max(box_around(scheme.corners(links)).size) for scheme in schemes)
        most = _GROUP if len(links) > 1 else _CRANK
        scales[name] = min(mu_length, round_up(span / most)) if span > 1e-9 else mu_length
    return scales
