"""The crank in equilibrium: the balancing moment or force, the power and the frame's reaction."""

from graphic.board.formula import Term
from graphic.board.geometry import Real, sign, unit
from graphic.board.record import Addend
from plans.linkage.forces.actions import Action, Couple, Force
from plans.linkage.forces.free_body import FreeBody, Reaction, naming
from plans.linkage.kinematics.structure import Hinge
from plans.linkage.task.model import FRAME
from scales.notation import BALANCING, symbol, vector


class Crank(FreeBody):
    def solve(self, omega: Real) -> None:
        """ΣM about the pivot gives the balancing moment, and the polygon gives the frame's reaction."""
        mechanism, board = self.layout.mechanism, self.board
        link, pivot, pin = mechanism.crank, mechanism.pivot, mechanism.pin
        self.moment = board.compute(
            "M", symbol("M", BALANCING), self.opposing(self.moments(link, pivot)) * board.mu, "moment"
        )
        self.tell_equation(link, pivot, self.moment)
        size = Term(abs(self.moment.value), self.moment.symbol)
        self.force = board.compute(
            "F", symbol("F", BALANCING), size / self.layout.length(link, pivot, pin), "force"
        )
        self.power = board.compute("N", "N", self.moment * Term(omega, symbol("ω", link)), "power")
        board.tell("force.step_balance")
        self.balancing: Action = Couple(link, size, sign(self.moment.value))
        forces = self.forces_on(link)
        if mechanism.task.drive.balance == "force":
            across = 1j * unit(self.layout.board.vector(pivot, pin)) * sign(self.moment.value)
            self.balancing = Force(link, pin, self.force, across)
            forces.append(self.balancing)
        polygon, (key, name) = self.polygon, naming(FRAME, link)
        polygon.add(forces)
        polygon.tell_known([], [Addend(vector(name))])
        closing = polygon.read(polygon.end, polygon.start, key, name, link, pivot)
        polygon.board.tell(
            "force.step_closing",
            start=polygon.end,
            end=polygon.start,
            name=name,
            mm=closing.size.value / polygon.board.mu.value,
        )
        self.reactions.append(Reaction(FRAME, Hinge(pivot, (FRAME, link)), closing))
