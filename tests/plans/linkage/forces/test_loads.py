import math

import pytest

import plans
import samples
from benchmarks.variants import judge
from tests.kit.command import as_json, done, refused
from tests.kit.pages import assert_clean
from tests.kit.tasks import edited

AREA = math.pi * 0.05**2 / 4


def saved(folder, text):
    (folder / "task.toml").write_text(text, encoding="utf-8")
    return folder / "task.toml"


def diesel_with(folder, diagram, turns=1):
    text = edited("diesel", "direction = -90", f"direction = -90\n{diagram}\n#")
    return saved(folder, text.replace("[cycle]", f"[cycle]\nturns = {turns}"))


def gas_forces(task, *at):
    return [
        state["loads"]["F"] / (0.4e6 * AREA)
        for state in plans.solve(plans.load(task, hand="ideal", at=at))["states"]
    ]


def test_an_unrolled_diagram_is_read_by_the_cranks_travel(tmp_path):
    task = diesel_with(tmp_path, "diagram.phi = [0, 90, 90, 720]\ndiagram.values = [1, 0.4, 0, -0.7]", 2)
    assert gas_forces(task, 1, "405deg") == pytest.approx([0.8, -0.35])
    done("draw", task, "-o", tmp_path)
    assert {s.name: s.mm for s in assert_clean(tmp_path / "forces-load-1-2.svg").segments} == {"y": 24}


def test_four_strokes_follow_one_another_from_the_first(tmp_path):
    rows = "diagram.from = 'top'\ndiagram.s = [0, 1]\ndiagram.strokes = [[0, 1], [2, 2], [3, 3], [4, 4]]\n"
    share = (0.036 + 0.12 - math.sqrt(0.12**2 - 0.036**2)) / 0.072  # at a quarter turn
    assert gas_forces(diesel_with(tmp_path, rows, 2), 3, 9, 15, 21) == pytest.approx([share, 2, 3, 4])
    assert gas_forces(diesel_with(tmp_path, rows + "diagram.first = 3", 2), 0, 6, 15) == pytest.approx(
        [3, 4, share]
    )
    assert "one of: 1, 3" in refused("solve", diesel_with(tmp_path, rows + "diagram.first = 2", 2))


def test_a_force_against_the_velocity_vanishes_at_rest():
    at_rest, moving = as_json("solve", "scotch-yoke", "--at", 0, "--at", 3, "--hand", "ideal")["states"]
    assert at_rest["reactions"]["2-3"]["force"] == pytest.approx([-6 * 0.08 * (200 * math.pi / 30) ** 2, 0])
    assert moving["balancing"]["moment"] == pytest.approx(500 * 0.08)


@pytest.mark.parametrize("sample", ["diesel", "planer"])
def test_no_load_at_all_and_dead_positions_are_drawn(tmp_path, sample):
    lines = [
        line
        for line in samples.text(sample).splitlines()
        if not line.startswith(("mass", "weight", "inertia"))
    ]
    task = saved(tmp_path, "\n".join(lines).replace("0.4e6", "0").replace("1500", "0"))
    done("draw", task, "--at", 0, "--at", 2, "-o", tmp_path / "out")
    for page in (tmp_path / "out").glob("*.svg"):
        assert_clean(page)
    for state in as_json("solve", task, "--at", 0, "--at", 2)["states"]:
        assert set(state["balancing"].values()) == {0}


def test_a_reversed_guess_is_told():
    study = plans.load("diesel", at=[2, 10])
    told = [
        [step.why.key for step in study.loaded_state(p).statics.bodies[0].board.steps]
        for p in study.positions
    ]
    assert ["force.step_reversed" in keys for keys in told] == [False, True]


@pytest.mark.parametrize(("variant", "machine"), list(enumerate(samples.shelf("machines"))))
def test_a_variant_of_each_machine_is_drawn_cleanly(machine, variant):
    pages, faulty, _ = judge(machine, variant)
    assert pages >= 16
    assert faulty == []


@pytest.mark.parametrize("template", samples.shelf("templates"))
def test_a_template_is_drawn_by_its_code(template, tmp_path):
    done("draw", template, "--variant", 679, "--lever", "forces", "--shifted", "--lang", "uk", "-o", tmp_path)
    pages = [page for page in tmp_path.glob("*.svg") if page.name.startswith(("forces", "lever"))]
    assert len(pages) == 7
    for page in pages:
        assert_clean(page)


def test_scale_advice_covers_the_forces():
    advice = as_json("scales", "slotter")["force"]
    assert advice["advised"] == as_json("solve", "slotter")["states"][-1]["scales"]["force"]
    assert {candidate["fits"] for candidate in advice["candidates"]} == {True, False}
