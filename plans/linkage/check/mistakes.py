"""Mistakes as small changes to the construction."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace

from plans.base.protocol.marking import Mistake
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.pairs import Slide
from plans.linkage.kit import Slip
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME
from plans.linkage.task.span import Position
from scales.series import rank_from, round_value
from scales.units import RPM_PER_RAD_S
from scales.wording import Message, message

_NEIGHBOURS = 12  # positions on each side that a student may have taken


@dataclass(frozen=True)
class LinkageMistake(Mistake):
    """A slip in the construction, another position, or another assembly."""

    slip: Slip = Slip()  # noqa: RUF009 (it is frozen)
    phi: float | None = None  # the position that was drawn instead
    flipped: int | None = None  # the group that was assembled another way
    onward: int = 1  # which of its other ways, if it has several

    @property
    def enlarges(self) -> Mapping[str, float]:
        speed = self.slip.speed
        return {"velocity": speed, "lever": speed, "acceleration": speed**2} if speed != 1 else {}

    def cycle(self, study: LinkageStudy) -> Cycle:
        """The mechanism as this student assembled it."""
        return study.cycle if self.flipped is None else study.cycle.reassembled(self.flipped, self.onward)

    def advice(self, study: LinkageStudy) -> Message:
        """What was probably done, on which link or at which position, and how to mend it."""
        if self.flipped is not None and (group := study.mechanism.groups[self.flipped]).rank > 2:
            return message("triad.other_assembly", links=sorted(group.links))
        links = sorted(study.mechanism.groups[self.flipped].links) if self.flipped is not None else []
        return study.mechanism.input.say(
            f"mistake.{self.name.replace('-', '_')}",
            where=message("mistake.on_link", link=self.slip.link) if self.slip.link else "",
            position=study.task.span.position_at(self.phi or 0).words,
            links=links,
        )

    def after(self, first: Mistake) -> Mistake | None:
        assert isinstance(first, LinkageMistake)
        changed = {
            f.name: getattr(self.slip, f.name)
            for f in fields(Slip)
            if getattr(self.slip, f.name) != f.default
        }
        if (
            not changed
            or self.slip.link
            or first.slip.link
            or any(getattr(first.slip, n) != getattr(Slip, n) for n in changed)
        ):
            return None
        return replace(first, name=self.name, slip=replace(first.slip, **changed), rarity=self.rarity + 1)


RPM_AS_OMEGA = LinkageMistake("rpm-as-omega", Slip(speed=RPM_PER_RAD_S), rarity=3.5)


def _by_link(name: str, slip: Slip, links: list[int], rarer: float = 0) -> Iterator[LinkageMistake]:
    """On every link that it can touch, and on each alone. Of two that fit alike, the `rarer` is second."""
    if links:
        yield LinkageMistake(name, slip, rarity=4.5 + rarer)
    if len(links) > 1:
        yield from (LinkageMistake(name, replace(slip, link=link), rarity=5.0 + rarer) for link in links[:8])


def _millimetres_as_metres(study: LinkageStudy) -> Iterator[LinkageMistake]:
    """The millimetres are those of a position plan that may not be handed in, so likely scales are tried."""
    yield LinkageMistake("mm-as-metres", Slip(mm_as_metres=True))
    usual = study.mu("length")
    for mu in dict.fromkeys([usual, *(round_value(rank_from(usual) + step) for step in range(-2, 2))]):
        yield LinkageMistake("mm-as-metres", Slip(mm_as_metres=True, unseen_mu=mu), rarity=5.0)


def _elsewhere(study: LinkageStudy, position: Position) -> Iterator[LinkageMistake]:
    task, cycle = study.task, study.cycle
    period, pitch = task.span.whole, task.span.pitch
    near = round(position.phi / pitch)
    if not task.span.periodic:
        for k in range(max(0, near - _NEIGHBOURS), min(near + _NEIGHBOURS + 1, task.span.count)):
            if abs(k - position.phi / pitch) > 1e-6:
                yield LinkageMistake("wrong-position", phi=k * pitch, rarity=5 + 0.1 * abs(k - near))
        yield LinkageMistake("wrong-turn", Slip(turn=-1))
        return
    others = {
        (near + k) * pitch % period: 5 + 0.1 * abs(k)
        for k in sorted(range(-_NEIGHBOURS, _NEIGHBOURS + 1), key=abs, reverse=True)
    }
    others.setdefault(cycle.phi_at(position.phi), 6.0)  # φ taken from +x
    yield from (
        LinkageMistake("wrong-position", phi=phi, rarity=rarity)
        for phi, rarity in others.items()
        if abs(phi - position.phi) > 1e-6
    )
    turn = position.phi // task.span.period * task.span.period
    yield LinkageMistake("wrong-turn", Slip(turn=-1), turn + -position.phi % task.span.period)
    yield LinkageMistake("wrong-turn", phi=-position.phi % period)
    yield LinkageMistake("wrong-turn", Slip(turn=-1))


def mistakes(study: LinkageStudy, position: Position, forces: bool) -> Iterator[LinkageMistake]:
    """Every mistake of construction that this mechanism leaves room for."""
    mechanism, patterns = study.mechanism, study.exact(position).velocities.known_sides
    slots = [
        p.slider
        for p in mechanism.pairs
        if isinstance(p, Slide) and p.guide.link != FRAME and patterns[p.slider]
    ]
    turning = [
        link
        for link, pattern in patterns.items()
        if pattern and pattern.link == link not in mechanism.input.own_links
    ]
    with_points = [
        link for link in turning if len(mechanism.links[link].points) + len(mechanism.links[link].guides) > 2
    ]
    for name, factor, rarer in (("omitted", 0, 0), ("reversed", -1, 0.1), ("halved", 0.5, 0.2)):
        yield from _by_link(f"coriolis-{name}", Slip(coriolis=factor), slots, rarer)
    for name, factor, rarer in (("omitted", 0, 0), ("reversed", -1, 0.1)):
        yield from _by_link(f"normal-{name}", Slip(normal=factor), turning, rarer)
    yield from _by_link("similarity-mirrored", Slip(mirrored=True), with_points)
    yield from _by_link("similarity-wrong-end", Slip(wrong_end=True), with_points)
    yield from [RPM_AS_OMEGA] if study.task.span.gauge.kind == "angle" else []
    yield from _millimetres_as_metres(study)
    yield from _elsewhere(study, position)
    yield from (
        LinkageMistake("other-assembly", flipped=k, onward=onward)
        for k, d in enumerate(mechanism.groups[:8])
        for onward in range(1, len(d.assemblies))
    )
    if forces:
        yield LinkageMistake("inertia-reversed", Slip(inertia=-1))
        yield LinkageMistake("inertia-moment-omitted", Slip(inertia_moment=0))
        yield LinkageMistake("moment-not-scaled", Slip(moment_unscaled=True))
