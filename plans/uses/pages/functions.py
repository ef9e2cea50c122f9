"""What `differentiate` and `integrate` write for a user's table."""

from collections.abc import Sequence

from graphic.paper.page import Plate, compose
from plans.base.bundle import Bundle
from plans.base.captions import worked
from plans.base.files.table_writing import to_csv
from plans.base.graphs.construction import Graph
from plans.base.graphs.figure import Legend, graphs_figure
from plans.base.graphs.function import Function
from plans.base.graphs.tabulated import numbered, result_table
from plans.base.plain_data import Json, tidy
from scales.notation import number
from scales.wording import words


def table_pages(
    name: str, function: Function, graphs: Sequence[Graph], title: str, formats: Sequence[str], paper: str
) -> Bundle:
    """`name` is derivative or integral."""
    source, result = graphs
    ticks = [number(float(x)) for x in numbered(function, result)]
    legends = [
        Legend(graph.letter, "x", f"{meaning};   {worked(graph.scale)}", ticks)
        for graph, meaning in (
            (source, f"y: {function.names[1]}"),
            (result, words(f"diagram.meaning_{name}")),
        )
    ]
    plate = Plate(
        words(f"diagram.caption_{name}"),
        f"x: {function.names[0]};   {worked(source.axis.scale)}",
        graphs_figure(graphs, legends),
    )
    bundle = Bundle()
    bundle.add_page(name, compose(plate, paper, title), formats, paper)
    bundle.files[f"{name}.csv"] = to_csv(
        [(function.names[0], result.letter), *result_table(function, result)]
    )
    return bundle


def table_results(function: Function, graphs: Sequence[Graph]) -> Json:
    """What `differentiate --json` and `integrate --json` print."""
    source, result = graphs
    xs, ys = zip(*result_table(function, result))
    scales = {"x": source.axis.mu, "y": source.board.mu, "result": result.board.mu}
    return {
        "scales": {name: tidy(mu.value) for name, mu in scales.items()},
        "pole_mm": tidy(result.board.segments["H"].mm),
        "x": list(map(tidy, xs)),
        "result": list(map(tidy, ys)),
    }
