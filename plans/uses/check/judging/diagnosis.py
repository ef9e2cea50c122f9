"""Naming the mistakes at one position: those of scale, then of construction, then of single readings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Real
from graphic.board.record import Dot, Step
from plans.linkage.check.mistakes import RPM_FACTORS, Mistake, mistakes
from plans.linkage.cycle.state import GROUP
from plans.linkage.kinematics.positions import UnassembledError
from plans.uses.check.judging.attempt import Script
from plans.uses.check.judging.drawn_scales import common_scale
from plans.uses.check.judging.evidence import Evidence, best_and_equal
from plans.uses.check.judging.expectation import SIGMAS, Scatter, Spread, frozen
from plans.uses.check.model import PLANS, Blame, Diagnosis
from scales.series import is_round
from scales.wording import InputError, Message, message

_SURE = 50.0  # the evidence of a base segment that contradicts its scale
_RATES = ("angular_velocity", "angular_acceleration")


class Guess(NamedTuple):
    name: str
    spread: Spread
    rarity: float
    advice: Message
    mistake: Mistake | None = None  # if it changes the construction


@dataclass
class Findings:
    diagnoses: list[Diagnosis] = field(default_factory=list)
    explained: list[Real] = field(default_factory=list)  # for each mistake, the rows that it accounts for
    construction: Mistake = field(default_factory=lambda: Mistake(""))


def _differs(right: Step, other: Step) -> bool:
    def numbers(step: Step) -> list[complex]:
        return [
            *(mark.at for mark in step.marks if isinstance(mark, Dot)),
            *(f.term.value for f in step.formulas),
        ]

    return len(numbers(right)) != len(numbers(other)) or not np.allclose(
        numbers(right), numbers(other), rtol=1e-6, atol=1e-6
    )


class _Inquiry:
    def __init__(self, script: Script, set_aside: Real) -> None:
        self.script, self.expectation, self.findings = script, script.expectation, Findings()
        right = script.evidence.right
        self.evidence = Evidence(np.where(set_aside, right.value, script.evidence.values), right)
        self.current: Spread | Scatter = right

    def _first_step(self, mistake: Mistake, rows: Real) -> Blame:
        """Where the construction with the mistake first parts from the right one."""
        script, expectation = self.script, self.expectation
        right, other = expectation.ideal, expectation.ideal_with(mistake)
        first = script.items[int(np.argmax(rows))]
        try:
            for plan in (plan for plan in PLANS[: PLANS.index(first.plan) + 1] if plan != "diagrams"):
                for address in right.addresses(plan):
                    for step, own in zip(right.board(address).steps, other.board(address).steps):
                        if _differs(step, own):
                            return script.blame_step(plan, address, step.number)
        except (UnassembledError, InputError):
            pass
        return script.blame(first)

    def _constructions(self, first: Mistake | None) -> Iterator[Guess]:
        script, expectation = self.script, self.expectation
        length, forces = (
            script.drawn.get("length"),
            any(item.plan in ("forces", "lever") for item in script.items),
        )
        usual = expectation.scatter(frozen({"length": length} if length else {}), script.items)
        coarser = np.clip(self.evidence.right.sigma / usual.sigma, 0.5, 8)
        for alone in mistakes(expectation.study, script.position, forces):
            mistake = alone.after(first) if first else alone
            if mistake and (spread := expectation.with_mistake(mistake, length, script.items)):
                if mistake.slip.speed == 1:
                    spread = Spread(spread.value, spread.sigma * coarser)
                else:  # a scale that was only implied has taken the factor in
                    over = [
                        RPM_FACTORS.get(i.kind, 1) if i.is_segment and i.kind in script.implied else 1
                        for i in script.items
                    ]
                    spread = Spread(spread.value / over, 1.5 * spread.sigma / over)
                yield Guess(mistake.name, spread, mistake.rarity, alone.advice(expectation.study), mistake)

    def _times(self, factor: Real) -> Spread:
        return Spread(
            self.current.value * factor, self.current.sigma * np.maximum(factor, np.minimum(1, 3 * factor))
        )

    def _scalings(self) -> Iterator[Guess]:
        """A whole plan off by one factor, where no base segment has shown it."""
        script = self.script
        for kind in (kind for kind in script.kinds() if not kind.startswith(GROUP)):
            mu, segments = self.expectation.mu(script.drawn, kind), script.segments_of(kind)
            quantities = np.array([item.kind == kind and not item.is_segment for item in script.items])
            if drawn := common_scale(script.lengths(kind), script.base(kind)[0]):
                advice = message("mistake.scale_mismatch", stated=mu, drawn=drawn)
                for rows in (segments, segments | quantities):
                    yield Guess(
                        "scale-mismatch",
                        self._times(np.where(rows, mu / drawn, 1)),
                        4 if is_round(drawn) else 7,
                        advice,
                    )
            read = quantities & (self.evidence.right.weight > 0)
            yield Guess(
                "scale-inverted",
                self._times(np.where(read, mu**-2, 1)),
                4.5,
                message("mistake.divided", mu=mu),
            )

    def _single(self) -> Iterator[Guess]:
        """Each of these gives every row that it can touch another value; a row takes it or leaves it."""
        script, expectation = self.script, self.expectation
        rates = np.array([item.unit in _RATES for item in script.items])
        for factor in (expectation.mu(script.drawn, "length"), 1e-3):
            yield Guess(
                "mm-as-metres", self._times(np.where(rates, factor, 1)), 3.5, message("mistake.mm_as_metres")
            )
        with np.errstate(all="ignore"):
            powers = np.nan_to_num(
                np.round(np.log10(self.evidence.values / self.current.value)), nan=0, posinf=0, neginf=0
            )
        sizeable = self.current.value > 2 * SIGMAS * self.current.sigma
        factors = 10 ** np.where(sizeable & (abs(powers) <= 4), powers, 0)
        yield Guess("decimal-slip", self._times(factors), 5, message("mistake.decimal_slip"))
        off = ~self.evidence.fits(self.current)
        others = [
            expectation.glossary(item.plan).relatives(item) if miss else []
            for item, miss in zip(script.items, off)
        ]
        for k in range(max(map(len, others))):
            items = tuple(own[k] if k < len(own) else item for item, own in zip(script.items, others))
            relative = expectation.scatter(frozen(script.drawn), items)
            changed = np.array([k < len(own) for own in others])
            spread = Spread(
                *(np.where(changed, new, old) for new, old in zip(relative[:2], self.current[:2]))
            )
            yield Guess("relative-for-absolute", spread, 5, message("mistake.relative_for_absolute"))

    def _taken_singly(self, guess: Guess, cost: float) -> tuple[float, Guess]:
        """The guess on those rows alone that it puts right; each further row makes it less likely."""
        rows = self.evidence.telling(self.current, guess.spread)
        spread = Spread(*(np.where(rows, new, kept) for new, kept in zip(guess.spread, self.current[:2])))
        rarity = guess.rarity + (guess.rarity - 3) * (rows.sum() - 1)
        return self._taken_whole(guess._replace(spread=spread, rarity=rarity), cost)

    def _taken_whole(self, guess: Guess, cost: float) -> tuple[float, Guess]:
        if not self.evidence.telling(self.current, guess.spread).any():
            return -math.inf, guess
        own, roughness = self.evidence.cost(guess.spread)
        clear = self.evidence.telling(self.current, guess.spread, roughness).any()
        return cost - own - guess.rarity if clear else -math.inf, guess

    def next_mistake(self) -> bool:
        """Take the explanation that gains most over the present one. False if none is clearly better."""
        evidence, findings = self.evidence, self.findings
        off = ~evidence.fits(self.current)
        if not off.any():
            return False
        cost, first = evidence.cost(self.current)[0], findings.construction
        whole = list(self._scalings())
        if not first.name or off.sum() > max(1, 0.1 * len(off)):
            whole += self._constructions(first if first.name else None)
        weighed = [
            *(self._taken_whole(guess, cost) for guess in whole),
            *(self._taken_singly(guess, cost) for guess in self._single()),
        ]
        chosen = {
            weighed[k][1].name: weighed[k] for k in reversed(best_and_equal([gain for gain, _ in weighed]))
        }
        if not chosen:
            return False
        ranked = sorted(chosen.values(), key=lambda pair: -pair[0])
        best = ranked[0][1]
        rows = evidence.explained(self.current, best.spread)
        for gain, guess in ranked:
            own = evidence.explained(self.current, guess.spread)
            if (own & rows).any():  # otherwise it is another mistake, and has its own turn
                step = (
                    self._first_step(guess.mistake, own)
                    if guess.mistake
                    else self.script.blame(self.script.items[own.argmax()])
                )
                findings.diagnoses.append(
                    Diagnosis(guess.name, guess.advice, step, self.script.names(own), gain)
                )
        tied = findings.diagnoses[
            -sum((evidence.explained(self.current, g.spread) & rows).any() for _, g in ranked) :
        ]
        for diagnosis in tied:
            diagnosis.equally = [other.mistake for other in tied if other is not diagnosis]
        if best.mistake or best.name.startswith("scale"):
            findings.explained.append(rows)
        findings.construction = best.mistake or first
        # Rows that an earlier slip of a single reading explained keep that explanation.
        keep = evidence.fits(self.current) & ~evidence.fits(best.spread) & ~evidence.fits(evidence.right)
        self.current = Spread(*(np.where(keep, old, new) for old, new in zip(self.current[:2], best.spread)))
        return True


def diagnose(script: Script, set_aside: Real) -> Findings:
    """Rows that are `set_aside` follow from a wrong scale, and are no evidence of anything else."""
    inquiry = _Inquiry(script, set_aside)
    for found in script.misscaled:
        rows = script.segments_of(found.kind)
        key = "mistake.scale_inverted" if found.mistake == "scale-inverted" else "mistake.scale_mismatch"
        advice = message(key, stated=found.stated, drawn=found.drawn)
        first = script.items[int(rows.argmax())]
        step = script.blame_step(
            first.plan, first.board, 2 if first.ends else 1
        )  # where the base is laid off
        inquiry.findings.diagnoses.append(Diagnosis(found.mistake, advice, step, script.names(rows), _SURE))
        inquiry.findings.explained.append(rows & script.evidence.fits(script.evidence.right))
    for _ in range(5):
        if not inquiry.next_mistake():
            break
    return inquiry.findings
