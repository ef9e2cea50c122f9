"""The subject `rod`."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import ClassVar

from graphic.drawing.shapes import Figure
from plans.base.calculation.telling import Summary
from plans.base.calculation.working import Working
from plans.base.kit import Kit
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.task.file import TaskFile
from plans.statics.bar.diagrams import Axis
from plans.statics.bar.spans import LETTERS
from plans.statics.bar.study import Bar
from plans.statics.rod.figure import rod_figure
from plans.statics.rod.form import FORM
from plans.statics.rod.task import KEYS, RodTask, read_rod
from plans.statics.rod.working import DISPLACEMENT, FORCE, STRESS, work_rod


class Rod(Bar[RodTask]):
    """A rod that is fixed at one end, under forces along its axis."""

    KIND = TOPIC = "rod"
    KEYS = KEYS
    FORM = FORM
    SCALES: ClassVar[Mapping[str, str]] = {
        "length": "length",
        **{a.scale: a.unit for a in (FORCE, STRESS, DISPLACEMENT)},
    }

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> RodTask:
        return read_rod(file.top, cls.common(file))

    @property
    def axes(self) -> Sequence[Axis]:
        return [FORCE, STRESS, DISPLACEMENT] if self.own.modulus else [FORCE, STRESS]

    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> Working:
        return work_rod(self.own, kit, mu, slip)

    def slips(self) -> Sequence[str]:
        is_round = any(step.diameter for step in self.own.steps)
        return ["signs-ignored", "nearest-load", *["diameter-for-radius"] * is_round, "not-summed"]

    def figure(self) -> Figure:
        return rod_figure(self.own, self.working, self.axes)

    def summaries(self) -> Sequence[Summary]:
        return [self.span_table(["N", "sigma", "dl"])]

    def main_results(self) -> Sequence[str]:
        return ["sigma_max", f"u_{LETTERS[len(self.own.edges) - 1 if self.own.fixed == 'start' else 0]}"]

    def numbers(self) -> Json:
        task, found = self.own, self.working.in_si
        return {
            "spans": [
                {
                    "from": start,
                    "to": end,
                    "force": found(f"N_{k}"),
                    "stress": found(f"sigma_{k}"),
                    "elongation": found(f"dl_{k}"),
                }
                for k, (start, end) in enumerate(pairwise(task.edges), 1)
            ],
            "sections": [
                {"at": at, "displacement": found(f"u_{name}")} for name, at in zip(LETTERS, task.edges)
            ],
            "reaction": tidy(-sum(load.value for load in task.loads)),
            "peak_stress": found("sigma_max"),
        }
