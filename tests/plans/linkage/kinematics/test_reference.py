"""The ideal hand against an independent constraint solver."""

import pytest

import samples
from tests.kit.tasks import DYAD_EXAMPLES, cycle_of, ideal_plans, reference_states


def close_to(expected):
    """To 1e-6 of the largest value; the floor is for a dead position, where all of them are zero."""
    return pytest.approx(expected, rel=0, abs=1e-6 * max(1e-3, *map(abs, expected.values())))


@pytest.mark.parametrize("name", [*DYAD_EXAMPLES, "third-class"])
def test_the_ideal_hand_gives_the_reference(name):
    cycle = cycle_of(samples.text(name))
    for state in reference_states(name):
        layout, velocities, accelerations = ideal_plans(cycle, float(state["phi"]))
        assert (layout.coordinate - state["crank_angle"] + 180) % 360 == pytest.approx(180, abs=1e-5)
        found = {
            "position": {point: at * layout.mu for point, at in layout.points.items()},
            "velocity": {point: velocities.absolute(point) for point in layout.points},
            "acceleration": {point: accelerations.absolute(point) for point in layout.points},
        }
        for key, values in found.items():
            assert values == close_to({p: complex(*row[key]) for p, row in state["points"].items()}), key
        for key, plan in (("omega", velocities), ("epsilon", accelerations)):
            rates = {str(link): rate for link, rate in plan.rates.items() if link}
            assert rates == close_to({link: row[key] for link, row in state["links"].items()}), key
