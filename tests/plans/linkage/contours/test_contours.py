"""Closed vector contours, against the reference states, the ideal plans, and their own printed text."""

import math
import re

import pytest
from hypothesis import given, settings

import samples
from plans.linkage.contours.working import ContourWorking, lines_of
from scales.notation import plain
from tests.kit.calculations import study_of
from tests.kit.command import as_json, done
from tests.kit.inputs import MIDDLE, driven_linkages
from tests.kit.linkages import KINDS, linkage, linkages
from tests.kit.svg import Svg
from tests.kit.tasks import DYAD_EXAMPLES, reference_states
from tests.kit.triads import triad_linkages

PARALLELOGRAM = """
frame.points = { O = [0, 0], C = [0.3, 0] }
links.1.points = { O = 0, A = 0.1 }
links.2.points = { A = 0, B = 0.3 }
links.3.points = { C = 0, B = 0.1 }
drive = { link = 1, rpm = 60, turn = "ccw" }
assembly = { at = 90, where = ["B above C"] }
"""


def assert_motion(transfer, state, speed, gain):
    """The transfer functions, times the input's motion, are the velocities and accelerations of a state."""
    for kind, names in (("points", ("velocity", "acceleration")), ("links", ("omega", "epsilon"))):
        assert transfer[kind].keys() == state[kind].keys()
        found, exact = [[], []], [[], []]
        for name, own in state[kind].items():
            first, second, *wanted = (
                complex(*value) if kind == "points" else value
                for value in (*transfer[kind][name].values(), *map(own.get, names))
            )
            for k, value in enumerate((first * speed, second * speed**2 + first * gain)):
                found[k].append(value)
                exact[k].append(wanted[k])
        for values, wanted in zip(found, exact):
            assert values == pytest.approx(wanted, abs=1e-6 * max(map(abs, wanted)) + 1e-9)


def lines(study):
    return [
        plain(line) for step in study.contours.at(study.positions[0]).board.steps for line in lines_of(step)
    ]


@pytest.mark.parametrize("name", [*DYAD_EXAMPLES, "third-class"])
def test_the_reference_states_are_matched_with_any_hand(name):
    states = reference_states(name)
    study = study_of(samples.text(name), contours=True, at=[f"{state['phi']}deg" for state in states])
    for position, state in zip(study.positions, states):
        crank = state["links"][str(study.mechanism.input.link)]
        assert_motion(study.contours.data(position)["transfer"], state, crank["omega"], crank["epsilon"])


@settings(max_examples=15)
@given(linkages())
def test_a_random_linkage_agrees_with_its_ideal_plans(made):
    study = study_of(made.text, contours=True, hand="ideal", at=[f"{made.phi}deg"])
    assert [len(stage.contours) for stage in study.contours.chains.stages] == [1] * len(made.kinds)
    working, exact = study.contours.at(study.positions[0]), study.exact(study.positions[0])
    for key, formula in working.motion.items():
        kind, name = key.split("_")
        plan = exact.velocities if kind in ("v", "omega") else exact.accelerations
        wanted = abs(plan.absolute(name)) if kind in ("v", "a") else plan.rates[int(name)]
        assert formula.term.value == pytest.approx(wanted, rel=1e-6, abs=1e-6)


@settings(max_examples=12)
@given(driven_linkages() | triad_linkages())
def test_any_input_and_any_triad_agree_with_their_ideal_plans(made):
    at = str(MIDDLE) if "travel = " in made.text else f"{made.phi}deg"
    study = study_of(made.text, contours=True, hand="ideal", at=[at])
    (position,), drive = study.positions, study.task.drive
    transfer = ContourWorking(study.contours.chains, study.exact(position).layout).points
    state = study.exact(position)
    for name, (first, second) in transfer.items():
        found = (
            first * drive.sense * drive.speed,
            second * drive.speed**2 + first * drive.sense * drive.epsilon,
        )
        wanted = state.velocities.absolute(name), state.accelerations.absolute(name)
        assert found == pytest.approx(wanted, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("kind", KINDS)
def test_a_dyad_is_placed_by_formulas_and_not_by_its_plan(kind, monkeypatch):
    """With every unknown misread off the plan, the contours still close exactly."""
    made = linkage(["RRR", kind], 3)
    study = study_of(made.text, contours=True, at=[f"{made.phi}deg"])
    chains, layout = study.contours.chains, study.exact(study.positions[0]).layout
    read = chains.read
    monkeypatch.setattr(
        chains, "read", lambda own, layout: read(own, layout) * (1 if own == chains.given else 1.03)
    )
    working = ContourWorking(chains, layout)
    assert "contours.iterated" not in [step.why.key for step in working.board.steps]
    for stage in chains.stages:
        assert abs(sum(map(working.at.value, stage.contours[0].closed))) < 1e-9


def test_the_slider_crank_is_written_as_the_manual_has_it():
    written = [
        line.replace("\u00a0", " ") for line in lines(study_of(samples.text("offset-slider"), contours=True))
    ]
    assert {
        "OA + AB = e_1 + s_3",
        "l_OA·cos φ_1 + l_AB·cos φ_2 = s_3",
        "l_OA·sin φ_1 + l_AB·sin φ_2 = e_1",
        "−l_OA·sin φ_1 − l_AB·φ′_2·sin φ_2 = s′_3",
        "l_OA·cos φ_1 + l_AB·φ′_2·cos φ_2 = 0",
    } <= set(written)


@pytest.mark.parametrize("name", ["shaper", "four-bar", "scotch-yoke"])
def test_every_printed_equation_holds_with_the_printed_numbers(name):
    written = lines(study_of(samples.text(name), contours=True, at=["50deg"]))
    symbol = r"[^\W\d][′″]?_\w+?(?=²|\b)"
    known = {
        line.split(" = ")[0]: found for line in written if (found := re.search(r"= (−?[\d.]+)[^=_]*$", line))
    }

    def value(side):
        side = re.sub(symbol, lambda found: f"({known[found[0]][1]})", side)
        side = re.sub(r"(sin|cos)\u00a0(\(.*?\))", r"\1(radians\2)", side)
        return eval(side.translate(str.maketrans({"·": "*", "−": "-", "²": "**2"})), vars(math).copy())

    equations = [line.split(" = ") for line in written if line.count("=") == 1 and "·" in line]
    assert len(equations) >= 4
    for left, right in equations:
        assert value(left) == pytest.approx(value(right), abs=1e-3)


def test_a_contour_takes_the_shortest_way_to_a_pin_of_three_links():
    written = lines(study_of(samples.text("conveyor"), contours=True))
    assert {"OA + AB = OC + CB", "CB + BD = s_5"} <= set(written)


def test_delta_is_that_of_the_printed_plan():
    (state,) = as_json("solve", "diesel", "--contours", "--ruler", "2")["states"]
    speed, row = math.hypot(*state["points"]["B"]["velocity"]), state["contours"]["comparison"]["v_B"]
    exact = abs(state["transfer"]["points"]["B"]["first"][1] * state["links"]["1"]["omega"])
    assert row["delta_percent"] == pytest.approx(100 * abs(speed / exact - 1), abs=1e-6)
    assert state["contours"]["delta_percent"] > 0.1
    assert "transfer" not in as_json("solve", "diesel")["states"][0]


def test_dead_positions_are_told(tmp_path):
    states = as_json("solve", "shaper", "--contours", "--at", "0", "--at", "3")["states"]
    assert [state["contours"]["dead_links"] for state in states] == [[3, 5], []]
    (tmp_path / "task.toml").write_text(PARALLELOGRAM, encoding="utf-8")
    text = done("solve", tmp_path / "task.toml", "--contours", "--at", "3").out
    assert re.search(r"\n +6 +— +— .*determinant is zero", text, re.DOTALL)


def test_the_page_has_each_contour_and_the_note_has_its_equations(tmp_path):
    done("draw", "shaper", "--contours", "--at", "3", "-o", tmp_path)
    page = Svg(tmp_path / "contours-3.svg")
    assert {"Contour I", "Contour II", "OA", "s_2", "CD", "s_5", "φ_1", "φ_3", "φ_4"} <= set(page.texts)
    assert (page.size, page.overlapping_labels(), page.labels_off_page()) == ((210, 297), [], [])
    assert "phi_3_first" in (tmp_path / "transfer.csv").read_text(encoding="utf-8")
    done("note", "offset-slider", "--contours", "--lang", "uk", "--paper", "A3", "-o", tmp_path / "note.html")
    note = (tmp_path / "note.html").read_text(encoding="utf-8")
    assert "замкненості контуру I" in note
    assert "<mtext>arcsin</mtext>" in note


def test_the_table_over_a_travel_has_both_its_ends():
    header, travels, *_ = study_of(samples.text("boom"), contours=True).contours.cycle_rows()
    assert (header[1], header[-1], travels[1], travels[-1]) == ("0", "12", "0.8", "1.35")
