"""What the worksheet of each of a linkage's drawings starts from."""

from collections.abc import Iterable, Iterator, Sequence

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.ink import ink
from graphic.drawing.shapes import Figure
from graphic.paper.page import fits, plan_room, whole_room
from plans.base.captions import bare_scale, segment_rows, segment_table
from plans.base.graphs.construction import Graph
from plans.base.graphs.figure import Legend, axes
from plans.base.protocol.drawing import WorksheetStart, first_step
from plans.linkage.drawings import given
from plans.linkage.drawings.directions import angle_table, large_mechanism
from plans.linkage.figures import positions, vectors
from plans.linkage.figures.mechanism import Scheme, sketch
from plans.linkage.forces.free_body import GROUP_MOMENTS, LINK_MOMENTS, FreeBody
from plans.linkage.forces.lever import Lever
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, symbol
from scales.wording import words

_SPARE = 6.0  # mm of its room that a large mechanism leaves for its symbols
_COARSE = 5  # mm to which an axis is rounded, so that its length does not tell a curve's peak
_WIDE = 186.0  # mm, a block across the page


def _point(name: str) -> Figure:
    figure = Figure(step=1)
    figure.ring(0j, 0.45, "fine", "black")
    figure.label(name, 0j, height=3.5, clearance=0.8)
    return figure


def position_start(study: LinkageStudy, overlay: Overlay, solved: Figure, paper: str) -> WorksheetStart:
    """The frame, and the mechanism to tell its assembly by."""
    panel = [sketch(study.outline, overlay.layout), *positions.panel(overlay, blank=True)]
    if not fits(solved, panel, paper):  # with a further page there is room for a larger one
        panel[0] = large_mechanism(study.outline, overlay.layout, plan_room(paper).less(_SPARE))
    return WorksheetStart(first_step(solved), panel, _kinematic_data(study))


def _kinematic_data(study: LinkageStudy) -> list[str]:
    driver, zero = study.mechanism.input, float(study.cycle.zero)
    start = (
        [words("teaching.zero", angle=round(zero, 1) % driver.span.period)] if driver.span.periodic else []
    )
    return [*given.motion(driver), *given.lengths(study.task), *start]


def diagrams_start(
    graphs: Sequence[Graph], legends: Sequence[Legend], scales: Sequence[Formula]
) -> WorksheetStart:
    """The axes with their poles, and a table for the ordinates."""
    steps = (step for graph in graphs for step in graph.board.steps)
    figure = ink(step for step in steps if step.why.key == "diagram.step_pole")
    for graph, legend, scale in zip(graphs, legends, scales):
        bottom, top = (_COARSE * round(height / _COARSE) for height in (graph.bottom, graph.top))
        axes(figure, graph.origin, graph.axis.length, bottom, top, legend._replace(caption=bare_scale(scale)))
        for k in graph.axis.labelled:
            foot = graph.origin + graph.axis.xs[k]
            figure.line(foot - 0.8j, foot + 0.8j)
            figure.label(
                legend.ticks[k] if legend.ticks else str(k), foot, height=2.6, towards=-4j, clearance=0.7
            )
    numbers = [legends[0].ticks[k] if legends[0].ticks else str(k) for k in graphs[0].axis.labelled]
    widths = [16, *[(_WIDE - 16) / len(numbers)] * len(numbers)]
    rows = [[f"{graph.letter}, {words('unit.mm')}", *[""] * len(numbers)] for graph in graphs]
    return WorksheetStart(figure, blocks.tables(widths, [words("diagram.column_position"), *numbers], rows))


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


def free_body_start(study: LinkageStudy, body: FreeBody) -> WorksheetStart:
    """The bare links: the senses of inertia forces and of reactions are answers."""
    scheme, figure = Scheme(study.outline.with_special_points(), body.layout), Figure(step=1)
    scheme.links(figure, body.links)
    scheme.letter(figure, body.links, 3.5)
    scheme.number(figure, body.links)
    told = (step.why for step in body.board.steps if step.why.key in (*LINK_MOMENTS, *GROUP_MOMENTS))
    sums = (
        words(
            "teaching.moments" if why.key in LINK_MOMENTS else "triad.sum",
            sum=symbol("ΣM", why.values["point"]),
            link=why.values["link"],
            name=why.values["name"],
        )
        for why in told
    )
    data = [*given.lengths(study.task, body.links), *given.masses(study.task, body.links)]
    data += given.loads(study.task, body.links)
    return WorksheetStart(figure, [*_moment_sums(sums), *_arms_table(body.board)], data)


def vector_start(study: LinkageStudy, plan: ImagePlan) -> WorksheetStart:
    """The pole, the mechanism with its links' angles, the table and the vector equations."""
    layout = plan.layout
    panel = [
        large_mechanism(study.outline, layout, whole_room(study.options.paper).less(_SPARE)),
        *segment_table(segment_rows(plan.board), vectors.rates(plan), blank=True),
        *blocks.equations(plan.board.equations),
        *angle_table(layout, study.mechanism.order[1:]),
    ]
    return WorksheetStart(ink(plan.board.steps[:1], plan.shown), panel, _kinematic_data(study))


def polygon_start(body: FreeBody) -> WorksheetStart:
    """The polygon's first point, its equation, and the angles of the links."""
    polygon = body.polygon
    table = [*angle_table(body.layout, body.links), *segment_table(segment_rows(polygon.board), blank=True)]
    return WorksheetStart(_point(polygon.start), [*table, blocks.closed_sum(polygon.board.equations[0])])


def lever_start(lever: Lever) -> WorksheetStart:
    """The pole, and the table of arms."""
    sums = _moment_sums([f"{symbol('ΣM', POLE)} = 0"])
    return WorksheetStart(_point(POLE), [*sums, *_arms_table(lever.board)])
