"""The items of one plan, and how a typed name finds its item."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Self

from graphic.board.record import Segment
from plans.base.files.reading import folded
from plans.base.protocol.items import Item, Replay, Stage, WorkOrder
from scales.wording import Message, message, quoted, refuse

_MOST_LISTED = 40  # items in a message
_GREEK = str.maketrans(
    {"π": "p", "ω": "omega", "ε": "epsilon", "α": "alpha", "μ": "mu", "τ": "t", "п": "n", "м": "m"}
)


@lru_cache(maxsize=4096)
def spelled(typed: str) -> str:
    """In one alphabet and one letter case, with an index's underscore kept."""
    text = folded(unicodedata.normalize("NFKC", typed[:80]).replace("′′", "''")).lower()
    return re.sub(r"[\s{}()|$\\*·\-–—]+", lambda gap: "*" * gap[0].count("*"), folded(text).translate(_GREEK))


def bare(name: str) -> str:
    """A name as it is compared: spelled alike, and without the marks of its indices."""
    return spelled(name).replace("_", "").replace("^", "")


def recorded_items(ideal: Replay, plan: str, number: int, scale_of: Callable[[str], str]) -> Iterator[Item]:
    """Every segment and quantity on the boards of a plan, which is the `number`-th in the work.

    A quantity's twin is the segment of its board that bears its symbol.
    """
    items = list(_on_boards(ideal, plan, number, scale_of))
    shown = {(item.board, item.symbol): item for item in reversed(items) if item.is_segment and item.symbol}
    for item in items:
        is_shown = not item.is_segment and item.unit == ideal.board(item.board).unit
        yield replace(item, twin=shown.get((item.board, item.symbol))) if is_shown else item


def _on_boards(ideal: Replay, plan: str, number: int, scale_of: Callable[[str], str]) -> Iterator[Item]:
    for index, address in enumerate(ideal.addresses(plan)):
        board, scale = ideal.board(address), scale_of(address)
        keys = {id(formula): key for key, formula in board.quantities.items()}
        for step in board.steps:
            for place, segment in enumerate(mark for mark in step.marks if isinstance(mark, Segment)):
                ends = board.names.get(segment.name)
                order = WorkOrder(number, index, step.number, Stage.SEGMENT, place)
                unnamed, symbol = (
                    "" if ends else segment.name,
                    board.segments.get(segment.name, segment).symbol,
                )
                yield Item(plan, address, scale, segment.name, "mm", order, ends, unnamed, symbol)
            for place, formula in enumerate(step.formulas):
                if key := keys.get(id(formula)):
                    laid_off = any(later.unit == "mm" for later in step.formulas[place:])
                    stage = Stage.WORKED_OUT_BEFORE if laid_off else Stage.WORKED_OUT_AFTER
                    order = WorkOrder(number, index, step.number, stage, place)
                    yield Item(plan, address, scale, key, formula.unit, order, None, key, formula.symbol)


class Glossary:
    """Finds a plan's items by their names. A subclass adds the other names that textbooks use."""

    def __init__(self, plan: str, recorded: list[Item]) -> None:
        self.plan, self.recorded = plan, recorded
        self.segments = {bare(item.name): item for item in recorded if item.is_segment}
        self.quantities = {bare(item.name): item for item in recorded if not item.is_segment}
        self._found: dict[tuple[str, str], Item] = {}

    def segment(self, typed: str) -> Item | None:
        """The segment of this name, if there is one."""
        return self.segments.get(bare(typed))

    def quantity(self, typed: str) -> Item | None:
        """The quantity of this name, if there is one."""
        return self.quantities.get(bare(typed))

    def looks_like_quantity(self, typed: str) -> bool:
        """Whether a name that could be either is a quantity's."""
        return "_" in spelled(typed) or "^" in typed

    def is_ambiguous(self, typed: str) -> bool:
        """Whether books use this name both for a segment and for a quantity, so that its value must tell."""
        return False

    def as_used_with(self, names: Collection[str]) -> Self:
        """The glossary of a student who has typed all these names: one may tell what another means."""
        return self

    def written(self, item: Item) -> str:
        """An item's name in a form."""
        return item.name

    def meaning(self, item: Item) -> Message | str:
        """What an item stands for, in a few words; "" if there is nothing to add to its name."""
        return item.symbol if item.is_segment else item.unit and message(f"unit.{item.unit}")

    def find(self, typed: str, unit: str = "") -> Item:
        """The item that a student means. A value with a unit that is no length is a quantity first."""
        if (typed, unit) not in self._found:
            segment, quantity = self.segment(typed), self.quantity(typed)
            as_quantity = self.looks_like_quantity(typed) or unit not in ("", "length")
            if not (item := (quantity or segment) if as_quantity else (segment or quantity)):
                hint = self._hint(typed, as_quantity)
                raise refuse("check.unknown_item", name=quoted(typed), plan=self.plan, hint=hint)
            self._found[typed, unit] = item
        return self._found[typed, unit]

    def _hint(self, typed: str, as_quantity: bool) -> Message:
        """Only a misspelt word is put right. Another index is another quantity, so then items are listed."""
        stem, mark, index = spelled(typed).partition("_")
        quantities = [item for item in self.recorded if not item.is_segment]
        stems = {item: spelled(item.name).partition("_")[0] for item in quantities}
        for word in get_close_matches(stem, {word for word in stems.values() if len(word) > 3}, 1, 0.75):
            if mark and (item := self.quantity(f"{word}_{index}")):
                return message("common.did_you_mean", name=item.name)
        akin = [item for item in quantities if mark and stems[item] == stem]
        listed = akin or (
            quantities if as_quantity else sorted(self.recorded, key=lambda i: not i.is_segment)
        )
        items = [
            message("check.item_meaning", name=self.written(item), meaning=meaning)
            if (meaning := self.meaning(item))
            else self.written(item)
            for item in listed or self.recorded
        ]
        return message("check.items_are", items=items[:_MOST_LISTED] + ["…"] * (len(items) > _MOST_LISTED))
