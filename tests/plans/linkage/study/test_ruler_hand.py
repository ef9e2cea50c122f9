import pytest

import plans
from benchmarks.accuracy import plan_errors
from tests.kit.tasks import DYAD_EXAMPLES


def test_nine_plans_in_ten_are_within_three_percent():
    errors = [error for name in DYAD_EXAMPLES for error in plan_errors(name)]
    assert len(errors) > 180
    assert sum(error <= 0.03 for error in errors) >= 0.9 * len(errors)
    assert max(errors) > 0  # the ruler does round


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
@pytest.mark.parametrize("step", [0.5, 1])
def test_each_value_is_its_segment_times_mu(name, step):
    for state in plans.solve(plans.load(name, ruler=step))["states"]:
        for kind in ("velocity", "acceleration"):
            segments = state["segments"][kind]
            assert all(mm % step == 0 for mm in segments.values())
            for point, values in state["points"].items():
                mm = segments.get(f"p{point.lower()}", 0)
                assert abs(complex(*values[kind])) == pytest.approx(mm * state["scales"][kind])
