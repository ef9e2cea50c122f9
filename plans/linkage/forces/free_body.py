"""Links drawn free of the rest: the actions on them, moment equations and reactions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphic.board.board import Board
from graphic.board.formula import Term, signed_sum
from graphic.board.geometry import Point, Real, dot, sign, unit
from graphic.board.record import Look
from plans.linkage.forces.actions import Action, Couple, Force, is_nil, pair_index
from plans.linkage.forces.arms import Signed, moment_of
from plans.linkage.forces.polygon import Polygon
from plans.linkage.kinematics.pairs import Hinge, Pair, Slide, partner
from plans.linkage.kinematics.positions import Layout
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol
from scales.wording import Message, message

# The keys of a moment equation's step: where its unknown was guessed rightly, and where it is reversed.
LINK_MOMENTS = "force.step_moments", "force.step_reversed"
GROUP_MOMENTS = "triad.moments", "triad.reversed"


class FreshNames(NamedTuple):
    """The names not used yet in a position.

    Lever arms are numbered h1, h2, … and corners lettered across all groups, so no two share a name.
    """

    arms: Iterator[str]
    letters: Iterator[str]


@dataclass
class Reaction:
    """What the link `source` does to `force.link` through a pair: a force, and in a slide a couple too."""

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


def reaction_names(source: int, link: int, upper: str = "") -> tuple[str, str]:
    """The key and the symbol of a reaction. Keys put the lower link first."""
    return f"R{upper.replace('τ', 't')}_{pair_index(*sorted((source, link)))}", symbol(
        "R", pair_index(source, link), upper
    )


class FreeBody:
    """Links drawn apart from the rest, with the known actions on them.

    A group finds its reactions with the methods here: moment equations on `board`, and a force `polygon`.
    """

    def __init__(
        self,
        layout: Layout,
        kit: LinkageKit,
        mu_force: Real,
        links: Sequence[int],
        known: Sequence[Action],
        names: FreshNames,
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

    @property
    def title(self) -> Message:
        """What it is called in captions: "Group 2–3", "Crank 1"."""
        key = "force.group" if len(self.links) > 1 else "force.crank"
        return self.layout.mechanism.input.say(key, links=self.name.replace("-", "–"))

    def copy(self, names: FreshNames) -> "FreeBody":
        """The same links and loads on clean boards, to try one way of balancing them."""
        return FreeBody(self.layout, self.kit, self.polygon.board.mu.value, self.links, self.known, names)

    def forces_on(self, link: int) -> list[Force]:
        """The known forces on one link."""
        return [action for action in self.known if isinstance(action, Force) and action.link == link]

    def place(self, force: Force) -> Point:
        """Where a force is applied on the drawing."""
        at = self.layout.points[force.at]
        return (
            at
            if force.shift is None
            else at + unit(force.shift) * self.board.hand.lay(abs(force.shift) / self.layout.mu)
        )

    def moments(self, link: int | None, about: str, more: Sequence[Action] = ()) -> list[Signed]:
        """The moments on a link about a point, in N·mm: F · h for a force, and M / μ_l for a couple.

        They are those of its known actions and of `more`; with no link, of `more` alone.
        """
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
                    self.layout.board.points[about],
                    self.place(action),
                    action.size,
                    action.direction,
                )
        return terms

    def opposing(self, terms: Sequence[Signed], sense: Real = 1) -> Term:
        """The sum that balances these moments, for an unknown that turns in this sense."""
        return signed_sum([(-turn * sense, term) for turn, term in terms])

    def arm(self, start: str, end: str, along: Point | None = None) -> Term:
        """Measure the distance between two points, or only its part `along` a direction."""
        first, between = self.layout.points[start], self.layout.board.vector(start, end)
        return self.board.gauge(
            start + end, first, first + (between if along is None else along * dot(between, along)), "listed"
        )

    def tell_equation(self, link: int, about: str, found: Term, keys: tuple[str, str] = LINK_MOMENTS) -> None:
        """Close the step of a link's moment equation, with the arms that were measured for it."""
        arms = [
            message("step.reading", segment=indexed(s.name), mm=s.mm) for s in self.board.pending_segments()
        ]
        key = keys[1] if np.all(found.value < 0) else keys[0]
        self.board.tell(key, link=link, point=indexed(about), arms=arms or "—", name=found.symbol)

    def across(self, slide: Slide) -> tuple[Point, str]:
        """The direction square to a guide, and the note for a line drawn in it."""
        return 1j * self.layout.guide(slide).direction, "⊥" + self.layout.mechanism.guide_name(slide)

    def tangential(self, link: int, hinge: Hinge, pin: str) -> list[Force]:
        """The part of a hinge's reaction that is square to its link; none if the link bears no load.

        ΣM about the pin: R^τ · AB + ΣF·h + ΣM/μ_l = 0, with R^τ guessed to turn the link clockwise.
        """
        guess = 1j * unit(self.layout.board.vector(hinge.point, pin))
        if not (terms := self.moments(link, pin)):
            self.board.tell("force.step_unloaded", link=link, line=indexed(hinge.point + pin))
            return []
        term = self.opposing(terms, -1) / self.arm(hinge.point, pin)
        found = self.board.compute(*reaction_names(partner(hinge, link), link, "τ"), term, "force")
        self.tell_equation(link, pin, found)
        self.components.append(
            Force(link, hinge.point, Term(abs(found.value), found.symbol), guess * sign(found.value))
        )
        return self.components[-1:]

    def read_reaction(
        self, pair: Pair, link: int, pin: str, start: str, end: str, look: Look = "vector"
    ) -> None:
        """Measure a pair's reaction on a link as a side of the polygon. A slide's acts through `pin`."""
        source, at = partner(pair, link), pair.point if isinstance(pair, Hinge) else pin
        self.reactions.append(
            Reaction(
                source, pair, self.polygon.read(start, end, *reaction_names(source, link), link, at, look)
            )
        )

    def tell_readings(self) -> None:
        """Close a step that lists the polygon's sides measured since the last one."""
        board = self.polygon.board
        sides = {side.name: side.mm for side in board.pending_segments()}
        readings = [message("step.reading", segment=indexed(name), mm=mm) for name, mm in sides.items()]
        board.tell("step.measure", readings=readings)

    def couple(self, source: int, link: int, pin: str, more: Sequence[Action] = ()) -> Couple | None:
        """ΣM about the pin gives the couple in a link's sliding pair, if any load is off the pin."""
        terms = self.moments(link, pin, more)
        if not terms:
            return None
        index = pair_index(source, link)
        found = self.board.compute(
            f"M_{index}", symbol("M", index), self.opposing(terms) * self.board.mu, "moment"
        )
        self.tell_equation(link, pin, found)
        return Couple(link, Term(abs(found.value), found.symbol), sign(found.value))

    def locate(self, reaction: Reaction, slide: Slide) -> None:
        """A sliding pair's force is shared between its two supports, or stands x = M / R along the guide."""
        board, force, couple, line = self.board, reaction.force, reaction.couple, self.layout.guide(slide)
        turn = sign(dot(force.direction, 1j * line.direction))  # of the force about a point behind it
        if len(slide.guide.supports) == 2 and slide.guide.link == FRAME:
            (first, behind), (second, ahead) = sorted(slide.guide.supports.items(), key=lambda item: item[1])
            start, end = (
                self.layout.place(FRAME, slide.guide.through + slide.guide.direction * at)
                for at in (behind, ahead)
            )
            terms = moment_of(
                board, self.names.arms, start, self.layout.points[force.at], force.size, force.direction
            )
            terms += [(couple.sense, couple.size / board.mu)] if couple else []
            share = signed_sum([(sense * turn, term) for sense, term in terms]) / board.gauge(
                first + second, start, end, "listed"
            )
            far = board.compute(f"R_{second}", symbol("R", second), share, "force")
            near = board.compute(
                f"R_{first}", symbol("R", first), signed_sum([(1, force.size), (-1, far)]), "force"
            )
            reaction.supports = (first, near), (second, far)
            board.tell(
                "force.step_supports", name=force.size.symbol, first=indexed(first), second=indexed(second)
            )
        elif couple and not is_nil(force.size.value):
            index = pair_index(reaction.source, force.link)
            offset = board.compute(f"x_{index}", symbol("x", index), couple.size / force.size, "length")
            reaction.offset = offset.value * couple.sense * turn
            board.tell(
                "force.step_offset",
                name=force.size.symbol,
                point=indexed(force.at),
                mm=board.hand.graduation(offset.value / self.layout.mu),
            )


@dataclass(frozen=True)
class Balancing:
    """What must drive the input link to hold the mechanism in equilibrium."""

    moment: Term  # signed; for a sliding input, the force along its guide
    force: Term  # the same as a force at the pin, not negative
    power: Term
    action: Action  # the moment or the force, whichever the task asks for


class InputBody(FreeBody):
    """The input link drawn free. Its equilibrium gives the balancing moment as well as a reaction."""

    balancing: Balancing
