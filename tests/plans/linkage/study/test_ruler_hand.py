import pytest

import plans
from plans.linkage.results.data import state_data
from tests.kit.accuracy import plan_errors
from tests.kit.tasks import DYAD_EXAMPLES


def kinematic_errors(name):
    drawn, exact = plans.load(name), plans.load(name, hand="ideal")
    for position in filter(drawn.problem.has_plans, map(drawn.case, range(12))):
        errors = plan_errors(state_data(drawn, position), state_data(exact, position))
        yield from (errors["velocity"], errors["acceleration"])


def test_nine_plans_in_ten_are_within_three_percent():
    errors = [error for name in DYAD_EXAMPLES for error in kinematic_errors(name)]
    assert len(errors) > 180
    assert sum(error <= 3 for error in errors) >= 0.9 * len(errors)
    assert max(errors) > 0  # the ruler does round


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
@pytest.mark.parametrize("step", [0.5, 1])
def test_each_value_is_its_segment_times_mu(name, step):
    study = plans.load(name, ruler=step)
    for state in (state_data(study, position) for position in study.positions):
        for kind in ("velocity", "acceleration"):
            segments = state["segments"][kind]
            assert all(mm % step == 0 for mm in segments.values())
            for point, values in state["points"].items():
                mm = segments.get(f"p{point.lower()}", 0)
                assert abs(complex(*values[kind])) == pytest.approx(mm * state["scales"][kind])
