"""The subject `beam`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import ClassVar, Self

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.captions import MeasuredRow, own_scale, segment_table, with_unit
from plans.base.case import Case
from plans.base.files.table_writing import to_text
from plans.base.kit import MU, Kit, UndrawableError
from plans.base.note.document import Document
from plans.base.note.terms import formulas_of, leaves
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.protocol.drawing import Drawing, WorksheetStart, first_step
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.scales import PlanScale
from plans.base.protocol.study import Answers
from plans.base.strength import MPA
from plans.base.task.file import TaskFile
from plans.statics.agreement import NARROW, WIDE, Agreement, working
from plans.statics.beam import layout, results
from plans.statics.beam.comparison import Comparison, compare
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.equations import Equations
from plans.statics.beam.figures import diagrams_figure, polygons_figure
from plans.statics.beam.form import FORM
from plans.statics.beam.funicular import PLAN, BeamSlip, Funicular, lay_out
from plans.statics.beam.given import given_data
from plans.statics.beam.marking import BeamScheme
from plans.statics.beam.scheme import Scheme, unwritten_values
from plans.statics.beam.task import KEYS, SCALES, BeamTask, read_beam
from plans.statics.polygons import Turns, blank_table, rows_of
from plans.statics.profile.telling import listed
from plans.statics.study import CheckedStudy, growth, refuse_huge
from scales.notation import plain
from scales.paper import Room
from scales.wording import Message, message, refuse, say, words

_PER_SPAN = 12.0  # mm of the beam that the labels of a span or of a load need
_SKETCH = 80.0  # mm, the length of the beam in a small picture


class Beam(CheckedStudy):
    """A beam on two supports or with a fixed end."""

    KIND, KEYS = "beam", KEYS
    FORM = FORM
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

    @property
    def agreement(self) -> Agreement:
        return self.comparison.agreement

    @property
    def main_results(self) -> Mapping[str, Formula]:
        return results.main_results(self.worked)

    # Scales

    @property
    def is_crowded(self) -> bool:
        count = max(len(self.exact.spans), self.task.load_count)
        return self.task.length / self.mu("length") < _PER_SPAN * count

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
            return fixed["moment"].mu(self.exact.peak or 1.0)
        handy = self.extents.pole_distance(length, force, self._zoom())
        return tidy((fixed["pole_distance"].value if "pole_distance" in fixed else handy) * length * force)

    # Drawings and results

    def _loads(self) -> list[Figure]:
        """The values that the scheme has no room for."""
        values = [value.replace(" ", "\u00a0") for value in unwritten_values(self.task)]
        return (
            [blocks.paragraph([words("teaching.given", data=";  ".join(values))], NARROW)] if values else []
        )

    def _worksheet(
        self, rows: Sequence[MeasuredRow], strength: bool, solved: Figure, _: str
    ) -> WorksheetStart:
        data, found = unwritten_values(self.task), list(self.worked.bending.quantities.values()) * strength
        if strength and self.task.profile:
            data += listed(self.task.profile)
        if strength and self.task.allowable:
            data.append(f"[σ] = {with_unit(self.task.allowable / MPA, 'mpa')}")
        return WorksheetStart(first_step(solved), blank_table(rows, found), data)

    def _reactions(self) -> Drawing:
        funicular, check = self.worked.funicular, self.comparison.reactions
        rows, scales = (
            rows_of(funicular.boards.values()),
            map(own_scale, (funicular.scheme, funicular.forces)),
        )
        return Drawing(
            "reactions",
            PLAN,
            None,
            message("beam.polygons"),
            [*scales, Formula("H", Term(funicular.pole_distance.value), "mm")],
            [*funicular.boards.values(), check],
            rows,
            partial(polygons_figure, funicular),
            lambda: [*segment_table(rows), *working("statics.check", formulas_of(check)), *self._loads()],
            worksheet=partial(self._worksheet, rows, False),
            warnings=partial(self.agreement.warnings, "reactions"),
            remarks=self.enlargement,
        )

    def _peak(self) -> list[Figure]:
        """The largest moment with its check, and the strength."""
        *others, check = self.comparison.moments.steps
        used = {leaf.symbol for leaf in leaves(check.formulas[0].term)}
        exact = [formula for step in others for formula in step.formulas if formula.symbol in used]
        largest, *strength = formulas_of(self.worked.bending)
        verdict = [say(self.worked.check.verdict)] if self.worked.check else []
        return working("beam.peak", [largest, *exact, *check.formulas, *strength], after=verdict, width=WIDE)

    def _diagrams(self) -> Drawing:
        diagrams, funicular = self.worked, self.worked.funicular
        rows = rows_of(diagrams.boards.values())
        return Drawing(
            "diagrams",
            PLAN,
            None,
            message("beam.diagrams"),
            [own_scale(board) for board in (funicular.scheme, funicular.forces, funicular.polygon)],
            [*diagrams.boards.values(), self.comparison.moments],
            rows,
            partial(diagrams_figure, diagrams),
            lambda: [*segment_table(rows), *self._loads(), *self._peak()],
            worksheet=partial(self._worksheet, rows, True),
            warnings=lambda: [
                *self.agreement.warnings("diagrams"),
                *(text for _, text in self.own_warnings()),
            ],
        )

    def drawings(self) -> Iterator[Drawing]:
        yield from (self._reactions(), self._diagrams())

    def numbers(self) -> Json:
        scales = {key: self.mu(key) for key in SCALES}
        scales["pole_distance"] = tidy(self.worked.funicular.pole_distance.value)
        return results.beam_data(self.worked) | {"scales": scales}

    def report(self) -> Iterator[str]:
        yield from super().report()
        header, *rows = results.station_table(self.worked)
        yield "\n" + to_text(header, rows, "l" + "r" * (len(header) - 1))
        yield from results.conclusion(self.worked)

    def own_warnings(self) -> Iterator[tuple[str, Message]]:
        return results.strength_warnings(self.worked)

    def sketch(self, case: Case | None = None) -> Figure:
        figure = Figure()
        Scheme(
            figure, self.exact, {s.x: _SKETCH * s.x / self.task.length for s in self.exact.stations}
        ).draw()
        return figure

    # The coursework

    def tell_given(self, note: Document) -> None:
        given_data(note, self.exact)

    def tell_results(self, note: Document) -> None:
        note.text(words("beam.stations_in", table=note.next_table()))
        header, *rows = results.station_table(self.worked)
        note.table(words("beam.stations"), header, rows)
        for sentence in results.conclusion(self.worked):
            note.text(sentence)

    def mark_scheme(self) -> MarkScheme:
        def boards(kit: Kit, mu: Callable[[str], float], slip: BeamSlip) -> dict[str, Board]:
            diagrams = self.construct(kit, mu, slip)
            return diagrams.funicular.boards | diagrams.boards

        return BeamScheme(self, self.task, boards)

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        answers = super().answers(on_sheets)
        if check := (on_sheets[0] if on_sheets else self).worked.check:
            answers.summary[words("beam.holds")] = words("beam.yes" if check.holds else "beam.no")
        return answers
