"""The one place where a user's file is opened and decoded."""

import codecs
import errno
import os
import unicodedata
from pathlib import Path

from plans.base.files.encodings import code_page
from scales.wording import InputError, Message, message, refuse

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CAUSES = {
    errno.ENOENT: "file.absent",
    errno.EACCES: "file.forbidden",
    errno.EPERM: "file.forbidden",
    errno.EROFS: "file.forbidden",
    errno.ENOSPC: "file.disk_full",
    errno.EISDIR: "file.is_folder",
    errno.ENOTDIR: "file.not_folder",
    errno.EEXIST: "file.not_folder",
}
_LOOK_ALIKES = str.maketrans("АВСЕНІКМОРТХУавсеніікмортхуЅѕЈј’′`", "ABCEHIKMOPTXYabcehiikmoptxySsJj'''")


def cause_of(error: OSError) -> Message:
    """A failure of the system in the user's words."""
    known = _CAUSES.get(error.errno or 0)
    return message(known) if known else message("file.system", cause=error.strerror or str(error))


def refuse_near_miss(path: Path) -> None:
    """For a file that is not there: name the one that is, if it differs by its extensions or letter case.

    Windows hides extensions, so Notepad's task.toml.txt looks like task.toml.
    """
    try:
        beside = sorted(each for each in path.parent.iterdir() if "." in each.name)
    except (OSError, ValueError):
        return
    name, stem = (folded(part).casefold() for part in (path.name, path.stem))
    for start in (name, stem) if path.suffix else (f"{name}.toml", f"{name}.txt"):
        for other in beside:
            if f"{folded(other.name).casefold()}.".startswith(f"{start}.") and other.is_file():
                raise refuse("file.near_miss", other=other).within(file=str(path))


def read_bytes(path: str | os.PathLike[str], most: int) -> bytes:
    """A file's bytes; one of more than `most` is refused."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        if error.errno == errno.ENOENT:
            refuse_near_miss(Path(path))
        raise InputError(cause_of(error), file=str(path)) from None
    if len(data) > most:
        raise too_large(most).within(file=str(path))
    return data


def too_large(most: int) -> InputError:
    """The error for a file of more than `most` bytes."""
    return refuse("file.too_large", most=most // 1024)


def _mostly_utf8(data: bytes) -> bool:
    """Read as cp1251, UTF-8 with a stray byte would turn into nonsense without a warning."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken


def decode(data: bytes) -> str:
    """Text with \\n line ends, from UTF-8, UTF-16, UTF-32, or a Cyrillic or Western code page."""
    return decoded(data)[0]


def decoded(data: bytes) -> tuple[str, str]:
    """The same text, and the name of the encoding that it was read in."""
    encoding = next((name for mark, name in _BOMS if data.startswith(mark)), None)
    start = data.rstrip(b"\0")[:2000]
    if encoding is None and start.count(0) > len(start) / 40:  # in Cyrillic text, only spaces have a zero
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    for known in [encoding] if encoding else ["utf-8", None]:
        attempt = known or code_page(data)
        try:
            text = data.decode(attempt).rstrip("\x1a\0")
        except UnicodeDecodeError as error:
            if attempt.startswith("utf-8") and _mostly_utf8(data):
                line = error.object.count(b"\n", 0, error.start) + 1
                raise refuse("file.damaged", message("common.line", line=line)) from None
            continue
        if "\0" not in text:
            text = (
                text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            )
            return unicodedata.normalize("NFC", text), attempt
    raise refuse("file.not_text")


def folded(name: str) -> str:
    """For comparing names: every letter that looks Latin is Latin."""
    return name.translate(_LOOK_ALIKES)


def latin(name: str) -> str:
    """A name typed with Cyrillic letters that look Latin, in Latin. A truly Cyrillic name stays."""
    return folded(name) if folded(name).isascii() else name
