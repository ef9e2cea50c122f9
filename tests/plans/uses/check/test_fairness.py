"""One verdict for one measurement, scales that nobody states, and readings that cannot be marked."""

from functools import partial

import pytest

from benchmarks.students import Classroom
from graphic.board.hands import CarefulHands
from plans.base.kit import Kit
from plans.base.protocol.marking import NO_MISTAKE
from plans.uses.check import Work
from tests.kit.marking import checker_of, expected, mark, mistakes, remarks, verdicts


def test_a_textbooks_value_gets_the_verdict_of_its_segment():
    for typed in ("v_BA=2.05", "mu=0.05 ab=41", "omega_AB=5.69"):
        assert verdicts(mark("speeding-four-bar", f"velocity {typed}"))[-1] == "rough"


@pytest.mark.parametrize(
    ("task", "plan", "mu", "segment", "value"),
    [
        ("shaper", "velocity@3", 0.02, "aa3", "v_A3A"),
        ("shaper", "velocity@10", 0.01, "pc", "v_C"),
        ("shaper", "acceleration@3", 0.1, "n4d", "at_DC"),
        ("shaper", "acceleration@3", 0.1, "aa3", "a_A'A"),
        ("diesel", "forces", 4, "gi", "R_03"),
    ],
)
def test_one_measurement_gets_one_verdict(task, plan, mu, segment, value):
    (right,), seen = expected(task, f"{plan} mu={mu}", segment), set()
    for miss in (0.3, -1.7, 2.6, 4.1, -5.9, 8.3, 13.1, 19):
        as_mm, as_value = (
            verdicts(mark(task, f"{plan} mu={mu} {typed}"))[1]
            for typed in (f"{segment}={right + miss}", f"{value}={(right + miss) * mu}")
        )
        assert as_mm == as_value
        seen.add(as_mm)
    assert {"ok", "wrong"} <= seen


@pytest.mark.parametrize(
    ("task", "typed", "mu"),
    [
        ("offset-slider-crank", "velocity@7 pb=23,3 ba=139,8 V_B=0,3 V_BA=1,9", "0.0136"),
        ("offset-slider-crank", "velocity@7 pb=23,3 ba=139,8", "0.0136"),
        ("diesel", "velocity@2 ab=65 v_BA=1.95", "0.03"),
        ("diesel", "velocity@2 ab=65 omega_2=16.25", "0.03"),
        ("diesel", "acceleration@2 pb=69 n2b=173", "2"),
        ("diesel", "velocity@2 pb=125.5 velocity@3 pb=125.5 velocity@1 pb=79.5", "0.03"),
        ("diesel", "velocity@3 pa=75.5 velocity@2 ab=39", "0.05"),
        ("diesel", "diagrams@2 v=37.5 v_B=3.75", "0.1"),
    ],
)
def test_any_evidence_shows_an_unstated_scale(task, typed, mu):
    marked = mark(task, typed)
    assert (set(verdicts(marked)), mistakes(marked)) == ({"ok"}, [])
    assert f"imply μ = {mu}," in remarks(marked)


@pytest.mark.parametrize("fairs", [True, False])
def test_a_diagram_passes_whether_its_curve_is_evened_out_or_not(fairs):
    checker = checker_of("compressor")
    room = Classroom(checker, checker.study().positions[2], ("diagrams",))
    hands = CarefulHands(300, seed=1, fairs=fairs)
    run = room.scheme.replay(
        room.position, Kit(hands), partial(room.scheme.mu, room.position, {}), NO_MISTAKE
    )
    rows = {row.reading.item: row for row in checker.mark(room.student(1)).rows}
    for item in (item for item in room.items if item.is_segment):
        misses = abs(run.value(item) / run.board(item.board).mu.value - rows[item.name].expected)
        assert (misses > rows[item.name].tolerance).sum() <= 1, item.name


def test_a_scale_holds_for_other_positions_until_they_show_their_own():
    marked = mark("diesel", "velocity@2 mu=0.05 velocity@3 pb=75.5 velocity@4 pa=188.5 velocity@1 pb=90")
    assert (verdicts(marked), mistakes(marked)) == (["ok", "ok", "ok", "wrong"], [])
    assert marked.rows[-1].expected == pytest.approx(47.7, abs=0.1)
    assert remarks(marked).count("No scale is stated") == 1


def test_the_programs_scale_is_not_called_the_students():
    marked = mark("diesel", "velocity@2 pb=140")
    assert (verdicts(marked), mistakes(marked)) == (["wrong"], [])
    assert "the program has taken μ = 0.0377" in remarks(marked)


def test_a_slipped_value_is_no_evidence_of_a_scale():
    marked = mark("diesel", "velocity@2 pb=100 v_B=37.7")
    assert (verdicts(marked), mistakes(marked)) == (["ok", "wrong"], ["decimal-slip"])


def test_segments_that_are_multiplied_by_another_scale_than_their_own():
    marked = mark("diesel", "velocity@2 pb=75.5 ab=39 v_B=3.02 v_BA=1.56")
    assert (verdicts(marked), mistakes(marked)) == (["ok", "ok", "wrong", "carried"], ["scale-mismatch"])


@pytest.mark.parametrize(
    ("typed", "verdict"), [("pa3=79.5", "ok"), ("pa3=82", "rough"), ("pa3=100", "wrong")]
)
def test_a_lone_segment_at_the_first_releases_scale_keeps_its_verdict(typed, verdict):
    assert verdicts(mark("planer", f"velocity@2 {typed}")) == [verdict]


@pytest.mark.parametrize("task", ["shaper", "whitworth"])
@pytest.mark.parametrize("read", ["mu pa pa3 aa3 pc pd cd", "pa pa3 aa3 pc pd cd", "pa3 pc pd"])
def test_the_simpler_mistake_comes_first(task, read):
    """A lost Coriolis term is not taken for lengths in mm, nor for a smaller scale."""
    checker = checker_of(task)
    room = Classroom(checker, checker.study().case(9 if task == "shaper" else 2), ("acceleration",))
    for seed in range(3):
        readings = room.student(seed, "coriolis-omitted").readings
        marked = checker.mark(Work(readings=[row for row in readings if row.item in read.split()]))
        assert mistakes(marked)[0] == "coriolis-omitted"


def test_a_shallow_crossing_cannot_be_marked():
    marked = mark("shallow-crossing", "velocity@0 pb=45.6 mu=0.01 omega_2=3.077 acceleration epsilon_2=163.8")
    assert [row.loose for row in marked.rows] == [False, False, True, True]
    assert remarks(marked).count("cannot be marked") == 2


def test_a_segment_as_short_as_its_tolerance_gets_a_remark_but_a_true_zero_none():
    assert "Too small for a ruler to check at position 2 (φ = 60°): bc." in remarks(
        mark("diesel", "forces bc=1")
    )
    assert remarks(mark("diesel", "velocity@0 pb=0 v_B=0 acceleration at_A=0")) == ""
