"""How pages are to be printed: on tiles, corrected for a printer, or in a style for teaching."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from graphic.paper.correction import BAR, corrected
from graphic.paper.page import Page
from graphic.paper.tiles import Tiling
from plans.base.bundle import Bundle
from plans.base.options import one_of, within
from scales.paper import PAPER_SIZES
from scales.wording import message, refuse

TILES = ("A4", "A3")
PRINTED_BARS = (80.0, 120.0)  # mm: the shortest and the longest
MOST_PAGES = 600  # of tiles, of a booklet, or of the frames of all GIFs


@dataclass(frozen=True)
class Printing:
    """The options for the printer and for teaching, checked."""

    tile: str | None = None  # the printer's paper
    printed_bar: float = BAR  # mm, as measured on an uncorrected print
    faint: bool = False
    worksheet: bool = False
    grid: bool = False
    booklet: bool = False
    gif: bool = False

    def __post_init__(self) -> None:
        if self.tile is not None:
            object.__setattr__(self, "tile", one_of(self.tile.upper().replace("А", "A"), TILES, "--tile"))
        within(self.printed_bar, *PRINTED_BARS, "--printed-bar")
        if self.worksheet and (self.booklet or self.gif):
            raise refuse("printing.shows_answers", "--booklet" if self.booklet else "--gif")


AS_DRAWN = Printing()


def limit_pages(count: int, option: str) -> None:
    """Refuse an option that would make too many pages."""
    if count > MOST_PAGES:
        raise refuse("printing.too_many", option, count=count, most=MOST_PAGES)


def _outgrows(page: Page, tile: str, bar: float) -> bool:
    return any(side > most for side, most in zip(sorted(corrected(page, bar).size), PAPER_SIZES[tile]))


def add_pages(
    bundle: Bundle, pages: Iterable[tuple[str, Page]], formats: Sequence[str], paper: str, printing: Printing
) -> None:
    """Each page as its files, and those that are larger than the tile in tiles.pdf as well."""
    tile, bar, tilings = printing.tile, printing.printed_bar, list[Tiling]()
    for name, page in pages:
        if tile and _outgrows(page, tile, bar):
            tilings.append(Tiling(name, page, tile, bar))
            limit_pages(sum(len(tiling.printed) + 1 for tiling in tilings), "--tile")
        bundle.add_page(name, page, formats, paper, bar)
    if tilings:
        bundle.add_pdf("tiles", [leaf for tiling in tilings for leaf in tiling.pages()])
    elif tile:
        bundle.remark(message("printing.no_tiles", tile=tile))
    if bar != BAR and "dxf" in formats:
        bundle.remark(message("printing.dxf_true"))
