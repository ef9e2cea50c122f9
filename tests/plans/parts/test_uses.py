"""Every use serves the calculated subjects."""

import re

import openpyxl
import pytest

import samples
from cli.web.app import create_app
from tests.kit.calculations import study_of
from tests.kit.command import as_json, done
from tests.kit.svg import Svg

# A sample, its kind, a language, a quantity, and that quantity's value as the language writes it.
CASES = [
    ("stepped-rod", "rod", "ru", "sigma_1", "127,3"),
    ("shaft", "shaft", "uk", "d_tau_1", "42,43"),
    ("instrument-drive", "drive", "en", "n_2", "498.9"),
    ("lap-weld", "weld", "uk", "tau", "59,52"),
    ("stay-bolt", "bolt", "ru", "d_1_min", "21,17"),
]
each_kind = pytest.mark.parametrize(("sample", "kind", "lang", "item", "value"), CASES)


@each_kind
def test_the_page_and_the_note_have_the_result_and_the_worksheet_has_not(
    sample, kind, lang, item, value, tmp_path
):
    done("draw", sample, "--lang", lang, "-o", tmp_path / "page")
    done("draw", sample, "--lang", lang, "--worksheet", "-o", tmp_path / "blank")
    done("note", sample, "--lang", lang, "-o", tmp_path / "note.html")
    page, blank = (Svg(tmp_path / folder / f"{kind}.svg") for folder in ("page", "blank"))
    assert (page.size, page.overlapping_labels(), page.labels_off_page()) == ((210, 297), [], [])
    assert value in " ".join(page.texts)
    assert value not in " ".join(blank.texts)
    assert value in re.sub("<[^>]*>", "", (tmp_path / "note.html").read_text(encoding="utf-8"))


@each_kind
def test_a_form_that_is_filled_with_the_right_values_is_all_ok(sample, kind, lang, item, value, tmp_path):
    form, boards = tmp_path / "form.csv", study_of(samples.text(sample)).working.boards.values()
    right = {key: own.term.value for board in boards for key, own in board.quantities.items()}
    right |= {name: own.mm for board in boards for name, own in board.segments.items()}
    done("form", sample, "-o", form)
    text, count = re.subn(
        rf",,({'|'.join(right)}),,", lambda row: f",,{row[1]},{right[row[1]]:.4g},", form.read_text("utf-8")
    )
    form.write_text(text, "utf-8")
    (student,) = as_json("check", sample, form, "--lang", lang)["students"]
    assert [row["verdict"] for row in student["rows"]] == ["ok"] * count
    assert item in [row["item"] for row in student["rows"]]


@each_kind
def test_the_browser_page_steps_through_the_working(sample, kind, lang, item, value):
    answer = (
        create_app()
        .test_client()
        .post("/api/drawing", json={"text": samples.text(sample), "drawing": kind, "lang": lang})
    )
    assert value in str(answer.json["steps"])


def test_a_class_gets_sheets_and_a_key(tmp_path):
    (tmp_path / "class.csv").write_text("student,machine\nAnn,shaft\nBob,butt-weld\n", encoding="utf-8")
    done("batch", tmp_path / "class.csv", "--paper", "A3", "--jobs", "1", "-o", tmp_path / "out")
    shaft, weld = (Svg(path).texts for path in sorted((tmp_path / "out").glob("*/sheet-1.svg")))
    assert ("Ø43" in shaft, "42.43" in shaft, "b = 200" in weld) == (True, True, True)
    header, *rows = openpyxl.load_workbook(tmp_path / "out" / "answer-key.xlsx").worksheets[0].values
    ann, bob = (dict(zip(header, row)) for row in rows)
    assert (ann["d_1, mm"], bob["[M], N·m"]) == (43, 10560)


@pytest.mark.parametrize("sample", ["cantilever", "butt-weld"])
def test_the_sheet_and_the_note_name_their_own_course(sample, tmp_path):
    done("sheets", sample, "--paper", "A2", "-o", tmp_path)
    done("note", sample, "--paper", "A2", "-o", tmp_path / "note.html")
    assert "Coursework in Applied Mechanics" in " ".join(Svg(tmp_path / "sheet-1.svg").texts)
    assert "in Applied Mechanics" in (tmp_path / "note.html").read_text(encoding="utf-8")
