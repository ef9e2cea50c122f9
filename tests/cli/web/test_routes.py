import base64
import io
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plans
import samples
from tests.cli.web.asking import APP, answer, post, refusal
from tests.kit.pdf import Pdf
from tests.kit.svg import Svg
from tests.kit.tasks import edited


def test_every_sample_in_the_gallery_opens_and_turns():
    client = APP.test_client()
    gallery = client.get("/api/samples?lang=uk").json
    assert {entry["name"] for entry in gallery} == set(samples.names())
    for name in (entry["name"] for entry in gallery):
        assert b"<path" in client.get(f"/api/samples/{name}.svg").data
        assert client.get(f"/api/samples/{name}.toml").text == samples.text(name)
        assert Svg(answer("sketch", name)["figure"]).texts
        if "phi" in (task := answer("task", name)):
            assert Svg(answer("frame", name, phi=task["phi"])["velocity"]).segments
        else:
            assert answer("form", name)["entries"]


def test_frames_keep_their_box_and_show_the_plans_values():
    frames = [answer("frame", phi=phi, hand="ideal") for phi in (0, 60, 133.5)]
    for picture in ("mechanism", "velocity", "acceleration"):
        assert len({Svg(frame[picture]).size for frame in frames}) == 1
    mm = {segment.name: segment.mm for segment in Svg(frames[1]["velocity"]).segments}
    assert mm["ab"] / mm["pa"] == pytest.approx(1.952 / 3.77, rel=1e-3)
    assert "Crank angles that work" in refusal("frame", "offset-slider", phi=270)["error"]


def test_a_drawing_has_the_commands_readings_and_a_text_for_each_step():
    found = answer("drawing", drawing="velocity-2")
    segments = plans.solve(plans.load("diesel"))["states"][0]["segments"]["velocity"]
    assert {row["segment"]: float(row["mm"]) for row in found["rows"]} == segments
    assert [step["number"] for step in found["steps"]] == Svg(found["figure"]).steps
    for entry in answer("task", "slotter")["drawings"]:
        assert answer("drawing", "slotter", drawing=entry["name"], lang="ru")["steps"]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"settings": {"l_AB": "long"}}, "settings.l_AB"),
        ({"settings": {"l_AB": "-1", "l_OA": "0,04"}}, "settings.l_AB"),
        ({"variant": "5"}, "variant"),
        ({"at": ["99"]}, "at"),
        ({"text": "title = "}, "text"),
    ],
)
def test_an_error_names_its_field(fields, field):
    assert refusal("task", **fields)["field"] == field
    soft = APP.test_client().post(
        "/api/task", json={"text": "", "lang": "ru"}, headers={"X-Soft-Errors": "1"}
    )
    assert (soft.status_code, soft.headers["X-Error"], soft.json["error"].isascii()) == (200, "400", False)


def test_a_saved_task_gives_what_the_form_gave(tmp_path):
    chosen = {"variant": "679", "settings": {"l_OA": "50 мм"}}
    text = answer("save", "diesel-generator", **chosen)["text"]
    assert text.startswith(samples.text("diesel-generator")[:200])
    (tmp_path / "saved.toml").write_text(text, encoding="utf-8")
    assert plans.solve(plans.load(tmp_path / "saved.toml")) == plans.solve(
        plans.load("diesel-generator", **chosen)
    )
    assert answer("open", file=base64.b64encode(text.encode("utf-16")).decode(), name="../a.toml") == {
        "text": text,
        "name": "a",
    }


@pytest.mark.parametrize("kind", ["length", "velocity", "acceleration", "force"])
def test_scale_advice_changes_with_the_choice(kind):
    advised = answer("scales", kind=kind)
    for factor, fits in ((1e-3, False), (0.25, False), (100, True)):
        other = answer("scales", kind=kind, mu=float(advised["advised"]) * factor)
        assert (advised["fits"], other["fits"]) == (True, fits)
        assert other["verdict"] != advised["verdict"]
    assert refusal("scales", kind=kind, mu="0")["field"] == "mu"


def test_readings_are_marked_from_rows_and_from_a_file():
    assert {"plan": "velocity", "item": "pb"}.items() <= next(
        r for r in answer("blanks")["rows"] if r["item"] == "pb"
    ).items()
    rows = [
        {"plan": "velocity", "position": "2", "item": item, "value": value}
        for item, value in (("pb", "100 мм"), ("v_B", "37,7"), ("ab", "x"))
    ]
    found = answer("check", rows=rows)
    (student,) = found["students"]
    assert [row["verdict"] for row in student["rows"]] == ["ok", "wrong"]
    assert (student["diagnoses"][0]["mistake"], student["errors"][0]["row"]) == ("decimal-slip", 3)
    assert Svg(found["overlays"][0]["svg"]).segments
    data = (Path(samples.__file__).parent / "readings" / "shaper.csv").read_bytes()
    assert (
        len(answer("check", "shaper", file=base64.b64encode(data).decode())["students"][0]["diagnoses"]) == 3
    )


@pytest.mark.parametrize(
    ("what", "size"), [("plans", 297), ("worksheets", 297), ("booklet", 297), ("tiles", 297), ("sheets", 420)]
)
def test_pdfs_are_true_size(what, size):
    sizes = Pdf(post("download", what=what, sheet_paper="A3").data).sizes
    assert len(sizes) > 1
    assert [max(sides) for sides in sizes] == pytest.approx([size] * len(sizes), abs=0.05)


@pytest.mark.parametrize(
    ("what", "inside"), [("dxf", "sheet-2.dxf"), ("note", "word/document.xml"), ("form", "xl/workbook.xml")]
)
def test_other_downloads(what, inside):
    response = post("download", what=what, sheet_paper="A3", name='../../"x"\r\n')
    assert inside in zipfile.ZipFile(io.BytesIO(response.data)).namelist()
    assert response.headers["Content-Disposition"].startswith("attachment; filename=x-")


@pytest.mark.parametrize(
    "host", ["example.org", "localhost.example.org", "127.0.0.1.example.org:8642", "a@localhost", "["]
)
def test_a_foreign_host_is_refused_on_loopback(host):
    client = APP.test_client()
    assert client.get("/api/words", environ_overrides={"HTTP_HOST": host}).status_code == 403
    for own in ("localhost:1", "127.0.0.1:8642", "[::1]:80"):
        assert client.get("/api/words", headers={"Host": own}).status_code == 200


def test_no_request_names_a_path(tmp_path):
    (tmp_path / "secret.toml").write_text(samples.text("diesel"), encoding="utf-8")
    client = APP.test_client()
    assert refusal("task", text=str(tmp_path / "secret.toml"))["field"] == "text"
    for path in (
        f"/api/samples/{tmp_path}/secret.toml",
        "/api/samples/..%2Fexamples%2Fdiesel.toml",
        "/static/../app.py",
    ):
        assert client.get(path, follow_redirects=True).status_code == 404


def test_limits_are_told():
    assert (
        "the page takes 144"
        in refusal("task", text=edited("diesel", "[cycle]", "[cycle]\npositions = 720"))["error"]
    )
    assert "12" in refusal("task", at=[1] * 13)["error"]
    large = post("task", text="#" * 2**21)
    assert (large.status_code, "1024 KiB" in large.json["error"]) == (413, True)
    assert APP.test_client().post("/api/task", data="{}", content_type="text/plain").status_code == 400


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=4,
)
KEYS = [
    "name",
    "variant",
    "settings",
    "lang",
    "hand",
    "paper",
    "at",
    "phi",
    "drawing",
    "kind",
    "mu",
    "rows",
    "file",
    "what",
    *("own_mu", "options", "width", "given", "entry", "seed", "answers", "cells", "plan", "format"),
]


@settings(max_examples=120)
@given(
    st.sampled_from(
        [
            "task",
            "save",
            "frame",
            "drawing",
            "scales",
            "check",
            "open",
            "download",
            "sketch",
            "form",
            "paste",
            "exercises",
        ]
    ),
    st.sampled_from(KEYS),
    JSON,
)
def test_any_field_gives_an_answer_or_a_reason(route, key, value):
    response = post(route, "offset-slider", **{key: value})
    assert response.status_code == 200 or (response.status_code, bool(response.json["error"])) == (400, True)


def test_users_at_once_get_their_own_answers():
    asked = [
        {
            "phi": 30 * (k % 5),
            "lang": ("en", "ru", "uk")[k % 3],
            "settings": {"l_AB": ("0.13", "bad")[k % 4 == 3]},
        }
        for k in range(24)
    ]
    with ThreadPoolExecutor(12) as pool:
        together = list(pool.map(lambda fields: post("frame", **fields).json, asked))
    assert together == [post("frame", **fields).json for fields in asked]
