"""What `draw` writes (a page for each drawing, and the tables) and what `solve` prints."""

from collections.abc import Iterator, Sequence

from graphic.export.raster import to_gif
from graphic.paper.overflow import page_name
from graphic.paper.page import Page
from graphic.paper.tracing import faint, with_grid
from plans.base.bundle import Bundle
from plans.base.captions import heading
from plans.base.files.table_writing import Cell, to_csv
from plans.base.printing import AS_DRAWN, Printing, add_pages, limit_pages
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.study import Study
from plans.uses.pages.worksheet import worksheet
from scales.notation import plain
from scales.wording import message, words

_FEW_LOST = 5  # labels of one drawing that have no plain place
_COLUMNS = ("drawing", "plan", "position", "segment", "mm", "mu", "quantity", "value", "unit")


def _segments(every: Sequence[Drawing], blank: bool) -> Iterator[Sequence[Cell]]:
    yield _COLUMNS
    for drawing in every:
        for row in drawing.rows:
            position = drawing.case.name if drawing.case else ""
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


def _pages(study: Study, drawing: Drawing, printing: Printing, bundle: Bundle) -> Iterator[tuple[str, Page]]:
    """A drawing's pages by their files' names. One that is too crowded gets a remark in the bundle."""
    plate = worksheet(study, drawing) if printing.worksheet else drawing.plate()
    page, *further = study.pages(plate, tucked=not printing.worksheet)
    if (lost := len(page.parts[0][0].lost_labels)) > _FEW_LOST:
        bundle.remarks.append(message("plan.crowded", name=drawing.name, count=lost))
    if printing.worksheet:
        page.to_draw_in = plate.figure.box().moved(page.parts[0][1])
    page = faint(page) if printing.faint else page
    yield drawing.name, with_grid(page) if printing.grid else page
    for number, more in enumerate(further, 1):
        yield page_name(drawing.name, number), more


def _add_steps(bundle: Bundle, study: Study, every: Sequence[Drawing], printing: Printing) -> None:
    from plans.uses.pages.booklet import reading_time, step_pages  # it imports the note, which is slow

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


def draw_pages(
    study: Study, formats: Sequence[str], printing: Printing = AS_DRAWN, only: Drawing | None = None
) -> Bundle:
    """The files of `draw`, in memory; or `only` the pages of one drawing."""
    bundle = Bundle()
    every = [only] if only else [own for own in study.drawings() if own.boards or not printing.worksheet]
    if by_steps := printing.booklet or printing.gif:
        limit_pages(
            sum(len(drawing.steps) for drawing in every), "--booklet" if printing.booklet else "--gif"
        )
    pages = (named for drawing in every for named in _pages(study, drawing, printing, bundle))
    add_pages(bundle, pages, formats, study.options.paper, printing)
    if by_steps:
        _add_steps(bundle, study, every, printing)
    if only:
        return bundle
    bundle.files["segments.csv"] = to_csv(_segments(every, printing.worksheet))
    bundle.remarks += [*study.omissions(), *(remark for drawing in every for remark in drawing.remarks())]
    if not printing.worksheet:
        bundle.files |= {f"{name}.csv": to_csv(table) for name, table in study.tables().items()}
        bundle.remarks += study.warnings()
    return bundle


def report(study: Study) -> str:
    """What `solve` prints."""
    return plain("\n".join([heading(study.task), *study.report()]))
