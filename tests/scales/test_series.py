import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scales.series import is_round, nearest_round, rank_from, round_up, round_value

SERIES = [float(f"{digits}e{power}") for power in range(-10, 11) for digits in (1, 2, 2.5, 4, 5)]
values = st.floats(-9, 9).map(lambda power: 10**power)


def test_ranks_run_through_the_series():
    assert [round_value(rank) for rank in range(-50, 55)] == SERIES
    assert [rank_from(value) for value in SERIES] == list(range(-50, 55))


@given(values)
def test_round_up_is_the_first_member_not_below(value):
    assert round_up(value) == next(member for member in SERIES if member >= value * (1 - 1e-9))


@given(values)
def test_nearest_is_nearest_by_ratio(value):
    least = min(abs(math.log(member / value)) for member in SERIES)
    assert abs(math.log(nearest_round(value) / value)) == pytest.approx(least)


def test_rounding_noise_does_not_move_a_round_value():
    assert round_up(0.1 + 0.2 + 0.1 + 1e-15) == 0.4
    assert is_round(0.0025 * (1 + 1e-12))
    assert not any(map(is_round, (0.0377, 3, 0.00251)))
