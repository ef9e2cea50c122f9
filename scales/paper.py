"""Paper formats (GOST 2.301) and the room that a construction has on them."""

from collections.abc import Iterable
from dataclasses import dataclass

from scales.wording import nearest, quoted, refuse

Size = tuple[float, float]

PAPER_SIZES: dict[str, Size] = {
    "A4": (210, 297),
    "A3": (297, 420),
    "A2": (420, 594),
    "A1": (594, 841),
    "A0": (841, 1189),
}


def paper_named(name: str) -> str:
    """The paper format that a user means: a4, and А4 with a Cyrillic А, are A4. Refuses an unknown one."""
    latin = name.strip().upper().replace("А", "A")
    if latin not in PAPER_SIZES:
        raise refuse("common.unknown_paper", name=quoted(name), hint=nearest("", PAPER_SIZES))
    return latin


def from_paper(name: str) -> list[str]:
    """This format and every larger one."""
    names = list(PAPER_SIZES)
    return names[names.index(name) :]


@dataclass(frozen=True)
class Room:
    """The rectangles, in mm, of which a construction may take any one."""

    spaces: tuple[Size, ...]

    def less(self, mm: float) -> "Room":
        """The same rectangles, each side shorter by this much."""
        return Room(tuple((width - mm, height - mm) for width, height in self.spaces))

    def share(self, sizes: Iterable[Size]) -> float:
        """How much of the room the tightest of these constructions takes; above 1 it does not fit."""
        return max(min(max(w / x, h / y) for x, y in self.spaces) for w, h in sizes)
