"""The class III group behind the interface of all groups, and how it is found in a task."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from graphic.board.geometry import Real, cross, many
from graphic.board.template import MOST_FITS, Hold, firmness
from plans.linkage.forces.free_body import FreeBody
from plans.linkage.groups.joints import inner_pairs, no_length
from plans.linkage.groups.triad.false_positions import place_group
from plans.linkage.groups.triad.images import find_group_images
from plans.linkage.groups.triad.leashes import Bar, Leash, Yoke, leash_of
from plans.linkage.groups.triad.reactions import balance_group
from plans.linkage.groups.triad.special import mark_special_point
from plans.linkage.groups.triad.structure import Structure
from plans.linkage.groups.triad.trail import trail_of
from plans.linkage.kinematics.images import ImagePlan
from plans.linkage.kinematics.pairs import Pair
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kinematics.trails import Draw, FollowedGroup, Trail
from plans.linkage.task.model import FRAME, LinkageTask
from scales.wording import refuse


class Triad(FollowedGroup[FreeBody]):
    """A group of class III and order 3: a base link, and three leashes that tie it to solved links."""

    rank, number = 3, None
    assemblies = tuple(range(MOST_FITS))
    failure, singular = "triad.out_of_reach", "triad.singular"

    def __init__(self, structure: Structure) -> None:
        self.structure, leashes = structure, structure.leashes
        self.links = (structure.base.number, *(leash.link for leash in leashes))
        self.outer = tuple(leash.outer for leash in leashes)
        self.kind = "-".join(leash.kind for leash in leashes)

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return tuple(pair for leash in self.structure.leashes for pair in (leash.outer, leash.inner))

    @property
    def pin(self) -> str:
        structure = self.structure
        return next(iter([*structure.hinges, *structure.base.points, structure.axial[0].joint]))

    def follow(self, draw: Draw, period: float, branch: int) -> Trail | None:
        return trail_of(self.structure, draw, period, branch)

    def place(self, layout: Layout, branch: int) -> None:
        expected = layout.expected.get(self)
        place_group(layout, self.structure, branch, expected)
        if expected:
            mark_special_point(layout, self.structure, expected)

    def margin(self, layout: Layout) -> Real:
        """It falls to 0 as the three leashes' axes come to meet in one point, or turn parallel."""
        structure, holds = self.structure, []
        for leash in structure.axial:
            point, axis = layout.points[leash.joint], leash.axis(layout)[0]
            holds.append(Hold(point, axis, cross(point, axis), 0.0))
        if isinstance(yoke := structure.third(0), Yoke):
            slides = cross(layout.guide(yoke.outer).direction, layout.guide(yoke.inner).direction)
            return abs(cross(holds[0].direction, holds[1].direction) * slides)
        return many(np.tanh(2 * abs(firmness(holds)) * layout.mu / structure.size))

    def find_images(self, plan: ImagePlan) -> None:
        find_group_images(plan, self.structure)

    def balance(self, body: FreeBody) -> None:
        balance_group(body, self.structure)


def _size(task: LinkageTask, links: Sequence[int]) -> float:
    """The greatest distance on any of these links; if none has one, on any link at all."""

    def extent(link: int) -> float:
        own = task.links[link]
        places = [*own.points.values(), *(guide.through for guide in own.guides.values())]
        return max((abs(one - other) for one, other in combinations(places, 2)), default=0.0)

    return max(map(extent, links)) or max(map(extent, task.links)) or 1.0


def _refuse_loose_leashes(task: LinkageTask, base: int, leashes: Sequence[Leash]) -> None:
    links = sorted([base, *(leash.link for leash in leashes)])
    for leash in leashes:
        points = task.links[leash.link].points
        if type(leash) is Bar and abs(points[leash.outer.point] - points[leash.joint]) < 1e-9:
            raise no_length(leash.link, leash.outer.point, leash.joint)
    yokes = [leash for leash in leashes if isinstance(leash, Yoke)]
    if len(yokes) > 1:
        raise refuse("triad.two_yokes", "links", first=yokes[0].link, second=yokes[1].link, links=links)
    for yoke in yokes:
        if abs(cross(yoke.outer.line_in(yoke.link)[1], yoke.inner.line_in(yoke.link)[1])) < 1e-9:
            raise refuse("triad.parallel_slides", f"links.{yoke.link}", link=yoke.link)


def leashes_of(task: LinkageTask, solved: Sequence[int], outer: Mapping[int, Pair], base: int) -> list[Leash]:
    """The links that have an outer pair, and one pair with this base link."""
    joined = {link: inner_pairs(task, solved, link, base) for link in sorted(outer)}
    return [leash_of(link, outer[link], pairs[0]) for link, pairs in joined.items() if len(pairs) == 1]


def structure_of(task: LinkageTask, base: int, leashes: Sequence[Leash]) -> Structure | None:
    """A base link with three leashes; None if it has no two points to be drawn by."""
    _refuse_loose_leashes(task, base, leashes)
    size = _size(task, [base, *(leash.link for leash in leashes)])
    structure = Structure(task.links[base], tuple(leashes), size, task.assembly.at)
    named = {*task.links[base].points, *(leash.joint for leash in structure.axial)}
    return structure if len(named) > 1 else None


def find_triad(task: LinkageTask, solved: Sequence[int], outer: Mapping[int, Pair]) -> Triad | None:
    """The first link without an outer pair that is joined to three links that each have one."""
    for base in (link for link in task.links if link not in (*solved, *outer, FRAME)):
        leashes = leashes_of(task, solved, outer, base)[:3]
        if len(leashes) == 3 and (structure := structure_of(task, base, leashes)):
            return Triad(structure)
    return None
