"""The two figures of a beam: the polygons under its scheme, and its diagrams."""

from collections.abc import Iterator

from graphic.board.geometry import sign
from graphic.board.record import Segment
from graphic.drawing import symbols
from graphic.drawing.ink import clusters, ink_segment
from graphic.drawing.shapes import Figure
from plans.base.captions import with_unit
from plans.base.note.steps import with_units
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.funicular import Funicular
from plans.statics.beam.scheme import Scheme
from plans.statics.beam.spans import Span
from plans.statics.diagram import Diagram, stack
from plans.statics.polygons import CLOSING, LANE, height_at, in_lanes, inked, join, lowered, with_room
from scales.notation import indexed, millimetres

_GAP = 14.0  # mm between two parts of a figure
_UNDER_REACTIONS = -16.0  # mm
_CHORDS = 16  # of the shear force's curve over a span
_ZERO = 1e-6  # mm


def _scheme(funicular: Funicular) -> Scheme:
    places = {station.x: float(funicular.x[station.name]) for station in funicular.exact.stations}
    scheme = Scheme(Figure(step=1), funicular.exact, places)
    scheme.draw()
    return scheme


def _funicular_polygon(scheme: Scheme, funicular: Funicular) -> float:
    """Under the scheme, with the lines of action down to it. Returns the level of its lowest point."""
    figure, top = scheme.figure, scheme.dimensions
    board = funicular.polygon
    box = inked(board.steps).box()
    by = 1j * (top - (_GAP - 3) * scheme.size - box.top)
    own = inked(board.steps, by)
    own.pending_labels = [
        label._replace(text=f"{lowered(label.of)} {label.text}") if label.of else label
        for label in own.pending_labels
    ]
    join(figure, own)
    figure.step = funicular.sides_step
    for x in scheme.places.values():
        figure.line(complex(x, top), x + by + 1j * (box.bottom - 2), pen="fine")
    for corner in funicular.actions:
        figure.line(complex(corner.real, top - 3), corner + by - 1.5j, pen="dashed")
    for step in board.steps:
        figure.step = step.number
        for mark in (mark for mark in step.marks if isinstance(mark, Segment)):
            figure.line(mark.start + by, mark.end + by, pen="medium")
    for step, (station, _) in zip(funicular.extremes.steps, funicular.exact.extremes.values()):
        figure.step, x = step.number, funicular.x[station.name]
        figure.line(complex(x), board.segments[f"y_{station.name}"].end + by, pen="axis")
        figure.label(indexed(station.name), x - 1j, height=3.5, towards=1 - 1j)
    return box.bottom + by.imag


def _force_polygon(figure: Figure, funicular: Funicular, top: float, size: float) -> float:
    """Under the level `top`, with its pole distance as a dimension. Returns the level of that."""
    steps = in_lanes(funicular.forces.steps, -1, LANE * size)
    box, pole = inked(steps).box(), funicular.pole
    by = complex(5 - box.left, top - box.top)
    own = inked(steps, by, 3.0)
    own.pending_labels = [
        label._replace(towards=-1) if label.to is not None and label.to.real == label.at.real else label
        for label in own.pending_labels
    ]
    join(figure, own)
    figure.step, low = funicular.rays_step, by + 1j * (box.bottom - 7 * size)
    figure.line(by + 1j * box.top, low - 1.5j, pen="fine")
    figure.line(by + pole, low + pole.real - 1.5j, pen="fine")
    symbols.dimension(figure, low, low + pole.real)
    figure.label(f"H = {millimetres(pole.real)}", low, low + pole.real, towards=1j)
    return low.imag


def polygons_figure(funicular: Funicular) -> Figure:
    """The scheme, the funicular polygon under it, and the force polygon under that."""
    scheme = _scheme(funicular)
    figure, size = scheme.figure, scheme.size
    scheme.draw_dimensions()
    join(figure, inked([*funicular.scheme.steps, *funicular.extremes.steps], 1j * scheme.dimensions))
    low = _force_polygon(figure, funicular, _funicular_polygon(scheme, funicular) - _GAP * size, size)
    if funicular.task.is_pulled:
        steps = in_lanes(funicular.pulls.steps, -1j, 7.0 * size)
        join(figure, inked(steps, complex(10 - inked(steps).box().left, low - 10 * size), 3.0))
    return with_room(figure, 8)


def _labelled(ends: list[tuple[complex, float]]) -> Iterator[tuple[complex, str]]:
    """Each value once: in the middle of a stretch that keeps it, and not at all if it is zero."""
    start = 0
    for k, (point, value) in enumerate(ends):
        if k + 1 == len(ends) or abs(ends[k + 1][0].imag - point.imag) > _ZERO:
            if abs(point.imag) > _ZERO:
                yield (ends[start][0] + point) / 2, with_unit(value, "")
            start = k + 1


def _diagram(
    letter: str, unit: str, outline: list[complex], ends: list[tuple[complex, float]], step: int
) -> Diagram:
    return Diagram(with_units(letter, unit), outline, list(_labelled(ends)), step)


def _axial(diagrams: Diagrams) -> Diagram:
    ends = [
        (complex(diagrams.funicular.x[station.name], ordinate.value), force.value)
        for span, (ordinate, force) in diagrams.axial.items()
        for station in (span.left, span.right)
    ]
    return _diagram("N", "force", [point for point, _ in ends], ends, diagrams.axial_step)


def _shear(diagrams: Diagrams) -> Diagram:
    outline, ends = [], []
    for span in diagrams.funicular.exact.spans:
        own = [(s, *diagrams.shear[s, span]) for s in (span.left, span.right)]
        ends += [(complex(diagrams.funicular.x[s.name], mm.value), force.value) for s, mm, force in own]
        (start, _), (end, _) = ends[-2:]
        places = [k / _CHORDS for k in range(1, _CHORDS)] if span.first != span.last else []
        run = end - start
        outline += [start, *(start + complex(run.real * p, run.imag * span.share(p)) for p in places), end]
    return _diagram("Q", "force", outline, ends, diagrams.shear_step)


def _straightened(funicular: Funicular, span: Span) -> list[complex]:
    """A span's ordinates set on a level base. Its ends are the readings, and the curve is led to them."""
    base, read = (
        funicular.base(span)[0],
        [funicular.ordinates[s, span].value for s in (span.left, span.right)],
    )
    points = [complex(p.real, height_at(base, p.real) - p.imag) for p in funicular.outline(span)]
    first, last = read[0] - points[0].imag, read[1] - points[-1].imag
    return [point + 1j * (first + (last - first) * k / (len(points) - 1)) for k, point in enumerate(points)]


def _bending(diagrams: Diagrams) -> Diagram:
    funicular, outline, ends = diagrams.funicular, [], []
    for span in funicular.exact.spans:
        outline += _straightened(funicular, span)
        ends += [
            (
                complex(funicular.x[s.name], funicular.ordinates[s, span].value),
                funicular.moments[s, span].value,
            )
            for s in funicular.exact.sections(span)
        ]
    return _diagram("M", "moment", outline, ends, diagrams.moment_step)


def _reactions(scheme: Scheme, funicular: Funicular) -> None:
    """Those that are not zero, pointing as they really act."""
    scheme.figure.step, task = 2, funicular.task
    read = {key: formula for board in funicular.boards.values() for key, formula in board.quantities.items()}
    wanted = [(support, funicular.exact.key(support), 1j) for support in task.supports]
    wanted += [(task.holding, funicular.exact.key(task.holding, "x"), 1 + 0j)] if task.is_pulled else []
    wanted += [(task.holding, f"M_R{task.holding.name}", 0j)] if task.holding.kind == "fixed" else []
    for support, key, axis in wanted:
        formula, value = read[key], read[key].term.value
        text = f"{formula.symbol} = {with_unit(abs(value), formula.unit)}"
        if abs(value) > _ZERO * funicular.forces.mu.value:
            if axis:
                scheme.draw_reaction(support, axis * sign(value), text)
            else:
                scheme.draw_fixing(value, text)


def _projection(figure: Figure, diagrams: Diagrams, level: float, right: float) -> None:
    """The load line beside the diagram of Q, and the level lines that carry its points across."""
    funicular, figure.step = diagrams.funicular, diagrams.shear_step
    points, spans = funicular.forces.points, funicular.exact.spans
    bases = [funicular.base(span)[1] for span in spans]
    base = CLOSING if CLOSING in bases else bases[max(range(len(spans)), key=lambda k: spans[k].length)]
    by, shown = complex(right + 7, level - points[base].imag), {base: right}
    for span in (span for span, its in zip(spans, bases) if its == base):
        for station, name in zip((span.left, span.right), funicular.ends[span]):
            shown[name] = right if name == base else float(funicular.x[station.name])
    heights = [points[name].imag for name in shown]
    figure.line(by + 1j * min(heights), by + 1j * max(heights), pen="medium")
    for name, x in shown.items():
        at = by + 1j * points[name].imag
        figure.line(complex(x, at.imag), at, pen="dashed")
    for names, at, _ in clusters((name, by + 1j * points[name].imag, 0) for name in shown):
        figure.ring(at, 0.45, "fine", "black")
        figure.label(", ".join(map(indexed, names)), at, height=3.0, towards=1, clearance=0.8)


def _measured(figure: Figure, diagrams: Diagrams, levels: dict[str, float]) -> None:
    """Each ordinate of N and Q, where it stands on its diagram."""
    funicular = diagrams.funicular
    placed = [
        ("N", f"u_{span.name}", span.left, own[0], diagrams.axial_step)
        for span, own in diagrams.axial.items()
    ]
    for (station, span), (ordinate, _) in diagrams.shear.items():
        other = span.right if station == span.left else span.left
        placed.append(("Q", f"h_{station.name}{other.name}", station, ordinate, diagrams.shear_step))
    for letter, name, station, ordinate, figure.step in placed:
        if segment := diagrams.forces.segments.get(name):
            foot = complex(funicular.x[station.name], levels[letter])
            ink_segment(figure, Segment(name, foot, foot + 1j * ordinate.value, segment.mm, look="listed"))


def diagrams_figure(diagrams: Diagrams) -> Figure:
    """The scheme with its reactions, and the diagrams under it."""
    funicular = diagrams.funicular
    scheme = _scheme(funicular)
    figure, places = scheme.figure, scheme.places
    _reactions(scheme, funicular)
    every = [*([_axial(diagrams)] if diagrams.axial else []), _shear(diagrams), _bending(diagrams)]
    figure.step = every[0].step
    top = (_UNDER_REACTIONS - 3 * bool(diagrams.axial)) * scheme.size
    for x in places.values():
        figure.line(x - 1j, complex(x, top), pen="fine")
    levels = dict(zip("MQN", reversed(stack(figure, every, top, list(places.values()), scheme.size))))
    _projection(figure, diagrams, levels["Q"], scheme.end)
    _measured(figure, diagrams, levels)
    figure.step = diagrams.moment_step
    for span, (station, _) in funicular.exact.extremes.items():
        x, top = funicular.x[station.name], levels["M"] + funicular.ordinates[station, span].value
        figure.line(complex(x, levels["Q"]), complex(x, top), pen="axis")
        figure.label(indexed(station.name), complex(x, levels["Q"]), height=3.5, towards=1 + 1j)
    return with_room(figure, 3)
