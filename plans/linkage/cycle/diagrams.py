"""The output's kinematic diagrams: s off the position plan, v from s or off the velocity plans, a from v."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from graphic.board.curve import Curve
from graphic.board.formula import Formula, Term
from graphic.board.geometry import Real, Reals, dot, many
from graphic.board.hands import CarefulHands
from graphic.paper.page import LARGEST, too_large
from plans.base.graphs.construction import GAP, Axis, Graph, differentiate, integrate, plot
from plans.base.graphs.space import Space
from plans.base.kit import MU
from plans.linkage.cycle.open_axis import OpenAxis, space_for
from plans.linkage.cycle.state import State, exact_state
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.stations import Stations
from plans.linkage.kit import LinkageKit
from scales.filling import filling
from scales.notation import symbol
from scales.series import is_round
from scales.wording import refuse

_FAIRING = 1.2  # standard deviations of a point by which a curve may miss it, as a root mean square
_FULL = 0.75  # of its room, under which a round scale gives way to a round ordinate
_BEYOND_CHORDS = 2.5  # times the range of its chords' slopes: the most that an open curve is given room for
_SMALLEST = 5.0  # mm, of the time axis and of the stroke


def _speed_along_travel(state: State) -> Reals:
    """ds/dt of the output as the state's velocity plan gives it; NaN at a change point.

    Time runs from one position to the next, also where the plans are for the way back.
    """
    cycle, displacement = state.cycle, state.cycle.displacement
    velocity = dot(state.velocities.absolute(displacement.point), displacement.tangent(state.layout))
    return np.where(cycle.is_change_point(state.phi), np.nan, velocity * cycle.onward)


def along_travel(state: State) -> tuple[Reals, Reals]:
    """ds/dt and d²s/dt² of the output as the state's plans give them, for an input that moves steadily."""
    displacement, drive = state.cycle.displacement, state.cycle.task.drive
    velocity = _speed_along_travel(state)
    whole = dot(state.accelerations.absolute(displacement.point), displacement.tangent(state.layout))
    return velocity, whole - velocity * state.cycle.onward * drive.epsilon / drive.speed


@dataclass(frozen=True)
class DiagramScales:
    """The scale coefficients and pole distances of the three diagrams, and the room that they take."""

    length: float  # of the position plan
    time: Formula
    axis: float  # mm
    displacement: Formula
    poles: tuple[float, float]
    size: tuple[float, float]  # mm, of the three graphs with their poles
    # Where v(t) is plotted from the velocity plans: gives their coefficients at an array of travels.
    velocity_plans: Callable[[Reals], Real] | None = None


def stations_of(cycle: Cycle, count: int | None = None) -> Stations:
    """The positions of a cycle that has diagrams: its own, or those of a span with `count` positions."""
    stations = cycle.stations_of(count) if count else cycle.stations
    assert stations
    return stations


def _range_of(values: Reals) -> float:
    return float(np.nanmax(values, initial=0) - np.nanmin(values, initial=0))


@lru_cache(maxsize=4)
def spans_of(cycle: Cycle) -> tuple[float, ...]:
    """What the diagrams' axes must hold: the time, and the output's stroke, velocity and acceleration."""
    stations = stations_of(cycle)
    state = exact_state(cycle, many(cycle.span.scattered() if cycle.covers_span else stations.scattered()))
    stroke = cycle.stroke if cycle.covers_span else float(np.ptp(cycle.displacement.place(state.layout)))
    seconds, rates = (
        cycle.mechanism.input.duration(stations.extent).value,
        map(_range_of, along_travel(state)),
    )
    if not stations.periodic:  # toward a dead point the rates grow without bound, but their curves do not
        places = np.asarray(cycle.displacement.place(exact_state(cycle, many(stations.phis)).layout))
        chords = (np.diff(places, order) * (stations.intervals / seconds) ** order for order in (1, 2))
        rates = map(min, rates, (_BEYOND_CHORDS * _range_of(chord) for chord in chords))
    return seconds, stroke, *rates


def choose_scales(cycle: Cycle, mu_length: float, space: Space, measured: float = 0) -> DiagramScales:
    """The task's scales, and for those that it leaves out, ones that fill the space.

    `measured` is the stroke as the position plan gives it, which a scale of a round ordinate is worked from.
    """
    task, (seconds, metres, velocity, acceleration) = cycle.task, spans_of(cycle)
    space = space_for(cycle, space)
    period, stroke = Term(seconds, "T"), Term(metres, symbol("s", "max"))
    choice = task.scales.get("time")
    axis = period.value / choice.mu(period.value) if choice else space.length
    time = period / Term(axis, "L")
    choice = task.scales.get("displacement")
    mu = choice.mu(stroke.value) if choice else space.ordinate_scale(stroke.value)
    by_segment = choice and choice.by_segment
    if not choice and not cycle.turns_fully:  # a curve that only rises needs all its height
        stroke = Term(measured or metres, stroke.symbol)
        mu = filling(stroke.value / space.height, stroke.value, _FULL)
        by_segment = not is_round(mu)
    height = stroke / Term(stroke.value / mu, symbol("y", "max")) if by_segment else Term(mu)
    poles = task.pole_distances
    if not poles:
        space = space.after(stroke.value / mu, 2)
        first = space.derivative_pole(mu, time.value, velocity)
        space = space.after(velocity * time.value * first / mu, 1)
        poles = first, space.derivative_pole(mu / (time.value * first), time.value, acceleration)
    tall = (stroke.value + time.value * poles[0] * (velocity + time.value * poles[1] * acceleration)) / mu
    if max(axis, tall) > LARGEST:
        raise too_large("scales", (axis, tall))
    if min(axis, stroke.value / mu) < _SMALLEST:
        raise refuse("diagram.too_small", "scales", width=axis, height=stroke.value / mu, least=_SMALLEST)
    return DiagramScales(
        mu_length,
        Formula(MU["time"], time, "time_per_mm"),
        axis,
        Formula(MU["displacement"], height, "length_per_mm"),
        poles,
        (axis + max(poles), tall + 2 * GAP),
    )


class Diagrams:
    """The output's displacement, velocity and acceleration over the travel of a steadily moving input."""

    def __init__(self, cycle: Cycle, kit: LinkageKit, scales: DiagramScales, count: int, method: str) -> None:
        self.cycle, self.kit, self.scales, self.count, self.method = cycle, kit, scales, count, method
        self.stations = stations = stations_of(cycle, count)
        self.phis, share = stations.phis, stations.extent / stations_of(cycle).extent
        xs = np.linspace(0, kit.hand.graduation(scales.axis * share), stations.intervals + 1)
        axis = (Axis if stations.periodic else OpenAxis)(xs, scales.time, stations.periodic)
        board = kit.board("diagrams", "displacement", scales.displacement.term.value)
        self.displacement = plot(
            board, axis, "s", self._measured(), self._scatter(scales.length, board.mu.value)
        )
        self.displacement.scale = scales.displacement
        if scales.velocity_plans:
            self.velocity = self._plotted_velocity(scales.velocity_plans(self.phis))
        else:
            self.velocity = self.derivative(self.displacement, "velocity", method)
        self.acceleration = self.derivative(self.velocity, "acceleration", method)
        self.graphs = self.displacement, self.velocity, self.acceleration

    @property
    def source(self) -> str:
        """What is differentiated to reach the acceleration: "displacement", or the plotted "velocity"."""
        return "velocity" if self.scales.velocity_plans else "displacement"

    def readings(self, graph: Graph) -> Reals:
        """The values that a graph's ordinates stand for, one for each position."""
        return graph.values(graph.ordinates[: len(self.phis)])

    def _scatter(self, mu_plan: float, mu_graph: float) -> float:
        """Of a plotted point, in mm: its value was read on a plan, and is laid off here."""
        hand = self.kit.hand
        return _FAIRING * hand.scatter * math.hypot(1, mu_plan / mu_graph) if hand.fairs else 0.0

    def _for_hands(self, values: Reals) -> Reals:
        """A value for each position, shaped so that many hands can work on them side by side."""
        return values[:, None] if isinstance(self.kit.hand, CarefulHands) else values

    def _plotted_velocity(self, mu_plans: Real) -> Graph:
        """v(t) from the velocity plan of every position, at the scale that the pole H₁ would give it."""
        above, mus = self.displacement, np.broadcast_to(mu_plans, len(self.phis))
        own = {"length": self.scales.length, "velocity": many(self._for_hands(mus))}
        values = _speed_along_travel(
            State(self.cycle, self.kit, many(self._for_hands(self.phis)), own.__getitem__)
        )
        known = np.isfinite(values).reshape(len(self.phis), -1).any(axis=1)
        if not known.all():  # where there is no plan, the curve through the other points gives the ordinate
            if known.sum() < 3:
                raise refuse("diagram.too_few_plans", "--diagrams-from")
            values = Curve(self.phis[known], values[known], self.cycle.span.period).heights(self.phis)
        mu = (above.board.mu / (above.axis.mu * self.pole("velocity"))).value
        graph = plot(
            self.kit.board("diagrams", "velocity", mu),
            above.axis,
            "v",
            self.stations.closed(values),
            self._scatter(float(np.median(mus)), mu),
            above=above,
            step="diagram.step_plot_velocity" if known.all() else "diagram.step_plot_most_velocities",
        )
        graph.scale = Formula(MU["velocity"], Term(mu), "velocity_per_mm")
        return graph

    def _measured(self) -> Reals:
        """The output's distance from its zero position, on the position plan."""
        hand, phis = self.kit.hand, self._for_hands(self.phis)
        cycle, mu = self.cycle, self.scales.length
        places = np.asarray(cycle.displacement.place(cycle.layout(self.kit, mu, many(phis))))
        if cycle.course.change_points:  # there the arcs only touch, and the links are laid along one line
            in_line = cycle.is_change_point(many(phis)) | np.isnan(places)
            places = np.where(
                in_line, cycle.displacement.place(cycle.layout(LinkageKit(), mu, many(phis))), places
            )
        if places.ndim == 1 and not np.isfinite(places).all():
            links = [link for group in cycle.mechanism.groups for link in sorted(group.links)]
            raise refuse("assembly.too_coarse", links=links, mu=self.scales.length)
        readings = np.asarray(hand.read(places - places[0])) * self.scales.length
        return self.stations.closed(readings)

    def pole(self, kind: str) -> Term:
        """The pole distance by which the velocity, or the acceleration, is found."""
        order = 1 if kind == "velocity" else 2
        return Term(self.scales.poles[order - 1], symbol("H", order))

    def derivative(self, source: Graph, kind: str, method: str) -> Graph:
        """The next graph by graphical differentiation, with its scale: μ_v = μ_s / (μ_t · H)."""
        mu = source.board.mu / (source.axis.mu * self.pole(kind))
        graph = differentiate(
            source, self.kit.board("diagrams", kind, mu.value), kind[0], self.pole(kind), method
        )
        graph.scale = Formula(MU[kind], mu, f"{kind}_per_mm")
        return graph

    @cached_property
    def integrated(self) -> tuple[Graph, Graph]:
        """The velocity curve on a clean board, and the displacement that comes back from it."""
        drawn = self.velocity
        source = Graph(
            self.kit.board("diagrams", "velocity", drawn.board.mu.value), drawn.axis, "v", drawn.curve, None
        )
        source.scale = Formula(MU["velocity"], Term(drawn.board.mu.value), drawn.scale.unit)
        source.draw_curve()
        source.measure()
        source.board.tell("diagram.step_copy", letter="v")
        mu = source.board.mu * source.axis.mu * self.pole("velocity")
        graph = integrate(
            source, self.kit.board("diagrams", "displacement", mu.value), "s", self.pole("velocity")
        )
        graph.scale = Formula(MU["displacement"], mu, "length_per_mm")
        return source, graph

    def by_angle(self) -> list[Formula]:
        """The coefficients of the same curves read against the input's travel φ: φ, ds/dφ and d²s/dφ²."""
        gauge, last = self.cycle.span.gauge, self.displacement.board.mu
        travel = self.cycle.mechanism.input.in_si(self.stations.extent) / Term(self.scales.axis, "L")
        formulas = [Formula(symbol("μ", gauge.letter), travel, gauge.per_mm)]
        mu = Term(travel.value, formulas[0].symbol)
        for kind, name, unit in zip(("velocity", "acceleration"), ("s′", "s″"), gauge.transfer):
            if kind == self.source:
                term = self.velocity.board.mu * self.velocity.axis.mu / mu
            else:
                term = last / (mu * self.pole(kind))
            formulas.append(Formula(symbol("μ", name), term, f"{unit}_per_mm"))
            last = Term(term.value, formulas[-1].symbol)
        return formulas
