"""The page of a velocity or an acceleration plan."""

from graphic.board.formula import Formula
from graphic.drawing import blocks
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.base.captions import segment_rows, segment_table
from plans.linkage.figures.mechanism import sketch
from plans.linkage.figures.outline import Outline
from plans.linkage.figures.senses import show_coriolis
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import ImagePlan


def rates(plan: ImagePlan) -> list[Formula]:
    """The formulas of the links' ω or ε that a plan worked out."""
    keys = (plan.rate_symbol(link)[0] for link in plan.mechanism.order)
    return [plan.board.quantities[key] for key in keys if key in plan.board.quantities]


def panel(plan: ImagePlan, outline: Outline, blank: bool = False) -> list[Figure]:
    """What stands beside a plan: its table, a sketch and the equations. `blank` leaves the answers out."""
    table = segment_table(segment_rows(plan.board), rates(plan), blank)
    return [
        *table,
        sketch(outline, plan.layout, None if blank else plan),
        *blocks.equations(plan.board.equations),
    ]


def plan_figure(plan: ImagePlan) -> Figure:
    """A velocity or an acceleration plan, inked."""
    figure = ink(plan.board.steps, plan.shown)
    if isinstance(plan, AccelerationPlan):
        show_coriolis(figure, plan)
    figure.reserved = box_around(plan.board.points.values()).grown(LABEL_ROOM)
    return figure
