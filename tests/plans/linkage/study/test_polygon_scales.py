"""A force polygon that the common μ_F would leave small takes its own, in drawings, results and marking."""

import re
from functools import cache

import pytest
from hypothesis import given, settings

import plans
from plans.base.options import Options
from plans.linkage.subject import Linkage
from plans.uses.sheets.plan import plan_sheets
from tests.kit.command import as_json, done
from tests.kit.legibility import LEAST_SIDE, longer_side
from tests.kit.linkages import linkages
from tests.kit.marking import checker_of, mark, mistakes, remarks, verdicts
from tests.kit.tasks import task_of

TASK = "well-pump"  # in its first variant, the crank bears a small part of the rods' load


@cache
def solved(*options):
    return next(s for s in as_json("solve", TASK, *options)["states"] if s["position"] == position())


def position():
    return checker_of(TASK).study().force_positions[0].name


def apart(state):
    return {name: own for name, own in state["polygons"].items() if own["mu"] != state["scales"]["force"]}


def typed(sides):
    return " ".join(f"{name}={mm}" for name, mm in sides.items())


def as_drawn(state):
    return {name: mm for own in state["polygons"].values() for name, mm in own["segments"].items()}


def test_every_polygon_is_large_and_is_drawn_as_the_json_says(tmp_path):
    done("draw", TASK, "-o", tmp_path)
    assert apart(solved())
    for name, own in solved()["polygons"].items():
        body = f"group-{name}" if "-" in name else "crank"
        source = (tmp_path / f"forces-{body}-polygon-{position()}.svg").read_text(encoding="utf-8")
        side, mm = max(own["segments"].items(), key=lambda item: item[1])
        assert longer_side(source) >= LEAST_SIDE
        assert re.search(rf'<[^>]*(?=[^>]*data-segment="{side}")[^>]*data-mm="{mm:g}"', source)


@pytest.mark.parametrize("options", [("--common-scale",), ("--mu", "force=400")])
def test_a_scale_that_is_asked_for_serves_all_polygons(options):
    assert apart(solved(*options)) == {}


def test_the_released_keys_still_give_the_forces():
    state = solved("--hand", "ideal")
    mu, sides = state["scales"]["force"], state["segments"]["forces"]
    for own in apart(state).values():
        for name, mm in own["segments"].items():
            assert sides[name] * mu == pytest.approx(mm * own["mu"])
    forces = [mm * mu for mm in sides.values()]
    for reaction in state["reactions"].values():
        assert pytest.approx(reaction["size"]) in forces


def test_scales_names_each_polygons_own():
    listed = as_json("scales", TASK)["force"]["polygons"]
    assert {own["group"]: own["mu"] for own in listed} == {k: own["mu"] for k, own in apart(solved()).items()}


def test_a_sheet_enlarges_its_small_polygons():
    study = plan_sheets(plans.load(TASK, paper="A1")).studies[1]
    spans = [max(b.polygon.board.size()) for b in study.loaded_state(study.bold).statics.bodies]
    assert study.polygons_apart(study.bold)
    assert min(spans) >= LEAST_SIDE


def test_the_form_asks_for_the_scales_that_the_drawings_have():
    rows = [
        blank.item for blank in checker_of(TASK).blanks() if blank.plan.key == "forces" and not blank.source
    ]
    assert rows == ["mu", *(f"mu_{name}" for name in apart(solved()))]


@pytest.mark.parametrize("stated", ["all", "common", "none"])
def test_the_drawings_readings_pass_whichever_scales_are_stated(stated):
    state = solved()
    scales = {"mu": state["scales"]["force"]} if stated != "none" else {}
    scales |= {f"mu_{name}": own["mu"] for name, own in apart(state).items() if stated == "all"}
    marked = mark(TASK, f"forces {typed(scales | as_drawn(state))}")
    assert (set(verdicts(marked)), mistakes(marked)) == ({"ok"}, [])
    assert ("no scale of its own is stated" in remarks(marked)) == (stated != "all")


@pytest.mark.parametrize("stated", [True, False])
def test_readings_at_one_scale_pass_as_they_did(stated):
    state = solved("--common-scale")
    marked = mark(
        TASK, f"forces {typed({'mu': state['scales']['force']} if stated else {})} {typed(as_drawn(state))}"
    )
    assert set(verdicts(marked)) == {"ok"}
    assert "of its own" not in remarks(marked)


def test_a_students_own_scale_for_one_polygon_is_seen_but_never_against_a_stated_one():
    state = solved("--common-scale")
    sides = as_drawn(state) | {name: 1.7 * mm for name, mm in state["polygons"]["1"]["segments"].items()}
    mu = state["scales"]["force"]
    assert set(verdicts(mark(TASK, f"forces {typed(sides)}"))) == {"ok"}
    assert set(verdicts(mark(TASK, f"forces mu={mu} μF1={mu / 1.7} {typed(sides)}"))) == {"ok"}
    assert "wrong" in verdicts(mark(TASK, f"forces mu={mu} {typed(sides)}"))
    assert mistakes(mark(TASK, f"forces mu={mu} mu_1={mu} {typed(sides)}")) == ["scale-mismatch"]


def test_a_scale_for_a_group_that_the_linkage_lacks_is_an_error():
    (error,) = mark(TASK, "forces mu_7-8=10").errors
    assert "mu_7-8" in str(error)


@settings(max_examples=15)
@given(linkages())
def test_every_polygon_of_a_random_linkage_is_large_and_within_the_ruler(made):
    study = Linkage(task_of(made.text), Options(at=[f"{made.phi}deg"]))
    for body in study.loaded_state(study.positions[0]).statics.bodies:
        board = body.polygon.board
        longest = max(side.mm for side in board.segments.values())
        assert longest == 0 or (max(board.size()) >= LEAST_SIDE and longest <= 300)
