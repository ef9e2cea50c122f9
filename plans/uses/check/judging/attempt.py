"""A student's readings of one case, with their items and the scales that they were drawn at."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Flags, Reals
from plans.base.captions import Worked
from plans.base.kit import UndrawableError
from plans.base.protocol.items import Item
from plans.base.protocol.marking import BaseSegment, Coefficients
from plans.uses.check.judging.drawn_scales import Length, drawn_scale, scale_mistake
from plans.uses.check.judging.evidence import Evidence
from plans.uses.check.judging.expectation import SIGMAS, Expectation
from plans.uses.check.model import Blame, Reading
from scales.wording import InputError, Message, message


class Entry(NamedTuple):
    """A reading with the item that it names."""

    reading: Reading
    item: Item
    value: float  # its size, in mm or SI units


@dataclass(frozen=True)
class Misscaled:
    """A plan that is right in shape, but not at the scale that the student states."""

    scale: str
    mistake: str
    stated: float
    drawn: float


class Attempt:
    """One student's readings of one case in the order of the work, and the scales that they were drawn at."""

    def __init__(self, expectation: Expectation, entries: Sequence[Entry], stated: Coefficients) -> None:
        self.expectation, self.case = expectation, expectation.case
        self.scheme = expectation.scheme
        self.entries = sorted(entries, key=lambda entry: entry.item.order)
        self.items = tuple(entry.item for entry in self.entries)
        self.stated, self.drawn = dict(stated), dict(stated)
        self.implied: list[str] = []
        self.misscaled: list[Misscaled] = []
        self.remarks: list[Message] = []
        for scale in dict.fromkeys(
            item.scale for item in self.items if item.is_segment and self.scheme.scale(item.scale).inferred
        ):
            self._find_scale(scale)
        self.typed = np.array([entry.value for entry in self.entries])
        self.factors = self.per_unit(self.drawn)
        right = expectation.scatter(self.expectation.frozen(self.drawn), self.items)
        self.evidence = Evidence(self.typed * self.factors, right)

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

    def _find_scale(self, scale: str) -> None:
        precision, (base, name, sure) = self.expectation.precision, self.base(scale)
        stated, lengths = self.expectation.mu(self.drawn, scale), self.lengths(scale)
        share = 0.06 if scale in self.stated else 0.02  # a stated scale is believed through rough work
        slack = max(precision.ruler + SIGMAS * precision.sigma_mm, share * base / stated)
        drawn = drawn_scale(lengths, base, stated, slack)
        if not sure and scale not in self.stated:
            given = [
                Length(e.value, base, True)
                for e in self.entries
                if e.item.scale == scale and e.item.name == name
            ]
            drawn = drawn_scale([*given, *lengths], base, stated, precision.ruler + 0.03 * base / stated)
        enlarged = (mistake.enlarges.get(scale, 0) for mistake in self.scheme.enlarging)
        if drawn == stated or any(math.isclose(stated / drawn, times, rel_tol=0.02) for times in enlarged):
            return  # that is a mistake of construction, and no change of scale
        mistake = scale_mistake(self.scheme.scale(scale).quantity, stated, drawn)
        self.drawn[scale] = drawn
        if scale in self.stated:
            self.misscaled.append(Misscaled(scale, mistake, stated, drawn))
        else:
            self.stated[scale] = drawn
            self.implied.append(scale)
            plan = self.scheme.plan(self.scheme.scale(scale).plan).in_sentence
            self.remarks.append(message("check.implied", plan=plan, at=self.at, mu=drawn, usual=stated))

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
