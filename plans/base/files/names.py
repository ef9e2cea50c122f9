"""Names of files and folders made from a user's text, which must never steer a path."""

import re
import unicodedata
from collections.abc import Iterable

from scales.wording import message

MOST_BYTES = 100  # in UTF-8; file systems allow 255, and Windows little more for a whole path
_RESERVED = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


def safe_name(text: str, fallback: str = "unnamed") -> str:
    """Letters and digits of any script, joined by hyphens. With no dots, it has no ending either."""
    whole = re.sub("['’ʼ]", "", unicodedata.normalize("NFKC", text))
    name = "-".join(re.findall(r"\w+", whole)).encode()[:MOST_BYTES].decode(errors="ignore").rstrip("-")
    return name + "_" if _RESERVED.fullmatch(name) else name or fallback


def _folded(name: str) -> str:
    """Windows and macOS take names that differ only in case for one."""
    return unicodedata.normalize("NFD", name.upper().casefold())


def distinct_names(texts: Iterable[str], fallback: str = "unnamed") -> list[str]:
    """A safe name for each text; one that is taken already gets -2, -3 and so on."""
    bases = [safe_name(text, fallback) for text in texts]
    taken, counts, names = set(map(_folded, bases)), dict[str, int](), []
    for base in bases:
        key, name = _folded(base), base
        while key in counts and _folded(name) in taken:
            counts[key] += 1
            name = f"{base}-{counts[key]}"
        counts.setdefault(key, 1)
        taken.add(_folded(name))
        names.append(name)
    return names


def listed(things: Iterable[object], most: int = 12) -> list[object]:
    """The first few of many names, for a message, and how many more there are."""
    every = list(things)
    return every if len(every) <= most else [*every[:most], message("file.and_more", count=len(every) - most)]
