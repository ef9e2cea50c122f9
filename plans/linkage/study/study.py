"""The study of a task: its plans, each constructed by the study's hand when it is first needed."""

import copy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from graphic.board.board import Board
from plans.base.deviation import deviation
from plans.base.options import Options
from plans.linkage.cycle.comparison import Comparison
from plans.linkage.cycle.diagrams import Diagrams, choose_scales
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.cycle.state import State, exact_state
from plans.linkage.kinematics.assembly import reach
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.study.scales import Scaled
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.wording import InputError, Message, message, refuse


class Study(Scaled):
    def __init__(self, task: LinkageTask, options: Options) -> None:
        super().__init__(task, options)
        self._states: dict[float, State] = {}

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
        with self._drawable(self.bold):
            return Overlay(self.cycle, self.kit, self.mu("length"), self.bold)

    @property
    def has_diagrams(self) -> bool:
        return self.cycle.turns_fully and self.cycle.stroke > 1e-9 * self.mechanism.input.length

    def why_no_diagrams(self) -> Message:
        if self.cycle.turns_fully:
            return message("diagram.at_rest", point=self.mechanism.output)
        return message("diagram.no_full_turn", reach=reach(self.mechanism, self.cycle.branches))

    @cached_property
    def diagrams(self) -> Diagrams:
        with self.naming_the_file():
            if not self.has_diagrams:
                raise InputError(self.why_no_diagrams())
            scales = choose_scales(self.cycle, self.mu("length"), self.space)
            return Diagrams(
                self.cycle, self.kit, scales, self.task.span.positions, self.options.method or "chords"
            )

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.diagrams, State(self.cycle, self.kit, self.diagrams.phis, self.mu))

    @cached_property
    def moments(self) -> CycleMoments | None:
        """None where the crank cannot turn fully, or nothing loads it."""
        if not (self.cycle.turns_fully and self.force_positions):
            return None
        phis = self.task.span.divided(self.task.span.positions, self.task.span.turns)
        with self.naming_the_file():
            own = {
                "force": self.force_mu(exact_state(self.cycle, phis).statics),
                "lever": self.mu("velocity"),
            }
            for position in self.force_positions:  # the chart shows the very values of the drawn plans
                there, scales = abs(phis - position.phi) < 1e-9, self.scales_at(position)
                own = {kind: np.where(there, scales(kind), mu) for kind, mu in own.items()}
            return CycleMoments(
                State(self.cycle, self.kit, phis, lambda k: own[k] if k in own else self.mu(k))
            )

    def disagreement(self, position: Position) -> tuple[float, bool]:
        """δ of the lever against the force plans, and whether it is taken against the cycle's peak."""
        state, peak = self.loaded_state(position), self.moments.peak if self.moments else 0.0
        delta, against_peak = deviation(state.lever.moment.value, state.statics.balancing.moment.value, peak)
        return float(delta), bool(against_peak)

    def boards(self, kind: str, kit: LinkageKit, mu: float) -> list[Board]:
        """The constructions of one kind of scale, made afresh with any kit; other scales stay."""
        positions = self.force_positions[:1] if kind == "force" else self.positions
        states = (State(self.cycle, kit, p.phi, lambda k: mu if k == kind else self.mu(k)) for p in positions)
        return [board for state in states for board in state.boards(kind)]

    def narrowed(self, positions: list[Position], force_positions: list[Position]) -> "Study":
        """The same study at some of its positions."""
        other = self.rescaled({})
        other.__dict__.pop("_exact_overlay", None)
        other._exact = dict(self._exact)
        other.positions, other.force_positions, other._scales = positions, force_positions, {}
        return other

    def rescaled(self, coefficients: Mapping[str, float]) -> "Study":
        """The same study at other scales."""
        other = copy.copy(self)
        for drawn in ("overlay", "diagrams", "comparison", "moments", "group_scales"):
            other.__dict__.pop(drawn, None)
        other._states = {}
        other.set_scales(coefficients)
        return other
