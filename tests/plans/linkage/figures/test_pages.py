import pytest
from hypothesis import given, settings

import plans
from benchmarks.speed import chain
from plans.base.options import Options
from plans.linkage.subject import Linkage
from plans.uses.pages.draw import draw_pages
from tests.kit.linkages import linkages
from tests.kit.pages import assert_clean
from tests.kit.tasks import DYAD_EXAMPLES, task_of


def pages_of(study):
    bundle = draw_pages(study, ["svg"])
    return {name: data for name, data in bundle.files.items() if name.endswith(".svg")}, bundle.remarks


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
def test_every_example_is_clean_at_its_first_position_and_at_another(name):
    """`benchmarks.variants` does the same for all the coursework variants."""
    usual = plans.load(name)
    drawn = [number for number in range(12) if usual.problem.has_plans(usual.task.span.numbered(number))]
    assert len(drawn) == (9 if name == "offset-slider" else 12)
    at = [drawn[0], drawn[1 + DYAD_EXAMPLES.index(name)]]
    pages, remarks = pages_of(plans.load(name, at=at))
    assert len(pages) > 2 * len(at)
    for data in pages.values():
        assert_clean(data)
    assert usual.task.scales or all(
        remark.key != "plan.larger_paper" for remark in remarks
    )  # advised scales keep to the paper


@settings(max_examples=3)
@given(linkages())
def test_random_linkages_are_drawn_cleanly(linkage):
    pages, _ = pages_of(Linkage(task_of(linkage.text), Options(at=[f"{linkage.phi}deg"], paper="A3")))
    assert len(pages) >= 3
    for data in pages.values():
        assert_clean(data)


def test_a_plan_with_too_many_vectors_keeps_them_all_and_is_called_crowded():
    study = Linkage(task_of(chain(16)), Options(at=[4]))
    drawing = next(drawing for drawing in study.drawings() if drawing.plan == "acceleration")
    bundle = draw_pages(study, ["svg"], only=drawing)
    svg = assert_clean(bundle.files["acceleration-4.svg"])
    assert {arrow.segment.name for arrow in svg.arrows} <= {
        each.get("data-of") for each in svg.having("data-of")
    }
    assert "plan.crowded" in [remark.key for remark in bundle.remarks]


def test_the_second_extreme_is_added_where_it_falls_between_positions():
    pages, _ = pages_of(plans.load("shaper"))
    texts = assert_clean(pages["positions.svg"]).texts
    assert {*(f"A_{number}" for number in range(12)), "A_7′", "H = 139.5"} <= set(texts)


def test_a_tangent_mechanism_leaves_out_positions_that_run_off():
    text = """
        frame = { points = { O = [0, 0] }, guides = { x = { through = [0, 0.1], angle = 0 } } }
        links.1 = { points = { O = 0 }, guides = { slot = { through = 0, angle = 0 } } }
        links.2 = { points = { B = 0 }, slides = "slot" }
        links.3 = { points = { B = 0 }, slides = "x" }
        drive = { link = 1, rpm = 60, turn = "ccw" }
        assembly.at = 60
        cycle.zero = 0.1
    """
    pages, _ = pages_of(Linkage(task_of(text), Options()))
    texts = assert_clean(pages["positions.svg"]).texts
    assert "B_1, 7" in texts
    assert not any(text.startswith("B_0") for text in texts)
