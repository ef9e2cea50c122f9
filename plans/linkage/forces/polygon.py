"""A force polygon: known forces head to tail, and what closes it."""

from collections.abc import Iterator, Sequence

import numpy as np

from graphic.board.board import Board
from graphic.board.geometry import Point, unit
from graphic.board.record import Addend, Look
from plans.linkage.forces.actions import Force
from scales.notation import indexed, vector
from scales.wording import Message, message

SHORTEST_DRAWN = 2.0  # mm


def _look(mm: float, look: Look) -> Look:
    return "listed" if not isinstance(mm, np.ndarray) and mm < SHORTEST_DRAWN else look


def _in_words(note: str) -> Message:
    """A line's note, ∥AB or ⊥x, for running text."""
    return message("force.line_along" if note[0] == "∥" else "force.line_across", line=note[1:])


class Polygon:
    """A force polygon under construction. `start` and `end` name the ends of its chain of known forces."""

    def __init__(self, board: Board, letters: Iterator[str]) -> None:
        self.board, self._letters = board, letters
        self.start = self.end = next(letters)
        board.put(self.start, 0j)
        self.known: list[str] = []  # the symbols, in order

    def lay(self, start: str, force: Force, look: Look = "vector") -> str:
        """Lay a force off from a corner, and return the name of its head."""
        end = next(self._letters)
        mm = self.board.length_for(start + end, force.size)
        self.board.lay_off(
            start, end, force.direction, mm, force.size.symbol, _look(mm, look), str(force.link)
        )
        return end

    def add(self, forces: Sequence[Force], look: Look = "vector") -> str:
        """Lay the forces off head to tail, and return the last head."""
        for force in forces:
            self.end = self.lay(self.end, force, look)
            self.known.append(force.size.symbol)
        return self.end

    def tell_known(self, before: Sequence[Addend], after: Sequence[Addend]) -> None:
        """Close the step of the known forces, with the equation that has the unknown ones at its ends."""
        self.board.state([Addend("0"), *before, *(Addend(vector(name), 2) for name in self.known), *after])
        self._tell_laid(
            "force.step_known" if self.board.pending_segments() else "force.step_none", self.start
        )

    def branch(self, start: str, forces: Sequence[Force]) -> str:
        """In a step of its own, lay off one link's forces from a corner, and return the last head."""
        end = start
        for force in forces:
            end = self.lay(end, force)
        if forces:
            self._tell_laid("triad.branch", start, link=forces[0].link)
        return end

    def _tell_laid(self, key: str, start: str, **values: object) -> None:
        laid = [
            message("force.side", force=s.symbol, segment=indexed(s.name), mm=s.mm)
            for s in self.board.pending_segments()
        ]
        hidden = any(s.look == "listed" for s in self.board.pending_segments())
        self.board.tell(
            key,
            start=start,
            forces=laid,
            more=message("force.too_short", shortest=SHORTEST_DRAWN) if hidden else "",
            **values,
        )

    def close(self, first: tuple[str, Point, str], second: tuple[str, Point, str]) -> str:
        """The crossing of two lines, each given by a point, a direction and its note."""
        board, name = self.board, next(self._letters)
        one, other = (board.line(board.points[p], d, note) for p, d, note in (first, second))
        board.put(name, board.cross(one, other))
        board.tell(
            "force.step_close",
            first=first[0],
            first_line=_in_words(first[2]),
            second=second[0],
            second_line=_in_words(second[2]),
            point=name,
        )
        return name

    def read(
        self, start: str, end: str, key: str, name: str, link: int, at: str, look: Look = "vector"
    ) -> Force:
        """The force on a link that a side of the polygon stands for."""
        between = self.board.vector(start, end)
        mm = self.board.keep(
            start, end, self.board.hand.read(abs(between)), name, _look(abs(between), look), str(link)
        )
        return Force(link, at, self.board.value_of(key, name, mm), unit(between))
