"""The study of a task: which positions get plans, at which scales, and the plans themselves."""

import copy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.paper.page import LARGEST, room_on, too_large
from plans.diagrams.comparison import Comparison
from plans.diagrams.motion import Diagrams, choose_scales
from plans.diagrams.space import space_on
from plans.figures import positions as position_figure
from plans.figures import vectors
from plans.figures.captions import Origin, Scale
from plans.figures.outline import Outline
from plans.kinematics.assembly import out_of_reach, reach
from plans.kinematics.cycle import Cycle
from plans.kinematics.images import POLE
from plans.kinematics.overlay import Overlay
from plans.kinematics.positions import UnassembledError
from plans.kinematics.structure import analyse
from plans.kit import Kit
from plans.study.options import Options
from plans.study.state import State, exact_state
from plans.task import limits
from plans.task.loader import Source, read_position, read_task
from plans.task.model import Position, Task
from scales.notation import indexed
from scales.paper import Room, Size
from scales.series import round_up
from scales.wording import InputError, Message, message, refuse

_SHORTEST_BASE = 1e-3  # mm, even for the ideal hand


class Study:
    def __init__(self, task: Task, options: Options) -> None:
        self.task, self.options = task, options
        self.kit = Kit(options.the_hand())
        self.space = space_on(options.paper, 3)  # for each diagram
        self._exact: dict[float, State] = {}
        self._states: dict[float, State] = {}
        self._scales: dict[str, Scale] = {}
        with self.naming_the_file():
            self.mechanism = analyse(task)
            self.cycle = Cycle(self.mechanism)
            self.positions = self._asked()
            for position in self.positions:
                self.exact(position)

    @classmethod
    def of(cls, source: Source, options: Options) -> "Study":
        return cls(read_task(source, options.variant, options.settings, options.positions), options)

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.within(file=self.task.file) from None

    def position(self, typed: object) -> Position:
        return read_position(typed, self.task.positions, self.task.turns)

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
        start, end = self.cycle.extremes if self.cycle.turns_fully else (0.0, 180.0)
        found: list[Position] = []
        for phi in (0, start + (end - start) / 3, end + (360 - end + start) * 0.62):
            near = sorted(
                map(task.numbered, range(task.positions)), key=lambda p: abs((p.phi - phi + 180) % 360 - 180)
            )
            found += next(([p] for p in near if p not in found and self.has_plans(p)), [])
        if not found:
            raise refuse("assembly.no_position", reach=reach(self.mechanism, self.cycle.branches))
        return found

    def has_plans(self, position: Position) -> bool:
        try:
            return bool(exact_state(self.cycle, position.phi).velocities)
        except UnassembledError:
            return False

    def exact(self, position: Position) -> State:
        """The exact state, by which a position is admitted, a page is planned and a drawing is judged."""
        if position.phi not in self._exact:
            state, angle, layout = (
                exact_state(self.cycle, position.phi),
                self.cycle.crank_angle(position.phi),
                None,
            )
            try:
                layout = state.layout
                state.plan("acceleration")
            except UnassembledError as failure:
                singular = refuse("assembly.singular", links=sorted(failure.dyad.links), angle=float(angle))
                error = (
                    singular
                    if layout
                    else out_of_reach(self.mechanism, self.cycle.branches, failure.dyad, angle)
                )
                raise error.within(position.words, self.task.file) from None
            self._exact[position.phi] = state
        return self._exact[position.phi]

    @contextmanager
    def _drawable(self, position: Position) -> Iterator[None]:
        try:
            yield
        except UnassembledError as failure:
            error = refuse("assembly.too_coarse", links=sorted(failure.dyad.links), mu=self.mu("length"))
            raise error.within(position.words, self.task.file) from None

    def state(self, position: Position) -> State:
        """The plans of a position, by the study's hand."""
        if position.phi not in self._states:
            self.exact(position)
            state = State(self.cycle, self.kit, position.phi, self.mu)
            with self._drawable(position):
                state.plan("acceleration")
            self._states[position.phi] = state
        return self._states[position.phi]

    @property
    def bold(self) -> Position:
        """The position that is lettered on the position plan."""
        return next((position for position in self.positions if position.phi % 180), self.positions[0])

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.cycle)

    @cached_property
    def overlay(self) -> Overlay:
        with self._drawable(self.bold):
            return Overlay(self.cycle, self.kit, self.mu("length"), self.bold)

    @cached_property
    def _exact_overlay(self) -> Overlay:
        return Overlay(self.cycle, Kit(), 1.0, self.bold)

    @property
    def has_diagrams(self) -> bool:
        return self.cycle.turns_fully and self.cycle.stroke > 1e-9 * self.mechanism.crank_length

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
                self.cycle, self.kit, scales, self.task.positions, self.options.method or "chords"
            )

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.diagrams, State(self.cycle, self.kit, self.diagrams.phis, self.mu))

    @property
    def kinds(self) -> list[str]:
        """The kinds of scale that the task's plans need."""
        return ["length", "velocity", "acceleration"]

    def boards(self, kind: str, kit: Kit, mu: float) -> list[Board]:
        """The constructions of one kind of scale, made afresh with any kit; other scales stay."""
        states = [
            State(self.cycle, kit, p.phi, lambda k: mu if k == kind else self.mu(k)) for p in self.positions
        ]
        return [state.layout.board if kind == "length" else state.plan(kind).board for state in states]

    def sizes(self, kind: str) -> list[Size]:
        """The width and height, in SI units, of each construction that is drawn at this kind of scale."""
        if kind == "length":
            return [position_figure.bounds(self._exact_overlay, self.outline).size]
        return [self.exact(position).plan(kind).board.size() for position in self.positions]

    def room(self, kind: str) -> Room:
        if kind == "length":
            return room_on(self.options.paper, position_figure.panel_sizes(self._exact_overlay))
        return room_on(self.options.paper, vectors.panel_sizes(self.exact(self.positions[0]).plan(kind)))

    def base(self, kind: str) -> tuple[Term, str]:
        """The quantity that a scale is based on, and the name of its segment."""
        mechanism, state = self.mechanism, self.exact(self.positions[0])
        if kind == "length":
            return state.layout.length(mechanism.crank, mechanism.pivot, mechanism.pin), indexed(
                mechanism.pivot + mechanism.pin
            )
        plan = state.plan(kind)
        segment = plan.board.segments[POLE + plan.images[mechanism.pin]]
        return Term(segment.mm, segment.symbol), plan.board.shown(segment.name)

    def advised(self, kind: str) -> float:
        """The round coefficient of the largest drawing that fits the paper."""
        return round_up(self.room(kind).share(self.sizes(kind)))

    def scale(self, kind: str) -> Scale:
        if kind not in self._scales:
            (base, segment), choice = self.base(kind), self.task.scales.get(kind)
            origin: Origin = "advised" if not choice else "segment" if choice.by_segment else "coefficient"
            mu = choice.mu(base.value) if choice else self.advised(kind)
            width, height = (max(sides) / mu for sides in zip(*self.sizes(kind)))
            if max(width, height) > LARGEST:
                raise too_large(f"scales.{kind}", (width, height)).within(file=self.task.file)
            if base.value / mu < max(_SHORTEST_BASE, self.kit.hand.step):
                error = refuse("plan.too_small", f"scales.{kind}", segment=segment, mm=base.value / mu, mu=mu)
                raise error.within(file=self.task.file)
            self._scales[kind] = Scale(kind, mu, base, segment, origin)
        return self._scales[kind]

    def mu(self, kind: str) -> float:
        return self.scale(kind).mu

    def rescaled(self, coefficients: Mapping[str, float]) -> "Study":
        """The same study at other scales."""
        other = copy.copy(self)
        for drawn in ("overlay", "diagrams", "comparison"):
            other.__dict__.pop(drawn, None)
        other._states = {}
        other._scales = self._scales | {
            kind: Scale(kind, mu, *self.base(kind), "advised") for kind, mu in coefficients.items()
        }
        return other
