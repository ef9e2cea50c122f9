"""What a user calls a point must not change any value."""

import pytest

import samples
from tests.kit.tasks import cycle_of, edited, ideal_plans


@pytest.mark.parametrize("name", ["P", "A3", "N4", "K3"])
def test_a_point_may_have_a_name_that_the_plan_would_use(name):
    _, *usual = ideal_plans(cycle_of(samples.text("shaper")), 60.0)
    _, *renamed = ideal_plans(cycle_of(edited("shaper", "S4", name)), 60.0)
    for before, after in zip(usual, renamed):
        assert after.rates == pytest.approx(before.rates)
        assert after.absolute(name) == pytest.approx(before.absolute("S4"))
        stated = after.board.quantities[f"{after.letter}_{name}"].term.value
        assert stated == pytest.approx(abs(before.absolute("S4")))
