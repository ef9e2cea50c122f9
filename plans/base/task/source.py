"""Finding a task's text: in a user's file, or among the bundled samples."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import samples
from plans.base.files.reading import decode, read_bytes, refuse_near_miss
from plans.base.task import limits
from scales.wording import InputError, nearest, quoted, refuse


@dataclass(frozen=True)
class Source:
    """A task's text, and where it came from."""

    text: str
    name: str
    file: str
    path: Path | None = None


def sample_source(name: str) -> Source:
    """The bundled sample of this name."""
    if name not in samples.names():
        raise refuse("task.unknown_sample", name=quoted(name), hint=nearest(name, samples.names()))
    return Source(samples.text(name), name, name)


def find_source(task: str | os.PathLike[str]) -> Source:
    """A file if there is one of that name, else a bundled sample, else the file with ".toml" left off."""
    path, typed = Path(task), os.fspath(task)
    if not os.path.isfile(path) and typed.lower() not in samples.names() and os.path.isfile(f"{typed}.toml"):  # noqa: PTH113
        return find_source(f"{typed}.toml")
    if not os.path.isfile(path) and typed.lower() not in samples.names():  # noqa: PTH113
        refuse_near_miss(path)
    if not os.path.isfile(path) and re.fullmatch(r"[\w-]+", typed):  # noqa: PTH113 (it never raises)
        return sample_source(typed.lower())
    try:
        return Source(decode(read_bytes(path, limits.FILE_BYTES)), path.stem, typed, path)
    except InputError as error:
        raise error.within(file=typed) from None
