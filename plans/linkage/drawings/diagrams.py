"""The drawings of the kinematic diagrams, and the table that compares them with the plans."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from graphic.board.formula import Formula
from graphic.drawing.blocks import paragraph
from plans.base.captions import segment_rows, to_peak, worked
from plans.base.graphs.construction import Graph
from plans.base.graphs.figure import Legend, graphs_figure
from plans.base.graphs.space import REMARK
from plans.base.protocol.drawing import Drawing
from plans.linkage.cycle.comparison import Comparison
from plans.linkage.drawings.worksheets import diagrams_start
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, number, symbol
from scales.wording import Message, message, say, words

_BY_TRAVEL = {"s": "s", "v": "ds/d{}", "a": "d²s/d{}²"}


def _drawing(
    study: LinkageStudy, name: str, caption: Message, graphs: Sequence[Graph], remark: Callable[[], Message]
) -> Drawing:
    diagrams, point = study.diagrams, study.mechanism.output
    scales: list[list[Formula]] = [[graph.scale] for graph in graphs]
    abscissa, names = diagrams.scales.time, [symbol(graph.letter, point) for graph in graphs]
    letter, ticks = study.task.span.gauge.letter, diagrams.stations.labels
    by_angle = study.options.abscissa in ("angle", "travel") and name == "diagrams"
    if by_angle:
        abscissa, *transfer = diagrams.by_angle()
        scales[1:] = [[formula] for formula in transfer]
        names = [_BY_TRAVEL[graph.letter].format(letter) for graph in graphs]
    legends = [
        Legend(name, letter if by_angle else "t", worked(own[0]), () if diagrams.stations.periodic else ticks)
        for name, own in zip(names, scales)
    ]
    rows = [row for graph in graphs for row in segment_rows(graph.board) if row.symbol]
    return Drawing(
        name,
        "diagrams",
        None,
        caption,
        [abscissa],
        [graph.board for graph in graphs],
        rows,
        partial(graphs_figure, graphs, legends),
        lambda: [paragraph([say(remark())], *REMARK)],
        [own[0] for own in scales],
        lambda *_: diagrams_start(graphs, legends, [own[0] for own in scales]),
    )


def diagram_plan(study: LinkageStudy) -> Drawing:
    """The output's displacement, velocity and acceleration, one below another."""
    diagrams = study.diagrams
    route = "plotted_" * (diagrams.source == "velocity")
    caption = message(f"diagram.caption_{route}{diagrams.method}", point=indexed(study.mechanism.output))
    return _drawing(study, "diagrams", caption, diagrams.graphs, lambda: study.comparison.verdict)


def integration_plan(study: LinkageStudy) -> Drawing:
    """The velocity diagram, and the displacement that is integrated back from it."""
    caption = message("diagram.caption_integration", point=indexed(study.mechanism.output))
    return _drawing(
        study,
        "integration",
        caption,
        study.diagrams.integrated,
        lambda: message("diagram.integration_remark"),
    )


def comparison_header(study: LinkageStudy, kind: str) -> list[str]:
    """The headings of `comparison_rows`."""
    keys = ("position", "plan", "diagram", "finite_difference", "exact")
    gauge = study.task.span.gauge
    unit = words(f"unit.{gauge.transfer[kind == 'acceleration']}")
    return [
        *(words(f"diagram.column_{key}") for key in keys),
        "δ, %",
        f"{_BY_TRAVEL[kind[0]].format(gauge.letter)}, {unit}",
    ]


def comparison_rows(
    comparison: Comparison, kind: str, numbers: Iterable[int] | None = None
) -> Iterator[list[str]]:
    """The rows of these positions, or of all. A star marks a δ that is taken against the peak."""
    column = comparison.columns[kind]
    series = (column.plan, column.diagram, column.finite_difference, column.exact, column.transfer)
    printed = [to_peak(values) for values in series]
    for k in range(len(column.plan)) if numbers is None else numbers:
        delta = number(round(float(column.delta[k]), 1)) + "*" * bool(column.against_peak[k])
        yield [*comparison.named([k]), *(texts[k] for texts in printed[:4]), delta, printed[4][k]]
