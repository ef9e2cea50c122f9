"""The study of a subject that is worked out by formulas, and has one drawing."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, ClassVar, Generic, Self, TypeVar, cast

from graphic.board.formula import Formula
from graphic.drawing.shapes import Figure
from graphic.paper.page import LARGEST, too_large
from plans.base.calculation import telling
from plans.base.calculation.marking import CalculationScheme
from plans.base.calculation.telling import Summary
from plans.base.calculation.working import Working
from plans.base.captions import heading, sample_words, segment_rows
from plans.base.files.table_writing import Cell
from plans.base.kit import Kit
from plans.base.note.document import Document
from plans.base.note.steps import with_units
from plans.base.options import Options
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.sheets import Knob, KnobSettings, SheetContents, Together
from plans.base.protocol.study import Answers, Study
from plans.base.protocol.telling import four_digits
from plans.base.task.file import TaskFile, read_scale
from plans.base.task.model import FixedScale, Task
from plans.base.task.unlikely import USUAL, Usual
from scales.notation import plain
from scales.paper import Size
from scales.wording import Message, message, refuse, say, words

OwnTask = TypeVar("OwnTask", bound=Task)
# Strengths are read as "stress" and elastic moduli as "pressure", so that each has bounds of its own.
USUAL_IN_PARTS = {
    **USUAL,
    "stress": Usual(1e5, 5e9, "MPa"),
    "pressure": Usual(1e8, 2e12, "GPa"),
    "area": Usual(0, 1, "", "mm²"),
    "power": Usual(10, 1e7, "kW"),
}
_WIDTHS = [60 * 1.15**k for k in range(18)]  # mm, that a sheet may give the drawing
_ON_SHEET = 150.0  # mm, of a block of text: the frame of an A4 sheet holds it


class Calculation(Study, Generic[OwnTask]):
    """A subject gives its working, its figure and its JSON; all else is made of those."""

    KIND: ClassVar[str]  # also the name of its plan and of its drawing
    TOPIC: ClassVar[str]  # the catalogue of its names, steps and slips
    SOURCE: ClassVar[str] = "parts"  # the textbook that the note lists
    IN_NOTE: ClassVar[float] = 100.0  # mm, the drawing's width in the note

    def __init__(self, task: Task, options: Options, coefficients: Mapping[str, float] | None = None) -> None:
        super().__init__(task, options, coefficients)
        self.own = cast(OwnTask, self.task)
        with self.naming_the_file():
            self.exact = self.work(Kit(), lambda _: 1.0, "")  # its segments are the values themselves

    @classmethod
    def common(cls, file: TaskFile) -> Json:
        """The fields of every task, with the table [scales] read."""
        stated = file.top["scales"].table(*cls.SCALES) if cls.SCALES else {}
        scales: dict[str, FixedScale] = {k: read_scale(f, cls.SCALES[k]) for k, f in stated.items() if f}
        return file.common(scales)

    # What a subject gives

    @abstractmethod
    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> Working:
        """The whole calculation, rightly or with the slip of this code."""

    @abstractmethod
    def figure(self) -> Figure:
        """The drawing. What the task gives belongs to step 1."""

    @abstractmethod
    def numbers(self) -> Json:
        """Its own part of `solve --json`."""

    @abstractmethod
    def slips(self) -> Sequence[str]:
        """The codes of the mistakes that this task leaves room for."""

    @abstractmethod
    def main_results(self) -> Sequence[str]:
        """The keys of the quantities that a teacher's key lists for each student."""

    @abstractmethod
    def at_width(self, mm: float) -> Mapping[str, float]:
        """The coefficients at which the drawing is about this wide, or narrower."""

    def summaries(self) -> Sequence[Summary]:
        """The tables of results."""
        return []

    @property
    def lists_data(self) -> bool:
        """Whether the data stand beside the tables, because the figure has no room for them."""
        return False

    def caption(self) -> Message:
        """Of the drawing."""
        return message(f"{self.TOPIC}.caption")

    def scale_formulas(self) -> Sequence[Formula]:
        """The coefficients that the drawing is at."""
        return []

    def mu_rows(self) -> Mapping[str, str]:
        """A form's rows for the scales that readings depend on, each with its scale's key."""
        return {}

    # What follows from it

    @cached_property
    def working(self) -> Working:
        """By the study's hand and at its scales."""
        with self.naming_the_file():
            return self.work(Kit(self.options.the_hand()), self.mu, "")

    def mu(self, key: str) -> float:
        mu, scale = super().mu(key), self.plan_scale(key)
        with self.naming_the_file():
            width, height = (side / mu for side in scale.sizes[0])
            if max(width, height) > LARGEST:
                raise too_large(scale.title, (width, height))
            if (mm := scale.base.value / mu) < 1:
                raise refuse("plan.too_small", scale.title, mu=mu, segment=scale.segment, mm=mm)
        return mu

    def sized(self, width: float) -> Self:
        """The same study, with the scales that the task leaves free chosen for this width of drawing."""
        return self.rescaled({k: mu for k, mu in self.at_width(width).items() if k not in self.task.scales})

    def drawing(self) -> Drawing:
        """Its one drawing."""
        boards = list(self.working.boards.values())
        return Drawing(
            self.KIND,
            self.KIND,
            None,
            self.caption(),
            self.scale_formulas(),
            boards,
            [row for board in boards for row in segment_rows(board)],
            self.figure,
            lambda: [telling.beside(self.working, self.summaries(), self.lists_data)],
            worksheet=self._worksheet,
            warnings=self.warnings,
        )

    def drawings(self) -> Iterator[Drawing]:
        yield self.drawing()

    def _worksheet(self, solved: Figure, _paper: str) -> WorksheetStart:
        found = self.working.quantities.values()
        rows = [[with_units(formula.symbol, formula.unit), ""] for formula in found]
        header = [words("calculation.quantity"), words("calculation.value")]
        tables = self.summaries() or [Summary(self.caption(), header, rows, (30, 40))]
        blank = [block for table in tables for block in table.blocks(blank=True)]
        return WorksheetStart(first_step(solved), blank, telling.data_lines(self.working))

    def _warnings(self) -> list[tuple[str, Message]]:
        return [*(("unlikely-size", text) for text in self.task.warnings), *self.exact.warnings.items()]

    def warnings(self) -> list[Message]:
        return [text for _, text in self._warnings()]

    def results(self) -> Json:
        return {
            "kind": self.KIND,
            "title": self.task.title,
            **self.numbers(),
            "holds": self.working.holds,
            "warnings": [{"code": code, "text": plain(say(text))} for code, text in self._warnings()],
        }

    def report(self) -> Iterator[str]:
        yield from telling.as_text(self.working, self.summaries())
        yield from map(say, self.warnings())

    def overview(self) -> Json:
        return {"remarks": [plain(say(text)) for text in (*self.working.verdicts, *self.warnings())]}

    def sheets(self) -> Sequence[SheetContents[Self]]:
        return [_Sheet(self)]

    def write_note(self, note: Document, on_sheets: Sequence[Self]) -> None:
        own = on_sheets[0]  # its segments are those of the sheet
        note.course, note.sources = words("calculation.course"), [words(f"calculation.source_{self.SOURCE}")]
        note.section(heading(self.task))
        assumed = [self.task.with_symbols(sample_words(statement)) for statement in self.task.assumed]
        telling.tell_data(note, own.working, assumed)
        if not self.mu_rows():
            self._show(note)
        telling.tell_working(note, own.working, own.scale_formulas() if self.mu_rows() else ())
        if self.mu_rows():  # the figure is then a result
            self._show(note)
        telling.tell_results(note, own.working, own.summaries())

    def _show(self, note: Document) -> None:
        """At the size of the note's page, and so without the millimetres that the sheet has.

        A crowded figure leaves to the text those values that find no room.
        """
        own = self.sized(self.IN_NOTE)
        figure = own.figure()
        figure.pending_labels = [
            label._replace(text=label.text.rpartition(" (")[0], optional=own.lists_data)
            if label.of
            else label
            for label in figure.pending_labels
        ]
        note.text(words(f"{self.TOPIC}.shown", figure=note.next_figure()))
        note.figure(figure, say(own.caption()))

    def mark_scheme(self) -> MarkScheme:
        return CalculationScheme(self, self.KIND, self.TOPIC, self.work, self.slips(), self.mu_rows())

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        found = self.working.quantities
        summary: dict[str, Cell] = {
            plain(with_units(found[key].symbol, found[key].unit)): four_digits(found[key].term.value)
            for key in self.main_results()
            if key in found
        }
        if self.working.holds is not None:
            verdict = "calculation.yes" if self.working.holds else "calculation.no"
            summary[words("calculation.holds")] = words(verdict)
        return Answers(summary, super().answers(on_sheets).readings)


Own = TypeVar("Own", bound=Calculation[Any])


class _Sheet(SheetContents[Own]):
    """The drawing, as large as the paper allows, and the results beside it."""

    def __init__(self, study: Own) -> None:
        super().__init__(message(f"{study.TOPIC}.name"), study)
        self.knobs["width"] = Knob(_WIDTHS, _WIDTHS)
        self.course, self.runs = "calculation", [Together(1), Together(1)]
        self._at = lru_cache(None)(study.sized)

    def study_at(self, settings: KnobSettings) -> Own:
        return self._at(settings["width"])

    def sizes(self, settings: KnobSettings) -> list[Size]:
        return [drawing.figure().box().size for drawing in self.drawings(self.study_at(settings))]

    def drawings(self, study: Own) -> list[Drawing]:
        drawing, caption = study.drawing(), message("calculation.results")

        def results() -> Figure:
            return telling.beside(study.working, study.summaries(), study.lists_data, _ON_SHEET)

        return [drawing, Drawing("results", study.KIND, None, caption, [], [], [], results, list)]
