"""Welds and bolts: the five published cases, each as a check and as a design."""

import re

import pytest

import samples
from tests.kit.calculations import diagnosed, refusal, solved
from tests.kit.tasks import edited


def changed(sample, **keys):
    """A sample with other values for some of its keys."""
    text = samples.text(sample)
    for key, value in keys.items():
        text, count = re.subn(rf"(?m)^{key} = .*$", f"{key} = {value!r}", text, count=1)
        assert count
    return text


@pytest.mark.parametrize(
    ("sample", "values"),
    [
        ("butt-weld", {"allowable": 132e6, "moment": 10560}),
        ("lap-weld", {"stress": 59.52e6, "allowable": 95.33e6, "holds": True}),
        ("shackle-bolt", {"allowable": 216e6, "force": 116482, "pitch": 0.0035}),
        ("cover-bolt", {"allowable": 66.7e6, "force": 4115}),
        ("stay-bolt", {"design_force": 35200, "least_diameter": 0.02118}),
    ],
)
def test_the_published_results(sample, values):
    found = solved(samples.text(sample))
    assert {key: found[key] for key in values} == pytest.approx(values, rel=0.003)


@pytest.mark.parametrize(
    ("sample", "load", "keys"),
    [
        ("butt-weld", "moment", {}),
        ("lap-weld", "moment", {}),
        ("shackle-bolt", "force", {}),
        ("cover-bolt", "force", {}),
        ("stay-bolt", "force", {"thread": "М24х2"}),
    ],
)
def test_the_allowable_load_is_where_the_check_starts_to_fail(sample, load, keys):
    most = solved(changed(sample, **keys, **{load: "find"}))[load]
    checks = [solved(changed(sample, **keys, **{load: most * share}))["holds"] for share in (0.999, 1.001)]
    assert checks == [True, False]


@pytest.mark.parametrize("load", ["moment", "force"])
@pytest.mark.parametrize(
    ("sample", "size"),
    [("butt-weld", "width"), ("butt-weld", "thickness"), ("lap-weld", "leg"), ("lap-weld", "length")],
)
def test_a_found_size_holds_and_a_millimetre_less_does_not(sample, size, load):
    def with_size(value):
        text = changed(sample, moment=700 if load == "moment" else 50000, **{size: value})
        return solved(text.replace("\nmoment =", f"\n{load} ="))

    found = with_size("find")[size]
    assert [with_size(found - less)["holds"] for less in (0, 0.0009999)] == [True, False]


def test_flank_welds_share_a_force():
    found = solved(edited("lap-weld", 'moment = "M"', "force = 20000"))
    assert found["stress"] == pytest.approx(20000 / (2 * 0.7 * 0.008 * 0.03))


@pytest.mark.parametrize(
    ("sample", "keys", "thread"),
    [
        ("stay-bolt", {}, "M24x2"),
        ("stay-bolt", {"pitches": "coarse"}, "M27"),
        ("shackle-bolt", {"thread": "find", "force": 116000}, "M30"),
        ("cover-bolt", {"thread": "find", "force": 4200}, "M14"),
    ],
)
def test_the_least_thread_is_chosen(sample, keys, thread):
    assert solved(changed(sample, **keys))["thread"] == thread


def test_a_task_replaces_the_table_of_threads():
    own = "threads = [{ diameter = 25, pitches = [1.5] }]\n"
    assert solved(own + samples.text("stay-bolt"))["minor_diameter"] == pytest.approx(0.02337625)


def test_a_joint_that_opens_fails_and_an_oversized_leg_is_warned_of():
    assert solved(changed("stay-bolt", tightening=0.7))["holds"] is False
    assert [w["code"] for w in solved(changed("lap-weld", leg="10 mm"))["warnings"]] == ["leg-too-large"]
    no_thickness = changed("lap-weld", leg="find", moment=5000).replace('thickness = "8 mm"', "")
    assert [w["code"] for w in solved(no_thickness)["warnings"]] == ["leg-too-large"]


@pytest.mark.parametrize(
    ("sample", "keys", "named"),
    [
        ("cover-bolt", {"thread": "M13"}, "thread: the table has no thread “M13”. It has: M3, M4"),
        ("cover-bolt", {"thread": "1/2 UNC"}, "thread: the table has no thread “1/2 UNC”"),
        ("cover-bolt", {"thread": "M12x3"}, "It has: M12, M12×1.5"),
        ("cover-bolt", {"thread": "find"}, "just one value"),
        ("stay-bolt", {"force": "900 kN"}, "the largest thread of the table"),
        ("stay-bolt", {"angle": 0}, "angle: a number from 1 to 90"),
        ("butt-weld", {"thickness": -1}, "thickness"),
        ("lap-weld", {"safety": 0.5}, "safety: a number from 1"),
    ],
)
def test_bad_input_is_named(sample, keys, named):
    assert named in refusal(changed(sample, **keys))


@pytest.mark.parametrize(
    ("sample", "typed", "mistake"),
    [
        ("butt-weld", "weld W=4800 M_allowable=633.6", "sides-swapped"),
        ("butt-weld", "weld sigma_allowable=146.7 M_allowable=11733", "weld-factor-omitted"),
        ("lap-weld", "weld τ=59.52 tau_allowable=95.33", None),
        ("lap-weld", "weld tau=41.67", "throat-omitted"),
        ("shackle-bolt", "bolt F_allowable=116482", None),
        ("shackle-bolt", "bolt F_allowable=152680", "nominal-diameter"),
        ("cover-bolt", "bolt F_allowable=5347", "torsion-omitted"),
        ("stay-bolt", "bolt F_0=24000 F_design=47200", "whole-load"),
        ("stay-bolt", "bolt F_external=27713 F_0=41570", "cosine-for-sine"),
    ],
)
def test_slips_are_named(sample, typed, mistake):
    assert diagnosed(samples.text(sample), typed)[1] == mistake
