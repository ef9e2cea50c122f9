"""Every variant of the bundled machines, and the three-digit codes of the templates."""

import csv
import math
import tomllib

import pytest

import samples
from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.kinds import read_task
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.cycle import Cycle
from tests.kit.command import as_json, refused
from tests.kit.tasks import REFERENCE

MACHINES, TEMPLATES = samples.shelf("machines"), samples.shelf("templates")
CODES = ["000", "007", "090", "123", "485", "679", "861", "999"]


def written(name):
    return tomllib.loads(samples.text(name))


def turns_fully(name, variant):
    return Cycle(analyse(read_task(sample_source(name), Options(variant)))).turns_fully


def test_the_shelves_hold_the_machines_of_both_courses():
    with (REFERENCE / "schemes.csv").open(encoding="utf-8") as file:
        assert set(MACHINES) == {row["scheme"] for row in csv.DictReader(file)}
    assert TEMPLATES == ["briquetting-machine", "diesel-generator", "press", "single-compressor"]
    assert len(set(samples.names())) == len(samples.names())


@pytest.mark.parametrize("name", MACHINES + TEMPLATES)
def test_all_ten_variants_turn_fully(name):
    assert read_task(sample_source(name)).variant_count == 10
    assert [variant for variant in range(10) if not turns_fully(name, variant)] == []


@pytest.mark.parametrize("name", TEMPLATES)
def test_codes_turn_fully(name):
    assert [code for code in CODES if not turns_fully(name, code)] == []


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.parametrize(("code", "columns"), [("679", [6, 7, 9, 6, 7, 9]), ("042", [0, 4, 2, 0, 4, 2])])
def test_a_code_written_twice_picks_the_columns_of_six_groups(name, code, columns):
    file = written(name)
    expected = {
        row: file["variants"][row][column]
        for group, column in zip(file["code"], columns, strict=True)
        for row in ([group] if isinstance(group, str) else group)
    }
    given = read_task(sample_source(name), Options(code)).given
    assert {row: given[row] for row in file["variants"]} == expected


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_code_on_the_command_line_sets_the_crank_pins_speed(name):
    rows = written(name)["variants"]
    (state,) = as_json("solve", name, "--variant", "079", "--hand", "ideal")["states"]
    speed = math.hypot(*state["points"]["A"]["velocity"])
    assert speed == pytest.approx(rows["n1"][0] * math.pi / 30 * rows["l_OA"][7])


@pytest.mark.parametrize(
    ("name", "working_way"),
    [("diesel-generator", -1j), ("press", -1j), ("single-compressor", 1j), ("briquetting-machine", 1)],
)
def test_a_templates_forces_are_found_on_its_working_stroke(name, working_way):
    position = written(name)["cycle"]["forces_at"]
    (state,) = as_json("solve", name, "--at", position, "--hand", "ideal")["states"]
    velocity = complex(*state["points"]["B"]["velocity"])
    assert velocity / abs(velocity) == pytest.approx(working_way)


@pytest.mark.parametrize(("name", "variant"), [("slotter", "10"), ("slotter", "679"), ("press", "12")])
def test_a_variant_out_of_range_is_named(name, variant):
    complaint = refused("solve", name, "--variant", variant)
    assert "--variant" in complaint
    assert variant in complaint
    assert "0 to 9" in complaint
