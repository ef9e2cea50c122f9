"""A shaft's scheme, its diagrams, and the outline of the shaft as it is designed."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure
from plans.base.calculation.working import Working
from plans.base.note.steps import with_units
from plans.statics.bar.diagrams import (
    LABEL_ROOM,
    Axis,
    add_diagrams,
    dimension_spans,
    edges_on_paper,
    is_crowded,
    load_label,
)
from plans.statics.bar.spans import section_of
from plans.statics.shaft.task import ShaftTask
from scales.notation import number

_HALF, _ARM, _RING = 2.0, 7.5, 1.5  # mm: half the shaft, and the sizes of a moment's symbol
_THICKEST, _THINNEST = 6.0, 1.5  # mm, half the thickness of a span as it is designed
_DIMENSIONS = -17.0  # mm, the height of their line


def _couple(figure: Figure, x: float, sense: float) -> None:
    """A moment about the axis: ⊙ where its force comes toward the viewer, and ⊗ where it goes away."""
    toward, away = complex(x, _ARM if sense > 0 else -_ARM), complex(x, -_ARM if sense > 0 else _ARM)
    figure.line(toward, away, pen="medium")
    for centre in (toward, away):
        figure.ring(centre, _RING, "medium", "white")
    figure.ring(toward, 0.45, "fine", "black")
    for arm in (0.7 + 0.7j, 0.7 - 0.7j):
        figure.line(away - _RING * arm, away + _RING * arm)


def _designed(figure: Figure, working: Working, edges: Sequence[float], top: float) -> None:
    """Lengths are to scale; diameters only keep their proportion."""
    figure.step, level = working.step_of("d_1"), top - 9 - _THICKEST
    diameters = [working.value(f"d_{k}") for k in range(1, len(edges))]
    for diameter, alike in groupby(range(len(diameters)), diameters.__getitem__):
        spans = list(alike)
        left, right = edges[spans[0]], edges[spans[-1] + 1]
        half = max(_THINNEST, _THICKEST * diameter / max(diameters))
        figure.polygon(Box(left, level - half, right, level + half).corners, "main")
        for x in (left, right):
            figure.line(complex(x, top), complex(x, level), pen="fine")
        figure.label(f"Ø{number(diameter)}", complex((left + right) / 2, level - half), towards=-1j)
    figure.line(complex(edges[0] - 2, level), complex(edges[-1] + 2, level), pen="axis")
    write(figure, with_units("d", "mm1"), complex(edges[0] - 4, level - 1), 3.5, "right")


def shaft_figure(task: ShaftTask, working: Working, axes: Sequence[Axis]) -> Figure:
    """The scheme at step 1, and all else at the step that finds it."""
    figure, edges, drawn = Figure(step=1), edges_on_paper(working), Counter[int]()
    figure.polygon(Box(edges[0], -_HALF, edges[-1], _HALF).corners, "main")
    figure.line(edges[0] - 3 + 0j, edges[-1] + 3 + 0j, pen="axis")
    dimension_spans(figure, working, [end - start for start, end in pairwise(task.edges)], _DIMENSIONS)
    for k, load in enumerate(task.loads):
        section = section_of(task.edges, load.at)
        x = edges[section] + 2.4 * _RING * drawn[section]  # beside others at one place
        drawn[section] += 1
        figure.step = working.step_of(f"M_{k + 1}")
        _couple(figure, x, load.value)
        is_reversed = k == task.balancing and load.value < 0 and not is_crowded(working)
        name = f"|{load.symbol}|" if is_reversed else load.symbol
        figure.label(load_label(working, name, load.value, "moment"), complex(x, _ARM + _RING), towards=1j)
    bottom = add_diagrams(figure, working, axes, _DIMENSIONS - 6)
    if not task.diameter:
        _designed(figure, working, edges, bottom)
    figure.reserved = figure.box().grown(LABEL_ROOM)
    return figure
