"""Readings that no drawing could give are marked, and break nothing."""

import pytest

from tests.kit.marking import checker_of, mark, verdicts


@pytest.mark.parametrize("task", ["beam-bending", "angle-section", "shaft"])
def test_readings_that_imply_a_scale_too_small_to_draw_at(task):
    blanks = [blank for blank in checker_of(task).blanks("") if not blank.item.startswith("mu")]
    typed = " ".join(f"{blank.plan.key} {blank.item}=1" for blank in blanks)
    assert "wrong" in verdicts(mark(task, typed))
