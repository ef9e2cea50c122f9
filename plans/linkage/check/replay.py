"""One pass over the constructions of a position, with any kit, and the value of an item in it."""

import math
from dataclasses import replace
from functools import cached_property

from graphic.board.board import Board
from graphic.board.geometry import Real
from plans.base.protocol.items import Item, Replay
from plans.linkage.cycle.diagrams import Diagrams
from plans.linkage.cycle.state import GROUP, POLYGON, State, common_kind
from plans.linkage.kit import LinkageKit
from plans.linkage.study.study import LinkageStudy

GRAPHS = ("s", "v", "a")  # the kinds of scale of the three diagrams


def component_key(part: str, link: int, first: str, second: str) -> str:
    """An item's key for the component "n", "t" or "k" between two points of a link."""
    return f"{part} {link} {first} {second}"


class LinkageReplay(Replay):
    """The plans of one position, each constructed when one of its items is first asked for."""

    def __init__(self, study: LinkageStudy, state: State) -> None:
        super().__init__(state.kit.hand)
        self.study, self.state = study, state

    def _apart(self, name: str) -> LinkageKit:
        return LinkageKit(self.hand_for(name))

    @cached_property
    def _diagrams(self) -> Diagrams:
        """Their displacements are read off the student's own position plan."""
        drawn = self.study.diagrams
        scales = replace(drawn.scales, length=float(self.state.mu("length")))
        return Diagrams(self.study.cycle, self._apart("diagrams"), scales, drawn.count, drawn.method)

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
        board = self.board(item.board)
        if item.key in board.quantities or item.key in board.segments:
            return super().value(item)
        if item.ends and not set(item.ends) <= board.points.keys():
            return math.nan  # a mistaken position or assembly takes another special point
        if item.ends and item.board == "length" and not board.reading(*item.ends):
            taken = self.state.velocities.distances.reading(*item.ends)  # by the plans that follow it
            return taken.mm * board.mu.value if taken else super().value(item)
        if item.key == "H":
            cycle = self.state.cycle
            stroke = cycle.drawn_stroke(lambda phi: cycle.layout(self._apart("H"), board.mu.value, phi))
            return self.hand_for("stroke").read(stroke.mm) * board.mu.value
        if item.key.startswith(("omega_", "epsilon_")):
            return abs(self._rate(item))
        if item.board == "acceleration" and " " in item.key:
            part, link, first, second = item.key.split()
            rates = {
                "n": self.state.velocities.rates[int(link)] ** 2,
                "t": self.state.accelerations.rates[int(link)],
            }
            return abs(rates.get(part, 0.0)) * self.distance(first, second)
        return super().value(item)

    def distance(self, first: str, second: str) -> Real:
        """Between two points of the mechanism, in metres."""
        return abs(self.state.layout.board.vector(first, second)) * self.state.layout.mu

    def _rate(self, item: Item) -> Real:
        return self.state.plan(item.board).rates[int(item.key.partition("_")[2])]

    def turning(self, item: Item) -> Real | None:
        if item.key.startswith(("omega_", "epsilon_")) and item.plan != "forces":
            return self._rate(item)
        if item.unit != "moment" or (item.board != "loads" and item.key != "M"):
            return None  # the sense of a sliding pair's couple depends on which link is meant
        if item.board == "loads" and item.key.startswith("Mi_"):
            return -self.state.accelerations.rates[int(item.key[3:])] * self.state.kit.slip.inertia
        return self.board(item.board).quantities[item.key].term.value


def scale_of(address: str) -> str:
    """The key of a board's scale. An address is that key itself, a group's polygon, or "loads"."""
    return "force" if address == "loads" else common_kind(address)
