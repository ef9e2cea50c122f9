"""Putting an edited mechanism together as it stood before, and saying so under [assembly]."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from graphic.board.geometry import Real, dot, many
from plans.base.plain_data import pair
from plans.linkage.building.draft import Draft
from plans.linkage.building.driving import in_travel
from plans.linkage.building.stance import Posture, Stance
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.assembly import assembled, choose_branches, exact, out_of_reach
from plans.linkage.kinematics.course import Course
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kinematics.positions import Layout, UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.task.links import RELATIONS
from plans.linkage.task.model import Assembly, LinkageTask, Statement
from scales.wording import InputError, message, refuse

_SAMPLES = 72  # of the input's travel, where another place for it is looked for
_CLEAR = 0.02  # of the input link's length: a statement that holds by less is not written


@dataclass(frozen=True)
class Wish:
    """How the edited mechanism should stand.

    A dyad that is in `branches` keeps that assembly. Any other group takes the one nearest to `places`.
    If it may `roam`, the input link moves on to where the links assemble.
    """

    coordinate: float
    branches: Mapping[str, int] = field(default_factory=dict)  # by the group's name
    places: Mapping[str, complex] = field(default_factory=dict)
    roam: bool = True


def own_points(mechanism: Mechanism, group: AnyGroup) -> list[str]:
    """The points that a group places, its hinges first."""
    names = dict.fromkeys(name for link in group.links for name in mechanism.links[link].points)
    own = [name for name in names if mechanism.carriers(name)[0] in group.links]
    return sorted(own, key=lambda name: len(mechanism.carriers(name)) == 1)


def closing(mechanism: Mechanism, before: tuple[int, ...], coordinate: float) -> Iterator[tuple[int, Layout]]:
    """Each assembly of the next group that closes, after the groups `before` it."""
    for branch in mechanism.groups[len(before)].assemblies:
        try:
            yield branch, exact(mechanism, (*before, branch), coordinate)
        except UnassembledError:
            return  # a dyad's two close or fail together, and a larger group numbers those that close


def _nearest(mechanism: Mechanism, before: tuple[int, ...], wish: Wish) -> tuple[int, Layout | None]:
    """The next group's assembly that is nearest to the wished places; its first one if none closes."""
    group = mechanism.groups[len(before)]
    own = [name for name in own_points(mechanism, group) if name in wish.places]
    best: tuple[float, int, Layout | None] = math.inf, group.assemblies[0], None
    for branch, layout in closing(mechanism, before, wish.coordinate):
        if (miss := sum(abs(layout.points[name] - wish.places[name]) for name in own)) < best[0]:
            best = miss, branch, layout
        if miss < _CLEAR * mechanism.input.length and group.rank > 2:  # its others take long to find
            break
    return best[1:]


def _chosen(mechanism: Mechanism, wish: Wish) -> tuple[tuple[int, ...], Layout | None]:
    """Each group's assembly, and the whole layout if the choice has made it on the way."""
    branches: tuple[int, ...] = ()
    layout = None
    for group in mechanism.groups:
        kept = group.rank == 2 and group.name in wish.branches
        branch, layout = (wish.branches[group.name], None) if kept else _nearest(mechanism, branches, wish)
        branches += (branch,)
    return branches, layout


def branches_of(mechanism: Mechanism, layout: Layout) -> tuple[int, ...]:
    """The assemblies that the groups are in on a layout of one position."""
    return _chosen(mechanism, Wish(layout.coordinate, {}, layout.points))[0]


def as_it_stands(stance: Stance) -> Wish:
    """The wish that changes nothing."""
    mechanism = stance.mechanism
    branches = stance.cycle.branches
    if stance.cycle.course.change_points:  # a dyad may have passed into its other assembly
        branches = branches_of(mechanism, stance.layout)
    return Wish(stance.coordinate, dict(zip((g.name for g in mechanism.groups), branches)), stance.points)


def _spread(mechanism: Mechanism) -> Real:
    """Coordinates all over the input's travel."""
    span = mechanism.input.span
    return many(span.divided(_SAMPLES) if span.periodic else span.start + span.sense * span.divided(_SAMPLES))


def _roomiest(mechanism: Mechanism, layout: Layout) -> list[float]:
    """Of a sweep's coordinates, the one where the groups are farthest from jamming, if any works."""
    coordinates = np.asarray(layout.coordinate)
    margins = np.min(
        [np.ones(len(coordinates)) * m for m in (1, *(g.margin(layout) for g in mechanism.groups))], 0
    )
    margins = np.where(assembled(layout), np.nan_to_num(margins), -1)
    return [float(coordinates[margins.argmax()])] if margins.max() >= 0 else []


def _closed(mechanism: Mechanism, wish: Wish) -> Layout:
    branches, layout = _chosen(mechanism, wish)
    try:
        return layout or exact(mechanism, branches, wish.coordinate)
    except UnassembledError as failure:
        if wish.roam and (elsewhere := _roomiest(mechanism, exact(mechanism, branches, _spread(mechanism)))):
            return _closed(mechanism, replace(wish, coordinate=elsewhere[0], roam=False))
        reached = branches[: mechanism.groups.index(failure.group) + 1]
        raise out_of_reach(mechanism, reached, failure.group, wish.coordinate) from None


def put_together(task: LinkageTask, wish: Wish) -> Posture:
    """The task's links put together as wished, whatever its [assembly] says. Refuses if they do not close."""
    layout = _closed(analyse(task), replace(wish, coordinate=in_travel(task.span, wish.coordinate)))
    return Posture(layout, layout.coordinate)


def set_moving(posture: Posture) -> Stance:
    """The motion that starts from a posture."""
    coordinate = posture.coordinate
    zero = coordinate if posture.task.span.periodic else posture.task.zero
    posed = replace(posture.task, assembly=Assembly(coordinate, (), posture.points), zero=zero)
    try:
        return Stance(Cycle(analyse(posed)), coordinate)
    except UnassembledError as failure:
        raise refuse("building.in_line", links=sorted(failure.group.links)) from None
    except InputError as error:
        if error.cause.key not in ("assembly.in_line", "triad.meeting"):
            raise
        raise refuse("building.in_line", links=error.cause.values["links"]) from None


def _says_so(task: LinkageTask, stance: Stance) -> bool:
    """Whether the task's own [assembly] leads to this stance."""
    try:
        mechanism = analyse(task)
        layout = Course(mechanism, choose_branches(mechanism)).layout(LinkageKit(), 1.0, stance.coordinate)
    except (InputError, UnassembledError):
        return False
    noise = 1e-6 * mechanism.input.length
    return all(abs(layout.points[name] - place) < noise for name, place in stance.points.items())


def _by(statement: Statement, layout: Layout) -> float:
    """By how much a statement holds; 0 while its points are not drawn."""
    if not {statement.point, statement.other} <= layout.points.keys():
        return 0.0
    return float(dot(layout.board.vector(statement.other, statement.point), RELATIONS[statement.relation]))


def _described(stance: Stance, at: float, old: Assembly) -> Assembly:
    """The old statements that hold at this coordinate, and the clearest ones for what they leave open."""
    mechanism, layout = stance.mechanism, stance.at(at)
    branches = branches_of(mechanism, layout)
    where, near = [s for s in old.where if _by(s, layout) > 1e-9], dict[str, complex]()
    hinges = [name for name in stance.points if len(mechanism.carriers(name)) > 1]
    for index, group in enumerate(mechanism.groups):
        own = own_points(mechanism, group)
        for branch, rival in closing(mechanism, branches[:index], at):
            usual = not group.must_be_chosen and branches[index] == group.assemblies[0]
            if usual or branch == branches[index] or any(_by(s, rival) < 0 for s in where):
                continue
            clearness = {
                statement: min(_by(statement, layout), -_by(statement, rival))
                for point in [name for name in own if name in hinges] or own
                for other in hinges
                for relation in RELATIONS
                if (statement := Statement(point, relation, other))
            }
            best = max(clearness, key=clearness.__getitem__, default=None)
            if best and clearness[best] > _CLEAR * mechanism.input.length:
                where.append(best)
            else:
                near |= {name: complex(layout.points[name]) for name in own[:3]}
    return Assembly(at, tuple(where), near)


def _write(draft: Draft, assembly: Assembly, old: Assembly) -> None:
    if assembly.at != old.at:
        draft.put(("assembly", "at"), round(assembly.at, 6), message("building.about_at"))
    if assembly.where != old.where:
        draft.put(("assembly", "where"), [" ".join(statement) for statement in assembly.where])
    near = {name: [round(part, 4) for part in pair(place)] for name, place in assembly.near.items()}
    draft.put(("assembly", "near"), near, message("building.about_near"))
    for key in ("near", "where"):
        if not draft.get(("assembly", key)):
            draft.drop(("assembly", key))
    draft.remark(("assembly",), message("building.about_assembly"))


def record(draft: Draft, stance: Stance) -> None:
    """Make the draft's [assembly] lead to this stance. It is left alone if it does."""
    task = draft.task
    if _says_so(task, stance):
        return
    old, sweep = task.assembly, stance.at(_spread(stance.mechanism))
    for at in (in_travel(task.span, old.at), *_roomiest(stance.mechanism, sweep), stance.coordinate):
        try:
            assembly = _described(stance, at, old)
        except UnassembledError:
            continue
        if _says_so(replace(task, assembly=assembly), stance):
            _write(draft, assembly, old)
            return
    raise refuse("building.undescribed")
