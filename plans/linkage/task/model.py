"""A task as the program holds it. Points are complex numbers in metres, in their link's own axes."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from scales.notation import decimals, number
from scales.wording import Message, message

FRAME = 0


@dataclass(frozen=True)
class Guide:
    name: str
    link: int
    through: complex
    direction: complex
    supports: Mapping[str, float]


@dataclass(frozen=True)
class Link:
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
    link: int
    speed: float  # rad/s, positive
    sense: int  # +1 anticlockwise
    epsilon: float  # positive speeds the crank up
    balance: str
    rpm: float | None  # as given, if it was


class Statement(NamedTuple):
    point: str
    relation: str
    other: str


@dataclass(frozen=True)
class Assembly:
    at: float
    where: tuple[Statement, ...]
    near: Mapping[str, complex]


@dataclass(frozen=True)
class Position:
    """The crank's travel from the zero position in degrees, and the position's number if it was given so."""

    phi: float
    number: int | None = None

    @property
    def name(self) -> str:
        """For file names and tables."""
        return str(self.number) if self.number is not None else decimals(self.phi, 6) + "deg"

    @property
    def words(self) -> Message:
        if self.number is None:
            return message("position.angle", phi=number(self.phi, 6))
        return message("position.numbered", number=self.number, phi=number(self.phi, 5))


@dataclass(frozen=True)
class LoadDiagram:
    """Factors on a load: rows by share of the stroke from an extreme, or one row by the crank's travel."""

    extreme: str | None
    abscissas: tuple[float, ...]
    rows: tuple[tuple[float, ...], ...]
    first: int | None = None


@dataclass(frozen=True)
class Load:
    name: str
    link: int
    at: str | None
    size: float  # N, or N·m for a moment
    is_moment: bool
    direction: float | None  # degrees; None is against the velocity
    pressure: float | None
    bore: float | None
    diagram: LoadDiagram | None
    place: str


class ScaleChoice(NamedTuple):
    """A coefficient, or the length of the base segment."""

    value: float
    by_segment: bool = False

    def mu(self, base: float) -> float:
        return base / self.value if self.by_segment else self.value


@dataclass(frozen=True)
class Task:
    """A checked task, with its variant and expressions worked out."""

    name: str  # for the names of output files
    file: str  # for messages
    path: Path | None
    title: str
    assumed: tuple[str, ...]
    signatures: Mapping[str, str]  # author, teacher, group, school
    gravity: float
    given: Mapping[str, float]
    variant: str  # "" if the task has no variants
    variant_count: int
    coded: bool  # whether a three-digit code picks its columns
    links: Mapping[int, Link]
    guides: Mapping[str, Guide]
    drive: Drive
    assembly: Assembly
    output: str | None
    zero: str | float
    positions: int
    turns: int
    study: tuple[Position, ...] | None
    forces_at: Position | None
    loads: tuple[Load, ...]
    scales: Mapping[str, ScaleChoice]
    pole_distances: tuple[float, float] | None

    @property
    def moving(self) -> list[Link]:
        return [link for link in self.links.values() if link.number != FRAME]

    @property
    def loaded(self) -> bool:
        return bool(self.loads) or any(link.mass or link.weight or link.inertia for link in self.moving)

    def numbered(self, number: int) -> Position:
        return Position(360 * number / self.positions, number)
