"""The scale of each plan: the task's own, or one at which the drawing fills the paper."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from graphic.board.formula import Term
from graphic.board.geometry import Real, Reals, many, where
from graphic.paper.page import LARGEST, too_large, whole_room
from plans.base.captions import Origin, ScaleInUse
from plans.base.case import Case
from plans.base.graphs.space import Space, space_on
from plans.base.options import Options
from plans.base.own_scales import read_own_scales
from plans.base.protocol.study import Study
from plans.linkage.cycle.state import GROUP, POLYGON, State, common_kind
from plans.linkage.figures import positions as position_figure
from plans.linkage.figures.outline import Outline
from plans.linkage.forces.statics import Statics
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.kit import LinkageKit
from plans.linkage.study.force_scales import (
    fitting_force_scale,
    group_scales,
    largest_known,
    longest_segment,
    polygon_needs,
    polygon_sizes,
)
from plans.linkage.study.former import FormerScales
from plans.linkage.study.own_scale import LARGE, own_mu
from plans.linkage.study.problem import Problem
from plans.linkage.task.loader import SCALES
from plans.linkage.task.model import LinkageTask
from plans.linkage.task.span import Position
from scales.filling import LONGEST, filling
from scales.paper import Room, Size
from scales.series import is_round, round_up
from scales.wording import refuse

_SHORTEST_BASE = 1e-3  # mm, even for the ideal hand
_FULL = 0.85  # of its room, by length: a position plan that takes less is small
_INK_MARGIN = 2.0  # mm that the position plan leaves round its outermost line
_TRIES = 3
_LEVER_MARGIN = 24.0  # mm round the lever's plan, for its loads' arrows
LEAST_CRANK = 20.0  # mm: the positions of a shorter one are hard to tell apart
VECTOR_PLANS = ("velocity", "acceleration")


def at_position(kind: str, position: Position) -> str:
    """The key of one position's own coefficient."""
    return f"{kind} {position.phi}"


def _origin_of(mu: float, base: Term) -> Origin:
    """Of a coefficient that the program chose: one that is not round comes of a round base segment."""
    mm = base.value / mu
    return "segment" if mm > 0.4 and abs(math.remainder(mm, 0.5)) < 1e-6 and not is_round(mu) else "advised"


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
    SCALES = SCALES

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
        driver = self.mechanism.input  # where every link moves steadily, an acceleration plan is one point
        steady = self.longest("acceleration") < 1e-9 * driver.rate**2 * driver.length
        return [
            "length",
            "velocity",
            *["acceleration"] * (not steady),
            *["force"] * bool(self.force_positions),
        ]

    @cached_property
    def exact_overlay(self) -> Overlay:
        """The position plan by the ideal hand, a mm for each metre."""
        return Overlay(self.cycle, LinkageKit(), 1.0, self.bold)

    def _exact_statics(self, position: Position | None = None) -> Statics:
        with self.naming_the_file():
            return self.exact(position or (self.force_positions or self.positions)[0]).statics

    def sizes(self, kind: str) -> list[Size]:
        """The width and height, in SI units, of each construction that is drawn at this kind of scale."""
        if kind == "length":
            return [position_figure.bounds(self.exact_overlay, self.outline).size]
        if kind == "force":
            return [(float(width), float(height)) for width, height in polygon_sizes(self._exact_statics())]
        return [self.exact(position).plan(kind).board.size() for position in self.positions]

    def room(self, kind: str, paper: str = "") -> Room:
        """That a construction at this scale has on a paper, by default the study's."""
        return whole_room(paper or self.options.paper)

    def longest(self, kind: str, position: Position | None = None) -> float:
        """In SI units, the longest segment at this kind of scale: of one position, or of them all."""
        if kind == "length":
            boards = [self.exact_overlay.board]
        elif kind == "lever":  # its arms, and the velocity plan that it is turned from
            state = self.exact(position or self.force_positions[0])
            boards = [state.lever.board, state.velocities.board]
        elif kind == "force":
            boards = [body.polygon.board for body in self._exact_statics(position).bodies]
        else:
            boards = [self.exact(p).plan(kind).board for p in ([position] if position else self.positions)]
        return float(longest_segment(boards))

    def _tightest(self, kind: str, paper: str = "") -> float:
        """The least coefficient that the paper and the ruler allow for all positions' plans."""
        tightest = max(self.room(kind, paper).share(self.sizes(kind)), self.longest(kind) / LONGEST)
        return max(tightest, self.base(kind)[0].value / LONGEST)  # a plan may be a single point

    def base(self, kind: str, position: Position | None = None) -> tuple[Term, str]:
        """The quantity that a scale is based on, and the name of its segment."""
        driver = self.mechanism.input
        if kind == "length":
            return driver.base_length
        if kind == "force":
            return largest_known(self._exact_statics())
        plan = self.exact(position or self.positions[0]).plan(kind)
        segment, usual = driver.base_segment(plan), driver.rate**2 * driver.length
        nil = kind == "acceleration" and segment.mm < 1e-9 * usual  # where every link moves steadily
        return Term(usual if nil else segment.mm, segment.symbol), plan.board.shown(segment.name)

    def advised(self, kind: str) -> float:
        """The round coefficient that serves all the positions."""
        if kind == "force":
            return float(fitting_force_scale(self._exact_statics(), self.room(kind)))
        return round_up(self._tightest(kind))

    def _origin(self, kind: str) -> Origin:
        choice = self.task.scales.get(kind)
        return "advised" if not choice else "segment" if choice.by_segment else "coefficient"

    def _in_use(self, kind: str, mu: float, position: Position | None = None) -> ScaleInUse:
        base, segment = self.base(kind, position if kind in VECTOR_PLANS else None)
        return ScaleInUse(kind, mu, base, segment, _origin_of(mu, base))

    def _typed(self, kind: str) -> bool:
        return kind in read_own_scales(self.options.own_mu, SCALES)

    def _checked(self, scale: ScaleInUse, sizes: Sequence[Size]) -> ScaleInUse:
        """Refuses a scale at which the drawings outgrow any page, or the base segment cannot be laid off."""
        place = f"--mu {scale.kind}" if self._typed(scale.kind) else f"scales.{scale.kind}"
        mm = scale.base.value / scale.mu
        width, height = (max(sides) / scale.mu for sides in zip(*sizes))
        if max(width, height) > LARGEST:
            raise too_large(place, (width, height)).within(file=self.task.file)
        if mm < max(_SHORTEST_BASE, self.kit.hand.step):
            error = refuse("plan.too_small", place, segment=scale.segment, mm=mm, mu=scale.mu)
            raise error.within(file=self.task.file)
        return scale

    def length_on(self, paper: str) -> float:
        """The μ_l at which the position plan fills a paper."""
        tightest, crank = self._tightest("length", paper=paper), self.base("length")[0].value
        for _ in range(_TRIES):
            mu = filling(tightest, crank, _FULL)
            mu = crank / LEAST_CRANK if tightest <= crank / LEAST_CRANK < mu else mu
            # Symbols and dimensions do not grow with the scale, so only a drawing tells their room.
            ink = position_figure.overlay_figure(
                Overlay(self.cycle, LinkageKit(), mu, self.bold), self.outline
            )
            ink.reserved = None
            if (share := whole_room(paper, _INK_MARGIN).share([ink.box().size])) <= 1:
                break
            tightest = mu * share * 1.02
        return mu

    def scale(self, kind: str) -> ScaleInUse:
        """The scale that is common to all positions. A velocity or acceleration plan may have its own."""
        if kind == "force":
            return self.force_scale(self.force_positions[0])
        if kind in self.coefficients:
            return self._in_use(kind, self.coefficients[kind])
        if kind not in self._scales:
            if choice := self.task.scales.get(kind):
                base, segment = self.base(kind)
                scale = ScaleInUse(kind, choice.mu(base.value), base, segment, self._origin(kind))
            else:
                mu = self.length_on(self.options.paper) if kind == "length" else self.advised(kind)
                scale = self._in_use(kind, mu)
            self._scales[kind] = self._checked(scale, self.sizes(kind))
        return self._scales[kind]

    def shares_scale(self, kind: str) -> bool:
        """Whether all positions' plans of this kind must be drawn at one coefficient."""
        return self.options.common_scale or kind in self.coefficients or kind in self.task.scales

    def scale_at(self, kind: str, position: Position) -> ScaleInUse:
        """The scale that a position's plan is really drawn at.

        A velocity or acceleration plan keeps the common one unless that leaves it small. A position that is
        not studied gets the scale that it would have alone.
        """
        if kind == "force":
            return self.force_scale(position)
        if kind.startswith(POLYGON):
            return self.polygon_scale(position, kind.removeprefix(POLYGON))
        key = at_position(kind, position)
        if key in self.coefficients:
            return self._in_use(kind, self.coefficients[key], position)
        if kind not in VECTOR_PLANS or self.shares_scale(kind):
            common = self.scale(kind)
            same = kind not in VECTOR_PLANS or math.isclose(
                self.base(kind, position)[0].value, common.base.value
            )
            return common if same else self._in_use(kind, common.mu, position)
        if key not in self._scales:
            common_mu = self.advised(kind) if any(p.phi == position.phi for p in self.positions) else math.inf
            size, base = self.exact(position).plan(kind).board.size(), self.base(kind, position)[0].value
            mu = own_mu(common_mu, size, max(self.longest(kind, position), base), base, self.options.paper)
            self._scales[key] = self._checked(self._in_use(kind, mu, position), [size])
        return self._scales[key]

    def own_scales(self, key: str) -> list[tuple[Case, float]]:
        """The coefficient that `draw` uses for each position's plan. There is one position plan."""
        positions = {"length": [self.bold], "force": self.force_positions}.get(key, self.positions)
        return [(position, self.scale_at(key, position).mu) for position in dict.fromkeys(positions)]

    def former_mu(self, key: str, position: Position) -> float:
        """The coefficient that the first release drew at, for readings that were saved without one."""
        with self.naming_the_file():
            return self._former.mu(key, position)

    @cached_property
    def _former(self) -> FormerScales:
        return FormerScales(self.problem, self.options.paper, self.exact_overlay, self.sizes("length")[0])

    def force_mu(self, exact: Statics) -> Real:
        """μ_F for a position, or for an array of them."""
        choice = self.task.scales.get("force")
        own = fitting_force_scale(exact, self.room("force"), LARGE)
        if not choice:
            return own
        mu = choice.mu(largest_known(exact)[0].value)
        return where(mu > 1e-12, mu, own)

    def force_scale(self, position: Position) -> ScaleInUse:
        """The scale that is common to a position's force polygons."""
        if "force" in self.coefficients and position.phi == self.force_positions[0].phi:
            return self._in_use("force", self.coefficients["force"])
        key = at_position("force", position)
        if key not in self._scales:
            exact = self._exact_statics(position)
            base, segment = largest_known(exact)
            mu, fixed = float(self.force_mu(exact)), "force" in self.task.scales and base.value > 1e-9
            scale = ScaleInUse(
                "force", mu, base, segment, self._origin("force") if fixed else _origin_of(mu, base)
            )
            typed = self._typed("force") and base.value > 1e-9
            self._scales[key] = self._checked(scale, polygon_sizes(exact)) if typed else scale
        return self._scales[key]

    def polygon_scale(self, position: Position, group: str) -> ScaleInUse:
        """The scale of a group's polygon: the common one, unless that leaves it small."""
        key, common = at_position(POLYGON + group, position), self.force_scale(position)
        if key not in self._scales:
            needs, mu = polygon_needs(self._exact_statics(position), group, common.mu), common.mu
            if key in self.coefficients:
                mu = self.coefficients[key]
            elif needs and not self.shares_scale("force"):
                mu = min(mu, own_mu(mu, needs.size, needs.longest, needs.base.value, self.options.paper))
            self._scales[key] = (
                ScaleInUse("force", mu, needs.base, needs.segment, _origin_of(mu, needs.base))
                if needs and mu != common.mu
                else common
            )
        return self._scales[key]

    def polygons_apart(self, position: Position) -> dict[str, float]:
        """The coefficient of each polygon that has one of its own, by its group's name."""
        every = {
            b.name: self.polygon_scale(position, b.name).mu for b in self._exact_statics(position).bodies
        }
        return {group: mu for group, mu in every.items() if mu != self.force_scale(position).mu}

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
        return self.scale(common_kind(kind)).mu

    def lever_mu(self, position: Position) -> float:
        """That of the velocity plan, unless the lever with its arms would not fit the paper."""
        mu = self.scale_at("velocity", position).mu
        if "lever" in self.coefficients or "velocity" in self.task.scales:
            return self.coefficients.get("lever") or mu
        room = whole_room(self.options.paper, _LEVER_MARGIN)
        tightest = max(
            room.share([self.exact(position).lever.size()]), self.longest("lever", position) / LONGEST
        )
        return mu if mu >= tightest else filling(tightest, self.base("velocity")[0].value, LARGE)

    def lever_scale(self, position: Position) -> ScaleInUse:
        """The lever's scale, which is one of velocities."""
        return self._in_use("velocity", self.lever_mu(position))

    def scales_at(self, position: Position) -> Callable[[str], float]:
        """Gives the coefficient that each plan of a position is drawn at, by its scale's key."""

        def mu(kind: str) -> float:
            if kind == "lever":
                return self.lever_mu(position)
            return self.mu(kind) if kind.startswith(GROUP) else self.scale_at(kind, position).mu

        return mu

    def scales_over(self, phis: Reals) -> Callable[[str], Real]:
        """The same for an array of positions: a drawn plan's own coefficient, or else the common one."""

        def mu(kind: str) -> Real:
            if kind not in VECTOR_PLANS:
                return self.mu(kind)
            every = np.full(len(phis), self.mu(kind))
            for position in self.positions:
                every[abs(phis - position.phi) < 1e-9] = self.scale_at(kind, position).mu
            return many(every)

        return mu
