"""What is to be studied: the mechanism, and the positions that get plans."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice
from typing import Self

import numpy as np

from plans.base.options import Options
from plans.base.task import limits
from plans.base.task.model import SIGNATURES
from plans.base.task.source import Source
from plans.kinds import read_task
from plans.linkage.cycle.state import State, exact_state
from plans.linkage.figures.outline import Outline
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.assembly import out_of_reach, reach
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.wording import InputError, quoted, refuse

_MOST = 30  # base segments across a plan


class Brief:
    def __init__(self, task: LinkageTask, options: Options) -> None:
        typed = {
            key: quoted(text, limits.TEXT_LENGTH) for key in SIGNATURES if (text := getattr(options, key))
        }
        self.task, self.options = replace(task, signatures={**task.signatures, **typed}), options
        self.kit = LinkageKit(
            options.the_hand(), shifted=options.shifted, forces_turned=options.lever == "forces"
        )
        self._exact: dict[float, State] = {}
        with self.naming_the_file():
            self.mechanism = analyse(task)
            self.cycle = Cycle(self.mechanism)
            self.positions = self._asked()
            self.studied = list(dict.fromkeys(self.positions))  # without a force position that was added
            self.force_positions = self._for_forces()
            self.positions += [p for p in self.force_positions if all(p.phi != q.phi for q in self.positions)]
            for position in self.positions:
                self.exact(position)

    @classmethod
    def of(cls, source: Source, options: Options) -> Self:
        return cls(read_task(source, options.variant, options.settings, options.positions), options)

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.within(file=self.task.file) from None

    def position(self, typed: object) -> Position:
        return self.task.span.read(typed)

    def _asked(self) -> list[Position]:
        if len(self.options.at) > limits.STUDIED:
            raise refuse("field.too_many", "--at", count=len(self.options.at), most=limits.STUDIED)
        try:
            return [self.position(typed) for typed in self.options.at] or list(
                self.task.study or self._usual()
            )
        except InputError as error:
            raise error.within("--at" if self.options.at else "cycle.study") from None

    def _usual(self) -> list[Position]:
        """Zero, one position on each stroke, or the nearest ones that have plans."""
        task = self.task
        period = task.span.period
        start, end = self.cycle.extremes if self.cycle.turns_fully else (0.0, period / 2)
        found: list[Position] = []
        for phi in (0, start + (end - start) / 3, end + (period - end + start) * 0.62):
            near = sorted(
                map(task.span.numbered, range(task.span.positions)),
                key=lambda p: abs((p.phi - phi + period / 2) % period - period / 2),
            )
            others = [p for p in near if p not in found]
            found += islice(
                chain(filter(self._compact, others), filter(self.has_plans, others) if not found else ()), 1
            )
        if not found:
            raise refuse("assembly.no_position", reach=reach(self.mechanism, self.cycle.branches))
        return found

    def _for_forces(self) -> list[Position]:
        """Those asked for; else the task's; else the studied one on the working stroke."""
        if not self.task.loaded:
            return []
        if self.options.at:
            return list(dict.fromkeys(self.positions))
        return [
            self.task.forces_at
            or next((p for p in self.positions if p.phi % (self.task.span.period / 2)), self.positions[0])
        ]

    def _compact(self, position: Position) -> bool:
        """Whether it is far enough from the end of the links' reach for its plans to fit a page."""
        if not self.has_plans(position):
            return False
        plan, crank = self.exact(position).accelerations, self.mechanism.input.length
        base = abs(plan.absolute(self.mechanism.input.pin))
        return (
            self.cycle.turns_fully
            or max(*np.divide(plan.board.size(), base), *np.divide(plan.layout.board.size(), crank)) < _MOST
        )

    def has_plans(self, position: Position) -> bool:
        try:
            state = self._exact.get(position.phi) or exact_state(self.cycle, position.phi)
            state.plan("acceleration")
        except UnassembledError:
            return False
        self._exact[position.phi] = state
        return True

    def exact(self, position: Position) -> State:
        """The exact state, by which a position is admitted, a page is planned and a drawing is judged."""
        if position.phi not in self._exact:
            state, angle, layout = (
                exact_state(self.cycle, position.phi),
                self.cycle.coordinate(position.phi),
                None,
            )
            try:
                layout = state.layout
                state.plan("acceleration")
            except UnassembledError as failure:
                singular = refuse("assembly.singular", links=sorted(failure.group.links), angle=float(angle))
                error = (
                    singular
                    if layout
                    else out_of_reach(self.mechanism, self.cycle.branches, failure.group, angle)
                )
                raise error.within(position.words, self.task.file) from None
            self._exact[position.phi] = state
        return self._exact[position.phi]

    @property
    def bold(self) -> Position:
        """The position that is lettered on the position plan."""
        return next(
            (p for p in (*self.force_positions, *self.positions) if p.phi % (self.task.span.period / 2)),
            self.positions[0],
        )

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.cycle, [position.phi for position in self.positions])
