"""What the figures show of senses of rotation, against the reference solution, and what they leave out."""

from itertools import pairwise

import pytest

import plans
from graphic.board.formula import Formula, Term
from graphic.board.geometry import cross, dot, unit
from graphic.drawing.shapes import Stroke, Text
from plans.base.captions import MeasuredRow, segment_table
from plans.linkage.figures.mechanism import sketch
from plans.linkage.figures.positions import overlay_figure
from plans.linkage.figures.vectors import plan_figure
from tests.kit.tasks import reference_states


def texts(shapes):
    return [shape.lettering.text for shape in shapes if isinstance(shape, Text)]


def arrows(shapes, pen):
    """The tail and the tip of each straight arrow that is drawn with this pen."""
    pairs = pairwise(shapes)
    return [
        (shaft.points[0], head.points[0])
        for head, shaft in pairs
        if isinstance(head, Stroke) and head.is_arrowhead and isinstance(shaft, Stroke) and shaft.pen == pen
        if len(shaft.points) == 2 and abs(shaft.points[1] - head.points[0]) < 4
    ]


def state_at(name, reference):
    study = plans.load(name, at=[f"{reference['phi']}deg"], hand="ideal")
    return study, study.state(study.positions[0])


@pytest.mark.parametrize("reference", reference_states("diesel")[1:3])
def test_the_sketch_carries_the_relative_velocity_onto_the_rod(reference):
    study, state = state_at("diesel", reference)
    figure = sketch(study.outline, state.layout, state.velocities)
    a, b = (complex(*reference["points"][name]["velocity"]) for name in "AB")
    ((tail, tip),) = arrows(figure.shapes, "thin")
    assert unit(tip - tail) == pytest.approx(unit(b - a), abs=1e-3)
    assert {"v_BA", "ω_2"} <= set(texts(figure.shapes))


@pytest.mark.parametrize("reference", reference_states("shaper")[1:4])
def test_the_coriolis_step_turns_the_sliding_velocity_in_the_sense_of_omega(reference):
    _, state = state_at("shaper", reference)
    (label,) = (label for label in plan_figure(state.accelerations).pending_labels if label.inset)
    (sliding,), (coriolis,) = (
        [tip - tail for tail, tip in arrows(label.inset, pen)] for pen in ("thin", "medium")
    )
    points = state.velocities.board.points
    assert unit(sliding) == pytest.approx(unit(points["a3"] - points["a"]))
    assert dot(sliding, coriolis) == pytest.approx(0, abs=1e-6)
    assert cross(sliding, coriolis) * reference["links"]["3"]["omega"] > 0
    assert state.accelerations.board.steps[label.step - 1].why.key == "step.coriolis"


def test_a_small_crank_has_numbered_points_and_no_thin_links():
    def thin_hinges(mu):
        study = plans.load("shaping-machine", variant=3).rescaled({"length": mu})
        figure = overlay_figure(study.overlay, study.outline)
        assert sum(label.text.startswith("A") for label in figure.pending_labels) > 12
        return sum(shape.fill == "white" and shape.pen == "fine" for shape in figure.shapes)

    assert thin_hinges(0.002) > 12
    assert thin_hinges(0.006) == 0


def test_no_line_joins_a_rams_tool_to_its_pin():
    study = plans.load("shaping-machine", variant=3)
    tool = study.overlay.layout.points["T"]
    lines = [s for s in overlay_figure(study.overlay, study.outline).shapes if isinstance(s, Stroke)]
    ending_there = [line for line in lines if tool in line.points and line.pen != "unseen"]
    assert [line.pen for line in ending_there] == ["main"]


@pytest.mark.parametrize("blank", [False, True])
def test_a_table_has_no_column_that_nothing_is_to_stand_in(blank):
    arm = MeasuredRow("h1", "h1", 20, "", 0.002, "length")
    arms, loads = segment_table([arm], [Formula("G", Term(50), "force")], blank, most=1)
    assert texts(arms.shapes)[:3] == ["Segment", "mm", "Value"]
    assert texts(loads.shapes)[:3] == ["Quantity", "Value", "G"]
