"""The construction gets the page first: blocks that find no room beside it go on to further pages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from graphic.drawing.shapes import Figure
from graphic.paper.packing import pack
from graphic.paper.page import Page, Plate, body_of, compose, fits, margins
from scales.paper import PAPER_SIZES, from_paper
from scales.wording import words

_GAP = 3.0
_SPARE = 5.0  # mm of its labels' room that a figure gives up on each side, before it takes larger paper


def _paper_for(figure: Figure, paper: str) -> str | None:
    """The least paper that holds the figure alone."""
    for name in from_paper(paper):
        if fits(figure, [], name):
            return name
        tight = replace(figure, reserved=figure.reserved and figure.reserved.grown(-_SPARE))
        if fits(tight, [], name):
            figure.reserved = tight.reserved
            return name
    return None


def _split(figure: Figure, panel: Sequence[Figure], paper: str) -> tuple[list[Figure], list[Figure]]:
    """The blocks that stay beside the figure, and those that go on. The last ones have the first claim.

    Neighbours of one width are the parts of one table or text, and stay together.
    """
    if fits(figure, panel, paper):
        return list(panel), []
    wholes = [list(parts) for _, parts in groupby(panel, lambda block: round(block.box().size[0], 1))]
    beside: list[Figure] = []
    further: list[Figure] = []
    for parts in reversed(wholes):
        (beside if fits(figure, [*parts, *beside], paper) else further)[:0] = parts
    return beside, further


def _further_pages(plate: Plate, blocks: Sequence[Figure], paper: str, heading: str) -> Iterator[Page]:
    """Pages of blocks alone, filled from the top."""
    plate = replace(plate, caption=words("page.continued", caption=plate.caption), footnote="")
    sizes = [block.box().size for block in blocks]
    turned = [
        (name, size) for name in from_paper(paper) for size in (PAPER_SIZES[name], PAPER_SIZES[name][::-1])
    ]
    while blocks:
        name, size, boxes = next(
            (name, size, packed[0])
            for name, size in turned
            for count in range(len(sizes), 0, -1)
            if (packed := pack([body_of(size)], sizes[:count], "top", _GAP))
        )
        page = Page(size, plate.caption, name)
        for block, box in zip(blocks, boxes):
            page.put(block, box)
        page.parts.append((margins(plate, heading, size), 0))
        yield page
        blocks, sizes = blocks[len(boxes) :], sizes[len(boxes) :]


def compose_pages(plate: Plate, paper: str, heading: str) -> list[Page]:
    """The construction's page, on paper that its blocks never enlarge, and then any pages of blocks."""
    own = _paper_for(plate.figure, paper)
    if own is None or not all(fits(block, [], "A0") for block in plate.panel):
        return [compose(plate, paper, heading)]
    beside, further = _split(plate.figure, plate.panel, own)
    footnote = plate.footnote or (words("page.see_further") if further else "")
    first = compose(replace(plate, panel=beside, footnote=footnote), own, heading)
    return [first, *_further_pages(plate, further, paper, heading)]
