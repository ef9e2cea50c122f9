"""One sheet: its scales chosen, its drawings captioned and arranged inside the frame."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graphic.drawing.labels import place_labels
from graphic.drawing.lettering import wrap, write
from graphic.drawing.shapes import Box, Figure, Text
from graphic.paper.arrange import arrange, fits
from graphic.paper.frame import usable_area, working_area
from graphic.paper.packing import holds
from graphic.paper.page import Page, check_bar
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import TIGHTER, KnobSettings, SheetContents
from plans.base.protocol.study import Study
from plans.uses.sheets.growth import Growth
from scales.paper import PAPER_SIZES, Size
from scales.wording import InputError, say

_TIED = "\u00a0"
_BAR: Size = (102, 9)


@dataclass
class _Piece:
    """A drawing with its figure inked, waiting for its place on the sheet."""

    drawing: Drawing
    figure: Figure


class Sheet:
    """Some contents on one paper, turned one way."""

    def __init__(self, contents: SheetContents[Study], paper: str, upright: bool) -> None:
        self.contents, self.paper = contents, paper
        self.size = PAPER_SIZES[paper] if upright else PAPER_SIZES[paper][::-1]
        self.free = working_area(self.size)
        self.letters = 5.0 if max(self.size) > 600 else 3.5 if max(self.size) > 430 else 3.0  # of a caption

    @property
    def _head(self) -> float:
        """Room for a caption of two lines and the scale, the same in every language."""
        return 4.4 * self.letters + 1

    def _captioned(self, sizes: Sequence[Size]) -> list[Size]:
        return [*((max(width, 19 * self.letters), height + self._head) for width, height in sizes), _BAR]

    def choices(self) -> Iterator[KnobSettings]:
        """The knobs' best settings first, then smaller ones to fall back on."""
        area = usable_area(self.size)
        return Growth(
            self.contents.knobs, lambda choice: self._captioned(self.contents.sizes(choice)), self.free, area
        ).choices()

    def _sizes(self, pieces: Sequence[_Piece]) -> list[Size]:
        return self._captioned([piece.figure.box().size for piece in pieces])

    def _caption(self, piece: _Piece, width: float) -> Figure:
        """The figure under its caption and scale."""
        figure, height, text = piece.figure, self.letters, say(piece.drawing.caption)
        figure.reserved = None
        box, figure.step = figure.box(), 0
        at = complex(box.centre.real, box.top + 0.5 * height + 1)
        if piece.drawing.scales:
            write(figure, piece.drawing.scale_line, at, 0.8 * height, "centre", width)
            at += 1.5j * height
        text = re.sub(r" (?=[\d=])|(?<==) ", _TIED, text)  # a number stays with its word
        while len(lines := wrap(text, height, width)) > 2 and height > 1:
            height = round(height * 0.9, 2)
        for k, line in enumerate(reversed(lines)):
            write(figure, line.replace(_TIED, " "), at + 1.4j * height * k, height, "centre", width)
        return figure

    def _cells(self, study: Study) -> tuple[list[_Piece], list[Box]] | None:
        pieces = [_Piece(drawing, drawing.figure()) for drawing in self.contents.drawings(study)]
        for piece in pieces:
            piece.figure.reserved = piece.figure.box().grown(-TIGHTER)
        sizes = [piece.figure.box().size for piece in pieces]
        if not fits(self.free, self._captioned(sizes), thorough=True):
            return None
        for extra in (_Piece(drawing, drawing.figure()) for drawing in self.contents.extras(study)):
            if fits(self.free, self._captioned(more := [*sizes, extra.figure.box().size])):
                pieces, sizes = [*pieces, extra], more
        cells, crowded = arrange(self.free, self._captioned(sizes)) or [], False
        for piece, cell in zip(pieces, cells):
            room = cell._replace(top=cell.top - self._head)
            place_labels(piece.figure, room.moved(piece.figure.box().centre - room.centre))
            piece.figure.reserved = None
            crowded |= not holds(room, piece.figure.box().size)
        cells = arrange(self.free, self._sizes(pieces)) or [] if crowded else cells
        return (pieces, cells) if cells else None

    def drawn(self) -> tuple[Study, Page] | None:
        """The study at the chosen scales and its page, still without a frame; None if nothing fits."""
        failure = None
        for choice in self.choices():
            study = self.contents.study_at(choice)
            try:
                found = self._cells(study)
            except InputError as error:  # too small for the ruler; a smaller choice cannot mend that
                failure = error
                break
            if found:
                return study, self._page(*found)
        if failure and failure.cause.key not in ("assembly.too_coarse", "plan.too_small"):
            raise failure
        return None

    def _page(self, pieces: Sequence[_Piece], cells: Sequence[Box]) -> Page:
        page, bar = Page(self.size, "", self.paper), Figure()
        for piece, cell in zip(pieces, cells):
            page.put(self._caption(piece, cell.size[0] - 1.5), cell)
        check_bar(bar, 0j)
        text = bar.shapes.pop()
        write(bar, text.lettering.text if isinstance(text, Text) else "", 50 + 4.5j, 2.5, "centre", 98)
        page.put(bar, cells[-1])
        return page
