"""The note as a list of blocks, numbered within each section. Text carries its indices as marks."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from graphic.board.formula import Formula
from graphic.drawing.shapes import Figure
from graphic.paper.page import Page
from plans.base.note.equations import FormulaRow, broken, worked_row
from plans.base.note.pictures import fit
from scales.language import language
from scales.wording import catalogue, words


@dataclass(frozen=True)
class TitlePage:
    """The first page. `kind` says what the work is, on one line or more."""

    school: str
    kind: Sequence[str]
    subject: str
    signatures: Sequence[str]


@dataclass(frozen=True)
class Heading:
    """One of level 1 starts a page. The abstract and the like have no number."""

    level: int
    number: str
    text: str
    anchor: str

    @property
    def full(self) -> str:
        """Its number and its text."""
        return f"{self.number} {self.text}".strip()


@dataclass(frozen=True)
class Paragraph:
    """A `lead` stays on the page of what follows it; a `legend` explains a symbol under its formula."""

    text: str
    kind: Literal["body", "lead", "legend", "footnote"] = "body"


@dataclass(frozen=True)
class Display:
    """A formula or an equation on lines of its own."""

    number: str
    lines: Sequence[FormulaRow]


@dataclass(frozen=True)
class Picture:
    """A figure with its numbered caption."""

    caption: str
    page: Page


@dataclass(frozen=True)
class Table:
    """A table under its number and its title."""

    label: str
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    shares: Sequence[float]  # of the width, by column
    prose: bool  # the first column holds words, and is set to the left


@dataclass(frozen=True)
class Extent:
    """The sentence on the note's size, which a writer words: only it knows whether there are pages."""


@dataclass(frozen=True)
class Contents:
    """The table of contents, which a writer fills from the headings."""

    title: str


Block: TypeAlias = TitlePage | Heading | Paragraph | Display | Picture | Table | Extent | Contents


def _tied(text: str) -> str:
    """No line breaks at an equals sign, before a dash, or between a number and its unit."""
    units = "|".join(map(re.escape, catalogue(language(), "unit").values()))
    return re.sub(rf" (?=[=—])|(?<==) |(?<=\d) (?=(?:{units})(?!\w))", "\u00a0", text)


@dataclass
class Document:
    """A note being written. It numbers sections, formulas, figures and tables as they are added."""

    title: str
    language: str = field(default_factory=language)
    blocks: list[Block] = field(default_factory=list)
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

    def _heading(self, level: int, number: str, text: str) -> None:
        self.blocks.append(Heading(level, number, text, f"_Toc{9000 + len(self.blocks)}"))

    def part(self, title: str) -> None:
        """Start a part that has no number, such as the abstract."""
        self._heading(1, "", title.upper())

    def section(self, title: str) -> None:
        """Start the next numbered section."""
        self._section, self._counts = self._section + 1, Counter()
        self._heading(1, f"{self._section}.", title.upper())

    def subsection(self, title: str) -> None:
        """Start the next subsection."""
        self._heading(2, self._take("subsection") + ".", title)

    def text(self, *sentences: str) -> None:
        """A paragraph of these sentences; empty ones are left out."""
        text = _tied(" ".join(filter(None, sentences)))
        self.blocks.append(Paragraph(text, "lead" if text.endswith(":") else "body"))

    def where(self, *meanings: str) -> None:
        """Each symbol of the formula above on a line of its own."""
        for k, meaning in enumerate(meanings):
            text = meaning + ("." if k == len(meanings) - 1 else ";")
            self.blocks.append(Paragraph(text if k else words("note.where", meaning=text), "legend"))

    def footnote(self, text: str) -> None:
        """A remark in small type under a table."""
        self.blocks.append(Paragraph(text, "footnote"))

    def display(self, row: FormulaRow) -> None:
        """A numbered equation on lines of its own."""
        self.blocks.append(Display(f"({self._take('formula')})", broken(row)))

    def formulas(self, formulas: Iterable[Formula]) -> None:
        """Each formula worked out, as a numbered equation."""
        for formula in formulas:
            self.display(worked_row(formula))

    def figure(self, figure: Figure, caption: str, tall: bool = False) -> None:
        """`figure` still waits for its labels to be placed. A `tall` one may take a whole page."""
        page, times = fit(figure, caption, tall)
        if times > 1:
            caption = words("note.reduced", caption=caption, times=times)
        caption = words("note.figure", number=self._take("figure"), caption=caption)
        self.blocks.append(Picture(_tied(caption), page))

    def table(
        self, title: str, header: Sequence[str], rows: Iterable[Sequence[str]], first: float = 1
    ) -> None:
        """`first` is the first column's width against another's; a wide one holds words."""
        cells = [["−" + cell[1:] if cell.startswith("-") else cell for cell in row] for row in rows]
        shares = [share / (first + len(header) - 1) for share in (first, *[1] * (len(header) - 1))]
        label = words("note.table", number=self._take("table"))
        self.blocks.append(Table(label, title, header, cells, shares, first > 2))
