import io
import random

import ezdxf
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.hands import IDEAL
from graphic.board.record import Dot, Segment, Step
from graphic.drawing.crowding import Crowding
from graphic.drawing.ink import ink
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import glyph, missing_letters, upright
from graphic.drawing.shapes import Box, Figure, Stroke, Text, union
from graphic.export.dxf import to_dxf
from graphic.export.svg import to_svg
from graphic.paper.page import Page
from scales.notation import symbol
from scales.wording import message
from tests.kit.legibility import legibility
from tests.kit.svg import Svg, points_of


def on_paper(figure):
    """The figure with its origin in the middle of a square metre."""
    return Svg(to_svg(Page((1000, 1000), "", parts=[(figure, 500 + 500j)])))


@settings(max_examples=25)
@given(st.integers(0, 2**32), st.sampled_from([0, 3, 20, 60]), st.integers(3, 20))
def test_no_label_touches_another_or_a_bold_line(seed, spread, count):
    rng, figure, bold = random.Random(seed), Figure(), []
    points = [complex(rng.uniform(0, spread), rng.uniform(0, spread)) for _ in range(count)]
    for k, point in enumerate(points):
        other, pen = rng.choice(points), rng.choice(["main", "thin"])
        figure.line(point, other, pen=pen)
        figure.label(f"b{k}", point, height=3.5)
        figure.label(f"{symbol('a', 'BA', 'τ')} ({k}.5)", point, other)
        bold += list(np.linspace(point, other, 200)) if pen == "main" else []
    svg = on_paper(place_labels(figure))
    assert len(svg.labels) == 2 * count
    assert svg.overlapping_labels() == []
    x, y = 500 + np.real(bold), 500 - np.imag(bold)
    for label in svg.labels:
        assert not ((label.left < x) & (x < label.right) & (label.top < y) & (y < label.bottom)).any()


def test_a_lone_label_stands_close_on_the_side_that_it_prefers():
    figure = Figure()
    figure.label("a", 0j, towards=-1)
    (text,) = place_labels(figure).shapes
    assert -3 < text.box.right < 0


def test_crowded_labels_move_out_on_leaders_and_stay_in_bounds():
    figure, bounds = Figure(), Box(-2, -2, 60, 60)
    for k in range(10):
        figure.label(f"s{k}", 0j)
    shapes = place_labels(figure, bounds).shapes
    boxes = [shape.box for shape in shapes if isinstance(shape, Text)]
    assert all(min(box) >= -2 and max(box) <= 60 for box in boxes)
    leaders = [shape for shape in shapes if isinstance(shape, Stroke)]
    assert len(leaders) >= 5
    assert all(abs(leader.points[0]) < 1 for leader in leaders)


def test_the_font_has_the_courses_letters():
    assert missing_letters("μωεπτφ⊥∥′·²ґєіїёъ图") == ["图"]


def plan_of(*vectors):
    """A figure of vectors, each given by its two names and ends, and each in a step of its own."""
    steps, seen = [], set()
    for number, (name, start, end) in enumerate(vectors, 1):
        dots = [Dot(letter, at) for letter, at in zip(name, (start, end)) if letter not in seen]
        seen.update(name)
        segment = Segment(name, start, end, round(abs(end - start), 1), symbol("a", name.upper()))
        steps.append(Step(number, message("step.pole"), [*dots, segment]))
    return ink(steps)


def text_of(figure, name):
    (text,) = (shape for shape in figure.shapes if isinstance(shape, Text) and shape.of == name)
    return text


def test_vectors_along_one_another_are_labelled_at_their_own_heads():
    heads = {"pa": 40, "pb": 80, "pc": 120}
    figure = place_labels(plan_of(*((name, 0j, complex(x)) for name, x in heads.items())))
    for name, x in heads.items():
        assert abs(text_of(figure, name).box.centre - x) < 12


def test_a_label_in_a_steep_wedge_stands_upright_by_its_own_vector():
    figure = place_labels(plan_of(("pa", 0j, -12 + 120j), ("pb", 0j, 120j), ("pc", 0j, 12 + 120j)))
    (label,) = (label for label in on_paper(figure).labels if "PB" in label.text)
    assert label.bottom - label.top > 3 * (label.right - label.left)
    assert +legibility(to_svg(Page((1000, 1000), "", parts=[(figure, 500 + 500j)]))) == {"named": 3}


def test_an_upright_label_is_the_level_one_turned_in_a_dxf_too():
    figure = Figure([Text(upright("AB", 5), 20 + 10j)])
    first, second = ezdxf.read(
        io.StringIO(to_dxf(Page((50, 50), "", parts=[(figure, 0j)])).decode())
    ).modelspace()
    assert (first.dxf.rotation, second.dxf.rotation) == (90, 90)
    assert tuple(second.dxf.insert - first.dxf.insert) == pytest.approx(
        (0, glyph("A").advance * 5, 0), abs=1e-3
    )


def test_a_knot_says_how_much_room_its_view_lacks():
    vectors = ("pa", 0j, 100 + 0j), ("ab", 100 + 0j, 100 + 1j), ("bc", 100 + 1j, 101.5 + 1j)
    cramped = place_labels(plan_of(*vectors), Box(-15, -15, 125, 15))
    assert cramped.wanted_room > 30
    roomy = place_labels(plan_of(*vectors), Box(-15, -15, 125, 15 + cramped.wanted_room + 10))
    assert (roomy.wanted_room, roomy.lost_labels) == (0, [])
    assert any(text.endswith(":1)") for text in on_paper(roomy).texts)


def test_a_narrow_fan_is_more_crowded_than_a_wide_one_until_it_is_drawn_larger():
    def fan(width):
        board = Board(IDEAL, Term(1.0), "length")
        for k in range(5):
            board.gauge(f"h{k}", 0j, complex(width * k, 100), "vector")
        return Crowding([board])

    assert fan(40).at(1) == 0
    assert fan(4).at(1) > fan(4).at(0.5) > fan(4).at(0.1) == 0


def test_a_label_gives_way_to_one_that_has_no_other_place():
    """The first label likes the only gap in a fence of bold lines, which is all that the second can reach."""
    figure = Figure()
    for y in (*range(-12, -2), *range(3, 13)):
        figure.line(complex(-12, y), complex(7.5, y), pen="main")
    figure.line(-1 - 3j, -1 + 3j, pen="main")
    figure.label("b", 7 + 0j, height=3.5, towards=-3)
    figure.label("a", 0j)
    placed = {s.lettering.text: s.box.centre.real for s in place_labels(figure).shapes if isinstance(s, Text)}
    assert 0 < placed["a"] < 7 < placed["b"]
    assert not any(isinstance(shape, Stroke) and shape.pen == "leader" for shape in figure.shapes)


KNOT = [("pa", 0j, 120 + 0j), ("pb", 0j, 120 + 3j), ("ac", 120 + 0j, 122 + 1j), ("cb", 122 + 1j, 120 + 3j)]


def test_a_knot_is_enlarged_in_free_room_with_the_plans_own_lengths():
    bounds = Box(-15, -90, 140, 20)
    figure = place_labels(plan_of(*KNOT), bounds)
    svg = on_paper(figure)
    (title,) = (text for text in svg.texts if text.endswith(":1)"))
    times = float(title.removeprefix("A (").removesuffix(":1)"))
    shown = {line.get("data-shows"): points_of(line) for line in svg.having("data-shows")}
    for name, start, end in KNOT[2:]:
        tail, head = shown[name]
        assert (head - tail).conjugate() == pytest.approx((end - start) * times, abs=0.01)
        assert text_of(figure, name).lettering.text == f"a_{name.upper()} ({abs(end - start):.1f})"
        assert text_of(figure, name).step == 3 + (name == "cb")
    assert "A" in svg.texts
    assert sorted(segment.name for segment in svg.segments) == ["ac", "cb", "pa", "pb"]
    assert union([bounds, figure.box()]) == bounds
    assert +legibility(to_svg(Page((1000, 1000), "", parts=[(figure, 500 + 500j)]))) == {
        "named": 4,
        "views": 1,
    }


@pytest.mark.parametrize(
    ("bounds", "details"), [(Box(-15, -14, 150, 16), True), (Box(-15, -90, 140, 20), False)]
)
def test_a_knot_with_no_view_keeps_all_its_labels(bounds, details):
    figure = place_labels(plan_of(*KNOT), bounds, details=details)
    counts = legibility(to_svg(Page((1000, 1000), "", parts=[(figure, 500 + 500j)])))
    assert (counts["named"], counts["views"], counts["unnamed"]) == (4, 0, 0)


def test_a_thin_line_is_broken_under_a_label_that_must_stand_on_it():
    figure = Figure()
    for y in range(-30, 31):
        figure.line(complex(-40, y), complex(40, y))
    figure.label("a", 0j)
    *lines, text = place_labels(figure).shapes
    assert len(lines) > 61
    assert not any(line.box.grown(0.01).meets(text.box) for line in lines)
