"""The round series of scale coefficients: (1, 2, 2.5, 4, 5) × 10ⁿ."""

import math

_DIGITS = (1, 2, 2.5, 4, 5)


def round_value(rank: int) -> float:
    """The member of the series at this rank; rank 0 is 1."""
    power, place = divmod(rank, len(_DIGITS))
    return float(f"{_DIGITS[place]}e{power}")


def rank_from(value: float) -> int:
    """The rank of the smallest round value that is not below `value`."""
    rank = len(_DIGITS) * math.floor(math.log10(value))
    while round_value(rank) < value * (1 - 1e-9):
        rank += 1
    return rank


def round_up(value: float) -> float:
    """The smallest round value that is not below `value`."""
    return round_value(rank_from(value))


def nearest_round(value: float) -> float:
    """The round value that is nearest to `value` by ratio."""
    rank = rank_from(value)
    return min(round_value(rank - 1), round_value(rank), key=lambda near: abs(math.log(near / value)))


def is_round(value: float) -> bool:
    """Whether a value belongs to the series."""
    return math.isclose(nearest_round(value), value, rel_tol=1e-6)
