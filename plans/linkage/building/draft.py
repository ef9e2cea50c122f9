"""A task file while it is being edited: its tables, and what it takes to write them back as text."""

from collections.abc import Iterator
from copy import copy
from itertools import count
from string import ascii_uppercase
from typing import Any

from plans.base.options import Options
from plans.base.task import limits
from plans.base.task.expressions import names_in
from plans.base.task.fields import Field
from plans.base.task.file import TaskFile
from plans.base.task.numbers import Numbers
from plans.base.task.rewriting import Path, Tables, rewritten, value_at
from plans.base.task.source import Source
from plans.linkage.flywheel.task import with_flywheel
from plans.linkage.task.loader import TABLES, read_linkage
from plans.linkage.task.model import FRAME, LinkageTask
from scales.language import LANGUAGES, speaking
from scales.notation import plain
from scales.wording import InputError, Message, say

_TABLES = (*TABLES, "flywheel")
_ORDER = ("given", *_TABLES, "variants", "units", "legend")
# Keys whose strings are names of points or guides, or words, and never expressions.
_WORDS = ("centre", "slides", "name", "turn", "balance", "where", "output", "from", "shape", "material")
_LETTERS = [
    letter for letter in ascii_uppercase if letter not in "IJKNOPQS"
]  # the plans use k, n, p, q and s


def link_path(link: int) -> Path:
    """Where a link's table stands in the file."""
    return ("frame",) if link == FRAME else ("links", str(link))


def short(value: float) -> int | float:
    """A number as a person would write it."""
    rounded = float(f"{round(value, 12):.9g}")
    return int(rounded) if rounded.is_integer() else rounded


class Draft:
    """The tables of a linkage's task. Change them only with `put` and `drop`: copies share the rest."""

    def __init__(self, source: Source, tables: Tables, variant: int | str | None) -> None:
        self.source, self.variant, self.tables = source, variant, tables
        self.moves: dict[Path, Path | None] = {}
        self.comments: dict[Path, str] = {}
        self.renamed: dict[str, str] = {}  # the points' new names
        self.notes: list[Message] = []  # what the user should know of the edit's side effects
        self._task: LinkageTask | None = None

    def copy(self) -> "Draft":
        """A draft to make the next edit on."""
        other = Draft(self.source, dict(self.tables), self.variant)
        other._task = self._task
        return other

    def get(self, path: Path) -> Any:
        """The value at a path, or None."""
        return value_at(self.tables, path)

    def _opened(self, path: Path) -> Any:
        """The table or the list at a path, made this draft's own so that it can be changed."""
        holder: Any = self.tables
        for key in path:
            holder[key] = copy(holder[key] if isinstance(key, int) else holder.get(key, {}))
            holder = holder[key]
        self._task = None
        return holder

    def put(self, path: Path, value: object, comment: Message | None = None) -> None:
        """Set a value, with any tables that lead to it."""
        self._opened(path[:-1])[path[-1]] = value
        if comment:
            self.remark(path, comment)

    def remark(self, path: Path, comment: Message) -> None:
        """Give a table or a key its comment, which is written only if the file lacked that table or key."""
        self.comments[path] = plain(say(comment))

    def drop(self, path: Path) -> None:
        """Remove a value if it is there, and the table that this leaves empty."""
        if self.get(path) is not None:
            holder = self._opened(path[:-1])
            del holder[path[-1]]
            if not holder:
                self.drop(path[:-1])

    def load_path(self, index: int) -> Path:
        """Where a load stands. A file may hold its only load as a plain table."""
        return ("loads", index) if isinstance(self.tables.get("loads"), list) else ("loads",)

    @property
    def task(self) -> LinkageTask:
        """The task as the tables stand now."""
        if self._task is None:
            file = TaskFile(self.source, Field(self.tables, "", {}), _TABLES, self.variant, {})
            self._task = with_flywheel(read_linkage(file, Options()), file.top["flywheel"], None)
        return self._task

    @property
    def numbers(self) -> Numbers:
        """The named numbers as the tables stand now, whether or not the links make sense yet."""
        if self._task:
            return self._task.numbers
        file = TaskFile(self.source, Field(self.tables, "", {}), _TABLES, self.variant, {})
        numbers: Numbers = file.common({})["numbers"]
        return numbers

    def text(self) -> str:
        """The file's text, with every comment that it had."""
        return rewritten(self.source.text, self.tables, self.moves, self.comments, _ORDER)

    def expressions(self, *tops: str) -> Iterator[tuple[Path, str]]:
        """Every string that may be an expression, in these top-level tables or else in all."""

        def walk(path: Path, value: object) -> Iterator[tuple[Path, str]]:
            if isinstance(value, str):
                yield path, value
            elif isinstance(value, dict | list):
                for key, part in value.items() if isinstance(value, dict) else enumerate(value):
                    a_name = len(path) == 1 and path[0] in ("given", "variants")
                    if a_name or not (key in _WORDS or (key == "at" and path[0] == "loads")):
                        yield from walk((*path, key), part)

        for top in tops or ("gravity", "given", "variants", *_TABLES):
            yield from walk((top,), self.tables.get(top))

    def used_names(self) -> list[str]:
        """The names in the file's expressions, once for each expression that has them."""
        found: list[str] = []
        for _, text in self.expressions():
            try:
                found += names_in(text)
            except InputError:
                continue
        return found

    def new_given(self, name: str, value: float, unit: str, meaning: Message) -> str:
        """Add a named number with its unit and meaning, and return the name that it got."""
        taken = {*self.tables.get("given", ()), *self.tables.get("variants", ())}
        stem = name.replace("'", "1")[: limits.NAME_LENGTH - 4]
        name = next(free for k in count(1) if (free := stem if k == 1 else f"{stem}_{k}") not in taken)
        self.put(("given", name), short(value))
        self.put(("units", name), unit)
        for code in LANGUAGES:
            with speaking(code):
                self.put(("legend", name, code), plain(say(meaning)))
        return name

    def point_names(self) -> set[str]:
        """The names that a new point may not have, in capitals."""
        links = [self.tables.get("frame", {}), *self.tables.get("links", {}).values()]
        supports = [guide.get("supports", {}) for link in links for guide in link.get("guides", {}).values()]
        return {
            name.upper() for names in (*(k.get("points", {}) for k in links), *supports) for name in names
        }

    def new_letter(self, *avoided: str) -> str:
        """The first free name for a point."""
        taken = self.point_names() | set(avoided)
        return next(n for k in count() for letter in _LETTERS if (n := f"{letter}{k or ''}") not in taken)
