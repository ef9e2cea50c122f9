"""The draughtsman's free choices: where the pole goes, and how the polygons share the page's height."""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from plans.statics.beam.equations import NOISE, Equations
from scales.series import is_round

# On an A4 page, in mm. All grow in proportion on larger paper.
BEAM, LOAD_LINE, FARTHEST_POLE = 160.0, 100.0, 125.0
LEAST_FUNICULAR, _MOST_FUNICULAR = 55.0, 90.0
_SHARED = 150.0  # the height of both polygons together, and of all the diagrams
_AXIAL_LINE, _AXIAL_DIAGRAM = 26.0, 22.0  # what forces along the beam take from that
_STRENGTH = 12.0  # and what the strength check takes
_POLE_STEP, _USUAL_POLE = 5.0, 50.0


class Extents(NamedTuple):
    """The heights that a beam's drawings must hold, in N and N·m, foreseen before any scale is chosen."""

    polygon: float  # the force polygon
    shears: float  # the diagrams of Q and N together
    pulls: float  # the length of the line of forces along the beam
    funicular: float
    bending: float  # the diagram of M
    pole_level: float  # above the first point of the load line
    strength: bool  # whether its working stands under the diagrams

    @property
    def forces(self) -> float:
        """What the scale of forces must hold."""
        return max(
            self.polygon * (1.3 if self.pulls else 1), self.shears * (1.1 if self.pulls else 1), self.pulls
        )

    @property
    def moments(self) -> float:
        """What the scale of moments must hold."""
        return max(self.funicular, self.bending)

    def pole_distance(self, length_mu: float, force_mu: float, zoom: float) -> float:
        """The least round distance, in mm, at which the moments fit the height that the forces leave.

        One that is a little longer is preferred if it makes the scale of moments round.
        """

        def least(moments: float, forces: float, taken: float) -> float:
            left = _SHARED - forces / force_mu / zoom - taken
            return moments / (length_mu * force_mu * zoom * min(_MOST_FUNICULAR, max(LEAST_FUNICULAR, left)))

        pulled = bool(self.pulls)
        mm = max(
            least(self.funicular, self.polygon, _AXIAL_LINE * pulled),
            least(self.bending, self.shears, _AXIAL_DIAGRAM * pulled + _STRENGTH * self.strength),
        )
        if not mm:
            return _USUAL_POLE
        first = max(2, math.ceil(mm / _POLE_STEP - 1e-9))
        near = [_POLE_STEP * steps for steps in range(first, math.floor(1.25 * first) + 1)]
        return next((pole for pole in near if is_round(pole * length_mu * force_mu)), near[0])


def _range(values: list[float], noise: float) -> float:
    spread = max(0.0, *values) - min(0.0, *values)
    return spread * (spread > noise)


def _corners(exact: Equations, total: float) -> list[tuple[float, float]]:
    """Places and heights of the funicular polygon, for a pole level with the load line's first point."""
    first, last = exact.task.supports[0].at, exact.task.supports[-1].at
    turning = sum(load.value * load.x for load in exact.loads()) + sum(c.value for c in exact.couples)
    corners = [(first, 0.0), (last, turning - total * last)]  # the outer sides, at the supports
    for x in {station.x for station, _ in exact.moments}:
        height = -sum(load.value * (x - load.x) for load in exact.loads(end=x) if load.x < x)
        steps = [couple for couple in exact.couples if couple.x <= x]
        corners += [(x, height + sum(c.value for c in steps if after or c.x < x)) for after in (False, True)]
    return corners


def extents(exact: Equations) -> Extents:
    """The pole stands at the level of the load line that makes the funicular polygon lowest."""
    task, noise = exact.task, NOISE * exact.force_unit
    laid = [(force.x, force.value) for force in exact.forces("y")]
    laid += [((span.left.x + span.right.x) / 2, -span.downward) for span in exact.spans]
    levels = [0.0, *accumulate(value for _, value in sorted(laid, key=lambda load: load[0]))]
    corners = _corners(exact, levels[-1])

    def height(pole: float) -> float:
        return _range([pole * x + y for x, y in corners], noise * task.length)

    if len(task.supports) == 1:  # level with the free end's point, so that the base line is level
        pole = 0.0 if task.holding.at > task.length / 2 else levels[-1]
    else:
        levels.append(-exact.across[0].value)
        pole = min(np.linspace(min(levels), max(levels), 21).tolist(), key=height)
    shears = [exact.shear(station.x, after) for station in exact.stations for after in (False, True)]
    pulls = [0.0, *accumulate(force.vector.real for force in sorted(task.forces, key=lambda f: f.at))]
    return Extents(
        _range(levels, noise),
        _range(shears, noise) + _range([exact.axial(span) for span in exact.spans], noise),
        _range(pulls, noise),
        height(pole),
        _range([term.value for term in exact.moments.values()], noise * task.length),
        pole,
        bool(task.profile or task.allowable),
    )
