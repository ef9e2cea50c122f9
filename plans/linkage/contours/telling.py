"""The contours on their page and on a terminal."""

import re
from collections.abc import Iterator

from graphic.board.formula import Formula, Term
from graphic.board.record import Step
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.files.table_writing import to_text
from plans.base.kit import MU
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.linkage.contours.figure import ContourViews
from plans.linkage.contours.method import Contours, comparison_header
from plans.linkage.contours.working import lines_of, parts_of
from plans.linkage.task.span import Position
from scales.paper import PAPER_SIZES, Size
from scales.wording import message, say, words

_BESIDE: Size = (28, 62)  # mm of the paper, for its margins and its captions
_WIDTH = 186.0  # mm, of the text
_LINES = 20  # in a block of it
_COLUMNS = (24, 24, 22, 14)
_INDENT = "\u00a0" * 5


def _set_out(step: Step) -> list[str]:
    """A step on the page: short equations follow its words, and others have a line each."""
    lead, lines = say(parts_of(step)[0]), lines_of(step)
    if sum(map(len, lines)) < 110 or not any("·" in line for line in lines):
        tied = (line.replace(" ", "\u00a0") for line in lines)
        return [f"{lead}  {';    '.join(tied)}".rstrip()]
    return [lead, *(_INDENT + re.sub(r"(?<=\d) (?=\S+$)", "\u00a0", line) for line in lines)]


class ToldContours(Contours):
    """The contours with their drawings and their text."""

    def _table(self, position: Position, blank: bool = False) -> list[Figure]:
        rows = [row.cells[:1] + [""] * 3 if blank else row.cells for row in self.compared(position)]
        return blocks.tables(
            _COLUMNS, comparison_header(), rows, max(8, -(-len(rows) // 2)) if len(rows) < 40 else 20
        )

    def _star(self, position: Position) -> list[str]:
        return [words("diagram.star")] * any(row.against_peak for row in self.compared(position))

    def _panel(self, position: Position) -> list[Figure]:
        """The working, the comparison, and the contours' equations, which have first claim to the page."""
        working, texts, closures = self.at(position), list[list[str]](), list[str]()
        for step in working.board.steps:
            if not texts or step.number in working.drawn_at.values() or len(texts[-1]) > _LINES:
                texts.append([])
            texts[-1] += _set_out(step)
            if {step.number, step.number - 1} & {
                *working.drawn_at.values()
            } or step.why.key == "contours.dead":
                closures += _set_out(step)
        closures *= len(closures) <= _LINES
        return [
            *(blocks.paragraph(text, _WIDTH) for text in texts),
            *self._table(position),
            *(blocks.paragraph([star], sum(_COLUMNS)) for star in self._star(position)),
            blocks.paragraph([*closures, say(self.verdict(position))], _WIDTH - 1),
        ]

    def drawing(self, position: Position, room: Size | None = None) -> Drawing:
        """One position's contours on the mechanism. Without a `room`, it is sized for the paper."""
        short, long = PAPER_SIZES[self.study.options.paper]
        on_page = [(across - _BESIDE[0], up - _BESIDE[1]) for across, up in ((short, long), (long, short))]
        working = self.at(position)
        views = ContourViews(self.study, position, working, [room] if room else on_page)
        return Drawing(
            f"contours-{position.name}",
            "contours",
            position,
            message("contours.caption", position=position.words),
            [Formula(MU["length"], Term(views.mu), "length_per_mm")],
            [working.board],
            [],
            views.figure,
            lambda: self._panel(position),
            worksheet=lambda solved, _: WorksheetStart(
                first_step(solved), self._table(position, blank=True), lines_of(working.board.steps[0])
            ),
        )

    def drawings(self) -> Iterator[Drawing]:
        """One for each studied position."""
        return map(self.drawing, self.positions)

    def gaps(self) -> list[str]:
        """The footnote of the table over the cycle, if it needs one."""
        return [words("contours.gaps")] * (None in self.cycle.values())

    def report(self) -> Iterator[str]:
        """Each position's working and comparison, and the transfer functions over the cycle."""
        for position in self.positions:
            yield "\n" + words("contours.caption", position=position.words)
            for step in self.at(position).board.steps:
                yield say(parts_of(step)[0])
                yield from (f"   {line}" for line in lines_of(step))
            yield "\n" + to_text(comparison_header(), [row.cells for row in self.compared(position)], "lrrr")
            yield from (*self._star(position), say(self.verdict(position)))
        header, *rows = zip(*self.cycle_rows())
        yield f"\n{words('contours.cycle')}\n{to_text(header, rows, 'r' * len(header))}"
        yield from self.gaps()
