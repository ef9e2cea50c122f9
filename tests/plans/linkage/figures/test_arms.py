"""Arms' dimensions are moved to be clear, and must still show what was measured."""

from itertools import combinations, pairwise

import pytest

import plans
from graphic.board.geometry import cross, dot, unit
from graphic.board.record import Polyline, Segment
from plans.linkage.figures.arms import spread


def boards_of(machine):
    study = plans.load(machine, variant=3)
    state = study.loaded_state(study.force_positions[0])
    return [state.lever.board, *(body.board for body in state.statics.bodies)]


@pytest.mark.parametrize("machine", ["shaping-machine", "piston-pump", "compressor"])
def test_a_dimension_slides_along_its_force_and_off_its_parallels(machine):
    moved = 0
    for board in boards_of(machine):
        marks = [mark for step in spread(board.steps, [(0j, 1 + 0j)]) for mark in step.marks]
        arms = [mark for mark in marks if isinstance(mark, Segment) and mark.look == "dimension" and mark.mm]
        for arm in arms:
            was = board.segments[arm.name]
            assert arm.end - arm.start == pytest.approx(was.end - was.start)
            assert dot(arm.start - was.start, was.end - was.start) == pytest.approx(0, abs=1e-6)
            moved += arm.start != was.start
        before = [
            m for step in board.steps for m, after in pairwise(step.marks) if isinstance(after, Segment)
        ]
        forces = [mark.points for mark in before if isinstance(mark, Polyline) and mark.pen == "fine"]
        lines = [mark.points for mark in marks if isinstance(mark, Polyline) and mark.pen == "fine"]
        for at, foot in (force for force in forces if abs(force[1] - force[0]) > 1):
            assert any(start == at and abs(cross(unit(foot - at), end - at)) < 1e-6 for start, end in lines)
        for one, other in combinations(arms, 2):
            along = unit(one.end - one.start)
            if (
                abs(cross(along, unit(other.end - other.start))) < 0.01
                and dot(along, other.end - other.start) > 0
            ):
                assert abs(cross(along, other.start - one.start)) > 3
    assert moved
