"""The scales that the first release drew at, by which readings that state no scale were taken.

It gave all positions one round coefficient, that of the largest plan that fitted beside its tables. The
sizes of that release's blocks are kept here, so that no later layout moves these scales.
"""

import math

from graphic.paper.page import room_on
from plans.linkage.cycle.state import GROUP
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.overlay import Overlay
from plans.linkage.study.force_scales import group_scales, largest_known, polygon_sizes
from plans.linkage.study.problem import Problem
from plans.linkage.task.span import Position
from scales.paper import Room, Size
from scales.series import round_up

_SKETCH: Size = (62, 60)
_CLOSED_SUM: Size = (120, 16)
_BESIDE_LEVER: tuple[Size, ...] = ((186, 33.6), (189, 33.6))
_LEVER_ARROWS = 2 * 15.0 + 8


def _parts(count: int, most: int) -> list[int]:
    """How many lines each block has, when so many are cut into near-equal blocks of at most `most`."""
    size = max(1, math.ceil(count / max(1, math.ceil(count / most))))
    return [min(size, count - start) for start in range(0, count, size)]


def _table(rows: int) -> list[Size]:
    return [(61, 4.8 * (lines + 1)) for lines in _parts(rows, 14)]


def _beside_vectors(plan: ImagePlan) -> tuple[Size, ...]:
    board = plan.board
    rates = sum(plan.rate_symbol(link)[0] in board.quantities for link in plan.mechanism.order)
    equations = [(58, 8.0 * lines) for lines in _parts(len(board.equations), 8)]
    return *_table(len(board.segments) + rates), _SKETCH, *equations


class FormerScales:
    """The first release's coefficients for a problem on a paper. `size` is that of the exact `overlay`."""

    def __init__(self, problem: Problem, paper: str, overlay: Overlay, size: Size) -> None:
        self.problem, self.paper, self.overlay, self.size = problem, paper, overlay, size
        self.fixed = problem.task.scales

    def mu(self, key: str, position: Position) -> float:
        """Of a plan, the lever or a free group. Raises KeyError for a diagram's, which is not kept here."""
        if key.startswith(GROUP):
            own = {} if "length" in self.fixed else group_scales(self.problem.outline, self._length())
            return own.get(key.removeprefix(GROUP)) or self._length()
        if key in ("velocity", "acceleration"):
            return self._vectors(key)
        return {"length": lambda _: self._length(), "force": self._force, "lever": self._lever}[key](position)

    def _length(self) -> float:
        if "length" in self.fixed:
            return self.fixed["length"].mu(self.problem.mechanism.input.length)
        board = self.overlay.board
        results = ("time_ratio",) if "H" in board.segments else ("stroke", "time_ratio")
        rows = len(board.segments) + sum(key in board.quantities for key in results)
        return round_up(room_on(self.paper, tuple(_table(rows))).share([self.size]))

    def _vectors(self, kind: str) -> float:
        plans = [self.problem.exact(position).plan(kind) for position in self.problem.positions]
        if kind in self.fixed:
            return self.fixed[kind].mu(self.problem.mechanism.input.base_segment(plans[0]).mm)
        room = room_on(self.paper, _beside_vectors(plans[0]))
        return round_up(room.share(plan.board.size() for plan in plans))

    def _force(self, position: Position) -> float:
        exact = self.problem.exact(position).statics
        if "force" in self.fixed and (mu := self.fixed["force"].mu(largest_known(exact)[0].value)) > 1e-12:
            return float(mu)
        first = self.problem.exact((self.problem.force_positions or self.problem.positions)[0]).statics
        rows = max(len(body.polygon.board.segments) for body in first.bodies)
        share = room_on(self.paper, (*_table(rows), _CLOSED_SUM)).share(polygon_sizes(exact))
        return round_up(share) if share > 1e-9 else 1.0

    def _lever(self, position: Position) -> float:
        mu = self._vectors("velocity")
        if "velocity" in self.fixed:
            return mu
        room = Room(tuple(space for space in room_on(self.paper, _BESIDE_LEVER).spaces if min(space) > 50))
        return max(mu, round_up(room.less(_LEVER_ARROWS).share([self.problem.exact(position).lever.size()])))
