"""The study of a task: its plans, each constructed by the study's hand when it is first needed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Reals, many
from plans.base.deviation import deviation
from plans.base.kit import Kit
from plans.base.options import Options
from plans.linkage.cycle.comparison import Comparison
from plans.linkage.cycle.diagrams import Diagrams, along_travel, choose_scales, spans_of, stations_of
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.cycle.state import POLYGON, State, common_kind, exact_state
from plans.linkage.kinematics.assembly import reach
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.study.scales import ScaledStudy
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.wording import InputError, Message, message, refuse


class LinkageStudy(ScaledStudy):
    """A linkage's constructions. `plans.linkage.subject` adds what is made of them."""

    @cached_property
    def _states(self) -> dict[float, State]:
        return {}

    def reworked(self, task: LinkageTask, options: Options) -> Self:
        """The study that a user gets with other options or scales. The task's links must be the same."""
        problem = self.problem if task.span == self.task.span else None
        return type(self)(task, options, None, problem)

    @contextmanager
    def _drawable(self, position: Position) -> Iterator[None]:
        try:
            yield
        except UnassembledError as failure:
            error = refuse("assembly.too_coarse", links=sorted(failure.group.links), mu=self.mu("length"))
            raise error.within(position.words, self.task.file) from None

    def state(self, position: Position) -> State:
        """The plans of a position, by the study's hand."""
        if position.phi not in self._states:
            self.exact(position)
            state = State(self.cycle, self.kit, position.phi, self.scales_at(position))
            with self._drawable(position):
                state.plan("acceleration")
            self._states[position.phi] = state
        return self._states[position.phi]

    def loaded_state(self, position: Position) -> State:
        """The same, with its force plans."""
        state = self.state(position)
        with self.naming_the_file(), self._drawable(position):
            state.boards("force")
        return state

    @cached_property
    def overlay(self) -> Overlay:
        """The position plan."""
        with self._drawable(self.bold):
            return Overlay(self.cycle, self.kit, self.mu("length"), self.bold)

    @property
    def has_diagrams(self) -> bool:
        """Whether the output moves, and is back in place after a turn if the input makes whole turns."""
        if self.cycle.turns_fully:
            return self.output_moves and self.cycle.output_period <= self.task.span.period
        return bool(self.cycle.stations) and spans_of(self.cycle)[1] > 1e-9 * self.mechanism.input.length

    @property
    def output_moves(self) -> bool:
        """Whether the crank turns fully, and the output has a stroke."""
        return self.cycle.turns_fully and self.cycle.stroke > 1e-9 * self.mechanism.input.length

    def why_no_diagrams(self) -> Message:
        """The cause, where `has_diagrams` is false."""
        if self.output_moves:
            return message("diagram.several_turns", point=self.mechanism.output)
        if self.cycle.stations:
            return message("diagram.at_rest", point=self.mechanism.output)
        return message("diagram.no_full_turn", reach=reach(self.mechanism, self.cycle.branches))

    @cached_property
    def diagrams(self) -> Diagrams:
        """The output's kinematic diagrams."""
        return self.diagrams_by(self.options.diagrams_from or "displacement", self.options.method or "chords")

    def diagrams_by(self, source: str, method: str) -> Diagrams:
        """The diagrams by any method, with the acceleration found from the "displacement" or "velocity"."""
        with self.naming_the_file():
            if not self.has_diagrams:
                raise InputError(self.why_no_diagrams())
            stroke = None if self.cycle.turns_fully else self.overlay.board.quantities.get("stroke")
            scales = choose_scales(
                self.cycle, self.mu("length"), self.space, stroke.term.value if stroke else 0
            )
            if source == "velocity":
                scales = replace(scales, velocity_plans=lambda phis: self.scales_over(phis)("velocity"))
            return Diagrams(self.cycle, self.kit, scales, self.task.span.positions, method)

    @cached_property
    def cycle_plans(self) -> tuple[Reals, Reals]:
        """The output's velocity and acceleration along its travel, by the plans of each numbered position."""
        phis = stations_of(self.cycle).phis
        return along_travel(State(self.cycle, self.kit, many(phis), self.scales_over(phis)))

    @cached_property
    def comparison(self) -> Comparison:
        """The diagrams against the plans of every numbered position."""
        return Comparison(self.diagrams, self.cycle_plans)

    @property
    def compared(self) -> list[int]:
        """The numbered positions nearest to the studied ones: a sheet and the note compare there."""
        stations, period = (
            stations_of(self.cycle),
            self.task.span.period * (2 if self.cycle.covers_span else 1),
        )
        return sorted({stations.nearest(position.phi, period) for position in self.positions})

    def why_no_moments(self) -> Message | None:
        """Why a loaded input that reaches all its positions has no balancing moment over the cycle."""
        if not (self.cycle.covers_span and self.force_positions):
            return None
        if names := [load.name for load in self.task.loads if load.one_position]:
            return self.mechanism.input.say("caution.no_cycle_of_load", loads=names)
        if self.task.span.turns % self.cycle.course.laps:
            return message("caution.no_cycle_in_turns", turns=self.cycle.course.laps)
        return None

    @cached_property
    def moments(self) -> CycleMoments | None:
        """None where the crank cannot turn fully, nothing loads it, or there is a `why_no_moments`."""
        if not (self.cycle.covers_span and self.force_positions) or self.why_no_moments():
            return None
        phis = self.task.span.divided(self.task.span.positions, self.task.span.turns)
        with self.naming_the_file():
            usual, exact = self.scales_over(phis), exact_state(self.cycle, many(phis)).statics
            own = dict.fromkeys((POLYGON + body.name for body in exact.bodies), self.force_mu(exact))
            own["lever"] = usual("velocity")
            for position in self.force_positions:  # the chart shows the very values of the drawn plans
                there, scales = abs(phis - position.phi) < 1e-9, self.scales_at(position)
                own = {kind: many(np.where(there, scales(kind), mu)) for kind, mu in own.items()}
            return CycleMoments(
                State(self.cycle, self.kit, many(phis), lambda k: own[k] if k in own else usual(k))
            )

    def disagreement(self, position: Position) -> tuple[float, bool]:
        """δ of the lever against the force plans, and whether it is taken against the cycle's peak."""
        state, peak = self.loaded_state(position), self.moments.peak if self.moments else 0.0
        delta, against_peak = deviation(state.lever.moment.value, state.statics.balancing.moment.value, peak)
        return float(delta), bool(against_peak)

    def omissions(self) -> list[Message]:
        found = [] if self.has_diagrams else [message("diagram.left_out", cause=self.why_no_diagrams())]
        return [*found, *filter(None, [self.why_no_moments()])]

    def boards(self, kind: str, kit: Kit, mu: float) -> list[Board]:
        """The constructions of one kind of scale, made afresh with any kit; other scales stay."""
        positions = self.force_positions[:1] if kind == "force" else self.positions
        own = LinkageKit(kit.hand, kit.own_board)

        def scale(key: str) -> float:
            return mu if common_kind(key) == kind else self.mu(key)

        states = (State(self.cycle, own, position.phi, scale) for position in positions)
        return [board for state in states for board in state.boards(kind)]
