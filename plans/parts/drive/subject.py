"""The subject `drive`."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from graphic.drawing.shapes import Figure
from plans.base.calculation.study import Calculation
from plans.base.calculation.telling import Summary
from plans.base.kit import Kit
from plans.base.note.steps import with_units
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.task.file import TaskFile
from plans.parts.drive.figure import DriveScheme
from plans.parts.drive.form import FORM
from plans.parts.drive.task import KEYS, DriveTask, Output, read_drive
from plans.parts.drive.working import DriveWorking
from scales.notation import number
from scales.wording import message, say, words

# Of each shaft: the name in JSON, the stem of the quantity's key, its letter and its unit.
_COLUMNS = (
    ("rpm", "n", "n", "rotation"),
    ("omega", "omega", "ω", "angular_velocity"),
    ("power", "P", "P", "power"),
    ("torque", "T", "T", "moment"),
)
_ZOOMS = (0.9, 3.0)  # the least and the largest size of the scheme's symbols, against the usual one
_ON_PAGE = 165.0  # mm


class Drive(Calculation[DriveTask]):
    """A motor and a chain of stages, with one output or several."""

    KIND, TOPIC = "drive", "gearing"
    KEYS = KEYS
    IN_NOTE = 140.0
    FORM = FORM

    @classmethod
    def read_task(cls, file: TaskFile, options: Options) -> DriveTask:
        return read_drive(file.top, cls.common(file))

    def work(self, kit: Kit, mu: Callable[[str], float], slip: str) -> DriveWorking:
        return DriveWorking(self.own, kit, slip)

    @cached_property
    def _worked(self) -> DriveWorking:
        return DriveWorking(self.own, Kit(), "")

    def slips(self) -> Sequence[str]:
        by_rim = any(key in output.values for output in self.own.outputs for key in ("speed", "force"))
        return [
            "bearings-omitted",
            "efficiency-multiplied",
            "rpm-for-omega",
            *["diameter-for-radius"] * by_rim,
        ]

    def at_width(self, mm: float) -> Mapping[str, float]:
        usual = max(DriveScheme(self._worked, 1).figure.box().size)
        return {"zoom": min(max(mm / usual, _ZOOMS[0]), _ZOOMS[1])}

    def figure(self) -> Figure:
        zoom = self.coefficients.get("zoom") or min(1.4, self.at_width(_ON_PAGE)["zoom"])
        return DriveScheme(self._worked, zoom).figure

    def summaries(self) -> Sequence[Summary]:
        found = self._worked
        header = [words("gearing.shaft"), words("gearing.driven_by"), "u", "η"]
        rows = [["0", words("gearing.motor"), "—", "—"]]
        rows += (
            [str(s.number), say(s.name), number(found.ratio(s)), number(s.element.efficiency)]
            for s in self.own.stages
        )
        for k, row in enumerate(rows):
            row += (number(found.value(f"{key}_{k}")) for _, key, _, _ in _COLUMNS)
        header += (with_units(letter, unit) for _, _, letter, unit in _COLUMNS)
        return [Summary(message("gearing.shafts"), header, rows, (11, 58, 14, 12, 20, 19, 17, 19), known=2)]

    def main_results(self) -> Sequence[str]:
        last = len(self.own.stages)
        return ["P_0", "P_motor", "n_0", f"n_{last}", f"T_{last}"]

    def _output(self, output: Output, power: float) -> Json:
        found, shaft = self._worked.value, output.shaft
        return {
            "shaft": shaft,
            "power": tidy(power),
            "efficiency": tidy(found(f"eta_{output.numeral}")),
            "rpm": tidy(found(f"n_{shaft}")),
            "torque": tidy(power / found(f"omega_{shaft}")),
        }

    def numbers(self) -> Json:
        found, stages = self._worked, self.own.stages
        return {
            "required_power": found.in_si("P_0"),
            "motor": found.motor._asdict(),
            "stages": [
                {
                    "type": stage.type,
                    "ratio": tidy(found.ratio(stage)),
                    "efficiency": stage.element.efficiency,
                    "teeth": list(found.teeth(stage) or ()) or None,
                }
                for stage in stages
            ],
            "shafts": [
                {name: found.in_si(f"{key}_{k}") for name, key, _, _ in _COLUMNS}
                for k in range(len(stages) + 1)
            ],
            "outputs": [self._output(output, power.value) for output, power, _ in found.demands],
        }
