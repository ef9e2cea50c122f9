import re
from itertools import combinations, pairwise

import pytest

import plans
import samples
from graphic.export.svg import to_svg
from plans.base.options import Options
from plans.base.protocol.sheets import scale_knob
from plans.base.task.source import sample_source
from plans.kinds import open_study
from plans.uses.sheets.growth import Growth
from plans.uses.sheets.plan import plan_sheets
from scales.language import speaking
from tests.kit.command import done
from tests.kit.legibility import MOST_POOR, of_sheets
from tests.kit.pages import assert_clean
from tests.kit.svg import Label, points_of, tag

CASES = [("diesel", None, "A3"), *((machine, k, "A1") for k, machine in enumerate(samples.shelf("machines")))]
ORDERS = {
    "sheet-1": r"positions( velocity-\d+)+( acceleration-\d+)+ diagrams",
    "sheet-2": r"mechanism-(\d+) velocity-\1 acceleration-\1( forces-load-\d-\1)*"
    r"( (forces-group-\d-\d)-\1 \4-polygon-\1)+ forces-crank-\1 forces-crank-polygon-\1 lever-\1",
}


def boxes(svg):
    """Of each drawing's ink, from the SVG alone; the frame is the last."""
    for group in (child for child in svg.root if tag(child) == "g"):
        points = [point for element in group.iter() for point in points_of(element)]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        yield Label("", min(xs), min(ys), max(xs), max(ys))


@pytest.mark.parametrize(("task", "variant", "paper"), CASES)
def test_sheets_are_filled_in_the_order_of_the_work_and_nothing_overlaps(task, variant, paper):
    with speaking(("en", "ru", "uk")[(variant or 0) % 3]):
        pages = plan_sheets(plans.load(task, variant=variant, paper=paper)).pages
    assert list(pages) == ["sheet-1", "sheet-2"]
    counts = of_sheets(pages.values())
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"] and not counts["unnamed"]
    for name, page in pages.items():
        svg = assert_clean(to_svg(page), margin=0.5)
        width, height = svg.size
        assert (width, height) in {"A1": [(841, 594)], "A3": [(420, 297), (297, 420)]}[paper]
        *drawings, _bar, _frame = every = list(boxes(svg))
        title_block = Label("", width - 190, height - 60, width - 5, height - 5)
        assert not any(one.meets(other) for one, other in combinations([*every[:-1], title_block], 2))
        assert all(
            b.left > 20 and b.top > 5 and b.right < width - 5 and b.bottom < height - 5 for b in every[:-1]
        )
        covered = sum((b.right - b.left) * (b.bottom - b.top) for b in drawings)
        # Long thin plans cover little, and the ruler's 300 mm keeps them from growing.
        assert covered >= 0.45 * ((width - 25) * (height - 10) - 185 * 55)
        assert max(segment.mm for segment in svg.segments) <= 300
        assert paper != "A1" or any(text.startswith("δ") for text in svg.texts)  # a table of results
        groups = [child for child in svg.root if tag(child) == "g"]
        named = {g.get("data-drawing"): box for g, box in zip(groups, every) if g.get("data-drawing")}
        assert re.fullmatch(ORDERS[name], " ".join(named))
        for earlier, later in combinations(named.values(), 2):
            assert (
                later.left + later.right > 2 * earlier.right or later.top + later.bottom > 2 * earlier.bottom
            )
        for (first, group), (second, polygon) in pairwise(named.items()):
            if "polygon" in second and paper == "A1":
                assert (
                    polygon.left > group.right and polygon.top < group.bottom and group.top < polygon.bottom
                ), first


def test_of_two_like_drawings_the_crowded_one_gets_the_room():
    knobs = {
        name: scale_knob(1, 1, 1, 0, lambda mu, labels=labels: labels)
        for name, labels in (("plain", 0), ("knot", 5))
    }

    def sizes(choice):
        return [(1 / mu, 1 / mu) for mu in choice.values()]

    best = next(Growth(knobs, sizes, lambda own: sum(width for width, _ in own) <= 350, 800 * 600).choices())
    assert best == {"plain": 0.01, "knot": 0.004}


def test_fixed_scales_are_kept_and_the_title_block_is_filled():
    options = Options(paper="A3", author="<Іваненко>", group="МШ-21", school="ХНАДУ")
    with speaking("uk"):
        first, second = (
            assert_clean(to_svg(p), margin=0.5)
            for p in plan_sheets(open_study(sample_source("diesel"), options)).pages.values()
        )
    assert [s.mm for s in first.segments if s.name == "pa"] == [100, 100]
    assert [s.mm for s in second.segments if s.name == "pa"][:2] == [100, 100]
    assert {"<Іваненко>", "ХНАДУ, МШ-21", "Арк. 2", "Аркушів 2", "Формат A3"} <= set(second.texts)


def test_fixed_scales_that_cannot_fit_are_told_what_would():
    with pytest.raises(plans.InputError, match=r"do not fit A3.*length = 0\.0.*--paper A1"):
        plan_sheets(plans.load("shaper", paper="A3"))
    assert len(plan_sheets(plans.load("shaper", paper="A1")).pages) == 2


def test_a_task_without_loads_has_one_sheet():
    sheets = plan_sheets(plans.load("offset-slider", paper="A3"))
    assert (list(sheets.pages), len(sheets.studies)) == (["sheet-1"], 1)
    assert "sheet.no_forces" in [remark.key for remark in sheets.remarks]


def test_diagrams_that_miss_get_advice_that_holds_on_the_sheet(tmp_path):
    command = ("sheets", "flat-twin", "--variant", "3", "-o", tmp_path)
    told = re.search(r"miss the plans .* Add (.*), and the largest δ is (.*)%", done(*command).err)
    assert "miss the plans" not in done(*command, *told[1].split()).err
    positions = int(told[1].removeprefix("--positions "))
    study = open_study(sample_source("flat-twin"), Options(variant="3", paper="A1", positions=positions))
    assert round(plan_sheets(study).studies[0].comparison.worst, 1) == float(told[2])
