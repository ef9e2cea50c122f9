"""The subject `section`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar, Self

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing.shapes import Figure
from plans.base.captions import MeasuredRow, heading, own_scale, segment_table
from plans.base.case import Case
from plans.base.kit import MU, Kit, UndrawableError
from plans.base.note.document import Document
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.scales import PlanScale
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Answers, Study
from plans.base.protocol.telling import tell_drawing
from plans.base.task.file import TaskFile, read_scale
from plans.base.task.model import Task
from plans.base.task.unlikely import Usual
from plans.statics.agreement import formulas_on, stated, summary, working
from plans.statics.polygons import rows_of
from plans.statics.profile.ink import draw_hatching, draw_outline
from plans.statics.profile.reading import read_profile
from plans.statics.profile.shapes import MM, Profile
from plans.statics.profile.telling import listed, tell_parts
from plans.statics.section.centroid import PLAN, Centroid, load_line_length
from plans.statics.section.comparison import Comparison, compare
from plans.statics.section.figures import centroid_figure, inertia_figure, principal_figure
from plans.statics.section.inertia import Inertia
from plans.statics.section.marking import SectionScheme
from plans.statics.sheet import GrowingSheet, growth, refuse_huge, segments_data
from scales.paper import Room
from scales.series import round_up
from scales.wording import Message, message, refuse, say, words

# On an A4 page, in mm. All grow in proportion on larger paper.
_SECTION, _LOAD_LINE, _MAJOR, _DIAMETER = (72.0, 80.0), 70.0, 150.0, 100.0
_SKETCH = 45.0  # mm, the size of the section in a small picture
_MAIN = ("A", "x_C", "y_C", "I_x", "I_y", "I_xy", "I_p", "I_max", "I_min", "alpha", "W_x", "W_y", "W_p")


@dataclass(frozen=True)
class SectionTask(Task):
    """A checked cross-section."""

    profile: Profile

    usual: ClassVar[Mapping[str, Usual]] = {"length": Usual(0.0002, 5, "", "mm")}


class Section(Study):
    """A cross-section of rectangles, circles and polygons, with holes."""

    KEYS = ("parts", "scales")
    SCALES: ClassVar[Mapping[str, str]] = {"length": "length"}
    task: SectionTask

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> SectionTask:
        profile, length = read_profile(file.top["parts"]), file.top["scales"].table("length")["length"]
        return SectionTask(
            profile=profile, **file.common({"length": read_scale(length, "length")} if length else {})
        )

    def construct(self, kit: Kit, mu: Callable[[str], float], slip: str = "") -> Inertia:
        """The whole construction, with any kit, at any scales."""
        return Inertia(Centroid(self.task.profile, kit, mu, slip), kit, mu)

    @cached_property
    def worked(self) -> Inertia:
        """The construction by the study's own hand."""
        with self.naming_the_file():
            refuse_huge("length", self.task.profile.size / MM / self.mu("length"))
            try:
                return self.construct(Kit(self.options.the_hand()), self.mu)
            except UndrawableError:
                raise refuse("section.too_thin", "parts") from None

    @cached_property
    def comparison(self) -> Comparison:
        """The check by the exact formulas."""
        return compare(self.worked)

    @cached_property
    def read(self) -> dict[str, Formula]:
        """The main results, by the names that a form gives them."""
        boards = [*self.worked.centroid.boards.values(), *self.worked.boards.values()]
        every = {key: formula for board in boards for key, formula in board.quantities.items()}
        return {key: every[key] for key in _MAIN}

    # Scales

    @property
    def scale_keys(self) -> Sequence[str]:
        return ["length"]

    def _boards_at(self, kit: Kit, mu: float) -> list[Board]:
        inertia = self.construct(kit, lambda key: mu if key == "length" else self.mu(key))
        return [inertia.section, inertia.centroid.section]

    def plan_scale(self, key: str) -> PlanScale:
        profile = self.task.profile
        width, height = profile.box.size
        return PlanScale(
            message("section.scale_length"),
            MU[key],
            key,
            Term(profile.size / MM, "h" if height > width else "b"),
            "l",
            sizes=[(width / MM, height / MM)],
            room=lambda paper: Room(((_SECTION[0] * growth(paper), _SECTION[1] * growth(paper)),)),
            boards=self._boards_at,
            drawing=lambda: next(self.drawings()),
        )

    def mu(self, key: str) -> float:
        """The scales of area and of Mohr's circle keep their drawings in proportion to the section."""
        if key == "length":
            return super().mu(key)
        profile = self.task.profile
        zoom = max(1.0, profile.size / MM / self.mu("length") / max(_SECTION))
        if key == "area":
            return round_up(load_line_length(profile) / (_LOAD_LINE * zoom))
        major, minor, _ = profile.inertia.principal
        return round_up(max(major / _MAJOR, (major - minor) / _DIAMETER) / zoom)

    # Drawings and results

    def _worksheet(self, drawing: Callable[[], Drawing], solved: Figure, paper: str) -> WorksheetStart:
        table = segment_table(drawing().rows, blank=True)
        return WorksheetStart(first_step(solved), table, listed(self.task.profile))

    def _centroid(self) -> Drawing:
        centroid, checks = self.worked.centroid, self.comparison
        rows = [_in_mm(row) for row in rows_of(centroid.boards.values())]
        return Drawing(
            "centroid",
            PLAN,
            None,
            message("section.centroid_caption"),
            [own_scale(centroid.section), own_scale(centroid.forces)],
            [*centroid.boards.values(), checks.centroid],
            rows,
            partial(centroid_figure, centroid),
            lambda: [
                *working(
                    "section.areas_found", list(centroid.forces.quantities.values()), listed(centroid.profile)
                ),
                *segment_table(rows),
                *working("statics.check", formulas_on(checks.centroid)),
            ],
            worksheet=partial(self._worksheet, self._centroid),
            warnings=lambda: checks.agreement.warnings_on("x_C", "y_C"),
        )

    def _inertia(self) -> Drawing:
        board = self.worked.section
        rows = [_in_mm(row) for row in rows_of([board])]
        return Drawing(
            "inertia",
            PLAN,
            None,
            message("section.inertia_caption"),
            [own_scale(board)],
            [board],
            rows,
            partial(inertia_figure, self.worked),
            lambda: [*working("section.moments_found", board.quantities.values()), *segment_table(rows)],
            worksheet=partial(self._worksheet, self._inertia),
        )

    def _principal(self) -> Drawing:
        inertia, checks = self.worked, self.comparison
        rows = rows_of([inertia.circle])
        return Drawing(
            "principal-axes",
            PLAN,
            None,
            message("section.principal_caption"),
            [own_scale(inertia.section), own_scale(inertia.circle)],
            [inertia.circle, checks.principal],
            rows,
            partial(principal_figure, inertia),
            lambda: [
                *working("statics.check", formulas_on(checks.principal)),
                *segment_table(rows, [self.read["alpha"]]),
            ],
            warnings=lambda: checks.agreement.warnings_on("I_max", "I_min"),
        )

    def drawings(self) -> Iterator[Drawing]:
        yield from (self._centroid(), self._inertia(), self._principal())

    def results(self) -> Json:
        def si(key: str, power: int) -> float:
            value = self.read[key].term.value
            return tidy(value * (abs(value) > 1e-10 * self.task.profile.size * (power == 1)) / MM**power)

        moments = {"x": "I_x", "y": "I_y", "xy": "I_xy", "polar": "I_p", "major": "I_max", "minor": "I_min"}
        return {
            "kind": "section",
            "area": si("A", 2),
            "centroid": [si("x_C", 1), si("y_C", 1)],
            "inertia": {name: si(key, 4) for name, key in moments.items()} | {"angle": si("alpha", 0)},
            "modulus": {"x": si("W_x", 3), "y": si("W_y", 3), "polar": si("W_p", 3)},
            "scales": {
                "length": self.mu("length"),
                "area": tidy(self.mu("area") / MM**2),
                "inertia": tidy(self.mu("inertia") / MM**4),
            },
            "segments": segments_data(self),
            "check": self.comparison.agreement.data,
        }

    def report(self) -> Iterator[str]:
        yield from super().report()
        yield "\n" + words("section.found", values=stated(self.read))

    def warnings(self) -> list[Message]:
        return self.comparison.agreement.warnings_on(*self.comparison.agreement.data)

    def sketch(self, case: Case | None = None) -> Figure:
        figure, profile = Figure(), self.task.profile
        for draw in (draw_hatching, draw_outline):
            draw(figure, profile, lambda point: point * _SKETCH / profile.size)
        return figure

    # The coursework

    def sheets(self) -> Sequence[SheetContents[Self]]:
        return [GrowingSheet(message("section.sheet"), self)]

    def write_note(self, note: Document, on_sheets: Sequence[Self]) -> None:
        study = on_sheets[0]
        note.section(heading(self.task))
        note.subsection(words("statics.given"))
        note.text(words("section.given"))
        tell_parts(note, self.task.profile)
        for drawing in study.drawings():
            tell_drawing(note, drawing)
        note.subsection(words("statics.conclusion"))
        note.text(words("section.found", values=stated(study.read)), *map(say, study.warnings()))

    def mark_scheme(self) -> MarkScheme:
        def boards(kit: Kit, mu: Callable[[str], float], slip: str) -> dict[str, dict[str, Board]]:
            inertia = self.construct(kit, mu, slip)
            return {PLAN: inertia.centroid.boards | inertia.boards}

        return SectionScheme(self, self.task.profile, boards)

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        return Answers(
            summary((on_sheets[0] if on_sheets else self).read), super().answers(on_sheets).readings
        )


def _in_mm(row: MeasuredRow) -> MeasuredRow:
    """A section's sizes are told in mm."""
    return row._replace(mu=tidy(row.mu * MM), unit="mm1") if row.unit == "length" else row
