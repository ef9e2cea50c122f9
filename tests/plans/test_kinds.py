"""A subject of the tests' own gets all that a linkage gets, with no change to any use."""

import math

import pytest

from cli.web.app import create_app
from plans import kinds
from tests.kit.command import as_json, done, kulman, refused

TEXT = 'kind = "{}"\ntitle = "Two forces"\nfirst = "P"\nsecond = "0,4 kN"\nangle = 60\n[given]\nP = 300\n'
RIGHT, SUBTRACTED = (math.sqrt(300**2 + 400**2 + sign * 300 * 400) for sign in (1, -1))


@pytest.fixture(autouse=True)
def tiny_subjects(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for kind in ("resultant", "arithmetic"):
        monkeypatch.setitem(kinds.SUBJECTS, kind, f"tests.kit.tiny:{kind.title()}")
        (tmp_path / f"{kind}.toml").write_text(TEXT.format(kind), encoding="utf-8")


def test_it_is_solved_with_the_common_options():
    assert as_json("solve", "resultant.toml", "--hand", "ideal") == {"resultant": pytest.approx(RIGHT)}
    assert as_json("solve", "resultant.toml")["resultant"] == pytest.approx(RIGHT, rel=0.005)
    assert as_json("solve", "arithmetic.toml", "--set", "P=1 kN") == {"resultant": 1400}
    assert "R = 700 N" in done("solve", "arithmetic.toml").out


def test_it_is_drawn_at_the_advised_scale_on_pages_worksheets_and_sheets(tmp_path):
    mu = as_json("scales", "resultant.toml")["force"]["advised"]
    done("draw", "resultant.toml", "--booklet", "-o", "out")
    done("draw", "resultant.toml", "--worksheet", "-o", "blank")
    done("sheets", "resultant.toml", "--paper", "A3", "-o", "out")
    page, sheet = (
        (tmp_path / "out" / name).read_text(encoding="utf-8") for name in ("sum.svg", "sheet-1.svg")
    )
    assert f'data-segment="ab" data-mm="{300 / mu:g}"' in page
    assert 'data-segment="ac"' in sheet
    assert "data-segment" not in (tmp_path / "blank" / "sum.svg").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "booklet.pdf").read_bytes().startswith(b"%PDF")


def test_its_scale_is_judged(tmp_path):
    advice = as_json("scales", "resultant.toml", "--mu", "force=50", "--ladder", "-o", "out")["force"]
    assert advice["chosen"][0]["verdict"] == "too_small"
    assert advice["candidates"][0]["size_mm"][0] * advice["candidates"][0]["mu"] == pytest.approx(500)
    assert (tmp_path / "out" / "ladder-force.svg").exists()
    assert "no scale to choose" in done("scales", "arithmetic.toml").out
    assert "no scale to choose" in refused("scales", "arithmetic.toml", "--mu", "length=1")
    assert "--at, --contours have no effect" in done("solve", "arithmetic.toml", "--at", 2, "--contours").err


def test_its_readings_are_marked_and_its_own_mistake_is_named(tmp_path):
    (right,) = as_json("check", "resultant.toml", "sum", "mu=5", "ab=60", f"ac={RIGHT / 5}", f"R={RIGHT}")[
        "students"
    ]
    assert [row["verdict"] for row in right["rows"]] == ["ok"] * 4
    wrong = kulman("check", "resultant.toml", "sum", "mu=5", "ab=60", f"ac={SUBTRACTED / 5}", "-o", "out")
    assert wrong.status == 1
    assert "Second force reversed (subtracted)" in wrong.out
    assert "Sum of forces, step 3: Lay off bc = 80 mm." in wrong.out
    assert (tmp_path / "out" / "force.svg").exists()
    assert "decimal-slip" in kulman("check", "arithmetic.toml", "sum", "R=70").out
    assert "no positions" in refused("check", "arithmetic.toml", "sum@2", "R=700")


@pytest.mark.parametrize("kind", ["resultant", "arithmetic"])
def test_its_form_is_read_back(kind, tmp_path):
    done("form", f"{kind}.toml", "-o", "form.csv")
    form, value = tmp_path / "form.csv", RIGHT if kind == "resultant" else 700
    form.write_text(form.read_text(encoding="utf-8").replace(",R,,", f",R,{value},"), encoding="utf-8")
    assert as_json("check", f"{kind}.toml", form)["students"][0]["counts"]["ok"] == 1


@pytest.mark.parametrize(
    ("kind", "step"), [("resultant", "Measure the closing side."), ("arithmetic", "Add the two")]
)
def test_its_note_tells_its_steps(kind, step, tmp_path):
    done("note", f"{kind}.toml", "-o", "note.html")
    assert step in (tmp_path / "note.html").read_text(encoding="utf-8")


def test_it_is_on_the_browser_page():
    client, job = (
        create_app().test_client(),
        {"text": TEXT.format("resultant"), "drawing": "sum", "kind": "force"},
    )
    assert client.post("/api/task", json=job).json["drawings"] == [
        {"name": "sum", "caption": "Sum of forces"}
    ]
    assert len(client.post("/api/drawing", json=job).json["steps"]) == 4
    assert client.post("/api/scales", json=job).json["fits"]


def test_an_unknown_kind_is_refused_with_the_known_ones(tmp_path):
    (tmp_path / "cam.toml").write_text('kind = "cam"', encoding="utf-8")
    error = refused("solve", "cam.toml")
    assert "cam.toml: kind:" in error
    assert "linkage" in error
