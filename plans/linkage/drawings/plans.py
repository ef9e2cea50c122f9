"""The drawings of a study."""

from collections.abc import Iterator
from functools import partial

from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from graphic.paper.overflow import paper_for
from plans.base.captions import segment_rows
from plans.base.protocol.drawing import Drawing
from plans.linkage.drawings.diagrams import diagram_plan, integration_plan
from plans.linkage.drawings.forces import force_drawings, moment_chart, polygon
from plans.linkage.drawings.worksheets import position_start, vector_start
from plans.linkage.figures import positions, vectors
from plans.linkage.figures.mechanism import sketch
from plans.linkage.study.cautions import motion_cautions, plan_cautions
from plans.linkage.study.scales import LEAST_CRANK
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.filling import RULER
from scales.paper import from_paper
from scales.wording import Message, message, say

_TEXT = 60.0  # mm, the width of a paragraph beside a drawing


def _overlay_figure(study: LinkageStudy) -> Figure:
    """With the special points of the other studied positions, which their plans are built on."""
    figure, overlay = positions.overlay_figure(study.overlay, study.outline), study.overlay
    for position in dict.fromkeys(study.positions) if overlay.layout.special else ():
        if position.phi != overlay.bold.phi and position.number is not None:
            positions.mark_special_points(figure, study.state(position).layout, position.name, overlay.step)
    return figure


def position_plan(study: LinkageStudy) -> Drawing:
    """The mechanism in all its positions, one of them lettered."""
    overlay = study.overlay
    return Drawing(
        "positions",
        "positions",
        overlay.bold,
        message("plan.positions", position=overlay.bold.words),
        [study.scale("length").formula],
        [overlay.board],
        positions.layout_rows(overlay.layout),
        partial(_overlay_figure, study),
        partial(positions.panel, overlay),
        worksheet=partial(position_start, study, overlay),
        remarks=partial(_on_small_crank, study),
        warnings=lambda: [caution.text for caution in motion_cautions(study)],
    )


def _on_small_crank(study: LinkageStudy) -> list[Message]:
    """Where the crank is too short to follow through its positions: the paper on which it is not."""
    base, segment = study.base("length")
    mm = base.value / study.mu("length")
    if mm > LEAST_CRANK - 1e-6:
        return []
    found = {"segment": segment, "mm": round(mm, 1), "least": LEAST_CRANK}
    say = study.mechanism.input.say
    if "length" in study.task.scales:
        return [say("plan.small_crank_fixed", **found)]
    for paper in from_paper(study.options.paper)[1:]:
        mu = study.length_on(paper)
        if base.value / mu > LEAST_CRANK - 1e-6:
            tried = position_plan(study.rescaled({"length": mu})).figure()
            if paper_for(tried, paper) == paper:
                return [say("plan.small_crank", **found, paper=paper, there=round(base.value / mu, 1))]
    return [say("plan.small_crank_anywhere", **found, ruler=RULER)]


def false_positions(study: LinkageStudy) -> Drawing:
    """The bold position alone, where the false positions and the special point can be seen."""
    layout = study.state(study.bold).layout
    steps = [step.why for step in layout.board.steps if step.why.key.startswith("triad.")]
    return Drawing(
        "positions-false",
        "positions",
        study.bold,
        message("triad.caption", position=study.bold.words),
        [study.scale("length").formula],
        [],
        [],
        partial(positions.layout_figure, layout, study.outline),
        lambda: [blocks.paragraph([say(step)], _TEXT) for step in steps],
    )


def vector_plan(study: LinkageStudy, kind: str, position: Position) -> Drawing:
    """A position's velocity or acceleration plan."""
    plan = study.state(position).plan(kind)
    return Drawing(
        f"{kind}-{position.name}",
        kind,
        position,
        message(f"plan.{kind}", position=position.words),
        [study.scale_at(kind, position).formula_on(plan.board)],
        [plan.board],
        segment_rows(plan.board),
        partial(vectors.plan_figure, plan),
        partial(vectors.panel, plan, study.outline),
        worksheet=lambda *_: vector_start(study, plan),
        beside_steps=lambda: [sketch(study.outline, plan.layout)],
        warnings=lambda: [caution.text for caution in plan_cautions(study, position, kind)],
    )


def drawing_at_scale(study: LinkageStudy, kind: str) -> Drawing:
    """Of the drawings at one kind of scale, the one that takes most of its room."""
    if kind == "length":
        return position_plan(study)
    shares = [study.room(kind).share([size]) for size in study.sizes(kind)]
    largest = shares.index(max(shares))
    if kind == "force":
        position = study.force_positions[0]
        return polygon(study, position, study.loaded_state(position).statics.bodies[largest])
    return vector_plan(study, kind, study.positions[largest])


def drawings(study: LinkageStudy) -> Iterator[Drawing]:
    """Every drawing that the task has data for."""
    yield position_plan(study)
    if study.mechanism.rank > 2:
        yield false_positions(study)
    for position in dict.fromkeys(study.positions):
        yield vector_plan(study, "velocity", position)
        yield vector_plan(study, "acceleration", position)
    if study.has_diagrams or study.options.asks_diagrams:
        yield diagram_plan(study)
    if study.options.integrate:
        yield integration_plan(study)
    for position in study.force_positions:
        yield from force_drawings(study, position)
    if study.moments:
        yield moment_chart(study.moments)
