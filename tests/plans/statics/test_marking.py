"""Slips in beams and sections, each worked out by hand and planted."""

import re

import pytest

from tests.kit.beams import written
from tests.kit.command import as_json, done
from tests.kit.marking import mark, mistakes, verdicts


@pytest.mark.parametrize(
    ("task", "typed", "mistake"),
    [
        ("beam-bending", "beam R_A=2000 R_B=11000", "couple-sign"),
        ("beam-reactions", "beam R_Ay=94.1 R_B=103.9", "couple-sign"),
        ("beam-reactions", "beam R_Ax=259.8 R_Ay=560 R_B=460", "sine-for-cosine"),
        ("beam-spread", "beam R_A=9667 R_B=33333", "resultant-misplaced"),
        ("cantilever", "beam R_A=4500 M_RA=1875", "resultant-misplaced"),
        ("beam-spread", "beam R_A=21667 M_max=782", "pole-distance-forgotten"),
        ("beam-spread", "beam mu_F=1000 H=40 y_C=7 y_E=12 M_C=280 M_E=480", "pole-distance-forgotten"),
        ("beam-spread", "beam mu_M=20 y_C=22 y_E=39 M_C=440 M_E=780", "pole-distance-forgotten"),
        ("beam-bending", "beam M_max=1900 σ=148.4", "polar-modulus"),
        ("angle-section", "section x_C=3.31 I_x=12617 I_y=19409", "parallel-axis-forgotten"),
        ("angle-section", "section I_x1=17576 I_x2=1833 J_x=56697", "sides-swapped"),
    ],
)
def test_a_slip_is_named_first(task, typed, mistake):
    assert mistakes(mark(task, typed))[0] == mistake


def test_a_hole_that_is_added_is_named_first(tmp_path):
    parts = [{"rectangle": [0.1, 0.06]}, {"rectangle": [0.03, 0.04], "at": [0.025, 0], "hole": True}]
    path = str(written({"kind": "section", "parts": parts}, tmp_path))
    assert verdicts(mark(path, "section A=4800 x_C=-6.25 I_x=1640000")) == ["ok"] * 3
    assert mistakes(mark(path, "section A=7200 x_C=4.17 I_x=1960000"))[0] == "hole-added"


def test_ordinates_are_judged_at_the_students_own_pole_distance():
    assert verdicts(mark("beam-spread", "beam H=50 y_E=19.5 M_E=19500")) == ["ok"] * 3
    assert verdicts(mark("beam-spread", "beam H=50 y_E=39")) == ["ok", "wrong"]


@pytest.mark.parametrize("name", ["beam-reactions", "angle-section"])
def test_a_form_that_is_filled_from_the_drawing_is_all_ok(name, tmp_path):
    form, found = tmp_path / "form.csv", as_json("solve", name)
    right = found["segments"] | {"mu_l": found["scales"]["length"], "H": found["scales"].get("pole_distance")}
    done("form", name, "-o", form)
    text, count = re.subn(
        rf",,({'|'.join(right)}),,", lambda row: f",,{row[1]},{right[row[1]]},", form.read_text("utf-8")
    )
    form.write_text(text, "utf-8")
    (student,) = as_json("check", name, form)["students"]
    assert count > len(found["segments"])
    assert [row["verdict"] for row in student["rows"]] == ["ok"] * count
