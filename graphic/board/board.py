"""The board: it carries out instructions with its hand and records them."""

import cmath
from collections.abc import Iterable

import numpy as np

from graphic.board.formula import Formula, Term
from graphic.board.geometry import Circle, Line, Locus, Point, Real, crossing, unit
from graphic.board.hands import Hand
from graphic.board.record import Dot, Equation, Look, Mark, Segment, Step, Trace
from scales.notation import indexed
from scales.wording import Message


class NoCrossingError(ArithmeticError):
    """Two loci that a single hand drew do not meet."""


class Board:
    """One construction at one scale coefficient. Points have names, and coordinates are in mm.

    Instructions gather until `tell` closes them as one step.
    """

    def __init__(self, hand: Hand, mu: Term, unit_key: str) -> None:
        self.hand, self.mu, self.unit = hand, mu, unit_key
        self.points: dict[str, Point] = {}
        self.same: dict[str, str] = {}  # a second name of a point -> its first name
        self.spelling: dict[str, str] = {}  # of a point or a dimension that is drawn under another name
        self.segments: dict[str, Segment] = {}
        self.names: dict[str, tuple[str, str]] = {}  # of each segment's ends
        self.quantities: dict[str, Formula] = {}
        self.steps_before = 0  # on the boards that this one follows
        self.steps: list[Step] = []
        self._between: dict[frozenset[str], Segment] = {}
        self._marks: list[Mark] = []
        self._formulas: list[Formula] = []
        self._equations: list[Equation] = []

    def follow(self, other: "Board") -> None:
        """Number the steps on from those of another board of the same drawing."""
        self.steps_before = other.steps_before + len(other.steps)

    def state(self, equation: Equation) -> None:
        """Write down the vector equation that this step draws."""
        self._equations.append(equation)

    @property
    def equations(self) -> list[Equation]:
        """The vector equations of all closed steps, in order."""
        return [equation for step in self.steps for equation in step.equations]

    def tell(self, key: str, /, **values: object) -> int:
        """Close a step with the reason for it, and return its number."""
        number = self.steps_before + len(self.steps) + 1
        self.steps.append(Step(number, Message(key, values), self._marks, self._formulas, self._equations))
        self._marks, self._formulas, self._equations = [], [], []
        return number

    def draw(self, mark: Mark) -> None:
        """Add a mark to the step that is under way."""
        self._marks.append(mark)

    def pending_segments(self) -> list[Segment]:
        """The segments of the step that is under way."""
        return [mark for mark in self._marks if isinstance(mark, Segment)]

    def put(self, name: str, at: Point) -> Point:
        """Mark a point under a name, and return it."""
        self.points[name] = at
        self.draw(Dot(name, at))
        return at

    def rename(self, name: str, known: str) -> None:
        """Give a known point one more name."""
        self.same[name] = self.same.get(known, known)
        self.put(name, self.points[known])

    def ends(self, first: str, second: str) -> frozenset[str]:
        """A key for the segment between two points: the same either way round, by any of their names."""
        return frozenset((self.same.get(first, first), self.same.get(second, second)))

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
        """Find the new point `end`, `mm` from `start` in a direction."""
        self.put(end, self.points[start] + self.hand.aim(direction) * self.hand.lay(mm))
        return self.keep(start, end, self.hand.graduation(mm), symbol, look, tag)

    def line(self, through: Point, direction: Point, note: str = "") -> Line:
        """A straight line as the hand draws it. It is recorded only when `cross` uses it."""
        return Line(through, self.hand.aim(unit(direction)), note)

    def arc(self, centre: Point, mm: Real) -> Circle:
        """A circle as the hand sets the compass for it. It is recorded only when `cross` uses it."""
        return Circle(centre, self.hand.lay(mm))

    def cross(self, first: Locus, second: Locus, branch: int = 1) -> Point:
        """Draw two loci up to where they meet, and return that point. `branch` is as for `crossing`."""
        at = existing(crossing(first, second, branch))
        self.draw(Trace(first, at))
        self.draw(Trace(second, at))
        return at

    def measure(self, start: str, end: str, symbol: str = "", look: Look = "vector", tag: str = "") -> Term:
        """Read the segment between two points. One that was read before keeps that reading."""
        known = self._between.get(self.ends(start, end))
        if known and (
            (look == "listed" and not symbol)
            or (start + end in self.segments and self.segments[start + end].symbol)
        ):
            return Term(known.mm, "".join(indexed(self.spelling.get(name, name)) for name in (start, end)))
        if known:
            return self.keep(
                start, end, known.mm, symbol, look if known.look in ("listed", "thin") else "listed", tag
            )
        return self.keep(start, end, self.hand.read(abs(self.vector(start, end))), symbol, look, tag)

    def reading(self, start: str, end: str) -> Segment | None:
        """The segment between two points, if it has been laid off or measured."""
        return self.segments.get(start + end) or self._between.get(self.ends(start, end))

    def gauge(self, name: str, start: Point, end: Point, look: Look = "dimension", symbol: str = "") -> Term:
        """Read a segment whose ends have no names: a lever arm, an ordinate."""
        self.segments[name] = Segment(name, start, end, self.hand.read(abs(end - start)), symbol, look)
        self.draw(self.segments[name])
        return Term(self.segments[name].mm, indexed(name))

    def shown(self, segment: str) -> str:
        """A segment's name as it is drawn."""
        if segment not in self.names:  # its ends have no names
            return self.spelling.get(segment) or indexed(segment)
        return "".join(indexed(self.spelling.get(name, name)) for name in self.names[segment])

    def vector(self, start: str, end: str) -> Point:
        """The vector from one named point to another, in mm."""
        return self.points[end] - self.points[start]

    def compute(self, key: str, symbol: str, term: Term, unit_key: str) -> Term:
        """Work a quantity out and return it under its symbol. With a key it can be looked up later."""
        formula = Formula(symbol, term, unit_key)
        self._formulas.append(formula)
        if key:
            self.quantities[key] = formula
        return Term(term.value, symbol)

    def value_of(self, key: str, symbol: str, segment: Term) -> Term:
        """Work out the quantity that a segment stands for: quantity = segment · μ."""
        return self.compute(key, symbol, segment * self.mu, self.unit)

    def length_for(self, name: str, quantity: Term) -> Real:
        """Work out how many mm to lay off for a quantity: segment = quantity / μ."""
        return self.compute("", indexed(name), quantity / self.mu, "mm").value

    def size(self) -> tuple[float, float]:
        """The width and height of a single hand's construction."""
        return extent(self.points.values())

    def keep(
        self, start: str, end: str, mm: Real, symbol: str = "", look: Look = "vector", tag: str = ""
    ) -> Term:
        """Record a segment whose length is known."""
        segment = Segment(start + end, self.points[start], self.points[end], mm, symbol, look, tag)
        self.segments[segment.name] = segment
        if look != "listed" or self.ends(start, end) not in self._between:
            self._between[self.ends(start, end)] = segment
        self.names[segment.name] = start, end
        self.draw(segment)
        return Term(mm, self.shown(segment.name))


def existing(point: Point) -> Point:
    """The point itself. If it is NaN a single hand stops with `NoCrossingError`; many hands carry on."""
    if not isinstance(point, np.ndarray) and not cmath.isfinite(point):
        raise NoCrossingError
    return point


def extent(points: Iterable[Point]) -> tuple[float, float]:
    """The width and height of the box round those of the points that exist."""
    every = np.concatenate([np.ravel(point) for point in points])
    every = every[np.isfinite(every)]
    return float(np.ptp(every.real)), float(np.ptp(every.imag))
