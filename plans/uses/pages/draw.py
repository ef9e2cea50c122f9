"""What `draw` writes: a page for each drawing, and the table of all their segments."""

from collections.abc import Iterator, Sequence

from graphic.export.raster import to_gif
from graphic.paper.page import Page
from graphic.paper.tracing import faint, with_grid
from plans.base.bundle import Bundle
from plans.base.drawing import Drawing
from plans.base.files.table_writing import Cell, to_csv
from plans.base.printing import AS_DRAWN, Printing, add_pages, limit_pages
from plans.linkage.drawings.plans import drawings, page_of
from plans.linkage.results.data import series
from plans.linkage.study.study import Study
from plans.uses.pages.booklet import reading_time, step_pages
from plans.uses.pages.worksheet import worksheet
from scales.wording import message, words

_COLUMNS = ("drawing", "plan", "position", "segment", "mm", "mu", "quantity", "value", "unit")


def _segments(every: Sequence[Drawing], blank: bool) -> Iterator[Sequence[Cell]]:
    yield _COLUMNS
    for drawing in every:
        for row in drawing.rows:
            position = drawing.position.name if drawing.position else ""
            yield (
                drawing.name,
                drawing.plan,
                position,
                row.name,
                "" if blank else row.mm,
                row.mu,
                row.symbol,
                "" if blank else row.value,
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


def _add_results(bundle: Bundle, study: Study) -> None:
    if study.has_diagrams:
        bundle.files["comparison.csv"] = to_csv(_comparison(study))
        if study.comparison.missed:
            bundle.remark(study.comparison.verdict)
    if moments := study.moments:
        columns = map(series, (moments.state.phi, moments.moment, moments.by_lever, moments.delta))
        rows = ((number, *cells) for number, cells in enumerate(zip(*columns)))
        bundle.files["moments.csv"] = to_csv([("position", "phi", "moment", "lever_moment", "delta"), *rows])


def _page(study: Study, drawing: Drawing, printing: Printing) -> Page:
    page = worksheet(study, drawing) if printing.worksheet else page_of(study, drawing.plate())
    page = faint(page) if printing.faint else page
    return with_grid(page) if printing.grid else page


def _add_steps(bundle: Bundle, study: Study, every: Sequence[Drawing], printing: Printing) -> None:
    booklet: list[Page] = []
    for drawing in (drawing for drawing in every if drawing.steps):
        pages = step_pages(study, drawing, printing.grid)
        if printing.gif:
            bundle.files[f"{drawing.name}.gif"] = to_gif(pages, list(map(reading_time, drawing.steps)))
        if printing.booklet:
            bundle.check_paper(f"booklet.pdf ({drawing.name})", pages[0], study.options.paper)
            booklet += (bundle.for_printer(page, printing.printed_bar) for page in pages)
    if booklet:
        bundle.add_pdf("booklet", booklet)


def draw_pages(study: Study, formats: Sequence[str], printing: Printing = AS_DRAWN) -> Bundle:
    bundle = Bundle()
    every = [drawing for drawing in drawings(study) if drawing.construction or not printing.worksheet]
    if by_steps := printing.booklet or printing.gif:
        limit_pages(
            sum(len(drawing.steps) for drawing in every), "--booklet" if printing.booklet else "--gif"
        )
    pages = ((drawing.name, _page(study, drawing, printing)) for drawing in every)
    add_pages(bundle, pages, formats, study.options.paper, printing)
    if by_steps:
        _add_steps(bundle, study, every, printing)
    bundle.files["segments.csv"] = to_csv(_segments(every, printing.worksheet))
    if not study.has_diagrams:
        bundle.remark(message("diagram.left_out", cause=study.why_no_diagrams()))
    if not printing.worksheet:
        _add_results(bundle, study)
    return bundle
