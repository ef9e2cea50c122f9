"""A scale at which a drawing fills its room: a round μ where one does, or else a round base segment."""

import math

from scales.series import rank_from, round_up, round_value

RULER = 300.0  # mm: no segment that must be measured is drawn longer
LONGEST = 294.0  # mm that it may be planned for, since a hand's drawing can outgrow the exact one
_STEPS = (10, 5, 1, 0.5)  # mm of which a base segment may be a multiple, the roundest first
_WIDE_STEP = 1.5  # times between neighbours in the round series
_NEARLY = 0.87  # of the room: a base segment that fills less gives way to a less round one


def filling(tightest: float, base: float, least: float, wanted: float | None = None) -> float:
    """The coefficient for a drawing that fits at `tightest`, and is as large as is wanted at `wanted`.

    The round μ is kept if it gives the share `least` of that size. Otherwise `base`, the quantity that
    is laid off first, gets a round length; where there is none (0), μ gets two significant figures.
    """
    mu, wanted = round_up(tightest), wanted or tightest
    if wanted / mu < least:
        if not base:
            power = math.floor(math.log10(wanted)) - 1
            return float(f"{math.ceil(wanted / 10**power)}e{power}")
        longest = base / wanted
        for step in _STEPS:
            mm = step * math.floor(longest / step + 1e-9)
            if mm > _NEARLY * longest or (step == _STEPS[-1] and mm > base / mu):
                return base / mm
    return mu


def coefficients(largest: float, least: float, base: float = 0) -> list[float]:
    """The round coefficients from `largest` down to `least`, and one at any rate.

    With a `base`, each wide step of the series is halved by a coefficient of a round base segment, and
    one more such comes last if the round ones stop well short of `least`.
    """
    last = rank_from(least)
    found = [round_value(max(rank_from(largest), last))]
    for mu in map(round_value, range(rank_from(found[0]) - 1, last - 2, -1)):
        shorter, longer = base / found[-1], base / mu
        if base and found[-1] > _WIDE_STEP * mu:
            middles = (step * round(math.sqrt(shorter * longer) / step) for step in _STEPS)
            mm = next((mm for mm in middles if 1.15 * shorter < mm < longer / 1.15), None)
            found += [base / mm] if mm else []
        found.append(mu)
    found = [mu for mu in found if mu >= least * (1 - 1e-9)]
    fullest = filling(least, base, _NEARLY) if base else math.inf
    return [*found, fullest] if fullest < found[-1] else found
