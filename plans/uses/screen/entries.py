"""A subject's form laid over a task's tables: which fields there are, and what each holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from plans.base.captions import sample_words
from plans.base.plain_data import Json
from plans.base.protocol.form import Entry, Number, Rows, Switch, Tick, Way, Word
from plans.base.task.expressions import names_in
from plans.base.task.fields import Field
from plans.base.task.model import Task
from plans.base.task.rewriting import Path, Tables, value_at
from plans.base.task.values import measured
from plans.uses.screen.givens import beside_field, misplaced
from scales.notation import number
from scales.units import respelt, unit_named
from scales.wording import InputError, quoted, words


def place_of(path: Path) -> str:
    """As an error names it: loads[2].at"""
    return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{quoted(key)}" for key in path)[1:]


@dataclass(frozen=True)
class Slot:
    """An entry of a form in one table or row of a task."""

    entry: Entry
    tables: Tables
    home: Path

    @property
    def path(self) -> Path:
        """To its value; for a switch without a key, to its table."""
        key = self.entry.key
        return self.home + (key if isinstance(key, tuple) else () if key == "" else (key,))

    @property
    def name(self) -> str:
        """What tells it from every other slot."""
        place = place_of(self.path)
        return f"{place}:{self.entry.ways[0].name}" if isinstance(self.entry, Switch) else place

    @property
    def raw(self) -> Any:
        """What the file has there, or None."""
        return value_at(self.tables, self.path)

    @property
    def way(self) -> Way | None:
        """Of a switch: the way that the file has, if it has one."""
        raw = self.raw
        for way in self.entry.ways if isinstance(self.entry, Switch) else ():
            if self.entry.key and str(raw or way.unsaid * way.name).strip().lower() == way.name:
                return way
            if (
                not self.entry.key
                and isinstance(raw, dict)
                and (way.holds(raw) if way.holds else way.name in raw)
            ):
                return way
        return None

    @property
    def rows(self) -> list[Path]:
        """Of rows: the path to each."""
        if not isinstance(self.entry, Rows) or not isinstance(self.raw, dict if self.entry.named else list):
            return []
        keys = list(self.raw) if self.entry.named else list(range(len(self.raw)))
        return [(*self.path, key) for key in keys[: self.entry.most + 1]]

    def inner(self, row: Path | None = None) -> list["Slot"]:
        """The slots of one of its rows, or of its way."""
        if isinstance(self.entry, Rows):
            return slots(self.entry.entries, self.tables, row) if row else []
        return slots(self.way.entries, self.tables, self.home) if self.way else []

    def amount(self, task: Task | None) -> float | None:
        """Of a number: its value in the entry's unit, if that can be worked out."""
        unit = unit_named(self.entry.unit) if isinstance(self.entry, Number) else None
        one = measured(unit.factor if unit else 1, unit)
        try:
            return Field(self.raw, "", dict(task.numbers) if task else {}).number(one.kind) / one.number
        except InputError:
            return None


def slots(entries: Sequence[Entry], tables: Tables, home: Path = ()) -> list[Slot]:
    """The entries in one table. Where a list is wanted and the file has one table, that becomes a list."""
    found = [Slot(entry, tables, home) for entry in entries]
    for slot in found:
        if isinstance(slot.entry, Rows) and not slot.entry.named and isinstance(slot.raw, dict):
            value_at(tables, home)[slot.entry.key] = [slot.raw]
    return found


def every_slot(top: Sequence[Slot]) -> Iterator[Slot]:
    """These slots and all that are inside them."""
    for slot in top:
        yield slot
        for row in (None, *slot.rows):
            yield from every_slot(slot.inner(row))


def _typed(slot: Slot, entry: Number | Word, task: Task | None) -> Json:
    raw, amount = slot.raw, slot.amount(task) if isinstance(entry, Number) else None
    worded = bool(entry.word) and str(raw).strip().lower() == entry.word
    written = "" if raw is None or worded else quoted(raw, 300)
    written = sample_words(written) if slot.name == "title" else written
    named = (
        amount is not None and isinstance(raw, str) and task is not None and names_in(raw) & task.given.keys()
    )
    warnings = {place: warning for warning, place, name in misplaced(task) if not name} if task else {}
    return {
        "type": "number" if isinstance(entry, Number) else "word",
        "value": written if amount is None or named else number(amount, 8),
        "equals": number(amount, 6) if amount is not None and named else "",
        "unit": respelt(entry.unit) if isinstance(entry, Number) else "",
        "usual": entry.usual if isinstance(entry.usual, str) else number(entry.usual),
        "word": entry.word and {"word": entry.word, "label": words(f"entry.word_{entry.word}"), "on": worded},
        "warning": beside_field(warnings[slot.name]) if slot.name in warnings else "",
    }


def slot_view(slot: Slot, task: Task | None) -> Json:
    """A slot for the page. `task` is what the tables come to, if they make a task."""
    entry, view = (
        slot.entry,
        {"name": slot.name, "place": place_of(slot.path), "label": words(slot.entry.label)},
    )

    def inside(row: Path | None = None) -> list[Json]:
        return [slot_view(inner, task) for inner in slot.inner(row)]

    if isinstance(entry, Tick):
        return view | {"type": "tick", "value": slot.raw is True}
    if isinstance(entry, Switch):
        ways, chosen = [[way.name, words(way.label)] for way in entry.ways], slot.way.name if slot.way else ""
        return view | {"type": "switch", "value": chosen, "ways": ways, "entries": inside()}
    if isinstance(entry, Rows):
        rows = [
            {
                "name": place_of(row),
                "label": words(entry.row_label, number=quoted(row[-1]) if entry.named else count),
                "own_name": row[-1] if entry.named else None,
                "entries": inside(row),
            }
            for count, row in enumerate(slot.rows, 1)
        ]
        return view | {"type": "rows", "rows": rows, "full": len(rows) >= entry.most}
    return view | _typed(slot, entry, task)
