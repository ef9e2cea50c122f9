"""A task as the program holds it. Points are complex numbers in metres, in their link's own axes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from plans.base.task.model import Task
from plans.linkage.task.span import Position, Span

FRAME = 0


@dataclass(frozen=True)
class Guide:
    """A straight line fixed in a link, for another link to slide along.

    `supports` are the two bearings that take its load, if it has them: metres along it from `through`.
    """

    name: str
    link: int
    through: complex
    direction: complex
    supports: Mapping[str, float]


@dataclass(frozen=True)
class Link:
    """A rigid link: its named points and guides, the guide that it `slides` on, and its mass."""

    number: int
    points: Mapping[str, complex]
    guides: Mapping[str, Guide]
    slides: str | None = None
    centre: str | None = None
    mass: float = 0.0
    weight: float = 0.0
    inertia: float = 0.0


@dataclass(frozen=True)
class Drive:
    """The given motion of the input link, and whether a moment or a force is to `balance` it."""

    link: int
    speed: float  # rad/s or m/s, positive
    sense: int  # +1 anticlockwise, or along the guide
    epsilon: float  # rad/s² or m/s²; positive speeds the input link up
    balance: str
    rpm: float | None  # as given, if it was


class Statement(NamedTuple):
    """A fact that tells one assembly from another: B is "above" C."""

    point: str
    relation: str
    other: str


@dataclass(frozen=True)
class Assembly:
    """How the links are put together when the input's coordinate is `at`.

    The statements `where` must hold there, and the points of `near` lie near those places.
    """

    at: float
    where: tuple[Statement, ...]
    near: Mapping[str, complex]


@dataclass(frozen=True)
class LoadDiagram:
    """Factors on a load: rows by share of the stroke from an extreme, or one row by the input's travel."""

    extreme: str | None
    abscissas: tuple[float, ...]
    rows: tuple[tuple[float, ...], ...]
    first: int | None = None


@dataclass(frozen=True)
class Load:
    """A force, a pressure on a piston, or a moment that the task applies to a link."""

    name: str
    link: int
    at: str | None
    size: float  # N, or N·m for a moment
    is_moment: bool
    direction: float | None  # degrees; None is against the velocity
    pressure: float | None
    bore: float | None
    diagram: LoadDiagram | None
    place: str  # in the task file, for messages
    one_position: bool = False  # its value is known at the position of the force analysis alone
    symbol: str = ""  # what drawings and the note call it, if not by its name


@dataclass(frozen=True)
class LinkageTask(Task):
    """A linkage's task: its links, its drive, its cycle and its loads."""

    gravity: float
    links: Mapping[int, Link]
    guides: Mapping[str, Guide]
    drive: Drive
    assembly: Assembly
    output: str | None
    zero: str | float
    span: Span
    study: tuple[Position, ...] | None
    forces_at: Position | None
    loads: tuple[Load, ...]
    pole_distances: tuple[float, float] | None

    @property
    def moving(self) -> list[Link]:
        """Every link but the frame."""
        return [link for link in self.links.values() if link.number != FRAME]

    @property
    def loaded(self) -> bool:
        """Whether there is any load or mass, and so a force analysis to make."""
        return bool(self.loads) or any(link.mass or link.weight or link.inertia for link in self.moving)

    @property
    def fixes_scales(self) -> bool:
        return bool(self.scales or self.pole_distances)

    def with_free_scales(self) -> Self:
        return replace(self, scales={}, pole_distances=None)

    def renumbered(self, positions: int) -> Self:
        """The same task with this many positions in a turn. Those that it names keep their angles."""
        span = replace(self.span, positions=positions)
        study = self.study and tuple(span.position_at(position.phi) for position in self.study)
        forces_at = self.forces_at and span.position_at(self.forces_at.phi)
        return replace(self, span=span, study=study, forces_at=forces_at)

    @property
    def counts(self) -> dict[str, int]:
        return {
            "links": len(self.moving),
            "points": sum(len(link.points) for link in self.links.values()),
            "positions": self.span.positions * self.span.turns,
            "studied": len(self.study or ()),
            "loads": len(self.loads),
        }
