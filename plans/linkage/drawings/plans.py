"""The drawings of a study."""

from collections.abc import Iterator
from functools import partial

from graphic.paper.page import Page, Plate, compose
from plans.base.captions import heading, segment_rows
from plans.base.drawing import Drawing
from plans.linkage.drawings.diagrams import diagram_plan, integration_plan
from plans.linkage.drawings.forces import force_drawings, moment_chart, polygon
from plans.linkage.figures import positions, vectors
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position
from scales.wording import message


def page_of(study: Study, plate: Plate) -> Page:
    with study.naming_the_file():
        return compose(plate, study.options.paper, heading(study.task))


def position_plan(study: Study) -> Drawing:
    overlay = study.overlay
    return Drawing(
        "positions",
        "positions",
        overlay.bold,
        message("plan.positions", position=overlay.bold.words),
        [study.scale("length").formula],
        [overlay.board],
        positions.layout_rows(overlay.layout),
        partial(positions.overlay_figure, overlay, study.outline),
        partial(positions.panel, overlay),
        construction=overlay,
    )


def vector_plan(study: Study, kind: str, position: Position) -> Drawing:
    plan = study.state(position).plan(kind)
    return Drawing(
        f"{kind}-{position.name}",
        kind,
        position,
        message(f"plan.{kind}", position=position.words),
        [study.scale(kind).formula],
        [plan.board],
        segment_rows(plan.board),
        partial(vectors.plan_figure, plan),
        partial(vectors.panel, plan, study.outline),
        construction=plan,
    )


def drawing_at_scale(study: Study, kind: str) -> Drawing:
    """Of the drawings at one kind of scale, the one that takes most of its room."""
    if kind == "length":
        return position_plan(study)
    shares = [study.room(kind).share([size]) for size in study.sizes(kind)]
    largest = shares.index(max(shares))
    if kind == "force":
        position = study.force_positions[0]
        return polygon(study, position, study.loaded_state(position).statics.bodies[largest])
    return vector_plan(study, kind, study.positions[largest])


def drawings(study: Study) -> Iterator[Drawing]:
    """Every drawing that the task has data for."""
    yield position_plan(study)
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
