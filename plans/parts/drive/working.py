"""The power and kinematic calculation of a drive: from the outputs back to the motor, then shaft by shaft."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphic.board.formula import PI, Term, signed_sum, sine
from plans.base.calculation.working import THOUSAND, Working, product
from plans.base.kit import Kit
from plans.parts.drive.ratios import DEVIATION, assigned, can_give, choose_motor, reach, typical
from plans.parts.drive.tables import Motor
from plans.parts.drive.task import UNITS, DriveTask, Output, Stage
from scales.notation import BEARINGS, MOTOR, RACK, symbol
from scales.wording import message, refuse

_LETTERS = {
    **{"power": "P", "force": "F", "torque": "T", "rpm": "n", "omega": "ω", "speed": "v"},
    **{"diameter": "D", "pitch": "p", "teeth": "z", "count": "k"},
}
_KEYS = {"ω": "omega", "η": "eta"}


class Demand(NamedTuple):
    """What an output asks for."""

    output: Output
    power: Term
    rpm: Term


class DriveWorking(Working):
    """Shafts and stages have Arabic indices, and outputs Roman ones."""

    motor: Motor

    def __init__(self, task: DriveTask, kit: Kit, slip: str) -> None:
        super().__init__(kit, "drive")
        self.task, self.slip = task, slip
        self.wheels: dict[int, int] = {}  # for each stage with counted teeth, the index of its driving wheel
        self._pinions: dict[int, Term] = {}
        self.open()
        self.tell("gearing.scheme")
        self.demands = [self._demand(output) for output in task.outputs]
        self._stage_data()
        required = self._required_power()
        speeds = [self._choose_motor(required)]
        deviations = [self._reduce(speeds, demand) for demand in self.demands]
        self._torques(speeds, required)
        self._conclude(required, deviations)

    def _find(self, letter: str, index: object, term: Term, unit: str = "") -> Term:
        return self.find(f"{_KEYS.get(letter, letter)}_{index}", symbol(letter, index), term, unit)

    def _demand(self, output: Output) -> Demand:
        """P = k·F·v or k·T·ω; ω = 2v/D; n = 30ω/π."""
        index = output.numeral
        known = {
            key: self.given(
                message(f"gearing.{key}", output=index), symbol(_LETTERS[key], index), value, UNITS[key]
            )
            for key, value in output.values.items()
        }
        if "pitch" in known:
            known["diameter"] = self._find(
                "D", index, known["pitch"] / sine(Term(180) / known["teeth"]), "mm1"
            )
        per_metre = Term(1 if self.slip == "diameter-for-radius" else 2) * THOUSAND
        if "speed" in known:
            omega = per_metre * known["speed"] / known["diameter"]
            known["omega"] = self._find("ω", index, omega, "angular_velocity")
        if "rpm" not in known:
            known["rpm"] = self._find("n", index, Term(30) * known["omega"] / PI, "rotation")
        elif "power" not in known:
            known["omega"] = self._find("ω", index, PI * known["rpm"] / Term(30), "angular_velocity")
        if "force" in known and "speed" not in known:
            known["speed"] = self._find(
                "v", index, known["omega"] * known["diameter"] / per_metre, "velocity"
            )
        if "power" not in known:
            factors = ("count", "force", "speed") if "force" in known else ("count", "torque", "omega")
            known["power"] = self._find(
                "P", index, product(*(known[k] for k in factors if k in known)), "power"
            )
        if len(known) > len(output.values):
            self.tell("gearing.demand", output=index, shaft=output.shaft)
        return Demand(output, known["power"], known["rpm"])

    def _stage_data(self) -> None:
        elements, self.losses = self.task.elements, dict[int, Term]()
        for stage in self.task.stages:
            k, about = stage.number, {"stage": stage.number, "name": stage.name}
            self.losses[k] = self.given(
                message("gearing.efficiency", **about), symbol("η", k), stage.element.efficiency
            )
            if stage.ratio:
                self.given(message("gearing.ratio", **about), symbol("u", k), stage.ratio)
            if stage.teeth:
                self.wheels[k] = 2 * len(self.wheels) + 1
                self._pinions[k] = self.given(
                    message("gearing.pinion", stage=k), symbol("z", self.wheels[k]), stage.teeth
                )
        share = 1 if self.slip == "bearings-omitted" else elements["bearings"].efficiency
        self.bearings = self.given("gearing.bearings", symbol("η", BEARINGS), share)
        if any(output.rack for output in self.task.outputs):
            self.rack = self.given("gearing.rack", symbol("η", RACK), elements["rack"].efficiency)

    def _required_power(self) -> Term:
        """The sum of P/η over the outputs."""
        shares = []
        for output, power, _ in self.demands:
            on_the_way = [self.losses[k] for k in range(1, output.shaft + 1)]
            whole = product(
                *on_the_way, self.bearings.power(output.shaft), *([self.rack] if output.rack else [])
            )
            whole = self._find("η", output.numeral, whole)
            shares.append((1, power * whole if self.slip == "efficiency-multiplied" else power / whole))
        self.tell("gearing.find_efficiency")
        required = self._find("P", 0, signed_sum(shares), "power")
        self.tell("gearing.find_power")
        return required

    def _geared(self, first: int, last: int) -> list[Stage]:
        """The stages that change the speed between two shafts."""
        return [stage for stage in self.task.stages[first:last] if not stage.is_coupling]

    def _choose_motor(self, required: Term) -> Term:
        """Returns its speed."""
        output, _, rpm = self.demands[0]
        if self.task.motor:
            self.motor = self.task.motor
        else:
            stages = self._geared(0, output.shaft)
            guesses = [Term(typical(stage), symbol("u′", stage.number)) for stage in stages]
            wanted = self.find("n_wanted", symbol("n′", 0), product(rpm, *guesses), "rotation")
            self.tell("gearing.find_speed")
            self.motor = choose_motor(self.task.motors, required.value, stages, rpm.value, wanted.value)
        self.rated = self.find("P_motor", symbol("P", MOTOR), Term(self.motor.power), "power")
        speed = self._find("n", 0, Term(self.motor.rpm), "rotation")
        self.tell("gearing.prescribed" if self.task.motor else "gearing.choose", name=self.motor.name)
        return speed

    def _share_out(self, stages: Sequence[Stage], total: Term) -> dict[int, Term]:
        """The ratio of each stage. The last free one in the reducer takes what the others leave."""
        ratios = {s.number: Term(s.ratio, symbol("u", s.number)) for s in stages if s.ratio}
        if free := [stage for stage in stages if not stage.ratio]:
            last = max(free, key=lambda stage: (not stage.is_open, stage.number))
            for number, ratio in assigned(stages, total.value, last).items():
                ratios[number] = self._find("u", number, Term(ratio))
            if len(free) > 1:
                self.tell("gearing.assign", stages=[stage.number for stage in free if stage is not last])
            left = total / product(*ratios.values()) if ratios else total
            ratios[last.number] = self._find("u", last.number, left)
            self.tell("gearing.remainder", stage=last.number, name=last.name)
        return ratios

    def _count_teeth(self, stage: Stage, ratio: Term) -> Term:
        """The driven wheel's teeth, and the ratio that whole numbers of them give."""
        pinion, index = self._pinions[stage.number], self.wheels[stage.number] + 1
        exact = self.find("", symbol("z′", index), pinion * ratio, "")
        wheel = self._find("z", index, Term(max(1, math.floor(exact.value + 0.5))))
        actual = self._find("i", stage.number, wheel / pinion)
        self.tell("gearing.count_teeth", stage=stage.number, name=stage.name)
        return actual

    def _reduce(self, speeds: list[Term], demand: Demand) -> Term:
        """Add the speeds of the shafts up to an output's, and return the per cent by which it misses."""
        output, first = demand.output, len(speeds) - 1
        stages = self._geared(first, output.shaft)
        total = self._find("U", output.numeral, speeds[-1] / demand.rpm)
        self.tell("gearing.find_total", first=first, last=output.shaft)
        is_check = stages and all(stage.ratio for stage in stages)
        if not is_check and not can_give(stages, total.value):
            least, most = reach(stages)
            key = "gearing.too_large" if total.value > most else "gearing.too_small"
            raise refuse(
                key,
                "stages",
                first=first,
                last=output.shaft,
                ratio=float(total.value),
                least=least,
                most=most,
            )
        ratios = self._share_out(stages, total)
        ratios |= {
            stage.number: self._count_teeth(stage, ratios[stage.number]) for stage in stages if stage.teeth
        }
        for k in range(first + 1, output.shaft + 1):
            speeds.append(
                self._find("n", k, speeds[-1] / ratios[k] if k in ratios else speeds[-1], "rotation")
            )
        self.tell("gearing.find_speeds")
        if not (is_check or any(stage.teeth for stage in stages) or not stages):
            return Term(0.0)
        miss = Term(100) * signed_sum([(1, speeds[-1]), (-1, demand.rpm)]).size() / demand.rpm
        deviation = self.find("", symbol("Δ", output.numeral), miss, "percent")
        self.tell("gearing.find_deviation", output=output.numeral)
        return deviation

    def _torques(self, speeds: Sequence[Term], required: Term) -> None:
        """ω = πn/30; a shaft gets what the one before it has not given off, less the losses; T = P/ω."""
        omegas = [self._find("ω", k, PI * n / Term(30), "angular_velocity") for k, n in enumerate(speeds)]
        self.tell("gearing.find_omegas")
        taken = {out.shaft: power / self.rack if out.rack else power for out, power, _ in self.demands}
        powers = [required]
        for k, loss in self.losses.items():
            passed = signed_sum([(1, powers[-1]), (-1, taken[k - 1])]) if k - 1 in taken else powers[-1]
            powers.append(self._find("P", k, passed * loss * self.bearings, "power"))
        self.tell("gearing.find_powers")
        divisors = speeds if self.slip == "rpm-for-omega" else omegas
        for k, (power, divisor) in enumerate(zip(powers, divisors)):
            self._find("T", k, power / divisor, "moment")
        self.tell("gearing.find_torques")
        own = [demand for demand in self.demands if "torque" not in demand.output.values]
        if own and (len(self.demands) > 1 or own[0].output.rack):
            for output, power, _ in own:
                self._find("T", output.numeral, power / divisors[output.shaft], "moment")
            self.tell("gearing.find_own_torques")

    def _conclude(self, required: Term, deviations: Sequence[Term]) -> None:
        enough = self.rated.value >= required.value * (1 - 1e-9)
        key = "gearing.motor_enough" if enough else "gearing.motor_weak"
        rated, needed = float(self.rated.value), float(required.value)
        self.conclude(
            message(key, name=self.motor.name, rated=rated, required=needed, rpm=self.motor.rpm), enough
        )
        if worst := round(max(deviation.value for deviation in deviations), 2):
            key = "gearing.speeds_near" if worst <= DEVIATION else "gearing.speeds_far"
            self.conclude(message(key, percent=float(worst), most=DEVIATION), worst <= DEVIATION)

    def ratio(self, stage: Stage) -> float:
        """The ratio that a stage really has."""
        return self.value(f"n_{stage.number - 1}") / self.value(f"n_{stage.number}")

    def teeth(self, stage: Stage) -> tuple[int, int] | None:
        """Of its driving and its driven wheel, where they are counted."""
        return (stage.teeth, int(self.value(f"z_{self.wheels[stage.number] + 1}"))) if stage.teeth else None
