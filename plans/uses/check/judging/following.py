"""A board that follows a student: it notes what each step should give, and goes on from their reading."""

import cmath
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import Circle, Locus, Point, Real, crossing, sign
from graphic.board.hands import Hand
from graphic.board.record import Look
from plans.base.protocol.items import Item

Key = tuple[str, str, str]  # the plan, what is reported, and its name
_MOVED = 1.0  # mm by which a reading must be off before its point is taken to be misplaced


def key_of(item: Item) -> Key:
    """How a board knows an item when it comes to it."""
    return (item.plan, "segment", item.name) if item.is_segment else (item.plan, "quantity", item.key)


@dataclass(frozen=True)
class Following:
    """A student's readings for boards to follow. `given` has segments in mm and quantities in SI units.

    A reading that is off is either misread, or its point is misplaced along one of the two lines that
    cross there: `along` is the number of that line.
    """

    given: Mapping[Key, float] = field(default_factory=dict)
    along: int | None = None
    foreseen: dict[Key, float] = field(default_factory=dict)

    def board(self, plan: str, hand: Hand, mu: Term, quantity: str) -> Board:
        """A board that follows them on one plan; what each step should have given goes to `foreseen`."""
        board = _Follower(hand, mu, quantity)
        board.student, board.plan = self, plan
        return board


class _Follower(Board):
    """A board that takes the student's reading in place of each of its own."""

    student: Following
    plan: str
    _crossed: tuple[Point, tuple[Locus, Locus]] | None = None

    def _follow(self, what: str, name: str, value: Real) -> Real:
        key = self.plan, what, name
        if key not in self.student.given:
            return value
        self.student.foreseen.setdefault(key, abs(value))
        return self.student.given[key] * sign(value)

    def cross(self, first: Locus, second: Locus, branch: int = 1) -> Point:
        self._crossed = super().cross(first, second, branch), (first, second)
        return self._crossed[0]

    def lay_off(
        self,
        start: str,
        end: str,
        direction: Point,
        mm: Real,
        symbol: str = "",
        look: Look = "vector",
        tag: str = "",
    ) -> Term:
        return super().lay_off(
            start, end, direction, self._follow("segment", start + end, mm), symbol, look, tag
        )

    def length_for(self, name: str, quantity: Term) -> Real:
        return self._follow("segment", name, super().length_for(name, quantity))

    def keep(
        self, start: str, end: str, mm: Real, symbol: str = "", look: Look = "vector", tag: str = ""
    ) -> Term:
        read = self._follow("segment", start + end, mm)
        if abs(read - mm) > _MOVED:
            self._move(start, end, read)
        return super().keep(start, end, read, symbol, look, tag)

    def _move(self, start: str, end: str, mm: float) -> None:
        if self._crossed is None or self.student.along is None:
            return
        at, loci = self._crossed
        for moved, other in ((end, start), (start, end)):
            if self.points[moved] == at and self.points[other] != at:
                places = [
                    crossing(Circle(self.points[other], mm), loci[self.student.along], branch)
                    for branch in (1, -1)
                ]
                if places := [place for place in places if cmath.isfinite(place)]:
                    self.points[moved], self._crossed = min(places, key=lambda place: abs(place - at)), None
                return

    def gauge(self, name: str, start: Point, end: Point, look: Look = "dimension", symbol: str = "") -> Term:
        term = super().gauge(name, start, end, look, symbol)
        self.segments[name] = replace(self.segments[name], mm=self._follow("segment", name, term.value))
        return Term(self.segments[name].mm, term.symbol)

    def compute(self, key: str, symbol: str, term: Term, unit_key: str) -> Term:
        return super().compute(
            key, symbol, Term(self._follow("quantity", key, term.value)) if key else term, unit_key
        )
