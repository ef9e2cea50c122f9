"""The pairs that a task implies: a point shared by links is a hinge, and `slides` is a sliding pair."""

from collections.abc import Iterator, Sequence

from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.task.model import Link, LinkageTask
from scales.wording import InputError, refuse


def slides(task: LinkageTask) -> list[Slide]:
    """Every sliding pair of a task."""
    return [Slide(task.guides[link.slides], link.number) for link in task.moving if link.slides]


def outer_pairs(task: LinkageTask, solved: Sequence[int]) -> dict[int, list[Pair]]:
    """For each link that is not solved yet, the pairs that join it to solved ones."""
    owners = {name: link for link in reversed(solved) for name in task.links[link].points}
    sliding = slides(task)

    def outer(link: Link) -> Iterator[Pair]:
        yield from (Hinge(name, (owners[name], link.number)) for name in link.points if name in owners)
        yield from (s for s in sliding if link.number in s.links and partner(s, link.number) in solved)

    return {link.number: list(outer(link)) for link in task.moving if link.number not in solved}


def inner_pairs(task: LinkageTask, solved: Sequence[int], first: int, second: int) -> list[Pair]:
    """The pairs that join two unsolved links to each other, and to no solved link."""
    hinges = (
        Hinge(name, (first, second))
        for name in task.links[first].points
        if name in task.links[second].points and not any(name in task.links[link].points for link in solved)
    )
    return [*hinges, *(slide for slide in slides(task) if set(slide.links) == {first, second})]


def no_length(link: int, first: str, second: str) -> InputError:
    """The error for two hinges of one link that coincide."""
    return refuse("structure.no_length", f"links.{link}.points", link=link, first=first, second=second)
