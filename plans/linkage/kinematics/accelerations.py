"""The acceleration plan: a_B = a_A + a_BA^n + a_BA^τ, and a_A3 = a_A + a^k + a^r in a slot."""

from graphic.board.formula import Term
from graphic.board.geometry import Point, Real, dot, sign, unit
from graphic.board.record import Addend, Look
from plans.linkage.kinematics.images import (
    ImagePlan,
    LinkPoint,
    RelativeMotion,
    RelativeRotation,
    RelativeSliding,
)
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit
from scales.notation import indexed, symbol, vector


class AccelerationPlan(ImagePlan):
    """The acceleration plan of one position. It takes speeds and ω from that position's velocity plan."""

    kind, letter, pole_shown = "acceleration", "a", "π"

    def __init__(self, velocities: VelocityPlan, kit: LinkageKit, mu: Real) -> None:
        super().__init__(velocities.layout, kit, mu, velocities.distances)
        self.velocities = velocities
        self.build()

    def omega(self, link: int) -> Term:
        """The size of a link's ω, under the symbol of the link that it turns with."""
        side = self.velocities.known_sides[link]
        return Term(abs(self.velocities.rates[link]), symbol("ω", side.link if side else link))

    def lay(
        self, start: str, end: str, direction: Point, size: Term, look: Look, link: int, factor: float = 1
    ) -> Term:
        """Work out a known vector's mm and lay it off. A `factor` other than 1 is a student's slip."""
        shown = self.segment_term(start, end, 0).symbol
        mm = self.board.compute("", shown, size / self.board.mu, "mm").value * abs(factor)
        laid = self.board.lay_off(start, end, direction * sign(factor), mm, size.symbol, look, str(link))
        return Term(laid.value, shown)

    def lay_input(self) -> None:
        self.mechanism.input.lay_acceleration(self)

    def known_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, list[Addend]]:
        if isinstance(motion, RelativeRotation):
            return self._normal(motion, sought)
        if self.velocities.known_sides[motion.turns_with] is None:
            return motion.base.image, []
        return self._coriolis(motion, sought)

    def _normal(self, motion: RelativeRotation, sought: LinkPoint) -> tuple[str, list[Addend]]:
        """a^n = v² / l, toward the centre of rotation."""
        base, end = motion.base, self.fresh(f"n{motion.link}")
        term = self.velocities.relative(base, sought).squared() / self.layout.length(
            motion.link, base.point, sought.point
        )
        size = self.board.compute(*self.quantity(sought.label + base.label, "n"), term, self.board.unit)
        inward = unit(self.layout.board.vector(sought.point, base.point))
        laid = self.lay(
            base.image, end, inward, size, "component", motion.link, self.slip.on(motion.link).normal
        )
        self.board.tell(
            "step.normal",
            start=self.shown(base.image),
            segment=laid.symbol,
            mm=laid.value,
            line=indexed(base.point + sought.point),
            point=indexed(sought.point),
            centre=indexed(base.point),
        )
        return end, [Addend(vector(size.symbol), 2)]

    def _coriolis(self, motion: RelativeSliding, sought: LinkPoint) -> tuple[str, list[Addend]]:
        """a^k = 2ωv: the sliding velocity, turned 90° in the sense of ω."""
        base, slide, velocities = motion.base, motion.slide, self.velocities
        end, sliding = (
            self.fresh(f"k{slide.guide.link}", f"k{slide.slider}"),
            velocities.relative(base, sought),
        )
        omega = self.omega(motion.turns_with)
        size = self.board.compute(
            *self.quantity(sought.label + base.label, "k"), Term(2) * omega * sliding, self.board.unit
        )
        along = self.layout.guide(slide).direction
        along = along * sign(dot(along, velocities.board.vector(base.image, sought.image)))
        direction = 1j * along * sign(velocities.rates[motion.turns_with])
        laid = self.lay(
            base.image, end, direction, size, "component", slide.slider, self.slip.on(slide.slider).coriolis
        )
        self.board.tell(
            "step.coriolis",
            start=self.shown(base.image),
            segment=laid.symbol,
            mm=laid.value,
            velocity=sliding.symbol,
            omega=omega.symbol,
        )
        return end, [Addend(vector(size.symbol), 2)]

    def unknown_part(self, motion: RelativeMotion, sought: LinkPoint) -> tuple[str, str]:
        upper = "τ" if isinstance(motion, RelativeRotation) else "r" if motion.base.label else ""
        return self.quantity(sought.label + motion.base.label, upper)

    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        return f"epsilon_{link}", symbol("ε", link), "angular_acceleration"
