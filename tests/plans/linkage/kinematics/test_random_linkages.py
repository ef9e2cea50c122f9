import cmath
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings

from plans.linkage.kinematics.assembly import assembled
from plans.linkage.kit import LinkageKit
from tests.kit.linkages import linkages
from tests.kit.tasks import cycle_of, ideal_plans

TURN = np.arange(0, 360, 0.1) + 0.013


def reachable(cycle, phis):
    return phis[assembled(cycle.layout(LinkageKit(), 1.0, phis))]


@given(linkages())
def test_the_groups_and_the_position_are_those_that_the_linkage_was_built_from(linkage):
    cycle = cycle_of(linkage.text)
    assert sorted(dyad.kind for dyad in cycle.mechanism.groups) == sorted(linkage.kinds)
    drawn = cycle.layout(LinkageKit(), 0.004, linkage.phi).points
    assert {name: at * 0.004 for name, at in drawn.items()} == pytest.approx(linkage.places, abs=1e-9)


@given(linkages())
def test_links_stay_rigid_and_sliders_stay_on_their_guides(linkage):
    cycle = cycle_of(linkage.text)
    layout = cycle.layout(LinkageKit(), 1.0, reachable(cycle, linkage.phi + np.arange(0, 360, 7.3)))

    def world(link, local):
        pose = layout.poses[link]
        return pose.at + pose.axis * (local - pose.local)

    for number, link in cycle.task.links.items():
        assert np.allclose(abs(layout.poses[number].axis), 1, rtol=0, atol=1e-9)
        for name, local in link.points.items():
            assert np.allclose(layout.points[name], world(number, local), rtol=1e-9, atol=1e-9), name
        if link.slides:
            guide = cycle.task.guides[link.slides]
            direction = layout.poses[guide.link].axis * guide.direction
            assert np.allclose(layout.poses[number].axis, direction, rtol=0, atol=1e-9)
            aside = np.imag((world(number, 0) - world(guide.link, guide.through)) / direction)
            assert np.allclose(aside, 0, atol=1e-8)


@settings(max_examples=200)
@given(linkages())
def test_plans_equal_finite_differences_of_positions(linkage):
    cycle = cycle_of(linkage.text)
    drive = cycle.task.drive
    tick = 1e-3 / drive.speed
    times = tick * np.arange(-2, 3)
    film = cycle.layout(
        LinkageKit(), 1.0, linkage.phi + np.degrees(drive.speed * times + drive.epsilon * times**2 / 2)
    )
    paths = {name: at + 0 * times for name, at in film.points.items()}
    turns = {link: np.unwrap(np.angle(pose.axis + 0 * times)) for link, pose in film.poses.items()}
    _, velocities, accelerations = ideal_plans(cycle, linkage.phi)
    for plan, weights, least in (
        (velocities, np.array([1, -8, 0, 8, -1]) / (12 * tick), drive.speed),
        (accelerations, np.array([-1, 16, -30, 16, -1]) / (12 * tick**2), drive.speed**2),
    ):
        vectors = {name: complex(weights @ path) for name, path in paths.items()}
        within = 1e-6 * max(map(abs, vectors.values()))
        assert {name: plan.absolute(name) for name in paths} == pytest.approx(vectors, abs=within)
        rates = {link: float(weights @ turn) for link, turn in turns.items()}
        assert plan.rates == pytest.approx(rates, abs=1e-6 * max(least, *map(abs, rates.values())))


def handedness(dyad, layout):
    """What tells a dyad's two assemblies apart; it is zero where they meet."""
    points = layout.points
    if dyad.kind == "RPR":
        return np.real(
            (points[dyad.pin] - points[dyad.outer[1].point]) / layout.poses[dyad.inner.slider].axis
        )
    rod = points[dyad.pin] - points[dyad.outer[0].point]
    if dyad.kind == "RRP":
        return np.real(rod / layout.poses[dyad.outer[1].slider].axis)
    return np.imag(rod / (points[dyad.pin] - points[dyad.outer[1].point]))


@given(linkages())
def test_a_group_never_flips(linkage):
    cycle = cycle_of(linkage.text)
    dyads = [dyad for dyad in cycle.mechanism.groups if dyad.kind in ("RRR", "RRP", "RPR")]
    assume(dyads)
    start, turn = (
        cycle.layout(LinkageKit(), 1.0, linkage.phi),
        cycle.layout(LinkageKit(), 1.0, reachable(cycle, TURN)),
    )
    for dyad in dyads:
        assert np.all(handedness(dyad, turn) * handedness(dyad, start) > 0)


@settings(max_examples=60)
@given(linkages())
def test_extremes_are_extremes(linkage):
    cycle = cycle_of(linkage.text)
    assume(cycle.turns_fully)
    point, turn = cycle.mechanism.output, cycle.layout(LinkageKit(), 1.0, TURN)
    path = turn.points[point] + 0 * TURN
    assert np.isfinite(path).all()
    pivot = linkage.places["O"]
    for side, height in {
        "left": lambda at: -at.real,
        "right": lambda at: at.real,
        "top": lambda at: at.imag,
        "bottom": lambda at: -at.imag,
        "far": lambda at: abs(at - pivot),
        "near": lambda at: -abs(at - pivot),
    }.items():
        if np.ptp(height(path)) > 1e-6:
            found = cycle.layout(LinkageKit(), 1.0, cycle.phi_at(cycle.extreme(point, side))).points[point]
            assert height(found) >= height(path).max() - 1e-10, side
    swept = np.ptp(cycle.displacement.place(turn))
    assert swept - 1e-10 <= cycle.stroke <= swept * 1.001 + 1e-10


def test_a_slider_cranks_extremes_are_where_crank_and_rod_lie_in_line():
    crank, rod, offset = 0.1, 0.35, 0.07
    cycle = cycle_of(f"""
        frame = {{ points = {{ O = [0, 0] }}, guides = {{ x = {{ through = [0, {offset}] }} }} }}
        links.1.points = {{ O = 0, A = {crank} }}
        links.2.points = {{ A = 0, B = {rod} }}
        links.3 = {{ points = {{ B = 0 }}, slides = "x" }}
        drive = {{ link = 1, omega = 10, turn = "ccw" }}
        assembly.where = ["B right of A"]
        cycle = {{ output = "B", zero = "right" }}
    """)
    far, near = (complex(math.sqrt(reach**2 - offset**2), offset) for reach in (rod + crank, rod - crank))
    assert cycle.zero == pytest.approx(math.degrees(cmath.phase(far)), abs=1e-6)
    assert cycle.working_angle == pytest.approx(180 + math.degrees(cmath.phase(near / far)), abs=1e-6)
    assert cycle.stroke == pytest.approx(abs(far - near), abs=1e-12)
