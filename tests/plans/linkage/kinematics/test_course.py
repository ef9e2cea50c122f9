"""Change points, and motions that do not repeat once a turn, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plans
from graphic.board.geometry import heading
from plans.linkage.cycle.state import exact_state
from plans.linkage.kit import LinkageKit
from tests.kit.command import as_json, done, refused
from tests.kit.tasks import cycle_of

DRIVE = 'drive = { link = 1, omega = 10, turn = "%s" }\n'


def four_bar(crank, rod, rocker, frame, at=60, cycle="zero = 60", turn="ccw", where="B above C"):
    return f"""{DRIVE % turn}
frame.points = {{ O = [0, 0], C = [{frame}, 0] }}
links.1.points = {{ O = 0, A = {crank} }}
links.2.points = {{ A = 0, B = {rod} }}
links.3.points = {{ C = 0, B = {rocker} }}
assembly = {{ at = {at}, where = ["{where}"] }}
[cycle]
{cycle}
"""


PARALLELOGRAM = four_bar(0.1, 0.3, 0.1, 0.3)
TWO_TURNS = four_bar(0.1, 0.25, 0.15, 0.3)
ISOSCELES = f"""{DRIVE % "ccw"}
frame = {{ points.O = [0, 0], guides.x = {{ through = [0, 0], angle = 0 }} }}
links.1.points = {{ O = 0, A = 0.1 }}
links.2.points = {{ A = 0, B = 0.1 }}
links.3 = {{ points.B = 0, slides = "x" }}
assembly = {{ at = 20, where = ["B right of A"] }}
cycle.zero = "right"
"""
HALF_SPEED = f"""{DRIVE % "ccw"}
frame.points = {{ O = [0, 0], Q = [-0.1, 0] }}
links.1.points = {{ O = 0, A = 0.1 }}
links.2 = {{ points.A = 0, slides = "slot" }}
links.3 = {{ points = {{ Q = 0, D = 0.25 }}, guides.slot = {{ through = 0, angle = 0 }} }}
cycle = {{ output = "D", zero = 0 }}
"""
OLDHAM = f"""{DRIVE % "ccw"}
frame.points = {{ O = [0, 0], Q = [0.03, 0] }}
links.1 = {{ points.O = 0, guides.g = {{ through = 0, angle = 0 }} }}
links.2 = {{ points.M = 0, slides = "g", guides.h = {{ through = 0, angle = 90 }} }}
links.3 = {{ points.Q = 0, slides = "h" }}
"""
TRAVELS = np.arange(7.0, 720, 14)


def saved(tmp_path, text):
    (tmp_path / "task.toml").write_text(text, encoding="utf-8")
    return tmp_path / "task.toml"


@settings(max_examples=8)
@given(st.integers(5, 40), st.integers(45, 90), st.integers(10, 170), st.sampled_from(["cw", "ccw"]))
def test_a_parallelogram_stays_one(crank, rod, at, turn):
    text = four_bar(crank / 100, rod / 100, crank / 100, rod / 100, at, "zero = 0.5", turn)
    pin = (rod + crank * heading(at)) / 100
    cycle = cycle_of(text.replace('where = ["B above C"]', f"near.B = [{pin.real}, {pin.imag}]"))
    state = exact_state(cycle, TRAVELS)
    assert state.layout.board.vector("A", "B") == pytest.approx(rod / 100)
    assert state.velocities.rates[3] == pytest.approx(10 if turn == "ccw" else -10)
    assert sorted(point.coordinate % 360 for point in cycle.course.change_points) == [0, 180]


def test_a_rod_as_long_as_its_crank_takes_the_slider_through_the_pivot():
    cycle = cycle_of(ISOSCELES)
    assert cycle.layout(LinkageKit(), 1, TRAVELS).points["B"] == pytest.approx(0.2 * heading(TRAVELS).real)
    assert (cycle.stroke, cycle.extremes) == (pytest.approx(0.4), pytest.approx((0, 180)))


def test_a_block_that_passes_through_the_hinge_turns_its_slot_at_half_speed():
    cycle = cycle_of(HALF_SPEED)
    assert cycle.layout(LinkageKit(), 1, TRAVELS).board.vector("Q", "D") == pytest.approx(
        0.25 * heading(TRAVELS / 2)
    )
    assert (cycle.turns_fully, cycle.period, cycle.stroke) == (True, 720, pytest.approx(0.5))


@pytest.mark.parametrize(
    ("text", "laps"),
    [(TWO_TURNS, 2), (four_bar(0.1, 0.25, 0.25, 0.1), 2), (four_bar(0.1, 0.1, 0.25, 0.25), 1)],
    ids=["one change point", "kite on the frame", "kite on the rod"],
)
def test_velocities_do_not_jump_at_a_change_point(text, laps):
    cycle = cycle_of(text)
    omega = exact_state(cycle, np.arange(0.25, 1440, 0.5)).velocities.rates[3]
    assert cycle.course.change_points
    assert abs(np.diff(omega)).max() < 0.3
    assert cycle.course.laps == laps


def test_a_crank_that_cannot_go_round_passes_a_change_point_backwards_too():
    cycle = cycle_of(four_bar(0.2, 0.15, 0.25, 0.3, 40, "zero = 40", where="B right of A"))
    omega = exact_state(cycle, np.arange(280.05, 360, 0.1)).velocities.rates[3]
    assert not cycle.turns_fully
    assert abs(np.diff(omega)).max() < 0.2


def test_a_motion_of_two_turns_has_its_whole_stroke_and_says_so(tmp_path):
    found = plans.solve(plans.load(saved(tmp_path, TWO_TURNS), hand="ideal"))
    # The rocker turns back where the crank and the rod are in line, once on each side of the frame.
    swing = 2 * math.acos((0.3**2 + 0.15**2 - 0.35**2) / (2 * 0.3 * 0.15))
    crank = math.degrees(math.acos((0.3**2 + 0.35**2 - 0.15**2) / (2 * 0.3 * 0.35)))
    assert found["cycle"]["stroke"] == pytest.approx(0.15 * swing)
    ratio = (360 - 2 * crank) / (360 + 2 * crank)
    assert min(found["cycle"]["time_ratio"], 1 / found["cycle"]["time_ratio"]) == pytest.approx(ratio)
    assert found["diagrams"] is None
    assert "after 2 turns" in " ".join(warning["text"] for warning in found["warnings"])


def test_a_point_that_goes_round_twice_in_a_turn_has_equal_strokes(tmp_path):
    cycle = plans.solve(plans.load(saved(tmp_path, OLDHAM), hand="ideal"))["cycle"]
    assert (cycle["stroke"], cycle["time_ratio"]) == pytest.approx((0.03, 1))


def test_the_plan_at_a_change_point_says_why_and_the_others_are_drawn(tmp_path):
    task = saved(tmp_path, PARALLELOGRAM)
    told = done("draw", task, "--at", 4, "--at", 6, "-o", tmp_path / "out").err
    assert "with the crank at 180°: this is a change point" in told
    assert [path.name for path in (tmp_path / "out").glob("velocity-*")] == ["velocity-6.svg"]
    assert "change point" in refused("solve", task, "--at", 10)
    found = as_json("solve", task, "--at", 6, "--diagrams-from", "velocity")
    assert [found["states"][0]["links"][link]["omega"] for link in "23"] == pytest.approx([0, 10], abs=0.1)
    assert "change-point" in [warning["code"] for warning in found["warnings"]]
    assert found["diagrams"]["comparison"]["velocity"]["plan"][4] is None
    assert found["diagrams"]["velocity"] == pytest.approx(
        np.sign(found["diagrams"]["velocity"][1]) * np.sin(np.radians(60 + 30 * np.arange(12))), abs=0.02
    )


def test_an_assembly_cannot_be_chosen_at_a_change_point(tmp_path):
    assert "another angle" in refused("solve", saved(tmp_path, four_bar(0.1, 0.3, 0.1, 0.3, at=0)))


def test_links_that_miss_a_change_point_by_a_hair_turn_back_with_a_warning(tmp_path):
    found = as_json("solve", saved(tmp_path, four_bar(0.1, 0.3, 0.10001, 0.3)), "--at", 6, "--hand", "ideal")
    assert found["states"][0]["links"]["3"]["omega"] < 0
    assert "all but" in found["warnings"][0]["text"]
