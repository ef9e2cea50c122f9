"""The scale of each plan: the task's own, or the round one of the largest drawing that fits the paper."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, Self

from graphic.board.formula import Term
from graphic.board.geometry import Real, where
from graphic.paper.page import LARGEST, room_on, too_large
from plans.base.captions import Origin, ScaleInUse
from plans.base.graphs.space import Space, space_on
from plans.base.options import Options
from plans.base.protocol.study import Study
from plans.linkage.cycle.state import GROUP, State
from plans.linkage.figures import positions as position_figure
from plans.linkage.figures import vectors
from plans.linkage.figures.forces import lever_room, polygon_panel_sizes
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.statics import Statics
from plans.linkage.kinematics.images import POLE
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.kit import LinkageKit
from plans.linkage.study.force_scales import advised_force_scale, group_scales, largest_known, polygon_sizes
from plans.linkage.study.problem import Problem
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.notation import indexed
from scales.paper import Room, Size
from scales.series import round_up
from scales.wording import refuse

_SHORTEST_BASE = 1e-3  # mm, even for the ideal hand


class Part(NamedTuple):
    """The part of the work that a sheet or a screen shows, and the room that its charts have there."""

    positions: Sequence[Position] = ()  # none: all that the task and the options ask for
    force_positions: Sequence[Position] = ()
    space: Space | None = None  # for each kinematic diagram
    chart: float = 1.0  # the size of a load's diagram, against the usual one


WHOLE = Part()


class ScaledStudy(Study):
    """A linkage with its positions and scales. Each force position has a μ_F, and "force" is the first's."""

    task: LinkageTask

    def __init__(
        self,
        task: LinkageTask,
        options: Options,
        coefficients: Mapping[str, float] | None = None,
        problem: Problem | None = None,
        part: Part = WHOLE,
    ) -> None:
        """`problem` is that of another study of the same task and options, to save solving it again."""
        super().__init__(task, options, coefficients)
        with self.naming_the_file():
            self.problem, self.part = problem or Problem(task, options.at), part
        self.mechanism, self.cycle = self.problem.mechanism, self.problem.cycle
        self.positions = list(part.positions or self.problem.positions)
        self.force_positions = list(part.force_positions if part.positions else self.problem.force_positions)
        self.space = part.space or space_on(options.paper, 3)  # for each diagram
        self.kit = LinkageKit(
            options.the_hand(),
            shifted=options.shifted,
            chart=part.chart,
            forces_turned=options.lever == "forces",
        )
        self._scales: dict[str, ScaleInUse] = {}

    def rescaled(self, coefficients: Mapping[str, float]) -> Self:
        return self.narrowed(self.part, coefficients)

    def narrowed(self, part: Part, coefficients: Mapping[str, float] | None = None) -> Self:
        """A new study of a part of the same work, perhaps at other scales."""
        every = {**self.coefficients, **(coefficients or {})}
        return type(self)(self.task, self.options, every, self.problem, part)

    @property
    def cases(self) -> list[Position]:
        return self.positions

    def case(self, typed: object) -> Position:
        return self.problem.position(typed)

    @property
    def bold(self) -> Position:
        """The position that is lettered on the position plan."""
        half = self.task.span.period / 2
        return next((p for p in (*self.force_positions, *self.positions) if p.phi % half), self.positions[0])

    @property
    def outline(self) -> Outline:
        """What the links look like."""
        return self.problem.outline

    def exact(self, position: Position) -> State:
        """A position's plans by the ideal hand, a mm for each SI unit."""
        return self.problem.exact(position)

    @property
    def scale_keys(self) -> list[str]:
        return ["length", "velocity", "acceleration", *(["force"] if self.force_positions else [])]

    @cached_property
    def _exact_overlay(self) -> Overlay:
        return Overlay(self.cycle, LinkageKit(), 1.0, self.bold)

    def _exact_statics(self, position: Position | None = None) -> Statics:
        with self.naming_the_file():
            return self.exact(position or (self.force_positions or self.positions)[0]).statics

    def sizes(self, kind: str) -> list[Size]:
        """The width and height, in SI units, of each construction that is drawn at this kind of scale."""
        if kind == "length":
            return [position_figure.bounds(self._exact_overlay, self.outline).size]
        if kind == "force":
            return [(float(width), float(height)) for width, height in polygon_sizes(self._exact_statics())]
        return [self.exact(position).plan(kind).board.size() for position in self.positions]

    def room(self, kind: str, paper: str = "") -> Room:
        """That a construction at this scale has on a paper, by default the study's."""
        if kind == "length":
            panel = position_figure.panel_sizes(self._exact_overlay)
        elif kind == "force":
            panel = polygon_panel_sizes([body.polygon.board for body in self._exact_statics().bodies])
        else:
            panel = vectors.panel_sizes(self.exact(self.positions[0]).plan(kind))
        return room_on(paper or self.options.paper, panel)

    def base(self, kind: str) -> tuple[Term, str]:
        """The quantity that a scale is based on, and the name of its segment."""
        mechanism, state = self.mechanism, self.exact(self.positions[0])
        if kind == "length":
            ends = mechanism.input.origin, mechanism.input.pin
            return state.layout.length(mechanism.input.link, *ends), indexed("".join(ends))
        if kind == "force":
            return largest_known(self._exact_statics())
        plan = state.plan(kind)
        segment = plan.board.segments[POLE + plan.images[mechanism.input.pin]]
        return Term(segment.mm, segment.symbol), plan.board.shown(segment.name)

    def advised(self, kind: str) -> float:
        if kind == "force":
            return float(advised_force_scale(self._exact_statics(), self.room(kind)))
        return round_up(self.room(kind).share(self.sizes(kind)))

    def _origin(self, kind: str) -> Origin:
        choice = self.task.scales.get(kind)
        return "advised" if not choice else "segment" if choice.by_segment else "coefficient"

    def scale(self, kind: str) -> ScaleInUse:
        """The scale in use, with the segment that it is based on."""
        if kind == "force":
            return self.force_scale(self.force_positions[0])
        if kind in self.coefficients:
            return ScaleInUse(kind, self.coefficients[kind], *self.base(kind), "advised")
        if kind not in self._scales:
            (base, segment), choice = self.base(kind), self.task.scales.get(kind)
            mu = choice.mu(base.value) if choice else self.advised(kind)
            width, height = (max(sides) / mu for sides in zip(*self.sizes(kind)))
            if max(width, height) > LARGEST:
                raise too_large(f"scales.{kind}", (width, height)).within(file=self.task.file)
            if base.value / mu < max(_SHORTEST_BASE, self.kit.hand.step):
                error = refuse("plan.too_small", f"scales.{kind}", segment=segment, mm=base.value / mu, mu=mu)
                raise error.within(file=self.task.file)
            self._scales[kind] = ScaleInUse(kind, mu, base, segment, self._origin(kind))
        return self._scales[kind]

    def force_mu(self, exact: Statics) -> Real:
        """μ_F for a position, or for an array of them."""
        choice = self.task.scales.get("force")
        if not choice:
            return advised_force_scale(exact, self.room("force"))
        mu = choice.mu(largest_known(exact)[0].value)
        return where(mu > 1e-12, mu, advised_force_scale(exact, self.room("force")))

    def force_scale(self, position: Position) -> ScaleInUse:
        """The scale of a position's force polygons."""
        if "force" in self.coefficients and position.phi == self.force_positions[0].phi:
            return ScaleInUse("force", self.coefficients["force"], *self.base("force"), "advised")
        key = f"force {position.phi}"
        if key not in self._scales:
            exact = self._exact_statics(position)
            base, segment = largest_known(exact)
            origin = self._origin("force") if base.value > 1e-9 else "advised"
            self._scales[key] = ScaleInUse("force", float(self.force_mu(exact)), base, segment, origin)
        return self._scales[key]

    @cached_property
    def group_scales(self) -> dict[str, float]:
        """A task that fixes μ_l keeps it for its groups too."""
        if "length" in self.task.scales:
            return {}
        return group_scales(self.outline, self.mu("length"))

    def mu(self, kind: str) -> float:
        if kind.startswith(GROUP):
            return (
                self.coefficients.get(kind)
                or self.group_scales.get(kind.removeprefix(GROUP))
                or self.mu("length")
            )
        return self.scale(kind).mu

    def lever_mu(self, position: Position) -> float:
        """That of the velocity plan, unless the lever with its arms would not fit the paper."""
        if "lever" in self.coefficients or "velocity" in self.task.scales:
            return self.coefficients.get("lever") or self.mu("velocity")
        size = self.exact(position).lever.size()
        return max(self.mu("velocity"), round_up(lever_room(self.options.paper).share([size])))

    def scales_at(self, position: Position) -> Callable[[str], float]:
        """Gives each scale's coefficient at a position, by its key."""
        own = {"force": lambda: self.force_scale(position).mu, "lever": lambda: self.lever_mu(position)}
        return lambda kind: own[kind]() if kind in own else self.mu(kind)
