"""The subject `beam`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import ClassVar, Self

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing.shapes import Figure
from plans.base.captions import heading, own_scale, segment_table
from plans.base.case import Case
from plans.base.files.table_writing import to_text
from plans.base.kit import MU, Kit, UndrawableError
from plans.base.note.document import Document
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.scales import PlanScale
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Answers, Study
from plans.base.protocol.telling import tell_drawing
from plans.base.task.file import TaskFile
from plans.statics.agreement import formulas_on, summary, working
from plans.statics.beam import layout, results
from plans.statics.beam.comparison import Comparison, compare
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.equations import Equations
from plans.statics.beam.figures import diagrams_figure, polygons_figure
from plans.statics.beam.funicular import PLAN, BeamSlip, Funicular, lay_out
from plans.statics.beam.given import given_data
from plans.statics.beam.marking import BeamScheme
from plans.statics.beam.scheme import draw_scheme
from plans.statics.beam.task import KEYS, SCALES, BeamTask, read_beam
from plans.statics.polygons import Turns, rows_of
from plans.statics.sheet import GrowingSheet, growth, refuse_huge, segments_data
from scales.notation import plain
from scales.paper import Room
from scales.wording import Message, message, refuse, say, words

_SKETCH = 80.0  # mm, the length of the beam in a small picture


class Beam(Study):
    """A beam on two supports or with a fixed end."""

    KEYS = KEYS
    SCALES: ClassVar[Mapping[str, str]] = SCALES
    task: BeamTask

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> BeamTask:
        return read_beam(file)

    @cached_property
    def exact(self) -> Equations:
        """The beam by the equations."""
        return Equations(self.task)

    @cached_property
    def extents(self) -> layout.Extents:
        """What its drawings must hold."""
        return layout.extents(self.exact)

    def construct(self, kit: Kit, mu: Callable[[str], float], slip: BeamSlip) -> Diagrams:
        """The whole construction, with any kit, at any scales."""
        return Diagrams(Funicular(self.exact, self.extents.pole_level, kit, mu, slip), kit)

    @cached_property
    def worked(self) -> Diagrams:
        """The construction by the study's own hand."""
        with self.naming_the_file():
            spans = {"length": self.task.length, "force": self.extents.forces, "moment": self.extents.moments}
            for key, span in spans.items():
                refuse_huge(key, span / self.mu(key))
            try:
                return self.construct(Kit(self.options.the_hand()), self.mu, BeamSlip())
            except (UndrawableError, ZeroDivisionError):
                raise refuse("beam.too_small", "scales") from None

    @cached_property
    def comparison(self) -> Comparison:
        """The check by the equations."""
        return compare(self.worked)

    # Scales

    @property
    def scale_keys(self) -> Sequence[str]:
        """A fixed end under couples alone has no forces to draw."""
        return ["length", "force"] if self.extents.forces else ["length"]

    def _zoom(self) -> float:
        """How many times larger than on A4 the beam may be drawn at its scale."""
        return max(1.0, self.task.length / self.mu("length") / layout.BEAM)

    def _boards_at(self, key: str, kit: Kit, mu: float) -> list[Board]:
        if key == "length":
            lay_out(board := kit.board(PLAN, key, mu), self.exact, Turns())
            return [board]
        # The pole distance changes with μF, so that the force polygon keeps its shape.
        scales = {"length": self.mu("length"), "force": mu, "moment": self.mu("moment")}
        funicular = Funicular(self.exact, self.extents.pole_level, kit, scales.__getitem__, BeamSlip())
        return [funicular.forces, *([funicular.pulls] if self.task.is_pulled else [])]

    @cached_property
    def _largest_force(self) -> tuple[Term, str]:
        """The base of the force scale, and its segment: the largest load, or else a reaction."""
        funicular = Funicular(self.exact, 0.0, Kit(), lambda _: 1.0, BeamSlip())
        segments = [*funicular.forces.segments.values(), *funicular.pulls.segments.values()]
        loads = [segment for segment in segments if not plain(segment.symbol).startswith("R_")] or segments
        largest = max(loads, key=lambda segment: segment.mm, default=None)
        if not largest or not self.extents.forces:
            return Term(self.exact.force_unit, "F"), ""
        return Term(largest.mm, largest.symbol), largest.name

    def plan_scale(self, key: str) -> PlanScale:
        if key == "length":
            base, segment = Term(self.task.length, "L"), f"x_{self.exact.stations[-1].name}"
            size, room = (self.task.length, 0.0), (layout.BEAM, layout.LEAST_FUNICULAR)
        else:
            # Too small a μF would need a pole beyond the page's edge to keep the funicular polygon low.
            pole = self.extents.moments / (self.mu("length") * layout.LEAST_FUNICULAR * self._zoom())
            (base, segment), size = (
                self._largest_force,
                (pole, self.extents.forces or self.exact.force_unit * 1e-3),
            )
            room = layout.FARTHEST_POLE, layout.LOAD_LINE
        return PlanScale(
            message(f"beam.scale_{key}"),
            MU[key],
            key,
            base,
            segment,
            sizes=[size],
            room=lambda paper: Room(((room[0] * growth(paper), room[1] * growth(paper)),)),
            boards=partial(self._boards_at, key),
            drawing=lambda: next(self.drawings()),
            origin=self.exact.stations[0].name if key == "length" else "",
        )

    def mu(self, key: str) -> float:
        """The moments' scale is H·μl·μF, with the task's pole distance or a handy one."""
        if key != "moment":
            return super().mu(key)
        length, force, fixed = self.mu("length"), self.mu("force"), self.task.scales
        if "moment" in fixed:
            return fixed["moment"].mu(abs(self.exact.peak[1].value) or 1.0)
        handy = self.extents.pole_distance(length, force, self._zoom())
        return tidy((fixed["pole_distance"].value if "pole_distance" in fixed else handy) * length * force)

    # Drawings and results

    def drawings(self) -> Iterator[Drawing]:
        diagrams, funicular, checks = self.worked, self.worked.funicular, self.comparison
        scales = [own_scale(board) for board in (funicular.scheme, funicular.forces, funicular.polygon)]
        rows = rows_of(funicular.boards.values())
        yield Drawing(
            "reactions",
            PLAN,
            None,
            message("beam.polygons"),
            [*scales[:2], Formula("H", Term(funicular.pole_distance.value), "mm")],
            [*funicular.boards.values(), checks.reactions],
            rows,
            partial(polygons_figure, funicular),
            lambda: [*segment_table(rows), *working("statics.check", formulas_on(checks.reactions))],
            warnings=lambda: checks.agreement.warnings_on(
                *(key for key in checks.agreement.data if key != "M_max")
            ),
        )
        ordinates = rows_of(diagrams.boards.values())
        verdict = [diagrams.check.verdict] if diagrams.check else []
        yield Drawing(
            "diagrams",
            PLAN,
            None,
            message("beam.diagrams"),
            scales,
            [*diagrams.boards.values(), checks.moment],
            ordinates,
            partial(diagrams_figure, diagrams),
            lambda: [
                *segment_table(ordinates),
                *working(
                    "beam.peak",
                    [*formulas_on(diagrams.bending), *formulas_on(checks.moment)],
                    after=map(say, verdict),
                ),
            ],
            warnings=lambda: [*checks.agreement.warnings_on("M_max"), *results.strength_warnings(diagrams)],
        )

    def results(self) -> Json:
        funicular = self.worked.funicular
        scales = {key: self.mu(key) for key in SCALES} | {
            "pole_distance": tidy(funicular.pole_distance.value)
        }
        more = {"scales": scales, "segments": segments_data(self), "check": self.comparison.agreement.data}
        return results.beam_data(self.worked) | more

    def report(self) -> Iterator[str]:
        yield from super().report()
        header, *rows = results.station_table(self.worked)
        yield "\n" + to_text(header, rows, "l" + "r" * (len(header) - 1))
        yield from results.conclusion(self.worked)

    def warnings(self) -> list[Message]:
        return [warning for drawing in self.drawings() for warning in drawing.warnings()]

    def sketch(self, case: Case | None = None) -> Figure:
        figure = Figure()
        draw_scheme(figure, self.exact, {s.x: _SKETCH * s.x / self.task.length for s in self.exact.stations})
        return figure

    # The coursework

    def sheets(self) -> Sequence[SheetContents[Self]]:
        return [GrowingSheet(message("beam.sheet"), self)]

    def write_note(self, note: Document, on_sheets: Sequence[Self]) -> None:
        study = on_sheets[0]
        note.section(heading(self.task))
        given_data(note, self.exact)
        for drawing in study.drawings():
            tell_drawing(note, drawing)
        note.subsection(words("statics.conclusion"))
        note.text(words("beam.stations_in", table=note.next_table()))
        header, *rows = results.station_table(study.worked)
        note.table(words("beam.stations"), header, rows)
        note.text(*results.conclusion(study.worked), *map(say, study.warnings()))

    def mark_scheme(self) -> MarkScheme:
        def boards(kit: Kit, mu: Callable[[str], float], slip: BeamSlip) -> dict[str, Board]:
            diagrams = self.construct(kit, mu, slip)
            return diagrams.funicular.boards | diagrams.boards

        return BeamScheme(self, self.task, boards)

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        diagrams = (on_sheets[0] if on_sheets else self).worked
        return Answers(summary(results.main_results(diagrams)), super().answers(on_sheets).readings)
