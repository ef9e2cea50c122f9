import json

import pytest

from tests.kit.command import as_json, done, refused
from tests.kit.tasks import edited

BARE = ("--value", "1.13 m/s", "--into", "150")


@pytest.mark.parametrize("paper", ["A4", "A2"])
def test_the_advice_is_the_common_scale(paper):
    advice = as_json("scales", "four-bar", "--paper", paper)
    used = as_json("solve", "four-bar", "--paper", paper, "--common-scale")["states"][0]["scales"]
    for kind in ("length", "velocity", "acceleration"):
        candidates = advice[kind]["candidates"]
        assert advice[kind]["advised"] == used[kind] == min(c["mu"] for c in candidates if c["fits"])
        assert all({"mu", "size_mm", "fits", "shortest_mm", "error_percent"} <= c.keys() for c in candidates)


def test_the_tasks_scale_and_a_students_are_judged():
    choices = ("--mu", "velocity=0,005 (m/s)/mm", "--mu", "velocity=50", "--segment", "velocity=10 cm")
    advice = as_json("scales", "diesel", *choices, "--mu", "length=1:4")
    large, inverted, textbook = advice["velocity"]["chosen"]
    assert (large["verdict"], large["base_mm"]) == ("too_large", pytest.approx(754, abs=0.1))
    assert "upside down" in inverted["reason"]
    assert textbook == advice["velocity"]["task"]
    assert (textbook["mu"], textbook["verdict"]) == (pytest.approx(0.0377, abs=1e-5), "workable")
    assert textbook["size_mm"] == pytest.approx([50, 100.1], abs=0.1)
    (length,) = advice["length"]["chosen"]
    assert (length["mu"], length["ratio"], length["gost"]) == (0.004, "1:4", True)


@pytest.mark.parametrize(("mu", "verdict"), [(1e-6, "too_large"), (10, "too_small")])
def test_a_scale_that_draw_refuses_still_gets_a_verdict(tmp_path, mu, verdict):
    task = tmp_path / "task.toml"
    task.write_text(edited("shaper", "length = 0.004", f"length = {mu}"), encoding="utf-8")
    assert "scales.length" in refused("draw", task, "-o", tmp_path / "plans")
    advice = as_json("scales", task, "--at", 3, "--ladder", "-o", tmp_path / "ladder")
    assert advice["length"]["task"]["verdict"] == verdict


def test_a_bare_quantity():
    advice = as_json("scales", *BARE, "--mu", "0.04")["velocity"]
    assert (advice["advised"], advice["by_segment"]["advised_mm"]) == (0.01, 150)
    assert advice["chosen"][0]["verdict"] == "too_small"
    assert "100 mm/(m/s)" in done("scales", *BARE).out


@pytest.mark.parametrize(
    ("value", "said"), [("1,8 кН", "20 N/mm"), ("7", "0.1 units/mm"), ("30 rad/s", "0.4 (rad/s)/mm")]
)
def test_a_bare_quantity_keeps_its_unit(value, said):
    assert f"= {said}, base segment" in done("scales", "--value", value, "--into", 100).out


@pytest.mark.parametrize(
    ("code", "said"), [("en", "Why not 0.01?"), ("ru", "Почему не 0,01?"), ("uk", "Чому")]
)
def test_the_reasons_are_in_each_language(code, said):
    assert said in done("scales", "diesel", "--lang", code).out
    assert "--sigma-mm" in done("scales", "--help", "--lang", code).out


def test_files_go_to_the_default_folders_and_json_stays_alone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "velocity" in as_json("scales", "scotch-yoke", "--ladder")
    assert (tmp_path / "scotch-yoke-scales" / "ladder-velocity.svg").is_file()
    result = done("scales", "--exercises", 2, "--format", "pdf", "--json")
    assert len(json.loads(result.out)["sheets"]) == 2
    assert {path.name for path in (tmp_path / "scale-exercises").iterdir()} == {
        "exercises.pdf",
        "answers.pdf",
    }


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "give a TASK"),
        (("diesel", *BARE), "not both"),
        (("--value", "1"), "--value: works only together with --into"),
        (("--ladder", *BARE), "--ladder: works only together with TASK"),
        (("diesel", "-o", "x"), "--ladder / --exercises"),
        (("diesel", "--mu", "velocity=0"), "greater than zero"),
        (("diesel", "--segment", "velocity=-5"), "greater than zero"),
        (("diesel", "--mu", "length=1:0"), "greater than zero"),
        (("diesel", "--mu", "velocity=nan"), "not a number"),
        (("diesel", "--mu", "velocity=1e999"), "outside the range"),
        (("diesel", "--mu", "velocity=1e9"), "base segment would be"),
        (("diesel", "--mu", "velocity=2 N"), "wrong unit"),
        (("diesel", "--mu", "speed=1"), "velocity"),
        (("diesel", "--mu", "0.05"), "which scale"),
        (("diesel", "--segment", "velocity=9000"), "from 1 to 5000 mm"),
        (("diesel", "--sigma-mm", "-1"), "--sigma-mm"),
        (("--value", "0 m/s", "--into", "150"), "greater than zero"),
        (("--value", "1", "--into", "inf"), "not a number"),
        ((*BARE, "--mu", "force=1"), "not of the kind"),
        (("--exercises", "0"), "from 1 to 100"),
        (("--exercises", "101"), "from 1 to 100"),
        (("--exercises", "1", "--seed", "-1"), "--seed"),
    ],
)
def test_bad_input_is_named(arguments, cause):
    assert cause in refused("scales", *arguments)


def test_the_diagrams_advice_is_its_own_where_the_task_fixes_their_scales():
    advice = as_json("scales", "diesel")["displacement"]
    assert (advice["advised"], advice["task"]["mu"]) == pytest.approx((0.002, 0.072 / 50))


def test_each_plans_own_scale_and_the_diagrams_are_those_that_solve_uses():
    advice, used = (as_json(command, "conveyor") for command in ("scales", "solve"))
    for kind in ("velocity", "acceleration"):
        own = {state["position"]: state["scales"][kind] for state in used["states"]}
        assert {plan["position"]: plan["mu"] for plan in advice[kind]["own"]} == own
    keys = ("time", "displacement", "velocity_diagram", "acceleration_diagram")
    assert [advice[key]["advised"] for key in keys] == pytest.approx(
        list(used["diagrams"]["scales"].values())
    )
    assert [advice[key]["pole_mm"] for key in keys[2:]] == pytest.approx(used["diagrams"]["pole_distances"])
    for key in keys[1:]:
        assert [candidate["fits"] for candidate in advice[key]["candidates"]] == [False, True, True]
