"""The bundled task files. A scheme is data: nothing in the program knows one by name."""

from pathlib import Path

_FOLDER = Path(__file__).parent
SHELVES = ("examples", "machines", "templates")


def shelf(name: str) -> list[str]:
    return sorted(path.stem for path in (_FOLDER / name).glob("*.toml"))


def names() -> list[str]:
    return [name for each in SHELVES for name in shelf(each)]


def text(name: str) -> str:
    (path,) = (_FOLDER / each / f"{name}.toml" for each in SHELVES if name in shelf(each))
    return path.read_text(encoding="utf-8")
