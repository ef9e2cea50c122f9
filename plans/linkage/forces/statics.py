"""The force plans of one position, from the last group back to the crank."""

from collections.abc import Callable, Iterator
from itertools import count

from graphic.board.geometry import Point, Real
from plans.linkage.forces.actions import Action
from plans.linkage.forces.crank import Crank
from plans.linkage.forces.free_body import FreeBody, Names
from plans.linkage.forces.group import Group
from plans.linkage.forces.loads import Loads
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME

_LETTERS = "abcdefgijkmnqrstuvwxyz"  # h is an arm, p the pole; l and o look like digits


def _letters() -> Iterator[str]:
    return (f"{letter}{lap or ''}" for lap in count() for letter in _LETTERS)


class Statics:
    """`drawn` gives the layout on which the group of that name is drawn free."""

    def __init__(self, loads: Loads, mu: Real, drawn: Callable[[str], Layout]) -> None:
        mechanism, kit = loads.cycle.mechanism, loads.kit
        names = Names((f"h{k}" for k in count(1)), _letters())
        acting: dict[int, list[Action]] = {
            FRAME: [],
            **{link: list(own) for link, own in loads.on_group.items()},
        }
        self.loads = loads
        self.bodies: list[FreeBody] = []
        for dyad in reversed(mechanism.dyads):
            group = Group(
                drawn(dyad.name), kit, mu, dyad.links, [a for link in dyad.links for a in acting[link]], names
            )
            group.solve(dyad)
            self.bodies.append(group)
            for reaction in group.reactions:
                acting[reaction.source] += reaction.returned() if reaction.source not in dyad.links else []
        link = mechanism.crank
        self.crank = Crank(drawn(str(link)), kit, mu, [link], acting[link], names)
        self.crank.solve(loads.accelerations.velocities.rates[link])
        self.bodies.append(self.crank)

    @property
    def reactions(self) -> dict[tuple[int, int], Point]:
        """The force of link i on link j, for i < j."""
        found = ((r.source, r.force.link, r.force.vector) for body in self.bodies for r in body.reactions)
        return dict(
            sorted(
                (((i, j), force) if i < j else ((j, i), -force) for i, j, force in found),
                key=lambda item: item[0],
            )
        )
