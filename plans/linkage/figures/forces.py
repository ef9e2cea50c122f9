"""Groups drawn free, force polygons and the lever."""

from graphic.board.board import Board
from graphic.board.record import Polyline
from graphic.drawing import symbols
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Box, Figure, box_around, union
from graphic.paper.page import LABEL_ROOM
from plans.linkage.figures.arms import spread
from plans.linkage.figures.loaded import Arrows
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.actions import Force, is_nil
from plans.linkage.forces.free_body import FreeBody, InputBody, Reaction
from plans.linkage.forces.lever import Lever
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.task.model import FRAME

_POLE = 19.0  # mm on each side of the lever's pole, for its letters
_FARTHEST = 45.0  # mm from its pin at which a sliding pair's force is still drawn on its own line
_DRIFT = 3.0  # mm on each side by which a drawn polygon may outgrow the exact one


def _sliding(
    figure: Figure, arrows: Arrows, scheme: Scheme, body: FreeBody, reaction: Reaction, slide: Slide
) -> None:
    line, force = body.layout.guide(slide), reaction.force
    for name, share in reaction.supports:
        at = scheme.place(FRAME, slide.guide.through + slide.guide.direction * slide.guide.supports[name])
        symbols.bearing(figure, at, line.direction)
        if not is_nil(share.value):
            arrows.add(
                at, force.direction * (1 if share.value > 0 else -1), share.symbol, "medium", pushing=True
            )
    if reaction.supports:
        return
    foot = line.foot(scheme.point(force.at))
    offset = reaction.offset / body.layout.mu
    if is_nil(force.size.value) or abs(offset) > _FARTHEST:
        offset = 0
        if reaction.couple and not is_nil(reaction.couple.size.value):
            symbols.turning_arrow(
                figure,
                foot,
                11,
                -line.direction,
                reaction.couple.sense,
                reaction.couple.size.symbol,
                "medium",
            )
    if not is_nil(force.size.value):
        figure.line(foot, foot + line.direction * offset, pen="axis")
        arrows.add(foot + line.direction * offset, force.direction, force.size.symbol, "medium", pushing=True)


def free_body_figure(body: FreeBody, outline: Outline) -> Figure:
    """A group or the input link drawn free, with its loads, its reactions and their arms."""
    scheme, under = Scheme(outline, body.layout), Figure(step=1)
    scheme.links(under, body.links)
    scheme.letter(under, body.links, 3.5)
    scheme.number(under, body.links)
    bars = [bar for link in body.links for bar in scheme.bars(link)]
    arrows = Arrows(under, bars)
    driving = [body.balancing.action] if isinstance(body, InputBody) else []
    arrows.loads(scheme, [*body.known, *([] if outline.barrel else driving)])
    for force in driving:
        if (
            outline.barrel and isinstance(force, Force) and not is_nil(force.size.value)
        ):  # it acts on the piston
            piston = outline.barrel.ends(scheme.place, force.link)[0]
            arrows.add(piston, force.direction, force.size.symbol, pushing=True)
    in_parts = {(force.link, force.at) for force in body.components}
    whole = [r.force for r in body.reactions if not isinstance(r.pair, Slide) and r.source not in body.links]
    for force in [*body.components, *(force for force in whole if (force.link, force.at) not in in_parts)]:
        if not is_nil(force.size.value):
            arrows.add(scheme.point(force.at), force.direction, force.size.symbol, "medium", pushing=True)
    for reaction in body.reactions:
        if isinstance(reaction.pair, Slide):
            _sliding(under, arrows, scheme, body, reaction, reaction.pair)
    figure = ink(spread(body.board.steps, [*arrows.lines, *bars]))
    figure.shapes += under.shapes
    figure.pending_labels += under.pending_labels
    figure.step, figure.reserved = 0, figure.box().grown(LABEL_ROOM)
    return figure


def polygon_figure(board: Board) -> Figure:
    """A force polygon, inked."""
    figure = ink(board.steps, point_height=2.6)
    figure.reserved = box_around(board.points.values()).grown(LABEL_ROOM - _DRIFT)
    return figure


def lever_figure(lever: Lever) -> Figure:
    """The lever with its loads and their arms."""
    over = Figure(step=2)
    bars = [
        (mark.points[0], mark.points[-1]) for mark in lever.board.steps[0].marks if isinstance(mark, Polyline)
    ]
    arrows = Arrows(over, bars)
    arrows.expect((complex(at), complex(direction)) for at, direction, _ in lever.arrows)
    for at, direction, name in lever.arrows:
        arrows.add(complex(at), complex(direction), name)
    figure = ink(spread(lever.board.steps, [*bars, *arrows.lines]), lever.velocities.shown)
    figure.shapes += over.shapes
    figure.pending_labels += over.pending_labels
    figure.step, figure.reserved = 0, union([figure.box().grown(6), Box(-_POLE, 0, _POLE, 0)])
    return figure
