"""Files that are made in memory and then written together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from graphic.drawing.lettering import missing_letters
from graphic.drawing.shapes import Text
from graphic.export.dxf import to_dxf
from graphic.export.raster import to_png
from graphic.export.svg import to_svg
from graphic.paper.correction import BAR, corrected
from graphic.paper.page import Page
from plans.base.files.writing import others_in, write_files
from plans.base.options import one_of
from scales.notation import decimals
from scales.wording import Message, message, refuse

FILE_FORMATS = ("svg", "pdf", "png", "dxf")


def read_formats(typed: str | Iterable[str]) -> list[str]:
    """The file formats that a user asks for, each once."""
    names = typed.replace(",", " ").split() if isinstance(typed, str) else list(typed)
    if not names:
        raise refuse("option.empty", "--format")
    return list(dict.fromkeys(one_of(name, FILE_FORMATS, "--format") for name in names))


def _pdf_of(pages: Sequence[Page]) -> bytes:
    from graphic.export.pdf import to_pdf  # most runs write no PDF

    return to_pdf(pages)


def export(page: Page, form: str) -> bytes:
    """A page as the bytes of a file in one format."""
    if form == "svg":
        return to_svg(page).encode()
    if form == "dxf":
        return to_dxf(page)
    return _pdf_of([page]) if form == "pdf" else to_png(page)


@dataclass
class Bundle:
    """The files of one command by their names, and what the user should be told of them."""

    files: dict[str, bytes] = field(default_factory=dict)
    remarks: list[Message] = field(default_factory=list)  # what the user should be told
    pdf_pages: list[Page] = field(default_factory=list)  # of all its PDFs, for whoever wants them as one

    def remark(self, remark: Message) -> None:
        """Add a remark, unless it is there already."""
        if remark not in self.remarks:
            self.remarks.append(remark)

    def add_page(self, name: str, page: Page, formats: Sequence[str], paper: str, bar: float = BAR) -> None:
        """`bar` is the length at which the printer gives the check bar. A DXF is never corrected for it."""
        self.check_paper(name, page, paper)
        self.check_letters(page)
        printed = self.for_printer(page, bar) if set(formats) - {"dxf"} else page
        self.files |= {f"{name}.{form}": export(page if form == "dxf" else printed, form) for form in formats}
        if "pdf" in formats:
            self.pdf_pages.append(printed)

    def add_pdf(self, name: str, pages: Sequence[Page]) -> None:
        """Add the file `name`.pdf, of pages that are ready for the printer."""
        self.files[f"{name}.pdf"] = _pdf_of(pages)
        self.pdf_pages += pages

    def for_printer(self, page: Page, bar: float) -> Page:
        """The page corrected for a printer that scales, with a remark if it then outgrows its paper."""
        printed = corrected(page, bar)
        if printed.size != page.size:
            self.remark(message("printing.outgrown", size="×".join(map(decimals, printed.size))))
        return printed

    def check_paper(self, name: str, page: Page, paper: str) -> None:
        """Remark on a page that needed larger paper than was asked for."""
        if page.paper != paper:
            size = page.paper or "×".join(decimals(side) for side in page.size)
            self.remark(message("plan.larger_paper", name=name, paper=paper, size=size))

    def check_letters(self, page: Page) -> None:
        """Remark on letters that the font lacks."""
        text = "".join(shape.lettering.text for shape, _ in page.shapes() if isinstance(shape, Text))
        if missing := missing_letters("".join(set(text))):
            self.remark(message("plan.missing_letters", letters=missing[:20]))

    def write(self, folder: Path, inputs: Iterable[Path | None] = ()) -> list[Path]:
        """Write all the files into a folder, and none over one of the `inputs`. It may add remarks."""
        files = {folder / name: data for name, data in self.files.items()}
        self.remarks += write_files(files, inputs) + others_in(folder, self.files)
        return list(files)
