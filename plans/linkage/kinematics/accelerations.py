"""The acceleration plan: a_B = a_A + a_BA^n + a_BA^τ, and a_A3 = a_A + a^k + a^r in a slot."""

from graphic.board.formula import Term
from graphic.board.geometry import Point, Real, dot, sign, unit
from graphic.board.record import Addend, Look
from plans.linkage.kinematics.images import POLE, ImagePlan, Sliding, Spot, Turning
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.kit import LinkageKit
from scales.notation import indexed, symbol, vector


class AccelerationPlan(ImagePlan):
    kind, letter, pole_shown = "acceleration", "a", "π"

    def __init__(self, velocities: VelocityPlan, kit: LinkageKit, mu: Real) -> None:
        super().__init__(velocities.layout, kit, mu)
        self.velocities = velocities
        self.build()

    def _omega(self, link: int) -> Term:
        pattern = self.velocities.patterns[link]
        return Term(abs(self.velocities.rates[link]), symbol("ω", pattern.link if pattern else link))

    def _lay(
        self, start: str, end: str, direction: Point, size: Term, look: Look, link: int, factor: float = 1
    ) -> Term:
        shown = self.segment_term(start, end, 0).symbol
        mm = self.board.compute("", shown, size / self.board.mu, "mm").value * abs(factor)
        laid = self.board.lay_off(start, end, direction * sign(factor), mm, size.symbol, look, str(link))
        return Term(laid.value, shown)

    def crank(self, pivot: Spot, pin: Spot) -> None:
        """a_A^n = ω₁² · l_OA toward the pivot, and a_A^τ = ε₁ · l_OA square to it."""
        drive, crank, board = self.mechanism.task.drive, self.mechanism.crank, self.board
        length, name = self.layout.length(crank, pivot.point, pin.point), indexed(pivot.point + pin.point)
        outward = unit(self.layout.board.vector(pivot.point, pin.point))
        self.rates[crank] = drive.epsilon * drive.sense * self.slip.turn
        corner = self.fresh(f"n{crank}") if drive.epsilon else pin.image
        normal = board.compute(
            *self.quantity(pin.label, "n" if drive.epsilon else ""),
            self._omega(crank).squared() * length,
            board.unit,
        )
        laid = self._lay(POLE, corner, -outward, normal, "component" if drive.epsilon else "vector", crank)
        board.tell(
            "step.normal",
            start=self.pole_shown,
            segment=laid.symbol,
            mm=laid.value,
            line=name,
            point=indexed(pin.point),
            centre=indexed(pivot.point),
        )
        if drive.epsilon:
            epsilon = Term(abs(drive.epsilon), symbol("ε", crank))
            tangential = board.compute(*self.quantity(pin.label, "τ"), epsilon * length, board.unit)
            laid = self._lay(
                corner, pin.image, 1j * outward * sign(self.rates[crank]), tangential, "component", crank
            )
            whole = self.read(POLE, pin.image, self.quantity(pin.label), "vector", crank)
            board.state(
                [
                    Addend(vector(whole.symbol)),
                    *(Addend(vector(part.symbol), 2) for part in (normal, tangential)),
                ]
            )
            board.tell(
                "step.tangential", start=indexed(corner), segment=laid.symbol, mm=laid.value, line=name
            )

    def known_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, list[Addend]]:
        if isinstance(relation, Turning):
            return self._normal(relation, sought)
        if self.velocities.patterns[relation.turning] is None:
            return relation.base.image, []
        return self._coriolis(relation, sought)

    def _normal(self, relation: Turning, sought: Spot) -> tuple[str, list[Addend]]:
        """a^n = v² / l, toward the centre of rotation."""
        base, end = relation.base, self.fresh(f"n{relation.link}")
        term = self.velocities.relative(base, sought).squared() / self.layout.length(
            relation.link, base.point, sought.point
        )
        size = self.board.compute(*self.quantity(sought.label + base.label, "n"), term, self.board.unit)
        inward = unit(self.layout.board.vector(sought.point, base.point))
        laid = self._lay(
            base.image, end, inward, size, "component", relation.link, self.slip.on(relation.link).normal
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

    def _coriolis(self, relation: Sliding, sought: Spot) -> tuple[str, list[Addend]]:
        """a^k = 2ωv: the sliding velocity, turned 90° in the sense of ω."""
        base, slide, velocities = relation.base, relation.slide, self.velocities
        end, sliding = (
            self.fresh(f"k{slide.guide.link}", f"k{slide.slider}"),
            velocities.relative(base, sought),
        )
        omega = self._omega(relation.turning)
        size = self.board.compute(
            *self.quantity(sought.label + base.label, "k"), Term(2) * omega * sliding, self.board.unit
        )
        along = self.layout.guide(slide).direction
        along = along * sign(dot(along, velocities.board.vector(base.image, sought.image)))
        direction = 1j * along * sign(velocities.rates[relation.turning])
        laid = self._lay(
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

    def unknown_part(self, relation: Turning | Sliding, sought: Spot) -> tuple[str, str]:
        upper = "τ" if isinstance(relation, Turning) else "r" if relation.base.label else ""
        return self.quantity(sought.label + relation.base.label, upper)

    def rate_symbol(self, link: int) -> tuple[str, str, str]:
        return f"epsilon_{link}", symbol("ε", link), "angular_acceleration"
