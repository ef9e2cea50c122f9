"""The scale that a student really drew a plan at, as its segments show it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Reals
from plans.base.captions import has_ratio
from plans.base.protocol.items import Item
from scales.series import nearest_round

LONG = 0.08  # of the base: a shorter segment says little about the scale
_FAR = 5.0  # times: no mistake in the construction makes every segment this far off


class Length(NamedTuple):
    """A segment that a student has measured, beside its true value."""

    mm: float  # as the student read it
    value: float  # the right one, in SI units
    is_base: bool


def agreeing(lengths: Sequence[Length], mu: float) -> list[Length]:
    """The segments that are about right at this coefficient."""
    return [
        length
        for length in lengths
        if abs(length.mm - length.value / mu) <= min(1, 0.1 * length.mm) + 0.03 * length.mm
    ]


def misfit(lengths: Sequence[Length], mu: float) -> tuple[int, float]:
    """Least for the coefficient at which most segments are right, and those most nearly."""
    right = agreeing(lengths, mu)
    return -len(right), sum(abs(length.mm - length.value / mu) / (length.mm + 1) for length in right)


def common_scale(lengths: Sequence[Length], base: float) -> float | None:
    """The μ at which most of the long segments are right, if there are two such."""
    long = [length for length in lengths if length.value > LONG * base and length.mm]
    if len(long) < 2:
        return None
    right = agreeing(long, float(np.median([length.value / length.mm for length in long])))
    if len(right) < max(2, 0.7 * len(long)):
        return None
    return snapped(sum(length.value for length in right) / sum(length.mm for length in right), 0.01)


def snapped(mu: float, within: float) -> float:
    """The round coefficient, if one is within this share of μ."""
    return nearest_round(mu) if abs(nearest_round(mu) / mu - 1) <= within else mu


def multiplied_by(items: Sequence[Item], typed: Reals, scale: str) -> dict[int, float]:
    """For each segment that comes with its value: its row, and the μ that makes the one of the other."""
    rows = {item: k for k, item in enumerate(items) if item.is_segment and item.scale == scale and typed[k]}
    return {
        rows[item.twin]: float(value / item.per_twin / typed[rows[item.twin]])
        for item, value in reversed(list(zip(items, typed)))
        if item.twin and item.twin in rows and value
    }


def drawn_scale(lengths: Sequence[Length], base: float, stated: float, slack: float) -> float:
    """`stated`, unless the base segment is more than `slack` mm off and the others go with it."""
    first = next((length for length in lengths if length.is_base and length.mm and length.value), None)
    if first and abs(first.mm - first.value / stated) > slack:
        implied = snapped(first.value / first.mm, min(0.02, 0.7 / first.mm))
        long = [length for length in lengths if length.value > LONG * base]
        if len(agreeing(long, implied)) >= len(agreeing(long, stated)) + (abs(implied / stated - 1) > 0.05):
            return implied
    if (
        not first
        and (common := common_scale(lengths, base))
        and abs(math.log(common / stated)) > math.log(_FAR)
    ):
        return common
    return stated


def scale_mistake(quantity: str, stated: float, drawn: float) -> str:
    """The code of the mistake that makes a student state one coefficient and draw at another."""
    ratio = stated / drawn
    if math.isclose(stated * drawn, 1, rel_tol=0.03):
        return "scale-inverted"
    if abs(math.log10(ratio) - round(math.log10(ratio))) < 0.008 and abs(math.log10(ratio)) > 0.5:
        return (
            "mm-as-metres" if has_ratio(quantity) and round(abs(math.log10(ratio))) == 3 else "decimal-slip"
        )
    return "scale-mismatch"
