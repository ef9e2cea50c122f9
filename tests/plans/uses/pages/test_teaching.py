import cmath
import csv
import io
import math
import re

import numpy as np
import pytest
from PIL import Image

from graphic.export.raster import to_image
from graphic.export.svg import to_svg
from graphic.paper.tracing import faint, with_grid
from plans.api import load
from plans.base.printing import Printing
from plans.linkage.drawings.plans import drawings, vector_plan
from plans.uses.pages.booklet import step_pages
from plans.uses.pages.draw import draw_pages
from plans.uses.pages.worksheet import worksheet
from scales.language import speaking
from tests.kit.command import done
from tests.kit.pages import assert_clean
from tests.kit.pdf import Pdf
from tests.kit.svg import Svg, points_of, tag


@pytest.fixture(scope="module")
def diesel():
    return load("diesel", at=[2])


@pytest.fixture(scope="module")
def velocity(diesel):
    return vector_plan(diesel, "velocity", diesel.positions[0])


@pytest.mark.parametrize("name", ["diesel", "shaper", "tractor"])
def test_worksheets_hold_no_answer(name):
    study = load(name, at=[2])
    files = draw_pages(study, ["svg"], Printing(worksheet=True)).files
    rows = list(csv.DictReader(io.StringIO(files.pop("segments.csv").decode("utf-8-sig"))))
    assert rows and {row[column] for row in rows for column in ("mm", "value")} == {""}
    assert {re.sub(r"^tables\d*-", "", name) for name in files} == {
        f"{d.name}.svg" for d in drawings(study)
    } - {"forces-moment.svg"}
    for file, data in files.items():
        svg = assert_clean(data)
        assert set(re.findall(r"data-(\w+)=", data.decode())) <= {"step", "bar", "link"}
        assert not [text for text in svg.texts if re.search(r"\([\d.]+\)", text)], file
        # Whatever has a value is a scale, a pole distance, the position, a given size or a sum of zero.
        stated = {m for text in svg.texts for m in re.findall(r"([^\s(]+)\s=\s[−\d]", text)}
        given = {load.name for load in study.task.loads}
        assert [s for s in stated - given if not re.match("μ|H[12]|φ|[lnmJ]_|ω_1|d$|ΣM", s)] == [], file
        if file.startswith(("velocity", "acceleration")):
            rates = [text for text in svg.texts if re.fullmatch(r"[ωε]_\d", text)]
            assert len(rates) == len(set(rates))  # in the table, and not again on an arc


def test_a_worksheet_has_the_starting_data_and_room_for_the_plan(diesel, velocity):
    page = diesel.pages(worksheet(diesel, velocity))[0]
    texts = Svg(to_svg(page)).texts
    assert {"p, o", "μ_v = 0.0377 (m/s)/mm", "pb", "v_BA", "A", "B"} <= set(texts)
    assert "n_1 = 1000 rpm, clockwise; l_OA = 0.036 m;" in " ".join(" ".join(texts).split())
    assert not re.search(r"3\.77|16\.3|\b52\b", " ".join(texts))
    for point in velocity.boards[0].points.values():
        at = point + page.parts[0][1]
        assert page.space.left < at.real < page.space.right and page.space.bottom < at.imag < page.space.top


def test_a_six_link_plan_can_be_worked_from_its_worksheet_alone():
    study = load("shaping-machine", variant=3, at=[2])
    files = draw_pages(study, ["svg"], Printing(worksheet=True)).files
    pages = [Svg(data) for name, data in files.items() if name.endswith("velocity-2.svg")]
    texts = [text for page in pages for text in page.texts]
    table = {  # each line's direction and length
        name: (cmath.rect(1, math.radians(float(angle[:-1]))), float(length[:-2]))
        for name, angle, length in zip(texts, texts[1:], texts[2:])
        if re.fullmatch(r"[\d.]+°", angle) and length.endswith(" m")
    }
    said = " ".join(" ".join(texts).split())
    rpm, mu = (float(re.search(rf"{name} = ([\d.]+)", said)[1]) for name in ("n_1", "μ_v"))
    assert "clockwise" in said and "position 0: the crank at 201.7°" in said
    (crank, l_oa), (slot, l_ba), (rod, _) = table["OA"], table["BA"], table["CD"]
    a = -1j * crank * l_oa * rpm * math.pi / 30 / mu
    c = 1j * slot * (a / slot).imag * table["BC"][1] / l_ba
    drawn = study.results()["states"][0]["segments"]["velocity"]
    assert (drawn["pc"], drawn["pd"]) == pytest.approx((abs(c), abs((c / rod).real / rod.real)), abs=1)
    cranks = [
        points_of(line) for page in pages for line in page.having("data-link") if line.get("data-link") == "1"
    ]
    assert max(abs(end - start) for start, end in cranks) > 20


def test_a_faint_construction_is_grey_and_as_true_as_a_black_one(diesel, velocity):
    page = diesel.pages(velocity.plate())[0]
    assert Svg(to_svg(faint(page))).segments == Svg(to_svg(page)).segments
    left, bottom, right, top = (round(4 * side) for side in page.space)
    black, grey = (np.array(to_image(p, 101.6))[::-1][bottom:top, left:right] for p in (page, faint(page)))
    assert black.min() == 0 and 110 < grey.min() < 190


def test_the_grid_has_a_millimetre_pitch_and_centimetres_from_the_pole(diesel, velocity):
    svg = Svg(to_svg(with_grid(diesel.pages(velocity.plate())[0])))
    pole = next(segment.start for segment in svg.segments if segment.name == "pa")
    ends = [[p for path in group for p in points_of(path)] for group in svg.root if tag(group) == "g"][:3]
    layers = [list(zip(points[::2], points[1::2])) for points in ends]
    for part in (np.real, np.imag):
        places = [[part(a - pole) for a, b in lines if part(a) == part(b)] for lines in layers]
        assert np.diff(np.sort(np.concatenate(places))) == pytest.approx(1, abs=0.002)
        assert places[2] == pytest.approx(np.round(places[2], -1), abs=0.002)


@pytest.mark.parametrize(("lang", "word"), [("en", "Step"), ("ru", "Шаг"), ("uk", "Крок")])
def test_each_booklet_page_adds_one_bold_step_in_the_same_place(diesel, velocity, lang, word):
    with speaking(lang):
        svgs = [assert_clean(to_svg(page)) for page in step_pages(diesel, velocity)]
    assert len(svgs) == len(velocity.steps) == 5
    for number, svg in enumerate(svgs, 1):
        earlier, new, *_ = (group for group in svg.root if tag(group) == "g")
        assert svg.steps == list(range(1, number + 1))
        assert earlier.get("color") != new.get("color") == "#000"
        assert [group.get("data-step") for group in new] == [str(number)]
        assert set(svg.segments) <= set(svgs[-1].segments)
        assert any(text.startswith(f"{word} {number} ") for text in svg.texts)
    assert "pa = 100 " in " ".join(svgs[1].texts)
    assert any(text.startswith("v_BA = ab·μ_v = 52·") for text in svgs[3].texts)


def test_booklet_and_gifs_have_a_page_for_each_step(tmp_path):
    done("draw", "offset-slider", "--at", "45deg", "--booklet", "--gif", "-o", tmp_path)
    steps = {d.name: len(d.steps) for d in drawings(load("offset-slider", at=["45deg"])) if d.steps}
    booklet = Pdf(tmp_path / "booklet.pdf")
    assert (len(booklet.sizes), len(booklet.bookmarks)) == (sum(steps.values()), len(steps))
    for name, count in steps.items():
        with Image.open(tmp_path / f"{name}.gif") as gif:
            assert (gif.n_frames, gif.info["loop"]) == (count, 0)
