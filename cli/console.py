"""Output that survives a console or a pipe with a narrow code page."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable

import click

from scales.language import language
from scales.notation import plain
from scales.wording import Message, say

_SPELLED = {
    "μ": "mu", "ω": "omega", "ε": "eps", "φ": "phi", "π": "pi", "δ": "delta", "τ": "t", "σ": "sigma",
    "·": "*", "×": "x", "−": "-", "—": "-", "–": "-", "²": "^2", "°": " deg", "′": "'", "″": "''",
    "“": '"', "”": '"', "«": '"', "»": '"', "’": "'", "→": "->", "±": "+-", "≈": "~", "≤": "<=",
    "⊥": "_|_", "∥": "||", "Σ": "sum ", "і": "i", "І": "I",
}  # fmt: skip


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    spelled = _SPELLED.get(letter) or unicodedata.normalize("NFKD", letter)
    return spelled.encode("ascii", "ignore").decode() or "?", error.start + 1


def prepare() -> None:
    """Make the console spell out the letters that its code page lacks."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def echo(text: str, *, aside: bool = False) -> None:
    """A reader that has left (`| head`) changes neither the work nor the exit status."""
    try:
        click.echo(text, err=aside)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if aside else sys.stdout).fileno())


def tell(what: Message | str, *, aside: bool = False) -> None:
    """Print a message; with `aside`, on standard error."""
    echo(plain(say(what)), aside=aside)


def tell_remarks(remarks: Iterable[Message]) -> None:
    """Print remarks on standard error."""
    for remark in remarks:
        tell(remark, aside=True)


def command_line(*arguments: str) -> str:
    """A command to copy, in the language in force. Double quotes serve sh, cmd and PowerShell alike."""
    parts = [*arguments, *(("--lang", language()) if language() != "en" else ())]
    return " ".join(["kulman", *(p if re.fullmatch(r"[\w./:=-]+", p) else f'"{p}"' for p in parts)])


def print_json(data: object) -> None:
    """In ASCII, which every code page carries."""
    echo(json.dumps(data, indent=1, allow_nan=False))
