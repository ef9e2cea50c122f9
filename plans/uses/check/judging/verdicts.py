"""The verdict on each reading at one position."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cached_property

import numpy as np

from graphic.board.geometry import Real
from plans.linkage.check.mistakes import Mistake
from plans.linkage.check.run import GRAPHS, POLYGON, Coefficients, Run
from plans.linkage.cycle.state import GROUP
from plans.linkage.kinematics.positions import UnassembledError
from plans.uses.check.judging.attempt import Script
from plans.uses.check.judging.diagnosis import Findings, diagnose
from plans.uses.check.judging.expectation import SIGMAS, frozen
from plans.uses.check.judging.following import FollowingKit, key_of
from plans.uses.check.model import Judged, Verdict, Version
from scales.wording import InputError

_FOLLOWS = 0.03  # of the distance by which earlier readings move a value: the room that it gains


class Marking:
    """Everything is in the readings' own units, and at the scales that the student states."""

    def __init__(self, script: Script, limit: float) -> None:
        self.script, self.expectation = script, script.expectation
        right, factors = script.evidence.right, script.per_unit(script.stated)
        self.expected = right.value / factors
        self.tolerance = (
            SIGMAS * right.sigma / np.where([i.kind in GRAPHS for i in script.items], factors, script.factors)
        )
        bases = {
            kind: script.base(kind)[0] for kind in {item.kind for item in script.items if item.is_segment}
        }
        sizes = np.array([bases[i.kind] if i.is_segment else 0 for i in script.items]) / factors
        own = [not item.is_segment or item.kind.startswith(GROUP) for item in script.items]
        miss = abs(script.typed - self.expected)
        self.off = miss > self.tolerance
        self.far = self.off & (miss > limit / 100 * np.maximum(sizes, self.expected * own))
        aside = np.zeros(len(miss), bool)
        if script.misscaled:
            aside = ~script.evidence.fits(right) & self._follows(Mistake(""), script.stated, None)[0]
        self.findings = diagnose(script, aside) if self.off.any() else Findings()

    def _follows(self, mistake: Mistake, chosen: Coefficients, along: int | None) -> tuple[Real, Run]:
        """Which readings are right, given the student's earlier ones."""
        script, expectation = self.script, self.expectation
        plain = expectation.run(mistake, chosen)
        given = {
            key_of(entry.item): entry.value
            for entry in script.entries
            if entry.item.is_segment or entry.item.key
        }
        kit = FollowingKit(
            **{f.name: getattr(plain.kit, f.name) for f in fields(plain.kit)}, given=given, along=along
        )
        run = Run(expectation.study, script.position, kit, chosen, mistake.phi, plain.state.cycle)
        foreseen = np.full(len(script.items), np.nan)
        try:
            for k, (item, factor) in enumerate(zip(script.items, script.per_unit(chosen))):
                ordinate = script.items[k - 1] if item.kind in GRAPHS and k and not item.is_segment else None
                if ordinate and ordinate.key == item.key:
                    foreseen[k] = script.typed[k - 1] * expectation.mu(chosen, item.kind)
                else:
                    value = run.value(item) / factor
                    foreseen[k] = kit.foreseen.get(key_of(item), value)
        except (UnassembledError, InputError, OverflowError):
            pass  # the student's own numbers cannot be drawn any further
        return abs(script.typed - foreseen) <= self.tolerance + _FOLLOWS * abs(foreseen - self.expected), run

    @cached_property
    def _followed(self) -> tuple[Real, Run]:
        """By every way to follow the student, and the run that follows them best."""
        script, mistake = self.script, self.findings.construction
        ways = [(mistake, script.drawn, along) for along in (None, 0, 1)]
        ways += [(Mistake(""), script.stated, None)] * bool(mistake.name or script.misscaled)
        tried = []
        for way in ways:
            tried.append(self._follows(*way))
            follows = np.any([rows for rows, _ in tried], axis=0)
            if not (self.far & ~follows).any():
                break
        return follows, max(tried[:3], key=lambda pair: pair[0].sum())[1]

    def verdicts(self) -> list[Verdict]:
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
        for entry, expected, tolerance, verdict in zip(
            self.script.entries, self.expected, self.tolerance, self.verdicts()
        ):
            yield Judged(
                entry.reading,
                self.script.position,
                float(expected),
                float(tolerance),
                verdict,
                entry.item.unit,
                entry.item.board,
            )

    def versions(self) -> Iterator[Version]:
        script, expectation, position = self.script, self.expectation, self.script.position
        runs = (
            expectation.run(Mistake(""), script.drawn),
            expectation.careful(frozen(script.drawn)),
            self._followed[1],
        )
        crank = str(expectation.study.mechanism.input.link)
        for address, plan in {
            item.board: item.plan for item in script.items if item.ends or item.plan == "lever"
        }.items():
            group = address.removeprefix(POLYGON)
            name = (
                plan
                if plan != "forces"
                else "forces-crank-polygon"
                if group == crank
                else f"forces-group-{group}-polygon"
            )
            try:
                right, careful, student = (run.board(address) for run in runs)
                yield Version(plan, position, f"{name}-{position.name}", right, careful, student, address)
            except (UnassembledError, InputError):
                return
