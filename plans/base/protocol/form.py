"""How a subject is set and shown on a screen: its fields, its options, and its sketch."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from graphic.drawing.shapes import Figure
from plans.base.task.model import Task

LIT = 999  # in place of a step's number, for what a sketch points out

Key: TypeAlias = str | int | tuple[str | int, ...]  # within a table or a row; a tuple leads further in
Entry: TypeAlias = "Number | Word | Tick | Switch | Rows"


class Number(NamedTuple):
    """A quantity that is shown and typed in `unit`. Each `label` is a key of the catalogues."""

    key: Key
    label: str
    unit: str = ""
    usual: float | str = ""  # what holds if it is left out; "—" if no one number does, "" if it is needed
    word: str = ""  # one that may stand in its place, such as "find"


class Word(NamedTuple):
    """A short text, such as a name. `usual` and `word` are as for a number."""

    key: Key
    label: str
    usual: str = "—"
    word: str = ""


class Tick(NamedTuple):
    """True, or left out."""

    key: Key
    label: str


class Way(NamedTuple):
    """One choice of a switch: the entries that come with it, and the values that they start from.

    Such a value, like a new row, may be a function of the task, which gets None while there is no whole task.
    """

    name: str
    label: str
    entries: Sequence[Entry] = ()
    start: Mapping[str, Any] = {}
    holds: Callable[[Any], bool] | None = None  # whether a table has this way, if no key of its name tells
    unsaid: bool = False  # it holds where the switch's key is left out


class Switch(NamedTuple):
    """A choice. The way's name is the value of `key`; without a key, it is a key that the table has."""

    key: str
    label: str
    ways: Sequence[Way]


class Rows(NamedTuple):
    """Things that are added and removed: a list, or if they are `named`, a table of them by their names."""

    key: str
    label: str
    row_label: str  # takes the row's {number}
    entries: Sequence[Entry]
    new: Any  # the row that is added; a `name` in it gets a number
    most: int
    named: bool = False


class Change(NamedTuple):
    """One number of a task made a little larger, to see what depends on it."""

    task: Task  # with the larger number
    label: str  # the number's symbol and value
    lengths: tuple[float, float] | None = None  # in metres, before and after, if it is a length


@dataclass(frozen=True)
class Form:
    """A subject on the browser page. Its functions take the subject's own study or task."""

    entries: Sequence[Entry] = ()
    options: Sequence[str] = ()  # the fields of `Options` that concern it, beside the hand and the paper
    points: Callable[[Any], Sequence[str]] = field(default=lambda _: ())  # that a student may letter anew
    sketch: Callable[[Any], Figure] = field(default=lambda study: study.sketch())
    # Adds to that sketch, in the step LIT. Without it, the labels that the change alters are lit.
    point_out: Callable[[Any, Figure, Change], None] | None = None
