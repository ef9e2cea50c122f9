"""A mechanism as structural analysis leaves it: an input link, and Assur groups in the order of solving."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import cross
from plans.linkage.kinematics.pairs import Pair, Slide
from plans.linkage.kinematics.parts import AnyGroup, AnyInput
from plans.linkage.task.model import FRAME, Guide, Link, LinkageTask
from scales.notation import indexed, symbol


@dataclass(frozen=True)
class Mobility:
    """The number of independent motions of `links` moving links that are joined by `pairs` lower pairs."""

    links: int
    pairs: int

    @property
    def term(self) -> Term:
        """Chebyshev's formula, W = 3n − 2p₅ − p₄. A linkage has no higher pairs."""
        links, lower, higher = (
            Term(self.links, "n"),
            Term(self.pairs, symbol("p", 5)),
            Term(0, symbol("p", 4)),
        )
        return signed_sum([(1, Term(3) * links), (-1, Term(2) * lower), (-1, higher)])

    @property
    def value(self) -> int:
        """W itself."""
        return int(self.term.value)


@dataclass(frozen=True)
class Mechanism:
    """A task's links, sorted into the input link and the groups that hang on it one after another."""

    task: LinkageTask
    links: Mapping[int, Link]
    input: AnyInput
    groups: tuple[AnyGroup, ...]
    mobility: Mobility

    @property
    def pairs(self) -> list[Pair]:
        """Every kinematic pair, in the order of solving."""
        return [self.input.pair, *(pair for group in self.groups for pair in group.pairs)]

    @property
    def order(self) -> list[int]:
        """The links' numbers in the order of solving, the frame first."""
        return [
            FRAME,
            *self.input.own_links,
            *(link for group in self.groups for link in sorted(group.links)),
        ]

    @property
    def formula(self) -> str:
        """The structural formula: "I(0,1) -> II(2,3)"."""
        groups = (f"{'I' * group.rank}({group.members})" for group in self.groups)
        return " -> ".join(["I({},{})".format(*sorted(self.input.pair.links)), *groups])

    @property
    def rank(self) -> int:
        """The mechanism's class: that of its highest group."""
        return max((group.rank for group in self.groups), default=1)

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

    def carriers(self, point: str) -> list[int]:
        """The links that have this point. With more than one, it is a hinge."""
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
