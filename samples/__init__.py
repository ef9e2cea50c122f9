"""The bundled task files. A scheme is data: nothing in the program knows one by name."""

from pathlib import Path

_FOLDER = Path(__file__).parent
SHELVES = ("examples", "machines", "templates", "mechanics")


def shelf(name: str) -> list[str]:
    """The names of the samples in one of the `SHELVES`, sorted."""
    return sorted(path.stem for path in (_FOLDER / name).glob("*.toml"))


def names() -> list[str]:
    """The names of all samples, shelf by shelf."""
    return [name for each in SHELVES for name in shelf(each)]


def text(name: str) -> str:
    """The task file of the sample with this name."""
    (path,) = (_FOLDER / each / f"{name}.toml" for each in SHELVES if name in shelf(each))
    return path.read_text(encoding="utf-8")
