"""Naming the mistakes of one case: those of scale, then of construction, then of single readings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from graphic.board.geometry import Flags, Reals
from graphic.board.record import Dot, Step
from plans.base.kit import UndrawableError
from plans.base.protocol.items import Item
from plans.base.protocol.marking import NO_MISTAKE, Mistake
from plans.uses.check.judging.attempt import Attempt
from plans.uses.check.judging.drawn_scales import common_scale, multiplied_by, scale_mistake, snapped
from plans.uses.check.judging.evidence import EQUAL, Evidence, best_and_equal
from plans.uses.check.judging.expectation import SIGMAS, Scatter, Spread
from plans.uses.check.model import Blame, Diagnosis
from scales.series import is_round
from scales.wording import InputError, Message, message

_SURE = 50.0  # the evidence of a base segment that contradicts its scale
_PER_SENSE = 4.0  # the evidence of one sense of rotation


class Guess(NamedTuple):
    """An explanation of the readings: the values that it foretells, and what it costs to propose it."""

    name: str
    spread: Spread
    rarity: float
    advice: Message
    mistake: Mistake | None = None  # if it changes the construction


@dataclass
class Findings:
    """The mistakes that were found in one case."""

    diagnoses: list[Diagnosis] = field(default_factory=list)
    explained: list[Flags] = field(default_factory=list)  # for each mistake, the rows that it accounts for
    construction: Mistake = NO_MISTAKE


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
    """The search for an attempt's mistakes. `current` is what the readings should be, given those found."""

    def __init__(self, attempt: Attempt, set_aside: Flags) -> None:
        self.attempt, self.expectation, self.findings = attempt, attempt.expectation, Findings()
        right = attempt.evidence.right
        self.evidence = Evidence(np.where(set_aside, right.value, attempt.evidence.values), right)
        self.current: Spread | Scatter = right

    def _first_step(self, mistake: Mistake, rows: Flags) -> Blame:
        """Where the construction with the mistake first parts from the right one."""
        attempt, expectation = self.attempt, self.expectation
        scheme, right, other = attempt.scheme, expectation.ideal, expectation.ideal_with(mistake)
        first = attempt.items[int(np.argmax(rows))]
        try:
            for plan in (plan.key for plan in scheme.plans[: scheme.number(first.plan) + 1]):
                for address in right.addresses(plan):
                    if not scheme.scale(scheme.scale_of(address)).redrawn:
                        continue
                    for step, own in zip(right.board(address).steps, other.board(address).steps):
                        if _differs(step, own):
                            return attempt.blame_step(plan, address, step.number)
        except (UndrawableError, InputError):
            pass
        return attempt.blame(first)

    def _constructions(self, first: Mistake | None) -> Iterator[Guess]:
        attempt, expectation, scheme = self.attempt, self.expectation, self.attempt.scheme
        inherited = expectation.frozen(
            {key: mu for key, mu in attempt.drawn.items() if scheme.scale(key).inherited}
        )
        usual = expectation.scatter(inherited, attempt.items)
        coarser = np.clip(self.evidence.right.sigma / usual.sigma, 0.5, 8)
        for alone in scheme.mistakes(attempt.case, {item.plan for item in attempt.items}):
            mistake = alone.after(first) if first else alone
            if mistake and (spread := expectation.with_mistake(mistake, inherited, attempt.items)):
                if factors := mistake.enlarges:  # a scale that was only implied has taken the factor in
                    over = [
                        factors.get(item.scale, 1) if item.is_segment and item.scale in attempt.implied else 1
                        for item in attempt.items
                    ]
                    spread = Spread(spread.value / over, 1.5 * spread.sigma / over)
                else:
                    spread = Spread(spread.value, spread.sigma * coarser)
                rarity = scheme.rarity(mistake, attempt.items)
                yield Guess(mistake.name, spread, rarity, scheme.advice(alone), mistake)

    def _times(self, factor: Reals) -> Spread:
        return Spread(
            self.current.value * factor, self.current.sigma * np.maximum(factor, np.minimum(1, 3 * factor))
        )

    def _scalings(self) -> Iterator[Guess]:
        """A whole plan off by one factor, where no base segment has shown it."""
        attempt = self.attempt
        for scale in attempt.scales():
            mu, segments = self.expectation.mu(attempt.drawn, scale), attempt.segments_of(scale)
            quantities = np.array([item.scale == scale and not item.is_segment for item in attempt.items])
            used = np.array(list(multiplied_by(attempt.items, attempt.typed, scale).values()))
            if len(used) > 1 and np.ptp(used) < 0.04 * (by := snapped(float(np.median(used)), 0.01)):
                shown = quantities & np.array([item.twin is not None for item in attempt.items])
                advice = message("mistake.scale_multiplied", drawn=mu, used=by)
                if scale_mistake("", by, mu) == "scale-mismatch" and abs(by / mu - 1) > 0.06:
                    yield Guess("scale-mismatch", self._times(np.where(shown, by / mu, 1)), 6, advice)
            if scale in attempt.own and (
                drawn := common_scale(attempt.lengths(scale), attempt.base(scale)[0])
            ):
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
        attempt, expectation = self.attempt, self.expectation
        mu = partial(expectation.mu, attempt.drawn)
        for slip in attempt.scheme.misreadings(attempt.items, expectation.glossary, mu):
            spread = self._read_instead(slip.instead) if slip.instead else self._times(np.array(slip.factors))
            yield Guess(slip.name, spread, slip.rarity, attempt.scheme.advice(Mistake(slip.name)))
        with np.errstate(all="ignore"):
            powers = np.nan_to_num(
                np.round(np.log10(self.evidence.values / self.current.value)), nan=0, posinf=0, neginf=0
            )
        sizeable = self.current.value > 2 * SIGMAS * self.current.sigma
        factors = 10 ** np.where(sizeable & (abs(powers) <= 4), powers, 0)
        yield Guess("decimal-slip", self._times(factors), 5, message("mistake.decimal_slip"))

    def _read_instead(self, others: Sequence[Item | None]) -> Spread:
        """The values if these other items were read for those that are off."""
        attempt, off = self.attempt, ~self.evidence.fits(self.current)
        changed = off & np.array([other is not None for other in others])
        items = tuple((taken and other) or item for item, other, taken in zip(attempt.items, others, changed))
        read = self.expectation.scatter(self.expectation.frozen(attempt.drawn), items)
        return Spread(*(np.where(changed, new, old) for new, old in zip(read[:2], self.current[:2])))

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
        if guess.mistake:
            senses = self.attempt.senses
            own += _PER_SENSE * (
                senses.reversed(guess.mistake).sum() - senses.reversed(self.findings.construction).sum()
            )
        return cost - own - guess.rarity if clear else -math.inf, guess

    def _commoner_first(self, tied: list[tuple[float, Guess]]) -> list[tuple[float, Guess]]:
        """Guesses that foretell the same values fit alike, whatever chance makes of their simulated hands."""

        def gain(guess: Guess) -> float:
            alike = (
                own + other.rarity
                for own, other in tied
                if (abs(other.spread.value - guess.spread.value) <= guess.spread.sigma).all()
                and abs(own + other.rarity - fits[guess.name]) < EQUAL
            )
            return max(alike, default=fits[guess.name]) - guess.rarity

        fits = {guess.name: own + guess.rarity for own, guess in tied}
        return sorted(((gain(guess), guess) for _, guess in tied), key=lambda pair: -pair[0])

    def name_reversed(self) -> None:
        """Explain the senses that are left wrong: by a mistake that changes no length, or as slips."""
        attempt, findings, senses = self.attempt, self.findings, self.attempt.senses
        rows = senses.reversed() & senses.reversed(findings.construction)
        if not rows.any():
            return
        evidence, fitting = _PER_SENSE * float(rows.sum()), self.evidence.fits(self.current)
        guesses = self._constructions(None) if rows.sum() > 1 and not findings.construction.name else ()
        for guess in sorted(guesses, key=lambda guess: guess.rarity):
            mistake = guess.mistake or NO_MISTAKE
            if self.evidence.fits(guess.spread)[fitting].all() and not senses.reversed(mistake).any():
                step = self._first_step(mistake, rows)
                findings.diagnoses.append(
                    Diagnosis(guess.name, guess.advice, step, attempt.names(rows), evidence)
                )
                findings.explained.append(rows)
                findings.construction = mistake
                return
        advice, step = message("mistake.sense_reversed"), attempt.blame(attempt.items[int(rows.argmax())])
        findings.diagnoses.append(Diagnosis("sense-reversed", advice, step, attempt.names(rows), evidence))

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
        ranked = self._commoner_first(list(chosen.values()))
        best = ranked[0][1]
        rows = evidence.explained(self.current, best.spread)
        for gain, guess in ranked:
            own = evidence.explained(self.current, guess.spread)
            if (own & rows).any():  # otherwise it is another mistake, and has its own turn
                step = (
                    self._first_step(guess.mistake, own)
                    if guess.mistake
                    else self.attempt.blame(self.attempt.items[own.argmax()])
                )
                findings.diagnoses.append(
                    Diagnosis(guess.name, guess.advice, step, self.attempt.names(own), gain)
                )
        tied = findings.diagnoses[
            -sum(bool((evidence.explained(self.current, g.spread) & rows).any()) for _, g in ranked) :
        ]
        for diagnosis in tied:
            diagnosis.equally = [other.mistake for other in tied if other is not diagnosis]
        if best.mistake or best.name.startswith("scale"):
            senses = self.attempt.senses
            findings.explained.append(rows | (senses.reversed() & ~senses.reversed(best.mistake or first)))
        findings.construction = best.mistake or first
        # Rows that an earlier slip of a single reading explained keep that explanation.
        keep = evidence.fits(self.current) & ~evidence.fits(best.spread) & ~evidence.fits(evidence.right)
        self.current = Spread(*(np.where(keep, old, new) for old, new in zip(self.current[:2], best.spread)))
        return True


def diagnose(attempt: Attempt, set_aside: Flags) -> Findings:
    """Rows that are `set_aside` follow from a wrong scale, and are no evidence of anything else."""
    inquiry = _Inquiry(attempt, set_aside)
    for found in attempt.misscaled:
        rows = attempt.segments_of(found.scale)
        key = "mistake.scale_inverted" if found.mistake == "scale-inverted" else "mistake.scale_mismatch"
        advice = message(key, stated=found.stated, drawn=found.drawn)
        first = attempt.items[int(rows.argmax())]
        step = attempt.blame_step(
            first.plan, first.board, 2 if first.ends else 1
        )  # where the base is laid off
        inquiry.findings.diagnoses.append(Diagnosis(found.mistake, advice, step, attempt.names(rows), _SURE))
        inquiry.findings.explained.append(rows & attempt.evidence.fits(attempt.evidence.right))
    for _ in range(5):
        if not inquiry.next_mistake():
            break
    inquiry.name_reversed()
    return inquiry.findings
