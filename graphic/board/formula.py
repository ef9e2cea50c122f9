"""Arithmetic that remembers itself, so that a printed formula is the one that was computed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from graphic.board.geometry import Real, divide, heading
from scales.notation import number

Operation = Literal[
    "value", "product", "quotient", "power", "root", "size", "sum", "sin", "cos", "arcsin", "arccos"
]
FUNCTIONS = ("sin", "cos", "arcsin", "arccos")
_RAISED, _ROOTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"), {2: "√", 3: "∛", 4: "∜"}


@dataclass(frozen=True, slots=True)
class Term:
    """A named value, a bare constant, or an operation on terms."""

    value: Real
    symbol: str = ""
    operation: Operation = "value"
    parts: tuple["Term", ...] = ()
    signs: tuple[Real, ...] = ()  # of the parts of a sum
    degree: int = 2  # of a power or a root

    def __mul__(self, other: "Term") -> "Term":
        return Term(self.value * other.value, "", "product", (self, other))

    def __truediv__(self, other: "Term") -> "Term":
        return Term(divide(self.value, other.value), "", "quotient", (self, other))

    def squared(self) -> "Term":
        """This term to the second power."""
        return Term(self.value * self.value, "", "power", (self,))

    def power(self, degree: int) -> "Term":
        """This term to a whole power above zero."""
        return self if degree == 1 else Term(self.value**degree, "", "power", (self,), degree=degree)

    def root(self, degree: int = 2) -> "Term":
        """The square, cube or fourth root of a term that is not negative."""
        return Term(abs(self.value) ** (1 / degree), "", "root", (self,), degree=degree)

    def size(self) -> "Term":
        """This term without its sign, written between bars."""
        return Term(abs(self.value), "", "size", (self,))

    def shown(self, numbers: bool) -> str:
        """A single value by its symbol or by its number."""
        if self.symbol and not numbers:
            return self.symbol
        text = number(float(self.value))
        return f"(−{text[1:]})" if text.startswith("-") else text

    def text(self, numbers: bool = False) -> str:
        """The term on one line, in symbols or with the numbers put in."""
        if self.operation == "value":
            return self.shown(numbers)
        if self.operation == "sum":
            line = "".join(
                f" {'−' if s < 0 else '+'} {p.text(numbers)}" for s, p in zip(self.signs, self.parts)
            )
            return line[3:] if self.signs[0] > 0 else "−" + line[3:]
        first, last = self.parts[0], self.parts[-1]
        if self.operation == "power":
            raised = str(self.degree).translate(_RAISED)
            return first._bracketed(numbers, first.operation != "value") + raised
        if self.operation == "root":
            return _ROOTS[self.degree] + first._bracketed(numbers, first.operation != "value")
        if self.operation == "size":
            inside = first.text(numbers)
            return f"|{inside.strip('()') if first.operation == 'value' else inside}|"
        if angle := self.plain_angle(numbers):
            return f"{self.operation}\u00a0{angle}"
        if self.operation in FUNCTIONS:
            return f"{self.operation}({first.text(numbers)})"
        if self.operation == "product":
            return "·".join(part._bracketed(numbers, part.operation == "sum") for part in self.parts)
        top = first._bracketed(numbers, first.operation == "sum")
        return f"{top}/{last._bracketed(numbers, last.operation not in ('value', 'power', *FUNCTIONS))}"

    def plain_angle(self, numbers: bool) -> str:
        """The angle of a sine or a cosine as one symbol or as its degrees; "" if it is a formula."""
        if self.operation not in ("sin", "cos") or (self.parts[0].parts and not numbers):
            return ""
        angle = self.parts[0]
        if angle.symbol and not numbers:
            return angle.symbol
        return f"(−{number(-angle.value)}°)" if angle.value < 0 else f"{number(angle.value)}°"

    def _bracketed(self, numbers: bool, needed: bool) -> str:
        return f"({self.text(numbers)})" if needed else self.text(numbers)


def signed_sum(terms: Sequence[tuple[Real, Term]]) -> Term:
    """The sum of terms, each given with its sign, +1 or −1."""
    if not terms:
        return Term(0.0)
    signs, parts = zip(*terms)
    return Term(sum(sign * part.value for sign, part in terms), "", "sum", parts, signs)


def sine(angle: Term) -> Term:
    """The sine of an angle in degrees."""
    return Term(heading(angle.value).imag, "", "sin", (angle,))


def cosine(angle: Term) -> Term:
    """The cosine of an angle in degrees."""
    return Term(heading(angle.value).real, "", "cos", (angle,))


def arcsine(share: Term) -> Term:
    """The angle in degrees that has this sine, for a single hand."""
    return Term(math.degrees(math.asin(min(1, max(-1, share.value)))), "", "arcsin", (share,))


def arccosine(share: Term) -> Term:
    """The angle in degrees that has this cosine, for a single hand."""
    return Term(math.degrees(math.acos(min(1, max(-1, share.value)))), "", "arccos", (share,))


PI = Term(math.pi, "π")


@dataclass(frozen=True, slots=True)
class Formula:
    """symbol = term, in a unit (a key of the `unit` catalogue, or "" for a pure number)."""

    symbol: str
    term: Term
    unit: str
