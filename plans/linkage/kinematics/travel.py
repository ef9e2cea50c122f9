"""Whether the links can follow a stated travel from end to end."""

import numpy as np

from graphic.board.geometry import Reals, many
from plans.linkage.kinematics.assembly import assembled, reach
from plans.linkage.kinematics.course import Course
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kit import LinkageKit
from scales.wording import refuse

_DEAD = 1e-4  # a group's margin under which it stands at a dead point
_LOW = 0.1  # the margin under which a dead point is looked for between two samples
_ZOOMS, _MOST_DIPS = 5, 16


def _margins(course: Course, count: int, coordinates: Reals) -> Reals:
    """Of the last of the first `count` groups; −1 where it does not assemble."""
    layout = course.layout(LinkageKit(), 1.0, many(coordinates), course.branches[:count])
    found = np.where(assembled(layout), course.mechanism.groups[count - 1].margin(layout), -1.0)
    return np.asarray(np.nan_to_num(np.broadcast_to(found, len(coordinates)), nan=-1.0))


def _closer(course: Course, count: int, before: float, after: float) -> tuple[float, float]:
    """Between two coordinates: where the group first fails or has its least margin, and that margin."""
    for _ in range(_ZOOMS):
        around = np.linspace(before, after, 33)
        margins = _margins(course, count, around)
        k = int(np.argmin(margins))
        before, after = around[max(k - 1, 0)], around[min(k + 1, 32)]
    return float(around[k]), float(margins[k])


def _first_stop(course: Course, count: int, coordinates: Reals) -> tuple[float, bool] | None:
    """Where a group first stops the input, and whether it fails to assemble beyond that."""
    margins = _margins(course, count, coordinates)
    beside = np.pad(margins, 1, constant_values=np.inf)
    dips = np.flatnonzero((margins < _LOW) & (margins < beside[:-2]) & (margins <= beside[2:]))
    for k in dips[:_MOST_DIPS]:
        ends = coordinates[max(k - 1, 0)], coordinates[min(k + 1, len(margins) - 1)]
        at, least = _closer(course, count, *ends)
        if least < _DEAD:
            return at, bool(np.sum(margins[k : k + 2] < 0) == len(margins[k : k + 2]))
    return None


def refuse_unfit_travel(course: Course, coordinates: Reals) -> None:
    """Refuse a travel, given by close samples, that the links do not reach or that holds a dead point."""
    mechanism, stops = course.mechanism, list[tuple[float, bool, AnyGroup]]()
    for count, group in enumerate(mechanism.groups, 1):
        if stop := _first_stop(course, count, coordinates):
            stops.append((*stop, group))
    if not stops:
        return
    span, start, end = mechanism.input.span, float(coordinates[0]), float(coordinates[-1])
    at, unreached, group = min(stops, key=lambda stop: span.rounded(abs(stop[0] - start), 3))
    cause = "dead_point" if not unreached else "cannot_start" if at == start else "cannot_pass"
    raise refuse(
        f"travel.{cause}",
        "drive.travel",
        links=sorted(group.links),
        at=span.gauge.stated(span.rounded(at, 4)),
        start=span.gauge.stated(start),
        end=span.gauge.stated(end),
        reach=reach(mechanism, course.branches),
    )
