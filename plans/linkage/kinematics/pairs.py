"""Kinematic pairs: hinges and sliding pairs."""

from dataclasses import dataclass

from plans.linkage.task.model import Guide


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
