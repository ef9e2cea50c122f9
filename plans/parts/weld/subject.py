"""The subject `weld`."""

from collections.abc import Callable, Mapping, Sequence

from graphic.drawing.shapes import Figure
from plans.base.calculation.working import Working
from plans.base.kit import Kit
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.task.file import TaskFile
from plans.parts.sketch import Joint
from plans.parts.weld.figure import WeldSketch, extent
from plans.parts.weld.form import FORM
from plans.parts.weld.task import KEYS, SIZES, WeldTask, read_weld
from plans.parts.weld.working import LETTERS, STRESSES, work_weld
from scales.paper import Size
from scales.wording import Message, message

_SLIPS = {
    ("butt", "moment"): ["sides-swapped"],
    ("lap", "moment"): ["throat-omitted"],
    ("lap", "force"): ["throat-omitted", "one-weld"],
}


class Weld(Joint[WeldTask]):
    """A butt weld or two flank welds, under a force or a moment."""

    KIND = TOPIC = "weld"
    KEYS = KEYS
    FORM = FORM

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> WeldTask:
        return read_weld(file.top, cls.common(file))

    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> Working:
        return work_weld(self.own, kit, slip)

    def slips(self) -> Sequence[str]:
        of_metal = [] if self.own.allowable else ["weld-factor-omitted", "safety-omitted"]
        return [*_SLIPS.get((self.own.joint, self.own.load), []), *of_metal]

    def _sizes(self) -> dict[str, float]:
        """In m, with the one that is found."""
        sizes = {key: value for key, value in self.own.values.items() if key != self.own.load}
        found = self.exact.in_si(self.own.unknown)
        return sizes | {self.own.unknown: found} if found else sizes

    def name(self) -> Message:
        return message(f"weld.{self.own.joint}")

    def extent(self) -> Size:
        return extent(self.own.joint, self._sizes())

    def dimensions(self) -> Mapping[str, float]:
        return {LETTERS[key]: self._sizes()[key] for key in SIZES[self.own.joint]}

    def figure(self) -> Figure:
        return WeldSketch(self.own, self.working, self._sizes(), self.mu("length")).figure

    def main_results(self) -> Sequence[str]:
        stress = STRESSES[self.own.joint][0]
        return [f"{stress}_allowable", self.own.unknown, stress, "F_allowable", "M_allowable"]

    def numbers(self) -> Json:
        task, found, stress = self.own, self.working.in_si, STRESSES[self.own.joint][0]
        return {
            "joint": task.joint,
            "find": task.unknown or None,
            **{key: tidy(size) for key, size in self._sizes().items()},
            "least_size": found(f"{task.unknown}_min"),
            task.load: task.values.get(task.load) or found(f"{LETTERS[task.load]}_allowable"),
            "allowable": task.allowable or found(f"{stress}_allowable"),
            "stress": found(stress),
        }
