"""The contours in the explanatory note."""

from plans.base.deviation import NEAR_ZERO
from plans.base.note.document import Document
from plans.base.note.equations import equation_row, worked_row
from plans.base.protocol.telling import illustrate
from plans.linkage.contours.method import comparison_header
from plans.linkage.contours.telling import ToldContours
from plans.linkage.contours.working import parts_of
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.paper import Size
from scales.wording import say, words

_IN_NOTE: Size = (146, 150)  # mm
_TOGETHER = 4  # formulas of points under one number


def _tell_working(note: Document, contours: ToldContours, position: Position) -> None:
    working = contours.at(position)
    note.text(words("contours.worked_for", position=position.words))
    illustrate(note, contours.drawing(position, _IN_NOTE))
    shown = contours.chains.leading_to(working.mechanism.output)
    left_out = set() if note.options.full else set(contours.chains.points) - set(shown)
    for step in working.board.steps:
        lead, equations = parts_of(step)
        formulas = [own for own in step.formulas if working.point_of.get(own.symbol) not in left_out]
        if formulas:
            together = _TOGETHER if formulas[0].symbol in working.point_of else len(formulas)
            note.work(say(lead), formulas[:together])
            for start in range(together, len(formulas), together):
                note.display(*map(worked_row, formulas[start : start + together]))
        elif not step.formulas:
            (note.text if step.number in working.drawn_at.values() else note.add)(say(lead))
        if equations.sides:
            note.display(*(equation_row(*sides) for sides in equations.sides))
    if left_out:
        note.text(words("contours.likewise"))


def tell_contours(note: Document, study: LinkageStudy) -> None:
    """A subsection that works one position, or all in the long note, and compares all with the plans."""
    contours = ToldContours(study)
    note.subsection(words("contours.title"))
    note.text(words("contours.introduction"))
    worked = contours.positions if note.options.full else [study.bold]
    for position in worked:
        _tell_working(note, contours, position)
    note.text(words("contours.cycle_in", table=note.next_table()))
    note.wide_table(words("contours.cycle"), contours.cycle_rows())
    for remark in contours.gaps():
        note.footnote(remark)
    for position in worked:
        rows = contours.compared(position)
        note.text(words("contours.compared_in", table=note.next_table()), say(contours.verdict(position)))
        title = words("contours.comparison", position=position.words)
        note.table(title, comparison_header(), [row.cells for row in rows])
        if any(row.against_peak for row in rows):
            note.footnote(words("note.star", share=100 * NEAR_ZERO))
    for position in (position for position in contours.positions if position not in worked):
        note.text(words("contours.also", position=position.words), say(contours.verdict(position)))
    note.ask(words("contours.question"), words("contours.answer", given=contours.chains.given.symbol()))
