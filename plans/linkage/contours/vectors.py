"""The vectors that contours are made of, and their projections with the first and second derivatives."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from graphic.board.formula import Term, cosine, signed_sum, sine
from graphic.board.geometry import heading
from plans.base.calculation.working import exact_sum, product
from scales.notation import symbol

PRIMES = ("", "′", "″")
X, Y = 0, 1  # the axes


class Variable(NamedTuple):
    """A coordinate that changes: a link's angle φ, or a slider's distance s along its guide."""

    letter: str
    link: int

    @property
    def is_angle(self) -> bool:
        """Its value is then in degrees, and its derivatives are in radians."""
        return self.letter == "φ"

    def symbol(self, order: int = 0) -> str:
        """Of itself, or of one of its derivatives."""
        return symbol(self.letter + PRIMES[order], self.link)


class Vector(NamedTuple):
    """Its direction from +x is `angle`, if it turns, plus the constant `offset` in degrees."""

    name: str  # with its bar
    length: Variable | Term
    angle: Variable | None
    offset: Term
    sign: int = 1  # −1 where a chain runs against it

    @property
    def variables(self) -> list[Variable]:
        """Those that it depends on."""
        return [each for each in (self.angle, self.length) if isinstance(each, Variable)]

    @property
    def constants(self) -> list[tuple[Term, str]]:
        """The named numbers that its projections hold, each with its unit."""
        lengths = [(self.length, "length")] if isinstance(self.length, Term) else []
        return lengths + [(self.offset, "angle")] * self.offset.symbol.startswith("β")

    def negated(self) -> "Vector":
        """As it stands on the other side of an equation."""
        return self._replace(sign=-self.sign)


class Addend(NamedTuple):
    """A product with its sign."""

    sign: int
    factors: Sequence[Term]

    def times(self, *factors: Term, sign: int = 1) -> "Addend":
        """With more factors in front."""
        return Addend(self.sign * sign, [*factors, *self.factors])


def total(addends: Iterable[Addend]) -> Term:
    """Their sum."""
    terms = [(sign, product(*factors or [Term(1)])) for sign, factors in addends]
    return terms[0][1] if len(terms) == 1 and terms[0][0] > 0 else exact_sum(terms)


class Coordinates:
    """The values of the variables and of their derivatives by the `given` one. Those not found yet are 0."""

    def __init__(self, given: Variable, value: float) -> None:
        self.given = given
        self.values = {(given, 0): value, (given, 1): 1.0, (given, 2): 0.0}

    def term(self, variable: Variable, order: int = 0) -> Term:
        """A variable or its derivative, under its symbol."""
        return Term(self.values.get((variable, order), 0.0), variable.symbol(order))

    def length(self, vector: Vector) -> Term:
        """Constant or not; a slider's distance may be negative."""
        return self.term(vector.length) if isinstance(vector.length, Variable) else vector.length

    def direction(self, vector: Vector) -> Term:
        """In degrees."""
        if not vector.angle:
            return vector.offset
        turning = self.term(vector.angle)
        return signed_sum([(1, turning), (1, vector.offset)]) if vector.offset.value else turning

    def value(self, vector: Vector) -> complex:
        """In metres, as its chain runs along it."""
        return vector.sign * self.length(vector).value * heading(self.direction(vector).value)

    def along(self, vector: Vector, axis: int, quarters: int = 0) -> list[Addend]:
        """The projection of a vector's direction, turned on by some right angles. Zero is an empty list."""
        whole, rest = divmod(vector.offset.value, 90)
        if not rest:
            quarters, vector = quarters + int(whole), vector._replace(offset=Term(0.0))
        turned = (quarters - axis) % 4  # the cosine becomes −sin, −cos, sin
        sign = -1 if turned in (1, 2) else 1
        if not (rest or vector.angle):
            return [] if turned % 2 else [Addend(sign, [])]
        return [Addend(sign, [(sine if turned % 2 else cosine)(self.direction(vector))])]

    def _rate(self, what: Variable | Term | None, order: int) -> list[Term] | None:
        """A derivative as factors: no factor if it is 1, and None if it is 0."""
        if not isinstance(what, Variable) or (what, order) == (self.given, 2):
            return None
        return [] if what == self.given else [self.term(what, order)]

    def _parts(self, vector: Vector, order: int) -> Iterator[tuple[list[Term], int]]:
        """The derivative of l·e^(iφ): factors, each with the right angles that it is turned by."""
        length, stretch = self.length(vector), self._rate(vector.length, order or 1)
        turn, sliding = self._rate(vector.angle, 1), self._rate(vector.length, 1)
        if not order:
            yield [length], 0
            return
        if stretch is not None:
            yield stretch, 0
        if order == 2 and turn is not None:
            if sliding is not None:
                yield [Term(2), *sliding, *turn], 1
            yield [length, *(rate.squared() for rate in turn)], 2
        if (rate := self._rate(vector.angle, order)) is not None:
            yield [length, *rate], 1

    def projected(self, chain: Iterable[Vector], axis: int, order: int = 0) -> list[Addend]:
        """The projection of a sum of vectors on an axis, or its first or second derivative."""
        return [
            part.times(*factors, sign=vector.sign)
            for vector in chain
            for factors, quarters in self._parts(vector, order)
            for part in self.along(vector, axis, quarters)
        ]
