"""Lever arms, measured on a drawing."""

from collections.abc import Iterator

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Line, Point, Real, cross, sign
from graphic.board.record import Polyline
from plans.linkage.forces.actions import is_nil

Signed = tuple[Real, Term]  # a moment: its sense, +1 anticlockwise, and its size


def arm_of(board: Board, name: str, centre: Point, at: Point, direction: Point) -> Signed:
    """The sense in which a force along this line turns about the centre, and its arm h."""
    foot = Line(at, direction).foot(centre)
    board.draw(Polyline((at, foot), "fine"))
    return sign(cross(at - centre, direction)), board.gauge(name, centre, foot)


def moment_of(
    board: Board, names: Iterator[str], centre: Point, at: Point, size: Term, direction: Point
) -> list[Signed]:
    """F · h, with the sense in which the force turns about the centre. A force of no size has no arm."""
    name = next(names)
    if is_nil(size.value):
        return []
    sense, arm = arm_of(board, name, centre, at, direction)
    return [(sense, size * arm)]
