"""The given numbers as fields, the chosen scale, advice as changes, the exercises, and one drawing alone."""

import math
import re
import tomllib
from xml.etree import ElementTree

import pytest

import samples
from cli.web.choices import read_options
from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.kinds import open_study, read_task
from plans.uses.advice import exercise_data, make_sheets
from plans.uses.screen.givens import given_fields
from scales.language import speaking
from tests.cli.web.asking import answer, post, refusal, said
from tests.kit.pdf import Pdf
from tests.kit.svg import Svg


def lit(figure):
    """The labels and the dimension lines of what a sketch points out."""
    (group,) = (e for e in ElementTree.fromstring(figure).iter() if e.get("data-step") == "999")
    return [e.get("aria-label") for e in group if e.get("aria-label")], [
        e for e in group if e.get("stroke-width") == "0.35"
    ]


@pytest.mark.parametrize("name", samples.names())
def test_a_fields_value_with_its_unit_is_the_tasks_own(name):
    task = read_task(sample_source(name))
    with speaking("ru"):
        typed = {field["name"]: f"{field['value']} {field['unit']}" for field in given_fields(task)}
    again = read_task(sample_source(name), Options(settings=typed))
    values = [[use.number for use in each.numbers.uses] for each in (again, task)]
    assert values[0] == pytest.approx(values[1], rel=1e-6, abs=1e-8)


def test_a_field_has_its_meaning_its_unit_and_its_warning():
    task = answer("task", "slotter", lang="uk", settings={"P_kN": "150000 кН"})
    fields = {field["name"]: field for field in task["fields"]}
    crank = fields["l_OA"]
    assert (said(crank["meaning"]), crank["value"], crank["unit"]) == ("довжина кривошипа", "140", "мм")
    assert (said(fields["P_kN"]["symbol"]), fields["P_kN"]["unit"]) == ("P", "кН")
    assert [name for name, field in fields.items() if field["warning"]] == ["P_kN"]
    assert (len(task["remarks"]), task["notes"]) == (1, [])


def test_dimension_lines_are_in_proportion_to_their_numbers():
    zooms = []
    for name, mm in {"l_OA": 140, "l_OB": 50, "l_CD": 400, "a": 20, "y2": 500}.items():
        labels, lines = lit(answer("sketch", "slotter", given=name)["figure"])
        assert labels[0].endswith(f"= {mm} mm")
        x1, y1, x2, y2 = (float(lines[-1].get(key)) for key in ("x1", "y1", "x2", "y2"))
        zooms.append(math.hypot(x2 - x1, y2 - y1) / mm)
    assert zooms == pytest.approx([zooms[0]] * 5, rel=0.01)
    assert lit(answer("sketch", "slotter", given="m4")["figure"])[0] == ["m_4 = 5 kg"]
    assert lit(answer("sketch", "beam-spread", entry="loads[2].force")["figure"])[0] == ["F = 7000 N"]


def test_a_chosen_scale_is_that_of_the_steps_the_pdf_and_the_saved_task():
    chosen = {"own_mu": {"velocity": answer("scales", mu="3,77/50")["value"]}, "drawing": "velocity-2"}
    assert answer("drawing", **chosen)["rows"][0]["mm"] == "50"  # the crank pin has 3.77 m/s
    response = post("download", what="plan", **chosen)
    assert "diesel-velocity-2.pdf" in response.headers["Content-Disposition"]
    pdf = Pdf(response.data)
    assert len(pdf.sizes) == 1
    assert any(abs(line.length - 50) < 0.05 for line in pdf.lines(0))
    assert Svg(post("download", what="plan", format="svg", **chosen).data).segments[0].mm == 50
    assert tomllib.loads(answer("save", **chosen)["text"])["scales"]["velocity"] == 0.0754


def test_advice_is_a_change_that_does_what_it_says():
    (note,) = answer("advice", "shaper")["notes"]
    assert "--" not in said(note["text"])
    study = open_study(sample_source("shaper"), Options(**read_options(note["changes"])))
    assert said(note["text"]).endswith(f"{study.comparison.worst:.1f}%.")
    assert answer("advice", "shaper", options=note["changes"])["notes"] == []
    assert refusal("task", options={"positions": "2"})["field"] == "positions"


def test_a_drawings_warning_frees_the_tasks_scales():
    text = samples.text("diesel").replace("velocity = { segment = 100 }", "velocity = 0.7")
    (note,) = answer("drawing", text=text, drawing="velocity-2")["notes"]
    assert note["changes"] == {"free_scales": "on"}
    assert answer("drawing", text=text, drawing="velocity-2", options=note["changes"])["notes"] == []


def test_exercises_are_marked_by_the_printed_key():
    key = {
        f"{question['kind']}.{part}": value
        for question in exercise_data(make_sheets(1, 7))["sheets"][0]
        for part, value in question["answer"].items()
    }

    def marks(typed):
        questions = answer("exercises", seed=7, answers={name: typed(name) for name in key})["questions"]
        return {part["key"]: part for question in questions for part in question["parts"]}

    assert {
        part["verdict"] for part in marks(lambda name: f"{key[name]:.3g}".replace(".", ",")).values()
    } == {"ok"}
    assert {part["verdict"] for part in marks(lambda name: f"{key[name] * 1.1}").values()} == {"wrong"}
    assert "1/μ" in marks(lambda name: f"{1 / key[name]}")["gost.mu"]["said"]
    assert marks(lambda _: "5 kg")["lay_off.mm"]["verdict"] == "unread"


def test_a_drawing_for_a_phone_is_smaller_but_its_labels_are_not():
    whole, small = (
        Svg(answer("drawing", drawing="velocity-2", **room)["figure"])
        for room in ({}, {"width": 80, "height": 80})
    )
    assert max(whole.size) > 100 > 84 > max(small.size)
    assert {re.sub(r"\s", " ", text) for text in whole.texts} == set(small.texts)
    assert [segment.mm for segment in small.segments] == [segment.mm for segment in whole.segments]
