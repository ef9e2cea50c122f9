"""The form for readings: its plan, pasted cells, a student's own notation, and the link to a wrong step."""

import re

import pytest

from tests.cli.web.asking import answer, refusal
from tests.kit.svg import Svg


def row(plan, item, value, position="2"):
    return {"plan": plan, "position": position, "item": item, "value": value}


@pytest.mark.parametrize("sample", ["diesel", "beam-spread", "stepped-rod"])
def test_every_segment_can_be_picked_on_a_plan_that_gives_no_length(sample):
    rows = [each for each in answer("blanks", sample)["rows"] if each["role"] == "segment"]
    for name in {each["drawing"] for each in rows}:
        figure = answer("unmeasured", sample, drawing=name)["figure"]
        assert {each["part"] for each in rows if each["drawing"] == name} <= set(
            re.findall('data-part="(.*?)"', figure)
        )
        assert "data-mm" not in figure
        assert [
            text for text in re.findall('aria-label="(.*?)"', figure) if re.search(r"\([\d.]+\)|= \d", text)
        ] == []
    assert Svg(answer("drawing", sample, drawing=name)["figure"]).segments


@pytest.mark.parametrize(
    "cells",
    [
        "pb\t98,5\r\nba\t52\r\n",
        "pb\tba\n98,5\t52",
        "Отрезок\tДлина, мм\r\npb\t98,5\r\nba\t52\r\n",
        "plan\tposition\titem\tvalue\nvelocity\t2\tpb\t9.85 cm\nvelocity\t2\tab\t52\n",
    ],
)
def test_pasted_cells_become_the_forms_rows(cells):
    rows = answer("paste", cells=cells, plan="velocity", position="2")["rows"]
    assert rows == [row("velocity", "pb", "98.5"), row("velocity", "ab", "52")]


def test_pasted_cells_keep_a_scale_and_a_sense_and_a_class_stays_whole():
    cells = "μ\t3,77/50\nω2\t16,3 рад/с против часовой"
    rows = answer("paste", cells=cells, plan="velocity", position="2")["rows"]
    assert rows == [row("velocity", "mu", "0.0754"), row("velocity", "omega_2", "16.3 ↺")]
    cells = "student\tplan\titem\tvalue\nA\tvelocity\tpb\t98\nB\tvelocity\tpb\t99"
    assert answer("paste", cells=cells, plan="velocity")["whole"]
    assert "pb" in refusal("paste", cells="pb\tlong", plan="velocity")["error"]


def test_a_division_is_a_scale_but_no_length_and_letters_are_the_students():
    rows = [row("velocity", "mu", "3,77/50"), row("velocity", "pb", "50"), row("velocity", "pc", "100/2")]
    (student,) = answer("check", rows=rows, options={"letters": "A=B,B=C"})["students"]
    assert [(each["expected"], each["verdict"]) for each in student["rows"]] == [
        (0.0754, "ok"),
        (pytest.approx(50, abs=0.01), "ok"),
    ]
    assert student["errors"][0]["row"] == 3


@pytest.mark.parametrize(
    ("reading", "drawing", "at"),
    [
        (row("acceleration", "pb", "90"), "acceleration-2", ""),
        (row("velocity", "pb", "10", "5"), "velocity-5", "5"),
        (row("forces", "R_03", "9000"), "forces-group-2-3-polygon-2", ""),
    ],
)
def test_the_first_wrong_step_names_its_drawing(reading, drawing, at):
    first = answer("check", rows=[reading])["students"][0]["first_wrong"]
    assert (first["drawing"], first["at"]) == (drawing, at)
    steps = answer("drawing", drawing=drawing, at=[reading["position"]])["steps"]
    assert first["step"] in [step["number"] for step in steps]
