"""The velocity plan: v_B = v_A + v_BA."""

from graphic.board.formula import PI, Term
from graphic.board.geometry import Real, unit
from graphic.board.record import Addend
from plans.linkage.kinematics.images import POLE, ImagePlan, Sliding, Spot, Turning
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from scales.notation import indexed, symbol


class VelocityPlan(ImagePlan):
    kind, letter, pole_shown = "velocity", "v", "p"

    def __init__(self, layout: Layout, kit: LinkageKit, mu: Real) -> None:
        super().__init__(layout, kit, mu)
        self.build()

    def crank(self, pivot: Spot, pin: Spot) -> None:
        """v_A = ω₁ · l_OA, square to the crank in its sense of rotation."""
        drive, crank, board = self.mechanism.task.drive, self.mechanism.crank, self.board
        key, name, unit_key = self.rate_symbol(crank)
        given = (
            Term(drive.speed) if drive.rpm is None else PI * Term(drive.rpm, symbol("n", crank)) / Term(30)
        )
        omega = board.compute(
            key, name, given if self.slip.speed == 1 else given * Term(self.slip.speed), unit_key
        )
        sense = drive.sense * self.slip.turn
        self.rates[crank] = omega.value * sense
        speed = board.compute(
            *self.quantity(pin.label), omega * self.layout.length(crank, pivot.point, pin.point), board.unit
        )
        direction = 1j * sense * unit(self.layout.board.vector(pivot.point, pin.point))
        laid = board.lay_off(
            POLE,
            pin.image,
            direction,
            board.length_for(POLE + pin.image, speed),
            speed.symbol,
            tag=str(crank),
        )
        board.tell(
            "step.crank_velocity", segment=laid.symbol, mm=laid.value, crank=indexed(pivot.point + pin.point)
        )

    def known_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, list[Addend]]:
        return relation.base.image, []

    def unknown_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, str]:
        return self.quantity(sought.label + relation.base.label)

    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        return f"omega_{link}", symbol("ω", link), "angular_velocity"

    def relative(self, base: Spot, sought: Spot) -> Term:
        """The size of a relative velocity, as this plan found it."""
        key, name = self.quantity(sought.label + base.label)
        return Term(self.board.quantities[key].term.value, name)
