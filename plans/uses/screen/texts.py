"""Messages for the page, which sets them as text and never as markup."""

from scales.notation import plain, runs
from scales.wording import say


def rich(what: object) -> list[tuple[str, str]]:
    """Runs of text with their levels."""
    return list(runs(say(what)))


def text(what: object) -> str:
    """A message as text without indices."""
    return plain(say(what))
