"""The one place where files are written: atomically, and never over a user's input."""

import contextlib
import os
import secrets
from collections.abc import Iterable, Mapping
from pathlib import Path

from plans.base.files.reading import cause_of
from scales.wording import InputError, message

PARTIAL = ".partial"


def write_files(files: Mapping[Path, bytes], inputs: Iterable[Path | None] = ()) -> list[Path]:
    """Write every file under a temporary name first, so that a full disk leaves the old files intact."""
    kept = [path for path in inputs if path and path.exists()]
    staged: dict[Path, Path] = {}
    target = Path()
    try:
        for target, data in files.items():
            target.parent.mkdir(parents=True, exist_ok=True)  # first: "new/../task.toml" exists only then
            if target.exists() and any(target.samefile(path) for path in kept):
                raise InputError(message("file.is_input"), file=str(target))
            if target.exists() and not target.is_file():
                raise InputError(message("file.is_folder"), file=str(target))
            staged[target] = target.with_name(f".{secrets.token_hex(6)}{PARTIAL}")
            with staged[target].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for target, temporary in staged.items():
            temporary.replace(target)
    except OSError as error:
        raise InputError(message("file.unwritable", cause=cause_of(error)), file=str(target)) from None
    except UnicodeEncodeError:
        raise InputError(message("file.name_encoding"), file=str(target)) from None
    finally:
        for temporary in staged.values():
            with contextlib.suppress(OSError):
                temporary.unlink()
    return list(files)
