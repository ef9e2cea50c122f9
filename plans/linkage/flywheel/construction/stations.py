"""The positions of the flywheel's diagrams: the numbered ones, and those added where a curve needs them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from graphic.board.geometry import Reals
from plans.base.graphs.broken import BrokenCurve, PositiveCurve
from plans.linkage.flywheel.construction.reduction import ASIDE
from plans.linkage.flywheel.construction.survey import Survey, span_of

_MOST_NUMBERED = 24  # in a turn; of more, every second or third is taken
_MOST_ADDED = 12  # in a turn, beside the jumps
_NEAREST = {"jump": ASIDE, "corner": 1.0, "peak": 3.5, "bend": 3.5}  # degrees from any other position
_WORK_MISS = 0.008  # of the energy that the flywheel stores: by so much a curve may miss in one interval
_MOMENT_MISS = 0.08  # of the moment's range
_ELSEWHERE = 0.3  # the weight of a miss where no tangent touches

Reason = Literal["numbered", "jump", "peak", "corner", "bend"]


class Station(NamedTuple):
    """A position on the diagrams' axis, and why it is there."""

    phi: float
    reason: Reason
    name: str = ""  # 3, or 3′ for the first that is added after it
    jumps: bool = False  # the reduced moment has two values here
    breaks: bool = False  # it jumps or turns a corner


def travels(stations: Sequence[Station]) -> Reals:
    """The crank's travel at each station, in degrees."""
    return np.array([station.phi for station in stations])


def numbered(survey: Survey) -> list[Station]:
    """The task's own positions, and the end of the cycle."""
    span = survey.cycle.span
    own = range(0, span.positions, -(-span.positions // _MOST_NUMBERED))
    numbers = [turn * span.positions + k for turn in range(span.turns) for k in own]
    return [
        Station(span.numbered(k).phi, "numbered", str(k)) for k in (*numbers, span.positions * span.turns)
    ]


def _with(stations: Sequence[Station], survey: Survey, phi: float, reason: Reason) -> list[Station]:
    """One more station. Each is told whether the moment jumps there or turns a corner."""
    if min(abs(travels(stations) - phi)) > _NEAREST[reason]:
        stations = sorted([*stations, Station(phi, reason)])
    jumps, corners = np.array(survey.jumps), np.array([*survey.jumps, *survey.corners])
    return [
        station._replace(
            jumps=bool(any(abs(jumps - station.phi) <= ASIDE)),
            breaks=bool(any(abs(corners - station.phi) < 1)),
        )
        for station in stations
    ]


def _misses(stations: Sequence[Station], survey: Survey, fluctuation: float) -> Reals:
    """By how much curves through these stations miss the true ones in each interval; 1 is acceptable."""
    phis, omega = travels(stations), survey.omega
    before, after = (survey.at(survey.moment, phis + 2 * side * ASIDE) for side in (-1, 1))
    moment = BrokenCurve(phis, before, after, [k for k, station in enumerate(stations) if station.breaks])
    at_stations = survey.at(survey.energy, phis)
    energy = BrokenCurve(phis, at_stations, at_stations, [k for k, own in enumerate(stations) if own.jumps])
    inertia = PositiveCurve(phis, survey.at(survey.inertia, phis))
    surplus, interval = survey.surplus(omega), np.searchsorted(phis, survey.phis) - 1

    def worst(misses: Reals) -> Reals:
        found = np.zeros(len(phis) - 1)
        np.maximum.at(found, interval, abs(misses))
        return found

    lost = moment.levels() * np.radians(np.diff(phis)) - np.diff(survey.at(survey.work, phis))
    astray = worst(energy.heights(survey.phis) - inertia.heights(survey.phis) * omega**2 / 2 - surplus)
    weights = np.full(len(astray), _ELSEWHERE)
    weights[interval[[surplus.argmax(), surplus.argmin()]]] = 1
    stored = max(survey.flywheel(fluctuation) * omega**2 * fluctuation, np.ptp(surplus) / 10, survey.noise)
    shape = worst(moment.heights(survey.phis) - survey.moment) / (span_of(survey.moment) + survey.noise)
    of_energy = (abs(lost) + weights * astray) / (_WORK_MISS * stored)
    return np.asarray(np.maximum(of_energy, shape / _MOMENT_MISS))


def _named(stations: Sequence[Station]) -> list[Station]:
    found: list[Station] = []
    for station in stations:
        name = station.name or (found[-1].name + "′").replace("′′", "″").replace("″′", "‴")
        found.append(station._replace(name=name))
    return found


def _within(survey: Survey, start: float, end: float) -> tuple[float, Reason] | None:
    """The place to cut an interval: its sharpest corner, or its middle. None if it is too short."""
    if corners := [phi for phi in survey.corners if min(phi - start, end - phi) > _NEAREST["corner"]]:
        return max(corners, key=survey.corners.__getitem__), "corner"
    return (round(float(start + end) / 2, 1), "bend") if end - start > 2.1 * _NEAREST["bend"] else None


def choose_stations(survey: Survey, fluctuation: float) -> list[Station]:
    """Where a load jumps or peaks; then one after another in the interval that a curve misses most."""
    stations = _with(numbered(survey), survey, 0, "bend")
    for phi in survey.jumps:
        stations = _with(stations, survey, phi, "jump")
    for phi in survey.peaks:
        stations = _with(stations, survey, phi, "peak")
    for _ in range(_MOST_ADDED * survey.cycle.span.turns):
        phis, misses = travels(stations), _misses(stations, survey, fluctuation)
        poor = (k for k in np.argsort(-misses) if misses[k] > 1)
        if not (found := next(filter(None, (_within(survey, phis[k], phis[k + 1]) for k in poor)), None)):
            break
        stations = _with(stations, survey, *found)
    return _named(stations)
