"""The subject `section`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing.shapes import Figure, Stroke
from plans.base.captions import MeasuredRow, own_scale, segment_table
from plans.base.case import Case
from plans.base.kit import MU, Kit, UndrawableError
from plans.base.note.document import Document
from plans.base.note.terms import formulas_of
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.scales import PlanScale
from plans.base.task.file import TaskFile, read_scale
from plans.base.task.model import Task
from plans.base.task.unlikely import Usual
from plans.statics.agreement import Agreement, stated, working
from plans.statics.polygons import blank_table, rows_of
from plans.statics.profile.ink import draw_hatching, draw_outline
from plans.statics.profile.reading import read_profile
from plans.statics.profile.shapes import MM, Profile
from plans.statics.profile.telling import listed, tell_parts
from plans.statics.section.centroid import PLAN, Centroid, load_line_length
from plans.statics.section.comparison import Comparison, compare
from plans.statics.section.figures import centroid_figure, inertia_figure, principal_figure
from plans.statics.section.form import FORM
from plans.statics.section.inertia import Inertia
from plans.statics.section.marking import SectionScheme
from plans.statics.study import CheckedStudy, growth, refuse_huge
from scales.paper import Room
from scales.series import round_up
from scales.wording import message, refuse, words

# On an A4 page, in mm. All grow in proportion on larger paper.
_SECTION, _LOAD_LINE, _MAJOR, _DIAMETER = (88.0, 105.0), 70.0, 140.0, 95.0
_OVER_MOHR = 70.0  # the section's size over Mohr's circle
_PER_PART = 8.0  # mm of the section's size that the labels of a part need
_SKETCH = 45.0  # mm, the size of the section in a small picture
_MAIN = ("A", "x_C", "y_C", "I_x", "I_y", "I_xy", "I_p", "I_max", "I_min", "alpha", "W_x", "W_y", "W_p")


@dataclass(frozen=True)
class SectionTask(Task):
    """A checked cross-section."""

    profile: Profile

    usual: ClassVar[Mapping[str, Usual]] = {"length": Usual(0.0002, 5, "", "mm")}


class Section(CheckedStudy):
    """A cross-section of rectangles, circles and polygons, with holes."""

    KIND, KEYS = "section", ("parts", "scales")
    FORM = FORM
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

    @property
    def agreement(self) -> Agreement:
        return self.comparison.agreement

    @property
    def main_results(self) -> Mapping[str, Formula]:
        boards = [*self.worked.centroid.boards.values(), *self.worked.boards.values()]
        every = {key: formula for board in boards for key, formula in board.quantities.items()}
        return {key: every[key] for key in _MAIN}

    # Scales

    @property
    def is_crowded(self) -> bool:
        return self.task.profile.size / MM / self.mu("length") < _PER_PART * len(self.task.profile.parts)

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

    def _zoom(self) -> float:
        """How many times larger than on A4 the section is drawn."""
        scale = self.plan_scale("length")
        return max(1.0, scale.room("A4").share(scale.sizes) / self.mu("length"))

    def mu(self, key: str) -> float:
        """The scales of area and of Mohr's circle keep their drawings in proportion to the section."""
        if key == "length":
            return super().mu(key)
        profile, zoom = self.task.profile, self._zoom()
        if key == "area":
            return round_up(load_line_length(profile) / (_LOAD_LINE * zoom))
        major, minor, _ = profile.inertia.principal
        return round_up(max(major / _MAJOR, (major - minor) / _DIAMETER) / zoom)

    # Drawings and results

    def _worksheet(
        self, rows: Sequence[MeasuredRow], others: Sequence[str], solved: Figure, _paper: str
    ) -> WorksheetStart:
        """`others` are the keys of results without a segment. Central axes would give the centroid away."""
        start = first_step(solved)
        if "A" not in others:
            start = Figure(
                [s for s in start.shapes if isinstance(s, Stroke) and s.pen != "axis" and s.fill == "none"]
            )
        table = blank_table(rows, [self.main_results[key] for key in others])
        return WorksheetStart(start, table, listed(self.task.profile))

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
                *working("statics.check", formulas_of(checks.centroid)),
            ],
            worksheet=partial(self._worksheet, rows, ["A"]),
            warnings=partial(self.agreement.warnings, "centroid"),
            remarks=self.enlargement,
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
            worksheet=partial(self._worksheet, rows, ["I_x", "I_y", "I_xy", "W_x", "W_y"]),
            warnings=partial(self.agreement.warnings, "inertia"),
        )

    def _principal(self) -> Drawing:
        board, check, usual = self.worked.mohr.board, self.comparison.principal, self.mu("length")
        rows = rows_of([board])
        worked_out = [
            own for own in board.quantities.values() if own.symbol not in {row.symbol for row in rows}
        ]
        small = max(usual, round_up(self.task.profile.size / MM / _OVER_MOHR / self._zoom()))
        return Drawing(
            "principal-axes",
            PLAN,
            None,
            message("section.principal_caption"),
            [Formula(MU["length"], Term(small), "length_per_mm"), own_scale(board)],
            [board, check],
            rows,
            partial(principal_figure, self.worked, usual / small),
            lambda: [*working("statics.check", formulas_of(check)), *segment_table(rows, worked_out)],
            worksheet=partial(
                self._worksheet, rows, ["alpha"] if "OV" in board.segments else ["I_min", "alpha"]
            ),
            warnings=partial(self.agreement.warnings, "principal-axes"),
        )

    def drawings(self) -> Iterator[Drawing]:
        yield from (self._centroid(), self._inertia(), self._principal())

    def numbers(self) -> Json:
        def si(key: str, power: int) -> float:
            value = self.main_results[key].term.value
            return tidy(value * (abs(value) > 1e-10 * self.task.profile.size * (power == 1)) / MM**power)

        moments = {"x": "I_x", "y": "I_y", "xy": "I_xy", "polar": "I_p", "major": "I_max", "minor": "I_min"}
        return {
            "area": si("A", 2),
            "centroid": [si("x_C", 1), si("y_C", 1)],
            "inertia": {name: si(key, 4) for name, key in moments.items()} | {"angle": si("alpha", 0)},
            "modulus": {"x": si("W_x", 3), "y": si("W_y", 3), "polar": si("W_p", 3)},
            "scales": {
                "length": self.mu("length"),
                "area": tidy(self.mu("area") / MM**2),
                "inertia": tidy(self.mu("inertia") / MM**4),
            },
        }

    def report(self) -> Iterator[str]:
        yield from super().report()
        yield "\n" + words("section.found", values=stated(self.main_results))

    def sketch(self, case: Case | None = None) -> Figure:
        figure, profile = Figure(), self.task.profile
        for draw in (draw_hatching, draw_outline):
            draw(figure, profile, lambda point: point * _SKETCH / profile.size)
        return figure

    # The coursework

    def tell_given(self, note: Document) -> None:
        note.text(words("section.given"))
        tell_parts(note, self.task.profile)

    def tell_results(self, note: Document) -> None:
        note.text(words("section.found", values=stated(self.main_results)))

    def mark_scheme(self) -> MarkScheme:
        def boards(kit: Kit, mu: Callable[[str], float], slip: str) -> dict[str, dict[str, Board]]:
            inertia = self.construct(kit, mu, slip)
            return {PLAN: inertia.centroid.boards | inertia.boards}

        return SectionScheme(self, self.task.profile, boards)


def _in_mm(row: MeasuredRow) -> MeasuredRow:
    """A section's sizes are told in mm."""
    return row._replace(mu=tidy(row.mu * MM), unit="mm1") if row.unit == "length" else row
