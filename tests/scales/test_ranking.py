import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scales.ranking import Trial, Unscaled, is_gost, rank, ratio


def unscaled(value, room, error=lambda mm: 30 / mm):
    return Unscaled(value, (value, 0), value, value / room, lambda mu: Trial(error(value / mu), 0))


@given(st.floats(1e-8, 1e10), st.floats(1, 5000))
def test_each_habit_takes_the_largest_drawing_that_fits(value, room):
    ranking = rank(unscaled(value, room))
    for best, every in ((ranking.advised, ranking.round_mu), (ranking.best_segment, ranking.round_segment)):
        lengths = [value / candidate.mu for candidate in every]
        place = every.index(best)
        assert lengths == sorted(lengths, reverse=True)
        assert lengths[place] <= room * (1 + 1e-8)
        assert lengths[place - 1] > room
        assert [candidate.fits for candidate in every] == [k >= place for k in range(len(every))]


def test_a_drawing_that_exactly_fills_its_room_fits():
    ranking = rank(unscaled(1.5, 150))
    assert (ranking.advised.mu, ranking.best_segment.base) == (0.01, pytest.approx(150))


@pytest.mark.parametrize(
    ("mu", "verdict"), [(0.005, "too_large"), (0.01, "advised"), (0.02, "workable"), (0.025, "too_small")]
)
def test_verdicts(mu, verdict):
    ranking = rank(unscaled(1.13, 150))
    assert ranking.verdict(ranking.unscaled.at(mu)) == verdict


@pytest.mark.parametrize("error", [6.0, math.nan])
def test_a_smaller_drawing_over_the_limit_is_too_small(error):
    ranking = rank(unscaled(1.13, 150, lambda _: error))
    assert [ranking.verdict(ranking.unscaled.at(mu)) for mu in (0.008, 0.012)] == ["workable", "too_small"]


@pytest.mark.parametrize(("mu", "slip"), [(100, "inverted"), (10, "thousand"), (0.04, None), (1e5, None)])
def test_far_off_choices_are_explained(mu, slip):
    assert rank(unscaled(1.13, 150)).likely_mistake(mu) == slip


@pytest.mark.parametrize(
    ("mu", "text", "listed"),
    [
        (0.004, "1:4", True),
        (0.001, "1:1", True),
        (0.0004, "2.5:1", True),
        (0.075, "1:75", True),
        (0.0012, "1:1.2", False),
        (0.25, "1:250", False),
    ],
)
def test_drawing_scales(mu, text, listed):
    assert (ratio(mu), is_gost(mu)) == (text, listed)
