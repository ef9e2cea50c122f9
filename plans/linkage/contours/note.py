"""The contours in the explanatory note."""

from plans.base.deviation import NEAR_ZERO
from plans.base.note.document import Document
from plans.base.note.equations import equation_row
from plans.base.protocol.telling import illustrate
from plans.linkage.contours.method import comparison_header
from plans.linkage.contours.telling import ToldContours
from plans.linkage.contours.working import parts_of
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.paper import Size
from scales.wording import say, words

_IN_NOTE: Size = (160, 170)  # mm


def _tell_working(note: Document, contours: ToldContours, position: Position) -> None:
    working = contours.at(position)
    note.text(words("contours.worked_for", position=position.words))
    illustrate(note, contours.drawing(position, _IN_NOTE))
    for step in working.board.steps:
        lead, equations = parts_of(step)
        if step.formulas:
            note.work(say(lead), step.formulas)
        else:
            (note.text if step.number in working.drawn_at.values() else note.add)(say(lead))
        if equations.sides:
            note.display(*(equation_row(*sides) for sides in equations.sides))


def tell_contours(note: Document, study: LinkageStudy) -> None:
    """A subsection that works one position, or all in the long note, and compares all with the plans."""
    contours = ToldContours(study)
    note.subsection(words("contours.title"))
    note.text(words("contours.introduction"))
    for position in contours.positions if note.options.full else [study.bold]:
        _tell_working(note, contours, position)
    note.text(words("contours.cycle_in", table=note.next_table()))
    note.wide_table(words("contours.cycle"), contours.cycle_rows())
    for remark in contours.gaps():
        note.footnote(remark)
    for position in contours.positions:
        rows = contours.compared(position)
        note.text(words("contours.compared_in", position=position.words, table=note.next_table()))
        note.add(say(contours.verdict(position)))
        title = words("contours.comparison", position=position.words)
        note.table(title, comparison_header(), [row.cells for row in rows])
        if any(row.against_peak for row in rows):
            note.footnote(words("note.star", share=100 * NEAR_ZERO))
    note.ask(words("contours.question"), words("contours.answer", given=contours.chains.given.symbol()))
