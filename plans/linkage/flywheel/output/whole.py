"""All that a linkage's subject asks of its flywheel. What `draw` does not need is imported on demand."""

from collections.abc import Iterator
from typing import TypeVar

from plans.base.files.table_writing import Rows
from plans.base.note.document import Document
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.marking import MarkScheme
from plans.base.protocol.scales import GraphScale
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Answers
from plans.linkage.flywheel.design import Design
from plans.linkage.flywheel.output import drawings, results
from plans.linkage.study.cautions import Caution, all_cautions
from plans.linkage.study.study import LinkageStudy

Own = TypeVar("Own", bound=LinkageStudy)


class Flywheel(Design):
    """A study's flywheel, with what each use gets of it."""

    def all_cautions(self) -> list[Caution]:
        """The linkage's and its own. The study of the third sheet has none of the linkage's plans."""
        return ([] if self.room.joined else all_cautions(self.study)) + self.cautions()

    def drawings(self) -> Iterator[Drawing]:
        """For pages of their own."""
        return drawings.drawings(self)

    def with_results(self, found: Json) -> Json:
        """The linkage's JSON with the flywheel and its warnings."""
        warnings = [*found["warnings"], *(caution.data for caution in self.cautions())]
        return found | {"warnings": warnings, "flywheel": results.data(self)}

    def report(self) -> Iterator[str]:
        """The lines for `solve`."""
        return results.report(self)

    def tables(self) -> dict[str, Rows]:
        """For `draw`'s CSV files."""
        return results.tables(self)

    def graph_scales(self) -> list[GraphScale]:
        """The advice on its scales."""
        return results.graph_scales(self)

    def with_answers(self, answers: Answers) -> Answers:
        """The linkage's part of a teacher's key, with the flywheel's."""
        return results.with_answers(answers, self)

    def with_sheet(self, sheets: list[SheetContents[Own]], study: Own) -> list[SheetContents[Own]]:
        """The linkage's sheets, and the flywheel's or the reason why there is none."""
        from plans.linkage.flywheel.output.sheet import FlywheelSheet

        if self.is_drawn:
            return [*sheets, FlywheelSheet(study)]
        sheets[-1].remarks.append(self.verdict)
        return sheets

    def write_note(
        self, note: Document, sheets: int, first: LinkageStudy, second: LinkageStudy | None = None
    ) -> None:
        """The linkage's note, from the studies of the first two `sheets`, with the flywheel's section."""
        from plans.linkage.flywheel.output.note import write_with_flywheel

        write_with_flywheel(note, self, first, second, sheets)

    def mark_scheme(self) -> MarkScheme:
        """The linkage's, with the flywheel's items if it has any."""
        from plans.linkage.check.scheme import LinkageScheme
        from plans.linkage.flywheel.output.marking import FlywheelScheme

        return FlywheelScheme(self) if self.is_drawn else LinkageScheme(self.study)
