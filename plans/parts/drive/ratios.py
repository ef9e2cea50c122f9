"""Choosing a motor, and sharing a ratio out among the stages that lead to an output."""

import math
from collections.abc import Sequence

import numpy as np

from plans.parts.drive.tables import Motor
from plans.parts.drive.task import Stage
from scales.wording import refuse

DEVIATION = 3.0  # per cent, by which an output's speed may miss the one that is asked for


def typical(stage: Stage) -> float:
    """The task's ratio, or else the middle of the recommended range."""
    return stage.ratio or (stage.element.low + stage.element.high) / 2


def reach(stages: Sequence[Stage]) -> tuple[float, float]:
    """The least and the largest ratio that these stages can give together."""
    least = math.prod(stage.ratio or stage.element.least for stage in stages)
    return float(least), float(math.prod(stage.ratio or stage.element.most for stage in stages))


def can_give(stages: Sequence[Stage], ratio: float) -> bool:
    """Whether the stages can give a ratio, within the allowed deviation."""
    least, most = reach(stages)
    return least * (1 - DEVIATION / 100) <= ratio <= most * (1 + DEVIATION / 100)


def choose_motor(
    motors: Sequence[Motor], power: float, stages: Sequence[Stage], rpm: float, wanted: float
) -> Motor:
    """The next larger power, and the speed nearest to `wanted` of those that the stages bring to `rpm`."""
    if not (enough := [motor for motor in motors if motor.power >= power * (1 - 1e-9)]):
        most = max(motor.power for motor in motors)
        raise refuse("gearing.past_table", "outputs", power=power / 1000, most=most / 1000)
    return min(
        enough, key=lambda own: (own.power, not can_give(stages, own.rpm / rpm), abs(own.rpm - wanted))
    )


def assigned(stages: Sequence[Stage], total: float, last: Stage) -> dict[int, float]:
    """Ratios for the free stages, by number, but for `last`, which takes what is left of `total`.

    Each stands equally far through its own range, rounded to a tenth if `last` can make up for that.
    """
    free = [stage for stage in stages if not stage.ratio]
    left = total / math.prod(stage.ratio for stage in stages if stage.ratio)
    marks = np.log([stage.element[1:] for stage in free])  # least, low, high, most
    exact = {
        stage.number: float(np.exp(np.interp(math.log(left), marks.sum(axis=0), own)))
        for stage, own in zip(free, marks)
        if stage is not last
    }
    rounded = {number: round(ratio, 1) for number, ratio in exact.items()}
    return rounded if last.element.least <= left / math.prod(rounded.values()) <= last.element.most else exact
