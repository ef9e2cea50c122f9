"""One pass over the constructions of a position, with any kit, and the value of an item in it."""

import math
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from graphic.board.board import Board
from graphic.board.geometry import Real
from graphic.board.hands import CarefulHands
from plans.linkage.cycle.diagrams import Diagrams
from plans.linkage.cycle.state import GROUP, State
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kit import LinkageKit
from plans.linkage.study.study import Study
from plans.linkage.task.span import Position

GRAPHS = ("s", "v", "a")  # the kinds of scale of the three diagrams
POLYGON = "polygon of "  # with a group's name, the address of its polygon
Coefficients = Mapping[str, float]  # those that a student has chosen, by kind


@dataclass(frozen=True)
class Item:
    """Something that a student can report. It is a segment if its unit is mm."""

    plan: str
    board: str  # its board's address: a kind of scale, a group's polygon, or "loads"
    name: str  # as a form spells it
    unit: str
    order: tuple[int, int, int]  # the board, the step, and the place in the step
    ends: tuple[str, str] | None = None
    key: str = ""  # among the board's quantities, or its segments with unnamed ends

    @property
    def is_segment(self) -> bool:
        return self.unit == "mm"

    @property
    def kind(self) -> str:
        """The kind of scale that its board is drawn at."""
        return "force" if self.board.startswith(POLYGON) or self.board == "loads" else self.board


def coefficient(study: Study, position: Position, chosen: Coefficients, kind: str) -> float:
    """The student's own μ; else the one that follows from those; else the task's."""
    parent = "length" if kind.startswith(GROUP) else "velocity" if kind == "lever" else kind
    if kind in chosen or parent in chosen:
        return chosen.get(kind) or chosen[parent]
    if kind in GRAPHS:
        return float(study.diagrams.graphs[GRAPHS.index(kind)].board.mu.value)
    return study.scales_at(position)(kind)


class Run:
    """`phi` and `cycle` replace the right ones for a student who took the wrong position or assembly."""

    def __init__(
        self,
        study: Study,
        position: Position,
        kit: LinkageKit,
        chosen: Coefficients,
        phi: float | None = None,
        cycle: Cycle | None = None,
    ) -> None:
        self.study, self.kit = study, kit
        phi = position.phi if phi is None else phi
        self.state = State(
            cycle or study.cycle, kit, phi, lambda kind: coefficient(study, position, chosen, kind)
        )

    def _apart(self, name: str) -> LinkageKit:
        """Careful hands of their own, so that a result does not depend on what was asked for before it."""
        hand = self.kit.hand
        return (
            LinkageKit(hand.reseeded(zlib.crc32(name.encode())))
            if isinstance(hand, CarefulHands)
            else LinkageKit(hand)
        )

    @cached_property
    def _diagrams(self) -> Diagrams:
        drawn = self.study.diagrams
        return Diagrams(self.study.cycle, self._apart("diagrams"), drawn.scales, drawn.count, drawn.method)

    @cached_property
    def _force_boards(self) -> dict[str, Board]:
        boards = {"loads": self.state.loads.board}
        for body in self.state.statics.bodies:
            boards |= {GROUP + body.name: body.board, POLYGON + body.name: body.polygon.board}
        return boards | {"lever": self.state.lever.board}

    def board(self, address: str) -> Board:
        if address in GRAPHS:
            return self._diagrams.graphs[GRAPHS.index(address)].board
        if address in ("length", "velocity", "acceleration"):
            return self.state.boards(address)[0]
        return self._force_boards[address]

    def addresses(self, plan: str) -> list[str]:
        if plan == "forces":
            return list(self._force_boards)[:-1]
        return list(GRAPHS) if plan == "diagrams" else ["length" if plan == "positions" else plan]

    def value(self, item: Item) -> Real:
        """The item's size in SI units, a segment's too."""
        board = self.board(item.board)
        if item.key in board.quantities:
            return abs(board.quantities[item.key].term.value)
        if item.ends:
            known = board.reading(*item.ends)
            if not known and item.board == "length":
                known = self.state.velocities.distances.reading(*item.ends)
            mm = known.mm if known else self._apart(item.name).hand.read(abs(board.vector(*item.ends)))
        elif item.key in board.segments:
            mm = board.segments[item.key].mm
        elif item.key == "H":
            cycle = self.state.cycle
            stroke = cycle.drawn_stroke(lambda phi: cycle.layout(self._apart("H"), board.mu.value, phi))
            mm = self._apart("stroke").hand.read(stroke.mm)
        elif item.key.startswith(("omega_", "epsilon_")):
            return abs(self.state.plan(item.board).rates[int(item.key.partition("_")[2])])
        else:
            return math.nan  # the arm of a force that this run does not have
        return mm * board.mu.value
