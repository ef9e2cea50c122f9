"""A shaft by the method of sections: torques, diameters by strength and by stiffness, and angles of twist."""

import math
from collections.abc import Callable, Sequence

from graphic.board.formula import PI, Formula, Term
from plans.base.calculation.working import THOUSAND, Working, exact_sum
from plans.base.captions import Worked
from plans.base.kit import Kit
from plans.statics.bar.diagrams import Axis
from plans.statics.bar.spans import LETTERS, lay_spans, section_of
from plans.statics.shaft.task import ShaftTask
from scales.notation import symbol
from scales.wording import message

TORQUE = Axis("torque", "T", "T", "moment", "yT")
TWIST = Axis("twist", "φ", "phi", "angle", "yF", at_sections=True)
_MILLION = Term(10).power(6)  # both a torque and a length go from metres to millimetres
_ROUNDING = 1e-9


class ShaftWorking(Working):
    """Torques are in N·m, lengths in m, diameters in mm and angles in degrees."""

    def __init__(self, task: ShaftTask, kit: Kit, mu: Callable[[str], float], slip: str) -> None:
        super().__init__(kit, "shaft")
        self.task, self.slip = task, slip
        lengths = lay_spans(self, task.edges, mu("length"))
        TORQUE.open(self, mu)
        torques = self._torques()
        TORQUE.lay(self)
        self.allowable = self.given("shaft.allowable", "[τ]", task.allowable, "mpa")
        self.modulus = self.limit = None
        if task.shear_modulus:
            self.modulus = self.given("shaft.modulus", "G", task.shear_modulus, "mpa")
        if task.allowable_twist:
            self.limit = self.given("shaft.allowable_twist", "[θ]", task.allowable_twist, "twist")
        self.of_section = Term(32 if slip == "axial-modulus" else 16)  # W = πd³/16
        self.in_degrees = PI if slip == "twist-in-radians" else Term(180)
        diameters = self._diameters(torques)
        peak = self._stresses(torques, diameters)
        rates = []
        if self.modulus:
            TWIST.open(self, mu)
            rates = self._twists(torques, diameters, lengths, self.modulus)
            TWIST.lay(self)
        self.check_strength(peak, self.allowable)
        if self.limit:
            worst, limit = max(abs(rate.value) for rate in rates), float(self.limit.value)
            stiff = worst <= limit * (1 + 8 * _ROUNDING)
            self.conclude(
                message("shaft.stiff" if stiff else "shaft.not_stiff", twist=float(worst), limit=limit), stiff
            )

    def _torques(self) -> list[Term]:
        """The sum of the moments on the left."""
        task, moments = self.task, dict[int, tuple[float, Term]]()
        places = [section_of(task.edges, load.at) for load in task.loads]
        for k, load in enumerate(task.loads):
            if k != task.balancing:
                meaning = message(
                    "shaft.moment_plus" if load.value >= 0 else "shaft.moment_minus",
                    section=LETTERS[places[k]],
                )
                sign = 1 if load.value >= 0 or self.slip == "signs-ignored" else -1
                moments[k] = sign, self.given(meaning, load.symbol, abs(load.value), "moment")
        if task.balancing is not None:
            others = exact_sum([(-sign, size) for sign, size in moments.values()])
            name = task.loads[task.balancing].symbol
            moments[task.balancing] = 1, self.find(f"M_{task.balancing + 1}", name, others, "moment")
            self.tell("shaft.balance", name=name)
            self.verdicts.append(
                message("shaft.balanced", moment=Worked(Formula(name, Term(others.value), "moment")))
            )
        torques = []
        for span in range(1, len(task.edges)):
            left = [moments[k] for k in sorted(moments, key=places.__getitem__) if places[k] < span]
            past_all = span > max(places)
            torques.append(
                TORQUE.find(
                    self,
                    span,
                    exact_sum([] if past_all else left[-1:] if self.slip == "nearest-load" else left),
                )
            )
        self.tell("shaft.torques")
        return torques

    def _least(self, key: str, index: str, terms: Sequence[Term]) -> list[float]:
        return [
            self.find(f"{key}_{k}", symbol("d", f"{index}{k}"), term, "mm1").value
            for k, term in enumerate(terms, 1)
        ]

    def _diameters(self, torques: Sequence[Term]) -> list[Term]:
        """The larger of the two that are needed, rounded up. An unloaded span takes the least of those."""
        if self.task.diameter:
            return [self.given("shaft.diameter", "d", self.task.diameter, "mm1")] * len(torques)
        cubes = [self.of_section * THOUSAND * torque.size() / (PI * self.allowable) for torque in torques]
        needed = self._least("d_tau", "τ", [cube.root(3) for cube in cubes])
        self.tell("shaft.by_strength")
        if self.modulus and self.limit:
            below = PI.squared() * self.modulus * self.limit
            fourths = [Term(32) * self.in_degrees * _MILLION * torque.size() / below for torque in torques]
            needed = list(
                map(max, needed, self._least("d_theta", "θ", [fourth.root(4) for fourth in fourths]))
            )
            self.tell("shaft.by_stiffness")
        whole = [math.ceil(size * (1 - _ROUNDING / 4)) for size in needed]
        thinnest = min(size for size in whole if size)
        taken = [
            self.find(f"d_{k}", symbol("d", k), Term(size or thinnest), "mm1")
            for k, size in enumerate(whole, 1)
        ]
        self.tell("shaft.take" if all(whole) else "shaft.take_unloaded")
        return taken

    def _stresses(self, torques: Sequence[Term], diameters: Sequence[Term]) -> Term:
        """τ = T/W on each span; returns the largest."""
        stresses = [
            self.find(
                f"tau_{k}",
                symbol("τ", k),
                self.of_section * THOUSAND * torque / (PI * diameter.power(3)),
                "mpa",
            )
            for k, (torque, diameter) in enumerate(zip(torques, diameters), 1)
        ]
        worst = max(stresses, key=lambda stress: abs(stress.value))
        peak = self.find("tau_max", symbol("τ", "max"), worst.size(), "mpa")
        self.tell("shaft.stresses")
        return peak

    def _twists(
        self, torques: Sequence[Term], diameters: Sequence[Term], lengths: Sequence[Term], modulus: Term
    ) -> list[Term]:
        """θ = T/(G·Ip) and Δφ = θ·l, summed from the left end. Returns each span's θ."""
        rates = []
        for k, (torque, diameter) in enumerate(zip(torques, diameters), 1):
            rate = (
                Term(32) * self.in_degrees * _MILLION * torque / (PI.squared() * modulus * diameter.power(4))
            )
            rates.append(self.find(f"theta_{k}", symbol("θ", k), rate, "twist"))
        self.tell("shaft.rates")
        twists = [
            self.find(f"dphi_{k}", symbol("Δφ", k), rate * length, "angle")
            for k, (rate, length) in enumerate(zip(rates, lengths), 1)
        ]
        self.tell("shaft.twists")
        angle = TWIST.find(self, LETTERS[0], Term(0.0))
        for letter, twist in zip(LETTERS[1:], twists):
            angle = TWIST.find(self, letter, exact_sum([(1, angle), (1, twist)][self.slip == "not-summed" :]))
        self.tell("shaft.angles")
        return rates
