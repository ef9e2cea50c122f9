"""Every use serves beams and sections."""

import re

import openpyxl
import pytest

import samples
from cli.web.app import create_app
from tests.kit.beams import drawn, study_of
from tests.kit.command import as_json, done, kulman
from tests.kit.legibility import legibility
from tests.kit.svg import Svg


@pytest.mark.parametrize(
    ("name", "lang", "result"),
    [
        ("beam-reactions", "ru", "505 Н"),
        ("beam-bending", "uk", "302,4"),
        ("beam-spread", "en", "19500"),
        ("cantilever", "ru", "760"),
        ("angle-section", "uk", "59500"),
    ],
)
def test_the_pages_are_true_to_size_and_the_worksheets_lack_the_result(name, lang, result, tmp_path):
    done("draw", name, "--lang", lang, "-o", tmp_path / "pages")
    done("draw", name, "--lang", lang, "--worksheet", "-o", tmp_path / "blank")
    pages, blank = ([Svg(path) for path in (tmp_path / own).glob("*.svg")] for own in ("pages", "blank"))
    assert not list((tmp_path / "pages").glob("tables*"))
    for page in pages:
        assert (page.size, page.overlapping_labels(), page.labels_off_page()) == ((210, 297), [], [])
        assert [segment.length for segment in page.segments] == pytest.approx(
            [segment.mm for segment in page.segments], abs=0.26
        )
    assert [result in " ".join(text for page in own for text in page.texts) for own in (pages, blank)] == [
        True,
        False,
    ]


def test_a_crowded_beam_gets_larger_paper_and_a_list_of_its_loads():
    loads = [{"at": k, "force": 1000 + 300 * k} for k in range(11)]
    supports = {"A": {"at": 1.5, "type": "pin"}, "B": {"at": 8.5, "type": "roller"}}
    page = drawn(study_of({"kind": "beam", "length": 10, "supports": supports, "loads": loads}))["reactions"]
    assert (sorted(Svg(page).size), Svg(page).overlapping_labels()) == ([297, 420], [])
    assert "4000\u00a0N" in " ".join(Svg(page).texts).replace(" ", "\u00a0")
    assert legibility(page)["unnamed"] == 0


@pytest.mark.parametrize(("name", "drawings"), [("beam-spread", 2), ("angle-section", 3)])
def test_the_sheet_has_every_drawing_and_the_note_has_the_sheets_scale(name, drawings, tmp_path):
    done("sheets", name, "--paper", "A2", "-o", tmp_path)
    done("note", name, "--paper", "A2", "-o", tmp_path / "note.html")
    sheet, note = Svg(tmp_path / "sheet-1.svg"), (tmp_path / "note.html").read_text(encoding="utf-8")
    names = [group.get("data-drawing") for group in sheet.having("data-drawing")]
    assert len([own for own in names if not own.startswith("tables")]) == drawings == note.count("<figure")
    (scale,) = re.search(r"= ([\d.]+) m/mm", " ".join(sheet.texts)).groups()
    assert f"{scale}\u00a0m/mm" in note


def test_the_advised_scales_are_the_drawings():
    advice, used = as_json("scales", "cantilever"), as_json("solve", "cantilever")["scales"]
    assert (
        [advice[key]["advised"] for key in ("length", "force")]
        == [used["length"], used["force"]]
        == [0.02, 50]
    )


@pytest.mark.parametrize(
    ("name", "drawing", "change", "result"),
    [("beam-spread", "reactions", {"F": "0"}, "24000"), ("angle-section", "centroid", {"h2": "10"}, "412")],
)
def test_the_browser_page_steps_through_a_changed_task(name, drawing, change, result):
    body = {"text": samples.text(name), "drawing": drawing, "settings": change, "lang": "uk"}
    answer = create_app().test_client().post("/api/drawing", json=body).json
    assert result in str(answer["steps"])
    assert set(Svg(answer["figure"]).steps) <= {step["number"] for step in answer["steps"]}


def test_a_class_gets_forms_and_a_key(tmp_path):
    (tmp_path / "class.csv").write_text("student,machine\nAnn,beam-bending\nBob,angle-section\n", "utf-8")
    done("batch", tmp_path / "class.csv", "--make", "form", "--jobs", "1", "-o", tmp_path / "out")
    header, *rows = openpyxl.load_workbook(tmp_path / "out" / "answer-key.xlsx").worksheets[0].values
    ann, bob = (dict(zip(header, row)) for row in rows)
    assert (ann["R_B, N"], ann["Strong enough"], bob["A, mm²"]) == (12000, "no", 532)


@pytest.mark.parametrize(
    ("sample", "exact"), [("beam-reactions", "= 494.1 N;  δ = 0.2 %"), ("angle-section", "= 59559 mm⁴;  δ")]
)
def test_solve_prints_the_check_by_the_formulas(sample, exact):
    assert exact in kulman("solve", sample).out
