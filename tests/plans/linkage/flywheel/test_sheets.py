"""The flywheel's velocity plans on its sheets: legible, and the very ones that its result is read from."""

import math
import re
from functools import cache

import pytest

from graphic.export.svg import to_svg
from plans import api
from plans.uses.note.file import note_file
from plans.uses.sheets.plan import plan_sheets
from tests.kit.command import done
from tests.kit.legibility import MOST_POOR, of_sheets
from tests.kit.pages import assert_clean
from tests.kit.svg import Svg


@cache
def laid_out(machine, paper="A1", **options):
    study = api.load(machine, variant=3, flywheel=0.05, paper=paper, **options)
    return study, plan_sheets(study)


def lengths(sheets):
    """The stated mm of each segment on the flywheel's sheets."""
    pages = list(sheets.pages.values())[2:]
    return {own.name: own.mm for page in pages for own in assert_clean(to_svg(page), margin=0.5).segments}


@pytest.mark.parametrize(
    ("machine", "paper", "apart"),
    [("shaping-machine", "A1", False), ("piston-pump", "A1", True), ("tractor", "A3", True)],
)
def test_every_vector_has_its_label_and_the_plans_are_those_that_were_read(machine, paper, apart):
    _, sheets = laid_out(machine, paper)
    assert (len(sheets.pages) > 3) == apart == ("flywheel.plans_apart" in [m.key for m in sheets.remarks])
    counts = of_sheets(sheets.pages.values(), "flywheel-plans")
    assert counts["named"] > 90 and not counts["unnamed"]
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"]
    made, drawn = sheets.studies[2].flywheel.construction, lengths(sheets)
    for k, station in enumerate(made.stations):
        if station.phi < 360:
            for image, mm in made.reduction.speeds.items():
                assert drawn[f"p{image}_{station.name}"] == mm.value[k]


def test_each_plan_stands_under_the_scale_that_it_is_drawn_at():
    study, sheets = laid_out("well-pump")
    speed = study.mechanism.input.length * study.task.drive.speed
    stated, own, title = {}, {}, None
    for text in Svg(to_svg(sheets.pages["sheet-4"])).texts:
        if re.fullmatch(r"\d+([′″]+ \(.*°\))?", text):
            title = text.split()[0]
            stated[title] = None
        elif scale := re.fullmatch(r"μ_v = .*?([\d.]+) \(m/s\)/mm", text):
            own[title if title not in own and stated.get(title, 0) is None else "common"] = float(scale[1])
    common, drawn = own.pop("common"), lengths(sheets)
    assert 0 < len(own) < len(stated) == 14
    for name in stated:
        assert drawn[f"pa_{name}"] * own.get(name, common) == pytest.approx(speed, rel=1e-3)


def test_a_common_scale_serves_all_the_plans_of_all_the_sheets():
    _, sheets = laid_out("shaping-machine", "A3", common_scale=True)
    assert len(sheets.pages) > 4
    assert len({mm for name, mm in lengths(sheets).items() if name.startswith("pa_")}) == 1


def test_the_note_counts_the_sheets_and_gives_their_flywheel():
    study, sheets = laid_out("well-pump")
    note = " ".join(note_file(study, "html", sheets).data.decode().split())
    assert "The graphic part is 4 A1 sheets." in note and "The velocity plans are on sheet 4." in note
    (verdict,) = (text for text in Svg(to_svg(sheets.pages["sheet-3"])).texts if "needs a flywheel" in text)
    number = verdict.split("flywheel of")[1].split()[0]
    assert number in note and math.isclose(float(number), study.flywheel.exact, rel_tol=0.05)


def test_the_command_writes_the_further_sheets_and_says_why(tmp_path):
    said = done("sheets", "punch-press", "--paper", "A2", "-o", tmp_path).err
    assert "would not be legible beside its graphs. They take 1 more sheet." in said
    assert {"Sheet 4", "Sheets 4"} <= set(Svg(tmp_path / "sheet-4.svg").texts)
