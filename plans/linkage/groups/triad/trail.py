"""Following a class III group through the input's travel, so that it keeps its assembly.

A dyad's two assemblies are the two sides of a line. This group has up to six, and nothing tells them apart
but the way that it came. So its base link is moved in small steps from the task's assembly position.
"""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from graphic.board.geometry import Real, Reals, many, unit
from graphic.board.template import Place, Tie, apart, firmness, fit, other_fit
from plans.linkage.groups.triad.special import best_ways, paper_round
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.kinematics.positions import Expected
from plans.linkage.kinematics.trails import Draw, Trail

_STEPS = 360  # in one period of the input
_FINER, _FINEST = 16, 2  # a doubtful step is divided into so many, and that so many times over
_LEEWAY = 0.01  # of the group's size: how far a step may land from where the last one pointed, besides
_FARTHEST = 30  # the group's sizes from its start: beyond them its sliders are running off
_MOST_LAPS = 6


class _Stop(NamedTuple):
    """The base link at one coordinate of the input."""

    coordinate: float
    place: Place
    firmness: float


def _each(ties: Sequence[Tie], count: int) -> Iterator[tuple[Tie, ...]]:
    """The ties of an array of positions, one position at a time."""
    rows = (zip(*(np.broadcast_to(number, count).tolist() for number in tie)) for tie in ties)
    return zip(*(map(type(tie)._make, own) for tie, own in zip(ties, rows)))


class _Walk:
    """The base link, moved on from a first stop in one direction."""

    def __init__(self, ties_at: Callable[[Reals], list[Tie]], size: float, first: _Stop) -> None:
        self._ties_at, self._size, self.stops = ties_at, size, [first]

    def through(self, coordinates: Reals, depth: int = 0) -> bool:
        """Go on through these coordinates, and say whether the links got to the last."""
        for coordinate, ties in zip(
            coordinates.tolist(), _each(self._ties_at(coordinates), len(coordinates))
        ):
            stop, last = self._next(coordinate, ties), self.stops[-1]
            # Firmness changes its sign at a change point, and also in a jump to another assembly.
            if stop and (stop.firmness * last.firmness > 0 or depth == _FINEST):
                self.stops.append(stop)
            elif depth == _FINEST or not self.through(
                np.linspace(last.coordinate, coordinate, _FINER + 1)[1:], depth + 1
            ):
                return False
        return True

    def _next(self, coordinate: float, ties: Sequence[Tie]) -> _Stop | None:
        """The place that goes on smoothly from the last two, if there is one."""
        before, last, size = self.stops[max(0, len(self.stops) - 2)], self.stops[-1], self._size
        ahead = (
            0.0 if before is last else (coordinate - last.coordinate) / (last.coordinate - before.coordinate)
        )
        at, axis = (now + (now - then) * ahead for now, then in zip(last.place, before.place))
        rough = Place(at, unit(axis))
        place = fit(ties, rough, size)
        smooth = apart(place, rough, size) < _LEEWAY + 2 * min(0.1, apart(rough, last.place, size))
        if not (smooth and apart(place, self.stops[0].place, size) < _FARTHEST):
            return None
        return _Stop(coordinate, place, firmness([tie.hold(place) for tie in ties]))


class _TriadTrail(Trail):
    """The places of a base link, in metres, wherever it can get from a first one."""

    def __init__(self, structure: Structure, draw: Draw, period: float, first: _Stop) -> None:
        self._structure, self._draw, self._period = structure, draw, period
        stops = self._walked(first)
        self._coordinates = np.array([stop.coordinate for stop in stops])
        self._places = np.array([stop.place for stop in stops]).T
        self._firmness = np.array([stop.firmness for stop in stops]) / structure.size
        before = draw(many(self._coordinates))
        holds = {
            leash: tie.hold(Place(*self._places))
            for leash, tie in zip(structure.leashes, structure.tied(before).ties)
        }
        self._paper = paper_round([*before.points.values(), *(hold.point for hold in holds.values())])
        self._usual, self._ways = best_ways(structure, holds, self._paper)

    def _walked(self, first: _Stop) -> list[_Stop]:
        """Round until the group is back in its place; or else both ways, to the ends of its reach."""

        def ties_at(coordinates: Reals) -> list[Tie]:
            return self._structure.tied(self._draw(many(coordinates))).ties

        size, period, start = self._structure.size, self._period, first.coordinate
        ahead, back = _Walk(ties_at, size, first), _Walk(ties_at, size, first)
        # The steps miss the round coordinates, where change points tend to lie.
        steps = (np.arange(_STEPS + 1) + 1 / math.pi) * period / _STEPS
        goes_on = ahead.through(start + steps[:1])
        mark = ahead.stops[-1].place
        for lap in range(_MOST_LAPS):
            goes_on = goes_on and ahead.through(start + lap * period + steps[1:])
            if goes_on and apart(ahead.stops[-1].place, mark, size) < 1e-6:
                self.laps, self._low = lap + 1, start
                return ahead.stops
        back.through(start - steps)
        # A reach of more than a period that does not close is cut short, so that it is not taken for a turn.
        most = period - 2 * steps[1]
        high = min(ahead.stops[-1].coordinate, max(start + most / 2, back.stops[-1].coordinate + most))
        stops = [
            stop for stop in (*back.stops[:0:-1], *ahead.stops) if high - most <= stop.coordinate <= high
        ]
        self._low = stops[0].coordinate - steps[0]
        return stops

    def at(self, coordinate: Real) -> Expected:
        known, low = self._coordinates, self._low
        coordinate = low + (coordinate - low) % (self._period * self.laps)
        at, axis = (np.interp(coordinate, known, part, math.nan, math.nan) for part in self._places)
        way = self._ways[np.minimum(np.searchsorted(known, coordinate), len(known) - 1)]
        found: list[Any] = [at, axis, np.interp(coordinate, known, self._firmness), way]
        found = found if np.ndim(coordinate) else [part.item() for part in found]
        return Expected(Place(found[0], unit(found[1])), found[2], found[3], self._usual, self._paper)


def trail_of(structure: Structure, draw: Draw, period: float, branch: int) -> Trail | None:
    """The trail from one of the assemblies at the task's assembly position, if there is such an assembly."""
    before = draw(many(np.array([structure.start])))
    ties = next(_each(structure.tied(before).ties, 1))
    place = other_fit(ties, branch, structure.size)
    first = _Stop(structure.start, place, firmness([tie.hold(place) for tie in ties]))
    return _TriadTrail(structure, draw, period, first) if cmath.isfinite(place.at) else None
