"""The subject `shaft`."""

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
from plans.statics.shaft.figure import shaft_figure
from plans.statics.shaft.form import FORM
from plans.statics.shaft.task import KEYS, ShaftTask, read_shaft
from plans.statics.shaft.working import TORQUE, TWIST, ShaftWorking


class Shaft(Bar[ShaftTask]):
    """A solid round shaft under moments that balance: designed span by span, or checked at one diameter."""

    KIND = TOPIC = "shaft"
    KEYS = KEYS
    FORM = FORM
    SCALES: ClassVar[Mapping[str, str]] = {"length": "length", **{a.scale: a.unit for a in (TORQUE, TWIST)}}

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> ShaftTask:
        return read_shaft(file.top, cls.common(file))

    @property
    def axes(self) -> Sequence[Axis]:
        return [TORQUE, TWIST] if self.own.shear_modulus else [TORQUE]

    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> Working:
        return ShaftWorking(self.own, kit, mu, slip)

    def slips(self) -> Sequence[str]:
        of_twist = ["twist-in-radians", "not-summed"] if self.own.shear_modulus else []
        return ["signs-ignored", "nearest-load", "axial-modulus", *of_twist]

    def figure(self) -> Figure:
        return shaft_figure(self.own, self.working, self.axes)

    def summaries(self) -> Sequence[Summary]:
        return [self.span_table(["T", "d_tau", "d_theta", "d", "tau", "dphi"])]

    def main_results(self) -> Sequence[str]:
        spans = len(self.own.edges) - 1
        return [*(f"d_{k}" for k in range(1, spans + 1)), "tau_max", f"phi_{LETTERS[spans]}"]

    def numbers(self) -> Json:
        task, found = self.own, self.working.in_si
        return {
            "spans": [
                {
                    "from": start,
                    "to": end,
                    "torque": found(f"T_{k}"),
                    "strength_diameter": found(f"d_tau_{k}"),
                    "stiffness_diameter": found(f"d_theta_{k}"),
                    "diameter": task.diameter or found(f"d_{k}"),
                    "twist": found(f"dphi_{k}"),
                    "stress": found(f"tau_{k}"),
                }
                for k, (start, end) in enumerate(pairwise(task.edges), 1)
            ],
            "sections": [{"at": at, "angle": found(f"phi_{name}")} for name, at in zip(LETTERS, task.edges)],
            "moments": [tidy(load.value) for load in task.loads],
            "peak_stress": found("tau_max"),
        }
