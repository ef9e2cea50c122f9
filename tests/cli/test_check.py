import csv
import io
import json
import re
import shlex
import sys
from pathlib import Path

import openpyxl
import pytest

import samples
from plans.uses.check import PlanNames, read_works
from scales.language import LANGUAGES
from tests.kit.command import as_json, done, kulman, refused
from tests.kit.marking import checker_of
from tests.kit.pages import assert_clean
from tests.kit.source import ROOT
from tests.kit.svg import points_of
from tests.kit.tasks import edited

READINGS = ROOT / "samples" / "readings"
TYPED = ("velocity@2", "pb=98", "ab=48", "omega_2=15,08", "acceleration", "pb=37")
GOOD, SLIPPED = "velocity,2,pb,100", "velocity,2,v_B,37.7"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def class_file(tmp_path):
    def write(*rows):
        path = tmp_path / "class.csv"
        path.write_text("\n".join(["student,plan,position,item,value", *rows]), encoding="utf-8")
        return path

    return write


@pytest.fixture
def stdin(monkeypatch):
    def give(text, terminal=False):
        stream = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")
        stream.isatty = lambda: terminal
        monkeypatch.setattr(sys, "stdin", stream)

    return give


def rows(data):
    (student,) = data["students"]
    return [(row["plan"], row["position"], row["item"], row["value"]) for row in student["rows"]]


def test_published_diesel_readings_pass():
    (student,) = as_json("check", "diesel", READINGS / "diesel.csv")["students"]
    assert (student["student"], student["diagnoses"], len(student["rows"])) == ("", [], 17)
    row = student["rows"][2]
    assert (row["plan"], row["item"], row["value"]) == ("velocity", "pb", 98)
    assert row["expected"] == pytest.approx(100.1, abs=0.05)
    assert (row["verdict"], row["tolerance"] < 2.1) == ("rough", True)


@pytest.mark.parametrize("code", LANGUAGES)
def test_shaper_report_names_its_mistakes(code):
    result = kulman("check", "shaper", READINGS / "shaper.csv", "--lang", code)
    assert (result.status, result.err) == (1, "")
    assert all(name in result.out for name in ("mm-as-metres", "decimal-slip", "scale-mismatch", "ba'"))


def test_the_limit_is_the_teachers():
    assert [kulman("check", "diesel", "velocity@2", "ab=48", "--limit", n).status for n in (5, 1)] == [0, 1]


def test_typed_and_piped_readings_agree(stdin):
    typed = as_json("check", "diesel", *TYPED)
    assert rows(typed)[2:] == [("velocity", "2", "omega_2", 15.08), ("acceleration", "2", "pb", 37)]
    table = "plan;position;item;value\nvelocity;2;pb;98\n;;ab;48\n;;omega_2;15,08 rad/s\nacceleration;2;pb;37"
    for text in ("\n".join(TYPED), table):
        stdin(text)
        assert as_json("check", "diesel") == typed


def test_prompts_ask_again_and_skip(stdin):
    stdin("/\n\noops\n104,7\n.\n", terminal=True)
    result = done("check", "diesel", "--at", 2, "--json")
    assert rows(json.loads(result.out)) == [("velocity", "2", "omega_1", 104.7)]
    assert "“oops” is not a number" in result.err
    stdin("/\n\n104,7\n")
    assert as_json("check", "diesel", "--at", 2) == json.loads(result.out)


def test_one_students_bad_row_is_refused(class_file):
    error = refused("check", "diesel", class_file(f"A,{SLIPPED}", "A,velocity,2,omga_2,15"), "-o", "out")
    assert "class.csv: row 3" in error and "omega_2" in error


@pytest.mark.parametrize(("other", "status"), [(GOOD, 2), (SLIPPED, 1)])
def test_in_a_class_a_bad_row_stops_nobody(class_file, other, status):
    result = kulman("check", "diesel", class_file("A,velocity,2,zz,1", f"A,{GOOD}", f"B,{other}"), "--json")
    first, second = json.loads(result.out)["students"]
    assert (result.status, len(first["rows"]), len(second["rows"])) == (status, 1, 1)
    assert ([error["row"] for error in first["errors"]], second["errors"]) == ([2], [])
    assert "A: " in result.err and "row 2" in result.err


def test_a_class_gets_folders_and_a_summary(class_file, tmp_path):
    path = class_file(
        f"=1+1,{SLIPPED}", f"../a,{SLIPPED}", f"A.,{GOOD}", f"#N/A,{GOOD}", f"=1+1,{GOOD}", f"../a,{GOOD}"
    )
    assert kulman("check", "diesel", path, "-o", "out").status == 1
    assert {page.parent.relative_to(tmp_path).as_posix() for page in tmp_path.rglob("*.svg")} == {
        f"out/{name}" for name in ("1-1", "a", "A-2", "N-A")
    }
    students, mistakes, readings = book = openpyxl.load_workbook("out/summary.xlsx")
    assert [cell.value for cell in students["A"]][1:] == ["=1+1", "../a", "A.", "#N/A"]
    assert [cell.value for cell in mistakes[2]][1:] == ["decimal-slip", 2, 50, "=1+1; ../a"]
    assert readings.max_row == 7
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


def test_summary_alone_never_replaces_the_readings(class_file, tmp_path):
    done("check", "diesel", class_file(f"A,{GOOD}", f"B,{GOOD}"), "--summary", "all.xlsx")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["all.xlsx", "class.csv"]
    assert "is an input" in refused("check", "diesel", "all.xlsx", "--summary", "all.xlsx")
    assert ".xlsx" in refused("check", "diesel", "all.xlsx", "--summary", "all.csv")


def test_overlay_shows_the_reading_at_true_size(tmp_path):
    kulman("check", "diesel", "velocity@2", "pa=100", "ab=70", "-o", "out")
    svg = assert_clean(tmp_path / "out" / "velocity-2.svg")
    (drawn,) = (line for line in svg.having("data-student") if line.get("data-student") == "ab")
    start, end = points_of(drawn)
    assert abs(end - start) == pytest.approx(70, abs=0.01) and drawn.get("stroke-dasharray")
    assert {segment.name: segment.mm for segment in svg.segments}["ab"] == 51.8
    assert {"a", "b", "s2"} <= {zone.get("data-zone") for zone in svg.having("data-zone")}


def test_a_wild_reading_is_cut_off(tmp_path):
    kulman("check", "diesel", "velocity@2", "pa=100", "ab=480000", "-o", "out")
    svg = assert_clean(tmp_path / "out" / "velocity-2.svg")
    assert max(svg.size) <= 420 and any("too large" in text for text in svg.texts)


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_csv_form_has_no_answers_and_reads_back(code, tmp_path):
    done("form", "diesel", "--at", 2, "--lang", code)
    path, delimiter = tmp_path / "diesel-readings.csv", "," if code == "en" else ";"
    header, *blanks = csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=delimiter)
    assert {blank[5] for blank in blanks} == {""}
    assert "no value" in refused("check", "diesel", path)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows([header, *([*b[:5], "1,5", *b[6:]] for b in blanks)])
    result = kulman("check", "diesel", path, "--json")
    assert result.err == ""
    assert [row[2:] for row in rows(json.loads(result.out))] == [
        (b[4], pytest.approx(v)) for b in blanks for v in [1500 if b[6] in ("m", "м") else 1.5]
    ]


@pytest.mark.parametrize("name", ["shaft", "instrument-drive", "punch-press"])
def test_a_form_with_every_other_value_filled_in_loses_no_row(name, tmp_path):
    path = tmp_path / "form.csv"
    done("form", name, "--lang", "ru", "-o", path)
    header, *blanks = csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=";")
    for blank in blanks[::2]:
        blank[5] = "1,5"
    path.write_text("\n".join(map(";".join, [header, *blanks])), encoding="utf-8")
    works = read_works(path.read_bytes(), PlanNames(checker_of(name).scheme.plans))
    assert [[r.item for r in work.readings] for work in works] == [[blank[4] for blank in blanks[::2]]]
    assert (works[0].errors, works[0].remarks) == ([], [])


def test_an_xlsx_form_keeps_its_variant_and_is_never_replaced():
    done("form", "slotter", "--variant", 3, "-o", "form.xlsx")
    book = openpyxl.load_workbook("form.xlsx")
    book.active["A2"], book.active["F3"] = "A", 30
    book.save("form.xlsx")
    assert "exists already" in refused("form", "slotter", "-o", "new/../form.xlsx")
    (student,) = json.loads(kulman("check", "slotter", "form.xlsx", "--json").out)["students"]
    assert (student["student"], student["variant"], len(student["rows"])) == ("A", "3", 1)


def test_the_offset_sliders_published_readings_fit_another_offset(tmp_path):
    readings = Path(samples.__file__).parent / "readings" / "offset-slider.csv"
    assert kulman("check", "offset-slider", readings).status == 1
    (tmp_path / "t.toml").write_text(edited("offset-slider", "[0, 0.1]", "[0, 0.025]"), encoding="utf-8")
    (student,) = as_json("check", tmp_path / "t.toml", readings)["students"]
    assert {row["verdict"] for row in student["rows"]} == {"ok"}


def test_a_scale_in_the_wrong_unit_is_refused():
    assert "(m/s)/mm" in refused("check", "diesel", "velocity@2", "mu=4 (m/s2)/mm", "pb=98")


@pytest.mark.parametrize("more", [(), ("--set", "l_OA=90 mm", "--positions", "8", "--lang", "uk")])
def test_the_command_that_a_form_suggests_marks_the_same_task(more):
    chosen = ("slotter", "--variant", "3", "--at", "2", *more)
    suggested = shlex.split(done("form", *chosen, "-o", "моя форма.csv").out.partition("kulman ")[2])
    speed = abs(
        complex(*as_json("solve", *chosen, "--hand", "ideal")["states"][0]["points"]["A"]["velocity"])
    )
    Path("моя форма.csv").write_text(f"plan,position,item,value\nvelocity,2,v_A,{speed}\n", encoding="utf-8")
    assert as_json(*suggested)["students"][0]["rows"][0]["expected"] == pytest.approx(speed, rel=1e-3)


def test_hints_tell_where_to_look_and_give_no_answer():
    typed = ("velocity@2", "ab=71", "omega_2=22 cw", "acceleration", "a_B=999", "forces", "R_12=333")
    full, hinted = (
        json.loads(kulman("check", "diesel", *typed, "--json", *more).out) for more in ((), ("--hints",))
    )
    (full,), (hinted,) = full["students"], hinted["students"]
    assert [row["verdict"] for row in hinted["rows"]] == [row["verdict"] for row in full["rows"]]
    assert {row[key] for row in hinted["rows"] for key in ("expected", "tolerance", "expected_sense")} == {
        None
    }
    assert hinted["first_wrong"]["step"] == full["first_wrong"]["step"]
    result = kulman("check", "diesel", *typed, "--hints", "--summary", "all.xlsx")
    book = str(
        [[cell.value for cell in row] for sheet in openpyxl.load_workbook("all.xlsx") for row in sheet]
    )
    assert result.status == 1 and "ab = ? mm" in " ".join(result.out.split())
    for text in (result.out, json.dumps(hinted), book):
        assert not re.search(r"51\.[78]|\b52\b|\b100\b(?!, '\()|16\.[23]|138\.|\b710|anticlockwise|ccw", text)
    assert "gives the answers" in refused("check", "diesel", *typed, "--hints", "-o", "out")


def test_the_prompt_answers_after_each_plan(stdin):
    stdin("/\n\n100\n100\n70\n\n\n100\n.\n", terminal=True)
    result = kulman("check", "diesel", "--at", 2, "--short")
    before, _, after = result.err.partition("Readings of the acceleration plan")
    assert re.search(r"ab +70 +51.8 .* WRONG", before) and "WRONG" not in after
    assert result.status == 1 and "acceleration" in result.out


def test_a_short_form_has_the_measured_segments(tmp_path):
    done("form", "shaper", "--at", 3, "--short", "-o", "short.csv")
    _, *blanks = csv.reader((tmp_path / "short.csv").read_text("utf-8-sig").splitlines())
    assert all(blank[6] == "mm" or blank[4].startswith("mu") for blank in blanks)
    asked = {blank[4] for blank in blanks if blank[2] in ("positions", "acceleration")}
    assert asked >= {"mu", "BA", "pa", "pa3", "n3a3", "pd"} and not asked & {"ak3", "pn3", "CD"}
