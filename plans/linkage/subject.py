"""The linkage as a subject: what each use gets of it.

The sheets, the note, the marking and the flywheel are imported when they are asked for, so that `draw`
starts quickly.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import TYPE_CHECKING, Self

from graphic.drawing.shapes import Figure
from graphic.paper.page import Page
from plans.base.case import Case
from plans.base.files.table_writing import Rows
from plans.base.kit import MU
from plans.base.options import SUBJECT_OPTIONS, Options
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.scales import GraphScale, PlanScale, PolygonScale
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Answers
from plans.base.task.file import TaskFile
from plans.linkage.drawings.plans import drawing_at_scale, drawings
from plans.linkage.drawings.turning import Animation
from plans.linkage.figures.mechanism import sketch
from plans.linkage.flywheel.task import FlywheelTask, with_flywheel
from plans.linkage.results import data, tables, text
from plans.linkage.screen.form import FORM
from plans.linkage.study.cautions import all_cautions
from plans.linkage.study.diagram_advice import advised_verdict
from plans.linkage.study.graph_scales import graph_scales
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.letters import relettered
from plans.linkage.task.loader import TABLES, read_linkage
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.paper import Size
from scales.wording import Message, message

if TYPE_CHECKING:
    from plans.base.note.document import Document
    from plans.base.protocol.marking import MarkScheme
    from plans.linkage.contours.telling import ToldContours
    from plans.linkage.flywheel.output.whole import Flywheel


class Linkage(LinkageStudy):
    """A planar linkage with one input."""

    KEYS = (*TABLES, "flywheel")
    OPTIONS = SUBJECT_OPTIONS
    FORM = FORM

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> LinkageTask:
        task = with_flywheel(read_linkage(file, options), file.top["flywheel"], options.flywheel)
        return relettered(task, options.letters) if options.letters else task

    @cached_property
    def flywheel(self) -> "Flywheel | None":
        """None if the task asks for none, and for the study of another sheet."""
        if not isinstance(self.task, FlywheelTask) or self.part.positions:
            return None
        from plans.linkage.flywheel.output.whole import Flywheel

        return Flywheel(self)

    @cached_property
    def contours(self) -> "ToldContours | None":
        """The second method, if it is asked for."""
        if not self.options.contours:
            return None
        from plans.linkage.contours.telling import ToldContours

        return ToldContours(self)

    @property
    def _extras(self) -> "list[ToldContours | Flywheel]":
        """The parts that are worked only on request."""
        return [part for part in (self.contours, self.flywheel) if part]

    def plan_scale(self, key: str) -> PlanScale:
        return PlanScale(
            message(f"advice.of_{key}"),
            MU[key],
            key,
            *self.base(key),
            sizes=self.sizes(key),
            room=partial(self.room, key),
            boards=partial(self.boards, key),
            drawing=partial(drawing_at_scale, self, key),
            cases=self.positions if key in ("velocity", "acceleration") and len(self.positions) > 1 else (),
            origin=self.mechanism.input.origin if key == "length" else "",
            polygons=self._polygon_scales if key == "force" else tuple,
        )

    def _polygon_scales(self) -> list[PolygonScale]:
        return [
            PolygonScale(position, body.name, body.title, mu)
            for position in dict.fromkeys(self.force_positions)
            for body in self.exact(position).statics.bodies
            if (mu := self.polygons_apart(position).get(body.name))
        ]

    def graph_scales(self) -> list[GraphScale]:
        return graph_scales(self) + (self.flywheel.graph_scales() if self.flywheel else [])

    def drawings(self) -> Iterator[Drawing]:
        return chain(drawings(self), *(part.drawings() for part in self._extras))

    def results(self) -> Json:
        found = data.results(self)
        for part in self._extras:
            found = part.with_results(found)
        return found

    def report(self) -> Iterator[str]:
        return chain(text.report(self), *(part.report() for part in self._extras))

    def tables(self) -> Mapping[str, Rows]:
        return tables.tables(self) | {
            name: own for part in self._extras for name, own in part.tables().items()
        }

    def warnings(self) -> list[Message]:
        return [
            caution.text
            for caution in (self.flywheel.all_cautions() if self.flywheel else all_cautions(self))
        ]

    def advice(self) -> list[Message]:
        return [advised_verdict(self)] if self.has_diagrams and self.comparison.missed else []

    def sheets(self) -> list[SheetContents[Self]]:
        from plans.linkage.sheets.contents import ForceSheet, KinematicSheet

        first: SheetContents[Self] = KinematicSheet(self)
        sheets = [first, ForceSheet(self)] if self.force_positions else [first]
        return self.flywheel.with_sheet(sheets, self) if self.flywheel else sheets

    def write_note(self, note: "Document", on_sheets: Sequence[Self]) -> None:
        from plans.linkage.note.whole import write_note

        if flywheel := on_sheets[-1].flywheel or self.flywheel:
            flywheel.write_note(note, len(on_sheets), *(own for own in on_sheets if not own.flywheel))
        else:
            write_note(note, on_sheets[0], next(iter(on_sheets[1:]), None))

    def mark_scheme(self) -> "MarkScheme":
        from plans.linkage.check.scheme import LinkageScheme

        return self.flywheel.mark_scheme() if self.flywheel else LinkageScheme(self)

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        answers = tables.answers_of([own for own in on_sheets if not own.flywheel] or [self])
        flywheel = (on_sheets or [self])[-1].flywheel or self.flywheel
        return flywheel.with_answers(answers) if flywheel else answers

    def sketch(self, case: Case | None = None) -> Figure:
        return sketch(self.outline, self.exact(case if isinstance(case, Position) else self.bold).layout)

    def overview(self) -> Json:
        return data.overview(self)

    @cached_property
    def _animation(self) -> Animation:
        return Animation(self)

    def frame(self, typed: str, room: Size | None = None) -> tuple[Case, Mapping[str, Page]]:
        position = self.task.span.on_slider(typed)
        return position, self._animation.pages(position, room)
