"""The subject `bolt`."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from graphic.drawing.shapes import Figure
from plans.base.kit import Kit
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.task.file import TaskFile
from plans.parts.bolt.figure import EXTENT, BoltSketch
from plans.parts.bolt.form import FORM
from plans.parts.bolt.task import KEYS, BoltTask, read_bolt
from plans.parts.bolt.working import BoltWorking
from plans.parts.sketch import Joint
from scales.language import speaking
from scales.paper import Size
from scales.wording import Message, message


class Bolt(Joint[BoltTask]):
    """A bolt in tension: loose, tightened, or tightened and then loaded."""

    KIND = TOPIC = "bolt"
    KEYS = KEYS
    FORM = FORM

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> BoltTask:
        return read_bolt(file.top, cls.common(file))

    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> BoltWorking:
        return BoltWorking(self.own, kit, slip)

    @cached_property
    def _worked(self) -> BoltWorking:
        return BoltWorking(self.own, Kit(), "")

    def slips(self) -> Sequence[str]:
        task = self.own
        possible = {
            "nominal-diameter": True,
            "safety-omitted": not task.allowable,
            "torsion-omitted": task.case != "loose",
            "whole-load": task.case == "loaded",
            "one-stay": task.angle,
            "cosine-for-sine": task.angle and task.angle not in (45, 90),
        }
        return [slip for slip, can in possible.items() if can]

    def name(self) -> Message:
        return message(f"bolt.{self.own.case}")

    def extent(self) -> Size:
        diameter = self._worked.thread.diameter / 1000
        return EXTENT[0] * diameter, EXTENT[1] * diameter

    def dimensions(self) -> Mapping[str, float]:
        return {"d": self._worked.thread.diameter / 1000, "d1": self._worked.thread.minor / 1000}

    def figure(self) -> Figure:
        return BoltSketch(self._worked, self.mu("length")).figure

    def main_results(self) -> Sequence[str]:
        return ["sigma_allowable", "F_design", "d_1_min", "d", "p", "sigma", "F_allowable"]

    def numbers(self) -> Json:
        task, found, thread = self.own, self._worked.in_si, self._worked.thread
        with speaking("en"):
            designation = str(thread).replace("×", "x")
        return {
            "case": task.case,
            "find": "thread" if not task.thread else None if task.force else "force",
            "thread": designation,
            "diameter": tidy(thread.diameter / 1000),
            "pitch": tidy(thread.pitch / 1000),
            "minor_diameter": found("d_1"),
            "least_diameter": found("d_1_min"),
            "force": task.force or found("F_allowable"),
            "preload": found("F_0"),
            "design_force": found("F_design"),
            "joint_force": found("F_joint"),
            "allowable": task.allowable or found("sigma_allowable"),
            "stress": found("sigma"),
        }
