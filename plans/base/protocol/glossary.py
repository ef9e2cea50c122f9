"""The items of one plan, and how a typed name finds its item."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache

from graphic.board.record import Segment
from plans.base.files.reading import folded
from plans.base.protocol.items import Item, Replay, Stage, WorkOrder
from scales.wording import nearest, quoted, refuse

_GREEK = str.maketrans({"π": "p", "ω": "omega", "ε": "epsilon", "μ": "mu", "τ": "t", "п": "n", "м": "m"})


@lru_cache(maxsize=4096)
def spelled(typed: str) -> str:
    """In one alphabet and one letter case, with an index's underscore kept."""
    text = folded(unicodedata.normalize("NFKC", typed[:80]).replace("′′", "''")).lower()
    return re.sub(r"[\s{}()|$\\*·\-–—]+", lambda gap: "*" * gap[0].count("*"), folded(text).translate(_GREEK))


def bare(name: str) -> str:
    """A name as it is compared: spelled alike, and without the marks of its indices."""
    return spelled(name).replace("_", "").replace("^", "")


def recorded_items(ideal: Replay, plan: str, number: int, scale_of: Callable[[str], str]) -> Iterator[Item]:
    """Every segment and quantity on the boards of a plan, which is the `number`-th in the work."""
    for index, address in enumerate(ideal.addresses(plan)):
        board, scale = ideal.board(address), scale_of(address)
        keys = {id(formula): key for key, formula in board.quantities.items()}
        for step in board.steps:
            for place, segment in enumerate(mark for mark in step.marks if isinstance(mark, Segment)):
                ends = board.names.get(segment.name)
                order = WorkOrder(number, index, step.number, Stage.SEGMENT, place)
                yield Item(
                    plan, address, scale, segment.name, "mm", order, ends, "" if ends else segment.name
                )
            for place, formula in enumerate(step.formulas):
                if key := keys.get(id(formula)):
                    laid_off = any(later.unit == "mm" for later in step.formulas[place:])
                    stage = Stage.WORKED_OUT_BEFORE if laid_off else Stage.WORKED_OUT_AFTER
                    order = WorkOrder(number, index, step.number, stage, place)
                    yield Item(plan, address, scale, key, formula.unit, order, None, key)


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
        return "_" in spelled(typed)

    def find(self, typed: str, unit: str = "") -> Item:
        """The item that a student means. A value with a unit that is no length is a quantity first."""
        if (typed, unit) not in self._found:
            segment, quantity = self.segment(typed), self.quantity(typed)
            as_quantity = self.looks_like_quantity(typed) or unit not in ("", "length")
            if not (item := (quantity or segment) if as_quantity else (segment or quantity)):
                hint = nearest(spelled(typed), ["mu", *(item.name for item in self.recorded)])
                raise refuse("check.unknown_item", name=quoted(typed), plan=self.plan, hint=hint)
            self._found[typed, unit] = item
        return self._found[typed, unit]
