"""Loci are drawn through a chosen point, so their crossing is known beforehand."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphic.board.geometry import Circle, Line, crossing, heading, unit

coordinates = st.integers(-300_000, 300_000).map(lambda microns: microns / 1000)
points = st.builds(complex, coordinates, coordinates)
directions = st.floats(0, math.tau).map(lambda angle: cmath.rect(1, angle))
turns = st.floats(0.05, math.pi - 0.05).map(lambda angle: cmath.rect(1, angle))
lengths, signs = st.floats(1, 300), st.sampled_from([1, -1])


@given(points, directions, turns, lengths, lengths)
def test_two_lines(at, direction, turn, a, b):
    first, second = Line(at + a * direction, direction), Line(at - b * direction * turn, direction * turn)
    assert [crossing(first, second), crossing(second, first)] == pytest.approx([at, at], abs=1e-8)


@given(points, directions, turns, lengths, lengths, signs)
def test_branch_one_of_a_line_and_a_circle_is_farther_along_the_line(at, direction, turn, a, radius, branch):
    line, circle = (
        Line(at + a * direction, direction),
        Circle(at + branch * 1j * radius * direction * turn, radius),
    )
    assert [crossing(line, circle, branch), crossing(circle, line, branch)] == pytest.approx(
        [at, at], abs=1e-7
    )


@given(points, directions, turns, lengths, lengths)
def test_branch_one_of_two_circles_is_on_the_left(at, direction, turn, a, b):
    first, second = Circle(at + a * direction, a), Circle(at + b * direction * turn, b)
    assert [crossing(first, second, 1), crossing(second, first, -1)] == pytest.approx([at, at], abs=1e-6)


@given(directions, lengths, lengths)
def test_touching_loci_meet(direction, a, b):
    at = a * direction
    assert crossing(Circle(0j, a), Line(at, 1j * direction)) == pytest.approx(at, abs=1e-3)
    assert crossing(Circle(0j, a), Circle((a + b) * direction, b)) == pytest.approx(at, abs=1e-3)


@pytest.mark.parametrize(
    "loci",
    [
        (Line(0j, 1 + 0j), Line(1j, -1 + 0j)),
        (Line(2j, 1 + 0j), Circle(0j, 1.0)),
        (Circle(0j, 1.0), Circle(3 + 0j, 1.0)),
        (Circle(0j, 5.0), Circle(1 + 0j, 1.0)),
        (Circle(0j, 1.0), Circle(0j, 1.0)),
    ],
)
def test_loci_without_a_crossing_give_nan(loci):
    assert cmath.isnan(crossing(*loci))


@given(st.lists(points, min_size=1, max_size=8))
def test_an_array_gives_what_its_members_give(centres):
    for other in (Circle(10j, 200.0), Line(10j, 0.6 + 0.8j)):
        singly = [crossing(Circle(centre, 150.0), other) for centre in centres]
        together = crossing(Circle(np.array(centres), 150.0), other)
        assert list(together) == pytest.approx(singly, abs=1e-5, nan_ok=True)


def test_square_directions_are_exact():
    assert [heading(angle) for angle in (0, 90, 180, -90, 450)] == [1, 1j, -1, -1j, 1j]
    assert unit(0j) == 1
