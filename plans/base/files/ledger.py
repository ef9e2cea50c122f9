"""What kulman has written, so that it can tell its own untouched files from a user's work.

It is kept in the user's cache, never beside their files. If it is lost, every file counts as the user's.
"""

import contextlib
import hashlib
import json
import os
import secrets
import sys
from collections.abc import Mapping
from pathlib import Path

_MOST_FOLDERS = 5000  # past this, the pages that were written longest ago go


def digest(data: bytes) -> str:
    """A fingerprint of a file's contents."""
    return hashlib.sha256(data).hexdigest()


def digest_of(path: Path) -> str | None:
    """The fingerprint of a file on the disk; None if it cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None


def _shelf() -> Path:
    if own := os.environ.get("KULMAN_CACHE"):
        return Path(own)
    variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    return Path(os.environ.get(variable) or usual).expanduser() / "kulman"


def _page(folder: Path, topic: str) -> Path:
    return _shelf() / "written" / f"{digest(os.fsencode(os.path.normcase(folder.resolve())))[:32]}.{topic}"


def recall(folder: Path, topic: str) -> dict[str, str]:
    """The fingerprints that were noted for a folder, by file name."""
    with contextlib.suppress(OSError, ValueError, RuntimeError):
        noted = json.loads(_page(folder, topic).read_bytes())
        if isinstance(noted, dict):
            return noted
    return {}


def note(folder: Path, topic: str, digests: Mapping[str, str]) -> None:
    """Add to a folder's page, and forget files that are gone. An unwritable cache is no fault."""
    with contextlib.suppress(OSError, ValueError, RuntimeError):
        page = _page(folder, topic)
        known = {name: its for name, its in recall(folder, topic).items() if (folder / name).exists()}
        page.parent.mkdir(parents=True, exist_ok=True)
        if not page.exists() and len(pages := list(page.parent.iterdir())) > _MOST_FOLDERS:
            for old in sorted(pages, key=lambda each: each.stat().st_mtime)[: _MOST_FOLDERS // 5]:
                old.unlink()
        temporary = page.with_name(secrets.token_hex(8))
        temporary.write_text(json.dumps(known | dict(digests)), encoding="ascii")
        temporary.replace(page)
