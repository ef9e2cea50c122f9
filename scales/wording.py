"""Messages, kept as a key with its values until they are said in some language.

The key `topic.name` stands in `words/LANGUAGE/topic.toml` of the package that uses it.
In a text, `{count}` is a value, and `{count:row|rows}` is the form of a word that agrees with that value.

A *rewording* is a topic that says some messages of other topics differently: its `step_crank` takes the place
of `step.crank`, with the same values. So an input link that is a rocker or a piston is called one.
"""

import difflib
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from scales.language import language, speaking
from scales.notation import clean, number, plain
from scales.plurals import plural_form

_folders = [Path(__file__).with_name("words")]
_rewordings: ContextVar[tuple[str, ...]] = ContextVar("rewordings", default=())


def add_catalogues(package_file: str) -> None:
    """Make the `words` folder beside a package's `__init__.py` known, given that file's path."""
    _folders.append(Path(package_file).with_name("words"))


@cache
def catalogue(code: str, topic: str) -> dict[str, str]:
    """The texts of one topic in one language, by name."""
    for folder in _folders:
        path = folder / code / f"{topic}.toml"
        if path.is_file():
            return tomllib.loads(path.read_text(encoding="utf-8"))
    raise KeyError(topic)


@dataclass(frozen=True, slots=True)
class Message:
    """Something to be said, in no language yet: a catalogue key, and values for the blanks in its text."""

    key: str
    values: Mapping[str, object]
    rewordings: tuple[str, ...] = ()  # for it and the messages in it; the first that has a text is taken


def message(key: str, /, **values: object) -> Message:
    """A message to be said later, in whichever language is then in force."""
    return Message(key, values)


@dataclass(frozen=True, slots=True)
class _Blank:
    """A value as a catalogue's text takes it: said, or choosing among the forms listed after a colon."""

    value: object

    def __format__(self, forms: str) -> str:
        if not forms:
            return say(self.value)
        printed = say(self.value) if isinstance(self.value, float | Message) else self.value
        return plural_form(printed, forms.split("|"), language())


@contextmanager
def rewording(topics: tuple[str, ...]) -> Iterator[None]:
    """All that is said inside takes these rewordings."""
    token = _rewordings.set(topics)
    try:
        yield
    finally:
        _rewordings.reset(token)


def _text(key: str) -> str:
    topic, name = key.split(".")
    for other in _rewordings.get():
        if (text := catalogue(language(), other).get(f"{topic}_{name}")) is not None:
            return text
    return catalogue(language(), topic)[name]


def say(what: object) -> str:
    """A message, a number or a list of them, in the language in force."""
    if isinstance(what, Message):
        if what.rewordings:
            with rewording(what.rewordings):
                return say(Message(what.key, what.values))
        return _text(what.key).format_map({key: _Blank(value) for key, value in what.values.items()})
    if isinstance(what, float):
        return number(what)
    if isinstance(what, list | tuple):
        return ", ".join(map(say, what))
    return str(what)


def words(key: str, /, **values: object) -> str:
    """The text of a key with its values filled in, in the language in force now."""
    return say(Message(key, values))


def quoted(value: object, most: int = 60) -> str:
    """What a user wrote, safe and short enough to stand in a message."""
    text = clean(str(value)[: most * 4])
    return text if len(text) <= most else text[:most] + "…"


def nearest(name: str, known: Iterable[str]) -> Message | str:
    """The end of a sentence about an unknown name: the likeliest known one, or the list."""
    names = {candidate.lower(): candidate for candidate in known}
    close = difflib.get_close_matches(name.lower()[:60], names, n=1, cutoff=0.5)
    if close:
        return message("common.did_you_mean", name=names[close[0]])
    return message("common.known", names=list(names.values())[:60]) if names else ""


class InputError(ValueError):
    """Input that cannot be used, with the file, the place in it and the cause."""

    def __init__(self, cause: Message, place: Message | str = "", file: str = "") -> None:
        super().__init__(cause, place, file)
        self.cause, self.place, self.file = cause, place, file

    def within(self, place: Message | str = "", file: str = "") -> "InputError":
        """The same error, with the parts of its address that it lacked."""
        return InputError(self.cause, self.place or place, self.file or file)

    def text(self, lang: str | None = None) -> str:
        """The error as one line, `file: place: cause`, in this language or the one in force."""
        with speaking(lang or language()):
            parts = (self.file, say(self.place), say(self.cause))
            return plain(": ".join(part for part in parts if part)).strip()

    def __str__(self) -> str:
        return self.text()


def refuse(key: str, place: Message | str = "", /, **values: object) -> InputError:
    """The error to raise for bad input: the key and values of its cause, and the place where it is."""
    return InputError(Message(key, values), place)
