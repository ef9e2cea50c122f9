"""A task's named numbers as a reader meets them: each with a symbol, a meaning and a unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from plans.base.task.values import PREFIXES, Value, measured
from scales.language import language
from scales.notation import number, symbol
from scales.units import KINDS, respelt, unit_named
from scales.wording import words

# Endings that can only be units. A single letter is more often an index: F_t, x_N.
_ENDING = re.compile(
    r"(?<=.)_(mm|cm|k[NH]m?|Nm|kg|[kMG]?Pa|kW|rpm|deg|rad|мм|см|кНм?|кг|[кМГ]?Па|кВт|град)$|(?<=^[pP])\w*_(bar)$"
)
_GREEK_NAMES = "alpha beta gamma delta epsilon eta theta lambda mu nu rho sigma tau phi psi omega"
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεηθλμνρστφψω"))


def unit_ending(name: str) -> str:
    """The unit that a name ends in, as in P1_kN; "" if there is none."""
    found = _ENDING.search(name)
    return found[1] or found[2] if found else ""


def symbol_of(name: str) -> str:
    """A name set as a symbol: l_OA and m2 get indices, and beta becomes β."""
    letter, _, index = name.partition("_")
    if numbered := re.fullmatch(r"(\D+)(\d+)", letter):
        letter, index = numbered[1], numbered[2] + index
    return symbol(_GREEK.get(letter, letter), index.replace("_", " "))


@dataclass(frozen=True)
class Given:
    """A named number of the task, described in the language in force."""

    name: str  # in the file, and for --set
    symbol: str  # marked up by scales.notation
    meaning: str  # "" if the task gives none
    quantity: str  # a key of the `unit` catalogue; "" for a pure number, or where nothing tells
    value: float  # in that catalogue's unit: SI, but angles in degrees and rotation in rpm
    written_unit: str  # the assignment's own unit, such as "kN"; else the catalogue's
    written_value: float  # in `written_unit`
    derived: bool  # worked out from other numbers, so not part of the assignment's data

    @property
    def written(self) -> str:
        """The value with its unit, as the assignment gives it: "1,2 кН"."""
        gap = "" if self.written_unit in ("", "°") else " "
        return number(self.written_value, 6) + gap + self.written_unit


class Entry(NamedTuple):
    """What the file says of a name, beside its value."""

    unit: str
    derived: bool
    symbol: str
    meanings: Mapping[str, str]


class Use(NamedTuple):
    """A place of the file that asked for a quantity of some kind, and what it got."""

    place: str
    kind: str
    number: float
    value: Value


class Numbers(dict[str, Value]):
    """The value of each name. While a subject reads its task, `uses` learns what the numbers measure."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: dict[str, Entry] = {}
        self.in_order: list[str] = []
        self.uses: list[Use] = []

    def givens(self) -> tuple[Given, ...]:
        """Every name described, those of the legend first."""
        return tuple(map(self._given, self.in_order))

    def with_symbols(self, text: str) -> str:
        """The text with each name in it set as its symbol."""
        return re.sub(r"\w+", lambda word: self._symbol(word[0]) if word[0] in self else word[0], text)

    def _symbol(self, name: str) -> str:
        entry = self.entries[name]
        ending = unit_ending(name) if entry.unit else ""
        return symbol_of(entry.symbol or (name.removesuffix(f"_{ending}") if ending else name))

    def _measure(self, name: str) -> tuple[str, float]:
        """What a name measures, and its value in SI. "1000 * P" in a force's place says that P is in kN."""
        value = self[name]
        for use in self.uses:
            share = use.value.shares.get(name, 0)
            if value.bare and value.dimension is None and (share in PREFIXES or 0.04 < share < 6):
                return use.kind, value.number * (share if share in PREFIXES else 1)
            if share == 1 and value.dimension in (None, KINDS[use.kind]):  # Pa may be a stress
                return use.kind, value.number
        return value.kind or "", value.number

    def _given(self, name: str) -> Given:
        entry, (quantity, value) = self.entries[name], self._measure(name)
        unit = unit_named(entry.unit)
        own = measured(unit.factor, unit).number if unit else 1
        meanings = entry.meanings
        return Given(
            name,
            self._symbol(name),
            meanings.get(language()) or meanings.get("meaning") or next(iter(meanings.values()), ""),
            quantity,
            value,
            respelt(entry.unit) if unit and own != 1 else words(f"unit.{quantity}") if quantity else "",
            value / own,
            entry.derived,
        )
