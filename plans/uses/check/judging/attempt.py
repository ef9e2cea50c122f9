"""A student's readings at one position, with their items and the scales that they were drawn at."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Real
from plans.base.captions import Worked
from plans.linkage.check.run import GRAPHS, Coefficients, Item
from plans.linkage.cycle.state import GROUP
from plans.linkage.kinematics.images import POLE
from plans.linkage.kinematics.positions import UnassembledError
from plans.uses.check.judging.drawn_scales import Length, drawn_scale, scale_mistake
from plans.uses.check.judging.evidence import Evidence
from plans.uses.check.judging.expectation import SIGMAS, Expectation, frozen
from plans.uses.check.model import Blame, Reading
from scales.notation import plain
from scales.wording import InputError, Message, message

_PLAN_OF = {"length": "positions", "force": "forces", **dict.fromkeys(GRAPHS, "diagrams")}


class Entry(NamedTuple):
    reading: Reading
    item: Item
    value: float  # its size, in mm or SI units


@dataclass(frozen=True)
class Misscaled:
    """A plan that is right in shape, but not at the scale that the student states."""

    kind: str
    mistake: str
    stated: float
    drawn: float


class Script:
    def __init__(self, expectation: Expectation, entries: Sequence[Entry], stated: Coefficients) -> None:
        self.expectation, self.position = expectation, expectation.position
        self.entries = sorted(entries, key=lambda entry: entry.item.order)
        self.items = tuple(entry.item for entry in self.entries)
        self.stated, self.drawn = dict(stated), dict(stated)
        self.implied: list[str] = []
        self.misscaled: list[Misscaled] = []
        self.remarks: list[Message] = []
        for kind in dict.fromkeys(
            item.kind for item in self.items if item.is_segment and not item.kind.startswith(GROUP)
        ):
            self._find_scale(kind)
        self.typed = np.array([entry.value for entry in self.entries])
        self.factors = self.per_unit(self.drawn)
        right = expectation.scatter(frozen(self.drawn), self.items)
        self.evidence = Evidence(self.typed * self.factors, right)

    def per_unit(self, chosen: Coefficients) -> Real:
        """What turns each reading into SI units."""
        mu = {
            kind: self.expectation.mu(chosen, kind)
            for kind in {item.kind for item in self.items if item.is_segment}
        }
        return np.array([mu[item.kind] if item.is_segment else 1.0 for item in self.items])

    def base(self, kind: str) -> tuple[float, str]:
        """The size in SI units of the base segment of a kind of scale, and its name."""
        ideal, mechanism = self.expectation.ideal, self.expectation.study.mechanism
        if kind in GRAPHS:
            board = ideal.board(kind)
            return max(
                segment.mm for segment in board.segments.values() if segment.symbol
            ) * board.mu.value, ""
        if kind == "force":
            scale = self.expectation.study.force_scale(self.position)
            return float(scale.base.value), plain(scale.segment)
        if kind == "length" or kind.startswith(GROUP):
            return mechanism.input.length, mechanism.input.origin + mechanism.input.pin
        board, name = ideal.board(kind), POLE + ideal.state.velocities.images[mechanism.input.pin]
        return board.segments[name].mm * board.mu.value, name

    def lengths(self, kind: str) -> list[Length]:
        # Only the crank's segment is the same whatever else goes wrong; a force may be a mistaken one.
        name, ideal = self.base(kind)[1] if kind != "force" else "", self.expectation.ideal
        own = (entry for entry in self.entries if entry.item.is_segment and entry.item.kind == kind)
        return [Length(entry.value, float(ideal.value(entry.item)), entry.item.name == name) for entry in own]

    def _find_scale(self, kind: str) -> None:
        care, (base, name) = self.expectation.care, self.base(kind)
        stated, lengths = self.expectation.mu(self.drawn, kind), self.lengths(kind)
        share = 0.06 if kind in self.stated else 0.02  # a stated scale is believed through rough work
        slack = max(care.ruler + SIGMAS * care.sigma_mm, share * base / stated)
        drawn = drawn_scale(lengths, base, stated, slack)
        if kind == "force" and kind not in self.stated:
            given = [
                Length(e.value, base, True)
                for e in self.entries
                if e.item.kind == kind and e.item.name == name
            ]
            drawn = drawn_scale([*given, *lengths], base, stated, care.ruler + 0.03 * base / stated)
        mistake = scale_mistake(kind, stated, drawn) if drawn != stated else ""
        if not mistake or mistake == "rpm-as-omega":
            return
        self.drawn[kind] = drawn
        if kind in self.stated:
            self.misscaled.append(Misscaled(kind, mistake, stated, drawn))
        else:
            self.stated[kind] = drawn
            self.implied.append(kind)
            plan = message(f"check.plan_{_PLAN_OF.get(kind, kind)}")
            self.remarks.append(
                message("check.implied", plan=plan, position=self.position.words, mu=drawn, usual=stated)
            )

    def segments_of(self, kind: str) -> Real:
        return np.array([item.is_segment and item.kind == kind for item in self.items])

    def names(self, rows: Real) -> list[str]:
        return [self.entries[k].reading.item for k in np.flatnonzero(rows)]

    def blame(self, item: Item) -> Blame:
        """The step that gives an item; for a quantity, its formula stands for the step's words."""
        blame = self.blame_step(item.plan, item.board, item.order[1])
        formula = self._by_ruler(item.board).quantities.get(item.key)
        return replace(blame, why=message("check.work_out", formula=Worked(formula))) if formula else blame

    def _by_ruler(self, address: str) -> Board:
        try:
            return self.expectation.by_ruler(frozen(self.drawn)).board(address)
        except (UnassembledError, InputError):
            return self.expectation.ideal.board(address)

    def blame_step(self, plan: str, address: str, number: int) -> Blame:
        """In the words and the millimetres of a ruler, at the student's scale."""
        steps = self._by_ruler(address).steps
        step = next((step for step in steps if step.number >= number), steps[-1])
        return Blame(plan, self.position, step.number, step.why)

    def kinds(self) -> Iterator[str]:
        yield from dict.fromkeys(item.kind for item in self.items)
