"""A large page on a small printer's paper: overlapping tiles at true size, and their map."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from graphic.drawing.blocks import paragraph
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, Text, box_around, union
from graphic.paper.clipping import clip
from graphic.paper.correction import BAR, correction_note, enlarged, scaled
from graphic.paper.page import MARGIN, Page, Tone, TonedFigure, check_bar
from graphic.paper.tracing import is_grid
from scales.paper import PAPER_SIZES, Size
from scales.wording import words

OVERLAPS = (6, 12)  # mm: the least, which may save a row of tiles, and the most
_FOOT = 10.0  # mm under a tile's window, for its name and the check bar
_MARKS = (0.12, 0.5, 0.88)  # along a joint
_ARROWS = {(0, -1): "←", (-1, 0): "↑", (1, 0): "↓", (0, 1): "→"}
_BORDER = Tone("border", 0.6)

Place = tuple[int, int]  # row from the top, column from the left
Parts = list[tuple[Figure, complex]]


class _Strip(NamedTuple):
    """How one side of the page is divided: the number of tiles, their overlap, and the mm that each shows."""

    windows: int
    overlap: int
    window: float

    @property
    def pitch(self) -> float:
        """The distance from the start of one tile to the start of the next."""
        return self.window - self.overlap


def _strip(length: float, window: float) -> _Strip:
    least, most = OVERLAPS
    count = max(1, math.ceil((length - least) / (window - least)))
    spare = (count * window - length) / max(1, count - 1)
    return _Strip(count, max(least, min(most, math.floor(spare))), window)


def _printable(size: Size, bar: float) -> Box:
    """The part of a leaf that stays inside the margins when it is corrected."""
    half = (complex(*size) / 2 - (MARGIN + 0.3) * (1 + 1j)) / max(1, BAR / bar)
    return box_around([complex(*size) / 2 - half, complex(*size) / 2 + half])


def tile_name(place: Place) -> str:
    """A tile's row and column as they are printed, counted from 1: 2-3."""
    return f"{place[0] + 1}-{place[1] + 1}"


class Tiling:
    """A page cut into tiles, on paper turned the way that takes fewer. `bar` is as for `corrected`."""

    def __init__(self, name: str, page: Page, paper: str, bar: float = BAR) -> None:
        self.name, self.page, self.paper, self.bar = name, page, paper, bar
        self._parts = [
            (figure, at, [s.box for s in figure.shapes]) for figure, at in page.parts if figure.shapes
        ]
        drawn = [union(boxes).moved(at) for figure, at, boxes in self._parts if not is_grid(figure)]
        self._box = union([*drawn, *filter(None, [page.to_draw_in])]).grown(0.5)
        counts = {}
        for size in (PAPER_SIZES[paper], PAPER_SIZES[paper][::-1]):
            self._turn(size)
            counts[size] = len(self.printed)
        self._turn(min(counts, key=counts.__getitem__))

    def _turn(self, size: Size) -> None:
        self.size, self._area = size, _printable(size, self.bar)
        width, height = self._area.size
        self.across, self.down = _strip(self._box.size[0], width), _strip(self._box.size[1], height - _FOOT)
        self.places = list(product(range(self.down.windows), range(self.across.windows)))
        self.printed = [place for place in self.places if self._needed(self.window(place))]

    def window(self, place: Place) -> Box:
        """The part of the page that a tile shows."""
        left = self._box.left + place[1] * self.across.pitch
        top = self._box.top - place[0] * self.down.pitch
        return Box(left, top - self.down.window, left + self.across.window, top)

    def _needed(self, window: Box) -> bool:
        if self.page.to_draw_in and self.page.to_draw_in.meets(window):
            return True
        return any(
            clip(figure, boxes, window.moved(-at)) for figure, at, boxes in self._parts if not is_grid(figure)
        )

    def _neighbours(self, place: Place) -> dict[str, Place]:
        beside = {arrow: (place[0] + down, place[1] + right) for (down, right), arrow in _ARROWS.items()}
        return {arrow: other for arrow, other in beside.items() if other in self.printed}

    def _joints(self, place: Place) -> Figure:
        """Crosses along the middle of each overlap, at the same points of the page on both tiles."""
        figure, own = Figure(), self.window(place)
        for other in self._neighbours(place).values():
            beside = self.window(other)
            shared = Box(*map(max, own[:2], beside[:2]), *map(min, own[2:], beside[2:]))
            along = 1j * shared.size[1] if other[0] == place[0] else shared.size[0]
            for share in _MARKS:
                at = shared.centre + along * (share - 0.5)
                figure.ring(at, 1.8, "fine")
                figure.line(at - 2.8, at + 2.8, pen="fine")
                figure.line(at - 2.8j, at + 2.8j, pen="fine")
        return figure

    def _leaf(self, size: Size, parts: Parts, subtitle: str, footer: str) -> Page:
        foot, area = Figure(), _printable(size, self.bar)
        corner = complex(area.left + 0.5, area.bottom + 1)
        check_bar(foot, corner, area.size[0] - 1)
        note = correction_note(self.bar) if self.bar != BAR else ""
        write(foot, f"{footer}     {note}".strip(), corner + 4.8j, 3, width=area.size[0] - 1)
        leaf = Page(size, self.name, self.paper, [*parts, (foot, 0j)], subtitle=subtitle)
        return leaf if self.bar == BAR else enlarged(leaf, BAR / self.bar, complex(*size) / 2)

    def tile(self, place: Place) -> Page:
        """One tile: its part of the page, the crosses to join it by, its neighbours' names and a bar."""
        window, border = self.window(place), TonedFigure(tone=_BORDER)
        by = complex(self._area.left - window.left, self._area.top - window.top)
        border.polygon(window.corners, "fine")
        parts: Parts = [(border, by)]
        for figure, at, boxes in self._parts:
            parts += ((piece, at + by) for piece in clip(figure, boxes, window.moved(-at)))
        beside = "".join(
            f"     {arrow} {tile_name(other)}" for arrow, other in self._neighbours(place).items()
        )
        name = words("tiles.tile", name=self.name, tile=tile_name(place))
        return self._leaf(self.size, [*parts, (self._joints(place), by)], name, name + beside)

    def _legend(self) -> list[str]:
        blank = [tile_name(place) for place in self.places if place not in self.printed]
        overlaps = sorted({strip.overlap for strip in (self.across, self.down) if strip.windows > 1})
        lines = [words("tiles.count", count=len(self.printed), paper=self.paper)]
        lines += [words("tiles.left_out", tiles=blank)] if blank else []
        return lines + ([words("tiles.joining", overlap="–".join(map(str, overlaps)))] if overlaps else [])

    def _overview(self, room: Box) -> Parts:
        """The page's lines, reduced, under the tiles' outlines and names."""
        whole = union(map(self.window, self.places))
        factor = min(most / side for most, side in zip(room.grown(-1).size, whole.size))
        by, parts, over = room.centre - whole.centre * factor, Parts(), Figure()
        for figure, at, _ in self._parts:
            if not is_grid(figure):
                small = scaled(Figure([s for s in figure.shapes if not isinstance(s, Text)]), factor)
                small.tone = Tone("map", 0.55, 0.5)
                parts.append((small, by + at * factor))
        for place in self.places:
            cell = Box(*(side * factor for side in self.window(place)))
            over.polygon(cell.corners, "thin" if place in self.printed else "dashed")
            height = round(min(5, min(cell.size) / 3), 1)
            write(over, tile_name(place), cell.centre, height, "centre", 0.8 * cell.size[0])
            if place not in self.printed:
                below = cell.centre - 1j * height
                write(over, words("tiles.blank"), below, height / 2, "centre", 0.8 * cell.size[0])
        return [*parts, (over, by)]

    def map_page(self) -> Page:
        """The page that shows, reduced, how the tiles go together."""
        size = PAPER_SIZES[self.paper]
        area, head = _printable(size, self.bar), Figure()
        title = words("tiles.map", name=self.name)
        write(head, title, complex(area.centre.real, area.top - 5), 4, "centre", area.size[0] - 2)
        legend = paragraph(self._legend(), area.size[0], height=3)
        top = area.top - 9
        room = Box(area.left, area.bottom + _FOOT + 3, area.right, top + legend.box().bottom - 3)
        parts: Parts = [(head, 0j), (legend, complex(area.left, top)), *self._overview(room)]
        return self._leaf(size, parts, title, words("tiles.reduced"))

    def pages(self) -> Iterator[Page]:
        """All that is printed: the map, and then each tile that is not blank."""
        yield self.map_page()
        yield from map(self.tile, self.printed)
