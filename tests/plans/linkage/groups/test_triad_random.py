"""Random linkages with a class III group, against a constraint solver that knows no groups."""

import numpy as np
import pytest
from hypothesis import example, given, settings

from graphic.board.hands import CarefulHands, RulerHand
from plans.base.options import Options
from plans.linkage.cycle.state import State
from plans.linkage.kit import LinkageKit
from plans.linkage.results.data import state_data, structure
from plans.linkage.subject import Linkage
from tests.kit.constraints import Constraints
from tests.kit.tasks import cycle_of, task_of
from tests.kit.triads import linkage, triad_linkages


def solver_of(mechanism, made):
    return Constraints(mechanism.task, structure(mechanism)["pairs"], made.places, mechanism.task.assembly.at)


def close_to(expected, least=1e-3):
    return pytest.approx(expected, rel=0, abs=1e-6 * max(least, *map(abs, expected.values())))


@settings(max_examples=10)
@given(triad_linkages())
@example(linkage(["RP-RP-RP"], 1))
@example(linkage(["RP-PR-PP"], 2))
@example(linkage(["RR-RR-RR", "RR-PR-RP"], 3))
def test_the_ideal_hand_gives_the_solvers_motion_and_reactions(made):
    study = Linkage(task_of(made.text), Options(at=[f"{made.phi}deg"], hand="ideal"))
    assert [group.rank for group in study.mechanism.groups].count(3) == sum("-" in k for k in made.kinds)
    state, exact = state_data(study, study.positions[0]), solver_of(study.mechanism, made).state()
    for key in ("position", "velocity", "acceleration"):
        assert {name: complex(*point[key]) for name, point in state["points"].items()} == close_to(exact[key])
    for key in ("omega", "epsilon"):
        assert {link: rates[key] for link, rates in state["links"].items()} == close_to(exact[key], 1)
    assert {pair: complex(*own["force"]) for pair, own in state["reactions"].items()} == close_to(
        exact["force"]
    )
    largest = max(map(abs, exact["force"].values()))
    for pair, own in state["reactions"].items():
        if "couple" in own:
            moment = (complex(*own["at"]).conjugate() * complex(*own["force"])).imag + own["couple"]
            assert moment == pytest.approx(exact["moment"][pair], abs=1e-6 * largest)
    for key in ("moment", "lever_moment"):
        assert state["balancing"][key] == pytest.approx(exact["balancing"], abs=1e-6 * largest)


@settings(max_examples=5)
@given(triad_linkages())
def test_the_group_keeps_the_assembly_that_a_slow_turn_of_the_crank_leads_to(made):
    cycle = cycle_of(made.text)
    solver, start = solver_of(cycle.mechanism, made), cycle.task.assembly.at
    angles = start + np.arange(0, 363, 3.0)
    drawn = cycle.course.layout(LinkageKit(), 1.0, angles).points
    for k, angle in enumerate(angles):
        if not solver.move_to(angle):
            break
        assert {name: (at + 0 * angles)[k] for name, at in drawn.items()} == close_to(solver.places())
    else:
        assert cycle.turns_fully


def readings(state):
    plan = state.accelerations
    return [*map(plan.absolute, state.layout.points), *plan.rates.values(), *state.statics.reactions.values()]


def test_an_array_of_positions_reads_as_each_does_alone_whichever_leashes_it_takes():
    cycle, kit = cycle_of(linkage(["RR-RR-RR"], 3).text), LinkageKit(RulerHand(0.5))
    scales = {"velocity": 0.01, "acceleration": 0.2, "force": 10.0}

    def state(phi):
        return State(cycle, kit, phi, lambda kind: scales.get(kind, 0.003))

    phis = np.arange(0, 360, 30.0)
    together = state(phis)
    assert len(set(next(iter(together.layout.special.values())).way)) > 1
    table = np.array(np.broadcast_arrays(*readings(together)))
    for k, phi in enumerate(phis.tolist()):
        assert table[:, k] == pytest.approx(readings(state(phi)), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("kind", ["RR-PR-RP", "RP-RR-PP"])
def test_careful_hands_scatter_round_the_exact_values(kind):
    made = linkage([kind], 5)
    cycle = cycle_of(made.text)
    exact = solver_of(cycle.mechanism, made).state()
    largest = {key: max(map(abs, exact[key].values())) for key in ("velocity", "acceleration", "force")}
    state = State(cycle, LinkageKit(CarefulHands(200, 1)), made.phi, lambda key: largest.get(key, 0.3) / 150)
    for (first, second), force in state.statics.reactions.items():
        assert abs(force.mean() - exact["force"][f"{first}-{second}"]) < 0.01 * largest["force"]
        assert 0 < force.std() < 0.05 * largest["force"]
