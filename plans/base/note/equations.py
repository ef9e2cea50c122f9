"""Formulas as they are set: a row of nodes, broken into lines that keep within the page."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from graphic.board.formula import FUNCTIONS, Formula, Term
from graphic.board.record import Equation
from plans.base.note.terms import NOISE
from scales.notation import millimetres, number, runs
from scales.wording import words

LINE = 145.0  # mm that a formula may take beside its number
_LETTER, _INDEX, _DIGIT = 2.9, 2.1, 2.5  # mm, in type of 14 points
_SIGNS = {"=": 6.6, "≈": 6.6, "+": 6.0, "−": 6.0, "→": 7.0, "·": 3.6}
_NARROW = ".,;()/|\u00a0"  # half as wide as a digit
_BREAKS = ("=", "+", "−", "→")


@dataclass(frozen=True)
class Name:
    """A symbol with its indices and its vector bar."""

    text: str
    underlines: int = 0


@dataclass(frozen=True)
class Number:
    """A number, already written for the language in force."""

    text: str


@dataclass(frozen=True)
class Sign:
    """`between` is false for a sign that lacks an operand: a leading minus, a bracket, the end of a line."""

    text: str
    between: bool = True


@dataclass(frozen=True)
class Words:
    """Upright text: a unit, a group's name."""

    text: str


@dataclass(frozen=True)
class Fraction:
    """One row over another."""

    top: "FormulaRow"
    bottom: "FormulaRow"


@dataclass(frozen=True)
class Brackets:
    """A row in brackets that grow with it."""

    inside: "FormulaRow"


@dataclass(frozen=True)
class Power:
    """A row to a whole power."""

    base: "FormulaRow"
    degree: int = 2


@dataclass(frozen=True)
class Root:
    """A row under a radical sign."""

    inside: "FormulaRow"
    degree: int = 2


Node: TypeAlias = Name | Number | Sign | Words | Fraction | Brackets | Power | Root
FormulaRow: TypeAlias = tuple[Node, ...]
APART = Words(";" + "\u00a0" * 3)  # between two equations on a line


@dataclass(frozen=True)
class Syllable:
    """A part of a name: letters, and the indices that follow them."""

    base: str
    barred: bool = False
    sub: str = ""
    sup: str = ""


def syllables(text: str) -> list[Syllable]:
    """A symbol cut into its letters, each with its indices."""
    found: list[Syllable] = []
    for level, run in runs(text):
        if level in ("base", "vector"):
            found.append(Syllable(run, level == "vector"))
        else:
            last = found.pop() if found else Syllable("")
            sub, sup = (run, "") if level == "sub" else ("", run)
            found.append(Syllable(last.base, last.barred, last.sub + sub, last.sup + sup))
    return found


def _signed(value: float) -> FormulaRow:
    text = number(float(value) if abs(value) > NOISE else 0)
    return (Sign("−", False), Number(text[1:])) if text.startswith("-") else (Number(text),)


def _enclosed(term: Term, numbers: bool, needed: bool) -> FormulaRow:
    return (Brackets(_row(term, numbers)),) if needed else _row(term, numbers)


def _row(term: Term, numbers: bool) -> FormulaRow:
    """A term in symbols, or with the numbers put in."""
    if term.operation == "value":
        if term.symbol and not numbers:
            return (Name(term.symbol),)
        row = _signed(term.value)
        return (Brackets(row),) if len(row) > 1 else row
    first, last = term.parts[0], term.parts[-1]
    if term.operation == "quotient":
        return (Fraction(_row(first, numbers), _row(last, numbers)),)
    if term.operation == "power":
        return (Power(_enclosed(first, numbers, first.operation != "value"), term.degree),)
    if term.operation == "root":
        return (Root(_row(first, numbers), term.degree),)
    if term.operation == "size":
        inside = _signed(first.value) if numbers and first.operation == "value" else _row(first, numbers)
        return Words("|"), *inside, Words("|")
    if angle := term.plain_angle(numbers):
        return Words(f"{term.operation}\u00a0"), Name(angle) if angle == first.symbol else Words(angle)
    if term.operation in FUNCTIONS:
        return Words(term.operation), Brackets(_row(first, numbers))
    if term.operation == "product":
        left, right = (_enclosed(part, numbers, _is_sum(part)) for part in (first, last))
        return *left, Sign("·"), *right
    nodes: list[Node] = []
    for sign, part in zip(term.signs, term.parts):
        if nodes or sign < 0:
            nodes.append(Sign("−" if sign < 0 else "+", bool(nodes)))
        nodes += _enclosed(part, numbers, _is_sum(part))
    return tuple(nodes)


def _is_sum(term: Term) -> bool:
    return term.operation == "sum" and (len(term.parts) > 1 or term.signs[0] < 0)


def joined(rows: Iterable[FormulaRow], sign: str) -> FormulaRow:
    """The rows with a sign between each two."""
    return tuple(node for row in rows for node in (Sign(sign), *row))[1:]


def _flat(row: FormulaRow) -> FormulaRow:
    """The row with a slash for each of its own fractions."""
    nodes: list[Node] = []
    for node in row:
        if isinstance(node, Fraction):
            top = (Brackets(node.top),) if _adds(node.top) else node.top
            bottom = (Brackets(node.bottom),) if len(node.bottom) > 1 else node.bottom
            nodes += *top, Sign("/", False), *bottom
        else:
            nodes.append(node)
    return tuple(nodes)


def _adds(row: FormulaRow) -> bool:
    """Whether it has a plus or a minus that stands between no bars of a modulus."""
    barred = False
    for node in row:
        barred ^= node == Words("|")
        if not barred and isinstance(node, Sign) and node.text in "+−":
            return True
    return False


def worked_row(formula: Formula, flat: bool = False, rounded: float | None = None) -> FormulaRow:
    """symbol = formula = numbers = result and unit, without the links of that chain that repeat.

    A `flat` one takes a single line of type. `rounded` is the length that was laid off for the result.
    """
    result = _signed(formula.term.value)
    rows = (_row(formula.term, numbers) for numbers in (False, True))
    middle = dict.fromkeys(map(_flat, rows) if flat else rows)
    name = joined(((Name(part),) for part in formula.symbol.split(" = ")), "=")
    chain = [name, *(row for row in middle if row not in (name, result, (Brackets(result),))), result]
    laid = () if rounded is None else (Number(millimetres(rounded)),)
    unit = (Words("\u00a0" + words(f"unit.{formula.unit}")),) if formula.unit else ()
    return *joined(chain, "="), *((Sign("≈"), *laid) if laid and laid != result else ()), *unit


def zero_sum(terms: Sequence[tuple[float, Term]], unknown: str = "", numbers: bool = False) -> FormulaRow:
    """Signed products and quotients that add up to zero. With `numbers`, only `unknown` keeps its symbol."""

    def shown(term: Term) -> Term:
        known = numbers and not term.parts and term.symbol != unknown
        return Term(term.value) if known else replace(term, parts=tuple(map(shown, term.parts)))

    nodes: list[Node] = []
    for sign, term in terms:
        if nodes or sign < 0:
            nodes.append(Sign("−" if sign < 0 else "+", bool(nodes)))
        nodes += _flat(_row(shown(term), False))
    return *nodes, Sign("="), Number("0")


def equation_row(left: Term, right: Term) -> FormulaRow:
    """An equation in symbols."""
    return joined((_flat(_row(side, False)) for side in (left, right)), "=")


def vector_row(equation: Equation) -> FormulaRow:
    """A sum that closes a polygon is written with its zero last."""
    left, *addends = equation
    total = joined(((Name(*addend),) for addend in addends), "+")
    return joined((total, (Number("0"),)) if left.text == "0" else ((Name(*left),), total), "=")


def width(row: Sequence[Node]) -> float:
    """In mm, on the generous side, since the reader's program picks the font."""
    return sum(map(_width, row))


def _width(node: Node) -> float:
    match node:
        case Name(text):
            return sum(_LETTER * len(s.base) + _INDEX * max(len(s.sub), len(s.sup)) for s in syllables(text))
        case Number(text) | Words(text):
            return _DIGIT * (len(text) - sum(map(text.count, _NARROW)) / 2)
        case Sign(text):
            return _SIGNS.get(text, _DIGIT)
        case Fraction(top, bottom):
            return max(width(top), width(bottom)) + 2
        case Brackets(inside) | Root(inside):
            return width(inside) + 2 * _DIGIT
        case Power(base):
            return width(base) + _INDEX


def storeys(row: Sequence[Node]) -> int:
    """How many lines of type stand above one another in a row."""
    return max(
        storeys(node.top) + storeys(node.bottom)
        if isinstance(node, Fraction)
        else storeys(node.inside)
        if isinstance(node, Brackets | Root)
        else 1
        for node in row
    )


def _opened(row: FormulaRow) -> Iterator[Node]:
    """The row, with each bracket or fraction that no line can hold written out flat."""
    for node in row:
        if _width(node) <= LINE - 20:
            yield node
        elif isinstance(node, Brackets):
            yield from (Sign("(", False), *_opened(node.inside), Sign(")", False))
        elif isinstance(node, Fraction):
            bottom = node.bottom if len(node.bottom) == 1 else (Brackets(node.bottom),)
            yield from (*_opened((Brackets(node.top),)), Sign("/", False), *_opened(bottom))
        else:
            yield node


def _split(row: Iterable[Node], signs: Sequence[str]) -> list[list[Node]]:
    """Pieces that each start with one of these signs, but for the first."""
    pieces: list[list[Node]] = [[]]
    for node in row:
        if isinstance(node, Sign) and node.between and node.text in signs:
            pieces.append([])
        pieces[-1].append(node)
    return pieces


def broken(row: FormulaRow) -> list[FormulaRow]:
    """Lines that end at an equals sign where they can, else at a plus or minus. The sign is repeated."""
    room = LINE - _SIGNS["="] - _DIGIT
    lines: list[list[Node]] = [[]]
    zero = row[-2:] == (Sign("="), Number("0"))  # it never stands on a line by itself either
    if zero:
        row, room = row[:-2], room - _DIGIT
    for side in _split(_opened(row), "="):
        alone = len(lines) == 1 and len(lines[0]) == 1  # the symbol never stands on a line by itself
        whole = width(side) + alone * width(lines[0]) <= room
        for piece in [side] if whole else filter(None, _split(side, _BREAKS)):
            if len(lines[-1]) > 1 and width([*lines[-1], *piece]) > room and isinstance(piece[0], Sign):
                lines[-1].append(Sign(piece[0].text, False))
                lines.append([lines[-1][-1], *piece[1:]])
            else:
                lines[-1] += piece
    lines[-1] += (Sign("="), Number("0")) if zero else ()
    return [tuple(line) for line in lines]


def set_out(rows: Sequence[FormulaRow]) -> list[FormulaRow]:
    """The lines of some equations: short ones share a line, and a long one is broken."""
    lines: list[FormulaRow] = []
    whole = False  # whether the last line ends an equation that started on it
    for row in rows:
        if whole and width((*lines[-1], APART, *row)) <= LINE - _DIGIT:
            lines[-1] = *lines[-1], APART, *row
            continue
        if lines:
            lines[-1] = *lines[-1], Words(";")
        own = broken(row)
        lines, whole = lines + own, len(own) == 1
    return lines
