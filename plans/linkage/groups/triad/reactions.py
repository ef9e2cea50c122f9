"""The reactions of a class III group, by Assur's special point.

Each leash's own equilibrium leaves one unknown, a force along its axis. Two of the axes pass through the
special point, so the moments about it give the third force. The polygon then closes with the other two.
"""

from dataclasses import dataclass, field, replace
from itertools import tee
from typing import NamedTuple

from graphic.board.formula import Term
from graphic.board.geometry import sign, unit, where
from graphic.board.record import Addend, Dot, Look, Polyline
from plans.linkage.forces.actions import Action, Couple, Force, pair_index
from plans.linkage.forces.arms import Signed, arm_of
from plans.linkage.forces.free_body import GROUP_MOMENTS, FreeBody, FreshNames, Reaction, reaction_names
from plans.linkage.groups.triad.leashes import AxialLeash, Bar, Block, Leash, Yoke
from plans.linkage.groups.triad.special import by_way, ways_taken
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.kinematics.pairs import Pair, Slide, partner
from scales.notation import symbol, vector

Span = tuple[str, str]  # a side of the polygon, by its ends


@dataclass
class _Known:
    """What a leash's own equilibrium gives before the group's does."""

    names: tuple[str, str]  # of the force along its axis, which is still unknown
    on: int  # the link that this force is taken to act on
    loads: list[Force] = field(default_factory=list)  # those of its own that go into the group's equations
    across: list[Force] = field(default_factory=list)  # the part of its outer reaction square to its axis
    couple: Couple | None = None  # in its sliding pair


class _Run(NamedTuple):
    """A leash's stretch of the polygon: the force along its axis, its outer reaction, and all its forces."""

    along: Span
    outer: Span
    whole: Span


def _returned(couple: Couple | None, link: int) -> Couple | None:
    return couple and couple.opposed(link, symbol("M", pair_index(couple.link, link)))


def _own_equilibrium(body: FreeBody, leash: AxialLeash) -> _Known:
    """ΣM about its joint. A block is left out of the group: the unknown is its force on the base link."""
    link, loads = leash.link, body.forces_on(leash.link)
    if isinstance(leash, Block):
        couple = _returned(body.couple(leash.base, link, leash.joint), leash.base)
        return _Known(reaction_names(link, leash.base), leash.base, couple=couple)
    if isinstance(leash, Bar):
        across = body.tangential(link, leash.outer, leash.joint)
        return _Known(reaction_names(leash.host, link, "n" if across else ""), link, loads, across)
    return _Known(
        reaction_names(leash.host, link), link, loads, couple=body.couple(leash.host, link, leash.joint)
    )


def _moments(body: FreeBody, structure: Structure, way: int, known: dict[AxialLeash, _Known]) -> list[Signed]:
    """Those of all that is known, about the special point."""
    layout, (name, _), base = body.layout, structure.special(body.layout), structure.base.number
    at = layout.board.points[name]
    body.board.draw(Dot(name, at))
    for leash in structure.ways[way]:
        body.board.draw(Polyline((layout.points[leash.joint], at), "axis"))
    terms = body.moments(base, name)
    for leash, own in known.items():
        more: list[Action] = [*own.across, *filter(None, [own.couple])]
        terms += body.moments(leash.link if own.on == leash.link else None, name, more)
    return terms


def _tell_moments(body: FreeBody, structure: Structure, found: Term) -> None:
    body.tell_equation(structure.base.number, structure.special(body.layout)[0], found, GROUP_MOMENTS)


def _third_force(body: FreeBody, structure: Structure, way: int, known: dict[AxialLeash, _Known]) -> Force:
    """ΣM about the special point: R · h + ΣF·h + ΣM/μ_l = 0, with R guessed to turn anticlockwise."""
    leash, layout = structure.third(way), body.layout
    assert isinstance(leash, AxialLeash)
    terms, axis = _moments(body, structure, way, known), leash.axis(layout)[0]
    at = leash.outer.point if isinstance(leash, Bar) else leash.joint
    special = layout.board.points[structure.special(layout)[0]]
    sense, arm = arm_of(body.board, next(body.names.arms), special, layout.points[at], axis)
    found = body.board.compute(*known[leash].names, body.opposing(terms) / arm, "force")
    _tell_moments(body, structure, found)
    return Force(known[leash].on, at, Term(abs(found.value), found.symbol), axis * sense * sign(found.value))


def _read(body: FreeBody, leash: AxialLeash, own: _Known, run: _Run, along: Force | None) -> None:
    """A leash's two reactions. `along` is the force on its axis, if that was laid off and not read."""
    polygon, link, base, joint = body.polygon, leash.link, leash.base, leash.joint
    at = leash.outer.point if isinstance(leash, Bar) else joint
    look: Look = "component" if own.across else "vector"
    along = along or polygon.read(*run.along, *own.names, own.on, at, look)

    def react(pair: Pair, on: int, span: Span) -> None:
        if set(span) != set(run.along):
            body.read_reaction(pair, on, joint, *span, "vector" if pair is leash.outer else "component")
            return
        source = partner(pair, on)  # with no load between them, the two reactions are one side
        names = reaction_names(source, on)
        size = along.size if names == own.names else polygon.board.compute(*names, along.size, "force")
        direction = along.direction if span == run.along else -along.direction
        force = Force(on, at if pair is leash.outer else joint, size, direction)
        body.reactions.append(Reaction(source, pair, force))

    body.components += [along] if own.across else []
    react(leash.outer, link, run.outer)
    react(leash.inner, *((base, run.whole) if own.on == base else (leash.holder, run.whole[::-1])))


def _close(
    body: FreeBody,
    structure: Structure,
    way: int,
    known: dict[AxialLeash, _Known],
    on_base: list[Force],
    third: Force | None,
) -> None:
    """Each leash's forces stand together on the polygon, so a line across them is its inner reaction."""
    polygon, (first, second), runs = body.polygon, structure.ways[way], {}
    after_across = polygon.add(known[first].across, "component")
    after_first = polygon.add(known[first].loads)
    begin = polygon.add(on_base)
    if third and isinstance(leash := structure.third(way), AxialLeash):
        loaded, before = polygon.add(known[leash].loads), polygon.add(known[leash].across, "component")
        end = polygon.add([third], "component" if known[leash].across else "vector")
        runs[leash], begin = _Run((before, end), (loaded, end), (begin, end)), end
    loaded = polygon.add(known[second].loads)
    polygon.add(known[second].across, "component")
    polygon.tell_known(*([Addend(vector(known[leash].names[1]), 1)] for leash in (first, second)))
    x = polygon.close((polygon.start, *first.axis(body.layout)), (polygon.end, *second.axis(body.layout)))
    runs[first] = _Run((x, polygon.start), (x, after_across), (x, after_first))
    runs[second] = _Run((polygon.end, x), (loaded, x), (begin, x))
    for leash in structure.axial:
        if isinstance(leash, Block):  # its hinge's reaction and its loads make up its force on the base link
            start, end = runs[leash].whole
            runs[leash] = runs[leash]._replace(outer=(polygon.branch(start, body.forces_on(leash.link)), end))
    for leash in structure.axial:
        _read(body, leash, known[leash], runs[leash], None if leash in (first, second) else third)
    body.tell_readings()


def _with_three_axes(body: FreeBody, structure: Structure, known: dict[AxialLeash, _Known]) -> None:
    """Positions of an array that take different pairs are balanced on copies of the body."""
    (_, way), on_base = structure.special(body.layout), body.forces_on(structure.base.number)
    taken = ways_taken(way)
    trials = {taken[0]: body}
    if len(taken) > 1:
        names = zip(*(tee(own, len(taken)) for own in body.names))
        trials = {own: body.copy(FreshNames(*fresh)) for own, fresh in zip(taken, names)}
    for own, trial in trials.items():
        _close(trial, structure, own, known, on_base, _third_force(trial, structure, own, known))
    if len(taken) > 1:
        _gather(body, way, trials)


def _gather(body: FreeBody, way: int, trials: dict[int, FreeBody]) -> None:
    """Each position's own reactions, and its own polygon, by which its scale is chosen."""
    board, first = body.polygon.board, next(iter(trials.values()))
    for index, reaction in enumerate(first.reactions):
        force = by_way(way, {own: trial.reactions[index].force.vector for own, trial in trials.items()})
        size = Term(abs(force), reaction.force.size.symbol)
        body.reactions.append(
            replace(reaction, force=replace(reaction.force, size=size, direction=unit(force)))
        )
    for name in first.polygon.board.points:
        board.put(name, by_way(way, {own: trial.polygon.board.points[name] for own, trial in trials.items()}))
    for own, trial in trials.items():
        for name, side in trial.polygon.board.segments.items():
            board.segments[f"{name} {own}"] = replace(side, mm=where(way == own, side.mm, 0.0))


def _with_yoke(body: FreeBody, structure: Structure, known: dict[AxialLeash, _Known], yoke: Yoke) -> None:
    """The yoke's own triangle gives its two forces; the moments about the special point give its couple."""
    polygon, base, pin = body.polygon, structure.base.number, structure.axial[0].joint
    loaded = polygon.branch(polygon.start, body.forces_on(yoke.link))
    corner = polygon.close((loaded, *body.across(yoke.outer)), (polygon.start, *body.across(yoke.inner)))
    body.read_reaction(yoke.outer, yoke.link, pin, loaded, corner)
    body.read_reaction(yoke.inner, base, pin, polygon.start, corner, "component")
    body.tell_readings()
    outer, inner = body.reactions
    terms = _moments(body, structure, 0, known)
    terms += body.moments(None, structure.special(body.layout)[0], [inner.force])
    index = pair_index(yoke.link, base)
    found = body.board.compute(
        f"M_{index}", symbol("M", index), body.opposing(terms) * body.board.mu, "moment"
    )
    _tell_moments(body, structure, found)
    inner.couple = Couple(base, Term(abs(found.value), found.symbol), sign(found.value))
    outer.couple = body.couple(
        yoke.host, yoke.link, pin, [*filter(None, [_returned(inner.couple, yoke.link)])]
    )
    _close(body, structure, 0, known, [*body.forces_on(base), inner.force], None)


def balance_group(body: FreeBody, structure: Structure) -> None:
    """Find the reactions in the group's six pairs."""
    known = {leash: _own_equilibrium(body, leash) for leash in structure.axial}
    third: Leash = structure.third(0)
    if isinstance(third, Yoke):
        _with_yoke(body, structure, known, third)
    else:
        _with_three_axes(body, structure, known)
    couples = {leash.link: own.couple for leash, own in known.items()}
    for reaction in body.reactions:
        if isinstance(reaction.pair, Slide):
            leash = next(leash for leash in structure.leashes if leash.link in reaction.pair.links)
            reaction.couple = couples.get(leash.link, reaction.couple)
            body.locate(reaction, reaction.pair)
