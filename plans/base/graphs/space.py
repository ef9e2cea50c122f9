"""Scales for graphs: an axis and pole distances with which the curves fill their space and μ is round."""

from typing import NamedTuple

from graphic.drawing.blocks import paragraph_size
from graphic.paper.page import room_on
from plans.base.graphs.construction import GAP
from scales.paper import Size
from scales.series import rank_from, round_up, round_value

REMARK = (170.0, 3)  # width and lines of the paragraph under the graphs
_LENGTHS = (60, 90, 120, 180, 240, 300, 360, 480, 600)  # each divides well into 12 parts
_POLE_SHARE = 0.4  # of the axis: the room that is left for a pole


class Space(NamedTuple):
    """The room for one graph, in mm: the length of its axis and the height of its curve."""

    length: float
    height: float

    @property
    def pole(self) -> float:
        """The farthest that a pole may stand from the origin."""
        return _POLE_SHARE * self.length

    def after(self, used: float, left: int) -> "Space":
        """The space for each of the `left` graphs below one that is `used` mm high."""
        return Space(self.length, self.height + max(0, self.height - used) / left)

    def ordinate_scale(self, span: float) -> float:
        """The round μ of the tallest curve that fits, when its values range over `span`."""
        return round_up((span or 1.0) / self.height)

    def derivative_pole(self, mu_y: float, mu_x: float, span: float) -> float:
        """The pole distance H = μ_y / (μ_x · μ′) at which a derivative of this span fits with a round μ′."""
        return mu_y / (mu_x * round_up(max(span / self.height, mu_y / (mu_x * self.pole))))

    def integral_pole(self, mu_y: float, mu_x: float, span: float) -> float:
        """The pole distance H = μ / (μ_y · μ_x) at which an integral of this span fits with a round μ.

        It is at least 10 mm, for rays cannot be drawn from a nearer pole.
        """
        rank = rank_from(max(span / self.height, 10 * mu_y * mu_x))
        return round_value(rank) / (mu_y * mu_x)


def space_in(size: Size, graphs: int) -> Space:
    """The room for each of this many graphs, one below another in a rectangle."""
    length = max(
        length for length in _LENGTHS if length == _LENGTHS[0] or length * (1 + _POLE_SHARE) <= size[0]
    )
    return Space(length, min(0.6 * length, (size[1] - GAP * (graphs - 1)) / graphs - 3))


def space_on(paper: str, graphs: int) -> Space:
    """The room for each of this many graphs on a page of this paper, turned the better way."""
    spaces = (space_in(size, graphs) for size in room_on(paper, (paragraph_size(*REMARK),)).spaces)
    return max(spaces, key=lambda space: (space.height, space.length))
