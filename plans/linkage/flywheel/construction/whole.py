"""The whole construction, from the velocity plans to the flywheel's moment of inertia."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Formula, Term
from plans.base.kit import Kit, UndrawableError
from plans.linkage.flywheel.construction.graphs import (
    MomentGraph,
    WorkGraph,
    cycle_axis,
    energy_graph,
    inertia_graph,
)
from plans.linkage.flywheel.construction.reduction import Reduction, at_position
from plans.linkage.flywheel.construction.scales import Scales
from plans.linkage.flywheel.construction.stations import Station, travels
from plans.linkage.flywheel.construction.wittenbauer import Wittenbauer
from plans.linkage.kinematics.cycle import Cycle


class Construction:
    """By one hand or by many. `slip` is the code of a student's mistake, or "" for the right way."""

    def __init__(
        self,
        cycle: Cycle,
        kit: Kit,
        stations: Sequence[Station],
        scales: Scales,
        fluctuation: float,
        slip: str = "",
    ) -> None:
        self.stations, self.scales, turns = stations, scales, cycle.span.turns
        phis = travels(stations)
        each = np.array([scales.velocity_at(station.phi) for station in stations])
        velocity = each if scales.own_velocity else scales.velocity
        self.reduction = Reduction(cycle, kit.hand, phis, scales.length, velocity, slip)
        if self.reduction.absent.mean() > 0.5:
            raise UndrawableError
        self.axis = cycle_axis(kit, stations, scales.axis, turns)
        self.moment = MomentGraph(kit, self.axis, stations, self.reduction, scales)
        self.work = WorkGraph(kit, self.moment, scales, 1 if slip == "cycle-of-one-turn" else turns)
        self.energy = energy_graph(kit, self.work, self.moment, scales.energy)
        self.inertia = inertia_graph(kit, self.energy, self.reduction, scales)
        self.diagram = Wittenbauer(
            kit, self.energy, self.inertia, scales, cycle.task.drive.speed, fluctuation, slip
        )

    @property
    def example(self) -> int:
        """The numbered position that is worked in full: of those with a plan and no jump, the most loaded."""
        own = [k for k, station in enumerate(self.stations[:-1]) if station.reason == "numbered"]
        plain = [k for k in own if not (self.reduction.absent[k] or self.stations[k].jumps)]
        return max(plain or own, key=lambda k: abs(self.moment.quantities[k]))

    def worked(self, graph: str) -> Formula:
        """The "moment", "energy" or "inertia" at that position, with the numbers put in."""
        k, board = self.example, self.boards[graph]
        term = {
            "moment": at_position(self.reduction.after, k),
            "energy": Term(self.work.gaps[k], "Δy") * self.work.board.mu,
            "inertia": at_position(self.reduction.inertia, k),
        }[graph]
        return replace(board.steps[0].formulas[k], term=term)

    @property
    def boards(self) -> dict[str, Board]:
        """Those that a student reports from, by name and in the order of the work."""
        graphs = {"moment": self.moment, "work": self.work, "energy": self.energy, "inertia": self.inertia}
        return {name: graph.board for name, graph in graphs.items()} | {"diagram": self.diagram.board}
