"""The verdict on each reading of one case."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from graphic.board.geometry import Flags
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


class Marking:
    """The verdicts on an attempt, in the readings' own units and at the scales that the student states."""

    def __init__(self, attempt: Attempt, limit: float) -> None:
        self.attempt, self.expectation = attempt, attempt.expectation
        scheme = attempt.scheme
        right, factors = attempt.evidence.right, attempt.per_unit(attempt.stated)
        self.expected = right.value / factors
        self.tolerance = (
            SIGMAS
            * right.sigma
            / np.where([not scheme.scale(i.scale).redrawn for i in attempt.items], factors, attempt.factors)
        )
        bases = {
            scale: attempt.base(scale)[0]
            for scale in {item.scale for item in attempt.items if item.is_segment}
        }
        sizes = np.array([bases[i.scale] if i.is_segment else 0 for i in attempt.items]) / factors
        own = [not item.is_segment or not scheme.scale(item.scale).inferred for item in attempt.items]
        miss = abs(attempt.typed - self.expected)
        self.off = miss > self.tolerance
        self.far = self.off & (miss > limit / 100 * np.maximum(sizes, self.expected * own))
        aside = np.zeros(len(miss), bool)
        if attempt.misscaled:
            aside = ~attempt.evidence.fits(right) & self._follows(NO_MISTAKE, attempt.stated, None)[0]
        self.findings = diagnose(attempt, aside) if self.off.any() else Findings()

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
            carried |= rows & self.off
        wrong = self.far & ~carried
        for rows in self.findings.explained:  # a mistake is blamed once, where it first shows plainly
            if (shows := rows & self.far).any() and not (wrong & rows).any():
                wrong[shows.argmax()] = True
        carried &= self.far | (np.cumsum(wrong) > 0)
        return [
            "wrong" if is_wrong else "carried" if is_carried else "rough" if is_off else "ok"
            for is_wrong, is_carried, is_off in zip(wrong, carried, self.off)
        ]

    def rows(self) -> Iterator[Judged]:
        """Each entry with its expected value, its tolerance and its verdict."""
        for entry, expected, tolerance, verdict in zip(
            self.attempt.entries, self.expected, self.tolerance, self.verdicts()
        ):
            yield Judged(
                entry.reading,
                self.attempt.scheme.plan(entry.item.plan),
                self.attempt.case,
                float(expected),
                float(tolerance),
                verdict,
                entry.item.unit,
                entry.item.board,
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
