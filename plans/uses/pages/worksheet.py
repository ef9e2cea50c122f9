"""Worksheets: a drawing's starting data and an empty table, with room left for the construction."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure, Stroke
from graphic.paper.page import Page, Plate, fits
from plans.base.captions import segment_rows, segment_table, with_unit
from plans.base.drawing import Drawing, Graphs
from plans.base.graphs.figure import axes
from plans.linkage.drawings import given
from plans.linkage.drawings.plans import page_of
from plans.linkage.figures import positions, vectors
from plans.linkage.figures.mechanism import SKETCH, Scheme, sketch
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.forces.lever import Lever
from plans.linkage.forces.load_diagram import LoadReading
from plans.linkage.forces.polygon import Polygon
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.study.study import Study
from scales.notation import indexed, symbol
from scales.paper import from_paper
from scales.wording import say, words

_WIDE = 186.0  # mm, a block across the page
_SKETCH_HEIGHTS = (SKETCH[1], 50, 42)
_SPARE = 5.0  # mm that a figure can give up on each side
_COARSE = 5  # mm to which an axis is rounded, so that its length does not tell a curve's peak


@dataclass
class _Start:
    figure: Figure
    panel: list[Figure]
    data: list[str] = field(default_factory=list)


def _scale(formula: Formula) -> str:
    """Its value alone: the working would give the base segment away."""
    return f"{formula.symbol} = {with_unit(formula.term.value, formula.unit)}"


def _first_step(figure: Figure) -> Figure:
    return Figure(
        [s for s in figure.shapes if s.step == 1], [w for w in figure.pending_labels if w.step == 1]
    )


def _point(name: str) -> Figure:
    figure = Figure(step=1)
    figure.ring(0j, 0.45, "fine", "black")
    figure.label(name, 0j, height=3.5, clearance=0.8)
    return figure


def _positions(study: Study, overlay: Overlay, solved: Figure, paper: str) -> _Start:
    table = positions.panel(overlay, blank=True)
    for height in _SKETCH_HEIGHTS:
        panel = [*table, sketch(study.outline, overlay.layout, None, (SKETCH[0], height))]
        if fits(solved, panel, paper):
            break
    return _Start(_first_step(solved), panel, _kinematic_data(study))


def _kinematic_data(study: Study) -> list[str]:
    return [*given.motion(study.task, study.mechanism.input.link), *given.lengths(study.task)]


def _diagrams(drawn: Graphs, scales: Sequence[Formula]) -> _Start:
    steps = (step for graph in drawn.graphs for step in graph.board.steps)
    figure = ink(step for step in steps if step.why.key == "diagram.step_pole")
    for graph, legend, scale in zip(drawn.graphs, drawn.legends, scales):
        bottom, top = (_COARSE * round(height / _COARSE) for height in (graph.bottom, graph.top))
        axes(figure, graph.origin, graph.axis.length, bottom, top, legend._replace(caption=_scale(scale)))
        for k in graph.axis.labelled:
            foot = graph.origin + graph.axis.xs[k]
            figure.line(foot - 0.8j, foot + 0.8j)
            figure.label(str(k), foot, height=2.6, towards=-4j, clearance=0.7)
    numbers = [str(k) for k in drawn.graphs[0].axis.labelled]
    widths = [16, *[(_WIDE - 16) / len(numbers)] * len(numbers)]
    rows = [[f"{graph.letter}, {words('unit.mm')}", *[""] * len(numbers)] for graph in drawn.graphs]
    return _Start(figure, blocks.tables(widths, [words("diagram.column_position"), *numbers], rows))


def _products(term: Term) -> Iterator[tuple[str, str]]:
    if term.operation == "product":
        yield term.parts[1].symbol, term.parts[0].symbol
    for part in term.parts:
        yield from _products(part)


def _arms_table(board: Board) -> list[Figure]:
    """Each arm beside the force that it belongs to, and then what is to be found."""
    formulas = [formula for step in board.steps for formula in step.formulas if formula.unit != "mm"]
    force_of = dict(pair for formula in formulas for pair in _products(formula.term))
    rows = [
        row._replace(symbol=row.symbol or force_of.get(indexed(row.name), "")) for row in segment_rows(board)
    ]
    return segment_table(rows, formulas, blank=True, most=6)


def _moment_sums(sums: Iterable[str]) -> list[Figure]:
    text = ";     ".join(sums)
    return [blocks.paragraph([text], _WIDE, height=3)] if text else []


def _free_body(study: Study, body: FreeBody) -> _Start:
    """The bare links: the senses of inertia forces and of reactions are answers."""
    scheme, figure = Scheme(study.outline, body.layout), Figure(step=1)
    scheme.links(figure, body.links)
    scheme.letter(figure, body.links, 3.5)
    scheme.number(figure, body.links)
    told = (
        s.why.values for s in body.board.steps if s.why.key in ("force.step_moments", "force.step_reversed")
    )
    sums = (
        words("teaching.moments", sum=symbol("ΣM", v["point"]), link=v["link"], name=v["name"]) for v in told
    )
    data = [*given.lengths(study.task, body.links), *given.masses(study.task, body.links)]
    data += given.loads(study.task, body.links)
    return _Start(figure, [*_moment_sums(sums), *_arms_table(body.board)], data)


def _start(study: Study, drawing: Drawing, solved: Figure, paper: str) -> _Start:
    match drawing.construction:
        case Overlay() as overlay:
            return _positions(study, overlay, solved, paper)
        case ImagePlan() as plan:
            panel = vectors.panel(plan, study.outline, blank=True)
            return _Start(ink(plan.board.steps[:1], plan.shown), panel, _kinematic_data(study))
        case Graphs() as graphs:
            return _diagrams(graphs, drawing.inner_scales)
        case LoadReading():
            return _Start(_first_step(solved), segment_table(drawing.rows, blank=True))
        case FreeBody() as body:
            return _free_body(study, body)
        case Polygon() as polygon:
            table = segment_table(drawing.rows, blank=True)
            return _Start(_point(polygon.start), [*table, blocks.closed_sum(polygon.board.equations[0])])
        case Lever() as lever:
            sums = _moment_sums([f"{symbol('ΣM', POLE)} = 0"])
            return _Start(_point(POLE), [*sums, *_arms_table(lever.board)])
    raise TypeError(f"{drawing.name} is not a construction")


def worksheet(study: Study, drawing: Drawing) -> Page:
    """The starting points stand where the finished construction has room round them."""
    solved, panel, papers = drawing.figure(), drawing.panel(), from_paper(study.options.paper)
    paper = next((paper for paper in papers if fits(solved, panel, paper)), papers[-1])
    start = _start(study, drawing, solved, paper)
    shapes = [replace(s, data=None) if isinstance(s, Stroke) else s for s in start.figure.shapes]
    figure = Figure(shapes, start.figure.pending_labels, reserved=solved.box())
    if not fits(figure, start.panel, paper):  # the construction's labels make do with less room
        figure.reserved = solved.box().grown(-_SPARE)
    plate = Plate(say(drawing.caption), ";   ".join(map(_scale, drawing.scales)), figure, start.panel)
    if start.data:
        line = words("teaching.given", data=";  ".join(item.replace(" ", "\u00a0") for item in start.data))
        forms = (blocks.paragraph([line], _WIDE), blocks.paragraph(start.data, SKETCH[0] - 1))
        if block := next((form for form in forms if fits(figure, [*start.panel, form], paper)), None):
            plate.panel.append(block)
        else:
            plate.footnote = line
    page = page_of(study, plate)
    return replace(page, to_draw_in=figure.box().moved(page.parts[0][1]))
