"""A bolt's strength: σ = 4·F/(π·d1²) ≤ [σ], for the design force F of its case."""

from graphic.board.formula import PI, Term, signed_sum, sine
from plans.base.calculation.working import Working
from plans.base.kit import Kit
from plans.parts.bolt.task import BoltTask
from plans.parts.bolt.threads import DEPTH, Thread
from scales.notation import DESIGN, EXTERNAL, JOINT, PRELOAD, symbol
from scales.wording import message, refuse

TIGHTENING_FORCE, MINOR = symbol("F", PRELOAD), symbol("d", 1)
_EXTERNAL, _DESIGN, _JOINT = symbol("F", EXTERNAL), symbol("F", DESIGN), symbol("F", JOINT)
_LOOSE = 0.6  # of the yield stress, that a bolt which is not tightened may take
_TORSION = 1.3  # times the preload: the twist of tightening, as an equivalent tension


class BoltWorking(Working):
    """The check, the allowable load, or the thread. `thread` is the one that was given or chosen."""

    thread: Thread

    def __init__(self, task: BoltTask, kit: Kit, slip: str) -> None:
        super().__init__(kit, "bolt")
        self.task, self.slip = task, slip
        self.open()
        self.tell(f"bolt.case_{task.case}")
        self.torsion = Term(1 if slip == "torsion-omitted" else _TORSION)
        letter, meaning = (
            (TIGHTENING_FORCE, "bolt.preload") if task.case == "tightened" else ("F", "bolt.force")
        )
        meaning = "bolt.stay_force" if task.angle else meaning
        force = self.given(meaning, letter, task.force, "force") if task.force else None
        if task.case == "loaded":
            self._loaded_data()
        design = force and self._design_force(force)
        allowable = self._allowable()
        area = self._area(design, allowable)
        if design:
            stress = self.find("sigma", "σ", design / area, "mpa")
            self.tell("bolt.find_stress")
            self.check_strength(stress, allowable)
        else:
            self._allowable_force(letter, allowable * area)
        if task.case == "loaded":
            tight = task.tightening > 1 - task.load_factor
            self.conclude(message("bolt.stays_shut" if tight else "bolt.opens"), tight)

    def _loaded_data(self) -> None:
        task, self.stays = self.task, None
        if task.angle:
            angle = self.given("bolt.angle", "α", task.angle, "angle")
            angle = Term(90 - task.angle) if self.slip == "cosine-for-sine" else angle
            self.stays = Term(1 if self.slip == "one-stay" else 2), sine(angle)
        self.tightening = self.given("bolt.tightening", "K", task.tightening)
        self.share = self.given("bolt.load_factor", "χ", 1 if self.slip == "whole-load" else task.load_factor)

    def _design_force(self, force: Term) -> Term:
        """The tension that the bolt is worked for."""
        if self.task.case == "loose":
            return force
        if self.task.case == "tightened":
            design = self.find("F_design", _DESIGN, self.torsion * force, "force")
            self.tell("bolt.find_equivalent")
            return design
        if self.stays:
            force = self.find("F_external", _EXTERNAL, self.stays[0] * force * self.stays[1], "force")
            self.tell("bolt.find_external")
        preload = self.find("F_0", TIGHTENING_FORCE, self.tightening * force, "force")
        self.tell("bolt.find_preload")
        total = signed_sum([(1, self.torsion * preload), (1, self.share * force)])
        design = self.find("F_design", _DESIGN, total, "force")
        self.tell("bolt.find_design")
        relief = signed_sum([(1, Term(1)), (-1, self.share)]) * force
        self.find("F_joint", _JOINT, signed_sum([(1, preload), (-1, relief)]), "force")
        self.tell("bolt.find_joint")
        return design

    def _allowable(self) -> Term:
        task = self.task
        if task.allowable:
            return self.given("calculation.allowable", "[σ]", task.allowable, "mpa")
        limit = self.given("calculation.yield", symbol("σ", "T"), task.yield_stress, "mpa")
        allowed = (
            limit / self.given("calculation.safety", "s", task.safety)
            if task.safety
            else Term(_LOOSE) * limit
        )
        allowable = self.find(
            "sigma_allowable", "[σ]", limit if self.slip == "safety-omitted" else allowed, "mpa"
        )
        self.tell("bolt.find_allowable")
        return allowable

    def _minor(self, thread: Thread) -> float:
        return thread.diameter if self.slip == "nominal-diameter" else thread.minor

    def _choose(self, design: Term, allowable: Term) -> Thread:
        least = self.find("d_1_min", symbol("d", "1min"), (Term(4) * design / (PI * allowable)).root(), "mm1")
        self.tell("bolt.find_least")
        for thread in self.task.choices:
            if self._minor(thread) >= least.value * (1 - 1e-9):
                return thread
        largest = max(self.task.choices, key=self._minor)
        raise refuse("bolt.past_table", "thread", least=float(least.value), name=largest, minor=largest.minor)

    def _area(self, design: Term | None, allowable: Term) -> Term:
        """Of the section through the roots of the thread."""
        if self.task.thread:
            self.thread = thread = self.task.thread
            diameter = self.given(message("bolt.diameter", name=thread), "d", thread.diameter / 1000, "mm1")
            pitch = self.given("bolt.pitch", "p", thread.pitch / 1000, "mm1")
        else:
            assert design  # a task has one unknown
            self.thread = thread = self._choose(design, allowable)
            diameter = self.find("d", "d", Term(thread.diameter), "mm1")
            pitch = self.find("p", "p", Term(thread.pitch), "mm1")
            self.tell("bolt.choose", name=thread)
        minor = signed_sum([(1, diameter), (-1, Term(DEPTH) * pitch)])
        minor = self.find("d_1", MINOR, diameter if self.slip == "nominal-diameter" else minor, "mm1")
        area = self.find("A", "A", PI * minor.squared() / Term(4), "mm2")
        self.tell("bolt.find_area")
        if not self.task.thread:
            self.verdicts.append(message("bolt.taken", name=thread))
        return area

    def _allowable_force(self, letter: str, most: Term) -> None:
        """`most` is the allowable design force."""
        if self.task.case == "tightened":
            most /= self.torsion
        elif self.task.case == "loaded":
            times = signed_sum([(1, self.torsion * self.tightening), (1, self.share)])
            most /= self.stays[0] * times * self.stays[1] if self.stays else times
        most = self.find("F_allowable", f"[{letter}]", most, "force")
        self.tell("calculation.find_load")
        unit = message("unit.force")
        self.conclude(
            message("calculation.may_carry", symbol=most.symbol, value=float(most.value), unit=unit)
        )
