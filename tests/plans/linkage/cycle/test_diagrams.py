import math

import numpy as np
import pytest

import plans
from graphic.board.hands import CarefulHands, RulerHand
from plans.linkage.cycle.diagrams import Diagrams
from plans.linkage.kit import LinkageKit
from tests.kit.command import as_json, done, refused
from tests.kit.pages import assert_clean
from tests.kit.tasks import DYAD_EXAMPLES, edited

TURNING = [name for name in DYAD_EXAMPLES if name != "offset-slider"]


def diagrams(name, **options):
    return plans.solve(plans.load(name, **options))["diagrams"]


def piston(phi, r=0.036, rod=0.12, omega=1000 * math.pi / 30):
    """s, v and a of the diesel's piston from top dead centre, in closed form."""
    sin, cos = np.sin(phi), np.cos(phi)
    root = np.sqrt(rod**2 - (r * sin) ** 2)
    second = r * cos + r**2 * np.cos(2 * phi) / root + (r**2 * sin * cos) ** 2 / root**3
    return r * (1 - cos) + rod - root, omega * r * sin * (1 + r * cos / root), omega**2 * second


@pytest.mark.parametrize("name", TURNING)
def test_ideal_chords_are_finite_differences_and_integration_returns_the_curve(name):
    found = diagrams(name, hand="ideal")
    s = np.array(found["displacement"])
    step = 2 * math.pi / plans.load(name).task.drive.speed / 12
    differences = (np.roll(s, -1) - s) / step
    assert found["chord_velocity"] == pytest.approx(differences, abs=1e-6 * abs(differences).max())
    assert found["integrated_displacement"] == pytest.approx(s, abs=1e-6 * np.ptp(s))
    assert s[0] == 0 < s[1]


def test_the_published_scales():
    assert diagrams("diesel")["scales"] == pytest.approx(
        {"time": 0.0005, "displacement": 0.00144, "velocity": 0.144, "acceleration": 11.52}
    )
    expected = {"time": 0.00463, "displacement": 0.004, "velocity": 0.0288, "acceleration": 0.415}
    assert diagrams("shaper")["scales"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("hand", ["ruler", "ideal"])
@pytest.mark.parametrize("method", ["chords", "tangents"])
def test_the_diesel_is_near_its_closed_form(hand, method):
    found = diagrams("diesel", hand=hand, method=method)
    for key, exact in zip(
        ("displacement", "velocity", "acceleration"), piston(np.radians(np.arange(12) * 30))
    ):
        assert found[key] == pytest.approx(exact, abs=0.05 * abs(exact).max())
        if key != "displacement":
            assert found["comparison"][key]["exact"] == pytest.approx(exact, abs=1e-6)


@pytest.mark.parametrize("hand", ["ruler", "ideal"])
def test_the_error_falls_with_24_positions(hand):
    errors = []
    for count in (12, 24):
        found = diagrams("diesel", hand=hand, positions=count)
        exact = piston(np.radians(np.arange(count) * 360 / count))[1:]
        errors.append(
            max(abs(found[k] - e).max() / abs(e).max() for k, e in zip(("velocity", "acceleration"), exact))
        )
    assert errors[1] < errors[0]


def test_a_rocker_is_measured_along_its_arc():
    states = plans.solve(plans.load("four-bar", hand="ideal", at=range(12)))["states"]
    angles = np.angle([complex(*state["points"]["B"]["position"]) - (0.3 - 0.04j) for state in states])
    assert diagrams("four-bar", hand="ideal")["displacement"] == pytest.approx(
        0.21 * abs(angles - angles[0]), abs=1e-9
    )


@pytest.mark.parametrize("given", [["shaper"], ["piston-pump"], ["planer", "--hand", "ideal", "--at", 3]])
def test_the_advised_options_give_the_promised_delta(given):
    found = as_json("solve", *given)["diagrams"]
    advice = found["advice"]
    assert advice["delta_percent"] < found["delta_percent"] > 5
    again = as_json("solve", *given, *advice["options"])["diagrams"]
    deltas = [delta for column in again["comparison"].values() for delta in column["delta"]]
    assert max(deltas) == advice["delta_percent"] == again["delta_percent"]


def test_advice_is_told_by_draw_and_solve_and_is_null_where_none_is_needed(tmp_path):
    options = " ".join(diagrams("four-bar")["advice"]["options"])
    assert options in done("solve", "four-bar").out
    assert options in done("draw", "four-bar", "--at", 1, "-o", tmp_path).err
    assert diagrams("diesel", hand="ideal", positions=24)["advice"] is None


def test_where_nothing_helps_the_verdict_says_why():
    told = done("solve", "shaper", "--ruler", 5).out
    assert "Add --" not in told
    assert "[scales] fix" in told


def test_the_method_itself_holds_with_the_positions_it_needs():
    needed = diagrams("shaper")["positions_needed"]
    assert diagrams("shaper", hand="ideal", positions=needed)["missed_positions"] == []


@pytest.mark.parametrize("hand", ["ruler", "ideal"])
def test_velocity_is_plotted_from_the_plans_and_differentiated_once(hand):
    found = as_json("solve", "diesel", "--hand", hand, "--diagrams-from", "velocity")["diagrams"]
    _, v, a = piston(np.radians(np.arange(12) * 30))
    half_step = found["scales"]["velocity"] / 4 if hand == "ruler" else 0
    assert found["velocity"] == pytest.approx(found["comparison"]["velocity"]["plan"], abs=half_step + 1e-9)
    assert found["velocity"] == pytest.approx(v, abs=0.02 * v.max())
    assert found["acceleration"] == pytest.approx(a, abs=0.03 * a.max())


def test_plotted_velocity_has_its_pages_and_is_marked(tmp_path):
    route = "diesel", "--diagrams-from", "velocity"
    done("draw", *route, "--abscissa", "angle", "--integrate", "-o", tmp_path)
    drawn = {segment.name: segment.mm for segment in assert_clean(tmp_path / "diagrams.svg").segments}
    assert "H1" not in drawn
    assert drawn["v2"] == 26  # 3.772 m/s at 0.144 (m/s)/mm
    done("check", *route, "diagrams@2", "v=26", f"a={drawn['a2']}")


@pytest.mark.parametrize("hand", [RulerHand(), CarefulHands(20, 1)])
def test_a_faired_curve_states_its_largest_shift(hand):
    study = plans.load("conveyor", positions=24)
    graph = Diagrams(study.cycle, LinkageKit(hand), study.diagrams.scales, 24, "chords").displacement
    laid = np.array([graph.board.segments[f"s{k}"].end.imag for k in range(24)])
    shift = abs(graph.curve.heights(graph.axis.xs[:24]) - laid).max()
    assert graph.board.steps[-1].why.values["mm"] == pytest.approx(shift + 0.005, abs=0.0051)


@pytest.mark.parametrize("name", ["planer", "scotch-yoke", "swinging-block", "v-engine", "four-bar"])
def test_free_pole_distances_give_round_scales_that_fill_a4(name, tmp_path):
    found = diagrams(name)
    for kind in ("displacement", "velocity", "acceleration"):
        mu = found["scales"][kind]
        assert round(mu / 10 ** math.floor(math.log10(mu) + 1e-9), 6) in (1, 2, 2.5, 4, 5)
        assert np.ptp(found[kind]) / mu > 25
    done("draw", name, "--at", 1, "--abscissa", "angle", "--integrate", "-o", tmp_path)
    for page in ("diagrams", "integration"):
        assert sorted(assert_clean(tmp_path / f"{page}.svg").size) == [210, 297]


def test_drawn_ordinates_are_the_results(tmp_path):
    done("draw", "diesel", "-o", tmp_path)
    drawn = {segment.name: segment.mm for segment in assert_clean(tmp_path / "diagrams.svg").segments}
    found = diagrams("diesel")
    assert (drawn["H1"], drawn["H2"], drawn["s6"]) == (20, 25, 50)
    assert [drawn[f"a{k}"] * 11.52 for k in range(12)] == pytest.approx(np.abs(found["acceleration"]))


def test_a_crank_that_cannot_turn_has_diagrams_over_its_reach():
    found = as_json("solve", "offset-slider")
    assert found["diagrams"] is None
    assert found["reach_diagrams"]["phi"] == [330, *range(0, 211, 30)]


@pytest.mark.parametrize("poles", ["[0, 25]", "[20, -5]"])
def test_a_bad_pole_distance_is_named(tmp_path, poles):
    (tmp_path / "t.toml").write_text(edited("diesel", "[20, 25]", poles), encoding="utf-8")
    assert "pole_distances" in refused("solve", tmp_path / "t.toml")
