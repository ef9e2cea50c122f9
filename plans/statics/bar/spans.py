"""Loads along a bar, and the spans that they cut it into. Sections are lettered from the left."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from graphic.board.formula import Term
from plans.base.calculation.working import Working
from plans.base.plain_data import tidy
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.base.task.numbers import symbol_of
from scales.notation import symbol
from scales.wording import message, quoted

MOST_LOADS = MOST_STEPS = 12  # so that each section has a letter
LETTERS = ascii_uppercase
_NEAR = 1e-6  # of the length: places that are closer are one section


class Load(NamedTuple):
    """A force along the bar or a moment about its axis, positive along +x."""

    symbol: str
    at: float
    value: float


def read_load(keys: dict[str, Field], usual_name: str, length: float, value: float) -> Load:
    """One entry of `loads`, whose value its subject has read."""
    at = keys["at"].number("length")
    if not -_NEAR * length <= at <= (1 + _NEAR) * length:
        raise keys["at"].error("bar.off_bar", at=float(at), length=float(length), origin=keys["at"].origin())
    name = quoted(keys["name"].text(usual_name), limits.NAME_LENGTH) or usual_name
    return Load(symbol_of(name) if name.isidentifier() else name, min(max(at, 0), length), value)


def sections(length: float, places: Iterable[float]) -> list[float]:
    """The bar's ends and these places, in order, each once."""
    found = [0.0]
    for place in sorted(places):
        if place - found[-1] > _NEAR * length < length - place:
            found.append(tidy(place))
    return [*found, tidy(length)]


def section_of(edges: Sequence[float], at: float) -> int:
    """The number of the section at a place, from 0."""
    return min(range(len(edges)), key=lambda k: abs(edges[k] - at))


def lay_spans(working: Working, edges: Sequence[float], mu: float) -> list[Term]:
    """Open the scheme's board and lay the spans off on it. Returns their lengths, in m."""
    board, lengths = working.open("length", "length", mu), []
    board.put(LETTERS[0], 0j)
    for k, (start, end) in enumerate(pairwise(edges), 1):
        ends = LETTERS[k - 1 : k + 1]
        length = working.given(
            message("bar.length", span=k, ends=ends), symbol("l", k), tidy(end - start), "length"
        )
        board.lay_off(ends[0], ends[1], 1, board.length_for(ends, length), length.symbol, "dimension")
        lengths.append(length)
    working.tell("bar.spans", count=len(lengths), sections=list(LETTERS[: len(edges)]))
    return lengths
