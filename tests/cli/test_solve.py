import pytest

import plans
from tests.kit.command import as_json, done, refused
from tests.kit.tasks import DYAD_EXAMPLES, edited, reference_states


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
def test_the_ideal_hand_gives_the_reference(name):
    expected = reference_states(name)
    at = [part for state in expected for part in ("--at", f"{state['phi']}deg")]
    states = as_json("solve", name, "--hand", "ideal", *at)["states"]
    for state, exact in zip(states, expected, strict=True):
        assert state["crank_angle"] == pytest.approx(exact["crank_angle"] % 360, abs=1e-5)
        assert state["points"].keys() == exact["points"].keys()
        for key in ("position", "velocity", "acceleration"):
            largest = max(abs(complex(*point[key])) for point in exact["points"].values())
            for point, values in exact["points"].items():
                assert state["points"][point][key] == pytest.approx(values[key], abs=1e-6 * largest)
        for key in ("omega", "epsilon"):
            largest = max(max(abs(link[key]) for link in exact["links"].values()), 1)
            for link, values in exact["links"].items():
                assert state["links"][link][key] == pytest.approx(values[key], abs=1e-6 * largest)


def test_the_structure():
    structure = as_json("solve", "shaper")["structure"]
    assert (structure["mobility"], structure["class"]) == (1, 2)
    assert structure["formula"] == "I(0,1) -> II(2,3) -> II(4,5)"
    assert [(group["links"], group["kind"]) for group in structure["groups"]] == [
        ([2, 3], "RPR"),
        ([4, 5], "RRP"),
    ]


def test_stroke_and_time_ratio_of_a_shaper_have_closed_forms():
    cycle = as_json("solve", "shaper", "--hand", "ideal")["cycle"]
    assert cycle["stroke"] == pytest.approx(2 * 0.93 * 0.15 / 0.5)
    assert cycle["time_ratio"] == pytest.approx((90 + 17.457603) / (90 - 17.457603))


def test_states_come_in_the_order_asked_in_any_spelling():
    states = as_json("solve", "diesel", "--at", "60°", "--at", 1, "--at", "45,5 deg")["states"]
    assert [state["phi"] for state in states] == [60, 30, 45.5]


def test_the_tables_show_the_readings():
    text = done("solve", "diesel").out
    assert "I(0,1) -> II(2,3)" in text
    assert ["ab", "52", "v_BA", "1.96", "m/s"] in [line.split() for line in text.splitlines()]


def test_a_position_where_a_dyads_lines_are_parallel_is_refused(tmp_path):
    task = tmp_path / "task.toml"
    task.write_text(edited("offset-slider", "[0, 0.1]", "[0, 0.05]"), encoding="utf-8")
    assert "links 2, 3 are parallel" in refused("solve", task, "--at", "270deg")
    assert done("solve", task, "--at", "260deg").out


def test_the_api_does_what_the_commands_do(tmp_path):
    study = plans.load("diesel", at=[3], settings={"l_AB": "140 mm"}, ruler=1)
    assert plans.solve(study) == as_json("solve", "diesel", "--at", 3, "--set", "l_AB=0,14", "--ruler", 1)
    paths = plans.draw(study, tmp_path / "api", lang="uk")
    done("draw", "diesel", "--at", 3, "--set", "l_AB=0.14", "--ruler", 1, "--lang", "uk", "-o", tmp_path)
    assert all(path.read_bytes() == (tmp_path / path.name).read_bytes() for path in paths)
    with pytest.raises(plans.InputError, match="third-class"):
        plans.load("third-class", settings={"l_AB": 2})
