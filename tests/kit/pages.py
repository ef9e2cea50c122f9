"""What every page must satisfy, judged from its SVG."""

import pytest

from tests.kit.svg import Svg, points_of


def assert_clean(source, step=0.5, margin=5):
    """No labels overlap, nothing leaves the page, and each segment and arrow is as long as it says."""
    svg = Svg(source)
    width, height = svg.size
    assert svg.overlapping_labels() == []
    assert svg.labels_off_page(margin) == []
    for element in svg.having("stroke-width"):
        assert all(0 < p.real < width and 0 < p.imag < height for p in points_of(element))
    for segment in svg.segments:
        assert segment.length == pytest.approx(segment.mm, abs=step / 2 + 0.007), segment.name
    for arrow in svg.arrows:
        ends = arrow.segment.start, arrow.segment.end
        assert (arrow.tail, arrow.tip) == pytest.approx(ends, abs=0.005), arrow.segment.name
    return svg
