"""What is to be studied: the mechanism, and the positions that get plans."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice

import numpy as np

from plans.base.task import limits
from plans.linkage.cycle.state import State, exact_state
from plans.linkage.figures.outline import Outline
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.assembly import out_of_reach, reach
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.wording import InputError, Message, message, refuse

_CLEAR = 0.2  # a group's margin: about the sine of the angle at which its lines cross
_MOST = 30  # base segments across a plan


class Problem:
    """What no hand and no scale changes: the mechanism, the positions asked for, and its exact states."""

    def __init__(self, task: LinkageTask, at: Sequence[int | str]) -> None:
        self.task, self._at = task, at
        self._exact: dict[float, State] = {}
        self.mechanism = analyse(task)
        try:
            self._settle()
        except InputError as error:
            cause = replace(error.cause, rewordings=self.mechanism.input.rewordings)
            raise InputError(cause, error.place, error.file) from None

    def _settle(self) -> None:
        self.cycle = Cycle(self.mechanism)
        self.unbuilt: list[Position] = []  # asked for, but at a change point
        asked = self._asked()
        self.positions = self._built(asked) or asked
        self.studied = list(dict.fromkeys(self.positions))  # without a force position that was added
        self.force_positions = self._built(self._for_forces())
        self.positions += [p for p in self.force_positions if all(p.phi != q.phi for q in self.positions)]
        for position in self.positions:
            self.exact(position)

    def position(self, typed: object) -> Position:
        """The position that a user names, by its number or by the input's travel."""
        return self.task.span.read(typed)

    def _built(self, positions: list[Position]) -> list[Position]:
        """Without those at a change point, which are noted as `unbuilt`."""
        self.unbuilt += [
            p for p in dict.fromkeys(positions) if self.cycle.change_point_at(p.phi) and p not in self.unbuilt
        ]
        return [position for position in positions if position not in self.unbuilt]

    def why_unbuilt(self, position: Position) -> Message | None:
        """Why a position at a change point has no plans."""
        if not (point := self.cycle.change_point_at(position.phi)):
            return None
        angle = float(self.cycle.coordinate(position.phi))
        return message(
            "assembly.at_change_point" if point.group.rank == 2 else "triad.at_change_point",
            links=sorted(point.group.links),
            angle=angle,
        )

    def _asked(self) -> list[Position]:
        if len(self._at) > limits.STUDIED:
            raise refuse("field.too_many", "--at", count=len(self._at), most=limits.STUDIED)
        try:
            return [self.position(typed) for typed in self._at] or list(self.task.study or self._usual())
        except InputError as error:
            raise error.within("--at" if self._at else "cycle.study") from None

    def _usual(self) -> list[Position]:
        """Zero, one position on each stroke, or the nearest ones that have plans."""
        task = self.task
        period, count = task.span.period, task.span.positions
        if not task.span.periodic:  # both ends, and one between them
            every = [task.span.numbered(number) for number in range(count + 1)]
            first, last = (next(filter(self._clear, end), end[0]) for end in (every[:2], every[:-3:-1]))
            return list(dict.fromkeys([first, every[round(count / 3)], last]))
        start, end = self.cycle.extremes if self.cycle.turns_fully else (0.0, period / 2)
        found: list[Position] = []
        for phi in (0, start + (end - start) / 3, end + (period - end + start) * 0.62):
            near = sorted(
                map(task.span.numbered, range(count)),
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
        if self._at:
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

    def _clear(self, position: Position) -> bool:
        """Whether an end of a travel is far enough from a dead point for a ruler to draw its plans."""
        if not self.has_plans(position):
            return False
        layout = self.exact(position).layout
        return all(group.margin(layout) > _CLEAR for group in self.mechanism.groups)

    def has_plans(self, position: Position) -> bool:
        """Whether the links reach this position, and its velocities and accelerations are finite."""
        if self.cycle.change_point_at(position.phi):
            return False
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
            if cause := self.why_unbuilt(position):
                raise InputError(cause, position.words, self.task.file)
            state, angle, layout = (
                exact_state(self.cycle, position.phi),
                self.cycle.coordinate(position.phi),
                None,
            )
            try:
                layout = state.layout
                state.plan("acceleration")
            except UnassembledError as failure:
                singular = refuse(
                    failure.group.singular, links=sorted(failure.group.links), angle=float(angle)
                )
                error = (
                    singular
                    if layout
                    else out_of_reach(self.mechanism, self.cycle.branches, failure.group, angle)
                )
                raise error.within(position.words, self.task.file) from None
            self._exact[position.phi] = state
        return self._exact[position.phi]

    @cached_property
    def outline(self) -> Outline:
        """What the links look like, with their guides long enough for every position that is drawn."""
        return Outline(self.cycle, [position.phi for position in self.positions])
