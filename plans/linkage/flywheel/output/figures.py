"""The graphs and Wittenbauer's diagram, inked: apart for pages, or joined as a sheet has them."""

import cmath
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.record import Dot, Mark, Polyline, Segment, Step
from graphic.drawing import symbols
from graphic.drawing.ink import clusters, ink
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, arc_points, box_around, union
from plans.base.calculation.dimensions import dimension
from plans.base.captions import bare_scale, with_unit, worked
from plans.base.graphs.figure import Legend, axes
from plans.linkage.figures.marks import Mark as Numbered
from plans.linkage.figures.marks import number_along
from plans.linkage.flywheel.construction.graphs import CONSTANT, INERTIA, MOMENT, CycleGraph
from plans.linkage.flywheel.construction.speed import SpeedGraph
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.flywheel.construction.wittenbauer import MEAN_SPEED, Tangent
from scales.notation import millimetres, number, symbol

_ABOVE, _BELOW, _ADDED = 13.0, 6.0, 7.0  # mm that a graph takes beyond its curve, and for added numbers
_BESIDE = 36.0  # mm from the end of ΔT's axis to the origin of Wittenbauer's diagram
_ARC = 11.0  # mm, the radius of an angle's arc
_LEAST_ARC = 0.2  # radians
_NUMBER = 6.5  # mm that a position's number takes along the axis


class Place(NamedTuple):
    """Where a board's origin lies on the paper, and the direction that its horizontal axis takes."""

    origin: complex = 0j
    along: complex = 1 + 0j

    def of(self, point: complex) -> complex:
        """Where a point of the board lies."""
        return self.origin + self.along * complex(point)


def _moved(mark: Mark, move: Callable[[complex], complex]) -> Mark:
    if isinstance(mark, Dot):
        return replace(mark, at=move(mark.at))
    if isinstance(mark, Segment):
        return replace(mark, start=move(mark.start), end=move(mark.end))
    assert isinstance(mark, Polyline)
    return replace(mark, points=tuple(map(move, mark.points)))


def _ink(figure: Figure, steps: Iterable[Step], place: Place, listed: str = "fine") -> None:
    moved = [replace(step, marks=[_moved(mark, place.of) for mark in step.marks]) for step in steps]
    own = ink(moved, listed=listed)
    figure.shapes += own.shapes
    figure.pending_labels += own.pending_labels


def _reserve(figure: Figure, box: Box) -> None:
    figure.step, figure.reserved = 0, union([box, figure.reserved or box])


class Chart(NamedTuple):
    """A graph with its axis's name, and the boards that are drawn in its coordinates."""

    graph: CycleGraph
    name: str
    boards: Sequence[Board]
    marked: bool = True  # its extreme ordinates have their lengths written at them

    @property
    def depth(self) -> float:
        """The mm that it takes below its axis."""
        added = any(station.reason != "numbered" for station in self.graph.stations)
        return _BELOW + _ADDED * added - self.graph.bottom


def _numbers(figure: Figure, chart: Chart, place: Place, blank: bool) -> None:
    """Numbered positions at the axis, and added ones in a row below the curve."""
    graph = chart.graph
    stations, xs, up = graph.stations, graph.axis.xs, 1j * place.along
    # Where rays fill the graph, the numbers stand clear of it, on the side that is nearer to the axis.
    edge = min(graph.bottom, graph.top - 3, key=abs) if len(chart.boards) > 1 and not blank else None
    own = [k for k, station in enumerate(stations) if station.reason == "numbered"]
    for k in own:
        figure.line(place.of(xs[k] - 0.8j), place.of(xs[k] + 0.8j))
    for k in own[:: int(np.ceil(_NUMBER / (xs[own[1]] + 1e-6)))]:
        side = 1 if graph.ordinates[k] < 0 and not blank else -1
        foot = xs[k] + 1j * (edge or 0)
        if edge is not None:
            side, foot = (1, foot + 3j) if edge > 0 else (-1, foot)
            figure.line(place.of(xs[k]), place.of(foot), pen="fine")
        figure.label(stations[k].name, place.of(foot), height=2.5, towards=4 * side * up, clearance=0.7)
    added = [k for k in range(len(xs)) if k not in own]
    for k in added:
        figure.line(place.of(xs[k]), place.of(xs[k] + 1j * graph.bottom), pen="fine")
    if added and place.along == 1:
        number_along(
            figure, [Numbered(stations[k].name, place.of(xs[k] + 1j * graph.bottom)) for k in added], 1
        )


def _extremes(figure: Figure, graph: CycleGraph, place: Place) -> None:
    for k in {int(np.argmax(graph.ordinates)), int(np.argmin(graph.ordinates))} - {0}:
        if abs(mm := float(graph.ordinates[k])) > 8 and (mm > 0 or graph.stations[k].reason == "numbered"):
            at, name = place.of(graph.axis.xs[k] + 1j * mm), f"y{graph.letter}{graph.stations[k].name}"
            towards = 1j * place.along * np.sign(mm)
            figure.label(f"({millimetres(abs(mm))})", at, towards=towards, clearance=0.6, of=name)


def _chart(figure: Figure, chart: Chart, place: Place, blank: bool = False) -> None:
    """A `blank` one has its axes and its pole alone."""
    graph = chart.graph
    steps = [step for board in chart.boards for step in board.steps]
    _ink(figure, [step for step in steps if not blank or step.why.key == "diagram.step_pole"], place)
    figure.step, length = steps[0].number, graph.axis.length
    bottom, top = (5 * round(height / 5) if blank else height for height in (graph.bottom, graph.top))
    legend = Legend(chart.name, "φ", (bare_scale if blank else worked)(graph.scale))
    if place.along == 1:
        axes(figure, place.origin, length, bottom, top, legend)
    else:
        for name, tip in (("φ", length + 7 + 0j), (chart.name, 1j * (top + 7))):
            symbols.arrow(figure, place.origin, place.of(tip), "medium")
            figure.label(name, place.of(tip), height=3.5, towards=1)
        write(figure, legend.caption, place.origin + 5j, 2.5, width=max(top, 45))
    _numbers(figure, chart, place, blank)
    if chart.marked and not blank:
        figure.step = graph.board.steps[-1].number
        _extremes(figure, graph, place)
    corners = (min(graph.pole.real - 6, -12) - 1j * chart.depth, complex(length + 11, graph.top + _ABOVE))
    _reserve(figure, box_around(map(place.of, corners)))


def stacked(charts: Sequence[Chart], blank: bool = False) -> tuple[Figure, list[Place]]:
    """Graphs one below another, and where each of them stands."""
    figure, places, level = Figure(), [], 0.0
    for chart in charts:
        places.append(Place(1j * (level - chart.graph.top - _ABOVE)))
        _chart(figure, chart, places[-1], blank)
        level = places[-1].origin.imag - chart.depth - 1
    return figure, places


def work_charts(made: Construction) -> list[Chart]:
    """The reduced moment with its rays, and its work."""
    moment, work = made.moment, made.work
    return [
        Chart(moment, MOMENT, [moment.board, work.rays, work.mean], False),
        Chart(work, "A", [work.board], False),
    ]


def energy_charts(made: Construction) -> list[Chart]:
    """ΔT and the reduced inertia."""
    return [
        Chart(made.energy, "ΔT", [made.energy.board]),
        Chart(made.inertia, _inertia_name(made), [made.inertia.board]),
    ]


def speed_chart(speed: SpeedGraph) -> Chart:
    """The crank's speed, from its mean."""
    return Chart(speed, "Δω", [speed.board], False)


def _inertia_name(made: Construction) -> str:
    return f"{INERTIA} − {CONSTANT}" if made.scales.constant else INERTIA


def _name_constant(figure: Figure, made: Construction, places: Sequence[Place]) -> None:
    """The constant moment and its work are drawn with their signs turned, so that the gaps can be seen."""
    work, (over, under, *_) = made.work, places
    name, end = work.constant.symbol, complex(work.end)
    figure.step = work.mean.steps[0].number
    figure.label(f"−{name}", over.of(work.level + made.axis.length), height=3, towards=1)
    figure.step = work.board.steps[2].number
    figure.label("−A" + name[1:], under.of(0.35 * end), under.of(0.65 * end), height=3)
    if mm := abs(float(work.ordinates[-1])):
        figure.label(f"({millimetres(mm)})", under.of(end), towards=1, of=f"yA{made.stations[-1].name}")
    figure.step = 0


def work_figure(made: Construction) -> Figure:
    """The graphical integration."""
    figure, places = stacked(work_charts(made))
    _name_constant(figure, made, places)
    return figure


def speed_figure(speed: SpeedGraph) -> Figure:
    """ω over the cycle, between the lines of its highest and lowest values."""
    figure, (place,) = stacked([speed_chart(speed)])
    figure.step = speed.board.steps[-1].number
    for side, change in zip(("max", "min"), speed.extremes):
        at = place.of(speed.axis.length + 1j * change.value / speed.board.mu.value)
        figure.label(symbol("ω", side), at, height=3, towards=1)
    figure.step = speed.board.steps[0].number
    figure.label(MEAN_SPEED, place.origin, height=3, towards=-4)
    figure.step = 0
    return figure


def _angle(figure: Figure, tangent: Tangent, place: Place) -> None:
    """ψ is marked at the tangent's far end, against a level line, where the curve is out of the way."""
    angle, end = float(np.arctan(tangent.slope.value)), place.of(tangent.end)
    text = f"{symbol('ψ', tangent.side)} = {number(round(np.degrees(angle), 2))}°"
    if angle < _LEAST_ARC:
        figure.label(text, end, height=3, towards=1)
        return
    corner = end - cmath.rect(_ARC + 2, angle)
    figure.line(corner, corner + _ARC + 2, pen="fine")
    figure.line(*arc_points(corner, _ARC, 0, angle))
    figure.label(text, corner + cmath.rect(_ARC, angle / 2), height=3, towards=1)


def _segments(figure: Figure, made: Construction, place: Place) -> None:
    """The dimensions of what was measured: kl, or else each tangent's own cut."""
    board, diagram = made.diagram.board, made.diagram
    if "kl" in board.segments:
        measured = {"kl": -7.0 + 0j}
    else:
        along = [1j * (min(0, float(diagram.curve.imag.min())) - 8 * row) for row in (1, 2)]
        names = sorted(board.segments, key=lambda name: board.segments[name].mm)
        measured = {name: -7.0 + 0j if name in ("Ok", "Ol") else along.pop(0) for name in names}
    for name, offset in measured.items():
        segment = board.segments[name]
        figure.step = next(step.number for step in board.steps if segment in step.marks)
        if segment.mm:
            ends = place.of(segment.start), place.of(segment.end)
            dimension(figure, *ends, offset, f"{name} = {millimetres(segment.mm)}")


def _diagram(figure: Figure, made: Construction, place: Place, blank: bool = False) -> None:
    diagram, steps = made.diagram, made.diagram.board.steps
    tangents = (diagram.upper, diagram.lower)
    box = box_around([0j, *diagram.curve.tolist(), *(complex(own.meets) for own in tangents)])
    figure.step = steps[0].number
    axes(
        figure,
        place.origin,
        box.right + 4,
        box.bottom - 4,
        box.top + 4,
        Legend("ΔT", _inertia_name(made), ""),
    )
    if not blank:
        names = {station.name for station in made.stations}
        bare = [
            Dot("", mark.at) if isinstance(mark, Dot) and mark.name in names else mark
            for mark in steps[0].marks
        ]
        _ink(figure, [replace(steps[0], marks=bare), *steps[1:]], place, "unseen")
        dots = [(station.name, complex(at), 0) for station, at in zip(made.stations, diagram.marks)]
        for own, at, _ in clusters(dots, 1.5):
            optional = not any(name.isdigit() for name in own)
            towards = at - complex(diagram.curve.mean())
            figure.label(
                ", ".join(own), place.of(at), towards=towards / (abs(towards) or 1), optional=optional
            )
        for tangent, step in zip(tangents, steps[2:]):
            figure.step = step.number
            _angle(figure, tangent, place)
        _segments(figure, made, place)
    box = box_around([*box.corners, *(complex(own.end) for own in tangents)])
    _reserve(figure, Box(box.left - 24, box.bottom - 10, box.right + 14, box.top + 14).moved(place.origin))


def diagram_figure(made: Construction, blank: bool = False) -> Figure:
    """Wittenbauer's diagram by itself."""
    figure = Figure()
    _diagram(figure, made, Place(), blank)
    return figure


def joined_figure(made: Construction) -> Figure:
    """All five, as on a sheet: lines carry ΔT across from its graph, and J down from its own, turned."""
    energy, inertia = energy_charts(made)
    figure, places = stacked([*work_charts(made), energy])
    _name_constant(figure, made, places)
    length, diagram = made.axis.length, made.diagram
    place = Place(places[-1].origin + length + _BESIDE)
    highest = max(made.energy.top, *(complex(own.end).imag for own in (diagram.upper, diagram.lower)))
    turned = Place(place.of(1j * (highest + 26 + length)), -1j)
    for x, at in zip(made.axis.xs, map(complex, diagram.marks)):
        figure.line(places[-1].of(x + 1j * at.imag), place.of(1j * at.imag), pen="fine")
        figure.line(turned.of(x + 1j * at.real), place.of(at.real + 1j * max(0, at.imag)), pen="fine")
    _chart(figure, inertia._replace(marked=False), turned)
    _diagram(figure, made, place)
    if made.scales.constant:
        text = f"{CONSTANT} = {with_unit(made.scales.constant, 'inertia')}"
        write(figure, text, turned.origin + 10j, 2.5)
    return figure
