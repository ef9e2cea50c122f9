"""The note's own sketches, not to scale: the whole mechanism, and its parts apart."""

from collections.abc import Sequence
from dataclasses import replace

from graphic.board.geometry import dot
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure
from plans.linkage.figures.mechanism import Scheme, fitted
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.study.study import LinkageStudy
from scales.paper import Size

_LETTERS = 3.5  # mm
_GUIDE = 12.0  # mm of a guide on each side of its block


def _scheme(study: LinkageStudy, size: Size, links: Sequence[int]) -> Scheme:
    return replace(fitted(study.outline, study.overlay.layout, size, links)[0], size=0.9)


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
    scheme = _scheme(study, (140, 105), order)
    scheme.frame(figure)
    _turning(figure, scheme)
    return _draw(figure, scheme, order[1:])


def crank_scheme(study: LinkageStudy) -> Figure:
    """The crank alone on its support."""
    links, figure = [study.mechanism.input.link], Figure()
    scheme = _scheme(study, (48, 42), links)
    symbols.support(figure, scheme.point(study.mechanism.input.origin), size=scheme.size)
    _turning(figure, scheme)
    return _draw(figure, scheme, links)


def group_scheme(study: LinkageStudy, dyad: AnyGroup) -> Figure:
    """An outer sliding pair shows a piece of the line that it slides along."""
    links, figure = sorted(dyad.links), Figure()
    scheme = _scheme(study, (100, 65), links)
    for pair in dyad.outer:
        if isinstance(pair, Slide):
            line, seat = scheme.layout.guide(pair), study.outline.shapes[pair.slider].block
            through, near = line.through * scheme.zoom, scheme.place(pair.slider, seat or 0j)
            foot = through + line.direction * dot(near - through, line.direction)
            figure.line(foot - line.direction * _GUIDE, foot + line.direction * _GUIDE)
    return _draw(figure, scheme, links)
