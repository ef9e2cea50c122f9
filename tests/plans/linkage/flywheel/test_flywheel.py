"""The flywheel: against the reference, closed forms, and the energy equation solved in another way."""

import csv
import math

import pytest
from hypothesis import assume, given, settings

from plans import api
from plans.linkage.flywheel.output.plans import stops
from scales.notation import plain
from tests.kit.command import as_json, done, refused
from tests.kit.energy import exact_flywheel
from tests.kit.legibility import MOST_POOR, of_plans
from tests.kit.linkages import linkages
from tests.kit.marking import mark, mistakes, verdicts
from tests.kit.pages import assert_clean
from tests.kit.svg import Svg
from tests.kit.tasks import REFERENCE, cycle_of, edited

ROWS = list(csv.DictReader((REFERENCE / "flywheels.csv").read_text(encoding="utf-8").splitlines()))
OMEGA = 120 * math.pi / 30  # of the sample's crank
MASSLESS = ["--set", "m2=0", "--set", "m3=0", "--set", "J_S2=0"]
BLOW = 6000 * (1 + 0.6) / 2 * (0.85 - 0.55) * 0.16  # J: the area of the sample's load diagram


def saved(folder, text):
    path = folder / "task.toml"
    path.write_text(text, encoding="utf-8")
    return path


def codes(found):
    return [warning["code"] for warning in found["warnings"]]


@pytest.fixture(scope="module")
def press():
    return as_json("solve", "punch-press")["flywheel"]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["scheme"])
def test_the_default_options_give_the_reference(row):
    study = api.load(row["scheme"], variant=int(row["variant"]), flywheel=float(row["fluctuation"]))
    assert study.flywheel.inertia == pytest.approx(float(row["inertia"]), rel=0.05)
    assert study.flywheel.exact == pytest.approx(float(row["inertia"]), rel=0.005)


@settings(max_examples=8)
@given(linkages(most=2))
def test_a_random_linkages_flywheel_is_right_or_warned_of(tmp_path_factory, linkage):
    cycle = cycle_of(linkage.text)
    assume(cycle.turns_fully)
    design = api.load(saved(tmp_path_factory.mktemp("random"), linkage.text), flywheel=0.03).flywheel
    exact = exact_flywheel(cycle, 0.03, steps=1440)
    assert design.exact == pytest.approx(exact, rel=0.01)
    assert design.inertia == pytest.approx(exact, rel=0.06) or design.inaccuracy


def test_a_massless_press_needs_its_surplus_work_over_omega_squared_and_delta():
    found = as_json("solve", "punch-press", *MASSLESS)["flywheel"]
    depths = [0.24 + share * 0.16 for share in (0.55, 0.85)]  # OB where the blow begins and ends
    ends = [math.acos((b**2 + 0.08**2 - 0.32**2) / (2 * b * 0.08)) for b in depths]
    surplus = BLOW * (1 - abs(ends[0] - ends[1]) / (2 * math.pi))
    assert found["inertia"] == pytest.approx(surplus / (OMEGA**2 * 0.05), rel=0.02)


def test_the_result_is_a_measured_segment_times_its_scale(press):
    assert press["segment_mm"] % 0.5 == 0
    read = press["segment_mm"] * press["scales"]["energy"] / (OMEGA**2 * 0.05)
    assert press["inertia"] == pytest.approx(read) != pytest.approx(press["exact_inertia"], rel=1e-3)
    assert press["cycle_work"] == pytest.approx(-BLOW, rel=0.02)


def test_a_position_is_added_at_each_jump_of_the_load(press):
    at = press["positions"]
    jumps = [k for k, reason in enumerate(at["reason"]) if reason == "jump"]
    assert [at["name"][k] for k in jumps] == ["3′", "4′"]
    assert [at["moment"][k] < at["moment_before"][k] for k in jumps] == [True, False]


def test_the_speed_keeps_to_the_fluctuation_and_the_rim_has_the_inertia(press):
    speeds, wheel = press["positions"]["omega"], press["wheel"]
    assert (max(speeds) - min(speeds)) / OMEGA == pytest.approx(0.05, rel=0.03)
    ring = wheel["mass"] * (wheel["diameter"] ** 2 + wheel["inner_diameter"] ** 2) / 8
    assert ring == pytest.approx(press["inertia"], rel=1e-6)


def test_the_curve_of_a_shapers_inertia_never_dips_below_zero():
    graph = api.load("shaping-machine", variant=3, flywheel=0.05).flywheel.construction.inertia
    assert graph.curve.heights(graph.abscissas).min() >= 0


def test_a_disc_has_the_inertia_and_a_fast_one_is_warned_of(tmp_path):
    task = saved(tmp_path, edited("punch-press", 'shape = "rim"', 'shape = "disc"\ndiameter = "7 m"'))
    found = as_json("solve", task)
    assert found["flywheel"]["wheel"]["mass"] * 7**2 / 8 == pytest.approx(found["flywheel"]["inertia"])
    assert "flywheel-size" in codes(found)


def test_a_machine_that_needs_no_flywheel_is_told_so(tmp_path):
    task = saved(tmp_path, edited("punch-press", "[links.1]", "[links.1]\ninertia = 50"))
    found = as_json("solve", task)
    assert (found["flywheel"]["inertia"], found["flywheel"]["wheel"]) == (0, None)
    assert "no-flywheel" in codes(found)
    assert "No flywheel is needed" in "".join(done("solve", "punch-press", *MASSLESS, "--set", "F_kN=0")[1:])


def test_a_poor_drawing_is_warned_of():
    found = as_json("solve", "punch-press", "--mu", "energy=25", "--ruler", "2")
    assert found["flywheel"]["error_percent"] > 5
    assert "flywheel-off" in codes(found)


@pytest.mark.parametrize(
    "task, delta, cause",
    [
        ("punch-press", "0", "between 0 and 1"),
        ("punch-press", "1.5", "between 0 and 1"),
        ("boom", "0.05", "an input link that turns"),
        ("hand-pump", "0.05", "an input link that turns"),
        ("diesel", "0.05", "known at one position"),
    ],
)
def test_what_can_have_no_flywheel_is_named(task, delta, cause):
    assert cause in refused("solve", task, "--flywheel", delta)


def test_every_page_of_a_two_turn_cycle_is_clean(tmp_path):
    job = "tractor", "--variant", 3, "--flywheel", "1%", "-o", tmp_path
    done("draw", *job)
    pages = sorted(tmp_path.glob("flywheel-*.svg"))
    assert len(pages) >= 7
    for page in pages:
        assert_clean(page)
    table = (tmp_path / "flywheel.csv").read_text(encoding="utf-8-sig").splitlines()
    assert len(table) > 1 + 25


def test_each_velocity_plan_is_large_labelled_and_the_one_that_was_read():
    study = api.load("shaping-machine", variant=3, flywheel=0.05)
    counts = of_plans(study, "flywheel-plans")
    assert counts["plans"] >= 12 and (counts["small"], counts["larger"], counts["unnamed"]) == (0, 0, 0)
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"]
    made = study.flywheel.construction
    scales = study.results()["flywheel"]["positions"]["mu_velocity"]
    assert len(set(scales)) > 1
    for stop, drawing in zip(stops(made), study.flywheel.drawings()):
        (board,) = drawing.boards
        assert board.mu.value == pytest.approx(scales[stop.k])
        assert board.segments["ps3"].mm == made.reduction.speeds["s3"].value[stop.k]


def test_a_common_scale_serves_all_the_velocity_plans():
    found = as_json("solve", "shaping-machine", "--flywheel", 0.05, "--common-scale")["flywheel"]
    assert set(found["positions"]["mu_velocity"]) == {found["scales"]["velocity"]}


def test_the_third_sheet_and_the_note_give_one_flywheel(tmp_path):
    done("sheets", "punch-press", "-o", tmp_path)
    done("note", "punch-press", "-o", tmp_path / "note.html")
    (verdict,) = (
        text
        for text in assert_clean(tmp_path / "sheet-3.svg", margin=0.5).texts
        if "needs a flywheel" in text
    )
    number = verdict.split("flywheel of")[1].split()[0]
    assert float(number) == pytest.approx(20.5, rel=0.03)
    assert number in (tmp_path / "note.html").read_text(encoding="utf-8")


def test_a_worksheet_gives_the_data_and_no_result(tmp_path):
    done("draw", "punch-press", "--worksheet", "-o", tmp_path)
    texts = " ".join(text for page in tmp_path.glob("*flywheel*.svg") for text in Svg(page).texts)
    assert "δ = 0.05" in " ".join(texts.split())
    assert "0 / 6000" in texts
    assert "needs a flywheel" not in texts


def test_the_checker_passes_the_exact_flywheel_and_names_a_slip(press):
    exact = press["exact_inertia"]
    assert verdicts(mark("punch-press", f"flywheel J_f={exact:.3f} A={BLOW:.1f}")) == ["ok", "ok"]
    slipped = mark("punch-press", f"flywheel J_f={exact * OMEGA:.1f} A={BLOW:.1f}")
    assert mistakes(slipped)[0] == "omega-not-squared"


def test_a_projection_has_one_name_on_its_plan_and_in_the_table(tmp_path):
    done("draw", "punch-press", "-o", tmp_path)
    names = [text.split()[0] for text in Svg(tmp_path / "flywheel-plans-3.svg").texts if text[0] == "h"]
    assert names == ["h_S2"] * 3


def test_two_equal_projections_share_a_dimension_with_both_their_names():
    study = api.load("compressor", variant=3, flywheel=0.05)
    dead = next(study.flywheel.drawings())
    texts = [plain(label.text) for label in dead.figure().pending_labels]
    assert [text.split(" = ")[:2] for text in texts if text.count(" = ") == 2] == [["h_S4", "h′_C"]]
