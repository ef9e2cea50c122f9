"""The note's own sketches, not to scale: the whole mechanism, and its parts apart."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from graphic.board.geometry import cross, dot, unit
from graphic.drawing import symbols
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure
from plans.linkage.figures.mechanism import Scheme, fitted, input_length
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kinematics.positions import Layout, UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME
from scales.paper import Size

_LETTERS = 3.5  # mm
_WHOLE: Size = (158, 100)  # mm, of the whole mechanism
_LOWEST, _HIGHEST = 80.0, 140.0  # mm, of its height
_CLEAR = 10.0  # mm from a hinge to a bar that leave room for a label
_GUIDE = 9.0  # mm of a guide on each side of its block
_WIDTHS = (90.0, 76.0, 66.0, 58.0)  # mm for a group: the first at which the parts make one row
_ROW, _GAP = 150.0, 9.0  # mm: the width of a row of parts, and the air between them


def _scheme(study: LinkageStudy, layout: Layout, size: Size, links: Sequence[int]) -> Scheme:
    return replace(fitted(study.outline, layout, size, links)[0], size=0.75)


def _openness(scheme: Scheme) -> float:
    """How clear of the bars' lines the hinges stand; and, for less, the supports under the frame's hinges."""
    mechanism = scheme.layout.mechanism
    bars = [bar for link in mechanism.order[1:] for bar in scheme.bars(link) if bar[0] != bar[1]]

    def clear(at: complex) -> float:
        return sum(math.sqrt(min(abs(cross(unit(b - a), at - a)), _CLEAR)) for a, b in bars)

    supports = (scheme.point(name) - 4j for name in mechanism.links[FRAME].points)
    return sum(map(clear, _hinges(scheme))) + sum(map(clear, supports)) / 4


def _clearest(study: LinkageStudy) -> Layout:
    """The position in which the links hide one another least."""
    span, layouts = study.task.span, [study.overlay.layout]
    for phi in span.divided(12) + span.period / 24 if study.cycle.turns_fully else ():
        with suppress(UnassembledError):
            layouts.append(study.cycle.layout(LinkageKit(), 1.0, float(phi)))
    return max(layouts, key=lambda own: _openness(_scheme(study, own, _WHOLE, study.mechanism.order)))


def _draw(figure: Figure, scheme: Scheme, links: Sequence[int]) -> Figure:
    scheme.links(figure, links)
    scheme.letter(figure, links, _LETTERS)
    scheme.number(figure, links)
    return figure


def _turning(figure: Figure, scheme: Scheme) -> None:
    driver = scheme.layout.mechanism.input
    driver.mark_motion(figure, scheme.point, lambda mm: min(14.0, max(6.0, 0.6 * mm)), "thin")


def _hinges(scheme: Scheme) -> list[complex]:
    mechanism = scheme.layout.mechanism
    return [scheme.point(name) for name in scheme.names(mechanism.order) if len(mechanism.carriers(name)) > 1]


def whole_scheme(study: LinkageStudy, room: float) -> Figure:
    """The whole mechanism, lettered and numbered: within `room` mm of height, unless that would crowd it."""
    order, figure, layout = study.mechanism.order, Figure(), _clearest(study)
    for height in (max(_LOWEST, min(room, _WHOLE[1])), _WHOLE[1], _HIGHEST):
        scheme = _scheme(study, layout, (_WHOLE[0], height), order)
        if all(not 1e-6 < abs(a - b) < _CLEAR * 0.8 for a, b in combinations(_hinges(scheme), 2)):
            break
    scheme.frame(figure)
    if input_length(scheme.layout) * scheme.zoom > _CLEAR:  # else the arrow would hide it; the parts show it
        _turning(figure, scheme)
    return _draw(figure, scheme, order[1:])


def _guide(figure: Figure, scheme: Scheme, pair: Slide) -> None:
    """The bearings of a link that slides, or a piece of the line that it slides along."""
    if bearings := [bearing for bearing in scheme.outline.bearings if bearing.slider == pair.slider]:
        for bearing in bearings:
            symbols.bearing(figure, scheme.place(FRAME, bearing.at), bearing.direction, scheme.size)
        return
    line, seat = scheme.layout.guide(pair), scheme.outline.shapes[pair.slider].block
    through, near = line.through * scheme.zoom, scheme.place(pair.slider, seat or 0j)
    foot = through + line.direction * dot(near - through, line.direction)
    figure.line(foot - line.direction * _GUIDE, foot + line.direction * _GUIDE)


def _crank(study: LinkageStudy, layout: Layout) -> Figure:
    """The crank alone on its support, a piston on its guide, or a cylinder with its rod."""
    pair, figure = study.mechanism.input.pair, Figure()
    links = [link for link in pair.links if link != FRAME]
    scheme = _scheme(study, layout, (36 + 24 * (len(links) - 1), 36 + 18 * (len(links) - 1)), links)
    if not isinstance(pair, Slide):
        symbols.support(figure, scheme.point(pair.point), size=scheme.size)
    elif pair.guide.link == FRAME:
        _guide(figure, scheme, pair)
    _turning(figure, scheme)
    return _draw(figure, scheme, links)


def _group(study: LinkageStudy, layout: Layout, dyad: AnyGroup, width: float) -> Figure:
    """An outer sliding pair shows what it slides along."""
    links, figure = sorted(dyad.links), Figure()
    scheme = _scheme(study, layout, (width, 54), links)
    for pair in dyad.outer:
        if isinstance(pair, Slide):
            _guide(figure, scheme, pair)
    return _draw(figure, scheme, links)


def parts_scheme(study: LinkageStudy, names: Sequence[str]) -> Figure:
    """The crank and each group side by side, each over its name in the structure formula."""
    layout = _clearest(study)
    for room in _WIDTHS:
        parts = [
            _crank(study, layout),
            *(_group(study, layout, group, room) for group in study.mechanism.groups),
        ]
        if sum(max(part.box().size[0], _GAP) + 1.5 * _GAP for part in parts) <= _ROW:
            break
    whole, x, y = Figure(), 0.0, 0.0
    for part, name in zip(parts, names):
        box = place_labels(part, part.box().grown(_GAP / 2)).box()
        width = max(box.size[0], 2 * _GAP)
        if x and x + width > _ROW:
            x, y = 0.0, y - max(other.box().size[1] for other in parts) - 2 * _GAP
        whole.absorb(part, complex(x + width / 2 - box.centre.real, y - box.bottom))
        write(whole, name, complex(x + width / 2, y - 2 * _LETTERS), _LETTERS, "centre")
        x += width + _GAP
    return whole
