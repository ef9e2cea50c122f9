"""The key is checked against the questions as a student reads them."""

import math
import re

import pytest

from plans.base.bundle import Bundle
from plans.uses.advice.exercises import add_exercises, exercise_data, make_sheets
from scales.language import LANGUAGES, speaking
from tests.kit.pages import assert_clean

ROUND = [float(f"{digits}e{power}") for power in range(-6, 6) for digits in (1, 2, 2.5, 4, 5)]


def numbers(text):
    return [float(digits) for digits in re.findall(r"\d+(?:\.\d+)?", text)]


def fitting(*pairs, among=ROUND):
    return min(mu for mu in among if all(value / mu <= room + 1e-6 for value, room in pairs))


def solved(kind, given, drawn):
    match kind, given:
        case "lay_off", [value, mu]:
            return {"mm": value / mu}
        case "measure", [mu]:
            return {"mm": drawn, "value": drawn * mu}
        case "inverse", [per_unit, mm]:
            return {"mu": 1 / per_unit, "value": mm / per_unit}
        case "gost", [paper, true, link]:
            return {"mu": true / paper / 1000, "mm": 1000 * link * paper / true}
        case "round_segment", [crank, rpm, mm]:
            return {"mu": 2 * math.pi * crank / 1000 * rpm / 60 / mm}
        case "round_mu", [value, room]:
            return {"mu": (mu := fitting((value, room))), "mm": value / mu}
        case "judge", [room, value, *offered]:
            assert value / min(offered) > room > 3 * value / max(offered)
            return {"mu": fitting((value, room), among=offered)}
        case "field", [wide, high, x, y]:
            return {
                "mu": (mu := fitting((wide, x), (high, y))),
                "width_mm": wide / mu,
                "height_mm": high / mu,
            }
    raise AssertionError((kind, given))


def test_every_answer_follows_from_its_question():
    sheets = make_sheets(100, 3)
    for sheet, asked in zip(exercise_data(sheets)["sheets"], sheets):
        assert len({question["kind"] for question in sheet}) == 8
        for question, source in zip(sheet, asked):
            expected = solved(question["kind"], numbers(question["question"]), source.drawn)
            assert question["answer"] == pytest.approx(expected)
            for value in expected.values():
                assert pytest.approx(value, rel=2e-3) in numbers(question["working"]), question


def test_a_sheet_depends_on_the_seed_and_its_number_alone():
    first, second = make_sheets(2, 7)
    assert make_sheets(1, 7) == [first]
    assert first != second
    assert make_sheets(1, 8) != [first]


@pytest.mark.parametrize("code", LANGUAGES)
def test_pages_are_clean_and_the_vector_is_as_long_as_the_key_says(code):
    bundle = Bundle()
    with speaking(code):
        sheets = make_sheets(6, 1)
        add_exercises(bundle, sheets, 1, ["svg"])
    pages = {name: assert_clean(data, step=0) for name, data in bundle.files.items()}
    assert bundle.remarks == []
    assert [name for name in pages if "answers" in name] == ["answers-1.svg", "answers-2.svg"]
    for number, asked in enumerate(sheets, 1):
        (vector,) = pages[f"exercises-{number}.svg"].segments
        assert vector.length == pytest.approx(asked[1].answer["mm"])
