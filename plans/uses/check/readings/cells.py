"""One reading as people write it: the plan's name, and a value with its unit."""

import re
from collections.abc import Sequence

from plans.base.files.cells import is_unfilled as is_unfilled
from plans.base.files.cells import per_millimetre, refuse_spoilt
from plans.base.files.headers import Vocabulary, role_of
from plans.base.protocol.glossary import spelled
from plans.base.protocol.marking import Plan
from scales.units import DIGITS, RPM_PER_RAD_S, amount, digits_value, unit_named
from scales.wording import nearest, quoted, refuse

LARGEST = 1e12
_FACTORS = {"length": 1000, "rotation": 1 / RPM_PER_RAD_S}  # to mm and rad/s
_VALUE = re.compile(rf"([-+−–]?\s*(?:{DIGITS}))(.*)", re.ASCII | re.DOTALL)
_QUOTIENT = re.compile(rf"({DIGITS})\s*/\s*({DIGITS})(.*)", re.ASCII)
_GROUPED = re.compile(r"^([-+−–]?[1-9]\d{0,2})((?:,\d{3})+(?=\.\d)|(?:\.\d{3})+(?=,\d)|(?:['’\u2009]\d{3})+)")
_POWER = re.compile(r"(?<=\d)\s*[·⋅*×xх]\s*10\s*(?:\^\(?([-+−]?\d+)\)?|([⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_WIDE = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_MM_PER = re.compile(r"(?:mm|мм)/\(?(.+?)\)?", re.IGNORECASE)


class PlanNames:
    """A subject's plans, under the names that people give them."""

    def __init__(self, plans: Sequence[Plan]) -> None:
        self.plans = {plan.key: plan for plan in plans}
        self._names = Vocabulary(**{plan.key: plan.spellings for plan in plans})

    def meaning(self, text: str) -> str | None:
        """The key of the plan that a text names, if it names one."""
        return self._names.meaning(text)

    def within(self, title: str) -> str | None:
        """The key of the one plan that some words of a title name: "Table 2. Velocity plan, mm"."""
        words = re.findall(r"[^\W\d]+", title[:200])
        for size in (3, 2, 1):
            phrases = (" ".join(words[k : k + size]) for k in range(len(words) - size + 1))
            # "положение" and "mechanism" stand in titles of any plan
            named = {self.meaning(p) for p in phrases if size > 1 or role_of(p) not in ("position", "task")}
            if named := named - {None}:
                return named.pop() if len(named) == 1 else None
        return None

    def read(self, text: str) -> str:
        """The same, for a text that must name one."""
        if plan := self.meaning(text):
            return plan
        if not text:
            raise refuse("reading.no_plan", names=list(self.plans))
        hint = nearest(text, self._names.spellings)
        near = not isinstance(hint, str) and "name" in hint.values
        raise refuse(
            "reading.unknown_plan", name=quoted(text), hint=hint if near else nearest("", self.plans)
        )


def _converted(value: float, text: str) -> tuple[float, str]:
    """Among readings, N/mm is a scale and no force per length."""
    tight = "".join(text.split())
    if unit := unit_named(per_millimetre(text)):
        return value * unit.factor, f"{unit.kind}_per_mm"
    if unit := unit_named(text):
        return value * unit.factor * _FACTORS.get(unit.kind, 1), unit.kind
    if value and (per := _MM_PER.fullmatch(tight)) and (unit := unit_named(per[1])):
        return unit.factor / value, f"{unit.kind}_per_mm"
    raise refuse("reading.unknown_unit", unit=quoted(text))


def is_scale(item: str) -> bool:
    """Whether a name is surely a scale coefficient's."""
    return spelled(item).startswith("mu")


def divided(item: str, text: str) -> str:
    """A scale may be left as its division, "1,005/50": the text with that worked out."""
    found = _QUOTIENT.fullmatch(text[:200].strip()) if is_scale(item) else None
    if not found or not digits_value(found[2]):
        return text
    return f"{digits_value(found[1]) / digits_value(found[2])!r}{found[3]}"


def read_value(text: str, unit: str = "") -> tuple[float, str]:
    """The value in SI, but a length in mm, and the kind of its unit. `unit` serves if it has none."""
    refuse_spoilt(text)
    tidied = _GROUPED.sub(
        lambda found: found[1] + re.sub(r"\D", "", found[2]), text[:200].strip("≈~ ").translate(_WIDE)
    )
    tidied = _POWER.sub(lambda found: "e" + (found[1] or found[2]).translate(_RAISED), tidied)
    found = _VALUE.fullmatch(tidied)
    number = amount(found[1]) if found and len(text) < 200 else None
    own = found[2].strip() if found else ""
    if not number or (own and not (own[0].isalpha() or own[0] in "(°" or unit_named(own))):
        raise refuse("reading.not_number", value=quoted(text))
    stated = own or ("" if is_unfilled(unit) else unit[:200])
    value, kind = _converted(number[0], stated) if stated else (number[0], "")
    if not abs(value) < LARGEST:
        raise refuse("reading.too_large", value=quoted(text))
    return float(f"{value:.12g}"), kind
