"""The right construction in thin lines, its tolerance zones, and the student's version dashed over it."""

import cmath
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Point, unit
from graphic.board.record import Mark, Polyline, Segment
from graphic.drawing.ink import clusters, ink
from graphic.drawing.shapes import Box, Figure, Stroke
from graphic.paper.page import LABEL_ROOM
from plans.uses.check.model import Version
from scales.notation import indexed

_SPREAD = 3.03  # standard deviations: such an ellipse holds 99% of a normal scatter in the plane
_THINNEST = 0.25  # mm, a zone's least half width
_REACH = 60.0  # mm beyond the right construction, where the student's lines are cut off
_APART = 3.0  # mm from the right point, beyond which the student's one is lettered
_TICK = 1.3


def zone(misses: Point) -> list[complex]:
    """The ellipse, about zero, of the careful hands' misses."""
    every = np.ravel(misses)
    every = every[np.isfinite(every)]
    if every.size < 2 or abs(every).max() < 1e-9:
        return []
    pairs = np.array([every.real, every.imag])
    variances, axes = np.linalg.eigh(pairs @ pairs.T / every.size)
    halves = np.clip(_SPREAD * np.sqrt(abs(variances)), _THINNEST, _REACH)
    turn = np.linspace(0, 2 * np.pi, 32, endpoint=False)
    xs, ys = (axes * halves) @ np.array([np.cos(turn), np.sin(turn)])
    return list(map(complex, xs, ys))


def _zones(right: Board, careful: Board) -> Iterator[tuple[str, list[complex]]]:
    """Round each named point, and round the far end of each lever arm."""
    for name, at in right.points.items():
        if name not in right.same and name in careful.points:
            yield name, [at + point for point in zone(careful.points[name] - at)]
    for name, segment in right.segments.items():
        if name not in right.names and (drawn := careful.segments.get(name)):
            misses = drawn.end - drawn.start - (segment.end - segment.start)
            yield name, [segment.end + point for point in zone(misses)]


def _right(board: Board) -> Figure:
    def rounded(mark: Mark) -> Mark:
        if not isinstance(mark, Segment):
            return mark
        return replace(mark, mm=round(float(mark.mm), 1), look="thin" if mark.look == "bar" else mark.look)

    steps = [replace(step, marks=list(map(rounded, step.marks))) for step in board.steps]
    figure = ink(steps, lambda name: indexed(board.spelling.get(name, name)))
    for shape in figure.shapes:
        if isinstance(shape, Stroke) and shape.pen in ("main", "medium"):
            shape.pen = "thin"
    figure.pending_labels = [label._replace(enlargeable=False) for label in figure.pending_labels]
    return figure


def _inside(point: complex, box: Box) -> bool:
    return box.left <= point.real <= box.right and box.bottom <= point.imag <= box.top


def _cut(start: complex, end: complex, box: Box) -> tuple[complex, complex] | None:
    """The part of a line that lies in a box."""
    run, first, last = end - start, 0.0, 1.0
    for at, by, low, high in (
        (start.real, run.real, box.left, box.right),
        (start.imag, run.imag, box.bottom, box.top),
    ):
        if by:
            enters, leaves = sorted(((low - at) / by, (high - at) / by))
            first, last = max(first, enters), min(last, leaves)
        elif not low <= at <= high:
            return None
    return (start + run * first, start + run * last) if first < last and cmath.isfinite(run) else None


def _student(figure: Figure, version: Version, box: Box) -> bool:
    """Each segment is laid off at the student's reading, up to a tick. Tells whether any was cut off."""
    board, right, cut_off = version.student, version.right, False
    for name, segment in board.segments.items():
        like = right.segments.get(name, segment)
        start, run = complex(segment.start), complex(segment.end - segment.start)
        if not segment.mm or (segment.look == "listed" and abs(abs(run) - abs(segment.mm)) < 1):
            continue
        if abs(run) < 1e-6:
            run = complex(like.end - like.start) or 1
        end = start + unit(run) * abs(segment.mm)
        cut_off |= not (_inside(start, box) and _inside(end, box))
        if part := _cut(start, end, box):
            figure.shapes.append(Stroke(part, "second", data={"student": name}))
        if _inside(end, box):
            figure.line(end - 1j * _TICK * unit(run), end + 1j * _TICK * unit(run), pen="medium")
    for mark in (mark for step in board.steps for mark in step.marks):
        if isinstance(mark, Polyline) and mark.pen in ("main", "medium"):
            points = [complex(point) for point in mark.points]
            if all(_inside(point, box) for point in points):
                figure.line(*points, pen="second")
    moved = [
        (name, complex(at), 0)
        for name, at in board.points.items()
        if _inside(at, box) and abs(at - right.points.get(name, at)) > _APART
    ]
    for names, at, _ in clusters(moved):
        figure.ring(at, 0.7, "thin", "white")
        figure.label(", ".join(indexed(board.spelling.get(name, name)) + "*" for name in names), at, height=3)
    return cut_off


def overlay_figure(version: Version) -> tuple[Figure, bool]:
    """The figure, and whether the student's version runs out of it."""
    figure = _right(version.right)
    cut_off = _student(figure, version, figure.box().grown(_REACH))
    for name, outline in _zones(version.right, version.careful):
        if outline:
            figure.shapes.append(Stroke(outline, "fine", closed=True, data={"zone": name}))
    figure.reserved = figure.box().grown(LABEL_ROOM)
    return figure, cut_off
