"""The crank and the rocker: input links that turn about a hinge of the frame."""

import math
from collections.abc import Callable
from dataclasses import replace
from string import ascii_uppercase
from typing import ClassVar

import numpy as np

from graphic.board.formula import PI, Term, signed_sum
from graphic.board.geometry import Flags, Real, Reals, heading, sign, unit
from graphic.board.record import Addend, Segment
from graphic.drawing import symbols
from graphic.drawing.shapes import Figure
from plans.linkage.forces.actions import Action, Couple, Force
from plans.linkage.forces.free_body import Balancing, InputBody, Reaction, reaction_names
from plans.linkage.groups.joints import no_length
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import POLE, ImagePlan
from plans.linkage.kinematics.pairs import Hinge, Pair
from plans.linkage.kinematics.parts import InputLink
from plans.linkage.kinematics.positions import Layout, Pose
from plans.linkage.kinematics.velocities import VelocityPlan
from plans.linkage.task.model import FRAME, Link, LinkageTask
from plans.linkage.task.span import FULL_TURN
from scales.notation import BALANCING, decimals, indexed, symbol, vector, with_comma
from scales.wording import Message, message

_SAMPLES = 3600  # over a turn, to find where the links assemble


class Crank(InputLink[InputBody]):
    """A link that turns about its pivot, the origin. Its coordinate is its axis's direction in degrees."""

    noun: ClassVar[str] = "crank"
    effort: ClassVar[str] = "moment"

    @property
    def pair(self) -> Pair:
        return Hinge(self.origin, (FRAME, self.link))

    @property
    def speed(self) -> Term:
        return Term(self.drive.speed, symbol("ω", self.link))

    @property
    def gain(self) -> Term:
        return Term(self.drive.epsilon, symbol("ε", self.link))

    @property
    def rate(self) -> float:
        return self.drive.speed

    @property
    def base_length(self) -> tuple[Term, str]:
        return Term(self.length, symbol("l", self.origin + self.pin)), indexed(self.origin + self.pin)

    def in_si(self, travel: float) -> Term:
        return Term(2) * PI if travel == FULL_TURN else Term(math.radians(travel), "Δφ")

    def readout(self, coordinate: float, phi: float) -> dict[str, float]:
        return {"phi": phi, "crank_angle": coordinate}

    def lap(self, moves: Reals) -> float:
        return FULL_TURN

    def scope(self) -> Reals:
        return np.arange(_SAMPLES) * FULL_TURN / _SAMPLES

    def working_ranges(self, works: Callable[[Reals], Flags]) -> Message:
        angles = self.scope()
        found = works(angles)
        if not found.any():
            return message("assembly.never")
        starts, ends = angles[found & ~np.roll(found, 1)], angles[found & ~np.roll(found, -1)]
        if not len(starts):
            return message("assembly.elsewhere")
        ends = np.roll(ends, -1) if ends[0] < starts[0] else ends
        spans = [
            message(
                "assembly.span",
                start=with_comma(decimals(start - FULL_TURN * (start > end))),
                end=with_comma(decimals(end)),
            )
            for start, end in zip(starts[:8], ends)
        ]
        return message("assembly.works", spans=spans)

    def base_segment(self, plan: ImagePlan) -> Segment:
        return plan.board.segments[POLE + self.driven(plan)]

    def coordinate(self, zero: float, phi: Real) -> Real:
        return (zero + self.span.sense * phi) % FULL_TURN

    def phi_at(self, zero: float, coordinate: float) -> float:
        return round(self.span.sense * (coordinate - zero), 7) % FULL_TURN

    def place(self, layout: Layout) -> None:
        crank, pivot, pin = self.link, self.origin, self.pin
        local = layout.mechanism.links[crank].points
        arm = unit(local[pin] - local[pivot])
        mm = layout.board.lay_off(
            pivot,
            pin,
            heading(layout.coordinate) * arm,
            layout.scaled(crank, pivot, pin),
            look="bar",
            tag=str(crank),
        )
        layout.settle(
            crank,
            Pose(local[pivot], layout.points[pivot], unit(layout.board.vector(pivot, pin)) * arm.conjugate()),
        )
        layout.board.tell(
            "step.crank",
            pivot=indexed(pivot),
            segment=mm.symbol,
            mm=mm.value,
            angle=layout.coordinate % FULL_TURN,
        )
        self.reword(layout.board)

    def lay_velocity(self, plan: VelocityPlan) -> None:
        """v_A = ω₁ · l_OA, square to the crank in its sense of rotation."""
        drive, crank, board = self.drive, self.link, plan.board
        pivot, pin = plan.own(self.origin), plan.own(self.pin)
        plan.turns_about(crank, pivot, pin)
        key, name, unit_key = plan.rate_symbol(crank)
        given = (
            Term(drive.speed) if drive.rpm is None else PI * Term(drive.rpm, symbol("n", crank)) / Term(30)
        )
        omega = board.compute(
            key, name, given if plan.slip.speed == 1 else given * Term(plan.slip.speed), unit_key
        )
        sense = drive.sense * plan.slip.turn
        plan.rates[crank] = omega.value * sense
        speed = board.compute(
            *plan.quantity(pin.label), omega * plan.layout.length(crank, pivot.point, pin.point), board.unit
        )
        direction = 1j * sense * unit(plan.layout.board.vector(pivot.point, pin.point))
        laid = board.lay_off(
            POLE,
            pin.image,
            direction,
            board.compute("", plan.segment_term(POLE, pin.image, 0).symbol, speed / board.mu, "mm").value,
            speed.symbol,
            tag=str(crank),
        )
        board.tell(
            "step.crank_velocity", segment=laid.symbol, mm=laid.value, crank=indexed(pivot.point + pin.point)
        )
        self.reword(board)

    def lay_acceleration(self, plan: AccelerationPlan) -> None:
        """a_A^n = ω₁² · l_OA toward the pivot, and a_A^τ = ε₁ · l_OA square to it."""
        drive, crank, board = self.drive, self.link, plan.board
        pivot, pin = plan.own(self.origin), plan.own(self.pin)
        plan.turns_about(crank, pivot, pin)
        length, name = plan.layout.length(crank, pivot.point, pin.point), indexed(pivot.point + pin.point)
        outward = unit(plan.layout.board.vector(pivot.point, pin.point))
        plan.rates[crank] = drive.epsilon * drive.sense * plan.slip.turn
        corner = plan.fresh(f"n{crank}") if drive.epsilon else pin.image
        normal = board.compute(
            *plan.quantity(pin.label, "n" if drive.epsilon else ""),
            plan.omega(crank).squared() * length,
            board.unit,
        )
        laid = plan.lay(POLE, corner, -outward, normal, "component" if drive.epsilon else "vector", crank)
        board.tell(
            "step.normal",
            start=plan.pole_shown,
            segment=laid.symbol,
            mm=laid.value,
            line=name,
            point=indexed(pin.point),
            centre=indexed(pivot.point),
        )
        if drive.epsilon:
            epsilon = Term(abs(drive.epsilon), symbol("ε", crank))
            tangential = board.compute(*plan.quantity(pin.label, "τ"), epsilon * length, board.unit)
            laid = plan.lay(
                corner, pin.image, 1j * outward * sign(plan.rates[crank]), tangential, "component", crank
            )
            whole = plan.read(POLE, pin.image, plan.quantity(pin.label), "vector", crank)
            board.state(
                [
                    Addend(vector(whole.symbol)),
                    *(Addend(vector(part.symbol), 2) for part in (normal, tangential)),
                ]
            )
            board.tell(
                "step.tangential", start=indexed(corner), segment=laid.symbol, mm=laid.value, line=name
            )
        self.reword(board)

    def balance(self, body: InputBody, velocities: VelocityPlan) -> None:
        """ΣM about the pivot gives the balancing moment, and the polygon gives the frame's reaction."""
        board, omega = body.board, velocities.rates[self.link]
        link, pivot, pin = self.link, self.origin, self.pin
        moment = board.compute(
            "M", symbol("M", BALANCING), body.opposing(body.moments(link, pivot)) * board.mu, "moment"
        )
        body.tell_equation(link, pivot, moment)
        size = Term(abs(moment.value), moment.symbol)
        force = board.compute(
            "F", symbol("F", BALANCING), size / body.layout.length(link, pivot, pin), "force"
        )
        power = board.compute("N", "N", moment * Term(omega, symbol("ω", link)), "power")
        board.tell("force.step_balance")
        action: Action = Couple(link, size, sign(moment.value))
        forces = body.forces_on(link)
        if self.drive.balance == "force":
            across = 1j * unit(body.layout.board.vector(pivot, pin)) * sign(moment.value)
            action = Force(link, pin, force, across)
            forces.append(action)
        body.balancing = Balancing(moment, force, power, action)
        polygon, (key, name) = body.polygon, reaction_names(FRAME, link)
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
        body.reactions.append(Reaction(FRAME, self.pair, closing))
        self.reword(board)

    def lever_moment(self, velocities: VelocityPlan, force: Term) -> Term:
        """M = F · l_OA, in the sense of rotation."""
        length = velocities.layout.length(self.link, self.origin, self.pin)
        return signed_sum([(sign(velocities.rates[self.link]), force * length)])

    def mark_motion(
        self, figure: Figure, point: Callable[[str], complex], size: Callable[[float], float], pen: str
    ) -> None:
        centre, arm = point(self.origin), point(self.pin) - point(self.origin)
        symbols.turning_arrow(
            figure, centre, size(abs(arm)), unit(arm), self.drive.sense, symbol("ω", self.link), pen
        )


class Rocker(Crank):
    """The same link where the task states the range of angles that it swings through."""

    noun: ClassVar[str] = "rocker"
    rewordings: ClassVar[tuple[str, ...]] = ("as_rocker", "as_range")


def find_crank(task: LinkageTask) -> tuple[Crank, Link] | None:
    """The task's input link if it is a crank or a rocker, and that link with its pin among its points."""
    link, frame = task.links[task.drive.link], task.links[FRAME]
    pivots = [name for name in link.points if name in frame.points]
    if len(pivots) != 1 or task.span.gauge.kind != "angle":
        return None
    link, pin = _with_pin(task, link, pivots[0])
    length = abs(link.points[pin] - link.points[pivots[0]])
    kind = Crank if task.span.periodic else Rocker
    return kind(link.number, pivots[0], pin, length, task.drive, task.span), link


def _with_pin(task: LinkageTask, crank: Link, pivot: str) -> tuple[Link, str]:
    """The crank and its pin. A crank that is a bare slotted bar gets a point to stand for one."""
    hinges = [
        n for n in crank.points if n != pivot and any(n in k.points for k in task.moving if k is not crank)
    ]
    for name in [*hinges, *sorted(crank.points, key=lambda n: -abs(crank.points[n] - crank.points[pivot]))]:
        if abs(crank.points[name] - crank.points[pivot]) >= 1e-9:
            return crank, name
        if name in hinges and not crank.guides:
            raise no_length(crank.number, pivot, name)
    used = {name.upper() for link in task.links.values() for name in link.points}
    name = next(
        n for k in range(100) for letter in ascii_uppercase if (n := f"{letter}{k or ''}") not in used
    )
    places = [
        p
        for link in task.links.values()
        for p in (*link.points.values(), *(g.through for g in link.guides.values()))
    ]
    return replace(
        crank, points={**crank.points, name: crank.points[pivot] + (max(map(abs, places)) / 2 or 0.1)}
    ), name
