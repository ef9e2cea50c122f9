"""Drives: the published example, a conveyor's chain, and tables of one's own."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import samples
from tests.kit.calculations import diagnosed, refusal, solved
from tests.kit.tasks import edited

CONVEYOR = samples.text("conveyor-drive")
# Table А.1: the efficiency, the middle of the recommended ratios, and the largest ratio.
TABLE = {"spur": (0.97, 3.5, 8), "bevel": (0.95, 2.5, 5), "chain": (0.91, 3.5, 7), "worm": (0.7, 29, 80)}


def published(*values):
    return pytest.approx(values, rel=0.003)


def test_the_published_example():
    found = solved(samples.text("instrument-drive"))
    efficiencies, speeds, torques = zip(*((o["efficiency"], o["rpm"], o["torque"]) for o in found["outputs"]))
    assert efficiencies == published(0.912, 0.876, 0.736)
    assert speeds == published(498.9, 119.45, 3.82)
    assert torques == published(7.66, 12.8, 225)
    assert (found["required_power"],) == published(743.5)
    assert [stage["teeth"][1] for stage in found["stages"][1:]] == [46, 71, 133, 68]
    assert found["motor"] == {"name": "4А71В4У3", "power": 750, "rpm": 1350}
    assert found["shafts"][2]["power"] == pytest.approx(found["required_power"] * efficiencies[0])


@settings(max_examples=30)
@given(st.lists(st.sampled_from(sorted(TABLE)), min_size=1, max_size=4), st.integers(200, 4000))
def test_a_chain_of_stages_delivers_what_is_asked(kinds, power):
    rpm = 1200 / math.prod(TABLE[kind][1] for kind in kinds)
    stages = ", ".join(f'{{ type = "{kind}" }}' for kind in kinds)
    found = solved(f'kind = "drive"\nstages = [{stages}]\noutputs = [{{ power = {power}, rpm = {rpm} }}]')
    needed = power / math.prod(0.99 * TABLE[kind][0] for kind in kinds)
    assert found["required_power"] == pytest.approx(needed)
    series = (1100, 1500, 2200, 3000, 4000, 5500, 7500, 11000, 15000, 18500)
    assert found["motor"]["power"] == min(rated for rated in series if rated >= needed)
    assert found["shafts"][-1]["torque"] == pytest.approx(30 * power / (math.pi * rpm))
    assert all(1 <= stage["ratio"] <= TABLE[stage["type"]][2] for stage in found["stages"])


def test_a_sprocket_has_the_diameter_of_its_chain():
    found = solved(edited("conveyor-drive", 'diameter = "D"', 'pitch = "100 mm", teeth = 9, count = 2'))
    assert found["outputs"][0]["torque"] == pytest.approx(2 * 4000 * 0.05 / math.sin(math.pi / 9))


def test_a_task_replaces_the_tables():
    own = 'motors = [{ name = "AIR112", power = "5.5 kW", rpm = 1432 }]\nelements.v-belt.efficiency = 0.8\n'
    found = solved(own + CONVEYOR)
    assert found["motor"]["name"] == "AIR112"
    assert found["required_power"] == pytest.approx(3200 / (0.8 * 0.97**2 * 0.98 * 0.99**4))


def test_a_prescribed_motor_and_given_ratios_are_checked():
    assert solved('motor = "4A90L4У3"\n' + CONVEYOR)["holds"] is False
    assert solved('motor = "4А112М4У3"\n' + CONVEYOR)["holds"] is True
    fixed = CONVEYOR.replace('"helical" }', '"helical", ratio = 4 }').replace('belt" }', 'belt", ratio = R }')
    assert [solved(fixed.replace("= R", f"= {ratio}"))["holds"] for ratio in (2.35, 2.8)] == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("F = 4", "F = 40", "outputs: the drive needs 38.43 kW, and the largest motor of the table has 22"),
        ("v = 0.8", "v = 0.01", "give from 1 to 448. Add a stage"),
        (
            '"v-belt" }',
            '"v-belt", ratio = 9 }',
            "stages[1].ratio: one stage (V-belt) gives a ratio from 1 to 7",
        ),
        ('"v-belt" }', '"vbelt" }', "v-belt"),
        ("# motor", 'motor = "4A999"\n#', "no motor"),
        ("{ force", "{ shaft = 2, force", "drives nothing"),
        ("stages = [", "stages = [" + '{ type = "spur" },' * 7, "10"),
    ],
)
def test_bad_input_is_named(old, new, named):
    assert named in refusal(edited("conveyor-drive", old, new))


@pytest.mark.parametrize(
    ("typed", "mistake"),
    [
        ("P_0=3843 n_4=38.2 T_4=800", None),
        ("eta_I=0.867 P_0=3692", "bearings-omitted"),
        ("eta_I=0.833 P_0=2664", "efficiency-multiplied"),
        ("T_0=2.678 T_4=83.8", "rpm-for-omega"),
        ("omega_I=2 n_I=19.1", "diameter-for-radius"),
    ],
)
def test_slips_are_named(typed, mistake):
    assert diagnosed(CONVEYOR, f"drive {typed}")[1] == mistake
