"""Files for the page to save. Each is made on a study of its own, so that it holds up nobody's slider."""

import io
import zipfile
from dataclasses import replace
from typing import NamedTuple

from cli.options import NumberType
from cli.web.jobs import Fields, Job
from graphic.export.pdf import to_pdf
from plans.base.bundle import FILE_FORMATS, Bundle
from plans.base.options import one_of
from plans.base.printing import Printing
from plans.base.protocol.study import Study
from plans.base.task.model import SIGNATURES
from plans.uses.check import Checker, form_file
from plans.uses.note import note_file
from plans.uses.pages import draw_pages
from plans.uses.screen import drawing_named
from plans.uses.sheets import sheet_files
from scales.wording import InputError, Message, refuse

DOWNLOADS = (
    "plan",
    "worksheet",
    "plans",
    "worksheets",
    "booklet",
    "tiles",
    "sheets",
    "dxf",
    "note",
    "note-html",
    "form",
)


class Download(NamedTuple):
    """A file for the browser to save, and what the user should be told of it."""

    name: str
    data: bytes
    remarks: list[Message]


def _zipped(bundle: Bundle) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in bundle.files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _one_drawing(study: Study, stem: str, fields: Fields, printing: Printing) -> Download:
    """A drawing's page. With further pages for its tables, it is one PDF, or an archive of other files."""
    drawing, form = drawing_named(study, fields.text("drawing")), fields.text("format", "pdf")
    form = one_of(form, FILE_FORMATS, "format")
    if printing.worksheet and not drawing.boards:
        raise refuse("server.no_worksheet")
    bundle = draw_pages(study, [form], printing, drawing)
    stem += drawing.name + "-worksheet" * printing.worksheet
    if form == "pdf":
        return Download(f"{stem}.pdf", to_pdf(bundle.pdf_pages), bundle.remarks)
    if len(bundle.files) > 1:
        return Download(f"{stem}.zip", _zipped(bundle), bundle.remarks)
    return Download(f"{stem}.{form}", next(iter(bundle.files.values())), bundle.remarks)


def download(job: Job, fields: Fields) -> Download:
    """The file that a request asks for."""
    what = one_of(fields.text("what"), DOWNLOADS, "what")
    try:
        printing = Printing(
            printed_bar=NumberType().convert(fields.text("printed_bar").strip() or "100", None, None)
        )
    except InputError as error:
        raise error.within("--printed-bar") from None
    on_sheets = what in ("tiles", "sheets", "dxf", "note", "note-html")
    paper = fields.text("sheet_paper", "A1") if on_sheets else job.paper
    study = job.study(paper=paper, **{key: fields.text(key) for key in SIGNATURES})
    stem = "-".join(filter(None, (job.name, study.task.variant, what.removesuffix("-html"))))
    if what in ("plan", "worksheet"):
        return _one_drawing(
            study, stem.removesuffix(what), fields, replace(printing, worksheet=what != "plan")
        )
    if what == "form":
        return Download(
            f"{stem}.xlsx", form_file(Checker(job.source, job.options()).blanks(), job.variant, "xlsx"), []
        )
    if what.startswith("note"):
        form = "docx" if what == "note" else "html"
        return Download(f"{stem}.{form}", *note_file(study, form))
    if what == "dxf":
        bundle = sheet_files(study, ["dxf"])
        return Download(f"{stem}.zip", _zipped(bundle), bundle.remarks)
    if what == "tiles" and study.options.paper != "A4":
        bundle = sheet_files(study, [], replace(printing, tile="A4"))
    elif on_sheets:
        bundle = sheet_files(study, ["pdf"], printing)
    else:
        printing = replace(printing, booklet=what == "booklet", worksheet=what == "worksheets")
        bundle = draw_pages(study, [] if printing.booklet else ["pdf"], printing)
    return Download(f"{stem}.pdf", to_pdf(bundle.pdf_pages), bundle.remarks)
