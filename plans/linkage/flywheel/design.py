"""A study's flywheel: the construction by the study's hand, and how far it can be trusted."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from weakref import WeakKeyDictionary

from plans.base.deviation import ACCEPTED, deviation
from plans.base.kit import Kit, UndrawableError
from plans.base.own_scales import read_own_scales
from plans.linkage.flywheel.construction.scales import Room, Velocities, choose_scales
from plans.linkage.flywheel.construction.speed import SpeedGraph
from plans.linkage.flywheel.construction.stations import Station, choose_stations, travels
from plans.linkage.flywheel.construction.survey import Survey
from plans.linkage.flywheel.construction.wheel import Wheel
from plans.linkage.flywheel.construction.whole import Construction
from plans.linkage.flywheel.task import FlywheelTask
from plans.linkage.kinematics.assembly import reach
from plans.linkage.study.cautions import Caution
from plans.linkage.study.problem import Problem
from plans.linkage.study.study import LinkageStudy
from scales.paper import PAPER_SIZES, from_paper
from scales.wording import InputError, Message, message, refuse

# Among a study's coefficients, these are a sheet's: the size of its graphs, and its plans' common μ_v.
GRAPHS, PLANS = "flywheel graphs", "flywheel plans"
_LARGEST = 1.9  # times the size on A4: the ruler reaches no farther
_FINE_RULER = 0.1  # mm
_MORE_POSITIONS = 24

# No scale or hand changes these, and a sheet tries many scales.
_PLANNED: WeakKeyDictionary[Problem, tuple[Survey, list[Station]]] = WeakKeyDictionary()


def plan_key(k: int) -> str:
    """The coefficient by which a sheet gives the plan of the `k`-th station a scale of its own."""
    return f"{PLANS} {k}"


def _sheets_velocities(own: Mapping[str, float], stations: Sequence[Station]) -> Velocities | None:
    """The plans' scales among a study's coefficients, if a sheet has put them there."""
    if PLANS not in own:
        return None
    every = {station.phi: own.get(plan_key(k), own[PLANS]) for k, station in enumerate(stations)}
    return own[PLANS], {phi: mu for phi, mu in every.items() if mu != own[PLANS]}


def _obstacle(study: LinkageStudy) -> Message | None:
    """Why the machine has no cycle of loads for a flywheel to even out."""
    cycle = study.cycle
    if not study.task.span.periodic:
        return message("flywheel.no_crank", link=study.mechanism.input.link)
    if not cycle.turns_fully:
        return message("flywheel.no_full_turn", reach=reach(study.mechanism, cycle.branches))
    if names := [load.name for load in study.task.loads if load.one_position]:
        return message("flywheel.one_position", loads=names)
    if study.task.span.turns % cycle.course.laps:
        return message("flywheel.several_turns", turns=cycle.course.laps)
    return None


class Design:
    """The flywheel that a study's task asks for. Raises InputError if the machine can have none."""

    def __init__(self, study: LinkageStudy) -> None:
        assert isinstance(study.task, FlywheelTask)
        self.study, self.wanted = study, study.task.flywheel
        if cause := _obstacle(study):
            raise InputError(cause, self.wanted.place, study.task.file)
        if study.problem not in _PLANNED:
            with study.naming_the_file():
                survey = Survey(study.cycle)
            _PLANNED[study.problem] = survey, choose_stations(survey, self.wanted.fluctuation)
        self.survey, self.stations = _PLANNED[study.problem]
        self.exact = 0.0 if self.survey.is_steady else max(0.0, self.survey.flywheel(self.wanted.fluctuation))
        size = min(_LARGEST, PAPER_SIZES[study.options.paper][0] / PAPER_SIZES["A4"][0])
        own = study.coefficients
        self.room = Room(
            own.get(GRAPHS, size),
            GRAPHS in own,
            study.options.paper,
            study.options.common_scale,
            _sheets_velocities(own, self.stations),
        )

    @property
    def is_drawn(self) -> bool:
        """False for a machine whose energy and inertia never change: it has nothing to draw."""
        return not self.survey.is_steady

    @cached_property
    def construction(self) -> Construction:
        """By the study's hand."""
        study, length = self.study, self.study.mu("length")
        with study.naming_the_file():
            try:
                scales = choose_scales(
                    self.survey, travels(self.stations), self.wanted, self.room, length, study.task.scales
                )
            except InputError as error:
                typed = error.place in read_own_scales(study.options.own_mu, study.SCALES)
                raise InputError(error.cause, f"{'--mu ' if typed else 'scales.'}{error.place}") from None
            try:
                return Construction(
                    study.cycle, Kit(study.kit.hand), self.stations, scales, self.wanted.fluctuation
                )
            except UndrawableError:
                raise refuse("assembly.too_coarse", links=study.mechanism.order[2:], mu=length) from None

    @property
    def inertia(self) -> float:
        """The kg·m² to add on the crank, as the drawing gives them; 0 if none are needed."""
        return max(0.0, float(self.construction.diagram.found.value)) if self.is_drawn else 0.0

    @property
    def error(self) -> float:
        """In per cent of the exact flywheel."""
        return float(deviation(self.inertia, self.exact, 0).percent)

    @cached_property
    def speed(self) -> SpeedGraph:
        """ω over the cycle."""
        made = self.construction
        return SpeedGraph(made.diagram, made.energy, made.inertia, made.scales)

    @cached_property
    def wheel(self) -> Wheel | None:
        """None if no flywheel is needed."""
        if not self.inertia:
            return None
        diagram = self.construction.diagram
        return Wheel(diagram.found, diagram.omega, self.wanted, min(self.room.size, 1.3))

    @property
    def verdict(self) -> Message:
        """The result in a sentence."""
        delta = self.wanted.fluctuation
        if not self.is_drawn:
            return message("flywheel.steady" if self.study.task.loaded else "flywheel.unloaded")
        if not self.inertia:
            own = float(f"{self.speed.fluctuation.value:.2g}")
            return message("flywheel.not_needed", own=own, delta=delta)
        return message("flywheel.needed", inertia=self.inertia, delta=delta)

    def _other_ways(self) -> Iterator[tuple[str, list[str], LinkageStudy]]:
        """The same work drawn more finely, the least trouble first: a message's name, options, the study."""
        study = self.study
        options, task, on_sheet = study.options, study.task, self.room.joined
        for paper in from_paper(options.paper)[not on_sheet : 4]:
            yield "with_options", ["--paper", paper], study.reworked(task, replace(options, paper=paper))
        if task.scales:
            yield "with_free_scales", [], study.reworked(task.with_free_scales(), replace(options, own_mu={}))
        if options.ruler > _FINE_RULER and study.kit.hand.step:
            finer = replace(options, ruler=_FINE_RULER)
            yield "with_finer_ruler", ["--ruler", str(_FINE_RULER)], study.reworked(task, finer)
        for paper in dict.fromkeys((options.paper, max(options.paper, "A2", key=PAPER_SIZES.__getitem__))):
            more = replace(options, paper=paper, positions=_MORE_POSITIONS)
            typed = ["--positions", str(_MORE_POSITIONS), *["--paper", paper] * (paper != options.paper)]
            yield "with_options", typed, study.reworked(task.renumbered(_MORE_POSITIONS), more)

    def _remedy(self) -> Message:
        for name, typed, other in self._other_ways():
            try:
                left = Design(other).error
            except InputError:
                continue
            if left <= ACCEPTED:
                remedy = message(f"caution.{name}", options=" ".join(typed), percent=round(left, 1))
                return message("flywheel.on_own_page", remedy=remedy) if self.room.joined else remedy
        return message("flywheel.no_remedy")

    @cached_property
    def inaccuracy(self) -> list[Caution]:
        """If the drawn flywheel is far from the exact one: by how much, and what helps."""
        if self.error <= ACCEPTED:
            return []
        text = message(
            "flywheel.off",
            drawn=self.inertia,
            exact=self.exact,
            percent=round(self.error, 1),
            remedy=self._remedy(),
        )
        return [Caution("flywheel-off", text)]

    @property
    def misshape(self) -> list[Caution]:
        """If the wheel runs too fast for its material, or is wider than it is high."""
        if not (wheel := self.wheel):
            return []
        if wheel.speed.value > wheel.material.fastest * (1 + 1e-9):
            largest = wheel.outer.value * wheel.material.fastest / wheel.speed.value
            values = {
                "speed": wheel.speed.value,
                "fastest": float(wheel.material.fastest),
                "largest": largest,
            }
            return [Caution("flywheel-size", message("flywheel.too_fast", **values))]
        if wheel.width.value > wheel.outer.value:
            text = message("flywheel.too_wide", width=float(wheel.width.value), diameter=wheel.outer.value)
            return [Caution("flywheel-size", text)]
        return []

    def cautions(self) -> list[Caution]:
        """All that the user must be told."""
        return [
            *([] if self.inertia else [Caution("no-flywheel", self.verdict)]),
            *self.inaccuracy,
            *self.misshape,
        ]
