"""A scale at which a drawing fills its room: a round μ where one does, or else a round base segment."""

import math

from scales.series import round_up

RULER = 300.0  # mm: no segment that must be measured is drawn longer
_STEPS = (10, 5, 1, 0.5)  # mm of which a base segment may be a multiple, the roundest first
_NEARLY = 0.87  # of the room: a base segment that fills less gives way to a less round one


def filling(tightest: float, base: float, least: float, wanted: float | None = None) -> float:
    """The coefficient for a drawing that fits at `tightest`, and is as large as is wanted at `wanted`.

    The round μ is kept if it gives the share `least` of that size. Otherwise `base`, the quantity that
    is laid off first, gets a round length.
    """
    mu, wanted = round_up(tightest), wanted or tightest
    if wanted / mu < least:
        longest = base / wanted
        for step in _STEPS:
            mm = step * math.floor(longest / step + 1e-9)
            if mm > _NEARLY * longest or (step == _STEPS[-1] and mm > base / mu):
                return base / mm
    return mu
