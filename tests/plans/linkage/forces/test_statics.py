import csv
import tomllib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plans
import samples
from plans.base.options import Options
from plans.linkage.subject import Linkage
from tests.kit.linkages import linkages
from tests.kit.tasks import DYAD_EXAMPLES, REFERENCE, reference_states, task_of

with (REFERENCE / "schemes.csv").open(encoding="utf-8") as file:
    SCHEMES = list(csv.DictReader(file))


def state_of(name, **options):
    return plans.solve(plans.load(name, **options))["states"][-1]


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
@pytest.mark.parametrize("habits", [{}, {"lever": "forces", "shifted": True}])
def test_the_ideal_hand_gives_the_reference(name, habits):
    expected = reference_states(name)
    study = plans.load(name, hand="ideal", at=[f"{state['phi']}deg" for state in expected], **habits)
    peak = max(abs(state["balancing"]["moment"]) for state in expected)
    for state, exact in zip(plans.solve(study)["states"], expected, strict=True):
        assert state["reactions"].keys() == exact["reactions"].keys()
        largest = max(abs(complex(*reaction["force"])) for reaction in exact["reactions"].values())
        for pair, reaction in exact["reactions"].items():
            assert state["reactions"][pair]["force"] == pytest.approx(reaction["force"], abs=1e-6 * largest)
        for key in ("moment", "lever_moment"):
            assert state["balancing"][key] == pytest.approx(exact["balancing"]["moment"], abs=1e-6 * peak)


@pytest.mark.parametrize("machine", samples.shelf("machines"))
def test_every_variant_matches_the_reference(machine):
    rows = [row for row in SCHEMES if row["scheme"] == machine]
    assert len(rows) == 20
    for pair in zip(rows[::2], rows[1::2]):
        study = plans.load(
            machine, variant=pair[0]["variant"], hand="ideal", at=[f"{row['phi']}deg" for row in pair]
        )
        found = plans.solve(study)
        for state, row in zip(found["states"], pair):
            output = state["points"][found["cycle"]["output"]]
            values = {
                "output_speed": [abs(complex(*output["velocity"]))],
                "output_acceleration": [abs(complex(*output["acceleration"]))],
                "balancing_moment": [state["balancing"]["moment"], state["balancing"]["lever_moment"]],
                "R_01": [abs(complex(*state["reactions"]["0-1"]["force"]))],
            }
            for key, own in values.items():
                assert own == pytest.approx([float(row[key])] * len(own), rel=1e-6, abs=1e-7), (row, key)


def cross(a, b):
    return (a.conjugate() * b).imag


@settings(max_examples=60)
@given(linkages(), st.booleans())
def test_each_link_of_a_random_linkage_is_in_equilibrium(linkage, shifted):
    """Newton and Euler for every link, from the task's own data and the printed results."""
    task = task_of(linkage.text)
    found = plans.solve(Linkage(task, Options(at=[f"{linkage.phi}deg"], hand="ideal", shifted=shifted)))
    (state,) = found["states"]
    place, acceleration = (
        {n: complex(*p[key]) for n, p in state["points"].items()} for key in ("position", "acceleration")
    )
    acting = {number: [] for number in task.links}  # (force, where, couple)
    for link in task.moving:
        if link.centre:
            acting[link.number].append(
                (-1j * link.weight - link.mass * acceleration[link.centre], place[link.centre], 0)
            )
        acting[link.number].append((0j, 0j, -link.inertia * state["links"][str(link.number)]["epsilon"]))
    for load in task.loads:
        force = 0j if load.is_moment else load.size * np.exp(1j * np.radians(load.direction))
        acting[load.link].append((force, place.get(load.at, 0j), load.size * load.is_moment))
    for pair in found["structure"]["pairs"]:
        reaction = state["reactions"]["{}-{}".format(*pair["links"])]
        at = place[pair["name"]] if pair["kind"] == "R" else complex(*reaction["at"])
        for link, way in zip(pair["links"], (-1, 1)):
            acting[link].append((way * complex(*reaction["force"]), at, way * reaction.get("couple", 0)))
    assert tomllib.loads(linkage.text)["drive"].get("balance", "moment") == "moment"
    acting[task.drive.link].append((0j, 0j, state["balancing"]["moment"]))
    scale = max(abs(force) + abs(couple) for own in acting.values() for force, _, couple in own) + 1e-9
    for link in task.moving:
        assert abs(sum(force for force, _, _ in acting[link.number])) < 1e-6 * scale
        assert abs(sum(cross(at, force) + couple for force, at, couple in acting[link.number])) < 1e-6 * scale
    assert state["balancing"]["lever_moment"] == pytest.approx(state["balancing"]["moment"], abs=1e-6 * scale)


def test_two_supports_carry_a_sliding_pairs_force_and_couple():
    study = plans.load("shaping-machine", hand="ideal", at=[4])
    reaction, guide = plans.solve(study)["states"][0]["reactions"]["0-5"], study.task.guides["ways"]
    shares = [
        (guide.through + guide.supports[name], complex(*force))
        for name, force in reaction["supports"].items()
    ]
    assert sum(force for _, force in shares) == pytest.approx(complex(*reaction["force"]))
    assert sum(cross(at - complex(*reaction["at"]), force) for at, force in shares) == pytest.approx(
        reaction["couple"]
    )


def test_the_ruler_comes_near_the_published_values():
    diesel, shaper = state_of("diesel"), state_of("shaper")
    assert [diesel["reactions"]["1-2"]["size"], shaper["reactions"]["1-2"]["size"]] == pytest.approx(
        [706.5, 3016], rel=0.05
    )
    assert [diesel["balancing"][key] for key in ("moment", "lever_moment")] == pytest.approx(
        [24.59, 24.46], rel=0.05
    )
    assert [shaper["balancing"][key] for key in ("force", "lever_force")] == pytest.approx(
        [2771.5, 2772.7], rel=0.05
    )
    assert (
        diesel["balancing"]["moment"] != diesel["balancing"]["lever_moment"]
    )  # neither borrows from the other


def test_the_two_methods_agree_in_nearly_all_variants():
    studies = (plans.load(machine, variant=k) for machine in samples.shelf("machines") for k in (0, 4, 8))
    assert sum(study.moments.delta.max() <= 5 for study in studies) >= 26
