"""Rods and shafts, against the reference values and closed forms."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import samples
from tests.kit.calculations import diagnosed, refusal, solved, study_of
from tests.kit.command import done
from tests.kit.svg import Svg
from tests.kit.tasks import REFERENCE, edited

ROD, SHAFT = samples.text("stepped-rod"), samples.text("shaft")
LOADS = st.lists(st.tuples(st.integers(0, 10), st.integers(-50, 50).filter(bool)), min_size=1, max_size=6)


def listed(key, loads):
    return ", ".join(f"{{ at = {at / 10}, {key} = {100 * size} }}" for at, size in loads)


@pytest.mark.parametrize("hand", ["ideal", "ruler"])
@pytest.mark.parametrize("name", ["stepped-rod", "shaft"])
def test_the_reference_is_matched(name, hand):
    expected = json.loads((REFERENCE / "mechanics" / f"{name}.json").read_text(encoding="utf-8"))
    found = solved(samples.text(name), hand=hand)
    for span, exact in zip(found["spans"], expected.pop("spans"), strict=True):
        assert {key: span[key] for key in exact} == pytest.approx(exact, rel=1e-6)
    assert {key: found[key] for key in expected} == expected


@settings(max_examples=30)
@given(LOADS, st.sampled_from(["start", "end"]))
def test_a_rod_moves_as_its_loads_superposed(loads, fixed):
    found = solved(
        f'kind = "rod"\nfixed = "{fixed}"\nmodulus = 2e11\nloads = [{listed("force", loads)}]\n'
        'steps = [{ length = 0.35, area = "200 mm2" }, { length = 0.65, diameter = 0.02 }]'
    )

    def from_wall(x):
        compliance = [(min(p, 0.35) / 2e-4 + max(p - 0.35, 0) / (math.pi * 1e-4)) / 2e11 for p in (x, 1)]
        return compliance[0] if fixed == "start" else compliance[1] - compliance[0]

    for section in found["sections"]:
        moved = sum(100 * size * min(from_wall(at / 10), from_wall(section["at"])) for at, size in loads)
        assert section["displacement"] == pytest.approx(moved, abs=1e-12)
    assert found["reaction"] == -100 * sum(size for _, size in loads)


@settings(max_examples=30)
@given(LOADS, st.sampled_from([0.1, 1, 20]))
def test_a_designed_shaft_holds_and_a_millimetre_less_would_not(loads, twist):
    loads = [(0, 7), *((at, size) for at, size in loads if at)]
    found = solved(
        f'kind = "shaft"\nlength = 1.2\nallowable = 4e7\nallowable_twist = {twist}\nshear_modulus = 8e10\n'
        f'loads = [{listed("moment", loads)}, {{ at = 1.1, moment = "balance" }}]'
    )

    def holds(torque, d):
        rate = math.degrees(32 * abs(torque) / (8e10 * math.pi * d**4))
        return 16 * abs(torque) / (math.pi * d**3) <= 4e7 and rate <= twist

    for span in found["spans"][:-1]:
        assert span["torque"] == sum(100 * size for at, size in loads if at / 10 < span["to"] - 1e-6)
        assert holds(span["torque"], span["diameter"])
        assert not span["torque"] or not holds(span["torque"], span["diameter"] - 0.001)
    assert (found["spans"][-1]["torque"], found["holds"]) == (0, True)


def test_a_shaft_of_a_given_diameter_is_checked():
    found = solved(edited("shaft", "# diameter", "diameter"))
    assert found["peak_stress"] == pytest.approx(16 * 210 / (math.pi * 0.04**3))
    assert found["holds"] is False


def test_ordinates_are_drawn_at_their_scales(tmp_path):
    done("draw", "stepped-rod", "--mu", "force=400", "--mu", "stress=8", "-o", tmp_path)
    drawn = {segment.name: segment for segment in Svg(tmp_path / "rod.svg").segments}
    assert [(drawn[name].end - drawn[name].start).imag for name in ("yN1", "yN5", "yS4")] == [-25, 12.5, 16]
    assert all(segment.length == pytest.approx(segment.mm, abs=0.25) for segment in drawn.values())


@pytest.mark.parametrize(
    ("sample", "old", "new", "named"),
    [
        ("shaft", '"balance"', "10", "loads: the shaft is not in equilibrium: its moments add up to 80"),
        ("shaft", '"M3" }', '"balance" }', "only one moment"),
        ("shaft", "at = 3,", "at = 9,", "loads[3].at: a load at 9 m is off the bar"),
        ("shaft", 'shear_modulus = "80 GPa"', "", "shear_modulus"),
        ("stepped-rod", "at = 0.4", "at = -0.1", "off the bar"),
        ("stepped-rod", 'diameter = "d2"', 'diameter = "d2", area = 1e-4', "exactly one"),
        ("stepped-rod", "d2 = 20", "d2 = 0", "steps[2].diameter"),
        ("stepped-rod", "loads = [", "loads = [" + "{ at = 0, force = 1 }," * 10, "12"),
    ],
)
def test_bad_input_is_named(sample, old, new, named):
    assert named in refusal(edited(sample, old, new))


@pytest.mark.parametrize(
    ("text", "typed", "mistake"),
    [
        (ROD, "rod N1=10000 N3=-10000 σ2=31.8 σ5=-63.69", None),
        (ROD, "rod N_1=10000 N_3=30000 N_5=35000", "signs-ignored"),
        (ROD, "rod N_1=10000 N_3=20000 N_5=5000", "nearest-load"),
        (ROD, "rod sigma_1=31.8 sigma_2=7.96", "diameter-for-radius"),
        (ROD, "rod u_E=0.0318 u_D=0.0637 u_C=0.0159", "not-summed"),
        (ROD, "rod μσ=5 mu_N=250 yS1=25.5 yN1=40", None),
        (SHAFT, "shaft T1=210 T2=-70 d_1=43 d_2=30", None),
        (SHAFT, "shaft d_tau_1=53.5 d_tau_2=37.1", "axial-modulus"),
        (SHAFT, "shaft dphi_1=0.01564 dphi_3=0.055", "twist-in-radians"),
    ],
    ids=lambda value: "" if "\n" in str(value) else None,
)
def test_slips_are_named(text, typed, mistake):
    verdicts, found = diagnosed(text, typed)
    assert found == mistake
    assert ("wrong" in verdicts) == bool(mistake)


def test_a_rod_of_many_spans_is_drawn_longer_unless_its_scale_is_fixed(tmp_path):
    loads = listed("force", ((k, (-1) ** k * (20 + k)) for k in range(1, 13)))
    text = f'kind = "rod"\nfixed = "start"\nsteps = [{{ length = 1.2, area = 1e-4 }}]\nloads = [{loads}]'
    (tmp_path / "rod.toml").write_text(text, encoding="utf-8")
    done("draw", tmp_path / "rod.toml", "-o", tmp_path / "free")
    page = Svg(tmp_path / "free" / "rod.svg")
    assert ("0.1 (20)" in page.texts, page.overlapping_labels()) == (True, [])
    assert study_of(text + "\nscales.length = 0.01").mu("length") == 0.01


def test_a_calculated_value_does_not_get_the_tolerance_of_its_ordinate():
    assert diagnosed(ROD, "rod sigma_1=127.4 sigma_2=36")[0] == ["ok", "wrong"]
