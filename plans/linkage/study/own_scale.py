"""When a plan that has a page to itself leaves the common scale for one of its own."""

from graphic.paper.page import plan_room, whole_room
from scales.filling import LONGEST, filling
from scales.paper import Size

LARGE = 0.72  # of its room, by length: a plan that takes less is small. On A4 that is 118 mm at least


def tightest_mu(size: Size, longest: float, paper: str) -> float:
    """The least coefficient at which a plan fits the paper, and its longest segment the ruler."""
    return max(whole_room(paper).share([size]), longest / LONGEST)


def own_mu(common: float, size: Size, longest: float, base: float, paper: str) -> float:
    """The common coefficient, unless it leaves the plan small. Sizes are in SI units; see `filling`."""
    tightest = tightest_mu(size, longest, paper)
    wanted = max(tightest, plan_room(paper).share([size]))
    return filling(tightest, base, LARGE, wanted) if wanted / common < LARGE else common
