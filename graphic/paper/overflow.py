"""The construction gets the page first: blocks that find no room beside it go on to further pages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from graphic.drawing.shapes import Box, Figure, Stroke, box_around
from graphic.paper.packing import pack, without
from graphic.paper.page import Page, Plate, body_of, compose, fits, margins
from scales.paper import PAPER_SIZES, from_paper
from scales.wording import words

_GAP = 3.0
_CLEAR = 5.0  # mm between the construction's ink and a block in its corner
_PIECE = 12.0  # mm: a longer line is followed piece by piece, for its box is mostly blank
_NARROWEST = 50.0  # mm: no block is narrower
_SPARE = 5.0  # mm of its labels' room that a figure gives up on each side, before it takes larger paper
_PAST_HELP = 20  # labels with no plain place: no few detail views can mend so many


def paper_for(figure: Figure, paper: str) -> str | None:
    """The least paper that holds the figure alone. Its labels may have to make do with less room."""
    for name in from_paper(paper):
        if fits(figure, [], name):
            return name
        tight = replace(figure, reserved=figure.reserved and figure.reserved.grown(-_SPARE))
        if fits(tight, [], name):
            figure.reserved = tight.reserved
            return name
    return None


def _wholes(panel: Sequence[Figure]) -> list[list[Figure]]:
    """Neighbours of one width are the parts of one table or text, and stay together."""
    return [list(parts) for _, parts in groupby(panel, lambda block: round(block.box().size[0], 1))]


def _split(figure: Figure, panel: Sequence[Figure], paper: str) -> tuple[list[Figure], list[Figure]]:
    """The blocks that stand beside the figure's box, and the others. The last ones have the first claim."""
    if fits(figure, panel, paper):
        return list(panel), []
    beside: list[Figure] = []
    others: list[Figure] = []
    for parts in reversed(_wholes(panel)):
        (beside if fits(figure, [*parts, *beside], paper) else others)[:0] = parts
    return beside, others


def _blank_room(page: Page) -> list[Box]:
    """The largest rectangles of a page's body that are clear of its blocks and of the construction's ink."""
    (figure, at), *blocks, _margins = page.parts
    taken = [block.box().moved(offset).grown(_GAP) for block, offset in blocks]
    for shape in figure.shapes:
        if isinstance(shape, Stroke) and max(shape.box.size) > _PIECE:
            points = [*shape.points, *shape.points[: shape.closed]]
            for start, end in pairwise(points):
                count = max(1, math.ceil(abs(end - start) / _PIECE))
                cuts = (start + (end - start) * k / count for k in range(count + 1))
                taken += (box_around(piece).moved(at).grown(_CLEAR) for piece in pairwise(cuts))
        else:
            taken.append(shape.box.moved(at).grown(_CLEAR))
    body = body_of(page.size)
    free = [body]
    for box in taken:
        free = [space for space in without(free, box) if space.size[0] > _NARROWEST and space.size[1] > _GAP]
    # Blank paper in the midst of a construction is no place for a block.
    return [space for space in free if any(side == edge for side, edge in zip(space, body))]


def _tuck(page: Page, free: list[Box], blocks: Sequence[Figure]) -> bool:
    """Put blocks of one width into a free corner, abreast or one below another. `free` loses their room."""
    sizes = [block.box().size for block in blocks]
    widths, heights = zip(*sizes)
    gaps = _GAP * (len(blocks) - 1)
    for abreast in (True, False):
        whole = (sum(widths) + gaps, max(heights)) if abreast else (max(widths), sum(heights) + gaps)
        if packed := pack(free, [whole], "bottom", _GAP):
            (corner,), free[:] = packed
            at = complex(corner.left, corner.top)
            for number, (block, (width, height)) in enumerate(zip(blocks, sizes), 1):
                page.parts.insert(number, (block, at - complex(block.box().left, block.box().top)))
                at += width + _GAP if abreast else -1j * (height + _GAP)
            return True
    return False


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


def compose_pages(plate: Plate, paper: str, heading: str, tucked: bool = True) -> list[Page]:
    """The construction's page, on paper that its blocks never enlarge, and then any pages of blocks.

    Unless the page is still to be drawn on, blocks are also `tucked` into corners that the ink leaves blank.
    """
    own = paper_for(plate.figure, paper)
    if own is None or not all(fits(block, [], "A0") for block in plate.panel):
        return [compose(plate, paper, heading)]
    beside, further = _split(plate.figure, plate.panel, own)
    alone = replace(plate.figure, shapes=list(plate.figure.shapes))
    page = compose(replace(plate, panel=beside), own, heading)
    lost, outgrown = len(plate.figure.lost_labels), page.paper != own
    cramped = (plate.figure.wanted_room or lost > 1) and lost <= _PAST_HELP
    if beside and (outgrown or cramped):  # its labels and views need the blocks' room
        roomier = compose(replace(plate, figure=alone, panel=[]), own, heading)
        if roomier.paper == own and (outgrown or alone.faults < plate.figure.faults):
            page, further = roomier, plate.panel
    if further and tucked:
        free = _blank_room(page)
        further = [block for parts in _wholes(further) if not _tuck(page, free, parts) for block in parts]
    if further and not plate.footnote:
        page.parts[-1] = margins(replace(plate, footnote=words("page.see_further")), heading, page.size), 0
    return [page, *_further_pages(plate, further, paper, heading)]


def compose_with_one(plate: Plate, forms: Sequence[Figure], paper: str, heading: str) -> tuple[Page, int]:
    """A page with one block that must be on it, as its second part, in the first of its forms that fits.

    Returns that form's number too. The plate's own blocks are left out rather than take larger paper.
    """
    papers = from_paper(paper_for(plate.figure, paper) or "A0")
    for name in papers:
        for panel, (number, form) in product((plate.panel, []), enumerate(forms)):
            if fits(plate.figure, [form, *panel], name):
                return compose(replace(plate, panel=[form, *panel]), name, heading), number
        page = compose(replace(plate, panel=[]), name, heading)
        free = _blank_room(page)
        for number, form in enumerate(forms):
            if _tuck(page, free, [form]):
                return page, number
    return compose(replace(plate, panel=[forms[0]]), papers[-1], heading), 0


def page_name(name: str, number: int) -> str:
    """The file of a drawing's page, counted from 0. A further page's name does not begin as a plan's does."""
    return f"tables{number if number > 1 else ''}-{name}" if number else name
