import math

import pytest

import plans
from benchmarks.classes import tally
from benchmarks.students import MISTAKES, Classroom
from plans.base.options import Options
from plans.base.precision import Precision
from plans.base.task.source import sample_source
from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Reading, Work
from scales.wording import say


def checker(name, precision=None, **options):
    return Checker(sample_source(name), Options(**options), precision)


def marked(name, plan, position, values, **options):
    return checker(name, **options).mark(
        Work(readings=[Reading("", plan, str(position), *row) for row in values.items()])
    )


def verdicts(result):
    assert result.errors == []
    return [row.verdict for row in result.rows]


def named(result):
    return [diagnosis.mistake for diagnosis in result.diagnoses]


@pytest.mark.parametrize("name", ["diesel", "shaper", "planer", "four-bar", "scotch-yoke", "tractor"])
def test_the_programs_own_ruler_readings_are_all_ok(name):
    readings = [
        Reading("", plan, state["position"], item, mm)
        for state in plans.solve(plans.load(name))["states"][-1:]
        for plan, segments in state["segments"].items()
        for item, mm in segments.items()
        if not (plan == "forces" and item.isupper())
    ]
    result = checker(name).mark(Work(readings=readings))
    assert set(verdicts(result)) == {"ok"}
    assert result.diagnoses == []
    assert {remark.key for remark in result.remarks} <= {"check.too_small", "check.unmarkable"}


@pytest.mark.parametrize(
    ("spellings", "plan", "expected"),
    [
        (["pc", "CP", "Pvc", "p_v c", "рс", "bc", "oc"], "velocity", 282.0),
        (["ba3", "ba'", "pa′", "Pa₃", "ва’"], "velocity", 107.7),
        (["v_D", "vD", "V_d", "v_DB"], "velocity", 2.821),
        (["πd", "pd", "Pad", "dπ", "пd"], "acceleration", 129.0),
        (["omega_3", "ω3", "w3", "OMEGA3", "omega_2"], "velocity", 2.821 / 0.93),
    ],
)
def test_an_item_is_found_however_it_is_spelled(spellings, plan, expected):
    result = marked("shaper", plan, 10, dict.fromkeys(spellings, expected))
    assert verdicts(result) == ["ok"] * len(spellings)
    assert [row.expected for row in result.rows] == pytest.approx([expected] * len(spellings), rel=1e-3)


def test_every_kind_of_plan_is_checked():
    rows = [
        ("positions", "OB", 111.5),
        ("positions", "H", 60),
        ("diagrams", "s", 15.5),
        ("diagrams", "v_B", 3.744),
    ]
    rows += [
        ("forces", "R_21", 710),
        ("forces", "R23", 757),
        ("forces", "F", 700),
        ("forces", "load_F", 785.4),
    ]
    for factor, verdict in ((1, {"ok"}), (1.3, {"wrong", "carried"})):
        work = Work(readings=[Reading("", plan, "2", item, value * factor) for plan, item, value in rows])
        work.readings.append(Reading("", "positions", "2", "mu", 0.0012))
        assert set(verdicts(checker("diesel").mark(work))[:-1]) <= verdict


def test_a_students_own_scale_is_used_whether_stated_or_implied():
    values = {"pa": 75.5, "pb": 75.5, "ab": 39, "v_B": 3.775}
    stated, implied = (marked("diesel", "velocity", 2, mu | values) for mu in ({"mu": 0.05}, {}))
    assert set(verdicts(stated) + verdicts(implied)) == {"ok"}
    assert (stated.remarks, named(implied)) == ([], [])
    assert "μ = 0.05" in say(implied.remarks[0])


def test_one_early_slip_is_blamed_once():
    normal = (70 * 0.0377) ** 2 / 0.12 / 3.948
    readings = [
        ("velocity", "ab", 70),
        ("velocity", "omega_2", 70 * 0.0377 / 0.12),
        ("acceleration", "an2", normal),
        ("velocity", "pb", 100),
    ]
    result = checker("diesel").mark(Work(readings=[Reading("", plan, "2", *row) for plan, *row in readings]))
    assert verdicts(result) == ["wrong", "carried", "carried", "ok"]
    assert named(result) == []
    assert "No known mistake" in say(result.remarks[0])
    assert result.first_wrong.plan.key == "velocity"


def test_what_follows_from_a_misplaced_point_is_carried():
    ab = math.sqrt(100**2 + 120**2 - 2 * 100 * 120 * math.cos(math.radians(30)))
    assert verdicts(marked("diesel", "velocity", 2, {"pb": 120, "ab": ab})) == ["wrong", "carried"]
    assert verdicts(marked("diesel", "velocity", 2, {"pb": 120, "ab": 80})) == ["wrong", "wrong"]


def test_a_shallow_crossing_and_a_rougher_hand_widen_the_tolerance():
    def tolerance(angle, precision=None):
        (row,) = (
            checker("offset-slider", precision)
            .mark(Work(readings=[Reading("", "velocity", angle, "pb", 1)]))
            .rows
        )
        return row.tolerance

    assert tolerance("-38deg") > 3 * tolerance("45deg")
    assert tolerance("45deg", Precision(0.5, 0.6, 0.6)) > 2 * tolerance("45deg")


@pytest.fixture(scope="module")
def rooms():
    found = []
    for name, position in (("shaper", 9), ("four-bar", 1)):
        own = checker(name, at=[position])
        found.append(Classroom(own, own.study().positions[0]))
    return found


@pytest.mark.parametrize("mistake", MISTAKES)
def test_each_mistake_is_named_first(rooms, mistake):
    room = rooms[not mistake.startswith("coriolis")]
    seed = next(seed for seed in range(20) if room.shows(seed, mistake))
    result = room.checker.mark(room.student(seed, mistake))
    assert mistake in [named(result)[0], *result.diagnoses[0].equally]
    assert say(result.diagnoses[0].advice)
    assert 1 <= sum(row.verdict in ("wrong", "rough") for row in result.rows) < len(result.rows) / 8


def test_the_first_wrong_step_is_the_one_with_the_mistake(rooms):
    (diagnosis,) = rooms[0].checker.mark(rooms[0].student(1, "coriolis-reversed")).diagnoses
    assert (diagnosis.step.plan.key, diagnosis.step.why.key) == ("acceleration", "step.coriolis")


def test_two_mistakes_that_fit_equally_are_both_given():
    segments = plans.solve(plans.load("diesel", at=[8]))["states"][0]["segments"]["velocity"]
    result = marked("diesel", "velocity", 2, segments)
    assert sorted(named(result)) == ["other-assembly", "wrong-position"]
    assert all(diagnosis.equally for diagnosis in result.diagnoses)


def test_a_bad_row_is_named_and_the_rest_are_marked():
    result = marked("diesel", "velocity", 2, {"pq2": 10, "omega_9": 1, "pb": 100, "mu": -1})
    assert [row.verdict for row in result.rows] == ["ok"]
    assert [
        "ps2" in str(result.errors[0]),
        "omega_" in str(result.errors[1]),
        "-1" in str(result.errors[2]),
    ] == [True] * 3


@pytest.mark.parametrize("value", [0, 1e-9, 1e12])
@pytest.mark.parametrize("mu", [1e-12, 0.04, 1e12])
def test_absurd_readings_are_wrong_and_break_nothing(value, mu):
    rows = [
        ("positions", "AB"),
        ("velocity", "pa"),
        ("velocity", "omega_2"),
        ("acceleration", "pb"),
        ("forces", "R_12"),
        ("lever", "h1"),
    ]
    readings = [
        Reading("", plan, "2", name, size)
        for plan, item in rows
        for name, size in (("mu", mu), (item, value))
    ]
    result = checker("diesel").mark(Work(readings=readings))
    assert result.failed or result.errors


def test_a_simulated_class():
    counts = tally("slotter", 5, careful=10, mistaken=1)
    assert counts["careful", "good"] >= 0.95 * counts["careful", "all"]
    assert counts["rough", "good"] >= 0.9 * counts["rough", "all"]
    assert sum(counts[m, "good"] for m in MISTAKES) >= 0.9 * sum(counts[m, "all"] for m in MISTAKES) > 20


@pytest.mark.parametrize("drawn_ab", [240, 120, 60])
def test_millimetres_as_metres_are_named_at_the_students_own_length_scale(drawn_ab):
    readings = {"v_BA": 1.95, "omega_2": 1.95 / drawn_ab}
    assert named(marked("diesel", "velocity", 2, readings))[0] == "mm-as-metres"
