"""The position plan, by compass arcs and lines: the mechanism at one position, or at an array of them."""

from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from graphic.board.board import NoCrossingError
from graphic.board.formula import Term
from graphic.board.geometry import Line, Locus, Point, Real, cross
from graphic.board.template import Place
from plans.base.kit import UndrawableError
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Slide, partner
from plans.linkage.kinematics.parts import AnyGroup
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol


class UnassembledError(UndrawableError):
    """Two lines or arcs of a group's construction do not cross."""

    def __init__(self, group: AnyGroup) -> None:
        self.group = group


@contextmanager
def assembling(group: AnyGroup) -> Iterator[None]:
    """Blame this group for any crossing that is not found."""
    try:
        yield
    except NoCrossingError:
        raise UnassembledError(group) from None


@dataclass(frozen=True, slots=True)
class Pose:
    """A link on paper: its point `local` (in metres) is drawn `at`, and its axis points along `axis`."""

    local: complex
    at: Point
    axis: Point


Paper = tuple[complex, complex]  # the lower left and the upper right corner of a position plan, in metres


class Expected(NamedTuple):
    """What the exact motion says of a class III group at a position, whichever hand then draws it."""

    place: Place  # of its base link, roughly, in metres
    firmness: Real  # its sign tells this assembly from the nearest other
    way: int  # the number of the pair of leashes that gives the special point
    usual: int  # and of the pair that most positions take
    paper: Paper


class SpecialPoint(NamedTuple):
    """A point of a link that a construction finds: where the axes through two `joints` cross."""

    link: int
    way: int
    joints: tuple[str, ...]


class _Without(Mapping[str, Point]):
    """A board's points as they come to be marked, without some of them."""

    def __init__(self, points: Mapping[str, Point], hidden: Container[str]) -> None:
        self._points, self._hidden = points, hidden

    def __getitem__(self, name: str) -> Point:
        if name in self._hidden:
            raise KeyError(name)
        return self._points[name]

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._points if name not in self._hidden)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Layout:
    """The mechanism on the board, with the input link at `coordinate`.

    The input link draws itself first, and then each group that is added, with the methods here.
    """

    def __init__(self, mechanism: Mechanism, kit: LinkageKit, mu: float, coordinate: Real) -> None:
        self.mechanism, self.mu, self.coordinate = mechanism, mu, coordinate
        self.board = kit.board("positions", "length", mu)
        self.points: Mapping[str, Point] = self.board.points
        self.poses: dict[int, Pose] = {}
        self.step_of: dict[int, int] = {}  # the step that draws each link
        self.expected: Mapping[AnyGroup, Expected] = {}
        self.special: dict[str, SpecialPoint] = {}
        self.openings: list[Real] = []  # the sine between each two lines that were crossed
        self._lines: dict[tuple[int, complex, complex], Line] = {}
        self.settle(FRAME, Pose(0j, 0j, 1 + 0j))
        self.step_of[FRAME] = self.board.tell("step.frame", points=list(map(indexed, self.points)))
        mechanism.input.place(self)
        self.step_of |= dict.fromkeys(mechanism.input.own_links, len(self.board.steps))

    def put_special(self, name: str, point: SpecialPoint, at: Point) -> None:
        """Mark a special point. It is on the board, but is not among the mechanism's `points`."""
        self.special[name] = point
        self.points = _Without(self.board.points, self.special)
        self.board.put(name, at)

    def place(self, link: int, local: complex) -> Point:
        """Where a point of a link is drawn: laid off along the link's axis, and across it."""
        pose, lay = self.poses[link], self.board.hand.lay
        offset = (local - pose.local) / self.mu
        return pose.at + pose.axis * (lay(offset.real) + 1j * lay(offset.imag))

    def line(self, link: int, through: complex, direction: complex) -> Line:
        """A line that is fixed in a link."""
        key = link, through, direction
        if key not in self._lines:
            self._lines[key] = Line(self.place(link, through), self.poses[link].axis * direction)
        return self._lines[key]

    def guide(self, slide: Slide, link: int | None = None) -> Line:
        """The line of a sliding pair, as its guide (or the given one of its links) carries it."""
        link = slide.guide.link if link is None else link
        return self.line(link, *slide.line_in(link))

    def length(self, link: int, first: str, second: str) -> Term:
        """A true distance on a link: given, or else from the reading taken where a block stands on it."""
        name, points = symbol("l", first + second), self.mechanism.links[link].points
        if first in points and second in points:
            return Term(abs(points[second] - points[first]), name)
        known = self.board.quantities
        if worked_out := known.get(f"l_{first}{second}") or known.get(f"l_{second}{first}"):
            return Term(worked_out.term.value, name)
        return Term(self.drawn(first, second).value * self.mu, name)

    def has_length(self, link: int, first: str, second: str) -> bool:
        """Whether `length` knows this distance: the task gives it, or the construction measured it."""
        points = self.mechanism.links[link].points
        return (first in points and second in points) or self.board.reading(first, second) is not None

    def drawn(self, first: str, second: str) -> Term:
        """The mm of a segment that the construction laid off or measured."""
        segment = self.board.reading(first, second)
        if segment is None:
            raise KeyError(first + second)
        return Term(segment.mm, indexed(first + second))

    def scaled(self, link: int, first: str, second: str) -> Real:
        """Work out the mm that a distance on a link takes on paper."""
        return self.board.length_for(first + second, self.length(link, first, second))

    def settle(self, link: int, pose: Pose) -> None:
        """Fix a link on paper, and mark those of its points that are not drawn yet."""
        self.poses[link] = pose
        points = self.mechanism.links[link].points
        anchor = next((name for name in points if points[name] == pose.local and name in self.points), None)
        for name, local in points.items():
            if name not in self.points:
                self.board.put(name, self.place(link, local))
                if anchor and local != pose.local:  # the table lists it, and the step works it out
                    self.scaled(link, anchor, name)
                    mm = self.board.hand.graduation(abs(self.board.vector(anchor, name)))
                    self.board.keep(anchor, name, mm, look="listed", tag=str(link))

    def add(self, group: AnyGroup, branch: int) -> None:
        """Let a group draw itself in one of its assemblies."""
        with assembling(group):
            group.place(self, branch)
        self.step_of = dict.fromkeys(group.links, len(self.board.steps)) | self.step_of

    def track(self, link: int, slide: Slide, local: complex) -> tuple[Line, Point]:
        """The line along which a sliding link's point travels, and the link's axis."""
        guide = self.guide(slide, partner(slide, link))
        through, direction = slide.line_in(link)
        offset = self.board.hand.lay(cross(direction, local - through) / self.mu)
        track = self.board.line(guide.through + 1j * guide.direction * offset, guide.direction)
        return track, guide.direction * direction.conjugate()

    def cross(self, loci: Sequence[Locus], branch: int = 1) -> Point:
        """Where two lines or arcs meet. Of two crossings, `branch` picks one."""
        first, second = loci
        if isinstance(first, Line) and isinstance(second, Line):
            self.openings.append(cross(first.direction, second.direction))
        return self.board.cross(first, second, branch)


def lay_out(
    mechanism: Mechanism,
    branches: Sequence[int],
    kit: LinkageKit,
    mu: float,
    coordinate: Real,
    expected: Mapping[AnyGroup, Expected] | None = None,
) -> Layout:
    """The position plan. With fewer branches than groups, only the first groups are drawn."""
    layout = Layout(mechanism, kit, mu, coordinate)
    layout.expected = expected or {}
    for group, branch in zip(mechanism.groups, branches):
        layout.add(group, branch)
    return layout
