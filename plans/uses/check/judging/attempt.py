"""A student's readings of one case, with their items and the scales that they were drawn at."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Flags, Reals
from plans.base.captions import Worked
from plans.base.kit import UndrawableError
from plans.base.protocol.items import Item
from plans.base.protocol.marking import BaseSegment, Coefficients
from plans.uses.check.judging.apart import set_apart
from plans.uses.check.judging.drawn_scales import Length, agreeing, drawn_scale, misfit, scale_mistake
from plans.uses.check.judging.entries import Entry, StatedScales
from plans.uses.check.judging.evidence import Evidence
from plans.uses.check.judging.expectation import SIGMAS, Expectation
from plans.uses.check.judging.turning import Senses
from plans.uses.check.judging.unstated import ScaleSearch
from plans.uses.check.model import Blame
from scales.wording import InputError, Message, message

_BASES = (1.0, 1e4)  # mm: nobody has drawn a base segment shorter or longer


@dataclass(frozen=True)
class Misscaled:
    """A plan that is right in shape, but not at the scale that the student states."""

    scale: str
    mistake: str
    stated: float
    drawn: float


class Attempt:
    """One student's readings of one case in the order of the work, and the scales that they were drawn at."""

    def __init__(
        self,
        expectation: Expectation,
        entries: Sequence[Entry],
        stated: StatedScales,
        elsewhere: Mapping[str, Sequence[float]] | None = None,
    ) -> None:
        """`elsewhere` has the coefficients that the student's readings of other cases imply."""
        self.expectation, self.case = expectation, expectation.case
        self.scheme = expectation.scheme
        entries, stated, self.apart = set_apart(expectation, entries, stated)
        self.entries = sorted(entries, key=lambda entry: entry.item.order)
        self.items = tuple(entry.item for entry in self.entries)
        self.typed = np.array([entry.value for entry in self.entries])
        self.own = set(stated.here)  # the scales that the student states
        self.stated = {**stated.carried, **stated.here}  # one that is not stated is as it was drawn
        self.drawn, self.carried = dict(self.stated), set(stated.carried)
        self.inferred: list[str] = []  # not stated, and not the one that the program draws at
        self.implied: list[str] = []  # of those, the ones that the program never drew at
        self.doubtful: list[str] = []  # not stated, and no segment is right at the one that is taken
        self.misscaled: list[Misscaled] = []
        measured = list(dict.fromkeys(item.scale for item in self.items if item.is_segment))
        for place, scale in enumerate(measured):
            if scale in self.carried and not self._is_drawable(scale, self.stated[scale]):
                self.own.add(scale)
            if scale in self.own:
                self._test_stated(scale, measured[place + 1 :])
            elif scale in self.scheme.scales or self.scheme.scale(scale).follows:
                self._infer(scale, (elsewhere or {}).get(scale, ()), measured[place + 1 :])
        for scale in (self.own | self.carried).intersection(self.scales()).difference(measured):
            if not self._is_drawable(scale, self.drawn[scale]):
                self.drawn[scale] = expectation.mu({}, scale)
        self._allow_for_unseen(measured)
        self.factors = self.per_unit(self.drawn)
        right = expectation.scatter(self.expectation.frozen(self.drawn), self.items)
        self.evidence = Evidence(self.typed * self.factors, right)
        plain = (right.value > SIGMAS * right.sigma) & (self.typed > 0)
        self.senses = Senses(expectation, self.items, [entry.reading.sense for entry in self.entries], plain)

    def mu(self, scale: str) -> float:
        """The coefficient that the student drew at, as far as is known."""
        return self.expectation.mu(self.drawn, scale)

    @property
    def at(self) -> Message | str:
        """The case, for the middle of a sentence; nothing where the task has just one."""
        return self.case.words and message("check.at", position=self.case.words)

    def per_unit(self, chosen: Coefficients) -> Reals:
        """What turns each reading into SI units."""
        mu = {
            scale: self.expectation.mu(chosen, scale)
            for scale in {item.scale for item in self.items if item.is_segment}
        }
        return np.array([mu[item.scale] if item.is_segment else 1.0 for item in self.items])

    def base(self, scale: str) -> BaseSegment:
        """The segment that a scale is chosen by."""
        return self.scheme.base(self.case, scale, self.expectation.ideal)

    def lengths(self, scale: str) -> list[Length]:
        """The segments that the student has measured at a scale."""
        base, ideal = self.base(scale), self.expectation.ideal
        return [
            Length(value, float(ideal.value(item)), base.sure and item.name == base.name)
            for _, item, value in self.entries
            if item.is_segment and item.scale == scale
        ]

    def _by_base(self, scale: str, supposed: float) -> float:
        """The coefficient that the base segment shows; the supposed one if that fits, or is not read."""
        if not self.scheme.scale(scale).inferred:
            return supposed
        precision, (base, name, sure) = self.expectation.precision, self.base(scale)
        lengths = self.lengths(scale)
        share = 0.06 if scale in self.own else 0.02  # a stated scale is believed through rough work
        slack = max(precision.ruler + SIGMAS * precision.sigma_mm, share * base / supposed)
        if not sure and scale not in self.own:
            given = [
                Length(e.value, base, True)
                for e in self.entries
                if e.item.scale == scale and e.item.name == name
            ]
            return drawn_scale([*given, *lengths], base, supposed, precision.ruler + 0.03 * base / supposed)
        return drawn_scale(lengths, base, supposed, slack)

    def _is_enlarged(self, scale: str, supposed: float, drawn: float) -> bool:
        """Whether a mistake of construction, and no change of scale, makes every segment that long."""
        enlarged = (mistake.enlarges.get(scale, 0) for mistake in self.scheme.enlarging)
        return any(math.isclose(supposed / drawn, times, rel_tol=0.02) for times in enlarged)

    def _is_drawable(self, scale: str, mu: float) -> bool:
        base = self.base(scale)
        return (
            not (self.scheme.scale(scale).inferred and base.value) or _BASES[0] < base.value / mu < _BASES[1]
        )

    def _searched(self, scale: str, known: Sequence[float], later: Sequence[str]) -> float:
        """By all the readings, but for the segments at `later` scales, which are not settled yet."""
        rows = [k for k, item in enumerate(self.items) if not item.is_segment or item.scale not in later]
        items = tuple(self.items[k] for k in rows)
        return ScaleSearch(self.expectation, scale, known, self.drawn, items, self.typed[rows]).best()

    def _test_stated(self, scale: str, later: Sequence[str]) -> None:
        stated = self.stated[scale]
        drawn = self._by_base(scale, stated)
        if drawn == stated and not self._is_drawable(scale, stated):
            inverse = [1 / stated] if self._is_drawable(scale, 1 / stated) else []
            drawn = self._searched(scale, [*inverse, self.expectation.mu({}, scale)], later)
        if not math.isclose(drawn, stated, rel_tol=0.01) and not self._is_enlarged(scale, stated, drawn):
            self.drawn[scale] = drawn
            mistake = scale_mistake(self.scheme.scale(scale).quantity, stated, drawn)
            self.misscaled.append(Misscaled(scale, mistake, stated, drawn))

    def _programs(self, scale: str) -> list[float]:
        """The coefficients that need no proof: the one in force first, then the program's."""
        usual = [self.mu(scale), self.expectation.mu({}, scale), *self.expectation.other_mus(scale)]
        return list(dict.fromkeys(usual))

    def _infer(self, scale: str, elsewhere: Sequence[float], later: Sequence[str]) -> None:
        """The base segment decides if it is read; otherwise all the readings are weighed."""
        lengths, programs = self.lengths(scale), self._programs(scale)
        known = sorted(dict.fromkeys([*programs, *elsewhere]), key=lambda mu: misfit(lengths, mu))
        drawn = self._by_base(scale, known[0])
        if enlarged := [mu for mu in known if self._is_enlarged(scale, mu, drawn)]:
            drawn = enlarged[0]
        elif drawn in known:
            right = agreeing(lengths, drawn)
            if len(right) < len(lengths) and not any(length.is_base for length in right):
                drawn = self._searched(scale, known, later)
        if drawn != programs[0]:
            self.stated[scale] = self.drawn[scale] = drawn
            self.inferred.append(scale)
        if drawn not in programs:
            self.implied.append(scale)
        elif self.scheme.scale(scale).inferred and not agreeing([x for x in lengths if x.mm > 1], drawn):
            self.doubtful.append(scale)

    def _allow_for_unseen(self, measured: Sequence[str]) -> None:
        """Where nothing shows a scale, tolerances are those of the coarsest that the program has used."""
        last = self.scheme.number(self.items[-1].plan)
        before = {scale: self.mu(scale) for scale in measured if self.scheme.scale(scale).follows}
        for key, scale in self.scheme.scales.items():
            unseen = key not in self.drawn and key not in measured and scale.redrawn and not scale.follows
            others = (
                self.expectation.other_mus(key) if unseen and self.scheme.number(scale.plan) <= last else ()
            )
            if others and max(others) > self.mu(key):
                self.stated[key] = self.drawn[key] = max(others)
        for key, mu in before.items():
            if self.mu(key) != mu:
                self.stated[key] = self.drawn[key] = mu

    def segments_of(self, scale: str) -> Flags:
        """Which of the readings are segments at this scale."""
        return np.array([item.is_segment and item.scale == scale for item in self.items])

    def names(self, rows: Flags) -> list[str]:
        """These readings' items, as typed."""
        return [self.entries[k].reading.item for k in np.flatnonzero(rows)]

    def blame(self, item: Item) -> Blame:
        """The step that gives an item; for a quantity, its formula stands for the step's words."""
        blame = self.blame_step(item.plan, item.board, item.order.step)
        formula = self._by_ruler(item.board).quantities.get(item.key)
        return replace(blame, why=message("check.work_out", formula=Worked(formula))) if formula else blame

    def _by_ruler(self, address: str) -> Board:
        try:
            return self.expectation.by_ruler(self.expectation.frozen(self.drawn)).board(address)
        except (UndrawableError, InputError):
            return self.expectation.ideal.board(address)

    def blame_step(self, plan: str, address: str, number: int) -> Blame:
        """In the words and the millimetres of a ruler, at the student's scale."""
        steps = self._by_ruler(address).steps
        step = next((step for step in steps if step.number >= number), steps[-1])
        return Blame(self.scheme.plan(plan), self.case, step.number, step.why)

    def scales(self) -> Iterator[str]:
        """Those of the readings' scales that a student chooses."""
        return (
            key for key in dict.fromkeys(item.scale for item in self.items) if self.scheme.scale(key).inferred
        )
