"""The note's own sketches, not to scale: the whole mechanism, and its parts apart."""

from collections.abc import Sequence
from dataclasses import replace

from graphic.board.geometry import dot
from graphic.drawing import symbols
from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure
from plans.linkage.figures.mechanism import Scheme, fitted
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME
from scales.paper import Size

_LETTERS = 3.5  # mm
_GUIDE = 9.0  # mm of a guide on each side of its block
_WIDTHS = (90.0, 76.0, 66.0, 58.0)  # mm for a group: the first at which the parts make one row
_ROW, _GAP = 150.0, 9.0  # mm: the width of a row of parts, and the air between them


def _scheme(study: LinkageStudy, size: Size, links: Sequence[int]) -> Scheme:
    return replace(fitted(study.outline, study.overlay.layout, size, links)[0], size=0.75)


def _draw(figure: Figure, scheme: Scheme, links: Sequence[int]) -> Figure:
    scheme.links(figure, links)
    scheme.letter(figure, links, _LETTERS)
    scheme.number(figure, links)
    return figure


def _turning(figure: Figure, scheme: Scheme) -> None:
    driver = scheme.layout.mechanism.input
    driver.mark_motion(figure, scheme.point, lambda mm: min(14.0, max(6.0, 0.6 * mm)), "thin")


def whole_scheme(study: LinkageStudy) -> Figure:
    """The whole mechanism, lettered and numbered."""
    order, figure = study.mechanism.order, Figure()
    scheme = _scheme(study, (158, 100), order)
    scheme.frame(figure)
    _turning(figure, scheme)
    return _draw(figure, scheme, order[1:])


def _guide(figure: Figure, scheme: Scheme, pair: Slide) -> None:
    """A piece of the line that a link slides along."""
    line, seat = scheme.layout.guide(pair), scheme.outline.shapes[pair.slider].block
    through, near = line.through * scheme.zoom, scheme.place(pair.slider, seat or 0j)
    foot = through + line.direction * dot(near - through, line.direction)
    figure.line(foot - line.direction * _GUIDE, foot + line.direction * _GUIDE)


def _crank(study: LinkageStudy) -> Figure:
    """The crank alone on its support, a piston on its guide, or a cylinder with its rod."""
    pair, figure = study.mechanism.input.pair, Figure()
    links = [link for link in pair.links if link != FRAME]
    scheme = _scheme(study, (36 + 24 * (len(links) - 1), 36 + 18 * (len(links) - 1)), links)
    if not isinstance(pair, Slide):
        symbols.support(figure, scheme.point(pair.point), size=scheme.size)
    elif pair.guide.link == FRAME:
        _guide(figure, scheme, pair)
    _turning(figure, scheme)
    return _draw(figure, scheme, links)


def _group(study: LinkageStudy, dyad: AnyGroup, width: float) -> Figure:
    """An outer sliding pair shows a piece of the line that it slides along."""
    links, figure = sorted(dyad.links), Figure()
    scheme = _scheme(study, (width, 54), links)
    for pair in dyad.outer:
        if isinstance(pair, Slide):
            _guide(figure, scheme, pair)
    return _draw(figure, scheme, links)


def parts_scheme(study: LinkageStudy, names: Sequence[str]) -> Figure:
    """The crank and each group side by side, each over its name in the structure formula."""
    for room in _WIDTHS:
        parts = [_crank(study), *(_group(study, group, room) for group in study.mechanism.groups)]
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
