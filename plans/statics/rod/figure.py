"""A rod's scheme above its diagrams. Lengths are to scale; thicknesses only keep their proportion."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from graphic.drawing import symbols
from graphic.drawing.shapes import Box, Figure
from plans.base.calculation.working import Working
from plans.base.captions import with_unit
from plans.statics.bar.diagrams import (
    LABEL_ROOM,
    Axis,
    add_diagrams,
    dimension_spans,
    edges_on_paper,
    load_label,
)
from plans.statics.bar.spans import section_of
from plans.statics.rod.task import RodTask
from scales.notation import number

_THICKEST, _THINNEST = 7.0, 2.5  # mm, half the thickness of a step
_ARROW = 9.0
_DIMENSIONS = -19.0  # mm, the height of their line


def _outline(figure: Figure, task: RodTask, edges: Sequence[float]) -> list[Box]:
    """The steps, each with its size, and the wall."""
    sizes = [step.diameter or math.sqrt(4 * (step.area or 0) / math.pi) for step in task.steps]
    boxes = []
    for step, size in zip(task.steps, sizes):
        half = max(_THINNEST, _THICKEST * size / max(sizes))
        left, right = (edges[section_of(task.edges, x)] for x in (step.start, step.end))
        boxes.append(Box(left, -half, right, half))
        figure.polygon(boxes[-1].corners, "main")
        text = f"Ø{number(1000 * size)}" if step.diameter else with_unit(1e6 * (step.area or 0), "mm2")
        figure.label(text, complex(left, -half), complex(right, -half), towards=-1j)
    wall = complex(edges[0] if task.fixed == "start" else edges[-1])
    up = 1j * (_THICKEST + 3) * (1 if task.fixed == "start" else -1)
    symbols.hatching(figure, wall + up, wall - up, 1.3)
    figure.line(edges[0] - 2 + 0j, edges[-1] + 2 + 0j, pen="axis")
    return boxes


def rod_figure(task: RodTask, working: Working, axes: Sequence[Axis]) -> Figure:
    """The scheme at step 1, and each diagram at the step that lays it off."""
    figure, edges = Figure(step=1), edges_on_paper(working)
    boxes, drawn = _outline(figure, task, edges), Counter[tuple[int, bool]]()
    for load in (load for load in task.loads if load.value):
        section = section_of(task.edges, load.at)
        start = complex(edges[section], 1.8 * drawn[section, load.value > 0])  # beside others at one place
        drawn[section, load.value > 0] += 1
        end = start + math.copysign(_ARROW, load.value)
        figure.ring(start, 0.7, "fine", "black")
        symbols.arrow(figure, start, end)
        middle = (start + end).real / 2
        top = max((box.top for box in boxes if box.left - _ARROW < middle < box.right + _ARROW), default=1.0)
        figure.label(load_label(working, load.symbol, load.value, "force"), complex(middle, top), towards=1j)
    dimension_spans(figure, working, [end - start for start, end in pairwise(task.edges)], _DIMENSIONS)
    add_diagrams(figure, working, axes, _DIMENSIONS - 6)
    figure.reserved = figure.box().grown(LABEL_ROOM)
    return figure
