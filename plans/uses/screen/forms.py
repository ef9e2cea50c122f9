"""A task's form for the page, and the task's text after a change in that form."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from itertools import count, pairwise
from string import ascii_uppercase
from typing import Any

from plans.base.files.reading import latin
from plans.base.options import Options, one_of
from plans.base.plain_data import Json
from plans.base.protocol.form import Entry, Number, Rows, Switch, Tick, Word
from plans.base.task import limits
from plans.base.task.model import Task
from plans.base.task.rewriting import Moves, Path, Tables, rewritten, tables_of, value_at
from plans.base.task.source import Source
from plans.kinds import read_task, subject_of
from plans.uses.screen.entries import Slot, every_slot, place_of, slot_view, slots
from plans.uses.screen.givens import NUDGE
from scales.units import amount
from scales.wording import InputError, quoted, refuse

_TITLE = Word("title", "entry.title")


def _top_keys(entries: Sequence[Entry]) -> Iterator[str | int]:
    for entry in entries:
        yield entry.key[0] if isinstance(entry.key, tuple) else entry.key
        for way in entry.ways if isinstance(entry, Switch) else ():
            yield from _top_keys(way.entries)


def _value(entry: Entry, typed: str) -> object:
    """What the file gets for what was typed; None leaves the key out."""
    if isinstance(entry, Tick):
        return bool(typed) or None
    value, unit = (amount(typed) if isinstance(entry, Number) else None) or (None, None)
    if value is None or unit or not abs(value) <= limits.LARGEST:
        return typed.strip() or None
    return int(value) if abs(value) < 1e9 and value == int(value) else value


class TaskForm:
    """The form of a task's text, which need not make a whole task. Each change is made on a new one."""

    def __init__(self, source: Source, options: Options) -> None:
        entries, self.text = subject_of(source).FORM.entries, source.text
        self.tables: Tables = tables_of(source.text) if entries else {}
        self.slots = slots([_TITLE, *entries], self.tables) if entries else []
        self.task: Task | None = None
        with suppress(InputError):
            self.task = read_task(source, options) if entries else None

    def view(self) -> Json:
        """Its entries for the page."""
        return {"entries": [slot_view(slot, self.task) for slot in self.slots]}

    def _slot(self, name: str) -> Slot:
        """The slot of this name, or the rows that have a row of this name."""
        for slot in every_slot(self.slots):
            if name in (slot.name, *map(place_of, slot.rows)):
                return slot
        raise refuse("entry.gone", name=quoted(name))

    def _put(self, path: Path, value: object) -> None:
        """Missing or malformed tables on the way are made anew. A list that is missing is a pair."""
        home: Any = self.tables
        for key, after in pairwise(path):
            inner = value_at(home, (key,))
            if isinstance(after, int) and not (isinstance(inner, list) and after < len(inner)):
                home[key] = [0, 0]
            elif isinstance(after, str) and not isinstance(inner, dict):
                home[key] = {}
            home = home[key]
        if value is not None or isinstance(path[-1], int):
            home[path[-1]] = 0 if value is None else value
        else:
            home.pop(path[-1], None)

    def _start(self, value: Any) -> Any:
        return value(self.task) if callable(value) else deepcopy(value)

    def _switch(self, slot: Slot, switch: Switch, typed: str) -> None:
        ways = {way.name: way for way in switch.ways}
        old, new = slot.way, ways[one_of(typed, ways, slot.name)]
        if old is new:
            return
        for key in set(_top_keys(old.entries if old else ())) - set(_top_keys(new.entries)) - {""}:
            self._put((*slot.home, key), None)
        if switch.key:
            self._put(slot.path, new.name)
        for key, value in new.start.items():
            if new.holds or value_at(self.tables, (*slot.home, key)) is None:
                self._put((*slot.home, key), self._start(value))

    def _add(self, slot: Slot, rows: Rows) -> None:
        if len(slot.rows) >= rows.most:
            raise refuse("field.too_many", slot.name, count=len(slot.rows) + 1, most=rows.most)
        old, new = slot.raw if slot.rows else (), self._start(rows.new)
        if rows.named:
            name = next(letter for letter in ascii_uppercase if letter not in old)
            self._put(slot.path, {**dict(old), name: new})
            return
        if isinstance(new, dict) and "name" in new:  # it gets the first number that no other has
            taken = [value_at(self.tables, (*row, "name")) for row in slot.rows]
            new["name"] = next(name for k in count(1) if (name := f"{new['name']}{k}") not in taken)
        self._put(slot.path, [*old, new])

    def _remove(self, slot: Slot, row: Path) -> Moves:
        later = slot.rows[slot.rows.index(row) :] if isinstance(row[-1], int) else []
        del slot.raw[row[-1]]
        if not slot.raw:
            self._put(slot.path, None)
        return {row: None, **dict(zip(later[1:], later))}

    def _rename(self, slot: Slot, row: Path, typed: str) -> Moves:
        name = latin(typed.strip())
        if not name or (name != row[-1] and name in slot.raw):
            raise refuse("field.repeated" if name else "field.missing", place_of(row), name=quoted(name))
        self._put(slot.path, {name if key == row[-1] else key: value for key, value in slot.raw.items()})
        return {row: (*slot.path, name)}

    def changed(self, name: str, typed: str | None) -> str:
        """The text with `typed` in a field or as a row's name. For rows it adds one; None removes a row."""
        slot, moves = self._slot(name), None
        entry, row = slot.entry, next((row for row in slot.rows if place_of(row) == name), None)
        if isinstance(entry, Rows) and row:
            moves = (
                self._rename(slot, row, typed)
                if entry.named and typed is not None
                else self._remove(slot, row)
            )
        elif isinstance(entry, Rows):
            self._add(slot, entry)
        elif isinstance(entry, Switch):
            self._switch(slot, entry, typed or "")
        else:
            self._put(slot.path, _value(entry, typed or ""))
        return rewritten(self.text, self.tables, moves)

    def nudged(self, name: str) -> str:
        """The text with one number a little smaller, so that a place at a beam's end stays on it."""
        slot = self._slot(name)
        if not isinstance(slot.entry, Number) or (value := slot.amount(self.task)) is None:
            return self.text
        return self.changed(name, f"{value / NUDGE or 0.01!r} {slot.entry.unit}")
