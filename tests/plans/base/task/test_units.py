"""Every number has a dimension, and its unit is converted exactly once."""

import math

import pytest
from pytest import approx

from plans.base.options import Options
from plans.base.task.editing import edited
from plans.base.task.source import Source, find_source, sample_source
from plans.kinds import read_task
from scales.language import speaking
from scales.notation import plain
from scales.wording import InputError, say

TASK = """{top}
[frame]
points = {{ O = [0, 0] }}
guides = {{ x = {{ through = [0, 0], angle = {angle} }} }}
[links.1]
points = {{ O = 0, A = {crank} }}
[links.2]
points = {{ A = 0, B = {rod} }}
[links.3]
points = {{ B = 0 }}
slides = "x"
centre = "B"
weight = {weight}
[drive]
link = 1
{speed}
turn = "ccw"
[[loads]]
link = 3
at = "B"
direction = 0
{load}
"""
USUAL = {"angle": 0, "crank": 0.05, "rod": 0.3, "weight": 20, "speed": "rpm = 300", "load": "force = 100"}


def read(given="", units="", settings=None, top="", **parts):
    text = TASK.format(top=f"[given]\n{given}\n[units]\n{units}\n{top}", **USUAL | parts)
    return read_task(Source(text, "task", "task.toml"), Options(None, settings or {}))


@pytest.mark.parametrize("typed", [None, "1,2", "1,2 кН", "1200 N", "0.0012 MN"])
@pytest.mark.parametrize("use", ["{}", "1000 * {}", "{} * 10**3", "2 * {} * 1e3 / 2"])
@pytest.mark.parametrize(("name", "units"), [("P_kN", ""), ("P_кН", ""), ("P", 'P = "kN"')])
def test_a_force_is_converted_once(name, units, use, typed):
    task = read(f"{name} = 1.2", units, typed and {name: typed}, load=f'force = "{use.format(name)}"')
    assert (task.loads[0].size, *task.given.values()) == approx((1200, 1.2))


@pytest.mark.parametrize("typed", ["1.2 kN", "1200 N"])
def test_a_name_that_is_converted_by_hand_takes_a_unit(typed):
    assert read("P = 3", "", {"P": typed}, load='force = "1000 * P"').loads[0].size == approx(1200)


@pytest.mark.parametrize(
    ("given", "units", "crank"),
    [
        ("r_mm = 50", "", "r_mm"),
        ("r_mm = 50", "", "r_mm / 1000"),
        ("H_mm = 100", "", "H_mm / 2000"),
        ("r_mm = 45", "", "(r_mm + 5) * 0.001"),
        ('H_mm = 100\nr = "H_mm / 2"', "", "r / 1000"),
        ("a_mm = 130", "", "sqrt(a_mm**2 - 120**2) / 1000"),
        ("r_cm = 5", "", "r_cm"),
        ("x_cm = 0.05", "", "x_cm"),
        ("l_MN = 0.05", "", "l_MN"),
        ("r = 30", 'r = "мм"', "r + 0.02"),
        ("l = 200\nk = 4", 'l = "mm"', "l / k"),
        ("l = 20000", 'l = "mm"', "l / 400"),
        ("M = 5\nF = 100", 'M = "kN·m"\nF = "kN"', "M / F"),
        ("A = 25", 'A = "см²"', "sqrt(A)"),
    ],
)
def test_a_length_is_converted_once(given, units, crank):
    assert read(given, units, crank=f'"{crank}"').links[1].points["A"] == approx(0.05)


@pytest.mark.parametrize(
    ("given", "speed"),
    [
        ("n_rpm = 300", 'omega = "n_rpm"'),
        ("n_rpm = 300", 'omega = "pi * n_rpm / 30"'),
        ("n_rpm = 600", 'omega = "n_rpm / 2"'),
        ('n = "300 об/хв"', 'omega = "2 * pi * n / 60"'),
        ('w = "31.41593 1/s"', 'rpm = "30 * w / pi"'),
        ('w = "31.41593 rad/s"', 'rpm = "w"'),
    ],
)
def test_a_speed_is_converted_once(given, speed):
    assert read(given, speed=speed).drive.speed == approx(10 * math.pi)


def test_a_constant_may_stand_for_gravity():
    assert read('m = "2 kg"', weight='"9.81 * m"').links[3].mass == approx(2)


@pytest.mark.parametrize(
    ("arguments", "place"),
    [
        ({"given": 'r = "5 kg"', "crank": '"r / 2"'}, "links.1"),
        ({"given": "r = 5", "units": 'r = "kN"', "crank": '"r"'}, "links.1"),
        ({"given": 'm = "2 kg"', "weight": '"2 * m"'}, "links.3"),
        ({"given": "P_kN = 1", "settings": {"P_kN": "5 mm"}}, "--set P_kN"),
        ({"given": "k = 4", "units": 'k = ""', "settings": {"k": "4 mm"}}, "--set k"),
        ({"crank": '"5 mm + 2 N"'}, "links.1"),
        ({"crank": '"5 mm * 2 mm"'}, "links.1"),
        ({"given": "r = 5", "units": 'r = "furlong"'}, "units.r"),
        ({"given": "r = 5", "units": 'q = "mm"'}, "units.q"),
    ],
)
def test_a_unit_of_the_wrong_dimension_is_refused(arguments, place):
    with pytest.raises(InputError) as caught:
        read(**arguments)
    assert caught.value.place.startswith(place)


def test_the_samples_take_units_from_the_command_line_and_keep_them_in_a_new_file():
    conveyor, settings = sample_source("conveyor"), {"P1_kN": "1,2 кН"}
    saved = Source(edited(conveyor.text, "", settings), "saved", "saved.toml")
    assert (
        read_task(conveyor, Options(None, settings)).loads[0].size == read_task(saved).loads[0].size == 1200
    )
    tractor = read_task(sample_source("tractor"), Options(None, {"p_MPa": "2.8 MPa"}))
    assert tractor.loads[0].pressure == approx(2.8e6)


def test_givens_are_described_in_the_language_in_force():
    task = read(
        'l_OA = 0.05\nl2 = "k * l_OA"\nk = 4\nP1_kN = 1.2\nbeta = 10\nG = "2 кгс"',
        top='[legend]\nP1_kN = { en = "load", uk = "сила" }\nk = { symbol = "lambda", meaning = "ratio" }',
        crank='"l_OA"', rod='"l2"', angle='"90 - beta / 2"', weight='"G"', load='force = "1000 * P1_kN"',
    )  # fmt: skip
    with speaking("uk"):
        rows = [(plain(g.symbol), g.meaning, g.quantity, g.value, g.written, g.derived) for g in task.givens]
    assert rows == [
        ("P_1", "сила", "force", 1200, "1,2 кН", False),
        ("λ", "ratio", "", 4, "4", False),
        ("l_OA", "", "length", 0.05, "0,05 м", False),
        ("l_2", "", "length", 0.2, "0,2 м", True),
        ("β", "", "angle", 10, "10°", False),
        ("G", "", "force", approx(19.6133), "2 кгс", False),
    ]
    assert plain(task.with_symbols("P1_kN acts at beta to AB.")) == "P_1 acts at β to AB."


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ({"given": "r = 50", "crank": '"r"', "rod": '"4 * r"'}, 'r = "mm" under [units]'),
        ({"crank": 40, "rod": 160}, '"40 mm"'),
        ({"speed": "omega = 1500"}, '"1500 rpm"'),
        ({"load": "pressure = 2.8\nbore = 0.1"}, '"2.8 MPa"'),
        ({"load": "force = 3e9"}, "converts it twice"),
    ],
)
def test_a_number_far_outside_real_machines_gets_a_warning(arguments, advice):
    (warning,) = read(**arguments).warnings
    assert advice in say(warning)


def test_a_load_in_kilonewtons_without_its_unit_gets_a_warning():
    text = sample_source("planer").text.replace("force = 1500", "force = 1.5")
    (warning,) = read_task(Source(text, "task", "task.toml")).warnings
    assert '"1.5 kN"' in say(warning)


def test_usual_numbers_and_lengths_on_paper_get_none():
    assert read(top="[scales]\nvelocity = { segment = 100 }\npole_distances = [20, 25]").warnings == ()
    assert read_task(sample_source("well-pump")).warnings == ()


@pytest.mark.parametrize(
    "row", ["[0,5, 0,6, 0,7]", "[0,5; 0,6]", "[12, 12,5, 13]", "[\n1,5,\n2,5\n]", "[1, 2,5]"]
)
def test_decimal_commas_in_a_list_are_explained(row):
    with pytest.raises(InputError, match=r"line \d.*decimal commas"):
        read(top=f"[variants]\nr = {row}")


def test_a_tight_list_and_a_typographic_minus_are_read():
    assert read("e = −0.5\nf = 1e–2", top="[variants]\nr = [1,2,3]").given == {"r": 1, "e": -0.5, "f": 0.01}


@pytest.mark.parametrize(("typed", "there"), [("task.toml", "task.toml.txt"), ("task", "task.txt")])
def test_a_missing_file_names_the_one_that_is_there(typed, there, tmp_path):
    (tmp_path / there).touch()
    with pytest.raises(InputError, match=f"there is .*{there}"):
        find_source(tmp_path / typed)
