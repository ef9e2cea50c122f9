"""The note as a list of blocks, numbered within each section. Text carries its indices as marks."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from graphic.board.formula import Formula, Term
from graphic.drawing.shapes import Figure
from graphic.paper.page import Page
from plans.base.captions import worked
from plans.base.note.equations import FormulaRow, Words, set_out, worked_row
from plans.base.note.options import NoteOptions
from plans.base.note.pictures import fit
from plans.base.note.tables import Group, Rows, Table, banded, columns
from plans.base.note.terms import is_zero, merged, restated
from scales.language import language
from scales.wording import Message, catalogue, words


@dataclass(frozen=True)
class TitlePage:
    """The first page, from the top down. `kind` says what the work is, on one line or more."""

    school: Sequence[str]
    kind: Sequence[str]
    subject: str
    signatures: Sequence[str]
    imprint: str  # the city and the year


@dataclass(frozen=True)
class Heading:
    """A heading of level 1 or 2. The abstract and the like have no number."""

    level: int
    number: str
    text: str
    anchor: str
    new_page: bool

    @property
    def full(self) -> str:
        """Its number and its text."""
        return f"{self.number} {self.text}".strip()


@dataclass(frozen=True)
class Paragraph:
    """A `sequel` goes on after a formula, and a `legend` explains a symbol under one. Neither is indented."""

    text: str
    kind: Literal["body", "sequel", "legend", "footnote"] = "body"

    @property
    def leads(self) -> bool:
        """Whether it stays on the page of what follows it. A long one would leave a hole behind."""
        return self.text.endswith(":") and len(self.text) < 150


@dataclass(frozen=True)
class Display:
    """A formula or an equation on lines of its own."""

    section: int
    number: int  # within the section
    lines: Sequence[FormulaRow]
    stop: str = "."  # a formula is a part of its sentence

    @property
    def punctuated(self) -> list[FormulaRow]:
        """Its lines, with the stop at the end of the last."""
        return [*self.lines[:-1], (*self.lines[-1], Words(self.stop))]


@dataclass(frozen=True)
class Picture:
    """A figure with its numbered caption."""

    caption: str
    page: Page


@dataclass(frozen=True)
class Extent:
    """The sentence on the note's size, which a writer words: only it knows whether there are pages."""


@dataclass(frozen=True)
class Contents:
    """The table of contents, which a writer fills from the headings."""

    title: str


Block: TypeAlias = TitlePage | Heading | Paragraph | Display | Picture | Table | Extent | Contents


class Question(NamedTuple):
    """A question for the defence of the work, and its answer for the key."""

    text: str
    answer: str


def _tied(text: str) -> str:
    """No line starts with an equals sign, a dash or a unit, and a result stays with its equals sign."""
    units = "|".join(map(re.escape, catalogue(language(), "unit").values()))
    text = re.sub(r"(?<=\s)-(?=\d)", "−", text)
    result = r"(?<=[=≈]) (?=−?[\d.,]+(?:[\s°;]|$))"
    return re.sub(rf" (?=[=≈—%])|{result}|(?<=\d) (?=(?:{units})(?!\w))", "\u00a0", text)


@dataclass
class Document:
    """A note being written. It numbers sections, formulas, figures and tables as they are added."""

    title: str
    options: NoteOptions = field(default_factory=NoteOptions)
    language: str = field(default_factory=language)
    course: str = ""  # for the title page: "in the Theory of Mechanisms and Machines"
    sources: list[str] = field(default_factory=list)  # the subject's own, listed before the standards
    blocks: list[Block] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # they go into files of their own
    remarks: list[Message] = field(default_factory=list)  # for its author, and not for its reader
    names: dict[str, str] = field(default_factory=dict)  # the note's symbols, where the record's differ
    _section: int = 0
    _counts: Counter[str] = field(default_factory=Counter)

    @property
    def headings(self) -> list[Heading]:
        """All its headings, in order."""
        return [block for block in self.blocks if isinstance(block, Heading)]

    @property
    def pictures(self) -> list[Picture]:
        """All its figures, in order."""
        return [block for block in self.blocks if isinstance(block, Picture)]

    @property
    def tables(self) -> list[Table]:
        """All its tables, in order."""
        return [block for block in self.blocks if isinstance(block, Table)]

    def name(self, symbol: str) -> str:
        """What the note calls one of the record's symbols."""
        return self.names.get(symbol, symbol)

    def _take(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self._section}.{self._counts[kind]}"

    def _coming(self, kind: str, count: int) -> str:
        first, last = (f"{self._section}.{self._counts[kind] + k}" for k in (1, count))
        key, number = (kind, first) if count == 1 else (f"{kind}s", f"{first}–{last}")
        return words(f"note.see_{key}", number=number).replace(" ", "\u00a0")

    def next_figure(self) -> str:
        """How the text refers to the figure that comes next."""
        return self._coming("figure", 1)

    def next_table(self, count: int = 1) -> str:
        """How the text refers to the table, or the `count` tables, that come next."""
        return self._coming("table", count)

    def _heading(self, level: int, number: str, text: str, new_page: bool) -> None:
        self.blocks.append(Heading(level, number, text, f"_Toc{9000 + len(self.blocks)}", new_page))

    def part(self, title: str, new_page: bool = True) -> None:
        """Start a part that has no number, such as the abstract."""
        self._heading(1, "", title.upper(), new_page)

    def section(self, title: str) -> None:
        """Start the next numbered section."""
        self._section, self._counts = self._section + 1, Counter()
        self._heading(1, f"{self._section}.", title.upper(), True)

    def subsection(self, title: str) -> None:
        """Start the next subsection."""
        self._heading(2, self._take("subsection") + ".", title, False)

    def text(self, *sentences: str) -> None:
        """A paragraph of these sentences; empty ones are left out."""
        if text := _tied(" ".join(filter(None, sentences))):
            self.blocks.append(Paragraph(text))

    def add(self, *sentences: str) -> None:
        """Go on with the last paragraph, or start one if something else has come since."""
        last, text = self.blocks[-1], " ".join(filter(None, sentences))
        if isinstance(last, Paragraph) and last.kind in ("body", "sequel"):
            self.blocks[-1] = replace(last, text=_tied(f"{last.text} {text}".rstrip()))
        else:
            self.text(text)

    def _go_on(self, stop: str) -> None:
        """If a formula came last, its sentence does not end with it."""
        if self.blocks and isinstance(last := self.blocks[-1], Display):
            self.blocks[-1] = replace(last, stop=stop)

    def whence(self, text: str) -> None:
        """The end of a sentence that a formula interrupted."""
        self._go_on(",")
        self.blocks.append(Paragraph(_tied(text), "sequel"))

    def where(self, *meanings: str) -> None:
        """Each symbol of the formula above on a line of its own."""
        self._go_on("," if meanings else ".")
        for k, meaning in enumerate(meanings):
            text = meaning + ("." if k == len(meanings) - 1 else ";")
            self.blocks.append(Paragraph(text if k else words("note.where", meaning=text), "legend"))

    def footnote(self, text: str) -> None:
        """A remark in small type under a table."""
        self.blocks.append(Paragraph(text, "footnote"))

    def display(self, *rows: FormulaRow) -> None:
        """Equations under one number, side by side if they are short."""
        self._take("formula")
        self._go_on(";")
        self.blocks.append(Display(self._section, self._counts["formula"], set_out(rows)))

    def formulas(self, formulas: Iterable[Formula]) -> None:
        """Each formula worked out, as a numbered equation."""
        for formula in formulas:
            self.display(worked_row(restated(formula, self.names)))

    def inline(self, formula: Formula) -> str:
        """A formula worked out for running text. One that comes to zero is not worked."""
        own = restated(formula, self.names)
        return f"{own.symbol} = 0" if is_zero(own.term) else worked(own)

    def work(self, lead: str, formulas: Iterable[Formula], laid: Mapping[str, float] | None = None) -> None:
        """Go on with a phrase and its formulas under one number, or in the text if nothing is substituted.

        `laid` gives the lengths that were laid off for some of them, by symbol.
        """
        own = merged(restated(formula, self.names) for formula in formulas)
        if any(formula.term.parts and not is_zero(formula.term) for formula in own):
            self.add(lead.rstrip(",:") + ":")
            own = merged(Formula(f.symbol, Term(0.0), "") if is_zero(f.term) else f for f in own)
            self.display(*(worked_row(f, not self.options.full, (laid or {}).get(f.symbol)) for f in own))
        elif own:
            self.add(f"{lead} {'; '.join(map(self.inline, own))}.")

    def figure(self, figure: Figure, caption: str) -> None:
        """`figure` still waits for its labels to be placed."""
        page, times = fit(figure, caption)
        if times > 1:
            caption = words("note.reduced", caption=caption)
        caption = words("note.figure", number=self._take("figure"), caption=caption)
        self.blocks.append(Picture(_tied(caption), page))

    def table(
        self,
        title: str,
        header: Sequence[str],
        rows: Iterable[Sequence[str]],
        prose: bool = False,
        groups: Sequence[Group] = (),
    ) -> None:
        """Its columns are as wide as their cells ask. With `prose`, the first one holds words."""
        cells = [["−" + cell[1:] if cell.startswith("-") else cell for cell in row] for row in rows]
        label = words("note.table", number=self._take("table"))
        if label.endswith("–"):  # in this language the title follows on the same line
            label, title = "", f"{label} {title}"
        self.blocks.append(
            Table(label, title, header, cells, *columns([header, *cells], prose), prose, groups)
        )

    def wide_table(self, title: str, rows: Rows, heads: int = 1) -> None:
        """A few long rows, such as one for each quantity over a cycle, cut into bands that fit the page."""
        header, *rest = banded([[cell.replace("-", "−") for cell in row] for row in rows], heads)
        self.table(title, header, rest)

    def ask(self, text: str, answer: str) -> None:
        """Add a question for the defence."""
        self.questions.append(Question(text, answer))
