"""Which of its assemblies each group takes, and how much of the input's travel the links can follow."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, permutations

import numpy as np

from graphic.board.geometry import Flags, Real, Reals, dot, many, unit
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kinematics.positions import Layout, UnassembledError, lay_out
from plans.linkage.kinematics.trails import Trails
from plans.linkage.kit import LinkageKit
from plans.linkage.task.links import RELATIONS
from plans.linkage.task.model import Link, Statement
from scales.wording import InputError, Message, message, refuse

_MOST_TRIALS = 3000  # of the search among assemblies
_MEETING = 1e-5  # a group's margin under which its assemblies cannot be told apart
_LONG = 10.0  # m; a longer link was probably meant in mm


def exact(mechanism: Mechanism, branches: Sequence[int], coordinate: Real) -> Layout:
    """The mechanism drawn by the ideal hand, with one mm of paper for each metre.

    `branches` are the assemblies at a single coordinate. For an array, they are those that the groups
    come from, at the task's assembly position.
    """
    trails = Trails(mechanism)

    def draw(count: int, at: Real) -> Layout:
        counted = trails.counted(list(branches[:count]))
        return lay_out(mechanism, counted, LinkageKit(), 1.0, at, trails.expected(at))

    for index, branch in enumerate(branches) if np.ndim(coordinate) else ():
        lap = mechanism.input.lap(np.asarray(coordinate) - mechanism.task.assembly.at)
        trails.follow(index, partial(draw, index), lap, branch)
    return draw(len(branches), coordinate)


def assembled(layout: Layout) -> Flags:
    """At which of a layout's positions every link has its place."""
    places = sum(pose.at + pose.axis for pose in layout.poses.values()) + sum(layout.points.values())
    return np.asarray(np.isfinite(places))


def _works(mechanism: Mechanism, branches: Sequence[int], coordinates: Reals) -> Flags:
    """At which of these coordinates of the input the links assemble."""
    return np.broadcast_to(assembled(exact(mechanism, branches, many(coordinates))), len(coordinates))


def _extent(link: Link) -> float:
    places = [*link.points.values(), *(guide.through for guide in link.guides.values())]
    return max((abs(one - other) for one in places for other in places), default=0.0)


def reach(mechanism: Mechanism, branches: Sequence[int]) -> Message:
    """In words: where in its travel the input lets these assemblies close, and any likely slip of units."""
    angles = mechanism.input.working_ranges(partial(_works, mechanism, branches))
    longest = max(mechanism.links.values(), key=_extent)
    if _extent(longest) < _LONG:
        return angles
    return message("assembly.metres", reach=angles, link=longest.number, length=_extent(longest))


def out_of_reach(mechanism: Mechanism, branches: Sequence[int], group: AnyGroup, angle: float) -> InputError:
    """The error for a group that does not assemble at this coordinate of the input."""
    angle = float(mechanism.input.coordinate(angle, 0))
    return refuse(group.failure, links=sorted(group.links), angle=angle, reach=reach(mechanism, branches))


def _holds(statement: Statement, layout: Layout) -> bool:
    """A statement about a point that is not drawn yet is not false."""
    if statement.point not in layout.points or statement.other not in layout.points:
        return True
    between = layout.board.vector(statement.other, statement.point)
    return bool(dot(between, RELATIONS[statement.relation]) > 1e-9 * layout.mechanism.input.length)


class _Search:
    """Tries the groups' assemblies in turn at the task's assembly position, dropping those it rules out."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.wanted = mechanism, mechanism.task.assembly
        self.trials = 0
        self.failure: tuple[tuple[int, ...], Statement | None] = ((), None)  # the deepest one

    def layout(self, branches: tuple[int, ...]) -> Layout | None:
        """The first groups in these assemblies, or None if they do not close."""
        try:
            return exact(self.mechanism, branches, self.wanted.at)
        except UnassembledError:
            self._failed(branches, None)
            return None

    def _failed(self, branches: tuple[int, ...], statement: Statement | None) -> None:
        if len(branches) > len(self.failure[0]) or not branches:
            self.failure = branches, statement

    def choices(self, prefix: tuple[int, ...]) -> list[int]:
        """The assemblies that the task allows the next group, after those in `prefix`."""
        self.trials += 1
        if self.trials > _MOST_TRIALS:
            raise refuse("assembly.too_open", "assembly.where")
        group = self.mechanism.groups[len(prefix)]
        own = {name for link in group.links for name in self.mechanism.links[link].points}
        misses = {}
        for branch in group.assemblies:
            if (layout := self.layout((*prefix, branch))) and self.allowed((*prefix, branch), layout):
                misses[branch] = sum(
                    abs(layout.points[n] - at) for n, at in self.wanted.near.items() if n in own
                )
        return [branch for branch, miss in misses.items() if miss <= min(misses.values()) * (1 + 1e-9)]

    def allowed(self, branches: tuple[int, ...], layout: Layout) -> bool:
        """Whether the layout contradicts none of the task's statements."""
        false = next((statement for statement in self.wanted.where if not _holds(statement, layout)), None)
        if false:
            self._failed(branches, false)
        return false is None

    def completions(self, prefix: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        """Every allowed choice for all the groups that starts with `prefix`."""
        if len(prefix) == len(self.mechanism.groups):
            yield prefix
            return
        for branch in self.choices(prefix):
            yield from self.completions((*prefix, branch))


def _undecided(mechanism: Mechanism, chosen: tuple[int, ...], index: int, rival: int) -> InputError:
    group, at = mechanism.groups[index], mechanism.task.assembly.at
    one, other = (exact(mechanism, (*chosen[:index], branch), at) for branch in (chosen[index], rival))
    own = [name for link in group.links for name in mechanism.links[link].points]
    hinges = [name for name in dict.fromkeys([group.pin, *own]) if len(mechanism.carriers(name)) > 1]
    statements = [
        Statement(point, relation, second)
        for point, second in permutations(dict.fromkeys([*hinges, mechanism.input.origin]), 2)
        for relation in RELATIONS
        if point == group.pin
    ]
    first, second = (
        [f'"{" ".join(s)}"' for s in statements if _holds(s, yes) and not _holds(s, no)][:3]
        or [
            f"near = {{ {group.pin} = [{yes.points[group.pin].real:.4g}, {yes.points[group.pin].imag:.4g}] }}"
        ]
        for yes, no in ((one, other), (other, one))
    )
    return refuse(
        "assembly.undecided",
        "assembly.where",
        links=sorted(group.links),
        angle=at,
        first=first,
        second=second,
    )


def _told_apart(mechanism: Mechanism, group: AnyGroup, own: Layout, rivals: Sequence[Layout]) -> Message:
    """One assembly: where its hinges are, and the fewest statements that rule all its rivals out."""
    names = dict.fromkeys(
        [group.pin, *(name for link in group.links for name in mechanism.links[link].points)]
    )
    size = mechanism.input.length
    moved = [n for n in names if any(abs(own.points[n] - rival.points[n]) > 1e-6 * size for rival in rivals)]
    if not moved:
        return message("triad.no_point", link=group.links[0])
    places = ", ".join(
        f"{n} = [{round(own.points[n].real, 4) + 0:g}, {round(own.points[n].imag, 4) + 0:g}]"
        for n in moved[:3]
    )
    every = (
        Statement(point, relation, other) for point in moved[:3] for other in names for relation in RELATIONS
    )
    clear = sorted((s for s in every if _holds(s, own)), key=lambda s: -_clearness(s, own))
    for chosen in (each for count in (1, 2) for each in combinations(clear, count)):
        if not any(all(_holds(s, rival) for s in chosen) for rival in rivals):
            statements = ", ".join(f'"{" ".join(s)}"' for s in (*mechanism.task.assembly.where, *chosen))
            return message(
                "triad.where_or_near", where=f"where = [{statements}]", near=f"near = {{ {places} }}"
            )
    return message("triad.near", near=f"near = {{ {places} }}")


def _clearness(statement: Statement, layout: Layout) -> float:
    """1 where one point is straight above the other, say, and 0 where it only just is above it."""
    return dot(unit(layout.board.vector(statement.other, statement.point)), RELATIONS[statement.relation])


def _many_ways(mechanism: Mechanism, before: tuple[int, ...], allowed: Sequence[int]) -> InputError:
    """For a group of more than two assemblies: the list of those that the task leaves open."""
    group, at = mechanism.groups[len(before)], mechanism.task.assembly.at
    layouts = [exact(mechanism, (*before, branch), at) for branch in allowed]
    choices: Message | str = ""
    for number, own in enumerate(layouts, 1):
        way = _told_apart(mechanism, group, own, [other for other in layouts if other is not own])
        choices = message("triad.choice", before=choices, number=number, way=way)
    links = sorted(group.links)
    return refuse(
        "triad.undecided", "assembly.where", links=links, count=len(allowed), angle=at, choices=choices
    )


def _refuse_meeting_assemblies(mechanism: Mechanism, branches: tuple[int, ...]) -> None:
    """Nothing can choose between two assemblies that coincide at the task's assembly position."""
    at = mechanism.task.assembly.at
    layout = exact(mechanism, branches, at)
    for group in mechanism.groups[: len(branches)]:
        if group.must_be_chosen and len(group.assemblies) > 1 and group.margin(layout) < _MEETING:
            if group.rank > 2:
                raise refuse("triad.meeting", "assembly.at", links=sorted(group.links), angle=at)
            raise refuse("assembly.in_line", "assembly.at", links=sorted(group.links), angle=at)


def choose_branches(mechanism: Mechanism) -> tuple[int, ...]:
    """Each group's assembly, as the task describes it. A task that allows none, or several, is refused."""
    search, at = _Search(mechanism), mechanism.task.assembly.at
    chosen = next(search.completions(()), None) if search.allowed((), exact(mechanism, (), at)) else None
    if chosen is None:
        branches, statement = search.failure
        if statement:
            _refuse_meeting_assemblies(mechanism, branches)
            raise refuse("assembly.contradiction", "assembly.where", statement=" ".join(statement), angle=at)
        error = out_of_reach(mechanism, branches, mechanism.groups[len(branches) - 1], at)
        if _works(mechanism, branches, mechanism.input.scope()).any():  # only then can another angle help
            raise refuse("assembly.other_angle", cause=error.cause)
        raise error
    for index, group in enumerate(mechanism.groups):
        before = chosen[:index]
        for rival in search.choices(before) if group.must_be_chosen else ():
            if rival != chosen[index] and next(search.completions((*before, rival)), None):
                _refuse_meeting_assemblies(mechanism, chosen)
                if len(group.assemblies) > 2:
                    allowed = [
                        k for k in search.choices(before) if next(search.completions((*before, k)), None)
                    ]
                    raise _many_ways(mechanism, before, allowed)
                raise _undecided(mechanism, chosen, index, rival)
    return chosen
