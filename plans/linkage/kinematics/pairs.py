"""Kinematic pairs: hinges and sliding pairs."""

from dataclasses import dataclass

from plans.linkage.task.model import Guide


@dataclass(frozen=True)
class Hinge:
    """A revolute pair: two links that share a point."""

    point: str
    links: tuple[int, int]


@dataclass(frozen=True)
class Slide:
    """A sliding pair: the link `slider` runs along another link's guide."""

    guide: Guide
    slider: int

    @property
    def links(self) -> tuple[int, int]:
        """The link that has the guide, and the slider."""
        return self.guide.link, self.slider

    def line_in(self, link: int) -> tuple[complex, complex]:
        """The pair's line in the axes of either of its links: a point and a direction."""
        return (0j, 1 + 0j) if link == self.slider else (self.guide.through, self.guide.direction)


Pair = Hinge | Slide


def partner(pair: Pair, link: int) -> int:
    """The other link of a pair."""
    return pair.links[0] if pair.links[1] == link else pair.links[1]
