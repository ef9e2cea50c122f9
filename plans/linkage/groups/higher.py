"""Naming a group that is not drawn: of class IV or higher, or of class III with more than three leashes."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice

from plans.linkage.groups.joints import inner_pairs
from plans.linkage.kinematics.pairs import Pair
from plans.linkage.task.model import LinkageTask
from scales.wording import InputError, refuse

_MOST_TRIED = 20_000  # sets of links
_NUMERALS = ("III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
Joins = dict[int, set[int]]  # for each link, the links that it has an inner pair with


def _joins(task: LinkageTask, solved: Sequence[int], links: Sequence[int]) -> Joins:
    return {
        link: {other for other in links if other != link and inner_pairs(task, solved, link, other)}
        for link in links
    }


def _groups(joins: Joins, outer: Mapping[int, Pair]) -> Iterator[tuple[int, ...]]:
    """The sets of links that have no mobility on their outer pairs, 3n = 2p, the smallest first."""
    sets = (links for count in range(4, len(joins) + 1, 2) for links in combinations(joins, count))
    for links in islice(sets, _MOST_TRIED):
        if 3 * len(links) == sum(len(joins[link] & set(links)) + 2 * (link in outer) for link in links):
            yield links


def _contour(joins: Joins, first: int, second: int) -> int:
    """The number of pairs in the shortest closed contour through the pair of two links; 0 if none."""
    seen, front, pairs = {first}, joins[first] - {second}, 2
    while front and second not in front:
        seen |= front
        front, pairs = {link for near in front for link in joins[near]} - seen, pairs + 1
    return pairs if front else 0


def higher_group(
    task: LinkageTask, solved: Sequence[int], outer: Mapping[int, Pair], left: Sequence[int]
) -> InputError:
    """The error for links that hold neither a dyad nor a base link with three leashes.

    A group's class counts the pairs of its largest closed contour, and its order counts its outer pairs.
    """
    links = next(_groups(_joins(task, solved, left), outer), None)
    if not links:
        return refuse("triad.no_group", "links", links=list(left))
    joins = _joins(task, solved, links)
    rank = max(3, *(_contour(joins, link, other) for link in links for other in joins[link]))
    name = _NUMERALS[rank - 3] if rank - 3 < len(_NUMERALS) else str(rank)
    return refuse(
        "triad.higher", "links", links=sorted(links), rank=name, order=sum(k in outer for k in links)
    )
