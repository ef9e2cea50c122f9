import math
import re

import pytest

import samples
from plans.linkage.kit import LinkageKit
from scales.wording import InputError
from tests.kit.tasks import cycle_of, edited


def refusal(text):
    with pytest.raises(InputError) as caught:
        cycle_of(text)
    return str(caught.value)


def test_each_statement_offered_for_an_undecided_group_decides_it():
    ways = refusal(edited("four-bar", '"B above C"', "")).split("For the other")
    branches = [
        {cycle_of(edited("four-bar", '"B above C"', offer)).branches for offer in re.findall('"[^"]+"', way)}
        for way in ways
    ]
    assert branches in ([{(1,)}, {(-1,)}], [{(-1,)}, {(1,)}])


@pytest.mark.parametrize("side", [1, -1])
def test_rough_coordinates_pick_the_assembly(side):
    cycle = cycle_of(edited("four-bar", 'where = ["B above C"]', f"near = {{ B = [0.3, {side * 0.2}] }}"))
    assert side * cycle.layout(LinkageKit(), 1.0, cycle.phi_at(0)).points["B"].imag > 0.1


def test_a_contradiction_is_quoted():
    assert "“B below C” holds in no" in refusal(edited("four-bar", '"B above C"', '"B above C", "B below C"'))


def test_links_out_of_reach_are_named_with_the_angles_that_work():
    said = refusal(edited("offset-slider", "at = 45", "at = 270"))
    assert "links 2, 3 cannot reach" in said
    limit = math.degrees(math.asin((0.2 - 0.1) / 0.15))
    span = re.search(r"from (\S+)° to (\S+)°", said).groups()
    assert list(map(float, span)) == pytest.approx([-limit, 180 + limit], abs=0.1)


def test_only_a_crank_that_gets_round_turns_fully():
    assert not cycle_of(samples.text("offset-slider")).turns_fully
    assert cycle_of(edited("offset-slider", "B = 0.2", "B = 0.26")).turns_fully


def test_a_forgotten_unit_is_pointed_out():
    said = refusal(edited("shaper", "l_OA = 0.15", "l_OA = 100"))
    assert "Link 1 measures 100 m" in said and '"100 mm"' in said
    assert "assembly.at" not in said
    assert "metres" not in refusal(edited("offset-slider", "at = 45", "at = 270"))
