"""Structural analysis: pairs, mobility and Assur groups, from links and points alone."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from string import ascii_uppercase

from graphic.board.geometry import cross
from plans.linkage.task.model import FRAME, Guide, Link, LinkageTask
from scales.notation import indexed
from scales.wording import InputError, refuse

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")  # kinds 1 to 5


@dataclass(frozen=True)
class Hinge:
    point: str
    links: tuple[int, int]


@dataclass(frozen=True)
class Slide:
    guide: Guide
    slider: int

    @property
    def links(self) -> tuple[int, int]:
        return self.guide.link, self.slider

    def line_in(self, link: int) -> tuple[complex, complex]:
        """The pair's line in the axes of either of its links: a point and a direction."""
        return (0j, 1 + 0j) if link == self.slider else (self.guide.through, self.guide.direction)


Pair = Hinge | Slide


def partner(pair: Pair, link: int) -> int:
    return pair.links[0] if pair.links[1] == link else pair.links[1]


@dataclass(frozen=True)
class Dyad:
    """Two links, each with its outer pair, in the order in which the kind spells them.

    In an RPR dyad the first link is the block and the second carries the slot.
    """

    links: tuple[int, int]
    outer: tuple[Pair, Pair]
    inner: Pair

    @property
    def kind(self) -> str:
        return "".join(
            "R" if isinstance(pair, Hinge) else "P" for pair in (self.outer[0], self.inner, self.outer[1])
        )

    @property
    def name(self) -> str:
        return "-".join(map(str, sorted(self.links)))

    @property
    def pin(self) -> str:
        """The hinge whose motion the dyad's equation is written for: the inner one, or else the first."""
        return next(pair.point for pair in (self.inner, self.outer[0]) if isinstance(pair, Hinge))


@dataclass(frozen=True)
class Mechanism:
    task: LinkageTask
    links: Mapping[int, Link]
    crank: int
    pivot: str
    pin: str  # the crank's point whose vector is the base segment of every plan
    dyads: tuple[Dyad, ...]

    @property
    def pairs(self) -> list[Pair]:
        inside = (pair for dyad in self.dyads for pair in (dyad.outer[0], dyad.inner, dyad.outer[1]))
        return [Hinge(self.pivot, (FRAME, self.crank)), *inside]

    @property
    def order(self) -> list[int]:
        """The links as they are solved."""
        return [FRAME, self.crank, *(link for dyad in self.dyads for link in sorted(dyad.links))]

    @property
    def formula(self) -> str:
        return " -> ".join(
            [f"I(0,{self.crank})", *(f"II({dyad.name.replace('-', ',')})" for dyad in self.dyads)]
        )

    @property
    def rank(self) -> int:
        """The mechanism's class."""
        return 2 if self.dyads else 1

    @property
    def crank_length(self) -> float:
        return self.distance(self.crank, self.pivot, self.pin)

    @property
    def output(self) -> str:
        """The task's output point, or else the hinge that was solved last."""
        return self.task.output or next(
            (
                name
                for link in reversed(self.order)
                for name in self.links[link].points
                if name not in self.links[FRAME].points
            ),
        )

    def distance(self, link: int, first: str, second: str) -> float:
        return abs(self.links[link].points[second] - self.links[link].points[first])

    def carriers(self, point: str) -> list[int]:
        return [link for link in self.order if point in self.links[link].points]

    def fixed_guide(self, link: int) -> Guide | None:
        """The frame's guide that the link slides on."""
        guide = self.task.guides.get(self.links[link].slides or "")
        return guide if guide and guide.link == FRAME else None

    def guide_name(self, slide: Slide) -> str:
        """x or y for a level or upright guide; else two points on the line, or the slider's number."""
        guide = slide.guide
        ways = self.fixed_guide(guide.link)
        direction = guide.direction * (ways.direction if ways else 1)
        if (guide.link == FRAME or ways) and direction.real * direction.imag == 0:
            return "y" if direction.imag else "x"
        on_line = [
            name
            for link in slide.links
            for name, local in self.links[link].points.items()
            if abs(cross(slide.line_in(link)[1], local - slide.line_in(link)[0])) < 1e-12
            and len(self.carriers(name)) > 1
        ]
        own = [name for name in on_line if name in self.links[slide.slider].points]
        return indexed(on_line[0] + own[0] if own and on_line[0] != own[0] else f"x{slide.slider}")


def _slides(task: LinkageTask) -> list[Slide]:
    return [Slide(task.guides[link.slides], link.number) for link in task.moving if link.slides]


def _check_mobility(task: LinkageTask) -> None:
    """W = 3n − 2p₅"""
    shared = Counter(name for link in task.links.values() for name in link.points)
    pairs = sum(count - 1 for count in shared.values()) + len(_slides(task))
    mobility = 3 * len(task.moving) - 2 * pairs
    if mobility != 1:
        joints = Counter(link for slide in _slides(task) for link in slide.links)
        joints.update(link.number for link in task.moving for name in link.points if shared[name] > 1)
        loose = [link.number for link in task.moving if joints[link.number] < 2]
        key = "structure.loose" if loose and mobility > 1 else "structure.mobility"
        raise refuse(
            key,
            "links",
            n=len(task.moving),
            p=pairs,
            w=mobility,
            links=loose or [k.number for k in task.moving],
        )


def _next_dyad(task: LinkageTask, solved: list[int]) -> Dyad | None:
    owners = {name: link for link in reversed(solved) for name in task.links[link].points}
    slides = _slides(task)

    def outer(link: Link) -> Iterator[Pair]:
        yield from (Hinge(name, (owners[name], link.number)) for name in link.points if name in owners)
        yield from (s for s in slides if link.number in s.links and partner(s, link.number) in solved)

    held = {link.number: list(outer(link)) for link in task.moving if link.number not in solved}
    for link, pairs in held.items():
        if len(pairs) > 1:
            raise refuse("structure.locked", f"links.{link}", link=link)
    for i, j in combinations([link for link, pairs in held.items() if pairs], 2):
        inner: list[Pair] = [
            Hinge(n, (i, j)) for n in task.links[i].points if n in task.links[j].points and n not in owners
        ]
        inner += [slide for slide in slides if set(slide.links) == {i, j}]
        if len(inner) == 1:
            dyad = Dyad((i, j), (held[i][0], held[j][0]), inner[0])
            block_second = dyad.kind == "RPR" and inner[0].links[1] == j
            return (
                Dyad((j, i), dyad.outer[::-1], dyad.inner)
                if dyad.kind in ("PRR", "PPR") or block_second
                else dyad
            )
    return None


def _check_dyad(task: LinkageTask, dyad: Dyad) -> None:
    if dyad.kind not in KINDS:
        raise refuse("structure.three_slides", "links", links=sorted(dyad.links))
    for link, pair in zip(dyad.links, dyad.outer):
        points = task.links[link].points
        if (
            isinstance(pair, Hinge)
            and isinstance(dyad.inner, Hinge)
            and abs(points[pair.point] - points[dyad.pin]) < 1e-9
        ):
            raise _no_length(link, pair.point, dyad.pin)


def _no_length(link: int, first: str, second: str) -> InputError:
    return refuse("structure.no_length", f"links.{link}.points", link=link, first=first, second=second)


def _with_pin(task: LinkageTask, crank: Link, pivot: str) -> tuple[Link, str]:
    """The crank and its pin. A crank that is a bare slotted bar gets a point to stand for one."""
    hinges = [
        n for n in crank.points if n != pivot and any(n in k.points for k in task.moving if k is not crank)
    ]
    for name in [*hinges, *sorted(crank.points, key=lambda n: -abs(crank.points[n] - crank.points[pivot]))]:
        if abs(crank.points[name] - crank.points[pivot]) >= 1e-9:
            return crank, name
        if name in hinges and not crank.guides:
            raise _no_length(crank.number, pivot, name)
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


def analyse(task: LinkageTask) -> Mechanism:
    _check_mobility(task)
    crank = task.links[task.drive.link]
    pivots = [name for name in crank.points if name in task.links[FRAME].points]
    if len(pivots) != 1 or crank.slides in task.links[FRAME].guides:
        raise refuse("structure.no_crank", "drive.link", link=crank.number)
    solved, dyads = [FRAME, crank.number], []
    while dyad := _next_dyad(task, solved):
        _check_dyad(task, dyad)
        dyads.append(dyad)
        solved += sorted(dyad.links)
    if len(solved) < len(task.links):
        raise refuse(
            "structure.higher_class", "links", links=[link for link in task.links if link not in solved]
        )
    crank, pin = _with_pin(task, crank, pivots[0])
    return Mechanism(task, {**task.links, crank.number: crank}, crank.number, pivots[0], pin, tuple(dyads))
