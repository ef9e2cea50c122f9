import cmath
import math
import re
import tomllib

import pytest

import samples
from tests.kit.building import Bench, RefusedError
from tests.kit.command import as_json
from tests.kit.tasks import reference_states


def solved(bench, tmp_path, *options):
    (tmp_path / "built.toml").write_text(bench.text, encoding="utf-8")
    return as_json("solve", tmp_path / "built.toml", "--hand", "ideal", *options)


def vector(state, point, kind="position"):
    return complex(*state["points"][point][kind])


def comments(text):
    return re.findall(r"(?:^|  )(# .*)", text, re.MULTILINE)


def changed_lines(old, new):
    return [line for line in new.split("\n") if line not in old.split("\n")]


def four_bar():
    return Bench().add("RRR", "A", 300, 280 + 220j)


def test_a_shaper_with_masses_and_a_load_matches_the_reference(tmp_path):
    bench = Bench().do("size", "links.1.points.A.0", "150")
    bench.add("RPR", "A", -500j, 110 + 423j).add("RRP", "C", -600 + 410j, -200 + 410j)
    bench.add("point", ("link:5", 0j), bench.places["D"] + 170).do("set", "name.E", "S5")
    bench.add("point", ("link:5", 0j), bench.places["D"] + 800 - 110j).do("set", "name.E", "t")
    typed = {
        "links.3.points.C.0": "0,93 m",
        "links.4.points.D.0": "320",
        **{f"links.{link}.mass": mass for link, mass in ((3, "20"), (4, "5000 g"), (5, "70"))},
        "links.3.inertia": "1.5",
        "links.4.inertia": "0.05",
        "drive.rpm": "72",
        "drive.turn": "cw",
        "cycle.extreme": "left",
    }
    for key, value in typed.items():
        bench.do("set", key, value)
    bench.do("load", "point:T").do("set", "loads.0.force", "1,8 kN")
    bench.text = bench.text.replace("\ntitle", "\ngravity = 10\ntitle")
    for exact in reference_states("shaper")[1:4]:
        (state,) = solved(bench, tmp_path, "--at", f"{exact['phi']} deg")["states"]
        assert vector(state, "T", "acceleration") == pytest.approx(
            vector(exact, "T", "acceleration"), rel=1e-5
        )
        assert state["balancing"]["moment"] == pytest.approx(exact["balancing"]["moment"], rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "picks", "point", "x"),
    [
        (
            "RRP",
            ["A", "O", 337],
            "B",
            lambda a: 0.1 * math.cos(a) + math.sqrt(0.09 - (0.1 * math.sin(a)) ** 2),
        ),
        (
            "RRP",
            ["A", "O", -237],
            "B",
            lambda a: 0.1 * math.cos(a) - math.sqrt(0.09 - (0.1 * math.sin(a)) ** 2),
        ),
        ("RPP", ["A", -30j, 250 - 28j], "B", lambda a: 0.1 * math.cos(a) + 0.2),
        ("PRP", [("link:1", 20j), 200j, 300 + 200j], "B", lambda a: 0.2 / math.tan(a)),
        (
            "RPR",
            [300, "A", 300 + (250 - 86.6j) * 0.512],
            "C",
            lambda a: (p := cmath.rect(0.1, a)).real + 0.4 * math.cos(cmath.phase(0.3 - p)),
        ),
    ],
)
def test_each_kind_of_group_moves_as_its_closed_form(kind, picks, point, x, tmp_path):
    result = solved(Bench().add(kind, *picks), tmp_path, "--at", "70 deg")
    assert result["structure"]["groups"][0]["kind"] == kind
    assert vector(result["states"][0], point).real == pytest.approx(x(math.radians(70)), abs=1e-8)


def test_a_class_iii_group_drawn_over_the_reference_follows_it(tmp_path):
    first, *others = reference_states("third-class")
    at = {name: 1000 * vector(first, name) for name in "BCDEF"}
    bench = Bench().do("size", "links.1.points.A.0", "40", coordinate=first["crank_angle"])
    bench.add("triad", "A", at["B"], at["F"], at["D"], at["E"], at["C"])
    (state,) = solved(bench, tmp_path, "--at", f"{others[1]['phi']} deg")["states"]
    assert vector(state, "C", "velocity") == pytest.approx(vector(others[1], "D", "velocity"), rel=1e-6)
    assert bench.move("E", bench.places["E"] + 10).places["E"] == pytest.approx(at["C"] + 10, abs=2)


def test_a_piston_turns_a_crank_over_the_travel_that_it_can(tmp_path):
    bench = Bench(start="piston").do("set", "drive.travel.1", "400").do("set", "drive.speed", "2")
    bench.move("A", 260 + 5j).add("RRR", "A", "O", 50 + 86.6j)
    assert "so it now runs from" in bench.notes[0]
    bench.do("size", "links.2.points.B.0", "250")
    assert 0.15 < bench.task.span.start < 0.2 < 0.3 < bench.task.span.end < 0.35
    (state,) = solved(bench, tmp_path, "--at", "0.3 m")["states"]
    q, crank, rod = 0.3, 0.1, 0.25
    assert vector(state, "B").real == pytest.approx((q**2 + crank**2 - rod**2) / (2 * q))
    assert vector(state, "B", "velocity").real == pytest.approx(2 * (0.5 - (crank**2 - rod**2) / (2 * q**2)))
    for edit in ({"action": "set", "target": "drive.travel.1", "value": "400"}, dragged("B", 150 + 40j)):
        with pytest.raises(RefusedError, match="travel from"):
            bench.ask(**edit)


def dragged(point, place):
    return {"action": "move", "target": f"point:{point}", "picks": [{"x": place.real, "y": place.imag}]}


def test_a_rocker_stays_within_its_swing():
    bench = Bench(start="rocker").do("set", "drive.travel.0", "-40").move("A", cmath.rect(100, -0.35))
    assert bench.scene["poses"][bench.scene["rest"]] == "-20°"
    assert bench.move("A", -100j).places["A"] == pytest.approx(cmath.rect(100, math.radians(-40)), abs=0.01)
    assert (bench.scene["poses"][-1], bench.scene["warnings"]) == ("120°", [])


def test_a_cylinder_follows_its_dragged_eye_and_cannot_be_removed(tmp_path):
    bench = Bench(start="cylinder").move("A", eye := cmath.rect(300, 0.3))
    assert bench.places["A"] == pytest.approx(eye, abs=0.01)
    (state,) = solved(bench, tmp_path, "--at", "0.5 m")["states"]  # a triangle of 300, 400 and 500 mm
    assert vector(state, "A", "velocity") == pytest.approx(0.1j / 0.8)
    with pytest.raises(RefusedError, match="cannot do without"):
        bench.do("remove", "link:3")


def test_a_task_with_a_flywheel_is_edited_and_keeps_it(tmp_path):
    bench = Bench.of("punch-press").do("size", "links.2.points.B.0", "300")
    assert tomllib.loads(bench.text)["flywheel"] == tomllib.loads(samples.text("punch-press"))["flywheel"]
    assert bench.task.links[2].points["B"] == 0.3


def test_a_flip_mirrors_the_joint_and_is_saved(tmp_path):
    bench = four_bar()
    a, b, c = (bench.places[name] for name in "ABC")
    mirrored = a + ((b - a) / (c - a)).conjugate() * (c - a)
    (state,) = solved(bench.do("flip", "link:2"), tmp_path, "--at", "60 deg")["states"]
    assert 1000 * vector(state, "B") == pytest.approx(mirrored, abs=0.01)
    assert bench.do("flip", "link:3").places["B"] == pytest.approx(b, abs=0.01)


def test_a_drag_changes_only_what_places_the_dragged_point():
    bench = four_bar()
    before = dict(bench.task.given)
    for point, place, names in (
        ("B", 250 + 260j, {"l_AB", "l_CB"}),
        ("C", 330 - 20j, {"x_C", "y_C"}),
        ("A", 70j, {"l_OA"}),
    ):
        assert bench.move(point, place).places[point] == pytest.approx(place, abs=1)
        assert {name for name, value in bench.task.given.items() if before.get(name) != value} == names
        before = dict(bench.task.given)


def test_a_drag_that_cannot_assemble_says_why():
    with pytest.raises(RefusedError, match="Links 2, 3 cannot reach with the crank at 60°"):
        four_bar().move("C", 900)
    with pytest.raises(RefusedError, match="Звенья 2, 3 не собираются"):
        four_bar().ask(action="move", target="point:C", picks=[{"x": 900, "y": 0}], trial=1, lang="ru")


def test_a_crank_that_cannot_turn_fully_is_warned_of_and_swings():
    scene = four_bar().move("C", 440).scene
    assert "cannot turn fully" in scene["warnings"][0]
    assert not scene["loops"]
    assert scene["coordinates"][scene["rest"]] == 60


def test_a_typed_length_takes_the_crank_to_where_the_links_reach():
    bench = Bench().add("RRP", "A", "O", 337).do("size", "links.2.points.B.0", "50")
    assert abs(bench.places["A"].imag) < 50


def test_a_dimension_keeps_its_side_unless_a_minus_is_typed():
    bench = Bench().add("RPR", "A", -300j, 200j)
    assert bench.do("size", "frame.points.B.1", "400").places["B"] == -400j
    assert bench.do("size", "frame.points.B.1", "-350").places["B"] == 350j
    assert bench.task.given["y_B"] == 350


def test_a_length_goes_through_its_given_and_the_centre_follows():
    bench = Bench.of("shaper").do("size", "links.3.points.C.0", "900")
    assert changed_lines(samples.text("shaper"), bench.text) == ["l_BC = 0.9  # slotted link"]
    assert bench.task.links[3].points["S3"] == 0.45
    bench.do("size", "links.3.points.S3.0", "400")
    assert bench.task.links[3].points == {"B": 0, "S3": 0.4, "C": 0.9}
    assert bench.notes == ["A number now stands in place of “l_BC / 2”."]


def test_a_derived_length_keeps_its_formula():
    text = samples.text("shaper").replace("l_CD = 0.32", 'k = 3\nl_CD = "l_BC / k"')
    bench = Bench(text).do("size", "links.4.points.D.0", "372")
    assert changed_lines(text, bench.text) == ["k = 2.5"]


def test_variants_stay_and_numbers_set_in_the_form_are_written_in():
    bench = Bench.of("conveyor", variant="3", settings={"n1": "50"}).do("size", "links.4.points.D.0", "1450")
    old, new = tomllib.loads(samples.text("conveyor")), tomllib.loads(bench.text)
    assert new == old | {"given": {"n1": 50, "l_BD": 1.45}}
    assert comments(bench.text) == comments(samples.text("conveyor"))
    assert "every variant" in bench.notes[0]


def test_a_renamed_point_takes_its_givens_along_and_changes_no_result(tmp_path):
    bench = Bench.of("conveyor", variant="2").do("set", "name.B", "К").do("set", "name.D", "A")
    assert list(bench.task.links[4].points) == ["K", "S4", "A"]
    assert (
        tomllib.loads(bench.text)["variants"]["l_KA"]
        == tomllib.loads(samples.text("conveyor"))["variants"]["l_BD"]
    )
    assert comments(bench.text) == comments(samples.text("conveyor"))
    old, new = as_json("solve", "conveyor", "--hand", "ideal")["states"], solved(bench, tmp_path)["states"]
    assert [state["points"]["A"] for state in new] == [state["points"]["D"] for state in old]


def test_removing_a_group_takes_back_all_that_came_with_it():
    bench = four_bar()
    before = bench.text
    bench.add("RRP", "B", 500 + 100j, 700 + 100j).do("set", "links.4.mass", "3").do("load", "point:D")
    assert bench.do("set", "cycle.output", "D").do("remove", "link:5").text == before
    bench = Bench.of("shaper").do("remove", "link:2")
    assert (list(bench.task.links), bench.task.loads, list(bench.task.given)) == ([0, 1], (), ["l_OA"])


def test_a_load_on_one_stroke_does_no_work_on_the_other(tmp_path):
    bench = Bench().add("RRP", "A", "O", 337).do("load", "point:B").do("set", "loads.0.acts", "left")
    leftward, rightward = solved(bench, tmp_path, "--at", "90 deg", "--at", "270 deg")["states"]
    assert [state["balancing"]["moment"] for state in (leftward, rightward)] == pytest.approx([0, 100])


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        ({"action": "set", "target": "name.B", "value": "<b>"}, "name"),
        ({"action": "set", "target": "links.2.mass", "value": "-3"}, "negative"),
        ({"action": "set", "target": "drive.turn", "value": "up"}, "no “up”"),
        ({"action": "size", "target": "links.2.points.B.0", "value": "3 kg"}, "3 kg"),
        ({"action": "size", "target": "links.2.points.B.0", "value": "long"}, "not a number"),
        ({"action": "size", "target": "links.2.points.B.0", "value": "0"}, "no length"),
        ({"action": "size", "target": "links.2.points.B.0", "value": "1e99"}, "1e99"),
        ({"action": "remove", "target": "link:1"}, "cannot do without"),
        ({"action": "move", "target": "point:Z"}, "no “point:Z”"),
        ({"action": "move", "target": "point:B", "picks": [{"x": "nan", "y": 0}]}, "number is needed"),
        ({"action": "add", "target": "RRR", "picks": [{"x": 1, "y": 1}, {"x": 90, "y": 1}]}, "frame alone"),
        ({"action": "add", "target": "RRR"}, "More places"),
        ({"text": samples.text("four-bar") + "[[loads]]\nlink = 1\nmoment = 1\n" * 13}, "12"),
        ({"text": samples.text("angle-section")}, "not a linkage"),
    ],
)
def test_bad_edits_are_refused_with_their_cause(edit, cause):
    with pytest.raises(RefusedError, match=cause):
        four_bar().ask(**edit)


def test_the_pages_limits_hold_for_what_is_built():
    bench = Bench(four_bar().text + "[[loads]]\nlink = 1\nmoment = 1\n" * 12)
    with pytest.raises(RefusedError, match="12"):
        bench.do("load", "link:2")
