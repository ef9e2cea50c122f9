"""Velocities and accelerations of a class III group, by Assur's special point.

For a leash AB whose axis passes through the special point Q, v_Q = v_A + v_BA + v_QB, and both unknown
parts are square to the axis. So two leashes give two lines, which cross at the image of Q. The third
leash's joint is then found as a dyad's pin is, and the rest of the base link follows by similarity.
"""

from typing import NamedTuple

from graphic.board.formula import Term
from graphic.board.geometry import unit
from graphic.board.record import Addend, Polyline
from plans.linkage.groups.triad.leashes import AxialLeash, Leash
from plans.linkage.groups.triad.special import by_way, ways_taken
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.kinematics.accelerations import AccelerationPlan
from plans.linkage.kinematics.images import (
    POLE,
    ImagePlan,
    KnownSide,
    LinkPoint,
    RelativeMotion,
    RelativeRotation,
    RelativeSliding,
)
from plans.linkage.kinematics.pairs import Slide
from scales.notation import indexed, vector


class _Held(NamedTuple):
    """What one leash says of the base link's point at its joint. `start` ends its vector's known part."""

    joint: LinkPoint
    motion: RelativeMotion
    start: str
    known: list[Addend]


class _Leashes(dict[AxialLeash, _Held]):
    """What each leash says. The known part of its vector is laid off when it is first asked for."""

    def __init__(self, plan: ImagePlan) -> None:
        self._plan = plan

    def __missing__(self, leash: AxialLeash) -> _Held:
        joint, motion = leash.motion(self._plan)
        self[leash] = _Held(joint, motion, *self._plan.known_part(motion, joint))
        return self[leash]


class _Construction:
    """The base link's images on one plan, from what its leashes say."""

    def __init__(self, plan: ImagePlan, structure: Structure, held: _Leashes) -> None:
        self.plan, self.structure, self.held, self.base = plan, structure, held, structure.base.number
        name, _ = structure.special(plan.layout)
        self.special = LinkPoint(name, name, plan.fresh(name.lower()))

    def _normal(self, start: str, centre: LinkPoint, point: LinkPoint, end: str) -> tuple[str, list[Addend]]:
        """a^n = ω² · l between the special point and a joint. A velocity has no such part."""
        plan, joint = self.plan, point if centre == self.special else centre
        if not isinstance(plan, AccelerationPlan) or not plan.velocities.known_sides[self.base]:
            return start, []
        term = plan.omega(self.base).squared() * plan.layout.length(
            self.base, self.special.point, joint.point
        )
        size = plan.board.compute(*plan.quantity(point.label + centre.label, "n"), term, plan.board.unit)
        end, inward = plan.fresh(end), unit(plan.layout.board.vector(point.point, centre.point))
        laid = plan.lay(start, end, inward, size, "component", self.base, plan.slip.on(self.base).normal)
        plan.board.tell(
            "step.normal",
            start=plan.shown(start),
            segment=laid.symbol,
            mm=laid.value,
            line=indexed(self.special.point + joint.point),
            point=indexed(point.point),
            centre=indexed(centre.point),
        )
        return end, [Addend(vector(size.symbol), 2)]

    def _equation(
        self, sought: LinkPoint, known: list[Addend], *unknown: tuple[RelativeMotion, LinkPoint]
    ) -> list[Addend]:
        plan, base = self.plan, unknown[0][0].base
        return [
            Addend(vector(plan.quantity(sought.label)[1])),
            *([Addend(vector(plan.quantity(base.label)[1]), 2)] if base.label else []),
            *known,
            *(Addend(vector(plan.unknown_part(*part)[1]), 1) for part in unknown),
        ]

    def find_special(self, pair: tuple[AxialLeash, AxialLeash]) -> None:
        """Each of the two leashes gives a line square to its axis."""
        plan, special, loci, rows = self.plan, self.special, [], []
        for leash in pair:
            joint, motion, start, known = self.held[leash]
            start, normal = self._normal(start, joint, special, f"m{leash.link}")
            unknown = (motion, joint), (RelativeRotation(joint, self.base), special)
            rows.append(self._equation(special, [*known, *normal], *unknown))
            loci.append(plan.locus(motion, joint, start))
        plan.cross_for(special, rows, loci)
        plan.read(POLE, special.image, plan.quantity(special.label), "component", self.base)
        plan.tell_readings()

    def find_third(self, leash: AxialLeash) -> None:
        """Its joint goes round the special point, and moves as the leash lets it. That gives ω or ε."""
        plan, (joint, motion, start, known) = self.plan, self.held[leash]
        turning = RelativeRotation(self.special, self.base)
        corner, normal = self._normal(self.special.image, self.special, joint, f"n{self.base}")
        rows = [self._equation(joint, normal, (turning, joint))]
        if motion.base.label:
            rows.append(self._equation(joint, known, (motion, joint)))
        else:  # on a fixed guide the sought vector's own direction is known
            rows[0][0] = Addend(rows[0][0].text, 1)
        plan.cross_for(joint, rows, [plan.locus(turning, joint, corner), plan.locus(motion, joint, start)])
        if corner != self.special.image:  # nothing needs the whole relative vector, so it gets no arrow
            whole = plan.quantity(joint.label + self.special.label)
            plan.read(self.special.image, joint.image, whole, "listed", self.base)
        plan.read_found(joint, [self.base], [turning], [corner])

    def find_base(self, way: int) -> None:
        """The base link's joints and its side, through the special point of one pair of leashes."""
        self.find_special(self.structure.ways[way])
        if isinstance(third := self.structure.third(way), AxialLeash):
            self.find_third(third)
        self.plan.anchors[self.base] = self.special
        for point in _base_points(self.plan, self.structure, self.held):
            self.plan.by_similarity(self.base, point)


def _base_points(plan: ImagePlan, structure: Structure, held: _Leashes) -> list[LinkPoint]:
    """The base link's points at its joints, and then those at the two ends of its side."""
    joints = [held[leash].joint for leash in structure.axial]
    named = {joint.point: joint for joint in joints}
    return [*joints, *(named.get(name) or plan.own(name) for name in structure.side)]


def _find_base(plan: ImagePlan, structure: Structure, held: _Leashes) -> None:
    """Positions of an array that take different pairs are constructed on copies of the plan."""
    (special, way), base = structure.special(plan.layout), structure.base.number
    taken = ways_taken(way)
    if len(taken) == 1:
        _Construction(plan, structure, held).find_base(taken[0])
        return
    points = _base_points(plan, structure, held)
    trials = {own: plan.copy() for own in taken}
    for own, trial in trials.items():
        _Construction(trial, structure, held).find_base(own)
    for image in [*(point.image for point in points), plan.fresh(special.lower())]:
        plan.board.put(image, by_way(way, {k: trial.board.points[image] for k, trial in trials.items()}))
    plan.rates[base] = by_way(way, {k: trial.rates[base] for k, trial in trials.items()})
    key, name, unit_key = plan.rate_symbol(base)
    plan.board.compute(key, name, Term(abs(plan.rates[base])), unit_key)


def _find_yoke(plan: ImagePlan, yoke: Leash, joint: LinkPoint) -> None:
    """The yoke's point under a joint slides past the base link, and past the solved one."""
    assert isinstance(yoke.inner, Slide)
    motions = [
        RelativeSliding(joint, yoke.inner, yoke.host),
        plan.held_by(yoke.outer, yoke.link, joint.point),
    ]
    plan.find(plan.under(yoke.link, joint.point), (yoke.link, yoke.link), motions)


def find_group_images(plan: ImagePlan, structure: Structure) -> None:
    """Construct the group's part of a velocity or an acceleration plan."""
    base, held = structure.base.number, _Leashes(plan)
    yokes = [leash for leash in structure.leashes if not isinstance(leash, AxialLeash)]
    for yoke in yokes:
        plan.known_sides[base], plan.rates[base] = plan.known_sides[yoke.host], plan.rates[yoke.host]
    _find_base(plan, structure, held)
    *joints, first, second = _base_points(plan, structure, held)
    plan.anchors[base] = first
    if not yokes:
        plan.special_sides[base] = plan.known_sides.get(base)
        plan.known_sides[base] = KnownSide(base, first, second)
    corners = [plan.board.points[joint.image] for joint in joints]
    plan.board.draw(Polyline((*corners, corners[0])))
    for leash in structure.axial:
        joint, motion, start, _ = held[leash]
        plan.read_found(joint, [leash.holder], [motion], [start])
    for yoke in yokes:
        _find_yoke(plan, yoke, joints[0])
