import csv
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plans
import samples
from plans.uses.batch.roster import read_roster
from tests.kit.command import done, kulman, refused
from tests.kit.source import ROOT
from tests.kit.svg import Svg
from tests.kit.tasks import REFERENCE

CLEAN = "student,machine,variant\nІваненко Олена,slotter,3\nPetrov,press,079\nSmith,diesel,\n"


def listed(folder, text, encoding="utf-8"):
    (folder / "class.csv").write_bytes(text.encode(encoding))
    return folder / "class.csv"


def who(data):
    roster = read_roster(data, Path("absent"))
    assert roster.errors == []
    return [(pupil.name, pupil.source.name, pupil.variant) for pupil in roster.pupils]


def tree(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".xlsx")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def key_of(folder, sheet=0):
    return list(openpyxl.load_workbook(folder / "answer-key.xlsx").worksheets[sheet].iter_rows(min_row=2))


def test_each_student_gets_what_the_single_commands_give(tmp_path):
    (tmp_path / "own.toml").write_text(samples.text("diesel"), encoding="utf-8")
    file, out = listed(tmp_path, "student,machine,variant\nA,slotter,3\nB,own.toml,\n"), tmp_path / "out"
    done("batch", file, "-o", out, "--make", "task,worksheets,form,sheets,notes", "--teacher", "T")
    assert {path.name for path in (out / "A").iterdir()} == {
        "task.toml",
        "worksheets",
        "form.xlsx",
        "sheet-1.svg",
        "sheet-2.svg",
        "note.docx",
    }
    done("sheets", "slotter", "--variant", 3, "--author", "A", "--teacher", "T", "-o", tmp_path)
    assert (out / "A" / "sheet-2.svg").read_bytes() == (tmp_path / "sheet-2.svg").read_bytes()
    assert plans.solve(plans.load(out / "A" / "task.toml")) == plans.solve(plans.load("slotter", variant=3))
    assert ["velocity", "2", "v_B", 3.77, "m/s", "pb", 100, 0.0377] in [
        [cell.value for cell in row[2:]] for row in key_of(out, 1)
    ]


def test_the_key_is_near_the_reference(tmp_path):
    done(
        "batch",
        listed(tmp_path, "student,machine,variant\nA,compressor,0\n"),
        "-o",
        tmp_path,
        "--at",
        "140deg",
    )
    with (REFERENCE / "schemes.csv").open(encoding="utf-8") as file:
        exact = next(csv.DictReader(file))
    (row,) = key_of(tmp_path)
    expected = [
        float(exact[key]) for key in ("output_speed", "output_acceleration", "balancing_moment", "R_01")
    ]
    assert [row[k].value for k in (6, 7, 8, 11)] == pytest.approx(expected, rel=0.05)


def test_names_never_steer_a_path_and_bad_rows_stop_nobody(tmp_path):
    names = ["../../escape", str(tmp_path / "absolute"), "=1+1", "Same", "same", "CON", ".done"]
    rows = (
        "".join(f"{name},offset-slider,\n" for name in names)
        + "X,deisel,\nY,slotter,12\n,slotter,1\nZ,slotter,\n"
    )
    out = tmp_path / "deep" / "out"
    result = kulman("batch", listed(tmp_path, "student,machine,variant\n" + rows), "-o", out, "--paper", "A3")
    assert result.status == 2
    for said in (
        "class.csv: row 9: X:",
        "diesel",
        "row 10: Y:",
        "row 11: the student's name",
        "row 12: Z: the variant is missing",
    ):
        assert said in result.err
    assert {path.parent.parent for path in tmp_path.rglob("sheet-1.svg")} == {out}
    key = key_of(out)
    assert [(row[0].value, row[0].data_type) for row in key] == [(name, "s") for name in names]
    assert len({row[2].value.lower() for row in key}) == len(names)
    assert "=1+1" in Svg(out / key[2][2].value / "sheet-1.svg").texts
    assert len(key_of(out, 2)) == 4


def test_a_second_run_makes_only_what_is_missing_or_changed(tmp_path):
    file = listed(tmp_path, "name;task\nA;offset-slider\nB\nC\n")
    assert "made: 3; done earlier: 0" in done("batch", file, "-o", tmp_path).out
    (tmp_path / "B" / "sheet-1.svg").unlink()
    assert "made: 1; done earlier: 2" in done("batch", file, "-o", tmp_path).out
    assert len(key_of(tmp_path)) == 3
    assert "made: 3" in done("batch", file, "-o", tmp_path, "--lang", "en", "--ruler", 1).out


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a process group")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_whole_files_and_resumes(tmp_path, name):
    file = listed(tmp_path, "student,machine\n" + "".join(f"S{k},offset-slider\n" for k in range(16)))
    command = [sys.executable, "-m", "cli", "batch", file, "-o", tmp_path / "cut", "--jobs", "2"]
    with subprocess.Popen(command, start_new_session=True, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not list(tmp_path.glob("cut/.done/*.json")):
            time.sleep(0.01)
        os.killpg(process.pid, getattr(signal, name))
        assert b"Traceback" not in process.communicate(timeout=120)[1]
    done("batch", file, "-o", tmp_path / "whole")
    whole, cut = tree(tmp_path / "whole"), tree(tmp_path / "cut")
    assert {
        path: data for path, data in cut.items() if name == "SIGINT" or not path.endswith(".partial")
    }.items() <= whole.items()
    assert "done earlier: 0;" not in done("batch", file, "-o", tmp_path / "cut").out
    assert tree(tmp_path / "cut") == whole


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (
            "Список групи\r\n\r\n№;ПІБ;Варіант;Машина\r\n"
            "1;Іваненко Олена;3;Довбальний верстат\r\n2;Petrov;79;PRESS\r\n3;Smith;;diеsel\r\n",
            "cp1251",
        ),
        (CLEAN.replace(",", "\t").replace("student", "ФИО"), "utf-16"),
        ("\n" + CLEAN.replace(",", " , ").replace("Petrov", "\nPetrov"), "utf-8-sig"),
    ],
)
def test_lists_as_people_save_them(text, encoding):
    assert who(text.encode(encoding)) == who(CLEAN.encode())


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ("Group",),
        ("Student", "Machine", "Variant"),
        ("Іваненко Олена", "slotter", 3.0),
        ("Petrov", "press", 79),
        ("Smith", "diesel"),
    ]:
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    assert who((tmp_path / "class.xlsx").read_bytes()) == who(CLEAN.encode())


@pytest.mark.parametrize(
    ("text", "more", "said"),
    [
        ("a,b\n1,2\n", [], "header"),
        ("student,machine\n", [], "from 1 to 2000"),
        ("student,machine\n" + "A,diesel\n" * 2001, [], "2001"),
        (CLEAN, ["--make", "poems"], "worksheets"),
        (CLEAN, ["--jobs", 0], "--jobs"),
    ],
    ids=range(5),
)
def test_a_bad_list_or_option_is_refused_at_once(tmp_path, text, more, said):
    assert said in refused("batch", listed(tmp_path, text), "-o", tmp_path / "out", *more)
    assert not (tmp_path / "out").exists()


@settings(max_examples=150)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 6),
    st.text(max_size=6) | st.sampled_from(['"', ";", "\n", "\0", "/", ".toml"]),
)
def test_any_list_gives_a_roster_or_a_reason(start, length, text):
    try:
        roster = read_roster((CLEAN[:start] + text + CLEAN[start + length :]).encode(), Path("absent"))
    except plans.InputError as error:
        assert error.text("uk")
    else:
        assert roster.pupils or roster.errors
        assert all(Path(pupil.folder).name == pupil.folder for pupil in roster.pupils)


@pytest.mark.parametrize("cell", ["3,00", "3E+00", "№ 3", "Вариант 3", "вар. №3", "варіант 3", "３"])
def test_a_variant_as_people_and_spreadsheets_write_it(cell):
    assert who(f"student;machine;variant\nA;slotter;{cell}\n".encode()) == [("A", "slotter", "3")]


@pytest.mark.parametrize("cell", ["3,5", ".3", "-3", "3 mm"])
def test_what_is_no_variant_is_not_rounded_to_one(tmp_path, cell):
    file = listed(tmp_path, f"student;machine;variant\nA;slotter;{cell}\n")
    assert f"“{cell}” is not a variant" in kulman("batch", file, "--jobs", 1, "-o", tmp_path / "out").err


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere file names are always Unicode")
def test_a_name_that_the_locale_cannot_spell_is_a_bad_row(tmp_path):
    narrow = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [
        sys.executable,
        "-m",
        "cli",
        "batch",
        listed(tmp_path, CLEAN),
        "--make",
        "task",
        "-o",
        tmp_path,
    ]
    ran = subprocess.run(command, cwd=ROOT, env=narrow, capture_output=True, timeout=120)
    assert ran.returncode == 2 and b"PYTHONUTF8=1" in ran.stderr
    assert (tmp_path / "Petrov" / "task.toml").is_file()
