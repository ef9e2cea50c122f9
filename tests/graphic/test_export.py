import io
import sys

import numpy as np
import pytest
from PIL import Image

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.hands import RulerHand
from graphic.drawing.ink import ink
from graphic.drawing.labels import place_labels
from graphic.drawing.shapes import Figure, Text
from graphic.export.pdf import to_pdf
from graphic.export.raster import to_png
from graphic.export.svg import to_svg
from graphic.paper.page import Plate, compose
from scales.wording import InputError
from tests.kit.pdf import Pdf, has_line
from tests.kit.svg import Svg, points_of, tag


def triangle_page(paper="A4", caption="Plan", times=1):
    """A right triangle with sides of 60, 80 and 100 mm."""
    board = Board(RulerHand(), Term(0.1, "μ"), "velocity")
    board.put("p", 0j)
    board.lay_off("p", "a", 1j, 60.2 * times, "v")
    board.tell("step.first")
    board.lay_off("a", "b", 1 + 0j, 80 * times)
    board.measure("p", "b")
    board.tell("step.second")
    return compose(Plate(caption, "μ = 0.1", place_labels(ink(board.steps))), paper, "Heading")


@pytest.mark.parametrize(("paper", "sides"), [("A4", [210, 297]), ("A3", [297, 420]), ("A1", [594, 841])])
def test_svg_is_true_size_on_any_paper(paper, sides):
    svg = Svg(to_svg(triangle_page(paper)))
    assert sorted(svg.size) == sides
    assert {s.name: s.mm for s in svg.segments} == {"pa": 60, "ab": 80, "pb": 100}
    assert [s.end - s.start for s in svg.segments] == pytest.approx([-60j, 80, 80 - 60j], abs=0.002)
    assert {"v (60)", "ab = 80", "pb = 100"} <= set(svg.texts)
    assert svg.steps == [1, 2]
    assert svg.overlapping_labels() == []
    assert svg.labels_off_page(margin=9) == []


def test_a_large_plan_gets_larger_paper_and_is_not_shrunk():
    page = triangle_page(times=4)
    assert page.paper in ("A3", "A2")
    assert max(s.length for s in Svg(to_svg(page)).segments) == pytest.approx(400, abs=1)


def test_a_plan_beyond_any_paper_is_refused():
    figure = Figure()
    figure.line(0, 6000)
    with pytest.raises(InputError, match="6000"):
        compose(Plate("Plan", "", figure), "A4", "")


def test_a_label_box_is_the_box_of_its_outlines():
    page = triangle_page(caption="Швидкість ω ⊥ AB, їжак")
    boxes = [shape.box.moved(offset) for shape, offset in page.shapes() if isinstance(shape, Text)]
    height = page.size[1]
    for label in Svg(to_svg(page)).labels:
        drawn = (label.left, height - label.bottom, label.right, height - label.top)
        assert any(drawn == pytest.approx(box, abs=0.3) for box in boxes), label.text


@pytest.mark.parametrize("caption", ["<b>Tom & Jerry</b>", "\"a\" < 'b' ]]> &amp;", "{mu} %s 图"])
def test_user_text_stays_text(caption):
    svg = Svg(to_svg(triangle_page(caption=caption)))
    assert caption in svg.texts
    assert [element.text for element in svg.root.iter() if tag(element) == "title"] == [caption]
    assert set(map(tag, svg.root.iter())) <= {"svg", "defs", "title", "rect", "g", "path", "line", "circle"}


def test_pdf_pages_keep_their_size_their_bar_and_their_segments():
    pages = [triangle_page("A4"), triangle_page("A1")]
    pdf = Pdf(to_pdf(pages))
    assert len(pdf.sizes) == 2
    assert pdf.reader.viewer_preferences.print_scaling == "/None"
    for k, page in enumerate(pages):
        svg, lines = Svg(to_svg(page)), pdf.lines(k)
        assert pdf.sizes[k] == pytest.approx(page.size, abs=0.01)
        ((start, end),) = map(points_of, svg.having("data-bar"))
        assert end - start == pytest.approx(100)
        assert has_line(lines, start, end)
        assert not has_line(lines, start, end + 0.1)
        assert [has_line(lines, s.start, s.end) for s in svg.segments] == [True] * 3


@pytest.mark.usefixtures("converter")
def test_png_carries_its_resolution_and_a_true_bar():
    page = triangle_page()
    image = Image.open(io.BytesIO(to_png(page, 254)))  # ten pixels to a mm
    assert image.size == pytest.approx([10 * side for side in page.size], abs=1)
    assert image.info["dpi"] == pytest.approx((254, 254), abs=0.02)
    ((start, _),) = map(points_of, Svg(to_svg(page)).having("data-bar"))
    row = np.asarray(image)[round(10 * start.imag), : round(10 * start.real) + 1015]
    assert np.ptp(np.flatnonzero(row < 128)) == pytest.approx(1000, abs=3)
    assert image.getpixel((0, 0)) == 255


def test_without_any_rasteriser_a_png_is_refused_in_words(monkeypatch):
    monkeypatch.setenv("KULMAN_NO_CAIRO", "1")
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    with pytest.raises(InputError, match="need the cairo library or the resvg-py package"):
        to_png(triangle_page())
