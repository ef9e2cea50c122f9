import random

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import missing_letters
from graphic.drawing.shapes import Box, Figure, Stroke, Text
from graphic.export.svg import to_svg
from graphic.paper.page import Page
from scales.notation import symbol
from tests.kit.svg import Svg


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
