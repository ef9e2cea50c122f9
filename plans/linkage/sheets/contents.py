"""What stands on each sheet, which of its scales are free, and how large each choice makes the drawings."""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import partial

from graphic.board.board import extent
from graphic.paper.page import LABEL_ROOM
from plans.base.drawing import Drawing
from plans.base.graphs.space import Space
from plans.linkage.cycle.diagrams import choose_scales
from plans.linkage.drawings.diagrams import diagram_plan
from plans.linkage.drawings.forces import force_drawings, moment_chart
from plans.linkage.drawings.plans import position_plan, vector_plan
from plans.linkage.figures import positions
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.forces.load_diagram import BASE, HIGHEST
from plans.linkage.sheets import tables
from plans.linkage.study.study import Study
from plans.uses.sheets.growth import Choice, Knob, scale_knob
from scales.paper import Size
from scales.wording import message

TIGHTER = 2.0  # mm less on each side than on a page: labels also have the air between drawings
_AXES = (60, 90, 120, 150, 180, 240)  # mm
_HEIGHTS = (25, 35, 45, 60, 75, 90, 120)  # mm, of one diagram
_CHARTS = (0.4, 0.6, 0.8, 1, 1.25, 1.5)  # of a load diagram's usual size
_ARROWS = 2 * 19.0  # mm that force arrows and their names add to a side


def _drawn(size: Size, mu: float, margins: float = 2 * (LABEL_ROOM - TIGHTER)) -> Size:
    return size[0] / mu + margins, size[1] / mu + margins


class Contents(ABC):
    subject: str  # a key of the `sheet` catalogue

    def __init__(self, study: Study) -> None:
        self.study = study
        self.knobs: dict[str, Knob] = {}
        self.spans: dict[str, list[Size]] = {}  # in SI units, of the drawings at each kind of scale

    def _add(self, kind: str, spans: list[Size], weight: float, fixed_by: str = "") -> None:
        self.spans[kind] = spans
        if (fixed_by or kind) not in self.study.task.scales and max(map(max, spans)) > 1e-9:
            self.knobs[kind] = scale_knob(max(map(max, spans)), weight)

    def _plans(self, choice: Choice, *kinds: str) -> list[list[Size]]:
        return [
            [_drawn(span, choice.get(kind) or self.study.mu(kind)) for span in self.spans[kind]]
            for kind in kinds
        ]

    def _rescaled(self, choice: Choice) -> Study:
        return self.study.rescaled({kind: choice[kind] for kind in self.study.kinds if kind in choice})

    @abstractmethod
    def sizes(self, choice: Choice) -> list[Size]:
        """Of the figures, as near as can be told without drawing them."""

    @abstractmethod
    def chosen(self, choice: Choice) -> Study: ...

    @abstractmethod
    def drawings(self, study: Study) -> list[Drawing]: ...

    @abstractmethod
    def extras(self, study: Study) -> list[Drawing]:
        """Drawn where room is left, the most useful first."""


class Kinematics(Contents):
    subject = "kinematics"

    def __init__(self, study: Study) -> None:
        super().__init__(study.narrowed(study.studied, []))
        for kind, weight in (("length", 2.3), ("velocity", 1.1), ("acceleration", 1.1)):
            self._add(kind, self.study.sizes(kind), weight)
        if study.has_diagrams:
            if "time" not in study.task.scales:
                self.knobs["axis"] = Knob(_AXES, [length / 1.4 for length in _AXES])
            self.knobs["height"] = Knob(_HEIGHTS, [height / 0.6 for height in _HEIGHTS])

    def _space(self, choice: Choice) -> Space:
        return Space(choice.get("axis", self.study.space.length), choice.get("height", 0))

    def sizes(self, choice: Choice) -> list[Size]:
        overlay, velocities, accelerations = self._plans(choice, "length", "velocity", "acceleration")
        sizes = [*overlay, *velocities, *accelerations]
        if self.study.has_diagrams:
            width, height = choose_scales(self.study.cycle, 1, self._space(choice)).size
            sizes.append((width + 18, height + 18))
        return sizes

    def chosen(self, choice: Choice) -> Study:
        study = self._rescaled(choice)
        study.space = self._space(choice)
        return study

    def drawings(self, study: Study) -> list[Drawing]:
        plans = [
            vector_plan(study, kind, p) for kind in ("velocity", "acceleration") for p in study.positions
        ]
        return [position_plan(study), *plans, *([diagram_plan(study)] if study.has_diagrams else [])]

    def extras(self, study: Study) -> list[Drawing]:
        compared = [
            tables.comparison(study, kind) for kind in ("velocity", "acceleration") if study.has_diagrams
        ]
        return [tables.motion(study, "velocity"), tables.motion(study, "acceleration"), *compared]


class Forces(Contents):
    subject = "forces"

    def __init__(self, study: Study) -> None:
        self.position = study.force_positions[0]
        super().__init__(study.narrowed([self.position], [self.position]))
        study, exact = self.study, study.exact(self.position)
        polygons, scheme = study.sizes("force"), Scheme(study.outline, exact.layout)
        self._add("length", [extent(scheme.corners(study.mechanism.order))], 1.3)
        for kind in ("velocity", "acceleration"):
            self._add(kind, study.sizes(kind), 0.9)
        self._add("force", polygons, 1.3)
        self.groups = [body.name for body in exact.statics.bodies]
        for body in exact.statics.bodies:
            arms = (end for segment in body.board.segments.values() for end in (segment.start, segment.end))
            self._add(
                body.name,
                [extent([*scheme.corners(body.links), *arms])],
                1.2 if len(body.links) > 1 else 0.5,
                "length",
            )
        self._add("lever", [exact.lever.size()], 1.3, "velocity")
        self.charts = len(exact.loads.readings)
        if self.charts:
            self.knobs["chart"] = Knob(_CHARTS, [BASE * share / 0.8 for share in _CHARTS])

    def _follows(self, choice: Choice, name: str, kind: str) -> float:
        return choice.get(name) or choice.get(kind) or self.study.mu(kind)

    def sizes(self, choice: Choice) -> list[Size]:
        *plans, polygons = self._plans(choice, "length", "velocity", "acceleration", "force")
        share = choice.get("chart", 1)
        sizes = [
            *(own[0] for own in plans),
            *[(BASE * share + 24, (HIGHEST * 0.85 + 35) * share + 24)] * self.charts,
        ]
        for name, polygon in zip(self.groups, polygons):
            sizes += [_drawn(self.spans[name][0], self._follows(choice, name, "length"), _ARROWS), polygon]
        return [*sizes, _drawn(self.spans["lever"][0], self._follows(choice, "lever", "velocity"), _ARROWS)]

    def chosen(self, choice: Choice) -> Study:
        study = self._rescaled(choice)
        study.kit = replace(study.kit, chart=choice.get("chart", 1))
        study.group_scales = {name: choice[name] for name in self.groups if name in choice}
        study.own_lever_mu = self._follows(choice, "lever", "velocity")
        return study

    def drawings(self, study: Study) -> list[Drawing]:
        layout = study.state(self.position).layout
        mechanism = replace(
            position_plan(study),
            caption=message("sheet.mechanism", position=self.position.words),
            boards=[layout.board],
            figure=partial(positions.layout_figure, layout, study.outline),
        )
        plans = [vector_plan(study, kind, self.position) for kind in ("velocity", "acceleration")]
        return [mechanism, *plans, *force_drawings(study, self.position)]

    def extras(self, study: Study) -> list[Drawing]:
        chart = [moment_chart(study.moments), tables.moments(study.moments)] if study.moments else []
        return [tables.reactions(study, self.position), tables.loads(study, self.position), *chart]
