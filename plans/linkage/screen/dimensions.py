"""The sketch beside the given numbers, and what one of them means on it."""

import math
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple, cast

from graphic.board.geometry import dot, heading, unit
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure
from plans.base.protocol.form import LIT, Change
from plans.linkage.figures.mechanism import Scheme, fitted
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME, Link, LinkageTask

_SIZE = (100.0, 96.0)  # mm
_ASIDE = 5.0  # mm from a dimension line to what it measures
_TEXT = 3.2  # mm


class _Distance(NamedTuple):
    """In a link's own axes: from `start` to `end`, which is level with the point `to`."""

    start: complex
    end: complex
    to: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)


def _scheme(study: LinkageStudy) -> tuple[Scheme, Figure]:
    scheme, box = fitted(study.outline, study.exact(study.bold).layout, _SIZE, study.mechanism.order, 9)
    return Scheme(scheme.outline, scheme.layout, zoom=scheme.zoom, size=0.7), Figure(reserved=box)


def numbered_sketch(study: LinkageStudy) -> Figure:
    """The mechanism with its points' letters and its links' numbers, which the given numbers refer to."""
    (scheme, figure), order = _scheme(study), study.mechanism.order
    scheme.frame(figure)
    scheme.links(figure, order[1:], "medium")
    scheme.letter(figure, order, 3)
    scheme.number(figure, order[1:])
    return figure


def _distances(link: Link) -> Iterator[_Distance]:
    """Every dimension that a link can have, the plainest first."""
    guides, places = link.guides.values(), list(link.points.values())
    places += (guide.through + guide.direction * at for guide in guides for at in guide.supports.values())
    yield from (_Distance(a, b, b) for a, b in combinations(places, 2))
    lines = [(guide.through, guide.direction) for guide in guides] + [(0j, 1 + 0j)] * bool(link.slides)
    for point, (through, direction) in product(places, lines):
        foot = through + direction * dot(point - through, direction)
        yield _Distance(point, foot, foot)
    for (a, b), axis in product(combinations(places, 2), (1, 1j)):
        yield _Distance(a, a + axis * dot(b - a, axis), b)


def _dimension(study: LinkageStudy, scheme: Scheme, figure: Figure, change: Change) -> bool:
    """Draws the distance that is as long as the number both before and after the change, if there is one."""
    other = cast(LinkageTask, change.task)
    for number, link in study.task.links.items():
        for found in zip(_distances(link), _distances(other.links[number])):
            if change.lengths and all(
                math.isclose(distance.length, abs(length), rel_tol=1e-6, abs_tol=1e-12)
                for distance, length in zip(found, change.lengths)
            ):
                start, end, to = (scheme.place(number, point) for point in found[0])
                if abs(end - start) < 1e-6:
                    figure.ring(start, 2.5, "main")
                    figure.label(change.label, start, height=_TEXT, clearance=3)
                    return True
                aside = 1j * unit(end - start) * _ASIDE
                aside *= 1 if dot(aside, (start + end) / 2 - figure.box().centre) >= 0 else -1
                figure.line(start, start + 1.3 * aside)
                figure.line(to, end, end + 1.3 * aside)
                symbols.dimension(figure, start + aside, end + aside)
                figure.line(start + aside, end + aside, pen="medium")
                figure.label(change.label, (start + end) / 2 + aside, height=_TEXT, towards=unit(aside))
                return True
    return False


def _changed_links(
    study: LinkageStudy, scheme: Scheme, figure: Figure, other: LinkageTask
) -> Iterator[complex]:
    for number, link in study.task.links.items():
        if link == (after := other.links[number]):
            continue
        moved = [name for name, at in link.points.items() if at != after.points[name]]
        for name in moved:
            figure.ring(scheme.point(name), 2, "main")
        for guide in (guide for name, guide in link.guides.items() if guide != after.guides[name]):
            for way in study.outline.shapes[number].ways:
                if study.task.links[way.slider].slides == guide.name:
                    figure.line(scheme.place(number, way.start), scheme.place(number, way.end), pen="main")
            yield scheme.place(number, guide.through)
        if number != FRAME:
            scheme.links(figure, [number])
        yield from map(scheme.point, moved or ([link.centre] if link.centre else link.points))


def _changed_loads(
    study: LinkageStudy, scheme: Scheme, figure: Figure, other: LinkageTask
) -> Iterator[complex]:
    for load, after in zip(study.task.loads, other.loads):
        if load != after:
            at = scheme.point(load.at or next(iter(study.task.links[load.link].points)))
            if load.direction is None:
                scheme.links(figure, [load.link])
                yield at
            else:
                symbols.arrow(figure, tail := at - 10 * heading(load.direction), at)
                yield tail


def point_out(study: LinkageStudy, figure: Figure, change: Change) -> None:
    """A dimension line for a length; for any other number, the links and loads that depend on it."""
    figure.step, other = LIT, cast(LinkageTask, change.task)
    scheme = _scheme(study)[0]
    if _dimension(study, scheme, figure, change):
        return
    places = [*_changed_links(study, scheme, figure, other), *_changed_loads(study, scheme, figure, other)]
    if study.task.drive != other.drive:
        driver = study.mechanism.input.link
        scheme.links(figure, [driver])
        places.append(scheme.point(next(iter(study.task.links[driver].points))))
    if places:
        figure.label(change.label, places[0], height=_TEXT, clearance=2.5)
