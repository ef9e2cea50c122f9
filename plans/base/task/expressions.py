"""Arithmetic in a task's strings, read by a small grammar of its own: nothing in a task is ever run.

sum = product (± product)*;  product = signed (*|/ signed)*;  signed = ±signed | atom (** signed)?
atom = number unit? | name | function ( sum ) | ( sum )
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.values import Value, measured
from scales.units import DIGITS, amount, digits_value, unit_named, unit_text
from scales.wording import nearest, quoted, refuse

_FUNCTIONS: dict[str, Callable[[Value], Value]] = {
    "sqrt": lambda value: value.power(0.5),
    "abs": lambda value: replace(value, number=abs(value.number), as_written=abs(value.as_written)),
    "sin": lambda value: value.of_angle(math.sin),
    "cos": lambda value: value.of_angle(math.cos),
    "tan": lambda value: value.of_angle(math.tan),
}
_CONSTANTS = dict.fromkeys(("pi", "π"), measured(math.pi))
_TOKEN = re.compile(rf"(?a:{DIGITS})|[^\W\d]\w*'*|\*\*|\S")
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "·": "*", "×": "*", "^": "**"})


def _tokens(text: str) -> list[str]:
    if len(text) > limits.EXPRESSION_LENGTH:
        raise refuse("expression.too_long", most=limits.EXPRESSION_LENGTH)
    return _TOKEN.findall(text.translate(_TYPOGRAPHY))


def _is_number(token: str) -> bool:
    return re.match(r"[.,]?[0-9]", token) is not None


def names_in(text: str) -> set[str]:
    """The names that an expression uses; a word straight after a number is its unit."""
    tokens = [] if amount(text) and not unit_text(text).startswith(tuple("*·×")) else _tokens(text)
    return {latin(token) for before, token in zip(["", *tokens], tokens) if not _is_number(before)}


class _Parser:
    """Works an expression out as it reads it, with a method for each rule of the grammar."""

    def __init__(self, text: str, names: Mapping[str, Value]) -> None:
        self.text, self.names, self.depth = quoted(text), names, 0
        self.tokens = ["", *reversed(_tokens(text))]

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def expect(self, token: str) -> None:
        if self.tokens[-1] != token:
            raise self.unexpected(self.tokens[-1])
        self.tokens.pop()

    def unexpected(self, token: str) -> Exception:
        return refuse(
            "expression.unexpected" if token else "expression.unfinished", text=self.text, token=quoted(token)
        )

    def sum(self) -> Value:
        value = self.product()
        while operator := self.take("+", "-"):
            other = self.product()
            if not value.adds_to(other):
                raise refuse("expression.mixed_units", text=self.text)
            value = value.plus(other if operator == "+" else other.negated())
        return value

    def product(self) -> Value:
        value = self.signed()
        while operator := self.take("*", "/"):
            value = value.times(self.signed(), 1 if operator == "*" else -1)
        return value

    def signed(self) -> Value:
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise refuse("expression.too_deep", most=limits.EXPRESSION_DEPTH)
        if operator := self.take("+", "-"):
            value = self.signed()
            value = value if operator == "+" else value.negated()
        else:
            value = self.atom()
            if self.take("**"):
                value = value.power(self.signed().number)
        self.depth -= 1
        return value

    def bracket(self) -> Value:
        value = self.sum()
        self.expect(")")
        return value

    def atom(self) -> Value:
        token = self.tokens.pop()
        if token == "(":
            return self.bracket()
        if _is_number(token):
            if unit := unit_named(self.tokens[-1]):
                self.tokens.pop()
                return measured(digits_value(token) * unit.factor, unit)
            return measured(digits_value(token))
        name = latin(token)
        if name in _FUNCTIONS and self.take("("):
            return _FUNCTIONS[name](self.bracket())
        if name in self.names or name in _CONSTANTS:
            return self.names.get(name) or _CONSTANTS[name]
        if not re.match(r"\w", token):
            raise self.unexpected(token)
        raise refuse(
            "expression.unknown_name",
            name=quoted(token),
            hint=nearest(name, [*self.names, "pi", *_FUNCTIONS]),
        )


def evaluate(text: str, names: Mapping[str, Value]) -> Value:
    """The value of an expression over these names."""
    if (simple := amount(text)) and not names_in(text) & names.keys():  # "2 * m" may be twice a mass
        return measured(*simple)
    parser = _Parser(text, names)
    value = parser.sum()
    if math.isnan(value.number):
        raise refuse("expression.no_value", text=parser.text)
    parser.expect("")
    return value
