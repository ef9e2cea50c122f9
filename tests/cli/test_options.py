"""What the commands have in common."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.kit.command import as_json, done, refused
from tests.kit.source import ROOT


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_new_task_keeps_its_variant_and_settings():
    chosen = ("slotter", "--variant", "3", "--set", "l_OA=90 mm")
    done("new", *chosen)
    assert as_json("solve", "slotter-3.toml")["states"] == as_json("solve", *chosen)["states"]


def test_a_sample_is_shown_in_its_variant():
    assert done("samples", "slotter", "--variant", 3).out != done("samples", "slotter").out
    assert "SAMPLE is missing" in refused("samples", "--variant", 3)


def test_the_command_that_new_suggests_can_be_copied():
    said = done("new", "diesel", "-o", "моё задание.toml", "--lang", "ru").out.splitlines()[0]
    assert shlex.split(said.partition("kulman ")[2]) == ["draw", "моё задание.toml", "--lang", "ru"]


def test_the_ending_may_be_left_off_but_a_sample_keeps_its_name():
    done("new", "four-bar", "-o", "mine.toml")
    done("new", "four-bar", "-o", "diesel.toml")
    kinds = [as_json("solve", name)["structure"]["groups"][0]["kind"] for name in ("mine", "diesel")]
    assert kinds == ["RRR", "RRP"]


def test_repeated_formats_add_up():
    done("draw", "offset-slider", "--format", "svg", "--format", "dxf", "-o", "out")
    assert {path.suffix for path in Path("out").glob("positions.*")} == {".svg", ".dxf"}


@pytest.mark.parametrize("command", ["solve", "form", "note"])
def test_a_format_without_effect_is_accepted_and_remarked_on(command):
    assert "no effect" in done(command, "offset-slider", "--format", "svg").err


def test_a_note_goes_into_a_folder():
    Path("out").mkdir()
    done("note", "offset-slider", "-o", "out")
    assert Path("out/offset-slider-note.docx").is_file()


def test_only_a_like_option_is_suggested():
    assert "“--variant”" in refused("solve", "diesel", "--varient", 0)
    assert "Did you mean" not in refused("solve", "diesel", "--tile", "A4")


@pytest.mark.skipif(os.name == "nt", reason="a closed pipe is another error there")
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("draw --help", 0),
        ("solve diesel --json", 0),
        ("check diesel velocity@2 pb=100", 0),
        ("check diesel velocity@2 pb=50", 1),
    ],
)
def test_a_closed_pipe_leaves_the_exit_status_alone(arguments, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        command = [sys.executable, "-m", "cli", *arguments.split()]
        ran = subprocess.run(command, cwd=ROOT, stdout=pipe, stderr=subprocess.PIPE, timeout=120)
    assert (ran.returncode, ran.stderr) == (status, b"")
