"""What `draw` writes: a page for each drawing, and the table of all their segments."""

from collections.abc import Iterator, Sequence

from plans.output.bundle import Bundle
from plans.output.tables import Cell, to_csv
from plans.study.drawing import Drawing
from plans.study.drawings import drawings, page_of
from plans.study.results import series
from plans.study.study import Study
from scales.wording import message, words

_COLUMNS = ("drawing", "plan", "position", "segment", "mm", "mu", "quantity", "value", "unit")


def _segments(every: Sequence[Drawing]) -> Iterator[Sequence[Cell]]:
    yield _COLUMNS
    for drawing in every:
        for row in drawing.rows:
            position = drawing.position.name if drawing.position else ""
            yield (
                drawing.name,
                drawing.plan,
                position,
                row.name,
                row.mm,
                row.mu,
                row.symbol,
                row.value,
                words(f"unit.{row.unit}"),
            )


def _comparison(study: Study) -> Iterator[Sequence[Cell]]:
    columns = study.comparison.columns
    yield "quantity", "position", *vars(columns["velocity"])
    for kind, column in columns.items():
        for number, cells in enumerate(
            zip(*(series(values.astype(float)) for values in vars(column).values()))
        ):
            yield kind, number, *cells


def draw_pages(study: Study, formats: Sequence[str]) -> Bundle:
    bundle, every = Bundle(), list(drawings(study))
    for drawing in every:
        bundle.add_page(drawing.name, page_of(study, drawing.plate()), formats, study.options.paper)
    bundle.files["segments.csv"] = to_csv(_segments(every))
    if study.has_diagrams:
        bundle.files["comparison.csv"] = to_csv(_comparison(study))
        if study.comparison.missed:
            bundle.remark(study.comparison.verdict)
    else:
        bundle.remark(message("diagram.left_out", cause=study.why_no_diagrams()))
    if moments := study.moments:
        columns = map(series, (moments.state.phi, moments.moment, moments.by_lever, moments.delta))
        rows = ((number, *cells) for number, cells in enumerate(zip(*columns)))
        bundle.files["moments.csv"] = to_csv([("position", "phi", "moment", "lever_moment", "delta"), *rows])
    return bundle
