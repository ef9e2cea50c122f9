"""A calculation in words and tables: on a terminal, beside its drawing, and in the note."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphic.board.formula import Formula
from graphic.board.record import Step
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.calculation.working import Working
from plans.base.captions import with_unit, worked
from plans.base.files.table_writing import to_text
from plans.base.note.document import Document
from plans.base.note.steps import reason
from scales.wording import Message, say, words

_WIDTH = 186.0  # mm, of a block across the page
_VERDICT = "calculation.verdict"


class Summary(NamedTuple):
    """A table of results. Its first `known` columns name the row, and stay on a worksheet."""

    title: Message
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    widths: Sequence[float]  # mm, on a drawing
    known: int = 1

    def blocks(self, blank: bool = False) -> list[Figure]:
        """The table as it stands beside a drawing."""
        rows = [
            [cell if k < self.known or not blank else "" for k, cell in enumerate(row)] for row in self.rows
        ]
        return blocks.tables(self.widths, self.header, rows)


def signed(value: float) -> str:
    """A number with a true minus sign."""
    return with_unit(value, "")


def data_lines(working: Working) -> list[str]:
    """Each of the data as `symbol = value`."""
    return [worked(datum.formula) for datum in working.data]


def _worked_steps(working: Working) -> list[Step]:
    return [step for step in working.steps if step.why.key != _VERDICT]


def as_text(working: Working, summaries: Sequence[Summary]) -> Iterator[str]:
    """The data, each step with its formulas, the tables, and the conclusions."""
    yield "\n" + words("teaching.given", data="; ".join(data_lines(working))) + "\n"
    for step in _worked_steps(working):
        yield f"{step.number}. {say(step.why)}"
        yield from (f"   {worked(formula)}" for formula in step.formulas)
    for summary in summaries:
        sides = ("l" * summary.known).ljust(len(summary.header), "r")
        yield f"\n{say(summary.title)}\n{to_text(summary.header, summary.rows, sides)}"
    yield ""
    yield from map(say, working.verdicts)


def beside(working: Working, summaries: Sequence[Summary], with_data: bool, width: float = _WIDTH) -> Figure:
    """The tables and the conclusions. A calculation that is too short for tables is written out."""
    data = ";  ".join(line.replace(" ", "\u00a0") for line in data_lines(working))
    lines = [
        *[words("teaching.given", data=data)] * (with_data or not summaries),
        *map(worked, () if summaries else working.computed),
        *map(say, working.verdicts),
    ]
    text = [blocks.paragraph(lines, width, height=2.5 if summaries else 3)] if lines else []
    return _stacked([*(block for summary in summaries for block in summary.blocks()), *text])


def _stacked(figures: Sequence[Figure]) -> Figure:
    """Blocks one under another, as one figure."""
    whole, top = Figure(), 0.0
    for figure in figures:
        box = figure.box()
        whole.absorb(figure, complex(-box.left, top - box.top))
        top -= box.size[1] + 2
    return whole


def tell_data(note: Document, working: Working, assumed: Sequence[str]) -> None:
    """A subsection with the table of the data, and what the task assumes."""
    note.subsection(words("calculation.data"))
    note.text(words("calculation.data_in", table=note.next_table()), *assumed)
    header = [words(f"calculation.{key}") for key in ("quantity", "symbol", "value")]
    rows = [[say(meaning), own.symbol, with_unit(own.term.value, own.unit)] for meaning, own in working.data]
    note.table(words("calculation.data"), header, rows, prose=True)


def tell_working(note: Document, working: Working, scales: Sequence[Formula]) -> None:
    """A subsection with the steps. Each step that has a reason also gives a question for the defence."""
    note.subsection(words("calculation.working"))
    note.work(words("calculation.scales"), scales)
    for step in _worked_steps(working):
        if not step.formulas:
            note.text(say(step.why))
        laid = {f.symbol: working.kit.hand.graduation(f.term.value) for f in step.formulas if f.unit == "mm"}
        note.work(say(step.why), step.formulas, laid)
        if step.formulas and (because := reason(step)):
            last = step.formulas[-1]
            note.ask(words("calculation.question", symbol=last.symbol), f"{worked(last)}. {because}")


def tell_results(note: Document, working: Working, summaries: Sequence[Summary]) -> None:
    """A subsection with the tables of results and the conclusions."""
    note.subsection(words("calculation.results"))
    if summaries:
        note.text(words("calculation.results_in", table=note.next_table(len(summaries))))
    for summary in summaries:
        note.table(say(summary.title), summary.header, summary.rows)
    for sentence in (*working.verdicts, *working.warnings.values()):
        note.text(say(sentence))
