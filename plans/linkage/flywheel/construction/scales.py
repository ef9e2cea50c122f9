"""The scales of the flywheel's drawings, chosen so that each fills its room."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from graphic.board.geometry import Reals, many
from graphic.paper.page import LARGEST, too_large
from plans.base.task.model import FixedScale
from plans.linkage.cycle.state import exact_state
from plans.linkage.flywheel.construction.survey import Survey, span_of
from plans.linkage.flywheel.task import Wanted
from plans.linkage.kinematics.images import POLE
from plans.linkage.study.force_scales import longest_segment
from plans.linkage.study.own_scale import own_mu, tightest_mu
from scales.series import round_up
from scales.wording import refuse

_NEAREST_POLE = 15  # mm
_BETWEEN = (1.25, 1.5, 3, 6, 8)  # coefficients for a graph that a round one would leave small
_FULL = 0.75  # of its room
_STEEPEST = 8.0  # the tangent of ψ
_LOWEST = 5.0  # mm: a graph at a scale of the user's must be this high

# The common μ_v, and by their travels, those of the plans that have their own.
Velocities: TypeAlias = tuple[float, dict[float, float]]


class Room(NamedTuple):
    """The mm that the drawings may take. `size` is 1 for the graphs on A4 pages."""

    size: float
    joined: bool  # the graphs stand together, as on a sheet
    paper: str = "A4"  # that each velocity plan has to itself
    common_scale: bool = False  # even so, one μ_v serves all the plans
    velocities: Velocities | None = None  # if a sheet has chosen them

    def axis(self, turns: int) -> float:
        """The length of the axis of φ, which divides well into twelve parts a turn."""
        return 12 * turns * max(3, math.floor((10 if turns == 1 else 6) * self.size))

    @property
    def nearest_pole(self) -> int:
        """Rays from a nearer one would be too steep to copy."""
        return round(_NEAREST_POLE * math.sqrt(max(1, self.size)))

    def pole(self, turns: int) -> float:
        """The farthest that the pole may stand from the origin."""
        return max(self.nearest_pole, math.floor(166 * self.size - self.axis(turns)))

    def height(self, graph: str) -> float:
        """Of a graph. That of the work shares its room with the moment's."""
        own = {"work": 175, "energy": 105, "inertia": 100} if self.joined else {}
        return (
            self.size * ({"moment": 75, "work": 165, "energy": 150, "inertia": 130, "speed": 80} | own)[graph]
        )

    @property
    def reach(self) -> tuple[float, float]:
        """How far right of the origin, and how far below the curve's top, a tangent may meet an axis."""
        return 132 * self.size, self.height("energy") + 25 * self.size


@dataclass(frozen=True)
class Scales:
    """All that is settled before the first line is drawn. Coefficients are in SI units per mm."""

    room: Room
    length: float  # of the position plan that the velocity plans take their directions from
    velocity: float  # the common one
    axis: float  # mm
    moment: float
    pole: float  # mm
    energy: float
    inertia: float
    constant: float  # kg·m² at which the axis of J begins
    # Whether the upper and the lower tangent meet the axis of ΔT too far away.
    off_paper: tuple[bool, bool] = (False, False)
    own_velocity: Mapping[float, float] = field(default_factory=dict)  # by the travels of their plans

    def velocity_at(self, phi: float) -> float:
        """The μ_v of the plan at this travel."""
        return self.own_velocity.get(phi, self.velocity)


def filling(least: float) -> float:
    """The coefficient of a graph that fits its room at `least`: a round one, if that fills the room."""
    mu, power = round_up(least), math.floor(math.log10(least))
    between = (float(f"{digits}e{power}") for digits in _BETWEEN)
    return mu if least / mu >= _FULL else min([mu, *(own for own in between if own >= least)])


def pin_speed(survey: Survey) -> float:
    """The velocity of the crank's pin, which is the base segment of every plan."""
    plan = survey.plan
    return float(np.nanmax(plan.board.segments[POLE + plan.images[plan.mechanism.input.pin]].mm))


def _on_pages(survey: Survey, room: Room, phis: Reals) -> Velocities:
    """The round μ_v that serves all the plans, and by travel, those of plans that it would leave small."""
    board = exact_state(survey.cycle, many(phis)).velocities.board
    cloud = np.array(np.broadcast_arrays(phis, *board.points.values()))[1:]
    sizes = np.stack([np.ptp(cloud.real, axis=0), np.ptp(cloud.imag, axis=0)], axis=1)
    longest = np.broadcast_to(longest_segment([board]), len(phis))
    plans = {
        phi: (size, length)
        for phi, size, length in zip(phis.tolist(), map(tuple, sizes.tolist()), longest.tolist())
        if np.isfinite(size).all()
    }
    common = round_up(max(tightest_mu(*plan, room.paper) for plan in plans.values()))
    if room.common_scale:
        return common, {}
    speed = pin_speed(survey)
    own = {phi: own_mu(common, *plan, speed, room.paper) for phi, plan in plans.items()}
    return common, {phi: mu for phi, mu in own.items() if mu != common}


def _constant(survey: Survey) -> float:
    """Where most of J never changes, a round part of it is left off the graph."""
    least, varying = float(survey.inertia.min()), float(np.ptp(survey.inertia))
    if least <= varying:
        return 0.0
    step = 10.0 ** math.floor(math.log10(max(varying / 3, least / 1000)))
    return float(f"{math.floor(least / step - 0.5) * step:.6g}")


def _fixed(fixed: Mapping[str, FixedScale], key: str, span: float) -> float | None:
    """The user's own coefficient, if a graph can be drawn at it."""
    if key not in fixed or span < 1e-9:
        return None
    mu = fixed[key].mu(span)
    if span / mu > LARGEST:
        raise too_large(key, (0, span / mu))
    if span / mu < _LOWEST:
        raise refuse("flywheel.too_low", key, mm=round(span / mu, 2), mu=mu, least=_LOWEST)
    return mu


def moment_room(survey: Survey, room: Room) -> float:
    """The moment's graph takes more than its own room where even the nearest pole leaves the work's low."""
    mean = span_of(survey.work) / math.radians(survey.whole) / (span_of(survey.moment) + survey.noise)
    taller = (
        mean * room.axis(survey.cycle.span.turns) / room.nearest_pole
    )  # the work's graph, times the moment's
    return max(room.height("moment"), room.height("work") / (1 + max(0.5, taller)))


def work_room(survey: Survey, room: Room, moment: float) -> float:
    """What the moment's graph leaves for the work's, when it is drawn at this coefficient."""
    return max(room.height("work") / 3, room.height("work") - span_of(survey.moment) / moment)


def _moment_and_pole(survey: Survey, room: Room, own: float | None) -> tuple[float, float]:
    """The pole is as near as the work's graph allows. If that is too far, the moment is drawn lower."""
    turns, span = survey.cycle.span.turns, span_of(survey.moment)
    area = span_of(survey.work) * room.axis(turns) / math.radians(survey.whole)  # N·m times mm of the axis
    mu = own or filling((span if span > survey.noise else 1) / moment_room(survey, room))
    while True:
        pole = max(room.nearest_pole, math.ceil(area / mu / work_room(survey, room, mu)))
        if own or pole <= room.pole(turns):
            return mu, pole
        mu = filling(1.1 * mu)


def _overruns(survey: Survey, fluctuation: float, scales: Scales) -> list[tuple[float, float]]:
    """For each tangent, the share of the room that it needs to meet the axis of ΔT, and that of J."""
    found = []
    for side, extreme in ((1, np.max), (-1, np.min)):
        omega = survey.omega * (1 + side * fluctuation / 2)
        cut = float(extreme(survey.surplus(omega))) + scales.constant * omega**2 / 2
        down, right = (survey.energy.max() - cut) / scales.energy, -cut / (scales.inertia * omega**2 / 2)
        found.append((float(down) / scales.room.reach[1], right / scales.room.reach[0]))
    return found


def choose_scales(
    survey: Survey, phis: Reals, wanted: Wanted, room: Room, length: float, fixed: Mapping[str, FixedScale]
) -> Scales:
    """For plans at the travels `phis`.

    `fixed` has the scales that the user has chosen. An error's place is the key of one of them.
    """
    moment, pole = _moment_and_pole(survey, room, _fixed(fixed, "moment", span_of(survey.moment)))
    constant, half_square = _constant(survey), survey.omega**2 / 2
    span, varying = span_of(survey.energy), float(survey.inertia.max()) - constant
    own_inertia, own_energy = _fixed(fixed, "inertia", varying), _fixed(fixed, "energy", span)
    inertia = own_inertia or filling((varying or span / half_square / 5) / room.height("inertia"))
    energy = own_energy or filling(max(span / room.height("energy"), inertia * half_square / _STEEPEST))
    axis, pole = room.axis(survey.cycle.span.turns), wanted.pole_distance or pole
    velocity, own = room.velocities or _on_pages(survey, room, phis)
    scales = Scales(room, length, velocity, axis, moment, pole, energy, inertia, constant, own_velocity=own)
    while (
        True
    ):  # a tangent must meet one of the axes on the paper; the scale that is nearer to that gives way
        upper, lower = _overruns(survey, wanted.fluctuation, scales)
        down, right = max(upper, lower, key=min)
        if min(down, right) <= 1 or (own_energy and own_inertia):
            return replace(scales, off_paper=(upper[0] > max(1, upper[1]), lower[0] > max(1, lower[1])))
        if own_inertia or (down <= right and not own_energy):
            scales = replace(scales, energy=filling(1.1 * scales.energy))
        else:
            scales = replace(scales, inertia=filling(1.1 * scales.inertia))
