"""The mechanism as it stands on the drawing, and the parts of it that a user can point at."""

from collections.abc import Mapping
from functools import cached_property

from graphic.board.geometry import Line, Real
from plans.linkage.figures.outline import Outline
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME, Link
from scales.wording import quoted, refuse


def origin_of(link: Link) -> str:
    """The point that a link's other points are measured from; "" if none lies at its origin."""
    return next((name for name, local in link.points.items() if local == 0), "")


def rounded(value: float, grid: float) -> float:
    """The nearest multiple of the grid's step."""
    return round(value / grid) * grid


class Posture:
    """A mechanism on an exact layout of one position. Places are in metres."""

    def __init__(self, layout: Layout, coordinate: float) -> None:
        self.layout, self.mechanism, self.task = layout, layout.mechanism, layout.mechanism.task
        self.coordinate = coordinate
        self.points: Mapping[str, complex] = {
            name: complex(layout.points[name]) for link in self.task.links.values() for name in link.points
        }

    def local(self, link: int, place: complex) -> complex:
        """A place of the drawing in a link's own axes."""
        return complex((place - self.layout.place(link, 0j)) / self.layout.poses[link].axis)

    def line(self, guide: str) -> Line:
        """Where a guide lies."""
        found = self.task.guides[guide]
        return self.layout.line(found.link, found.through, found.direction)

    def carrier(self, point: str) -> int:
        """The link that places a point: the first to be solved of those that have it."""
        return self.mechanism.carriers(point)[0]

    def group_of(self, link: int) -> AnyGroup | None:
        """None for the frame and the input link."""
        return next((group for group in self.mechanism.groups if link in group.links), None)

    def slider_on(self, guide: str) -> int:
        """The first link that slides on a guide; the frame's number if none does."""
        return next((link.number for link in self.task.moving if link.slides == guide), FRAME)

    @cached_property
    def parts(self) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part, by its key: "point:A", "link:2", "guide:x", "load:0"."""
        task = self.task
        found = [
            *(("link", str(link.number)) for link in task.moving),
            *(("point", name) for name in self.points),
            *(("guide", name) for name in task.guides),
            *(("load", str(index)) for index in range(len(task.loads))),
        ]
        return {f"{kind}:{name}": (kind, name) for kind, name in found}

    def part(self, key: str, *kinds: str) -> tuple[str, str]:
        """The kind and the name of the part that a request names, which must be of one of these kinds."""
        if key not in self.parts or self.parts[key][0] not in kinds:
            raise refuse("building.no_part", part=quoted(key))
        return self.parts[key]


class Stance(Posture):
    """A posture together with the motion that passes through it."""

    def __init__(self, cycle: Cycle, coordinate: float) -> None:
        self.cycle = cycle
        super().__init__(self.at(coordinate), coordinate)

    def at(self, coordinate: Real) -> Layout:
        """The same mechanism at another coordinate, or at many."""
        return self.cycle.course.layout(LinkageKit(), 1.0, coordinate)

    @cached_property
    def outline(self) -> Outline:
        """What the links look like."""
        return Outline(self.cycle, [self.cycle.phi_at(self.coordinate)])
