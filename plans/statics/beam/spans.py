"""The beam cut into spans at its ends, supports and loads, with a letter at each cut."""

from itertools import pairwise
from typing import NamedTuple

from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Real, divide, where
from plans.statics.beam.task import BeamTask
from plans.statics.polygons import letters
from scales.notation import symbol

ALPHABET = "CDEGKLSTUVWZ"  # none is the letter of a force or a moment


class Station(NamedTuple):
    """A place where something acts on the beam."""

    name: str
    x: float
    listed: bool = True  # if not, it is only where the spread load changes its sign


class Span(NamedTuple):
    """The beam between two neighbouring stations. Its spread load, `first` to `last`, has one sign."""

    left: Station
    right: Station
    first: float
    last: float

    @property
    def name(self) -> str:
        """The letters of its ends."""
        return self.left.name + self.right.name

    @property
    def length(self) -> float:
        """In metres."""
        return self.right.x - self.left.x

    @property
    def is_loaded(self) -> bool:
        """Whether a spread load lies on it."""
        return bool(self.first or self.last)

    @property
    def resultant(self) -> Term:
        """The size of its spread load: the area of the load's diagram."""
        length = Term(self.length, symbol("l", self.name))
        if self.first == self.last:
            return Term(abs(self.first), "q") * length
        ends = [(self.first, self.left), (self.last, self.right)]
        values = [Term(abs(value), symbol("q", station.name)) for value, station in ends if value]
        both = values[0] if len(values) == 1 else signed_sum([(1, value) for value in values])
        return both * length / Term(2)

    @property
    def downward(self) -> float:
        """Its spread load in N, positive downward."""
        return (self.first + self.last) * self.length / 2

    def share(self, place: float) -> float:
        """The share of its load that lies left of a place. Places on a span run from 0 to 1."""
        return place * (2 * self.first + (self.last - self.first) * place) / (self.first + self.last)

    def place(self, share: Real) -> Real:
        """The place that has this share of its load to the left."""
        first, last = abs(self.first), abs(self.last)
        there = abs(first**2 + (last**2 - first**2) * share) ** 0.5
        return where(share > 0, divide(share * (first + last), first + there), 0.0)

    def centre(self, start: float = 0.0, end: float = 1.0) -> float:
        """The place of the resultant of its load between two places."""
        near, far = (self.first + (self.last - self.first) * place for place in (start, end))
        return start + (end - start) * (near + 2 * far) / (3 * (near + far))


def _intensities(task: BeamTask, left: float, right: float) -> tuple[float, float]:
    """Of all spread loads together, at both ends of a stretch that none of them ends within."""
    over = [load for load in task.spreads if load.start <= left and right <= load.end]
    noise = 1e-9 * max((max(abs(load.first), abs(load.last)) for load in over), default=0)
    first, last = (sum(load.intensity(x) for load in over) for x in (left, right))
    return first * (abs(first) > noise) + 0.0, last * (abs(last) > noise) + 0.0


def cut_into_spans(task: BeamTask) -> list[Span]:
    """From left to right. A support gives its station its own name."""
    named = {support.at: support.name for support in task.supports}
    listed = {0.0, task.length, *named, *(load.at for load in task.forces)}
    listed |= {load.at for load in task.couples} | {
        x for load in task.spreads for x in (load.start, load.end)
    }
    places = set(listed)
    for left, right in pairwise(sorted(listed)):
        first, last = _intensities(task, left, right)
        if first * last < 0:
            places.add(left + (right - left) * first / (first - last))
    free = letters(ALPHABET, named.values())
    stations = [Station(named.get(x) or next(free), x, x in listed) for x in sorted(places)]
    return [Span(a, b, *_intensities(task, a.x, b.x)) for a, b in pairwise(stations)]
