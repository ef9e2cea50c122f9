"""One sheet: its scales chosen, its drawings captioned and arranged inside the frame."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, dropwhile, islice
from typing import NamedTuple, TypeVar

from graphic.drawing.labels import bounds_of_size, place_labels
from graphic.drawing.lettering import wrap, write
from graphic.drawing.shapes import Box, Figure, Text
from graphic.paper.arrange import Run, arrange, fits
from graphic.paper.frame import title_box, usable_area, usual_size, working_area
from graphic.paper.packing import holds
from graphic.paper.page import Page, check_bar
from graphic.paper.squeeze import squeeze
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import TIGHTER, KnobSettings, SheetContents
from plans.base.protocol.study import Study
from plans.uses.sheets.growth import Growth
from scales.paper import Size
from scales.wording import InputError, say

_TIED = "\u00a0"
_BAR: Size = (102, 9)  # the check bar with its words
_ONE_LINE = 36  # letters' heights: across so much, a caption needs no second line
_STEPS_FOR_RESULTS = 8
Item = TypeVar("Item")


@dataclass
class _Piece:
    """A drawing with its figure inked, waiting for its place on the sheet."""

    drawing: Drawing
    figure: Figure
    lines: int = 2  # of its caption, at most
    number: int = -1  # its place in the order of the work, which a table has not
    for_views: Size = (0, 0)  # what its cell has beyond the figure's size, until the labels are placed
    bare: Size = (0, 0)  # of the figure before that

    @property
    def size(self) -> Size:
        """That its cell must have, without the caption."""
        width, height = self.figure.box().size
        return width + self.for_views[0], height + self.for_views[1]


class _Run(NamedTuple):
    """Pieces that stand together."""

    pieces: list[_Piece]
    abreast: bool = False
    tied: bool = False


def _is_at_end(run: _Run, runs: Sequence[_Run]) -> bool:
    """Whether only tables come after it."""
    later = dropwhile(lambda own: own is not run, runs)
    return all(piece.number < 0 for own in later for piece in own.pieces)


class _Layout(NamedTuple):
    """A study's labelled pieces, and a cell for each."""

    study: Study
    pieces: list[_Piece]
    cells: list[Box]

    @property
    def faults(self) -> float:
        """Those of all its figures."""
        return sum(piece.figure.faults for piece in self.pieces)


class Sheet:
    """Some contents in rows and columns on one paper, which may be `turned` from its usual way."""

    tighter = TIGHTER  # mm that each drawing gives up on each side

    def __init__(self, contents: SheetContents[Study], paper: str, turned: bool = False) -> None:
        self.contents, self.paper = contents, paper
        self.size = usual_size(paper)[::-1] if turned else usual_size(paper)
        self.area, self.block = working_area(self.size), title_box(self.size)
        self.corner = self.area.right - self.block.left, self.block.top + _BAR[1] - self.area.bottom
        self.letters = 5.0 if max(self.size) > 600 else 3.5 if max(self.size) > 430 else 3.0  # of a caption
        self._for_views: dict[int, Size] = {}  # the room added to a drawing, by its number
        self._known: dict[Hashable, Figure] = {}  # labelled figures, by what they were before

    def _lines(self, width: float) -> int:
        """That the caption of so wide a drawing may take, the same in every language."""
        return 1 if width > _ONE_LINE * self.letters else 2

    def _head(self, width: float) -> float:
        """Room for the caption and the scale."""
        return (1.6 + 1.4 * self._lines(width)) * self.letters + 1

    def _captioned(self, sizes: Iterable[Size]) -> list[Size]:
        return [(max(width, 19 * self.letters), height + self._head(width)) for width, height in sizes]

    def _with_views(self, sizes: Iterable[Size]) -> list[Size]:
        """The sizes of the drawings in their order, with the room that was found wanting for detail views."""
        added = (self._for_views.get(k, (0, 0)) for k in count())
        return [(width + wider, height + higher) for (width, height), (wider, higher) in zip(sizes, added)]

    def _cut(self, items: Sequence[Item]) -> Iterator[tuple[list[Item], bool, bool]]:
        """Something of each drawing, cut into the runs that stand together."""
        left = iter(items)
        for run in self.contents.runs:
            if own := list(islice(left, run.drawings)):
                yield own, run.abreast, run.tied

    def _measured(self, runs: Iterable[_Run]) -> list[Run]:
        return [Run(self._captioned(piece.size for piece in run.pieces), *run[1:]) for run in runs]

    def _fits(self, runs: Sequence[Run]) -> bool:
        return fits(self.area, runs, self.corner)

    def _arranged(self, runs: Sequence[Run]) -> list[Box] | None:
        """A cell for each drawing, and a last one for the check bar."""
        cells, top = arrange(self.area, runs, self.corner), self.block.top
        return cells and [*cells, self.block._replace(bottom=top + 1, top=top + _BAR[1])]

    def _smallest(self) -> KnobSettings:
        return {name: knob.values[0] for name, knob in self.contents.knobs.items()}

    def has_room(self) -> bool:
        """Whether the drawings fit at their smallest."""
        return self._fits(
            [Run(*run) for run in self._cut(self._captioned(self.contents.sizes(self._smallest())))]
        )

    def choices(self) -> Iterator[KnobSettings]:
        """The knobs' best settings first, then smaller ones to fall back on."""
        return Growth(
            self.contents.knobs,
            lambda choice: self._captioned(self._with_views(self.contents.sizes(choice))),
            lambda sizes: self._fits([Run(*run) for run in self._cut(sizes)]),
            usable_area(self.size),
        ).choices()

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
        while len(lines := wrap(text, height, width)) > piece.lines and height > 1:
            height = round(height * 0.9, 2)
        for k, line in enumerate(reversed(lines)):
            write(figure, line.replace(_TIED, " "), at + 1.4j * height * k, height, "centre", width)
        return figure

    def _with_extras(self, runs: list[_Run], extras: Sequence[Drawing]) -> list[_Run]:
        """Each table joins those before it, or else takes the last place in the order that has room.

        A chart is a part of the work, and may only come after all the drawings.
        """
        tables: _Run | None = None
        for drawing in extras:
            piece = _Piece(drawing, drawing.figure())
            own = _Run([piece])
            ways = [
                ([*runs[:k], own, *runs[k:]], own)
                for k in range(len(runs), 0, -1)
                if not any(run.tied for run in runs[k : k + 1])
            ]
            if tables:
                longer = _Run([*tables.pieces, piece])
                ways.insert(0, ([longer if run is tables else run for run in runs], longer))
            if drawing.scales:
                ways = [(way, run) for way, run in ways if _is_at_end(run, way)]
            runs, tables = next(
                ((way, run) for way, run in ways if self._fits(self._measured(way))), (runs, tables)
            )
        return runs

    def _runs(self, study: Study) -> list[_Run] | None:
        """The drawings without the extras; None if they do not fit."""
        pieces = [_Piece(drawing, drawing.figure()) for drawing in self.contents.drawings(study)]
        for k, piece in enumerate(pieces):
            piece.figure.reserved = piece.figure.box().grown(-self.tighter)
            piece.figure.name, piece.number = piece.drawing.name, k
            piece.for_views = self._for_views.get(k, (0, 0))
        runs = [_Run(*run) for run in self._cut(pieces)]
        return runs if self._fits(self._measured(runs)) else None

    def _fitting(self) -> Iterator[tuple[Study, list[_Run]]]:
        """The choices that fit, the best first. The drawings give up a few steps for the table of results."""
        without: list[tuple[Study, list[_Run]]] = []
        for choice in self.choices():
            study = self.contents.study_at(choice)
            try:
                if (runs := self._runs(study)) is None:
                    continue
                extras = self.contents.extras(study)
                runs = self._with_extras(runs, extras)
            except InputError as error:  # too small for the ruler; a smaller choice cannot mend that
                if error.cause.key not in ("assembly.too_coarse", "plan.too_small"):
                    raise
                break
            if not extras or any(piece.drawing is extras[0] for run in runs for piece in run.pieces):
                yield study, runs
            elif len(without) < _STEPS_FOR_RESULTS:
                without.append((study, runs))
            else:
                break
        yield from without

    def _labelled(self, figure: Figure, room: Box) -> Figure:
        """The figure, now labelled; or its like from an earlier layout, if that lacked nothing and fits."""
        key = figure.name, figure.box(), tuple((label.text, label.line) for label in figure.pending_labels)
        known = self._known.get(key) if figure.name else None
        if known and not known.wanted_room and not known.lost_labels and holds(room, known.box().size):
            return known
        self._known[key] = place_labels(figure, bounds_of_size(figure, room.size))
        figure.reserved = None
        return figure

    def _cells(self, runs: Sequence[_Run]) -> tuple[list[_Piece], list[Box]] | None:
        pieces = [piece for run in runs for piece in run.pieces]
        cells, crowded = self._arranged(self._measured(runs)) or [], False
        for piece, cell in zip(pieces, cells):
            piece.lines = self._lines(piece.size[0])
            room = cell._replace(top=cell.top - self._head(piece.size[0]))
            piece.bare, piece.for_views = piece.figure.box().size, (0, 0)
            piece.figure = self._labelled(piece.figure, room)
            crowded |= not holds(room, piece.figure.box().size)
        if crowded:
            cells = self._arranged(self._measured(runs)) or []
            for piece in pieces:
                piece.lines = self._lines(piece.figure.box().size[0])
        return (pieces, cells) if cells else None

    def _laid_out(self) -> _Layout | None:
        for study, runs in self._fitting():
            if found := self._cells(runs):
                return _Layout(study, *found)
        return None

    def _widen(self, pieces: Iterable[_Piece]) -> bool:
        """Add room along the longer side of each drawing that lacked it for a view. False if none did."""
        wanting = [p for p in pieces if p.figure.wanted_room and p.number >= 0]
        for piece in wanting:
            room = piece.figure.wanted_room
            self._for_views[piece.number] = (room, 0) if piece.bare[0] < piece.bare[1] else (0, room)
        return bool(wanting)

    def drawn(self) -> tuple[Study, Page] | None:
        """The study at the chosen scales and its page, still without a frame; None if nothing fits.

        Where a detail view finds no room, the sheet is laid out again with more, and the better one is kept.
        """
        if not (best := self._laid_out()):
            return None
        if self._widen(best.pieces) and (roomier := self._laid_out()) and roomier.faults < best.faults:
            best = roomier
        return best.study, self._page(best.pieces, best.cells)

    def _page(self, pieces: Sequence[_Piece], cells: Sequence[Box]) -> Page:
        page, bar = Page(self.size, "", self.paper), Figure()
        for piece, cell in zip(pieces, cells):
            page.put(self._caption(piece, cell.size[0] - 1.5), cell)
        check_bar(bar, 0j)
        text = bar.shapes.pop()
        write(bar, text.lettering.text if isinstance(text, Text) else "", 50 + 4.5j, 2.5, "centre", 98)
        page.put(bar, cells[-1])
        return page


class SqueezedSheet(Sheet):
    """For drawings that fit no rows and columns even at their smallest: they stand wherever there is room."""

    tighter = 3 * TIGHTER

    def __init__(self, contents: SheetContents[Study], paper: str, turned: bool, in_order: bool) -> None:
        super().__init__(contents, paper, turned)
        self.ordered = sum(run.drawings for run in contents.runs) if in_order else 0

    def _arranged(self, runs: Sequence[Run]) -> list[Box] | None:
        sizes = [*(size for run in runs for size in run.sizes), _BAR]
        return squeeze(self.area, sizes, (self.corner[0], self.corner[1] - _BAR[1]), self.ordered)

    def _fits(self, runs: Sequence[Run]) -> bool:
        return self._arranged(runs) is not None

    def _with_extras(self, runs: list[_Run], extras: Sequence[Drawing]) -> list[_Run]:
        for drawing in extras:
            more = [*runs, _Run([_Piece(drawing, drawing.figure())])]
            runs = more if self._fits(self._measured(more)) else runs
        return runs

    def choices(self) -> Iterator[KnobSettings]:
        yield self._smallest()
