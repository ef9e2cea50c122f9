"""The one place where files are written: all or none, never over an input, and with a user's changes kept."""

import contextlib
import os
import secrets
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from plans.base.files import ledger
from plans.base.files.names import listed
from plans.base.files.reading import cause_of
from scales.wording import InputError, Message, message

PARTIAL = ".partial"


def _temporary(beside: Path) -> Path:
    return beside.with_name(f".{secrets.token_hex(6)}{PARTIAL}")


def _kept_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-kept" + (f"-{k}" if k > 1 else "")) for k in count(1))
    return next(name for name in names if not os.path.lexists(name))


class _Change:
    """Files that change together. Old ones are only moved aside until every new one is in place."""

    def __init__(self) -> None:
        self.target = Path()  # the file in hand, for an error
        self.staged: dict[Path, Path] = {}  # the temporary file of each new one
        self.aside: dict[Path, Path] = {}  # where each old one went
        self.placed: list[Path] = []

    def stage(self, target: Path, data: bytes) -> None:
        self.staged[target] = _temporary(target)
        with self.staged[target].open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def move_aside(self, target: Path, keep: bool) -> None:
        self.target, place = target, _kept_name(target) if keep else _temporary(target)
        target.rename(place)  # Windows refuses this for a file that a program holds open
        self.aside[target] = place

    def place(self) -> None:
        for target, temporary in self.staged.items():
            self.target = target
            temporary.replace(target)
            self.placed.append(target)

    def undo(self) -> list[Path]:
        """Put everything back, and return the files for which that failed."""
        failed = []
        for target in dict.fromkeys([*self.placed, *self.aside]):
            try:
                if target in self.placed:
                    target.unlink()
                if target in self.aside:
                    self.aside.pop(target).rename(target)
            except OSError:
                failed.append(target)
        self.aside.clear()
        return failed

    def tidy(self) -> None:
        for path in (*self.staged.values(), *self.aside.values()):
            if path.name.endswith(PARTIAL):
                with contextlib.suppress(OSError, ValueError):
                    path.unlink()


def _refuse_target(target: Path, inputs: Iterable[Path]) -> None:
    if target.exists() and any(target.samefile(path) for path in inputs):
        raise InputError(message("file.is_input"), file=str(target))
    if target.exists() and not target.is_file():
        raise InputError(message("file.is_folder"), file=str(target))


def write_files(
    files: Mapping[Path, bytes], inputs: Iterable[Path | None] = (), earlier: Mapping[Path, str] | None = None
) -> list[Message]:
    """Write all the files or none, and return what the user must be told.

    A file in the way that kulman did not write, or that was changed since, is kept under another name.
    `earlier` has the fingerprints of a run that this one replaces: its other files go, if unchanged.
    """
    sources, earlier = [path for path in inputs if path and path.exists()], earlier or {}
    digests = {path: ledger.digest(data) for path, data in files.items()}
    noted = {folder: ledger.recall(folder, "files") for folder in {path.parent for path in files}}
    change, kept, left = _Change(), list[Path](), list[Path]()
    try:
        for target, data in files.items():
            change.target = target
            target.parent.mkdir(parents=True, exist_ok=True)  # first: "new/../task.toml" exists only then
            _refuse_target(target, sources)
            found = ledger.digest_of(target)
            if found != digests[target]:
                change.stage(target, data)
                own = found is not None and found in (
                    earlier.get(target),
                    noted[target.parent].get(target.name),
                )
                kept += [target] if target.exists() and not own else []
        for target in filter(Path.exists, change.staged):
            change.move_aside(target, target in kept)
        for target in (path for path in earlier if path not in files and path.is_file()):
            if ledger.digest_of(target) == earlier[target] and not any(map(target.samefile, sources)):
                change.move_aside(target, keep=False)
            else:
                left.append(target)
        change.place()
    except BaseException as error:
        failed = change.undo()
        if isinstance(error, UnicodeEncodeError):
            raise InputError(message("file.name_encoding"), file=str(change.target)) from None
        if not isinstance(error, OSError):
            raise
        state = message("file.half_changed", files=failed) if failed else message("file.none_changed")
        cause = message("file.unwritable", cause=cause_of(error), state=state)
        raise InputError(cause, file=str(change.target)) from None
    finally:
        change.tidy()
    for folder in noted:
        ledger.note(folder, "files", {path.name: digests[path] for path in files if path.parent == folder})
    remarks = [message("file.kept", file=path, kept=change.aside[path]) for path in kept]
    return remarks + ([message("file.changed_stay", files=listed(left))] if left else [])


def others_in(folder: Path, files: Mapping[str, bytes]) -> list[Message]:
    """Note a run's files, which are named from `folder`, and remark on those that stay from earlier runs."""
    stay = [name for name in ledger.recall(folder, "runs") if name not in files and (folder / name).is_file()]
    ledger.note(folder, "runs", dict.fromkeys(files, ""))
    return [message("file.earlier_stay", folder=folder, files=listed(stay))] if stay else []
