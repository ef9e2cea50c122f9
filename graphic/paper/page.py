"""A page with one construction at true size, its caption, the blocks beside it and a check bar."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import groupby, pairwise, product
from typing import NamedTuple

from graphic.drawing.labels import bounds_of_size, place_labels
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, Shape, Stroke
from graphic.paper.packing import Side, holds, pack
from scales.paper import PAPER_SIZES, Room, Size, from_paper
from scales.wording import InputError, Message, refuse, words

MARGIN = 10.0  # mm that a printer may be unable to reach
LABEL_ROOM = 11.0  # mm round a construction for its labels
LARGEST = 5000.0  # mm, the longest side of a page
_HEAD, _FOOT, _GAP = 17.0, 9.0, 3.0
_CLEAR = 14.0  # mm of air that a construction likes to have
_DRIFT = 0.5  # mm on each side by which a hand's drawing may outgrow the exact one
_STRIP: Size = (62, 60)  # the largest block that such a strip holds
_SIDES: tuple[Side, ...] = ("bottom", "right")


class Tone(NamedTuple):
    """How a figure is inked: its grey from 0 (black) to 1, and a factor on the widths of its pens."""

    name: str = ""
    grey: float = 0.0
    weight: float = 1.0


@dataclass
class TonedFigure(Figure):
    """A figure that is inked greyer, bolder or lighter than usual."""

    tone: Tone = field(default_factory=Tone)


def tone_of(figure: Figure) -> Tone:
    """How a figure is inked: black with the usual pens, unless it has a tone of its own."""
    return figure.tone if isinstance(figure, TonedFigure) else Tone()


@dataclass
class Page:
    """Figures at their places on paper; the origin is the lower left corner."""

    size: Size
    title: str
    paper: str = ""  # the format's name, if it has one
    parts: list[tuple[Figure, complex]] = field(default_factory=list)
    space: Box | None = None  # that the construction, the first part, has to itself
    to_draw_in: Box | None = None  # paper that is needed although it is blank
    subtitle: str = ""  # tells it from other pages of the same title, in the bookmarks of a PDF

    def put(self, figure: Figure, box: Box) -> None:
        """Put a figure in the middle of a box."""
        self.parts.append((figure, box.centre - figure.box().centre))

    def shapes(self) -> Iterator[tuple[Shape, complex]]:
        """Every shape, with the offset that brings it to its place on the page."""
        for figure, offset in self.parts:
            for shape in figure.shapes:
                yield shape, offset


@dataclass
class Plate:
    """The contents of a page before `compose` lays them out.

    `scale` is the line under the caption that gives μ; `panel` is the tables and sketches beside the figure.
    """

    caption: str
    scale: str
    figure: Figure
    panel: list[Figure] = field(default_factory=list)
    footnote: str = ""


def body_of(size: Size) -> Box:
    """The part of a page between its caption and its check bar."""
    return Box(MARGIN, MARGIN + _FOOT, size[0] - MARGIN, size[1] - MARGIN - _HEAD)


def _layouts(size: Size, panel: Sequence[Size]) -> Iterator[tuple[Size, list[Box], Box]]:
    """Each way to lay the panel out: the page's size, the blocks' boxes, a space for the construction."""
    for (width, height), side in product((size, size[::-1]), _SIDES):
        boxes, spaces = pack([body_of((width, height))], panel, side, _GAP) or ([], [])
        for space in spaces:
            yield (width, height), boxes, space


@lru_cache(maxsize=256)
def room_on(paper: str, panel: tuple[Size, ...]) -> Room:
    """The room for a construction beside such a panel, on larger paper if the panel leaves none."""
    for name in from_paper(paper):
        sizes = {space.grown(-LABEL_ROOM).size for _, _, space in _layouts(PAPER_SIZES[name], panel)}
        spaces = tuple(sorted(size for size in sizes if min(size) > 20))
        if any(min(size) > 50 for size in spaces):
            return Room(spaces)
    return room_on(paper, ())


def whole_room(paper: str, margin: float = LABEL_ROOM) -> Room:
    """The room for a construction that has the page to itself, with `margin` round it for its labels."""
    return room_on(paper, ()).less(2 * (margin - LABEL_ROOM + _DRIFT))


def plan_room(paper: str) -> Room:
    """What a plan is wanted to fill: the page but for one strip, for detail views or the first blocks."""
    return room_on(paper, (_STRIP,)).less(2 * _DRIFT)


def cropped(figure: Figure, title: str, box: Box | None = None) -> Page:
    """A page that is just this box of a figure, or all of it."""
    box = box or figure.box().grown(2)
    return Page(box.size, title, parts=[(figure, -complex(box.left, box.bottom))])


def check_bar(figure: Figure, at: complex, width: float = 181) -> None:
    """A bar of 100 mm, with which to check a printer; `width` includes its words."""
    figure.shapes.append(Stroke((at, at + 100), "medium", data={"bar": "100"}))
    for mm in range(0, 101, 10):
        figure.line(at + mm, at + mm + (1.5j if mm % 50 else 3j))
    write(figure, words("page.check_bar"), at + 103, width=min(78, width - 103))


def _papers(paper: str) -> Iterator[tuple[str, Size]]:
    yield from ((name, PAPER_SIZES[name]) for name in from_paper(paper))
    for side in range(1500, int(LARGEST) + 1, 500):
        yield from (("", (across, side)) for across in (side / 2, side))


def _seat(space: Box, size: Size, page: Size) -> complex:
    """The middle of a figure in its space: toward the middle of the page, but clear of the panel."""
    free = [max(0.0, (room - side) / 2 - _CLEAR) for room, side in zip(space.size, size)]
    pull = complex(*page) / 2 - space.centre
    return space.centre + complex(
        *(max(-most, min(most, d)) for most, d in zip(free, (pull.real, pull.imag)))
    )


def _fitting(size: Size, panel: Sequence[Size], needed: Size) -> list[tuple[Size, list[Box], Box]]:
    return [layout for layout in _layouts(size, panel) if holds(layout[2], needed)]


def fits(figure: Figure, panel: Sequence[Figure], paper: str) -> bool:
    """Whether a figure and the blocks beside it fit on one page of this paper, turned either way."""
    return bool(_fitting(PAPER_SIZES[paper], [block.box().size for block in panel], figure.box().size))


def _ease(layout: tuple[Size, list[Box], Box], needed: Size) -> tuple[bool, float]:
    """Upright paper is preferred while the figure has air on it."""
    (width, height), _, space = layout
    spare = min(room - side for room, side in zip(space.size, needed))
    return width < height and spare > _CLEAR, spare


def _top_down(boxes: Sequence[Box]) -> Iterator[Box]:
    """Where the parts of one table were piled up from the foot of the page, the first is put on top."""
    for _, own in groupby(boxes, lambda box: (round(box.left, 1), round(box.right, 1))):
        pile = list(own)
        if all(abs(upper.bottom - lower.top - _GAP) < 0.1 for lower, upper in pairwise(pile)):
            pile = [box.moved(1j * (pile[0].bottom + pile[-1].top - box.bottom - box.top)) for box in pile]
        yield from pile


def compose(plate: Plate, paper: str, heading: str) -> Page:
    """Lay a plate out on this paper, or on the smallest larger one that holds it. Nothing is shrunk.

    Labels that still wait for their places get all the space that the layout leaves the figure.
    """
    figure, panel = plate.figure, [block.box().size for block in plate.panel]
    for name, size in _papers(paper):
        while fitting := _fitting(size, panel, (box := figure.box()).size):
            turned, boxes, space = max(fitting, key=partial(_ease, needed=box.size))
            if figure.pending_labels:
                box = place_labels(figure, bounds_of_size(figure, space.size)).box()
                if not holds(space, box.size):
                    continue
            offset = _seat(space, box.size, turned) - box.centre
            page = Page(turned, plate.caption, name, [(figure, offset)], space)
            for block, box in zip(plate.panel, _top_down(boxes)):
                page.put(block, box)
            page.parts.append((margins(plate, heading, turned), 0))
            return page
    raise too_large(plate.caption, figure.box().size)


def too_large(place: Message | str, size: Size) -> InputError:
    """The error for a drawing that is larger than the largest page."""
    return refuse(
        "page.too_large", place, width=float(f"{size[0]:.0f}"), height=float(f"{size[1]:.0f}"), most=LARGEST
    )


def margins(plate: Plate, heading: str, size: Size) -> Figure:
    """What stands above and below a page's body: the headings, the footnote and the check bar."""
    figure, top, width = Figure(), complex(size[0] / 2, size[1] - MARGIN), size[0] - 2 * MARGIN - 2
    write(figure, heading, top - 2.8j, 2.5, "centre", width)
    write(figure, plate.caption, top - 8.6j, 3.5, "centre", width)
    write(figure, plate.scale, top - 14.4j, 3, "centre", width)
    write(figure, plate.footnote, complex(MARGIN + 1, MARGIN + 5.8), width=width)
    check_bar(figure, complex(MARGIN + 1, MARGIN + 1))
    return figure
