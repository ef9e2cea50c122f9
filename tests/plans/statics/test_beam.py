"""Beams: against the reference, the manual, and equilibrium."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.kit.beams import (
    assert_holds,
    beam_misses,
    left_of,
    places_along,
    random_beam,
    reference,
    study_of,
    written,
)
from tests.kit.command import as_json, done, refused

SAMPLES = ["beam-reactions", "beam-bending", "beam-spread", "cantilever"]
FORCE = {"at": 1, "force": 1000}


def beam(loads=(FORCE,), supports=((0, "pin"), (4, "roller")), **more):
    named = {name: {"at": at, "type": kind} for name, (at, kind) in zip("ABC", supports)}
    return {"kind": "beam", "length": 4, "supports": named, "loads": list(loads), **more}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_ideal_hand_gives_the_reference(name):
    assert_holds(as_json("solve", name, "--hand", "ideal"), reference(name))


def test_the_manuals_results_come_out():
    reactions = as_json("solve", "beam-reactions", "--hand", "ideal")["reactions"]
    found = [*reactions["A"]["force"], reactions["B"]["force"][1]]
    assert list(map(abs, found)) == pytest.approx([150, 494.16, 503.92], rel=0.003)
    bending = as_json("solve", "beam-bending")
    assert (bending["peak"]["moment"], bending["peak"]["stress"]) == pytest.approx(
        (-1900, 302.4e6), rel=0.003
    )
    assert bending["holds"] is False


def test_the_rulers_results_are_segments_times_scales():
    found = as_json("solve", "beam-spread")
    mm, mu = found["segments"], found["scales"]
    assert all(length % 0.5 == 0 for length in mm.values())
    assert found["reactions"]["A"]["force"][1] == mm["sa"] * mu["force"] != pytest.approx(21666.67, rel=1e-3)
    assert found["peak"]["moment"] == pytest.approx(
        mm["y_E"] * mu["pole_distance"] * mu["length"] * mu["force"]
    )


def assert_in_equilibrium(task):
    found = study_of(task, hand="ideal").results()
    reactions, length = found["reactions"], task["length"]
    assert left_of(task, reactions, length, after=True) == pytest.approx((0, 0, 0), abs=1e-3)
    for station in found["stations"]:
        for after in (False, True):
            own = [station[key][after] for key in ("axial", "shear", "moment")]
            assert own == pytest.approx(left_of(task, reactions, station["x"], after), abs=1e-3)
    moments = [
        left_of(task, reactions, x, after)[2] for x in places_along(task, 25) for after in (False, True)
    ]
    assert abs(found["peak"]["moment"]) == pytest.approx(max(map(abs, moments)), rel=0.005, abs=1e-3)


@settings(max_examples=25)
@given(st.randoms(use_true_random=False))
def test_a_random_beam_is_in_equilibrium(chance):
    assert_in_equilibrium(random_beam(chance))


@pytest.mark.parametrize(
    "task",
    [
        beam([{"at": 1, "moment": 2000}, {"at": 3, "moment": -5000}]),
        beam([{"at": 0, "moment": -500}, {"at": 4, "moment": 500}]),
        beam([{"at": 4, "moment": 500}], [(0, "fixed")]),
        beam([{"at": 0, "force": 1000}]),
        beam([{"at": 4, "force": 1000}], [(1, "roller"), (2, "pin")]),
        beam([{"at": 2, "force": 500, "direction": 0}]),
        beam([{"from": 0, "to": 4, "intensity": [300, -300]}]),
        beam([{"at": 0, "force": 500}, {"from": 1, "to": 4, "intensity": 300}], [(2, "fixed")]),
    ],
    ids=[
        "couples",
        "pure",
        "fixed couple",
        "on a support",
        "unloaded span",
        "axial",
        "no resultant",
        "clamp",
    ],
)
def test_an_odd_beam_is_ordinary(task):
    assert_in_equilibrium(task)
    assert beam_misses(task) == pytest.approx((0, 0, False), abs=3)
    assert all(drawing.plate().figure.shapes for drawing in study_of(task).drawings())


def test_the_ruler_keeps_within_3_percent():
    for seed in range(20):
        reactions, moments, warned = beam_misses(random_beam(random.Random(seed)))
        assert (max(reactions, moments) <= 3, warned) == (True, False), seed


def test_a_beam_that_fails_its_check_is_drawn_larger_unless_its_scale_is_fixed(tmp_path):
    path = written(beam([{"at": 4, "force": 500}], [(0, "pin"), (0.08, "roller")]), tmp_path)
    assert as_json("solve", path)["reactions"]["B"]["force"][1] == pytest.approx(25000, rel=0.03)
    assert "has the scales for A" in done("draw", path, "-o", tmp_path / "out").err
    assert "on larger paper: μ_l" in done("scales", path).out
    fixed = as_json("solve", path, "--mu", "length=0.025")
    assert {warning["code"] for warning in fixed["warnings"]} == {"coarse-scale"}


def test_the_strength_of_a_built_up_section_and_the_modulus_that_is_needed():
    tee = [{"rectangle": [0.06, 0.02], "at": [0, 0.07]}, {"rectangle": [0.02, 0.06], "at": [0, 0.03]}]
    found = study_of(beam(parts=tee, allowable=30e6), hand="ideal").results()
    assert (found["peak"]["stress"], found["holds"]) == (pytest.approx(750 * 0.05 / 1.36e-6), True)
    assert study_of(beam(allowable=1e8), hand="ideal").results()["needed_modulus"] == pytest.approx(7.5e-6)


def test_what_the_bending_stress_leaves_out_is_told():
    angle = [{"polygon": [[0, 0], [0.05, 0], [0, 0.05]]}]
    found = study_of(beam([FORCE, {"at": 2, "force": 5e4, "direction": 0}], parts=angle)).results()
    assert [warning["code"] for warning in found["warnings"]] == ["oblique-bending", "axial-stress"]


@pytest.mark.parametrize(
    ("task", "place", "cause"),
    [
        (beam(supports=[(0, "pin"), (4, "pin")]), "supports", "indeterminate"),
        (beam(supports=[(0, "fixed"), (4, "roller")]), "supports", "indeterminate"),
        (beam(supports=[(0, "pin"), (2, "roller"), (4, "roller")]), "supports", "indeterminate"),
        (beam(supports=[(0, "roller"), (4, "roller")]), "supports", "unstable"),
        (beam(supports=[(0, "pin")]), "supports", "unstable"),
        (beam(supports=[(1, "pin"), (1, "roller")]), "supports", "unstable"),
        (beam(supports=[(0, "pin"), (5, "roller")]), "supports.B.at", "off the beam"),
        (beam([{"at": -0.1, "force": 1}]), "loads[1].at", "off the beam"),
        (beam([{"from": 1, "to": 4.5, "intensity": 1}]), "loads[1].to", "off the beam"),
        (beam([{"from": 3, "to": 1, "intensity": 1}]), "loads[1].to", "from left to right"),
        (beam([{"at": 1, "force": 1, "moment": 1}]), "loads[1]", "exactly one"),
        (beam([{"at": 1, "intensity": 1}]), "loads[1].at", "does not belong"),
        (beam([{"at": 1, "force": 0}]), "loads", "no load"),
        (beam([FORCE] * 21), "loads", "20"),
        (beam(scales={"length": 1e-6}), "scales.length", "limit"),
    ],
)
def test_a_bad_beam_is_refused(task, place, cause, tmp_path):
    error = refused("solve", written(task, tmp_path))
    assert all(part in error for part in ("task.toml", place, cause)), error
