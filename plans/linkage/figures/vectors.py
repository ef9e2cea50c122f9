"""The page of a velocity or an acceleration plan."""

from graphic.board.formula import Formula
from graphic.drawing import blocks
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.base.captions import segment_rows, segment_table, table_sizes
from plans.linkage.figures.mechanism import SKETCH, sketch
from plans.linkage.figures.outline import Outline
from plans.linkage.kinematics.images import ImagePlan
from scales.paper import Size


def rates(plan: ImagePlan) -> list[Formula]:
    keys = (plan.rate_symbol(link)[0] for link in plan.mechanism.order)
    return [plan.board.quantities[key] for key in keys if key in plan.board.quantities]


def panel_sizes(plan: ImagePlan) -> tuple[Size, ...]:
    rows = len(plan.board.segments) + len(rates(plan))
    return *table_sizes(rows), SKETCH, *blocks.equation_sizes(len(plan.board.equations))


def panel(plan: ImagePlan, outline: Outline, blank: bool = False) -> list[Figure]:
    table = segment_table(segment_rows(plan.board), rates(plan), blank)
    return [
        *table,
        sketch(outline, plan.layout, None if blank else plan),
        *blocks.equations(plan.board.equations),
    ]


def plan_figure(plan: ImagePlan) -> Figure:
    figure = ink(plan.board.steps, plan.shown)
    figure.reserved = box_around(plan.board.points.values()).grown(LABEL_ROOM)
    return figure
