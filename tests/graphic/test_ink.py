"""The arrows of a six-link machine, measured as a student measures them: from the tail to the tip."""

import numpy as np
import pytest

from tests.kit.command import done
from tests.kit.printed import Printed
from tests.kit.svg import Svg

HALF_A_GRADUATION = 0.25  # mm by which a reading may differ from its segment

# page: how many arrows it has
PAGES = {
    "velocity-3": 8,
    "acceleration-3": 12,
    "forces-group-4-5-polygon-77.46deg": 8,
    "forces-group-2-3-polygon-77.46deg": 6,
    "forces-crank-polygon-77.46deg": 3,
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shaper")
    done("draw", "shaper", "--format", "svg,pdf", "--lang", "en", "-o", folder)
    return folder


@pytest.mark.parametrize("page", PAGES)
def test_in_the_svg_an_arrow_is_as_long_as_its_label_says(folder, page):
    svg = Svg(folder / f"{page}.svg")
    assert len(svg.arrows) == PAGES[page]
    for arrow in svg.arrows:
        name, mm, start, end = arrow.segment
        assert any(text.endswith((f"({mm:g})", f"= {mm:g}")) for text in svg.texts), name
        assert abs(arrow.tip - arrow.tail) == pytest.approx(mm, abs=HALF_A_GRADUATION + 0.005), name
        assert (arrow.tail, arrow.tip) == pytest.approx((start, end), abs=0.005), name
        barbs = [corner for corner in arrow.head if corner != arrow.tip]
        assert arrow.shaft[1] == pytest.approx(np.mean(barbs), abs=0.005), name


@pytest.mark.parametrize("page", PAGES)
def test_in_the_rendered_pdf_an_arrow_is_as_long_as_its_label_says(folder, page):
    """Arrows lie along one another and end under dots, so each is rendered alone to be measured."""
    printed, arrows = Printed(folder / f"{page}.pdf"), Svg(folder / f"{page}.svg").arrows
    assert len(arrows) == PAGES[page]
    for arrow in arrows:
        name, mm, start, end = arrow.segment
        ink = printed.ink([start, end, arrow.tail, arrow.tip], only=[arrow.shaft, arrow.head])
        # The pen that outlines the head, and the size of a pixel, are allowed 0.1 mm.
        assert ink.length_along(end - start) == pytest.approx(abs(end - start), abs=0.1), name
        assert ink.length_along(end - start) == pytest.approx(mm, abs=HALF_A_GRADUATION + 0.1), name


@pytest.mark.parametrize("page", PAGES)
def test_on_the_whole_rendered_page_bold_ink_runs_from_point_to_point(folder, page):
    segments = [arrow.segment for arrow in Svg(folder / f"{page}.svg").arrows]
    assert len(segments) == PAGES[page]
    ink = Printed(folder / f"{page}.pdf").ink([point for s in segments for point in (s.start, s.end)])
    for segment in segments:
        along = (segment.end - segment.start) / segment.length
        axis = segment.start + along * np.arange(0.1, segment.length - 0.7, 0.1)
        for beside_the_hairline in (0.125j, -0.125j):
            assert ink.at(axis + along * beside_the_hairline).min() > 0.5, segment.name
