"""Links drawn free of the rest: the actions on them, moment equations and reactions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, Real, dot, unit
from plans.linkage.forces.actions import Action, Couple, Force, pair_index
from plans.linkage.forces.arms import Signed, moment_of
from plans.linkage.forces.polygon import Polygon
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kinematics.structure import Pair
from plans.linkage.kit import LinkageKit
from scales.notation import indexed, symbol
from scales.wording import message


class Names(NamedTuple):
    """They run on from group to group, so that each is used once in a position."""

    arms: Iterator[str]
    letters: Iterator[str]


@dataclass
class Reaction:
    """What link `source` does to `force.link`. In a sliding pair: a force through the pin, and a couple."""

    source: int
    pair: Pair
    force: Force
    couple: Couple | None = None
    offset: Real = 0.0  # metres along the guide, from the pin's foot to the force's own line
    supports: tuple[tuple[str, Term], ...] = ()  # signed as the force is

    def returned(self) -> list[Action]:
        """The same pair's action on its other link."""
        index = pair_index(self.force.link, self.source)
        couples = [self.couple.opposed(self.source, symbol("M", index))] if self.couple else []
        return [self.force.opposed(self.source, symbol("R", index)), *couples]


def naming(source: int, link: int, upper: str = "") -> tuple[str, str]:
    """The key and the symbol of a reaction. Keys put the lower link first."""
    return f"R{upper.replace('τ', 't')}_{pair_index(*sorted((source, link)))}", symbol(
        "R", pair_index(source, link), upper
    )


class FreeBody:
    """Links drawn apart from the rest, with the known actions on them."""

    def __init__(
        self,
        layout: Layout,
        kit: LinkageKit,
        mu_force: Real,
        links: Sequence[int],
        known: Sequence[Action],
        names: Names,
    ) -> None:
        self.layout, self.kit, self.links, self.known, self.names = (
            layout,
            kit,
            sorted(links),
            list(known),
            names,
        )
        self.name = "-".join(map(str, self.links))
        self.board: Board = kit.board("forces", "length", layout.mu)
        self.polygon = Polygon(kit.board("forces", "force", mu_force), names.letters)
        self.reactions: list[Reaction] = []
        self.components: list[Force] = []  # of reactions, as they were found
        self.board.tell(
            "force.step_free" if len(self.links) > 1 else "force.step_free_crank",
            links=self.links,
            mu=layout.mu,
        )

    def forces_on(self, link: int) -> list[Force]:
        return [action for action in self.known if isinstance(action, Force) and action.link == link]

    def place(self, force: Force) -> Point:
        at = self.layout.points[force.at]
        return (
            at
            if force.shift is None
            else at + unit(force.shift) * self.board.hand.lay(abs(force.shift) / self.layout.mu)
        )

    def moments(self, link: int, about: str, more: Sequence[Action] = ()) -> list[Signed]:
        """The moments on a link about a point, in N·mm: F · h for a force, and M / μ_l for a couple."""
        terms: list[Signed] = []
        for action in [*(action for action in self.known if action.link == link), *more]:
            if isinstance(action, Couple):
                terms.append(
                    (
                        action.sense,
                        action.size if self.kit.slip.moment_unscaled else action.size / self.board.mu,
                    )
                )
            elif action.at != about or action.shift is not None:
                terms += moment_of(
                    self.board,
                    self.names.arms,
                    self.layout.points[about],
                    self.place(action),
                    action.size,
                    action.direction,
                )
        return terms

    def opposing(self, terms: Sequence[Signed], sense: Real = 1) -> Term:
        """The sum that balances these moments, for an unknown that turns in this sense."""
        return signed_sum([(-turn * sense, term) for turn, term in terms])

    def arm(self, start: str, end: str, along: Point = None) -> Term:
        first, between = self.layout.points[start], self.layout.board.vector(start, end)
        return self.board.gauge(
            start + end, first, first + (between if along is None else along * dot(between, along)), "listed"
        )

    def tell_equation(self, link: int, about: str, found: Term) -> None:
        arms = [
            message("step.reading", segment=indexed(s.name), mm=s.mm) for s in self.board.pending_segments()
        ]
        key = "force.step_reversed" if np.all(found.value < 0) else "force.step_moments"
        self.board.tell(key, link=link, point=indexed(about), arms=arms or "—", name=found.symbol)
