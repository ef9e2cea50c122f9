"""The verdict on each reading of one case."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from graphic.board.geometry import Flags, Reals
from plans.base.kit import Kit, UndrawableError
from plans.base.protocol.items import Replay
from plans.base.protocol.marking import NO_MISTAKE, Coefficients, Mistake
from plans.uses.check.judging.attempt import Attempt
from plans.uses.check.judging.diagnosis import Findings, diagnose
from plans.uses.check.judging.expectation import SIGMAS
from plans.uses.check.judging.following import Following, key_of
from plans.uses.check.model import Judged, Verdict, Version
from scales.wording import InputError

_FOLLOWS = 0.03  # of the distance by which earlier readings move a value: the room that it gains
_RIVALS = 0.5  # of a value: with such a tolerance, a verdict says little
_WIDE = 0.1  # of the base segment: with such a tolerance, the plan's drawing is at fault, not a short segment


class Marking:
    """The verdicts on an attempt, in the readings' own units and at the scales that the student states."""

    def __init__(self, attempt: Attempt, limit: float) -> None:
        self.attempt, self.expectation = attempt, attempt.expectation
        right, factors = attempt.evidence.right, attempt.per_unit(attempt.stated)
        self.expected = right.value / factors
        redrawn = [attempt.scheme.scale(item.scale).redrawn for item in attempt.items]
        self.tolerance = SIGMAS * self._sigmas() / np.where(redrawn, attempt.factors, factors)
        bases = self._bases() / factors
        miss = abs(attempt.typed - self.expected)
        self.off = miss > self.tolerance
        self.far = self.off & (miss > limit / 100 * np.maximum(bases, self.expected))
        self.wide = (bases > 0) & (self.tolerance > _WIDE * np.maximum(bases, self.expected))
        is_nil = (attempt.typed == 0) & (self.expected < 1e-3 * self.tolerance)
        self.loose = self.tolerance > _RIVALS * np.where(self.wide, 0.5, 1) * self.expected
        self.loose &= self.wide | ~is_nil
        aside = np.zeros(len(miss), bool)
        if attempt.misscaled:
            aside = ~attempt.evidence.fits(right) & self._follows(NO_MISTAKE, attempt.stated, None)[0]
        self.reversed = attempt.senses.reversed()
        self.findings = diagnose(attempt, aside) if (self.off | self.reversed).any() else Findings()

    def _sigmas(self) -> Reals:
        """In SI units. A value that a segment shows has that segment's scatter: they are one measurement."""
        attempt, sigmas = self.attempt, self.attempt.evidence.right.sigma.copy()
        if twins := {k: item.twin for k, item in enumerate(attempt.items) if item.twin}:
            shown = self.expectation.scatter(self.expectation.frozen(attempt.drawn), tuple(twins.values()))
            for k, sigma in zip(twins, shown.sigma):
                item = attempt.items[k]
                alike = item.unit == self.expectation.ideal.board(item.board).unit
                sigmas[k] = sigma if alike else max(sigmas[k], sigma * item.per_twin)
        return sigmas

    def _bases(self) -> Reals:
        """What the base segment of each reading's plan comes to in its SI unit; 0 if it is not measured."""
        items = self.attempt.items
        shown = [item if item.is_segment else item.twin for item in items]
        bases = {scale: self.attempt.base(scale).value for scale in {own.scale for own in shown if own}}
        return np.array([bases[own.scale] * item.per_twin if own else 0 for item, own in zip(items, shown)])

    def _follows(self, mistake: Mistake, chosen: Coefficients, along: int | None) -> tuple[Flags, Replay]:
        """Which readings are right, given the student's earlier ones."""
        attempt, expectation = self.attempt, self.expectation
        given = {
            key_of(entry.item): entry.value
            for entry in attempt.entries
            if entry.item.is_segment or entry.item.key
        }
        following = Following(given, along)
        run = expectation.replay(mistake, chosen, Kit(own_board=following.board))
        foreseen = np.full(len(attempt.items), np.nan)
        try:
            for k, (item, factor) in enumerate(zip(attempt.items, attempt.per_unit(chosen))):
                converted = k and not item.is_segment and not attempt.scheme.scale(item.scale).redrawn
                ordinate = attempt.items[k - 1] if converted else None
                if ordinate and ordinate.key == item.key:
                    foreseen[k] = attempt.typed[k - 1] * expectation.mu(chosen, item.scale)
                else:
                    value = run.value(item) / factor
                    foreseen[k] = following.foreseen.get(key_of(item), value)
        except (UndrawableError, InputError, OverflowError):
            pass  # the student's own numbers cannot be drawn any further
        return abs(attempt.typed - foreseen) <= self.tolerance + _FOLLOWS * abs(foreseen - self.expected), run

    @cached_property
    def _followed(self) -> tuple[Flags, Replay]:
        """By every way to follow the student, and the run that follows them best."""
        attempt, mistake = self.attempt, self.findings.construction
        ways = [(mistake, attempt.drawn, along) for along in (None, 0, 1)]
        ways += [(NO_MISTAKE, attempt.stated, None)] * bool(mistake.name or attempt.misscaled)
        tried = []
        for way in ways:
            tried.append(self._follows(*way))
            follows = np.any([rows for rows, _ in tried], axis=0)
            if not (self.far & ~follows).any():
                break
        return follows, max(tried[:3], key=lambda pair: pair[0].sum())[1]

    def verdicts(self) -> list[Verdict]:
        """One for each of the attempt's entries."""
        carried = self.off & self._followed[0] if self.far.any() else np.zeros(len(self.off), bool)
        for rows in self.findings.explained:
            carried |= rows & (self.off | self.reversed)
        unexplained = self.reversed & self.attempt.senses.reversed(self.findings.construction)
        carried, far = carried & ~unexplained, self.far | self.reversed
        wrong = far & ~carried
        for rows in self.findings.explained:  # a mistake is blamed once, where it first shows plainly
            if (shows := rows & far).any() and not (wrong & rows).any():
                wrong[shows.argmax()] = True
        carried &= far | (np.cumsum(wrong) > 0)
        return [
            "wrong" if is_wrong else "carried" if is_carried else "rough" if is_off else "ok"
            for is_wrong, is_carried, is_off in zip(wrong, carried, self.off)
        ]

    def rows(self) -> Iterator[Judged]:
        """Each entry with its expected value, its tolerance and its verdict."""
        for k, (entry, verdict) in enumerate(zip(self.attempt.entries, self.verdicts())):
            yield Judged(
                entry.reading,
                self.attempt.scheme.plan(entry.item.plan),
                self.attempt.case,
                float(self.expected[k]),
                float(self.tolerance[k]),
                verdict,
                entry.item.unit,
                entry.item.board,
                int(self.attempt.senses.right[k]),
                bool(self.loose[k]) and verdict in ("ok", "rough"),
            )

    def versions(self) -> Iterator[Version]:
        """Each construction that the student has measured: the right one, the careful ones, and theirs."""
        attempt, expectation, scheme = self.attempt, self.expectation, self.attempt.scheme
        replays = (
            expectation.replay(NO_MISTAKE, attempt.drawn),
            expectation.careful(expectation.frozen(attempt.drawn)),
            self._followed[1],
        )
        drawn = {
            item.board: (item.plan, name) for item in attempt.items if (name := scheme.overlay_name(item))
        }
        for address, (plan, name) in drawn.items():
            try:
                right, careful, student = (replay.board(address) for replay in replays)
            except (UndrawableError, InputError):
                return
            file = "-".join(filter(None, (name, attempt.case.name)))
            yield Version(scheme.plan(plan), attempt.case, file, right, careful, student, address)
