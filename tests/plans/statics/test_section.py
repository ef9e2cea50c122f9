"""Cross-sections: against the reference, the manual, and closed forms."""

import cmath
import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scales.notation import plain
from tests.kit.beams import (
    assert_holds,
    closed_forms,
    random_section,
    reference,
    section_misses,
    study_of,
    written,
)
from tests.kit.command import as_json, refused

PLATE = {"rectangle": [0.1, 0.06]}


def section(*parts):
    return {"kind": "section", "parts": list(parts)}


def test_the_ideal_hand_gives_the_reference_and_the_manuals_centroid():
    found = as_json("solve", "angle-section", "--hand", "ideal")
    assert_holds(found, reference("angle-section"))
    assert found["centroid"] == pytest.approx([0.00331, 0.00103], rel=0.003)


def test_the_rulers_results_are_segments_times_scales():
    found = as_json("solve", "angle-section")
    mm, mu = found["segments"], found["scales"]
    assert all(length % 0.5 == 0 for length in mm.values())
    assert found["centroid"] == pytest.approx([mm["l_x"] * mu["length"], mm["l_y"] * mu["length"]])
    assert found["inertia"]["major"] == pytest.approx(mm["OU"] * mu["inertia"], rel=1e-9, abs=0)


def assert_is(task, area, centroid, tensor):
    """`tensor` is [[Iy, Ixy], [Ixy, Ix]]."""
    found = study_of(task, hand="ideal").results()
    own, (minor, major) = found["inertia"], np.linalg.eigvalsh(tensor)
    assert (found["area"], *found["centroid"]) == pytest.approx((area, *centroid), rel=1e-6)
    wanted = tensor[1, 1], tensor[0, 0], tensor[0, 1], major, minor
    assert [own[key] for key in ("x", "y", "xy", "major", "minor")] == pytest.approx(wanted, abs=1e-6 * minor)
    normal = np.array([-math.sin(math.radians(own["angle"])), math.cos(math.radians(own["angle"]))])
    assert normal @ tensor @ normal == pytest.approx(major, rel=1e-9, abs=0)


@settings(max_examples=30)
@given(st.randoms(use_true_random=False))
def test_a_random_section_has_its_closed_forms(chance):
    task = random_section(chance)
    assert_is(task, *closed_forms(task))


@settings(max_examples=30)
@given(st.lists(st.integers(2, 9), min_size=3, max_size=26), st.integers(0, 11))
def test_a_polygon_is_cut_into_parts_that_make_it_up(radii, turn):
    points = [cmath.rect(r / 100, math.tau * (k / len(radii) + turn / 24)) for k, r in enumerate(radii)]
    corners = np.array([[point.real, point.imag] for point in points])
    # The middles of a triangle's sides integrate a quadratic exactly.
    fan = [(a, b, (a[0] * b[1] - a[1] * b[0]) / 6) for a, b in zip(corners, np.roll(corners, -1, axis=0))]
    nodes = [(node / 2, weight) for a, b, weight in fan for node in (a, b, a + b)]
    area = sum(weight for _, weight in nodes)
    centroid = sum(node * weight for node, weight in nodes) / area
    tensor = sum(weight * np.outer(node - centroid, node - centroid) for node, weight in nodes)
    assert_is(section({"polygon": corners.tolist()}), area, centroid, tensor)


def test_an_angle_that_is_given_as_a_polygon_is_worked_as_two_rectangles():
    study = study_of(
        section({"polygon": [[0, 0], [0.08, 0], [0.08, 0.01], [0.01, 0.01], [0.01, 0.1], [0, 0.1]]})
    )
    assert [part.kind for part in study.task.profile.parts] == ["rectangle"] * 2
    assert {"ab", "bc", "l_x", "l_y"} <= set(study.results()["segments"])


def test_a_rings_moduli():
    found = study_of(section({"circle": 0.1}, {"circle": 0.08, "hole": True})).results()["modulus"]
    axial = math.pi * 0.1**3 / 32 * (1 - 0.8**4)
    assert found == pytest.approx({"x": axial, "y": axial, "polar": 2 * axial})


def test_a_side_that_is_cut_away_is_no_outermost_fibre():
    found = study_of(section(PLATE, {"rectangle": [0.1, 0.02], "at": [0, 0.02], "hole": True}), hand="ideal")
    assert found.results()["modulus"]["x"] == pytest.approx(0.1 * 0.04**2 / 6)


def test_a_section_far_from_its_origin_is_measured_from_axes_of_its_own():
    study = study_of(section({"rectangle": [0.02, 0.03], "at": [1, 2]}, {"circle": 0.02, "at": [1.03, 2.02]}))
    rows = {plain(row.symbol): row.value for row in next(study.drawings()).rows}
    x, y = study.results()["centroid"]
    assert (990 + rows["x_C − x_0"], 1985 + rows["y_C − y_0"]) == pytest.approx((1000 * x, 1000 * y))


def test_the_ruler_keeps_within_3_percent():
    for seed in range(20):
        centroid, principal, warned = section_misses(random_section(random.Random(seed)))
        assert (max(centroid, principal) <= 3, warned) == (True, False), seed


@pytest.mark.parametrize(
    ("task", "place", "cause"),
    [
        (section(PLATE, {"circle": 0.02, "at": [0.2, 0], "hole": True}), "parts[2]", "outside the section"),
        (section(PLATE, {"circle": 0.02, "at": [0.045, 0], "hole": True}), "parts[2]", "outside the section"),
        (section(PLATE, *[{"circle": 0.02, "hole": True}] * 2), "parts[3]", "another hole"),
        (section(PLATE, {"circle": 0.02}), "parts[2]", "overlaps"),
        (section(PLATE, {**PLATE, "hole": True}), "parts", "no area"),
        (section({"polygon": [[0, 0], [1, 1], [1, 0], [0, 1]]}), "parts[1].polygon", "crosses itself"),
        (section({"polygon": [[0, 0], [1, 1], [2, 2]]}), "parts[1].polygon", "no area"),
        (section({"rectangle": [0.1, -0.1]}), "parts[1].rectangle", "0"),
        (section({"rectangle": [1, 1e-9]}), "parts[1]", "thinner"),
        (section({**PLATE, "circle": 1}), "parts[1]", "exactly one"),
        (section(*({"circle": 0.01, "at": [k / 50, 0]} for k in range(21))), "parts", "20"),
    ],
)
def test_a_bad_section_is_refused(task, place, cause, tmp_path):
    error = refused("solve", written(task, tmp_path))
    assert all(part in error for part in ("task.toml", place, cause)), error
