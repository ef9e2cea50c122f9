"""What stands on each sheet, which of its scales are free, and how large each choice makes the drawings."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from graphic.board.board import extent
from graphic.drawing.crowding import Crowding
from graphic.paper.page import LABEL_ROOM
from plans.base.graphs.space import Space
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import TIGHTER, Knob, KnobSettings, SheetContents, Together, scale_knob
from plans.linkage.cycle.diagrams import choose_scales
from plans.linkage.cycle.state import GROUP, POLYGON
from plans.linkage.drawings.diagrams import diagram_plan
from plans.linkage.drawings.forces import force_drawings, moment_chart
from plans.linkage.drawings.plans import position_plan, vector_plan
from plans.linkage.figures.loaded import loaded_mechanism_figure
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.forces.load_diagram import BASE, HIGHEST
from plans.linkage.sheets import tables
from plans.linkage.study.diagram_advice import sheet_verdict
from plans.linkage.study.force_scales import PolygonNeeds, longest_segment, polygon_needs
from plans.linkage.study.own_scale import LARGE
from plans.linkage.study.scales import VECTOR_PLANS, Part, at_position
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.filling import LONGEST, filling
from scales.paper import Size
from scales.wording import Message, message

Own = TypeVar("Own", bound=LinkageStudy)
_AXES = (60, 90, 120, 150, 180, 240)  # mm
_HEIGHTS = (25, 35, 45, 60, 75, 90, 120)  # mm, of one diagram
_CHARTS = (0.4, 0.6, 0.8, 1, 1.25)  # of a load diagram's usual size
_SMALL = 0.65  # of the largest plan of its kind: a smaller one takes a scale of its own
_AMPLE = 170.0  # mm, to which its own scale need bring it at most
_PER_CRAMPED = 20.0  # mm more, for each label that has no room even then
_CRANK = 110.0  # mm, the longest that the input link is drawn free
_LOADS = 2 * 22.0  # mm that the frame and the loads add to a side of the mechanism
_ARROWS = 2 * 19.0  # mm that force arrows and their names add to a side


def _drawn(size: Size, mu: float, margins: float = 2 * (LABEL_ROOM - TIGHTER)) -> Size:
    return size[0] / mu + margins, size[1] / mu + margins


class _Needs(NamedTuple):
    """What a plan's own scale is chosen by, in SI units."""

    span: float
    longest: float
    base: float
    crowding: Crowding

    def mu(self, common: float, largest: float) -> float:
        """The common coefficient, or where that leaves the plan small, one to match the `largest` span."""
        if self.span > _SMALL * largest or self.span < 1e-9:
            return common
        ample = _AMPLE + _PER_CRAMPED * self.crowding.at(self.span / _AMPLE)
        tightest = max(self.span / min(largest / common, ample), self.longest / LONGEST)
        return min(common, filling(tightest, self.base, LARGE))


def _polygon_needs(body: FreeBody, own: PolygonNeeds | None) -> _Needs:
    crowding = Crowding([body.polygon.board])
    return _Needs(max(own.size), own.longest, own.base.value, crowding) if own else _Needs(0, 0, 0, crowding)


class _ScaledSheet(SheetContents[Own]):
    """A sheet whose plans each take the largest scale that the others leave room for."""

    def __init__(self, title: Message, study: Own) -> None:
        super().__init__(title, study)
        self.spans: dict[str, list[Size]] = {}  # in SI units, of the drawings at each kind of scale
        self._needs: dict[str, list[_Needs]] = {}  # of the plans of each kind that may take their own scales

    def _coefficients(self, settings: KnobSettings) -> dict[str, float]:
        return {kind: settings[kind] for kind in self.study.scale_keys if kind in settings}

    def _add(
        self,
        name: str,
        spans: list[Size],
        cramped: Callable[[float], float],
        weight: float,
        kind: str = "",
        longest: float = 0,
    ) -> None:
        """A knob for the drawings `name`, unless the task fixes their `kind` of scale."""
        self.spans[name], study, kind = spans, self.study, kind or name
        if kind not in study.task.scales and (span := max(map(max, spans))) > 1e-9:
            # A free group has no base segment to state its scale by.
            base = study.base(kind)[0].value if name in (kind, "lever") else 0
            self.knobs[name] = scale_knob(span, weight, longest or study.longest(kind), base, cramped)

    def _own_mu(self, settings: KnobSettings, kind: str) -> list[float]:
        """The coefficient of each plan of a kind."""
        common, every = settings.get(kind) or self.study.mu(kind), self._needs[kind]
        if self.study.shares_scale(kind):
            return [common] * len(every)
        largest = max(needs.span for needs in every)
        return [needs.mu(common, largest) for needs in every]

    def _cramped(self, kind: str, common: float) -> float:
        """Labels that lack room on the most crowded plan of a kind."""
        own = zip(self._needs[kind], self._own_mu({kind: common}, kind))
        return max(needs.crowding.at(mu) for needs, mu in own)

    def _plans(self, settings: KnobSettings, *kinds: str) -> list[list[Size]]:
        return [
            [_drawn(span, settings.get(kind) or self.study.mu(kind)) for span in self.spans[kind]]
            for kind in kinds
        ]


class KinematicSheet(_ScaledSheet[Own]):
    """The first sheet: the position plan, the velocity and acceleration plans, and the diagrams."""

    def __init__(self, study: Own) -> None:
        super().__init__(message("sheet.kinematics"), study.narrowed(Part(study.problem.studied)))
        self._whole = study
        self.remarks += study.omissions()
        if not study.force_positions:
            self.remarks.append(message("sheet.no_forces"))
        self._add("length", self.study.sizes("length"), Crowding([]).at, 2.3)
        self._needs = {kind: [self._needs_of(kind, p) for p in self.study.positions] for kind in VECTOR_PLANS}
        for kind, weight in (("velocity", 1.0), ("acceleration", 1.1)):
            self._add(kind, self.study.sizes(kind), partial(self._cramped, kind), weight)
        if study.has_diagrams:
            if "time" not in study.task.scales:
                self.knobs["axis"] = Knob(_AXES, [length / 1.4 for length in _AXES])
            self.knobs["height"] = Knob(_HEIGHTS, [height / 0.6 for height in _HEIGHTS])
        count = len(self.study.positions)
        self.runs = [
            Together(1),
            Together(count),
            Together(count, tied=True),
            Together(int(study.has_diagrams)),
        ]

    def _needs_of(self, kind: str, position: Position) -> _Needs:
        study = self.study
        board = study.exact(position).plan(kind).board
        base = study.base(kind, position)[0].value
        return _Needs(max(board.size()), study.longest(kind, position), base, Crowding([board]))

    def _space(self, settings: KnobSettings) -> Space:
        return Space(settings.get("axis", self.study.space.length), settings.get("height", 0))

    def sizes(self, settings: KnobSettings) -> list[Size]:
        (sizes,) = self._plans(settings, "length")
        for kind in VECTOR_PLANS:
            sizes += map(_drawn, self.spans[kind], self._own_mu(settings, kind))
        if self.study.has_diagrams:
            width, height = choose_scales(self.study.cycle, 1, self._space(settings)).size
            sizes.append((width + 18, height + 18))
        return sizes

    def study_at(self, settings: KnobSettings) -> Own:
        own = {
            at_position(kind, position): mu
            for kind in VECTOR_PLANS
            if kind in settings
            for position, mu in zip(self.study.positions, self._own_mu(settings, kind))
        }
        part = self.study.part._replace(space=self._space(settings))
        return self.study.narrowed(part, self._coefficients(settings) | own)

    def drawings(self, study: Own) -> list[Drawing]:
        plans = [
            vector_plan(study, kind, p) for kind in ("velocity", "acceleration") for p in study.positions
        ]
        return [position_plan(study), *plans, *([diagram_plan(study)] if study.has_diagrams else [])]

    def extras(self, study: Own) -> list[Drawing]:
        compared = [
            tables.comparison(study, kind) for kind in ("velocity", "acceleration") if study.has_diagrams
        ]
        return [*compared, tables.motion(study, "velocity"), tables.motion(study, "acceleration")]

    def advice(self, drawn: Own, on_sheet: Callable[[Own], Own | None]) -> list[Message]:
        missed = drawn.has_diagrams and drawn.comparison.missed
        return [sheet_verdict(self._whole, drawn, on_sheet)] if missed else []


class ForceSheet(_ScaledSheet[Own]):
    """The second sheet: one position with its plans, its groups and their polygons, and the lever."""

    def __init__(self, study: Own) -> None:
        self.position = study.force_positions[0]
        super().__init__(message("sheet.forces"), study.narrowed(Part([self.position], [self.position])))
        study, exact = self.study, study.exact(self.position)
        self._scheme, bodies, order = (
            Scheme(study.outline, exact.layout),
            exact.statics.bodies,
            study.mechanism.order,
        )
        self._add(
            "length", [extent(self._scheme.corners(order))], Crowding([], self._points(order[1:])).at, 1.1
        )
        for kind, weight in (("velocity", 0.8), ("acceleration", 0.9)):
            self._add(kind, study.sizes(kind), Crowding([exact.plan(kind).board]).at, weight)
        self._needs["force"] = [
            _polygon_needs(body, polygon_needs(exact.statics, body.name, study.mu("force")))
            for body in bodies
        ]
        self._add("force", study.sizes("force"), partial(self._cramped, "force"), 1.1)
        # The knob of each free body. A cylinder's rod has its group's, so that both give it one direction.
        self.groups: dict[str, str] = {}
        for body in bodies:
            self.groups[body.name] = next(own.name for own in bodies if set(body.links) <= set(own.links))
            self._add_free(body)
        lever = Crowding([exact.lever.board], {complex(at) for at, _, _ in exact.lever.arrows})
        self._add("lever", [exact.lever.size()], lever.at, 0.9, "velocity", study.longest("lever"))
        self.charts = len(exact.loads.readings)
        if self.charts:
            self.knobs["chart"] = Knob(_CHARTS, [BASE * share / 0.55 for share in _CHARTS])
        pairs = [Together(2, abreast=True)] * len(self.groups)
        self.runs = [Together(1), Together(2), Together(self.charts), *pairs, Together(1)]

    def _points(self, links: Iterable[int]) -> list[complex]:
        names = {name for link in links for name in self.study.mechanism.links[link].points}
        return [self._scheme.point(name) for name in sorted(names)]

    def _add_free(self, body: FreeBody) -> None:
        """A body drawn free deserves room by its arms. A lone link has little to show, and stays small."""
        scheme, segments = self._scheme, body.board.segments.values()
        bars = [abs(end - start) for link in body.links for start, end in scheme.bars(link)]
        longest = max(float(longest_segment([body.board])), *bars, self.study.mechanism.input.length)
        span = extent(
            [*scheme.corners(body.links), *(end for own in segments for end in (own.start, own.end))]
        )
        weight = 0.6 + 0.08 * len(segments)
        if len(body.links) == 1:
            weight, longest = 0.35, longest * LONGEST / _CRANK
        if self.groups[body.name] == body.name:
            crowding = Crowding([body.board], self._points(body.links))
            self._add(body.name, [span], crowding.at, weight, "length", longest)
        else:
            self.spans[body.name] = [span]

    def _follows(self, settings: KnobSettings, name: str, kind: str) -> float:
        return settings.get(name) or settings.get(kind) or self.study.mu(kind)

    def _free(self, settings: KnobSettings, body: str) -> float:
        return self._follows(settings, self.groups[body], "length")

    def sizes(self, settings: KnobSettings) -> list[Size]:
        plans = self._plans(settings, "velocity", "acceleration")
        polygons = map(_drawn, self.spans["force"], self._own_mu(settings, "force"))
        share = settings.get("chart", 1)
        sizes = [
            _drawn(self.spans["length"][0], self._follows(settings, "length", "length"), _LOADS),
            *(own[0] for own in plans),
            *[(BASE * share + 24, (HIGHEST * 0.85 + 35) * share + 24)] * self.charts,
        ]
        for name, polygon in zip(self.groups, polygons):
            sizes += [_drawn(self.spans[name][0], self._free(settings, name), _ARROWS), polygon]
        return [*sizes, _drawn(self.spans["lever"][0], self._follows(settings, "lever", "velocity"), _ARROWS)]

    def study_at(self, settings: KnobSettings) -> Own:
        groups = {GROUP + name: self._free(settings, name) for name in self.groups}
        lever = {"lever": self._follows(settings, "lever", "velocity")}
        polygons = {
            at_position(POLYGON + name, self.position): mu
            for name, mu in zip(self.groups, self._own_mu(settings, "force"))
        }
        part = self.study.part._replace(chart=settings.get("chart", 1))
        return self.study.narrowed(part, self._coefficients(settings) | groups | lever | polygons)

    def drawings(self, study: Own) -> list[Drawing]:
        state = study.loaded_state(self.position)
        mechanism = replace(
            position_plan(study),
            name=f"mechanism-{self.position.name}",
            caption=message("sheet.loaded", position=self.position.words),
            boards=[state.layout.board],
            figure=partial(loaded_mechanism_figure, state.layout, study.outline, state.loads),
        )
        plans = [vector_plan(study, kind, self.position) for kind in ("velocity", "acceleration")]
        return [mechanism, *plans, *force_drawings(study, self.position)]

    def extras(self, study: Own) -> list[Drawing]:
        cycle = [moment_chart(study.moments), tables.moments(study.moments)] if study.moments else []
        return [tables.reactions(study, self.position), tables.loads(study, self.position), *cycle]
