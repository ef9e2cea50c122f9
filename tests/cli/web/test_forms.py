"""The forms of beams, sections, rods, shafts, drives and joints."""

import re

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import plans
import samples
from tests.cli.web.asking import answer, post, refusal

KINDS = samples.shelf("mechanics")


def every(entries):
    for entry in entries:
        yield entry
        yield from every(entry.get("entries", []) + entry.get("rows", []))


def changed(text, *changes):
    for entry, value in changes:
        fields = {"remove": "yes"} if value is None else {"value": value}
        text = answer("form", text=text, entry=entry, **fields)["text"]
    return text


def solved(text, tmp_path):
    (tmp_path / "task.toml").write_text(text, encoding="utf-8")
    return plans.solve(plans.load(tmp_path / "task.toml", hand="ideal"))


def test_a_beam_is_made_into_another_and_keeps_its_comments(tmp_path):
    before = samples.text("beam-spread")
    text = changed(
        before,
        ("loads[1]", None),
        ("loads", ""),
        ("loads[2].force", "9 кН"),
        ("loads[2].at", "1500 мм"),
        ("supports.B", "K"),
        ("supports.K.at", "6000 mm"),
    )
    assert 'force = "F"  # downward' in text
    assert text.startswith(before[: before.index("[supports]")])
    reactions = solved(text, tmp_path)["reactions"]
    assert reactions["A"]["force"][1] == pytest.approx(9000 * 4.5 / 6)
    assert reactions["K"]["force"][1] == pytest.approx(9000 * 1.5 / 6 + 7000)


def test_a_form_outlives_its_task_and_the_error_names_a_place_in_it():
    text = changed(samples.text("beam-spread"), ("supports.B", None))
    assert refusal("task", text=text)["place"] == "supports"
    assert answer("task", text=changed(text, ("supports.A.type:pin", "fixed")))["drawings"]


@pytest.mark.parametrize("name", KINDS)
def test_typing_what_a_form_shows_changes_no_number(name):
    text, entries = samples.text(name), list(every(answer("form", name, lang="uk")["entries"]))
    numbers = [entry for entry in entries if entry.get("type") == "number" and entry["value"]]
    typed = [(entry["name"], f"{entry['equals'] or entry['value']} {entry['unit']}") for entry in numbers]
    after = list(every(answer("form", text=changed(text, *typed), lang="uk")["entries"]))
    shown = [[entry.get("equals") or entry.get("value") for entry in each] for each in (after, entries)]
    assert shown[0] == shown[1]
    assert answer("blanks", text=changed(text, *typed)) == answer("blanks", name)
    assert all(entry["value"] for entry in entries if entry.get("type") == "switch")


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("cantilever", "loads"),
        ("cantilever", "parts"),
        ("angle-section", "parts"),
        ("stepped-rod", "steps"),
        ("stepped-rod", "loads"),
        ("shaft", "loads"),
        ("conveyor-drive", "stages"),
    ],
)
def test_a_new_row_leaves_the_task_whole_and_goes_without_a_trace(name, rows):
    before = samples.text(name)
    found = answer("form", name, entry=rows)
    assert answer("sketch", text=found["text"])["figure"]
    (entry,) = (each for each in found["entries"] if each["name"] == rows)
    assert changed(found["text"], (entry["rows"][-1]["name"], None)).split() == before.split()


@settings(max_examples=12, phases=[Phase.generate])
@given(st.sampled_from(KINDS), st.data())
def test_any_changes_give_a_task_or_a_reason(name, data):
    found = answer("form", name)
    heading = re.match(r"(#.*\n)*", found["text"])[0]
    for _ in range(5):
        entry = data.draw(st.sampled_from(list(every(found["entries"]))))
        values = [way for way, _ in entry.get("ways", [])] or [
            "",
            "0",
            "12,5",
            "3 kN",
            'a"\\',
            "find",
            "1e400",
        ]
        fields = {
            "value": data.draw(st.sampled_from(values)),
            "remove": data.draw(st.sampled_from(["", "", "yes"])),
        }
        response = post("form", text=found["text"], entry=entry["name"], **fields)
        assert response.status_code in (200, 400)
        found = response.json if response.status_code == 200 else found
    assert found["text"].startswith(heading)
    assert post("task", text=found["text"]).status_code in (200, 400)
