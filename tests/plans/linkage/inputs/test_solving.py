"""Sliding and rocking inputs by the ideal hand, against references and independent solvers."""

import json
import math

import numpy as np
import pytest
from hypothesis import example, given, settings

import samples
from plans.base.options import Options
from plans.linkage.kit import LinkageKit
from plans.linkage.results.data import state_data, structure
from plans.linkage.subject import Linkage
from tests.kit.constraints import Constraints
from tests.kit.inputs import MIDDLE, driven, driven_linkages
from tests.kit.tasks import REFERENCE, cycle_of, edited, ideal_plans, task_of

DRIVEN = REFERENCE / "driven"


def ideal(text, **options):
    return Linkage(task_of(text), Options(hand="ideal", **options))


def close_to(expected, least=1e-3):
    return pytest.approx(expected, rel=0, abs=1e-6 * max(least, *map(abs, expected.values())))


def vectors(rows, key):
    return {name: complex(*row[key]) for name, row in rows.items()}


@pytest.mark.parametrize("bundled", [True, False])
@pytest.mark.parametrize("name", ["boom", "piston-crank"])
def test_the_ideal_hand_gives_the_reference(name, bundled):
    expected = json.loads((DRIVEN / f"{name}.json").read_text(encoding="utf-8"))["states"]
    text = samples.text(name) if bundled else (DRIVEN / f"{name}.toml").read_text(encoding="utf-8")
    study = ideal(text, at=[int(state["position"]) for state in expected])
    for position, right in zip(study.positions, expected, strict=True):
        found = state_data(study, position)
        assert found["travel"] == pytest.approx(right["travel"])
        for key in ("position", "velocity", "acceleration"):
            assert vectors(found["points"], key) == close_to(vectors(right["points"], key))
        for key in ("omega", "epsilon"):
            own, true = ({link: row[key] for link, row in s["links"].items()} for s in (found, right))
            assert own == close_to(true)
        for key in ("force", "lever_force"):
            assert found["balancing"][key] == pytest.approx(right["balancing"]["force"], rel=1e-6)


@settings(max_examples=20)
@given(driven_linkages())
def test_plans_equal_finite_differences_of_positions(linkage):
    cycle = cycle_of(linkage.text)
    drive, driver = cycle.task.drive, cycle.mechanism.input
    tick = 3e-4 / drive.speed
    times = tick * np.arange(-2, 3)
    moves = (drive.speed * times + drive.epsilon * times**2 / 2) * cycle.onward
    film = cycle.layout(
        LinkageKit(), 1.0, linkage.phi + (np.degrees(moves) if driver.noun == "rocker" else moves)
    )
    paths = {name: at + 0 * times for name, at in film.points.items()}
    assert {name: path[2] for name, path in paths.items()} == close_to(linkage.places)
    _, velocities, accelerations = ideal_plans(cycle, linkage.phi)
    for plan, weights in (
        (velocities, np.array([1, -8, 0, 8, -1]) / (12 * tick)),
        (accelerations, np.array([-1, 16, -30, 16, -1]) / (12 * tick**2)),
    ):
        expected = {name: complex(weights @ path) for name, path in paths.items()}
        assert {name: plan.absolute(name) for name in paths} == close_to(expected, drive.speed**2)


@settings(max_examples=14)
@given(driven_linkages())
@example(driven("cylinder", ["RRR", "RPR"], 28066))  # a second link on the cylinder's pivot
@example(driven("hoist", ["RRR"], 1))
@example(driven("hoist", ["RRR", "RRP"], 2))
def test_motion_and_equilibrium_are_those_of_the_constraint_equations(linkage):
    study = ideal(linkage.text, at=[MIDDLE])
    found = state_data(study, study.positions[0])
    where = found["travel"] if "travel" in found else found["crank_angle"]
    right = Constraints(study.task, structure(study.mechanism)["pairs"], linkage.places, where).state()
    for key in ("velocity", "acceleration"):
        assert vectors(found["points"], key) == close_to(right[key])
    for key in ("omega", "epsilon"):
        assert {link: row[key] for link, row in found["links"].items()} == close_to(right[key], 1)
    assert vectors(found["reactions"], "force") == close_to(right["force"])
    largest, effort = max(map(abs, right["force"].values())), study.mechanism.input.effort
    for name, row in found["reactions"].items():
        if "couple" in row:
            moment = row["couple"] + (complex(*row["at"]).conjugate() * complex(*row["force"])).imag
            assert moment == pytest.approx(right["moment"][name], abs=1e-6 * largest), name
    for key in (effort, f"lever_{effort}"):
        assert found["balancing"][key] == pytest.approx(right["balancing"], abs=1e-6 * largest)


def test_the_booms_stroke_and_work_are_those_of_its_triangle():
    """The cosine rule gives the boom's angle, and the cylinder's work is the rise of the two weights."""
    text = edited("boom", "v_2 = 0.1 ", "v_2 = 0.001 ")
    study, frame = Linkage(task_of(text).renumbered(48), Options(hand="ideal")), math.hypot(0.4, 0.5)
    low, high = (math.atan2(-0.5, 0.4) + math.acos((1 + frame**2 - q**2) / (2 * frame)) for q in (0.8, 1.35))
    assert study.cycle.stroke == pytest.approx(3 * (high - low))
    work = (5000 * 3 + 200 * 9.81 * 1.4) * (math.sin(high) - math.sin(low))
    assert study.moments.mean * 0.55 == pytest.approx(work, rel=2e-4)


@pytest.mark.parametrize("speed", ["0.1", "-0.1"])
def test_diagrams_run_over_all_positions_and_follow_the_plans(speed):
    study = ideal(edited("boom", 'speed = "v_2"', f"speed = {speed}\nacceleration = 0.03"))
    velocity = study.comparison.columns["velocity"]
    assert len(velocity.diagram) == 13
    assert velocity.exact[4] == pytest.approx(3 * 0.1636786415)
    assert study.comparison.worst < 5
    assert ("toward position 0" in " ".join(map(str, study.results()["warnings"]))) == (speed == "-0.1")


def test_the_ruler_hands_acceleration_curve_does_not_follow_its_rounding():
    """Drawn through the rounded points themselves, it would be off by several times its peak."""
    column = Linkage(task_of(samples.text("boom")), Options()).comparison.columns["acceleration"]
    assert abs(column.diagram - column.exact).max() < 0.6 * column.exact.max()


def test_a_load_is_read_by_the_travel_or_by_its_points_stroke():
    load = "direction = -90"
    by_travel = edited("boom", load, f"{load}\ndiagram = {{ travel = [0.8, 1.35], values = [0, 1] }}")
    rows = "strokes = [[1, 0], [7, 7]]"
    by_stroke = edited("boom", load, f'{load}\ndiagram = {{ from = "bottom", s = [0, 1], {rows} }}')
    for text, first, last in ((by_travel, 0, 5000), (by_stroke, 5000, 0)):
        values = ideal(text).moments.state.loads.board.quantities["G"].term.value
        assert (values[0], values[-1]) == pytest.approx((first, last), abs=1e-3)
        assert np.all(np.diff(values) * (last - first) > 0)


SHORT_SWING = """
frame.points = { O = [0, 0], C = [0.3, 0] }
links.1.points = { O = 0, A = 0.25 }
links.2.points = { A = 0, B = 0.08 }
links.3.points = { C = 0, B = 0.22 }
drive = { link = 1, omega = 2, turn = "ccw" }
assembly = { at = 45, where = ["B above A"] }
cycle.output = "B"
"""


def test_a_link_that_cannot_turn_keeps_its_numbers_and_gets_diagrams_over_its_reach():
    """By the cosine rule, OA reaches from 27.6° to 65.4°."""
    study = ideal(SHORT_SWING)
    found = study.results()
    assert (found["diagrams"], study.case(2).phi) == (None, 60)
    angles = found["reach_diagrams"]["phi"]
    assert 27.6 < angles[0] < 31
    assert 62 < angles[-1] < 65.4
    assert len(angles) > 10
    assert {"1", "33°", "57°", "2"} <= set(study.overlay.marks.values())
    velocity = study.comparison.columns["velocity"]
    assert velocity.diagram[2:-2] == pytest.approx(velocity.exact[2:-2], abs=0.02 * max(abs(velocity.exact)))
