"""Structural analysis: the mobility, the input link and the Assur groups, from links and points alone."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations

from plans.linkage.forces.free_body import FreeBody
from plans.linkage.groups.crank import find_crank
from plans.linkage.groups.cylinder import find_cylinder
from plans.linkage.groups.dyad import Dyad
from plans.linkage.groups.higher import higher_group
from plans.linkage.groups.hinged import RodAndRocker, RodAndSlider, TwoSliders
from plans.linkage.groups.joints import inner_pairs, no_length, outer_pairs, slides
from plans.linkage.groups.piston import find_piston
from plans.linkage.groups.slotted import BlockAndSlottedLink, BlockAndYoke
from plans.linkage.kinematics.mechanism import Mechanism, Mobility
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide
from plans.linkage.kinematics.parts import AssurGroup
from plans.linkage.task.model import FRAME, LinkageTask
from scales.wording import refuse

OuterPairs = Mapping[int, Pair]  # of the unsolved links that have one


def _mobility(task: LinkageTask) -> Mobility:
    """The task's mobility, which must be 1."""
    shared = Counter(name for link in task.links.values() for name in link.points)
    mobility = Mobility(len(task.moving), sum(count - 1 for count in shared.values()) + len(slides(task)))
    if mobility.value == 1:
        return mobility
    joints = Counter(link for slide in slides(task) for link in slide.links)
    joints.update(link.number for link in task.moving for name in link.points if shared[name] > 1)
    loose = [link.number for link in task.moving if joints[link.number] < 2]
    key = "structure.loose" if loose and mobility.value > 1 else "structure.mobility"
    suspects = loose or [link.number for link in task.moving]
    raise refuse(key, "links", n=mobility.links, p=mobility.pairs, w=mobility.value, links=suspects)


def _dyad_of(links: tuple[int, int], first: Pair, inner: Pair, second: Pair) -> Dyad:
    """The dyad that these pairs make. Its links change places where its kind is spelt from the other end."""
    match first, inner, second:
        case Hinge(), Hinge() as pin, Hinge():
            return RodAndRocker(links, (first, second), pin)
        case Hinge(), Hinge() as pin, Slide():
            return RodAndSlider(links, (first, second), pin)
        case Slide(), Hinge() as pin, Slide():
            return TwoSliders(links, (first, second), pin)
        case Hinge() as hinge, Slide() as slot, Hinge() as pivot if slot.slider == links[0]:
            return BlockAndSlottedLink(links, hinge, slot, pivot)
        case Hinge() as hinge, Slide() as slot, Slide() as ways:
            return BlockAndYoke(links, hinge, slot, ways)
        case Slide(), Slide(), Slide():
            raise refuse("structure.three_slides", "links", links=sorted(links))
    return _dyad_of((links[1], links[0]), second, inner, first)


def _find_dyad(task: LinkageTask, solved: Sequence[int], outer: OuterPairs) -> Dyad | None:
    """The first two links that each have an outer pair, and one pair between them."""
    for first, second in combinations(outer, 2):
        if len(inner := inner_pairs(task, solved, first, second)) == 1:
            dyad = _dyad_of((first, second), outer[first], inner[0], outer[second])
            _refuse_bars_without_length(task, dyad)
            return dyad
    return None


def _refuse_bars_without_length(task: LinkageTask, dyad: Dyad) -> None:
    for link, pair in zip(dyad.links, dyad.outer):
        points = task.links[link].points
        between_hinges = isinstance(dyad.inner, Hinge)
        if between_hinges and isinstance(pair, Hinge) and abs(points[pair.point] - points[dyad.pin]) < 1e-9:
            raise no_length(link, pair.point, dyad.pin)


def _find_triad(task: LinkageTask, solved: Sequence[int], outer: OuterPairs) -> AssurGroup[FreeBody] | None:
    from plans.linkage.groups.triad.group import find_triad  # few tasks need it, and it is slow to import

    return find_triad(task, solved, outer)


# Each kind of part has a function that looks for it in a task. They are tried in this order.
_INPUT_FINDERS = (find_crank, find_piston, find_cylinder)
_GROUP_FINDERS = (_find_dyad, _find_triad)


def _next_group(task: LinkageTask, solved: Sequence[int]) -> AssurGroup[FreeBody]:
    held = outer_pairs(task, solved)
    for link, pairs in held.items():
        if len(pairs) > 1:
            raise refuse("structure.locked", f"links.{link}", link=link)
    outer = {link: pairs[0] for link, pairs in held.items() if pairs}
    for find in _GROUP_FINDERS:
        if group := find(task, solved, outer):
            return group
    raise higher_group(task, solved, outer, list(held))


def analyse(task: LinkageTask) -> Mechanism:
    """Split a task's links into the input link and groups, each of which hangs on those before it."""
    mobility = _mobility(task)
    found = next(filter(None, (find(task) for find in _INPUT_FINDERS)), None)
    if not found:
        raise refuse("structure.no_crank", "drive.link", link=task.drive.link)
    driver, link = found
    groups = list(driver.groups)
    solved = [FRAME, *driver.own_links, *(number for group in groups for number in sorted(group.links))]
    while len(solved) < len(task.links):
        groups.append(_next_group(task, solved))
        solved += sorted(groups[-1].links)
    return Mechanism(task, {**task.links, link.number: link}, driver, tuple(groups), mobility)
