import random
import re

import pytest

import plans
import samples
from graphic.export.svg import to_svg
from graphic.paper.overflow import compose_pages
from plans.base.bundle import Bundle
from plans.base.options import Options
from plans.base.printing import AS_DRAWN
from plans.base.task.source import Source
from plans.kinds import open_study
from plans.uses.pages.booklet import step_pages
from plans.uses.pages.draw import _pages
from scales.series import is_round
from scales.wording import say
from tests.kit.command import as_json, refused
from tests.kit.linkages import KINDS, linkage
from tests.kit.pages import assert_clean
from tests.kit.svg import Svg


def longer_side(svg):
    ends = [end for segment in svg.segments for end in (segment.start, segment.end)]
    return max(max(axis) - min(axis) for axis in ([p.real for p in ends], [p.imag for p in ends]))


def vector_plans(study):
    return [drawing for drawing in study.drawings() if drawing.plan in ("velocity", "acceleration")]


@pytest.mark.parametrize(("variant", "machine"), list(enumerate(samples.shelf("machines"))))
def test_a_plan_that_the_common_scale_leaves_smallest_is_large_on_a4(machine, variant):
    study = plans.load(machine, variant=variant)
    drawing = min(
        vector_plans(study), key=lambda d: max(d.boards[0].size()) * d.rows[0].mu / study.advised(d.plan)
    )
    svg = assert_clean(to_svg(compose_pages(drawing.plate(), "A4", "")[0]))
    assert sorted(svg.size) == [210, 297] and longer_side(svg) >= 110


def test_each_scale_is_round_or_has_a_round_base_segment_and_json_reports_it():
    study = plans.load("shaping-machine", variant=3)
    drawn = {drawing.name: drawing for drawing in vector_plans(study)}
    for position, state in zip(study.positions, plans.solve(study)["states"]):
        for kind in ("velocity", "acceleration"):
            mu, base = state["scales"][kind], state["segments"][kind]["pa"]
            assert mu == pytest.approx(drawn[f"{kind}-{position.name}"].scales[0].term.value)
            assert mu <= study.advised(kind) and (is_round(mu) or base % 5 == 0)
    assert len({mu for _, mu in study.own_scales("acceleration")}) > 1


def test_common_scale_and_mu_give_every_position_one_coefficient():
    task = "shaping-machine", "--variant", 3
    states = as_json("solve", *task, "--common-scale", "--mu", "velocity=0,02", "--mu", "positions=1:5")[
        "states"
    ]
    advised = plans.load(task[0], variant=3).advised("acceleration")
    assert {
        (s["scales"]["length"], s["scales"]["velocity"], s["scales"]["acceleration"]) for s in states
    } == {(0.005, 0.02, advised)}
    (state,) = plans.solve(plans.load("diesel", mu={"velocity": 0.05}))["states"]  # over the task's own
    assert state["segments"]["velocity"]["pa"] == 75.5


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("velocity", "NAME=VALUE"),
        ("speed=1", "Choose from: length"),
        ("velocity=0", "above zero"),
        ("velocity=2 N", "wrong kind of unit"),
        ("velocity=1e-9", "the limit is"),
        ("force=1e9", "too short to lay off"),
    ],
)
def test_a_bad_mu_is_named(typed, said):
    assert re.search(f"--mu.*{said}", refused("solve", "diesel", "--mu", typed))


@pytest.mark.parametrize("machine", ["drawing-press", "slotter"])
def test_no_segment_outgrows_the_ruler_on_large_paper(machine):
    longest = [row.mm for d in plans.load(machine, variant=3, paper="A0").drawings() for row in d.rows]
    assert 200 < max(longest) <= 300


def test_tables_without_room_go_to_a_further_page_and_none_is_lost():
    studies = (plans.load(machine, variant=3) for machine in samples.shelf("machines"))
    every = ((study, drawing) for study in studies for drawing in vector_plans(study)[1::2])
    study, drawing = next(pair for pair in every if len(compose_pages(pair[1].plate(), "A4", "")) > 1)
    pages = dict(_pages(study, drawing, AS_DRAWN, Bundle()))
    assert list(pages) == [drawing.name, f"tables-{drawing.name}"]
    first, further = (assert_clean(to_svg(page)) for page in pages.values())
    assert sorted(first.size) == sorted(further.size) == [210, 297] and not further.segments
    values = [text for text in (*first.texts, *further.texts) if re.fullmatch(r"[\d.]+ m/s²?", text)]
    assert len(values) == len(drawing.rows)
    assert {page.paper for page in step_pages(study, drawing)} == {"A4"}


def test_the_paper_that_is_named_for_a_small_crank_does():
    (remark,) = next(plans.load("conveyor", variant=3).drawings()).remarks()
    paper = re.search(r"--paper (A\d)", say(remark))[1]
    drawing = next(plans.load("conveyor", variant=3, paper=paper).drawings())
    (page, *_) = compose_pages(drawing.plate(), paper, "")
    assert {segment.name: segment.mm for segment in Svg(to_svg(page)).segments}["OA"] >= 20
    assert page.paper == paper and not drawing.remarks()


@pytest.mark.parametrize("seed", range(4))
def test_a_random_linkages_plans_are_large_and_stay_on_a4(seed):
    made = linkage(random.Random(seed).choices(KINDS, k=2), seed)
    study = open_study(Source(made.text, "task", "task.toml"), Options(at=[f"{made.phi:.4f}deg"]))
    for drawing in vector_plans(study):
        svg = Svg(to_svg(compose_pages(drawing.plate(), "A4", "")[0]))
        assert sorted(svg.size) == [210, 297] and longer_side(svg) >= 110
