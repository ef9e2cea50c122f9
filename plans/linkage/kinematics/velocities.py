"""The velocity plan: v_B = v_A + v_BA."""

from graphic.board.formula import Term
from graphic.board.geometry import Real
from graphic.board.record import Addend
from plans.linkage.kinematics.images import (
    ImagePlan,
    LinkPoint,
    RelativeMotion,
)
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from scales.notation import symbol


class VelocityPlan(ImagePlan):
    """The velocity plan of one position."""

    kind, letter, pole_shown = "velocity", "v", "p"

    def __init__(self, layout: Layout, kit: LinkageKit, mu: Real) -> None:
        distances = kit.board("positions", "length", layout.mu)
        distances.points.update(layout.points)
        super().__init__(layout, kit, mu, distances)
        self.build()

    def lay_input(self) -> None:
        self.mechanism.input.lay_velocity(self)

    def known_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, list[Addend]]:
        return motion.base.image, []

    def unknown_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, str]:
        return self.quantity(sought.label + motion.base.label)

    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        return f"omega_{link}", symbol("ω", link), "angular_velocity"

    def relative(self, base: LinkPoint, sought: LinkPoint) -> Term:
        """The size of a relative velocity, as this plan found it."""
        key, name = self.quantity(sought.label + base.label)
        return Term(self.board.quantities[key].term.value, name)
