"""Warnings on plans, judged from the JSON of the ruler and of the ideal hand."""

import re

import pytest

import plans
from plans.linkage.results.data import state_data
from tests.kit.accuracy import plan_errors, warned_plans
from tests.kit.command import as_json, done, refused
from tests.kit.linkages import KINDS, linkage
from tests.kit.tasks import edited

SHALLOW = """
frame.points = { A = [0.041, 0.0375], D = [0.00165, 0.01322] }
links.1.points = { A = 0, B = 0.045593478 }
links.2.points = { B = 0, C = 0.043470929, E = [0.023076367, -0.033936056] }
links.3.points = { D = 0, C = 0.043867357 }
drive = { link = 1, omega = 10, turn = "ccw" }
assembly = { at = -128.785414, near = { C = [-0.0232, -0.02293] } }
cycle.zero = -128.785414
"""


def only_state(task, **options):
    study = plans.load(task, **options)
    return state_data(study, *study.positions)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "task.toml").write_text(text, encoding="utf-8")
        return tmp_path / "task.toml"

    return save


def test_a_shallow_crossing_is_told_everywhere_with_a_remedy_that_works(saved, tmp_path):
    task = saved(SHALLOW)
    warning = as_json("solve", task, "--at", 0)["states"][0]["warnings"][-1]
    assert warning["code"] == "shallow-crossing"
    assert warning["text"] in done("solve", task, "--at", 0).err
    assert warning["text"] in done("draw", task, "--at", 0, "-o", tmp_path / "out").err
    assert "cross" in (tmp_path / "out" / "acceleration-0.svg").read_text(encoding="utf-8")
    options = re.search(r"--\w+ [\w.]+", warning["text"])[0].split()
    (better,), (exact,) = (
        as_json("solve", task, "--at", 0, *more)["states"] for more in (options, ["--hand", "ideal"])
    )
    assert plan_errors(better, exact)["acceleration"] <= 5
    assert exact["warnings"] == []


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("length = { segment = 30 }", "length = { segment = 1.3 }", "position plan is too small"),
        ("velocity = { segment = 100 }", "velocity = { segment = 3 }", "too short for the ruler"),
        ("force = { segment = 100 }", "force = { segment = 2.3 }", "The force plans"),
    ],
)
def test_a_coarse_scale_is_traced_to_its_plan(saved, old, new, cause):
    warning = plans.solve(plans.load(saved(edited("diesel", old, new))))["warnings"][0]
    assert warning["code"] == "coarse-scale"
    assert cause in warning["text"]
    assert "Without the task's [scales] the error is" in warning["text"]


def test_poor_plans_of_random_linkages_are_warned_of_and_good_ones_are_not(saved):
    poor, good = [], []
    for seed in range(6):
        made = linkage([KINDS[seed % 5], KINDS[seed // 2]], seed)
        task, at = saved(made.text), [f"{made.phi} deg"]
        exact = only_state(task, at=at, hand="ideal")
        for ruler in (0.2, 3):
            drawn = only_state(task, at=at, ruler=ruler)
            for kind, error in plan_errors(drawn, exact).items():
                (poor if error > 5 else good if error <= 2 else []).append(kind in warned_plans(drawn))
    assert len(poor) > 3
    assert all(poor)
    assert sum(good) <= len(good) / 10 > 1


def test_a_length_that_was_meant_in_millimetres_is_reported(saved):
    text = edited("diesel", "l_OA = 0.036", "l_OA = 36").replace("l_AB = 0.12", "l_AB = 120")
    task = saved(text)
    assert "unlikely-size" in [warning["code"] for warning in as_json("solve", task)["warnings"]]


@pytest.mark.parametrize("name", ["diesel", "v-engine"])
def test_a_load_of_one_position_gives_no_cycle(name, saved, tmp_path):
    found = as_json("solve", name)
    assert (found["balancing_cycle"], found["warnings"]) == (None, [])
    constant = as_json("solve", saved(edited(name, "one_position = true", "")))
    assert constant["balancing_cycle"]
    assert found["states"][0]["reactions"] == constant["states"][0]["reactions"]
    assert "one position only" in done("draw", name, "-o", tmp_path / "out").err
    assert not list((tmp_path / "out").glob("*moment*"))
    assert [w["code"] for w in as_json("solve", name, "--at", 5)["warnings"]] == ["load-elsewhere"]


def test_one_position_is_true_or_false(saved):
    task = saved(edited("diesel", "one_position = true", "one_position = 2"))
    assert "one_position: true or false" in refused("solve", task)
