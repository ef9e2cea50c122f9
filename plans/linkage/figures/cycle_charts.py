"""Charts over the cycle: a load's diagram, and the balancing moment."""

import numpy as np

from graphic.board.geometry import stretches, unit
from graphic.drawing import symbols
from graphic.drawing.ink import clusters, ink
from graphic.drawing.shapes import Figure
from graphic.paper.page import LABEL_ROOM
from plans.base.graphs.figure import Legend, axes
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.forces.load_diagram import LoadReading
from scales.series import round_up

_ROWS = ("I", "II", "III", "IV")
_MOST_MARKED = 24
CHART = 144.0, 80.0  # mm, the axis and the greatest height of the moment's chart


def _direction_marks(figure: Figure, reading: LoadReading) -> None:
    """An arrow and a numeral on each stroke's line."""
    for k, curve in enumerate(reading.curves):
        points = reading.xs + 1j * curve
        longest = int(
            np.argmax(np.diff(reading.xs) - 0.2 * abs(reading.xs[1:] - reading.base * (0.4 + 0.1 * k)))
        )
        start, end = points[longest : longest + 2].tolist()[:: -1 if k % 2 else 1]
        at = start + (end - start) * (0.3 + 0.1 * k)
        symbols.arrowhead(figure, at, unit(end - start), "main")
        figure.label(_ROWS[k], at, height=3, towards=1j)


def load_figure(reading: LoadReading, every: LoadReading | None) -> Figure:
    """A load's diagram with one position's ordinate. `every` is it read at all numbered positions."""
    figure = ink(reading.board.steps)
    figure.step = 1
    by_stroke = bool(reading.diagram.extreme)
    bottom, top = min(0.0, float(reading.curves.min())), max(4.0, float(reading.curves.max()))
    axes(figure, 0j, reading.base, bottom, top, Legend(reading.symbol, reading.abscissa, ""))
    if by_stroke:
        _direction_marks(figure, reading)
    figure.step = 2
    points = np.asarray(every.x + 1j * every.height).tolist() if every else []
    marked = [
        (str(k), at, 0)
        for k, at in enumerate(points)
        if not k % -(-len(points) // _MOST_MARKED) and np.isfinite(at)
    ]
    for names, at, _ in clusters(marked, 1.2):
        figure.line(at.real, at, pen="fine")
        if by_stroke:
            figure.line(at.real, reading.slant * at.real / reading.base, pen="fine")
        figure.ring(at, 0.7, "thin", "white")
        figure.label(", ".join(names), at, towards=1j if at.imag >= 0 else -1j)
    figure.step, figure.reserved = 0, figure.box().grown(LABEL_ROOM - 3)
    return figure


def moment_scale(moments: CycleMoments) -> float:
    """The round coefficient at which the balancing moment fits its chart."""
    both = np.concatenate([moments.moment, moments.by_lever, [0]])
    span = float(np.nanmax(both) - np.nanmin(both))
    return round_up(span / CHART[1]) if span > 1e-9 else 1.0


def moment_figure(moments: CycleMoments, legend: str) -> Figure:
    """The balancing moment over the cycle: a line by the force plans, and rings by the lever."""
    figure, mu, driver = Figure(), moment_scale(moments), moments.driver
    count = driver.span.positions * driver.span.turns
    xs = np.linspace(0, CHART[0], count + 1)
    drawn, by_lever = (
        (xs + 1j * np.resize(values, count + 1) / mu).tolist()
        for values in (moments.moment, moments.by_lever)
    )
    heights = [0.0, *(point.imag for point in (*drawn, *by_lever) if np.isfinite(point))]
    axes(
        figure,
        0j,
        CHART[0],
        min(heights),
        max(4.0, *heights),
        Legend(driver.effort_symbol, driver.span.gauge.letter, legend),
    )
    for run in stretches(np.array(drawn)):
        figure.line(*run, pen="main")
    figure.line(1j * moments.mean / mu, complex(CHART[0], moments.mean / mu), pen="dashed")
    for k in range(0, count + 1, -(-count // _MOST_MARKED)):
        figure.label(str(k), complex(xs[k]), towards=4j if drawn[k].imag < 0 else -4j, clearance=0.7)
        if np.isfinite(drawn[k] + by_lever[k]):
            figure.line(xs[k], drawn[k], pen="fine")
            figure.ring(by_lever[k], 0.9, "thin", "white")
    figure.reserved = figure.box().grown(LABEL_ROOM - 3)
    return figure
