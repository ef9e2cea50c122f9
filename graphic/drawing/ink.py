"""Inking a board's record: marks become shapes, and ask for their labels."""

import cmath
from collections.abc import Callable, Iterable

from graphic.board.geometry import Circle, rightward, unit
from graphic.board.record import Dot, Polyline, Segment, Step, Trace
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure, Stroke, arc_points, box_around
from scales.notation import decimals, indexed, millimetres

_OVERSHOOT = 4.0  # mm by which a construction line runs past its crossing
_LEVEL_PITCH = 9.5  # mm between ordinates that their lengths need, side by side
_COINCIDE = 0.3  # mm within which points share a label


def ink_segment(
    figure: Figure, segment: Segment, middle: complex | None = None, listed: str = "fine", close: bool = False
) -> None:
    """The segment with its name and length; the label prefers the side away from `middle`.

    `listed` is the pen of a segment that is only listed. An ordinate that is `close` to others has its
    length upright.
    """
    start, end = complex(segment.start), complex(segment.end)
    data = {"segment": segment.name, "mm": decimals(segment.mm)}
    figure.data = {"part": segment.name, **({"link": segment.tag} if segment.tag else {})}
    pen = listed if segment.look == "listed" else "fine"
    figure.shapes.append(Stroke((start, end), pen, step=figure.step, data={**figure.data, **data}))
    if segment.look == "ordinate":
        if segment.mm:
            text, towards = f"({millimetres(segment.mm)})", unit(end - start) * (4 if close else 1)
            figure.label(text, end, towards=towards, clearance=0.6, of=segment.name, upright=close)
    elif abs(end - start) >= _COINCIDE and segment.look != "listed":
        if segment.look in ("vector", "component"):
            symbols.arrow(figure, start, end, "main" if segment.look == "vector" else "medium")
        elif segment.look == "dimension":
            symbols.dimension(figure, start, end)
        elif segment.look == "thin":
            figure.line(start, end)
        length = millimetres(segment.mm)
        name = segment.symbol or indexed(segment.name)
        text = (
            f"{name} ({length})" if segment.symbol and segment.look != "dimension" else f"{name} = {length}"
        )
        away = 0 if middle is None else unit((start + end) / 2 - middle)
        if segment.look == "dimension":  # its number stands above it
            away = 2j * rightward(unit(end - start))
        figure.label(text, start, end, towards=away, of=segment.name, enlargeable=segment.look != "bar")
    figure.data = None


def ink_trace(figure: Figure, trace: Trace) -> None:
    """A thin construction line or arc, which runs a little past the crossing that it gave."""
    locus, to = trace.locus, complex(trace.to)
    if isinstance(locus, Circle):
        if locus.radius > 0:
            sweep = min(1.5, 3 * _OVERSHOOT / locus.radius)
            figure.line(
                *arc_points(locus.centre, locus.radius, cmath.phase(to - locus.centre) - sweep / 2, sweep)
            )
        return
    along = unit(to - locus.through) if abs(to - locus.through) > 1e-6 else locus.direction
    end = to + along * _OVERSHOOT * 1.5
    figure.line(locus.through - along * _OVERSHOOT / 2, end)
    if locus.note:
        figure.label(locus.note, end, towards=along, clearance=0.3, reach=abs(end - locus.through))


def clusters(
    dots: Iterable[tuple[str, complex, int]], within: float = _COINCIDE
) -> list[tuple[list[str], complex, int]]:
    """Gather points that coincide. Each group has all their names, and the place and step of the first."""
    found: list[tuple[list[str], complex, int]] = []
    for name, at, step in dots:
        near = next((names for names, place, _ in found if abs(place - at) < within), None)
        if near is None:
            found.append(([name], at, step))
        else:
            near.append(name)
    return found


def _has_close_ordinates(step: Step) -> bool:
    """Whether they stand too near one another for their lengths to be lettered level."""
    feet = [mark.start for mark in step.marks if isinstance(mark, Segment) and mark.look == "ordinate"]
    return len(feet) > 3 and abs(feet[-1] - feet[0]) / (len(feet) - 1) < _LEVEL_PITCH


def ink(
    steps: Iterable[Step],
    name_of: Callable[[str], str] = indexed,
    point_height: float = 3.5,
    listed: str = "fine",
) -> Figure:
    """The figure of a construction, with its labels still to be placed. See `ink_segment` for `listed`."""
    figure, record = Figure(), list(steps)
    dots = [(m.name, complex(m.at), step.number) for step in record for m in step.marks if isinstance(m, Dot)]
    middle = box_around(at for _, at, _ in dots).centre if dots else 0j
    for step in record:
        figure.step, close = step.number, _has_close_ordinates(step)
        for mark in step.marks:
            if isinstance(mark, Segment):
                ink_segment(figure, mark, middle, listed, close)
            elif isinstance(mark, Trace):
                ink_trace(figure, mark)
            elif isinstance(mark, Polyline):
                figure.line(*map(complex, mark.points), pen=mark.pen)
                if mark.note:
                    figure.label(mark.note, complex(mark.points[0]), complex(mark.points[-1]))
    is_plan = any(
        isinstance(mark, Segment) and mark.look in ("vector", "component")
        for step in record
        for mark in step.marks
    )
    for names, at, figure.step in clusters(dots):
        figure.ring(at, 0.45, "fine", "black")
        text = ", ".join(filter(None, map(name_of, names)))
        if text:
            figure.label(
                text, at, height=point_height, towards=unit(at - middle), clearance=0.8, enlargeable=is_plan
            )
    figure.step = 0
    return figure
