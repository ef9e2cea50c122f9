"""The A4 page that the ladder and the exercises are printed on, filled from the top down."""

from graphic.drawing.blocks import paragraph
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Figure
from graphic.paper.page import MARGIN, Page, check_bar
from scales.paper import PAPER_SIZES

PAPER = "A4"
WIDTH = PAPER_SIZES[PAPER][0] - 2 * MARGIN
BOTTOM = MARGIN + 8


class Handout:
    """A page that is filled from the top down; `top` is the height down to which it is taken."""

    def __init__(self, title: str, heading: str, bar: bool = True) -> None:
        self.figure = Figure()
        self.page = Page(PAPER_SIZES[PAPER], title, PAPER, [(self.figure, 0j)])
        middle, top = MARGIN + WIDTH / 2, PAPER_SIZES[PAPER][1] - MARGIN
        write(self.figure, heading, complex(middle, top - 2.8), 2.5, "centre", WIDTH - 2)
        write(self.figure, title, complex(middle, top - 9), 3.5, "centre", WIDTH - 2)
        if bar:
            check_bar(self.figure, complex(MARGIN + 1, MARGIN + 1))
        self.top = top - 12

    def add(self, block: Figure, indent: float = 0, gap: float = 0) -> None:
        """Put a block whose origin is its upper left corner under what is already there."""
        self.figure.absorb(block, complex(MARGIN + indent, self.top))
        self.top += block.box().bottom - gap

    def say(self, text: str, lines: int | None = None, indent: float = 0, gap: float = 0) -> None:
        """Add a paragraph; with `lines`, its letters shrink to keep within so many."""
        self.add(paragraph([text], WIDTH - indent, lines), indent, gap)
