"""The construction's results beside the exact formulas, with δ."""

from typing import NamedTuple

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from plans.base.kit import Kit
from plans.statics.agreement import Agreement
from plans.statics.profile.shapes import NOISE
from plans.statics.section.centroid import PLAN
from plans.statics.section.inertia import Inertia
from scales.notation import symbol


class Comparison(NamedTuple):
    """The formulas that stand beside each of the two drawings, and how near the readings come to them."""

    centroid: Board
    principal: Board
    agreement: Agreement


def _judge_others(inertia: Inertia, agreement: Agreement) -> None:
    """The moduli and the angle, with nothing written down."""
    profile, (x, y, xy) = inertia.profile, inertia.profile.inertia
    high, wide, far = (point - profile.centroid for point in profile.farthest)
    for key, exact in (("W_x", x / abs(high.imag)), ("W_y", y / abs(wide.real)), ("W_p", (x + y) / abs(far))):
        agreement.judge("inertia", inertia.section.quantities[key], exact, exact)
    if xy:
        read = inertia.mohr.board.quantities["alpha"]
        nearest = read.term.value + (profile.inertia.principal[2] - read.term.value + 90) % 180 - 90
        agreement.judge("principal-axes", read, nearest, 90)


def compare(inertia: Inertia) -> Comparison:
    """Each board goes on from the steps of its drawing."""
    centroid, profile = inertia.centroid, inertia.profile
    checks = Comparison(Kit().board(PLAN, "length", 1.0), Kit().board(PLAN, "mm4", 1.0), Agreement())
    for axis, way in (("x", 1), ("y", 1j)):
        moments = [
            (part.sign, area * Term(round((part.centre / way).real, 12), symbol(axis, number)))
            for number, part, area in zip(centroid.numbers, profile.parts, centroid.areas)
        ]
        key, exact = f"{axis}_C", signed_sum(moments) / centroid.area
        read = centroid.section.quantities[key]
        checks.agreement.compare("centroid", checks.centroid, key, read, exact, profile.size)
    centroid.turns.tell(checks.centroid, "section.static_moments", size=profile.size)
    x, y, xy = (Term(value, symbol("I′", axis)) for value, axis in zip(profile.inertia, ("x", "y", "xy")))
    middle, half = (signed_sum([(1, x), (sign, y)]) / Term(2) for sign in (1, -1))
    radius, board = signed_sum([(1, half.squared()), (1, xy.squared())]).root(), inertia.mohr.board
    for key, sign in (("I_max", 1), ("I_min", -1)):
        exact = signed_sum([(1, middle), (sign, radius)])
        # The least moment decides how a bar buckles, so it is judged against itself.
        largest = max(exact.value, NOISE * middle.value)
        checks.agreement.compare(
            "principal-axes", checks.principal, key, board.quantities[key], exact, largest
        )
    checks.principal.follow(board)
    checks.principal.tell("section.formula", x=x.value, y=y.value, xy=xy.value)
    _judge_others(inertia, checks.agreement)
    return checks
