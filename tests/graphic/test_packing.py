from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphic.drawing.shapes import Box
from graphic.paper.packing import pack

AREA = Box(0, 0, 400, 300)
sizes = st.lists(st.tuples(st.floats(2, 80), st.floats(2, 60)), min_size=1, max_size=8)


def distance(a, b):
    return max(a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top)


@given(sizes, st.sampled_from(["top", "left", "right", "bottom"]))
def test_boxes_keep_their_size_their_gap_and_the_area(sizes, side):
    boxes, free = pack([AREA], sizes, side, 3)
    assert [box.size for box in boxes] == [pytest.approx(size) for size in sizes]
    assert getattr(boxes[0], side) == pytest.approx(getattr(AREA, side))
    assert all(min(b.left, b.bottom, 400 - b.right, 300 - b.top) > -1e-5 for b in boxes + free)
    assert all(distance(a, b) > 3 - 1e-5 for a, b in combinations(boxes, 2))
    assert all(distance(box, space) > 3 - 1e-5 for box in boxes for space in free)


def test_an_exact_fit_is_found_and_one_box_more_is_refused():
    assert pack([AREA], [(200, 150)] * 4, "top", 0)[1] == []
    assert pack([AREA], [(200, 150)] * 4 + [(2, 2)], "top", 0) is None
