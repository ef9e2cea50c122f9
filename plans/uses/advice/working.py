"""How a student arrives at the advised scale: the largest value, the room, the division and the rounding."""

from plans.base.plain_data import Json, tidy
from plans.uses.advice import reasons
from plans.uses.advice.advice import Advice, Resulting
from scales.filling import RULER
from scales.notation import number, plain
from scales.wording import words

_MOST_SEGMENTS = 8


def _divisions(advice: Advice) -> list[tuple[float, float]]:
    """Each side of the construction that has a length, with the room for it."""
    size = advice.ranking.unscaled.size
    return [(side, room) for side, room in zip(size, advice.room) if side > 1e-9 * max(size)]


def working(advice: Advice) -> list[str]:
    """The steps in words, with their numbers."""
    unscaled, best, unit = advice.ranking.unscaled, advice.ranking.advised, reasons.unit_of(advice.quantity)
    divided = "; ".join(
        f"{number(side, 3)} / {reasons.mm(room)} = {number(side / room, 3)}"
        for side, room in _divisions(advice)
    )
    rounded = words(
        "advice.work_round", least=number(unscaled.tightest, 3), mu=reasons.coefficient(advice, best.mu)
    )
    segments = [
        f"{name} = {number(value)} / {number(best.mu)} = {reasons.mm(value / best.mu)} {words('unit.mm')}"
        for name, value in advice.segments or [Resulting(words("plan.segment"), unscaled.base)]
    ]
    listed = "; ".join(segments[:_MOST_SEGMENTS] + ["…"] * (len(segments) > _MOST_SEGMENTS))
    if advice.bare:
        return [
            words("advice.work_divide_one", divided=divided),
            rounded,
            words("advice.work_lay", segments=listed),
        ]
    by_ruler = words(
        "advice.work_ruler", value=advice.longest, ruler=RULER, least=number(advice.longest / RULER, 3)
    )
    name, value = max(
        advice.segments, key=lambda segment: segment.value, default=(advice.segment, unscaled.base)
    )
    return [
        words(
            "advice.work_largest",
            segment=words("advice.segment_at", segment=name, position=advice.largest_at)
            if advice.largest_at
            else name,
            value=f"{number(value)} {unit}",
            size=" × ".join(number(side, 3) for side in unscaled.size) + f" {unit}",
        ),
        words("advice.work_room", paper=advice.paper, room=" × ".join(map(reasons.mm, advice.room))),
        words("advice.work_divide", divided=divided) + f" {by_ruler}" * bool(advice.longest),
        rounded,
        words("advice.work_lay", segments=listed),
    ]


def working_data(advice: Advice) -> Json:
    """The same steps for JSON."""
    unscaled, mu = advice.ranking.unscaled, advice.ranking.advised.mu
    return {
        "largest": tidy(max((segment.value for segment in advice.segments), default=unscaled.base)),
        "size": list(map(tidy, unscaled.size)),
        "least_mu": tidy(unscaled.tightest),
        "segments_mm": {plain(name): tidy(value / mu) for name, value in advice.segments},
        "steps": list(map(plain, working(advice))),
    }
