"""Reading a finished construction never changes its record."""

import pickle

import pytest

import plans
from graphic.board.board import Board
from graphic.board.hands import CarefulHands, RulerHand
from plans.linkage.cycle.state import State
from plans.linkage.kit import LinkageKit
from tests.kit.linkages import linkage
from tests.kit.tasks import cycle_of

SCALES = {"velocity": 0.05, "lever": 0.05, "acceleration": 1.0, "force": 20.0}
# In each of these a guide turns, so the velocity plan needs a distance that the position plan did not.
ON_TURNING_GUIDES = [linkage(["RRR", "RRP"], 1), linkage(["RPR", "PRP"], 2), linkage(["RRR", "RPP"], 10)]


def snapshot(board):
    return pickle.dumps({name: value for name, value in vars(board).items() if name != "hand"})


@pytest.fixture
def boards(monkeypatch):
    """Every board that is made during a test."""
    made, construct = [], Board.__init__

    def noting(self, *args):
        construct(self, *args)
        made.append(self)

    monkeypatch.setattr(Board, "__init__", noting)
    return made


@pytest.mark.parametrize("hand", [RulerHand(), CarefulHands(3, seed=1)], ids=["ruler", "careful"])
@pytest.mark.parametrize("made", ON_TURNING_GUIDES, ids=lambda made: "-".join(made.kinds))
def test_later_constructions_leave_earlier_boards_alone(made, hand, boards):
    state = State(cycle_of(made.text), LinkageKit(hand), made.phi, lambda kind: SCALES.get(kind, 0.004))
    finished = []
    for construction in ("layout", "velocities", "accelerations", "loads", "statics", "lever"):
        getattr(state, construction)
        finished += map(snapshot, boards[len(finished) :])
    for name in state.layout.points:
        state.velocities.absolute(name)
        state.accelerations.absolute(name)
    assert list(map(snapshot, boards)) == finished
    assert state.velocities.distances.segments
    assert state.accelerations.distances is state.velocities.distances


def test_results_and_drawings_leave_every_board_alone(boards, tmp_path):
    study = plans.load("offset-slider", at=[2], positions=8)
    first = plans.solve(study)
    finished = list(map(snapshot, boards))
    plans.draw(study, tmp_path)
    assert plans.solve(study) == first
    assert list(map(snapshot, boards[: len(finished)])) == finished


def test_a_distance_that_only_the_velocity_plan_needs_is_among_the_results(tmp_path):
    made = ON_TURNING_GUIDES[0]
    (tmp_path / "task.toml").write_text(made.text, encoding="utf-8")
    found = plans.solve(plans.load(tmp_path / "task.toml", at=[f"{made.phi:.6f} deg"], hand="ideal"))[
        "states"
    ][0]
    state = State(cycle_of(made.text), LinkageKit(), made.phi, lambda _: found["scales"]["length"])
    [(name, ends)] = state.velocities.distances.names.items()
    start, end = (made.places[point] for point in ends)
    assert found["segments"]["positions"][name] * found["scales"]["length"] == pytest.approx(abs(end - start))
