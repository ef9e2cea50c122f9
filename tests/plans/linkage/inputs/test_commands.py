"""Sliding and rocking inputs and class III groups on the command line, and what is refused."""

import csv
import json
import re

import pytest

import samples
from graphic.export.svg import to_svg
from graphic.paper.page import cropped
from plans.base.options import Options
from plans.linkage.subject import Linkage
from plans.uses.sheets.plan import plan_sheets
from tests.kit.accuracy import plan_errors, warned_plans
from tests.kit.command import as_json, done, kulman, refused
from tests.kit.inputs import LEVER_HOIST, WEDGE
from tests.kit.legibility import MOST_POOR, of_plans
from tests.kit.svg import Svg
from tests.kit.tasks import edited, task_of
from tests.kit.triads import FOURTH_CLASS

WHERE = 'where = ["C above E", "D above F", "B above A"]'

# Leashes 4 and 5 make a parallelogram, so the base link does not turn.
PARALLEL_LEASHES = """
frame.points = { O = [0, 0], E = [0.3, -0.25], F = [0.55, -0.25] }
links.1.points = { O = 0, A = 0.06 }
links.2.points = { A = 0, B = 0.35 }
links.3.points = { C = 0, D = 0.25, B = [0.05, 0.1] }
links.4.points = { E = 0, C = 0.2 }
links.5.points = { F = 0, D = 0.2 }
drive = { link = 1, rpm = 120, turn = "ccw" }
assembly.near = { C = [0.35, -0.05], D = [0.6, -0.05] }
"""


@pytest.fixture
def written(tmp_path):
    def write(text, name="task.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("boom --set q_end=1.8", "from 0.3597 m to 1.64 m"),  # OA ∓ OC
        ("boom --set q_start=0.2", "from 0.3597 m to 1.64 m"),
        ("piston-crank --set q_start=0.45", "from 0.199 m to 0.3994 m"),  # √((AB ∓ OA)² − e²)
        ("piston-crank --set e=0 --set q_start=0.4", "holds a dead point at 0.4 m"),
        ("piston-crank --set e=0 --set l_AB=0.1 --set q_start=0.15 --set q_end=-0.1", "a dead point at 0 m"),
        ("hand-pump --set alpha_end=170", "from -97.6° to 97.6°"),  # OA·cos α = e − AB
        ("boom --at 60deg", "its travel with a unit"),
        ("boom --at 2m", "runs from 0.8 m to 1.35 m"),
        ("hand-pump --at 100deg", "from 0° to 72°"),
    ],
)
def test_a_travel_out_of_reach_or_through_a_dead_point_is_named(arguments, said):
    assert said in refused("solve", *arguments.split())


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('speed = "v_2"', "rpm = 3", "drive.rpm: link 2 slides"),
        ('speed = "v_2"', "speed = 0", "drive.speed: the speed must not be zero"),
        ("link = 2", "link = 1", "drive.link: link 1 has no “slides”"),
        ('travel = ["q_start", "q_end"]', "", "drive.travel: a sliding input needs its travel"),
        ('output = "T"', "turns = 2", "cycle.turns"),
    ],
)
def test_a_key_that_does_not_suit_the_input_is_named(written, old, new, said):
    assert said in refused("solve", written(edited("boom", old, new)))


def test_a_cylinder_between_moving_links_and_a_class_iv_group_are_refused_by_name(written):
    assert "links 2, 3, 4, 5 form an Assur group of class IV" in refused("solve", written(FOURTH_CLASS))
    carried = LEVER_HOIST.replace("C = [1.0, -0.4], ", "").replace("E = 0,", "E = 0, C = 0.2,")
    assert "between two moving links" in refused("solve", written(carried))


def test_a_travel_that_ends_where_the_refusal_says_is_drawn_without_its_last_plans():
    states = as_json("solve", "boom", "--set", "q_end=1.64")["states"]
    assert [state["travel"] for state in states] == pytest.approx([0.8, 1.08, 1.57])


def test_each_listed_assembly_of_a_class_iii_group_is_the_one_that_it_gives(written):
    listed = refused("solve", written(edited("third-class", WHERE, "")))
    choices = re.findall(r"(where = \[.*?\])  or  near = \{ B = (\[.*?\])", listed)
    assert len(choices) == 2
    for where, place in choices:
        study = Linkage(task_of(edited("third-class", WHERE, where)), Options(at=[0]))
        found = study.exact(study.positions[0]).layout.points["B"]
        assert found == pytest.approx(complex(*json.loads(place)), abs=1e-4)


def test_parallel_leashes_never_give_the_special_point():
    study = Linkage(task_of(PARALLEL_LEASHES), Options(at=list(range(12))))
    for state in map(study.exact, study.positions):
        (special,) = state.layout.special.values()
        assert "B" in special.joints
        assert state.velocities.absolute("B") == pytest.approx(state.velocities.absolute("D"), abs=1e-9)


@pytest.mark.parametrize(("name", "at"), [("boom", 4), ("third-class-press", 4)])
def test_the_ruler_hand_is_within_3_percent_or_warns_and_its_plans_are_legible(name, at):
    drawn, exact = (as_json("solve", name, "--at", at, "--hand", h)["states"][0] for h in ("ruler", "ideal"))
    assert {kind for kind, error in plan_errors(drawn, exact).items() if error > 3} == warned_plans(drawn)
    counts = of_plans(Linkage(task_of(samples.text(name)), Options(at=[at])))
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"]
    assert (counts["plans"], counts["small"]) == (2, 0)


def test_a_wedge_has_scales_and_a_form_and_its_flat_diagram_agrees(written, tmp_path):
    task = written(WEDGE)
    assert as_json("solve", task)["diagrams"]["delta_percent"] < 5
    assert as_json("scales", task)["length"]["advised"] == 0.001
    done("form", task, "-o", tmp_path / "form.csv")
    assert "Δq" in (tmp_path / "form.csv").read_text(encoding="utf-8")


def marked(task, readings):
    result = kulman("check", task, readings, "--json")
    assert result.status < 2, result.err
    return json.loads(result.out)["students"][0]


def test_the_checker_accepts_the_booms_own_readings_and_names_a_lost_coriolis_term(written, tmp_path):
    state = as_json("solve", "boom", "--at", 4, "--hand", "ideal")["states"][0]
    rows = [["plan", "position", "item", "value"], ["forces", 4, "N", round(state["balancing"]["power"])]]
    for plan in ("velocity", "acceleration"):
        segments = state["segments"][plan]
        rows += [[plan, 4, "mu", state["scales"][plan]], *([plan, 4, *own] for own in segments.items())]
    with (tmp_path / "own.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([*rows, ["lever", 4, "F", state["balancing"]["force"]]])
    assert {row["verdict"] for row in marked("boom", tmp_path / "own.csv")["rows"]} == {"ok"}
    # The Coriolis term is square to the cylinder, so all of it goes into a^τ = ε₂ · CA.
    omega, epsilon, length = (*map(state["links"]["2"].get, ("omega", "epsilon")), state["travel"])
    values = {
        "epsilon_2": abs(epsilon + 2 * omega * 0.1 / length),
        "epsilon_3": state["links"]["3"]["epsilon"],
    }
    lines = "".join(f"acceleration,4,{name},{value:.5f}\n" for name, value in values.items())
    student = marked("boom", written(f"plan,position,item,value\n{lines}", "lost.csv"))
    assert student["diagnoses"][0]["mistake"] == "coriolis-omitted"


def test_readings_are_checked_where_other_positions_take_another_special_point(written):
    readings = written("plan,position,item,value\nvelocity,4,pq,50\nvelocity,4,pb,120\n", "wrong.csv")
    assert "wrong" in {row["verdict"] for row in marked(written(LEVER_HOIST), readings)["rows"]}


@pytest.mark.parametrize(
    ("name", "language", "crank"), [("boom", "ru", "кривошип"), ("hand-pump", "en", "crank")]
)
def test_the_worksheets_and_the_note_speak_of_no_crank(name, language, crank, tmp_path):
    done("draw", name, "--at", 4, "--worksheet", "-o", tmp_path, "--lang", language)
    done("note", name, "--at", 4, "-o", tmp_path / "note.html", "--lang", language)
    texts = {path.name: path.read_text(encoding="utf-8") for path in tmp_path.glob("*.*ml")}
    texts |= {path.name: path.read_text(encoding="utf-8") for path in tmp_path.glob("*.svg")}
    assert {"note.html", "lever-4.svg"} <= texts.keys()
    assert [file for file, text in texts.items() if crank in text.lower()] == []


def test_a_sheet_of_a_sliding_input_does_not_contradict_itself():
    study = Linkage(task_of(samples.text("piston-crank")), Options(paper="A1"))
    kinematics, forces = plan_sheets(study).pages.values()
    plans = [figure for figure, _ in kinematics.parts if figure.name.startswith("acceleration-")]
    for svg in (Svg(to_svg(cropped(figure, ""))) for figure in plans):
        lengths = {f"{segment.mm:g}" for segment in svg.segments}
        assert set(re.findall(r"μ_a = \S+ = [\d.]+/(\d+) =", " ".join(svg.texts))) <= lengths
    texts = Svg(to_svg(forces)).texts
    by_plans, by_lever = re.search(r"F_b (\S+) N N \S+ W By the lever (\S+) N", " ".join(texts)).groups()
    assert by_plans[:4] == by_lever[:4] == "−337"
