import csv
import io
import os
import subprocess
import sys

import pytest
from PIL import Image

import samples
from tests.kit.command import done, kulman, refused
from tests.kit.pages import assert_clean
from tests.kit.pdf import Pdf, lies_on_a_line
from tests.kit.svg import Svg
from tests.kit.tasks import edited


def rows_of(path, delimiter=","):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")), delimiter=delimiter))


def test_svg_pdf_and_png_are_true_size(tmp_path, converter):
    done("draw", "diesel", "-o", tmp_path, "--format", "svg,pdf,png")
    for name in ("positions", "velocity-2", "acceleration-2"):
        svg, pdf = assert_clean(tmp_path / f"{name}.svg"), Pdf(tmp_path / f"{name}.pdf")
        assert sorted(svg.size) == [210, 297]
        assert pdf.sizes == [pytest.approx(svg.size, abs=0.02)]
        lines = pdf.lines()
        assert len(svg.segments) >= 3
        assert all(lies_on_a_line(lines, segment.start, segment.end) for segment in svg.segments)
        image = Image.open(tmp_path / f"{name}.png")
        assert image.width / image.info["dpi"][0] * 25.4 == pytest.approx(svg.size[0], abs=0.2)


def test_labels_and_table_say_what_the_segments_are(tmp_path):
    done("draw", "diesel", "-o", tmp_path)
    svg = Svg(tmp_path / "velocity-2.svg")
    drawn = {segment.name: segment.mm for segment in svg.segments}
    assert (drawn["pa"], drawn["pb"], drawn["ab"], drawn["ps2"]) == (100, 100, 52, 96.5)
    assert {"v_B (100)", "v_BA (52)", "v_S2 (96.5)", "p, o", "⊥AB"} <= set(svg.texts)
    assert svg.steps == list(range(1, len(svg.steps) + 1))
    rows = [row for row in rows_of(tmp_path / "segments.csv") if row["plan"] == "velocity"]
    assert {row["segment"]: float(row["mm"]) for row in rows} == drawn
    assert all(float(r["value"]) == pytest.approx(float(r["mm"]) * float(r["mu"])) for r in rows)


def test_russian_pages_and_table_have_decimal_commas(tmp_path):
    done("draw", "diesel", "-o", tmp_path, "--lang", "ru")
    svg = assert_clean(tmp_path / "velocity-2.svg")
    assert "v_S2 (96,5)" in svg.texts
    assert any(text.startswith("План скоростей") for text in svg.texts)
    assert "96,5" in [row["mm"] for row in rows_of(tmp_path / "segments.csv", ";")]


def test_a_plan_too_large_gets_larger_paper_and_a_message(tmp_path):
    result = done("draw", "shaper", "--at", 10, "-o", tmp_path)
    svg = assert_clean(tmp_path / "velocity-10.svg")
    assert sorted(svg.size) == [297, 420]
    assert {segment.name: segment.mm for segment in svg.segments}["pd"] == pytest.approx(282, abs=2)
    assert "velocity-10 does not fit A4" in result.err


def test_the_default_folder_is_named_after_the_task(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done("new", "offset-slider")
    done("draw", "offset-slider.toml")
    names = {path.name for path in (tmp_path / "offset-slider-plans").iterdir()}
    assert names == {
        *("positions.svg", "velocity-45deg.svg", "acceleration-45deg.svg", "segments.csv"),
        *("diagrams.svg", "comparison.csv"),  # over the crank's reach
    }
    assert "never overwritten" in refused("new", "offset-slider")


def test_a_task_file_is_never_overwritten(tmp_path):
    task = tmp_path / "segments.csv"
    task.write_text(samples.text("diesel"), encoding="utf-8")
    assert "never overwritten" in refused("draw", task, "-o", tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["segments.csv"]


def test_markup_stays_text_and_a_missing_letter_is_reported(tmp_path):
    task = tmp_path / "task.toml"
    task.write_text(edited("diesel", 'Diesel generator: slider-crank"', '<b>&amp; 機</b>"'), encoding="utf-8")
    result = done("draw", task, "-o", tmp_path)
    assert "<b>&amp; 機</b>" in Svg(tmp_path / "positions.svg").texts
    assert "機" in result.err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["third-class", "--set", "l_AB=2"], "class III"),
        (["deisel"], "diesel"),
        (["absent.toml"], "absent.toml"),
        (["offset-slider", "--at", "270deg"], "Crank angles that work"),
        (["diesel", "--at", "13"], "no position 13"),
        (["diesel", "--ruler", "0"], "--ruler"),
        (["diesel", "--ruler", "nan"], "--ruler"),
        (["diesel", "--hand", "shaky"], "ruler, ideal"),
        (["diesel", "--paper", "B5"], "A4"),
        (["diesel", "--format", "jpeg"], "svg"),
        (["diesel", "--set", "l_AB"], "NAME=VALUE"),
        (["diesel", "--set", "l_ab=0.1"], "l_AB"),
        (["diesel", "--variant", "3"], "--variant"),
        (["diesel", "--papr", "A3"], "--paper"),
        (["diesel", "--at"], "needs a value"),
        ([], "TASK"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(tmp_path, arguments, said):
    assert said in refused("draw", "-o", tmp_path / "out", *arguments)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("mu", "said"), [("1e-6", "limit"), ("100", "too short")])
def test_an_impossible_scale_is_named(tmp_path, mu, said):
    task = tmp_path / "task.toml"
    task.write_text(edited("diesel", "velocity = { segment = 100 }", f"velocity = {mu}"), encoding="utf-8")
    error = refused("draw", task, "-o", tmp_path)
    assert "task.toml: scales.velocity" in error
    assert said in error


@pytest.mark.parametrize("lang", ["en", "ru", "uk"])
def test_every_command_has_help_with_an_example(lang):
    from cli.main import kulman as group

    for name in group.list_commands(None):
        text = done(name, "--help", "--lang", lang).out
        assert f"kulman {name}" in text.split("\n\n")[-1]
        assert ("Options" in text) == (lang == "en")


def test_errors_follow_the_language(monkeypatch):
    assert "Помилка" in refused("draw", "--lang=uk")
    monkeypatch.setenv("KULMAN_LANG", "ru")
    assert "III класса" in refused("solve", "third-class", "--set", "l_AB=2")
    assert kulman("drow").status == 2


def test_samples_lists_every_sample():
    listed = done("samples").out.split()
    assert set(samples.names()) <= set(listed)


@pytest.mark.parametrize("page", ["cp866", "cp1251", "cp437"])
def test_output_survives_a_narrow_code_page(page):
    command = [sys.executable, "-m", "cli", "solve", "diesel", "--lang", "ru"]
    result = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": page})
    assert (result.returncode, result.stderr) == (0, b"")
    assert "omega_2" in result.stdout.decode(page)
