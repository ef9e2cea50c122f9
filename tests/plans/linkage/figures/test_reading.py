"""What a reader needs of a page beyond its vectors' labels."""

import pytest

import plans
from graphic.drawing.lettering import lettering, wrap
from graphic.export.svg import to_svg
from tests.kit.svg import Svg


def page(machine, name):
    study = plans.load(machine, variant=3)
    drawing = next(drawing for drawing in study.drawings() if drawing.name == name)
    return Svg(to_svg(study.pages(drawing.plate())[0]))


def middle(label):
    return complex(label.left + label.right, label.top + label.bottom) / 2


def test_a_pole_inside_a_detail_circle_is_named_on_the_plan_too():
    svg = page("piston-pump", "acceleration-10")
    pole = next(segment.start for segment in svg.segments if segment.name == "pa")
    named = [label for label in svg.labels if label.text.partition(",")[0] == "π"]
    assert len(named) == 2
    assert min(abs(middle(label) - pole) for label in named) < 6


def test_forces_on_one_line_are_each_named_level_with_their_own_head():
    svg = page("tractor", "lever-7")
    levels = {label.text: middle(label).imag for label in svg.labels if label.text in ("d", "F5", "G_5")}
    image = levels["d"] + 2.5  # the letter stands just above its point
    assert [levels["F5"] - image, levels["G_5"] - image] == pytest.approx([14, 21], abs=2)


def test_the_parts_of_a_table_are_read_from_the_top():
    labels = page("slotter", "lever-4").labels
    first, last = (next(label for label in labels if label.text == name) for name in ("pa3", "pa"))
    assert first.top < last.top


def test_the_strokes_dimension_is_clear_of_the_sliders_letter():
    svg = page("tractor", "positions")
    stroke = next(segment for segment in svg.segments if segment.name == "H")
    letter = next(label for label in svg.labels if label.text == "B")
    assert letter.left > stroke.start.real + 1


def test_a_unit_stays_on_the_line_of_its_number():
    text = "F = (10 + 20)/2 = 15 N"
    assert wrap(text, 2.5, lettering(text, 2.5).advance - 1)[-1] == "15 N"


@pytest.mark.parametrize("mu", [0.004, 0.002, 0.0015])
def test_the_strokes_dimension_is_clear_of_the_ram(mu):
    study = plans.load("slotter", variant=3).rescaled({"length": mu})
    board = study.overlay.board
    assert abs(board.segments["H"].start.real - board.points["S5"].real) > 6
