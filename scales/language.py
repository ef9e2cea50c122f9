"""The language in force. It is per thread and per task, so two users of one server never mix."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LANGUAGES = ("en", "ru", "uk")
_current: ContextVar[str] = ContextVar("language", default="en")


def language() -> str:
    """The code of the language in force: en, ru or uk."""
    return _current.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Put a language in force for the length of a `with` block."""
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, not {code!r}")
    token = _current.set(code)
    try:
        yield
    finally:
        _current.reset(token)
