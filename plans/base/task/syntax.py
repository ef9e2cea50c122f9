"""TOML as people type it: bare Cyrillic keys and no-break spaces are mended, other slips are explained."""

import re
import tomllib
from typing import Any

from plans.base.files.reading import too_large
from plans.base.task import limits
from scales.wording import InputError, message, quoted, refuse

# A string or a comment. Each form also matches when it is left open, so that no search starts over.
_VERBATIM = "|".join(
    (
        r'"""(?:[^\\]|\\[\s\S]?)*?(?:"{3,5}|\Z)',
        r"'''[\s\S]*?(?:'{3,5}|\Z)",
        r'"(?:[^"\\\n]|\\.)*"?',
        r"'[^'\n]*'?",
        r"#.*",
    )
)
_PIECE = re.compile(rf"({_VERBATIM})|([\w-]+)(?=(\s*[=.\]])?)|([−–—‑])|[\u00a0\u202f\u2009]")
# In a list, "0,5, 0,6" and "0,5; 0,6" have decimal commas: some commas have a space after them and some none.
_LIST = re.compile(r"\[[-+\d\s.,;]*\]")
_DECIMAL_COMMAS = re.compile(r"(?<![\d.,])\d+,\d+(?:,\s+|\s*;\s*|\s+)[-+]?\d|[,;]\s+[-+]?\d+,\d+\s*\]")
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{limits.NESTING}}}")


def strict_toml(text: str) -> str:
    """With the quotes, plain minus signs and plain spaces that TOML wants and people leave out."""
    return _PIECE.sub(_mend, text.removeprefix("\ufeff"))


def masked(text: str) -> str:
    """The text with "_" for each character of a string and "#" for each of a comment: its syntax alone."""
    return re.sub(_VERBATIM, lambda piece: ("#" if piece[0][0] == "#" else "_") * len(piece[0]), text)


def parse_toml(text: str) -> dict[str, Any]:
    """A task's text as tables, or an error that shows the line and the likely slip."""
    if len(text) > limits.FILE_BYTES:
        raise too_large(limits.FILE_BYTES)
    mended = strict_toml(text)
    if _LONG_KEY.search(re.sub(_VERBATIM, "_", mended)):  # the parser's time grows with its square
        raise _too_deep()
    _refuse_decimal_commas(mended)
    try:
        tables = tomllib.loads(mended)
    except RecursionError:
        raise _too_deep() from None
    except ValueError as error:
        raise _explained(error, text) from None
    if not tables:
        raise refuse("task.empty")
    _check_printable(tables, 0)
    return tables


def _mend(piece: re.Match[str]) -> str:
    if piece[4]:
        return "-"
    if not piece[1] and not piece[2]:
        return " "
    return f'"{piece[2]}"' if piece[3] and not piece[2].isascii() else piece[0]


def _refuse_decimal_commas(text: str) -> None:
    """TOML would read [0,5, 0,6] as four whole numbers."""
    bare = re.sub(_VERBATIM, lambda piece: "\n" * piece[0].count("\n") + "_" * (piece[0][0] != "#"), text)
    for found in _LIST.finditer(bare):
        if "." not in found[0] and _DECIMAL_COMMAS.search(found[0]):
            line = message("common.line", line=bare.count("\n", 0, found.start()) + 1)
            raise refuse("task.commas_in_list", line, text=quoted(found[0]))


def _too_deep() -> InputError:
    return refuse("task.too_deep", most=limits.NESTING)


def _check_printable(value: object, depth: int) -> None:
    """Messages quote values, and Python prints neither a very deep table nor a very long integer."""
    if depth > limits.NESTING:
        raise _too_deep()
    if isinstance(value, int) and value.bit_length() > 2000:
        raise refuse("field.not_finite", value=f"{value:#x}"[:20] + "…", most=f"{limits.LARGEST:g}")
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            _check_printable(part, depth + 1)


def _explained(error: ValueError, text: str) -> InputError:
    found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
    if not found:
        return refuse("task.not_toml", cause=quoted(error))
    number = int(found[1] or text.rstrip().count("\n") + 1)
    line = text.split("\n")[number - 1]
    bare = re.sub(_VERBATIM, '""', line[:500])
    hint = None
    if re.search(r"[“”„«»‘’]", bare):
        hint = "task.quotes_hint"
    elif re.search(r"=\s*-?\d[\d.]*(,\d| *(?![eE][-+]?\d)[^\W\d]|°)", bare):
        hint = "task.comma_hint"
    elif re.search(r"=\s*(?:-?[^\W\d]|-?[\d.]+\s*[*/])", bare):
        hint = "task.word_hint"
    return refuse(
        "task.bad_line",
        message("common.line", line=number),
        text=quoted(line),
        cause=quoted(str(error)[: found.start()], 100),
        hint=message(hint) if hint else "",
    )
