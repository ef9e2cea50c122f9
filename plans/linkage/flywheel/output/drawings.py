"""The flywheel's drawings, each for a page of its own."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import partial

from graphic.board.board import Board
from graphic.board.formula import Formula
from graphic.drawing import blocks
from graphic.drawing.lettering import lettering
from graphic.drawing.shapes import Figure
from plans.base.captions import (
    MeasuredRow,
    own_scale,
    segment_rows,
    segment_table,
    with_unit,
    worked,
)
from plans.base.protocol.drawing import Drawing, WorksheetStart
from plans.linkage.drawings import given
from plans.linkage.drawings.worksheets import vector_start
from plans.linkage.figures import vectors
from plans.linkage.figures.mechanism import sketch
from plans.linkage.flywheel.construction.graphs import CONSTANT, INERTIA, MOMENT, PLAN
from plans.linkage.flywheel.construction.wheel import Wheel
from plans.linkage.flywheel.design import Design
from plans.linkage.flywheel.output import columns, figures
from plans.linkage.flywheel.output.columns import Column
from plans.linkage.flywheel.output.plans import Stop, plan_at, plan_figure, stops, velocity_scale
from plans.linkage.flywheel.output.sketch import wheel_figure
from plans.linkage.kinematics.velocities import VelocityPlan
from scales.wording import Message, message, say

_WIDE, _NARROW = 186.0, 122.0  # mm, of a block across the page, and of one beside a drawing
_MOST_ROWS = 48


def ruled(design: Design, own: Sequence[Column], blank: bool = False, widest: float = _WIDE) -> list[Figure]:
    """A table of the positions, cut into parts that are no wider than `widest`."""
    header, rows = columns.table(design.construction, own, blank)
    widths = [
        max(11.0, *(lettering(cell, 2.5).advance + 2.5 for cell in cells), 16.0 * (blank and k > 1))
        for k, cells in enumerate(zip(header, *rows))
    ]
    parts: list[list[int]] = [[0, 1]]
    for k in range(2, len(header)):
        if sum(widths[each] for each in (*parts[-1], k)) > widest:
            parts.append([0])
        parts[-1].append(k)
    return [
        figure
        for part in parts
        for figure in blocks.tables(
            [widths[k] for k in part],
            [header[k] for k in part],
            [[row[k] for k in part] for row in rows],
            _MOST_ROWS,
        )
    ]


def worked_out(*boards: Board) -> list[str]:
    """Each formula of these boards that has something to work out."""
    return [worked(f) for board in boards for step in board.steps for f in step.formulas if f.term.parts]


def _rows(*boards: Board) -> list[MeasuredRow]:
    return [row._replace(shown=row.symbol or row.shown) for board in boards for row in segment_rows(board)]


def _drawing(name: str, scales: list[Formula], boards: list[Board], figure: Callable[[], Figure]) -> Drawing:
    caption = message(f"flywheel.caption_{name}")
    return Drawing(f"flywheel-{name}", PLAN, None, caption, scales, boards, _rows(*boards), figure, list)


def _data(design: Design) -> list[str]:
    task, links = design.study.task, design.study.mechanism.order[1:]
    data = [*given.motion(design.study.mechanism.input), f"δ = {say(design.wanted.fluctuation)}"]
    return [*data, *given.lengths(task), *given.masses(task, links), *given.loads(task, links)]


def formula_lines(design: Design) -> tuple[str, str]:
    """How the reduced moment and the reduced inertia are worked out, in symbols."""
    reduction = design.construction.reduction
    return f"{MOMENT} = {reduction.after.text()}", f"{INERTIA} = {reduction.inertia.text()}"


def _rows_of_plan(plan: VelocityPlan, stop: Stop) -> list[MeasuredRow]:
    """Among those of all the plans, so each says whose it is."""
    name = stop.names.partition(",")[0]
    return [row._replace(name=f"{row.name}_{name}") for row in segment_rows(plan.board)]


def plans_together(design: Design, figure: Callable[[], Figure]) -> Drawing:
    """A block of plans for a sheet, under their common scale."""
    return _drawing("plans", [velocity_scale(design)], [], figure)


def velocity_plan(design: Design, stop: Stop, page: int, last: bool) -> Drawing:
    """One position's plan. The table of all their readings follows the last."""
    made, study = design.construction, design.study
    plan, read = plan_at(made, stop), [*columns.projections(made), *columns.speeds(made)]

    def start(*_: object) -> WorksheetStart:
        own = vector_start(study, plan)
        if not last:
            return own
        data = list(dict.fromkeys([*own.data, *_data(design)]))
        return WorksheetStart(own.figure, [*own.panel, *ruled(design, read, True)], data)

    def panel() -> list[Figure]:
        own = vectors.panel(plan, study.outline)
        note = blocks.paragraph([say(message("flywheel.projections"))], _WIDE)
        return [*own, *ruled(design, read), note] if last else own

    return Drawing(
        "flywheel-plans" + (f"-{page}" if page > 1 else ""),
        PLAN,
        None,
        message("flywheel.caption_plan", position=stop.names, phi=round(stop.phi, 1)),
        [velocity_scale(design, plan.board.mu.value)],
        [plan.board],
        _rows_of_plan(plan, stop),
        partial(plan_figure, plan),
        panel,
        worksheet=start,
        beside_steps=lambda: [sketch(study.outline, plan.layout)],
    )


def _with_example(design: Design, board: Board) -> Board:
    """The board for a booklet: its first step works one position out, and leaves the others to the table."""
    made = design.construction
    if not (
        graph := next((key for key in ("moment", "energy", "inertia") if made.boards[key] is board), None)
    ):
        return board
    shown = copy(board)
    shown.steps = [replace(board.steps[0], formulas=[made.worked(graph)]), *board.steps[1:]]
    return shown


def _graphs(
    design: Design,
    name: str,
    charts: Sequence[figures.Chart],
    figure: Callable[[], Figure],
    own: Sequence[Column],
    lines: Callable[[], list[str]],
) -> Drawing:
    boards = sorted(
        (_with_example(design, board) for chart in charts for board in chart.boards),
        key=lambda board: board.steps_before,
    )
    return replace(
        _drawing(name, [design.construction.axis.scale], boards, figure),
        panel=lambda: [*ruled(design, own), blocks.paragraph(lines(), _WIDE)],
        inner_scales=[chart.graph.scale for chart in charts],
        worksheet=lambda *_: WorksheetStart(figures.stacked(charts, True)[0], ruled(design, own, True)),
    )


def work_drawing(design: Design) -> Drawing:
    """The reduced moment and its integral."""
    made = design.construction
    return _graphs(
        design,
        "work",
        figures.work_charts(made),
        partial(figures.work_figure, made),
        [*columns.moments(made), *columns.works(made)],
        lambda: [formula_lines(design)[0], *worked_out(made.work.board)],
    )


def _constant(design: Design) -> list[str]:
    constant = design.construction.scales.constant
    return [f"{CONSTANT} = {with_unit(constant, 'inertia')}"] if constant else []


def energy_drawing(design: Design) -> Drawing:
    """ΔT over the cycle."""
    made = design.construction
    charts, own = figures.energy_charts(made)[:1], [columns.works(made)[-1], *columns.energies(made)]
    lines = [f"ΔT = Δy·{made.work.board.mu.symbol}"]
    return _graphs(design, "energy", charts, lambda: figures.stacked(charts)[0], own, lines.copy)


def inertia_drawing(design: Design) -> Drawing:
    """The reduced inertia over the cycle."""
    charts, own = figures.energy_charts(design.construction)[1:], columns.inertias(design.construction)
    return _graphs(
        design,
        "inertia",
        charts,
        lambda: figures.stacked(charts)[0],
        own,
        lambda: [formula_lines(design)[1], *_constant(design)],
    )


def result_lines(design: Design) -> list[str]:
    """From the tangents' slopes to the flywheel, and the verdict."""
    return [*worked_out(design.construction.diagram.board), say(design.verdict)]


def diagram_drawing(design: Design) -> Drawing:
    """Wittenbauer's diagram."""
    made = design.construction
    board, scales = made.diagram.board, [made.inertia.scale, made.energy.scale]

    def start(*_: object) -> WorksheetStart:
        found = [formula for step in board.steps for formula in step.formulas if formula.unit != "mm"]
        data = [*_data(design)[:2], *_constant(design)]
        table = segment_table(segment_rows(board), found, blank=True)
        return WorksheetStart(figures.diagram_figure(made, True), table, data)

    def warnings() -> list[Message]:
        return [caution.text for caution in design.inaccuracy]

    return replace(
        _drawing("diagram", scales, [board], partial(figures.diagram_figure, made)),
        panel=lambda: [blocks.paragraph(result_lines(design), _NARROW + 20)],
        worksheet=start,
        warnings=warnings,
    )


def speed_drawing(design: Design) -> Drawing:
    """ω over the cycle."""
    speed = design.speed
    return _graphs(
        design,
        "speed",
        [figures.speed_chart(speed)],
        partial(figures.speed_figure, speed),
        columns.omegas(speed),
        lambda: [
            f"ω = {speed.formula.text()};   Δω = ω − {design.construction.diagram.omega.symbol}",
            *worked_out(speed.board),
        ],
    )


def wheel_drawing(design: Design, wheel: Wheel) -> Drawing:
    """The rim or the disc."""
    board, wanted = wheel.board, design.wanted
    material = message(f"flywheel.{wanted.material}")
    made_of = say(message("flywheel.made_of", material=material, density=float(wheel.material.density)))
    return replace(
        _drawing("wheel", [own_scale(board)], [board], partial(wheel_figure, wheel)),
        caption=message(f"flywheel.caption_{wanted.shape}"),
        panel=lambda: [blocks.paragraph([made_of, *worked_out(board)], _WIDE)],
        worksheet=lambda *_: WorksheetStart(
            Figure(), segment_table([], board.quantities.values(), True), [made_of]
        ),
        warnings=lambda: [caution.text for caution in design.misshape],
    )


def drawings(design: Design) -> Iterator[Drawing]:
    """In the order of the work; none for a machine that runs evenly by itself."""
    if not design.is_drawn:
        return
    every = stops(design.construction)
    for page, stop in enumerate(every, 1):
        yield velocity_plan(design, stop, page, page == len(every))
    yield from (
        drawing(design)
        for drawing in (work_drawing, energy_drawing, inertia_drawing, diagram_drawing, speed_drawing)
    )
    if design.wheel:
        yield wheel_drawing(design, design.wheel)
