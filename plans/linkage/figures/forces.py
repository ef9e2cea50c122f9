"""Groups drawn free, force polygons and the lever."""

from collections.abc import Iterable
from dataclasses import replace

from graphic.board.board import Board
from graphic.board.geometry import cross, dot, unit
from graphic.board.record import Mark, Polyline, Segment, Step
from graphic.drawing import symbols
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure, box_around
from graphic.paper.page import LABEL_ROOM
from plans.linkage.figures.loaded import Arrows, Stretch
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.actions import Force, is_nil
from plans.linkage.forces.free_body import FreeBody, InputBody, Reaction
from plans.linkage.forces.lever import Lever
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.task.model import FRAME
from scales.notation import indexed

_APART = 6.5  # mm between parallel dimension lines
_FARTHEST = 45.0  # mm from its pin at which a sliding pair's force is still drawn on its own line
_DRIFT = 3.0  # mm on each side by which a drawn polygon may outgrow the exact one


def _overlap(line: Stretch, other: Stretch) -> bool:
    along = unit(line[1] - line[0])
    if abs(other[1] - other[0]) < 0.5 or abs(cross(along, unit(other[1] - other[0]))) > 0.25:
        return False
    low, high = sorted(dot(end - line[0], along) for end in other)
    near = abs(cross(unit(other[1] - other[0]), (line[0] + line[1]) / 2 - other[0])) < _APART - 1
    return bool(near and low < abs(line[1] - line[0]) + 3 and high > -3)


def _shared(marks: Iterable[Mark]) -> list[Mark]:
    """Forces on one line share a dimension, which names all their arms."""
    found: list[Mark] = []
    first: dict[tuple[complex, complex], tuple[int, Segment, list[str]]] = {}
    for mark in marks:
        if isinstance(mark, Segment) and mark.look == "dimension":
            ends = mark.start, complex(round(mark.end.real, 3), round(mark.end.imag, 3))
            place, arm, names = first.setdefault(ends, (len(found), mark, []))
            names.append(indexed(mark.name))
            if arm is not mark:
                found[place], mark = replace(arm, symbol=" = ".join(names)), replace(mark, look="listed")
        found.append(mark)
    return found


def _spread(steps: Iterable[Step], taken: list[Stretch]) -> list[Step]:
    """Move each arm's dimension line along its force, until it is clear of parallel lines."""
    spread = []
    for step in steps:
        marks: list[Mark] = []
        for mark in _shared(step.marks):
            if isinstance(mark, Segment) and mark.look == "dimension" and mark.mm:
                across = 1j * unit(mark.end - mark.start)
                force = marks[-1].points[0] if marks and isinstance(marks[-1], Polyline) else mark.end
                across *= 1 if dot(force - mark.end, across) >= 0 else -1
                shifts = (across * _APART * k for n in range(40) for k in (n, -n))
                by = next(
                    (
                        by
                        for by in shifts
                        if not any(_overlap((mark.start + by, mark.end + by), line) for line in taken)
                    ),
                    0j,
                )
                marks += [
                    Polyline((end, end + by + unit(by)), "fine") for end in (mark.start, mark.end) if by
                ]
                mark = replace(mark, start=mark.start + by, end=mark.end + by)
                taken.append((mark.start, mark.end))
            marks.append(mark)
        spread.append(replace(step, marks=marks))
    return spread


def _reserve(figure: Figure, margin: float = LABEL_ROOM) -> Figure:
    figure.step, figure.reserved = 0, figure.box().grown(margin)
    return figure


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
    figure = ink(_spread(body.board.steps, [*arrows.lines, *bars]))
    figure.shapes += under.shapes
    figure.pending_labels += under.pending_labels
    return _reserve(figure)


def polygon_figure(board: Board) -> Figure:
    """A force polygon, inked."""
    figure = ink(board.steps, point_height=2.6)
    figure.reserved = box_around(board.points.values()).grown(LABEL_ROOM - _DRIFT)
    return figure


def lever_figure(lever: Lever) -> Figure:
    """The lever with its loads and their arms."""
    over = Figure(step=2)
    arrows = Arrows(over)
    for at, direction, name in lever.arrows:
        arrows.add(complex(at), complex(direction), name)
    bars = [
        (mark.points[0], mark.points[-1]) for mark in lever.board.steps[0].marks if isinstance(mark, Polyline)
    ]
    figure = ink(_spread(lever.board.steps, [*bars, *arrows.lines]), lever.velocities.shown)
    figure.shapes += over.shapes
    figure.pending_labels += over.pending_labels
    return _reserve(figure, 6)
