"""A weld's strength: stress = load / section ≤ the allowable stress, solved for whichever is unknown."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphic.board.formula import Term
from plans.base.calculation.working import THOUSAND, Working, product
from plans.base.kit import Kit
from plans.parts.weld.task import SIZES, WeldTask
from scales.notation import symbol
from scales.wording import message

LETTERS = {"thickness": "δ", "width": "b", "leg": "k", "length": "l", "force": "F", "moment": "M"}
STRESSES = {"butt": ("sigma", "σ"), "lap": ("tau", "τ")}  # the key and the letter
_LONGEST = 50  # legs: a longer flank weld carries little in its middle


class Section(NamedTuple):
    """The area or the modulus of the dangerous section: `factors` times the sizes' powers, over `divisor`."""

    factors: tuple[Term, ...]
    powers: Mapping[str, int]
    divisor: tuple[Term, ...] = ()

    def upper(self, sizes: Mapping[str, Term]) -> list[Term]:
        """All that is multiplied, as far as it is known."""
        return [*self.factors, *(sizes[key].power(n) for key, n in self.powers.items() if key in sizes)]

    def of(self, sizes: Mapping[str, Term]) -> Term:
        """Its value for these sizes."""
        upper = product(*self.upper(sizes))
        return upper / self.divisor[0] if self.divisor else upper


def _section(working: Working, task: WeldTask, slip: str) -> Section:
    if task.joint == "butt" and task.load == "force":
        return Section((), {"thickness": 1, "width": 1})
    if task.joint == "butt":
        across, along = ("width", "thickness") if slip == "sides-swapped" else ("thickness", "width")
        return Section((), {across: 1, along: 2}, (Term(6),))
    throat = working.given("weld.throat", "β", 1 if slip == "throat-omitted" else task.throat)
    if task.load == "force":
        return Section((Term(1 if slip == "one-weld" else 2), throat), {"leg": 1, "length": 1})
    return Section((throat,), {"leg": 1, "length": 1, "width": 1})


def _allowable(working: Working, task: WeldTask, slip: str) -> Term:
    key, letter = STRESSES[task.joint]
    if task.allowable:
        return working.given("weld.allowable", f"[{letter}′]", task.allowable, "mpa")
    limit = working.given("calculation.yield", symbol("σ", "T"), task.yield_stress, "mpa")
    safety = working.given("calculation.safety", "s", 1 if slip == "safety-omitted" else task.safety)
    factor = working.given("weld.factor", "φ", 1 if slip == "weld-factor-omitted" else task.factor)
    allowable = working.find(f"{key}_allowable", f"[{letter}′]", factor * (limit / safety), "mpa")
    working.tell("weld.find_allowable")
    return allowable


def _find_size(
    working: Working, task: WeldTask, section: Section, sizes: Mapping[str, Term], load: Term, allowable: Term
) -> Term:
    """The least size at which the stress is the allowable one, rounded up to a millimetre."""
    key, letter = task.unknown, LETTERS[task.unknown]
    least = product(*section.divisor, load) / product(*section.upper(sizes), allowable)
    least = least.root() if section.powers[key] == 2 else least
    least = working.find(f"{key}_min", symbol(letter, "min"), least, "mm1")
    working.tell("weld.find_size", size=message(f"weld.of_{key}"))
    taken = working.find(key, letter, Term(max(1, math.ceil(least.value * (1 - 1e-9)))), "mm1")
    working.tell("calculation.round_up")
    working.verdicts.append(
        message("weld.taken", size=message(f"weld.of_{key}"), symbol=letter, value=float(taken.value))
    )
    return taken


def _warn(working: Working, task: WeldTask, sizes: Mapping[str, Term]) -> None:
    """Of a lap joint that the formulas do not suit."""
    leg, length, width = (float(sizes[key].value) for key in SIZES["lap"])
    if "thickness" in sizes and leg > sizes["thickness"].value * (1 + 1e-9):
        working.warnings["leg-too-large"] = message("weld.leg_too_large", leg=leg)
    elif leg > min(length, width) / 2:
        working.warnings["leg-too-large"] = message("weld.leg_out_of_proportion", leg=leg)
    if task.load == "moment" and length > width:
        working.warnings["long-welds"] = message("weld.longer_than_wide", length=length, width=width)
    elif length > _LONGEST * leg:
        working.warnings["long-welds"] = message("weld.long_flank", length=length, most=_LONGEST)


def work_weld(task: WeldTask, kit: Kit, slip: str) -> Working:
    """The check, the allowable load, or the size."""
    working, bending = Working(kit, "weld"), task.load == "moment"
    working.open()
    working.tell(f"weld.{task.joint}_{task.load}")
    sizes = {
        key: working.given(f"weld.{key}", LETTERS[key], value, key if key == task.load else "mm1")
        for key, value in task.values.items()
    }
    section, allowable = _section(working, task, slip), _allowable(working, task, slip)
    load = sizes.pop(task.load, None)
    in_mm = THOUSAND * load if load and bending else load
    if in_mm and task.unknown:
        sizes[task.unknown] = _find_size(working, task, section, sizes, in_mm, allowable)
    letter = "W" if bending else "A"
    resisting = working.find(letter, letter, section.of(sizes), "mm3" if bending else "mm2")
    working.tell("weld.find_modulus" if bending else "weld.find_area")
    if in_mm:
        stress = working.find(*STRESSES[task.joint], in_mm / resisting, "mpa")
        working.tell("weld.find_stress")
        working.check_strength(stress, allowable)
    else:
        most, letter = allowable * resisting, LETTERS[task.load]
        most = working.find(
            f"{letter}_allowable", f"[{letter}]", most / THOUSAND if bending else most, task.load
        )
        working.tell("calculation.find_load")
        unit = message(f"unit.{task.load}")
        working.conclude(
            message("calculation.may_carry", symbol=most.symbol, value=float(most.value), unit=unit)
        )
    if task.joint == "lap":
        _warn(working, task, sizes)
    return working
