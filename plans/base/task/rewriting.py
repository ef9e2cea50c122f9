"""A task's text brought into line with changed tables. Every line that need not change stays as it is."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from plans.base.files.reading import latin
from plans.base.task.syntax import masked, parse_toml, strict_toml
from scales.wording import refuse

Path = tuple[str | int, ...]  # the keys and list indices that lead to a value
Tables = dict[str, Any]
Moves = Mapping[Path, Path | None]  # where a value has gone that was renamed or renumbered; None if removed


def tables_of(text: str) -> Tables:
    """A task's tables, with their keys as the loader reads them."""

    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            return {latin(key.strip()): plain(part) for key, part in value.items()}
        return list(map(plain, value)) if isinstance(value, list) else value

    return dict(plain(parse_toml(text)))


def value_at(tables: Tables, path: Path) -> Any:
    """The value at a path, or None."""
    value: Any = tables
    for key in path:
        if isinstance(key, int):
            value = value[key] if isinstance(value, list) and key < len(value) else None
        else:
            value = value.get(key) if isinstance(value, dict) else None
    return value


def _dotted(path: Path) -> str:
    keys = (key for key in path if isinstance(key, str))
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _spelt(key) for key in keys)


def _spelt(value: object) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_dotted((key,))} = {_spelt(part)}" for key, part in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_spelt, value))}]"
    return json.dumps(value, ensure_ascii=False)


def _keys(statement: str) -> Path:
    """The keys of a header, or of "a.b = 0"."""
    keys, value = [], tomllib.loads(statement)
    while isinstance(value, dict) and value:
        ((key, value),) = value.items()
        keys.append(latin(key.strip()))
    return tuple(keys)


@dataclass
class _Line:
    """A key with its value, which may run over several lines; or, with no path, a comment or a blank."""

    path: Path | None
    text: str
    equals: int = 0  # where its "=" stands


@dataclass
class _Section:
    """A table: the blanks and comments above its header, the header, and its lines."""

    path: Path
    lead: str = ""
    header: str = ""
    lines: list[_Line] = field(default_factory=list)


def _statements(text: str) -> Iterator[tuple[str, str]]:
    """Each statement with its mask."""
    mask, start, depth = masked(text), 0, 0
    for found in re.finditer(r"[\[{]|[\]}]|\n", mask):
        depth += (found[0] in "[{") - (found[0] in "]}")
        if found[0] == "\n" and not depth:
            yield text[start : found.end()], mask[start : found.end()]
            start = found.end()


def _sections(text: str) -> list[_Section]:
    sections, counts = [_Section(())], dict[Path, int]()
    for statement, mask in _statements(text):
        lines, first = sections[-1].lines, mask.lstrip()[:2]
        if first.startswith("["):
            path: Path = ()
            for number, key in enumerate(keys := _keys(statement), 1):
                path += (key,)
                if first == "[[" and number == len(keys):
                    counts[path] = counts.get(path, -1) + 1
                path += (counts[path],) if path in counts else ()
            lead = []
            while lines and lines[-1].path is None:
                lead.append(lines.pop().text)
            sections.append(_Section(path, "".join(reversed(lead)), statement))
        elif first[:1] in ("", "#"):
            lines.append(_Line(None, statement))
        else:
            equals = mask.index("=")
            lines.append(_Line(sections[-1].path + _keys(statement[:equals] + "= 0"), statement, equals))
    return sections


def _with_value(assignment: str, old: object, new: object) -> str:
    """ "= old  # why" becomes "= new  # why". A list of several lines keeps those of its unchanged items."""
    import tomlkit

    document: Any = tomlkit.parse("x " + assignment)
    if isinstance(old, list) and isinstance(new, list) and "\n" in assignment.strip():
        for index, (before, after) in enumerate(zip(old, new)):
            if before != after:
                document["x"][index] = tomlkit.value(_spelt(after))
        for _ in old[len(new) :]:
            document["x"].pop()
        document["x"].extend(tomlkit.value(_spelt(item)) for item in new[len(old) :])
    else:
        document["x"] = tomlkit.value(_spelt(new))
    return tomlkit.dumps(document)[2:]


def _starts(path: Path | None, prefix: Path) -> bool:
    return path is not None and path[: len(prefix)] == prefix


class _Rewriter:
    """A file's sections on their way from the old tables to the new ones."""

    def __init__(self, text: str, new: Tables, comments: Mapping[Path, str], order: Sequence[str]) -> None:
        text = strict_toml(text)
        self.old, self.new, self.comments, self.order = tables_of(text), new, comments, order
        self.newline = "\r\n" if "\r\n" in text else "\n"
        self.sections = _sections(text.replace("\r\n", "\n").removesuffix("\n") + "\n")

    def update(self, moves: Moves) -> None:
        """Rename, change or drop what the file has."""

        def moved(path: Path) -> Path | None:
            for old, new in moves.items():
                if _starts(path, old):
                    return new and new + path[len(old) :]
            return path

        kept, orphans = [], ""
        for section in self.sections:
            path = moved(section.path)
            if path is None or value_at(self.new, path) is None:
                apart = section.lead.rpartition("\n\n")[0].rstrip("\n")  # comments that are not its own
                orphans += apart and apart + "\n"
                continue
            if _dotted(path) != _dotted(section.path):
                section.header = f"[{_dotted(path)}]\n"
            lines = [(line, line.path and moved(line.path)) for line in section.lines]
            section.lines = [
                self._updated(line, to, len(path)) if to else line
                for line, to in lines
                if line.path is None or (to and value_at(self.new, to) is not None)
            ]
            section.path, section.lead, orphans = path, orphans + section.lead, ""
            kept.append(section)
        kept[-1].lines.append(_Line(None, orphans))
        self.sections = kept

    def _updated(self, line: _Line, path: Path, depth: int) -> _Line:
        was = line.path or ()
        key, assignment = line.text[: line.equals], line.text[line.equals :]
        if path[depth:] != was[depth:]:
            key = _dotted(path[depth:]) + " "
        old, new = value_at(self.old, was), value_at(self.new, path)
        return _Line(path, key + (assignment if old == new else _with_value(assignment, old, new)), len(key))

    def complete(self, path: Path, value: Any) -> None:
        """Write what the file lacks of the value at this path."""
        lines = [line.path for section in self.sections for line in section.lines]
        if path in lines:
            return
        begun = any(_starts(each, path) for each in [*lines, *(section.path for section in self.sections)])
        parts = list(value.items() if isinstance(value, dict) else enumerate(value)) if _nests(value) else []
        numbered = len(path) == 1 and parts and all(str(key).isdigit() and _nests(v) for key, v in parts)
        if not begun and not numbered:  # each numbered table gets a header of its own: [links.2], [[loads]]
            if home := self._home(path, isinstance(value, dict)):
                self._add_line(home, path, value)
                return
            self._add_section(path)
        for key, part in parts:
            self.complete((*path, key), part)

    def _home(self, path: Path, is_table: bool) -> _Section | None:
        """The section where a new value goes on one line. None for a table that needs its own."""
        home = max((s for s in self.sections if _starts(path, s.path)), key=lambda s: len(s.path))
        if any(_starts(line.path, path[: len(home.path) + 1]) for line in home.lines):
            return home  # beside dotted keys of the same table
        if len(path) - len(home.path) == 1:
            return home if home.path or not is_table else None
        return None if is_table else self._add_section(path[:-1])

    def _add_line(self, section: _Section, path: Path, value: object) -> None:
        comment = f"  # {self.comments[path]}" if path in self.comments else ""
        last = max((k + 1 for k, line in enumerate(section.lines) if line.path), default=0)
        text = f"{_dotted(path[len(section.path) :])} = {_spelt(value)}{comment}\n"
        section.lines.insert(last, _Line(path, text))

    def _add_section(self, path: Path) -> _Section:
        """After the tables of its own name, or else after those that `order` puts before it."""
        name = f"[{_dotted(path)}]"
        lead = f"\n# {self.comments[path]}\n" if path in self.comments else "\n"
        section = _Section(path, lead, f"[{name}]\n" if isinstance(path[-1], int) else f"{name}\n")
        earlier = self.order[: self.order.index(str(path[0]))] if path[0] in self.order else ()
        places = (
            [k for k, other in enumerate(self.sections) if other.path and other.path[0] in names]
            for names in (path[:1], *([name] for name in reversed(earlier)))
        )
        usual = 0 if path[0] in self.order else len(self.sections) - 1
        self.sections.insert(next((found[-1] for found in places if found), usual) + 1, section)
        return section

    def text(self) -> str:
        """The whole file."""
        parts = (s.lead + s.header + "".join(line.text for line in s.lines) for s in self.sections)
        return "".join(parts).replace("\n", self.newline)


def _nests(value: object) -> bool:
    """Whether it is a table or a list of tables."""
    return isinstance(value, dict) or (isinstance(value, list) and any(isinstance(v, dict) for v in value))


def rewritten(
    text: str,
    tables: Tables,
    moves: Moves | None = None,
    comments: Mapping[Path, str] | None = None,
    order: Sequence[str] = (),
) -> str:
    """The text, changed as little as it takes to hold these tables.

    A new table or key gets its comment from `comments`, and a new table its place from `order`.
    """
    rewriter = _Rewriter(text, tables, comments or {}, order)
    rewriter.update(moves or {})
    rewriter.complete((), tables)
    if tables_of(result := rewriter.text()) != tables:
        raise refuse("building.unwritable")
    return result
