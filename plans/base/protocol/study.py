"""A task worked through with one hand. A subject is a subclass of `Study`, listed in `plans.kinds`."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self

from graphic.drawing.shapes import Figure
from graphic.paper.overflow import compose_pages
from graphic.paper.page import Page, Plate
from plans.base.captions import heading
from plans.base.case import ONLY_CASE, Case
from plans.base.files.table_writing import Cell, Rows
from plans.base.options import Options
from plans.base.own_scales import read_own_scales
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.form import Form
from plans.base.protocol.scales import GraphScale, PlanScale
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.telling import drawing_as_text, key_rows, tell_drawing
from plans.base.task import limits
from plans.base.task.file import TaskFile
from plans.base.task.model import SIGNATURES, Task
from scales.paper import Size
from scales.series import round_up
from scales.wording import InputError, Message, message, quoted, refuse

if TYPE_CHECKING:
    from plans.base.note.document import Document
    from plans.base.protocol.marking import MarkScheme


class Answers(NamedTuple):
    """A task's part of a teacher's key."""

    summary: dict[str, Cell]  # the main results, each under the heading of its column
    readings: list[list[Cell]]  # plan, case, quantity, value, unit, segment, mm, μ


class Study(ABC):
    """A task, the options that it is worked with, and all that comes of them.

    A study never changes: for other scales or options there is another study. The defaults suit a
    calculation with one case and no scale to choose, such as a bolt's.
    """

    KEYS: ClassVar[Sequence[str]] = ()  # at the top of the subject's task files, beside the common ones
    SCALES: ClassVar[Mapping[str, str]] = {}  # those that --mu may set, and the quantity of each
    OPTIONS: ClassVar[Sequence[str]] = ()  # those of SUBJECT_OPTIONS that it reads
    FORM: ClassVar[Form] = Form()  # how it is set and shown on the browser page

    def __init__(self, task: Task, options: Options, coefficients: Mapping[str, float] | None = None) -> None:
        """`coefficients` overrule the task's scales and the advised ones."""
        typed = {
            key: quoted(text, limits.TEXT_LENGTH) for key in SIGNATURES if (text := getattr(options, key))
        }
        scales = {**task.scales, **read_own_scales(options.own_mu, self.SCALES)}
        self.task = replace(task, signatures={**task.signatures, **typed}, scales=scales)
        self.options, self.coefficients = options, coefficients or {}

    @classmethod
    @abstractmethod
    def read_task(cls, file: TaskFile, options: Options) -> Task:
        """Check the subject's own keys, and make its task of them."""

    # Cases

    @property
    def cases(self) -> Sequence[Case]:
        """The cases that are worked: a linkage's positions."""
        return [ONLY_CASE]

    def case(self, typed: object) -> Case:
        """The case that a user names, whether or not it is among `cases`."""
        raise refuse("position.none", value=quoted(typed))

    # Scales

    @property
    def scale_keys(self) -> Sequence[str]:
        """The scales that a student must choose, in the order of the work."""
        return []

    def plan_scale(self, key: str) -> PlanScale:
        """One of the scales in `scale_keys`, with the constructions that are drawn at it."""
        raise KeyError(key)

    def advised(self, key: str) -> float:
        """The round coefficient of the largest drawings that fit the paper."""
        scale = self.plan_scale(key)
        return round_up(scale.room(self.options.paper).share(scale.sizes))

    def mu(self, key: str) -> float:
        """The coefficient in use. Raises InputError for one that nothing can be drawn at."""
        fixed = self.task.scales.get(key)
        return self.coefficients.get(key) or (
            fixed.mu(self.plan_scale(key).base.value) if fixed else self.advised(key)
        )

    def own_scales(self, key: str) -> Sequence[tuple[Case, float]]:
        """The coefficient that each case's drawing really has, where cases may differ."""
        return []

    def graph_scales(self) -> Sequence[GraphScale]:
        """The advised scales of the graphs, and their pole distances."""
        return []

    def rescaled(self, coefficients: Mapping[str, float]) -> Self:
        """A new study of the same task, at other scales."""
        return type(self)(self.task, self.options, {**self.coefficients, **coefficients})

    # Drawings and results

    @abstractmethod
    def drawings(self) -> Iterator[Drawing]:
        """Every drawing that the task has data for, in the order of the work."""

    @abstractmethod
    def results(self) -> Json:
        """What `solve --json` prints."""

    def report(self) -> Iterator[str]:
        """The lines that `solve` prints under the task's title."""
        for drawing in self.drawings():
            yield from drawing_as_text(drawing)

    def tables(self) -> Mapping[str, Rows]:
        """Tables of results that `draw` writes beside the table of segments, by their files' stems."""
        return {}

    def omissions(self) -> list[Message]:
        """Why a drawing that a user would expect is left out."""
        return []

    def warnings(self) -> list[Message]:
        """Which results are not to be trusted, and why."""
        return []

    def advice(self) -> list[Message]:
        """What falls short, with options that mend it. They are found by trial, so few uses ask for this."""
        return []

    # The coursework

    def sheets(self) -> Sequence[SheetContents[Self]]:
        """What stands on each framed sheet."""
        return [SheetContents(message("sheet.drawings"), self, list(self.drawings()))]

    def write_note(self, note: "Document", on_sheets: Sequence[Self]) -> None:
        """The note between its title page and its sources. `on_sheets` is each sheet's own study."""
        note.section(heading(self.task))
        for drawing in on_sheets[0].drawings():
            tell_drawing(note, drawing)

    @abstractmethod
    def mark_scheme(self) -> "MarkScheme":
        """How a student's readings are marked."""

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        """For a teacher's key: off the sheets' own studies if there are any, or else off this one."""
        drawings = [drawing for study in on_sheets or [self] for drawing in study.drawings()]
        return Answers({}, [row for drawing in drawings for row in key_rows(drawing)])

    # The screen

    def sketch(self, case: Case | None = None) -> Figure:
        """A small picture of the task, not to scale."""
        return next(self.drawings()).figure()

    def overview(self) -> Json:
        """What the browser page shows of the task beside its title and its numbers."""
        return {}

    def frame(self, typed: str, room: Size | None = None) -> tuple[Case, Mapping[str, Page]]:
        """For a task that moves: the case at a value of the page's slider, and its pictures by name."""
        return self.case(typed), {}

    # For every subject alike

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        """Errors raised inside get the name of the task's file."""
        try:
            yield
        except InputError as error:
            raise error.within(file=self.task.file) from None

    def pages(self, plate: Plate, tucked: bool = True) -> list[Page]:
        """A plate laid out on the study's paper, under the task's title: its own page, then any of blocks."""
        with self.naming_the_file():
            return compose_pages(plate, self.options.paper, heading(self.task), tucked)
