"""The force plans of one position, from the last group back to the input link."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count

from graphic.board.geometry import Point, Real
from plans.linkage.forces.actions import Action
from plans.linkage.forces.free_body import FreeBody, FreshNames, InputBody
from plans.linkage.forces.loads import Loads
from plans.linkage.kinematics.parts import AssurGroup, InputLink
from plans.linkage.kinematics.positions import Layout, assembling
from plans.linkage.task.model import FRAME

_LETTERS = "abcdefgijkmnqrstuvwxyz"  # h is an arm, p the pole; l and o look like digits


def _letters() -> Iterator[str]:
    return (f"{letter}{lap or ''}" for lap in count() for letter in _LETTERS)


class Statics:
    """Every group and then the input link in equilibrium, each bearing the reactions of those before.

    For a group's name, `mu` gives the scale of its polygon, and `drawn` the layout on which it is drawn free.
    """

    def __init__(self, loads: Loads, mu: Callable[[str], Real], drawn: Callable[[str], Layout]) -> None:
        mechanism, kit = loads.cycle.mechanism, loads.kit
        names = FreshNames((f"h{k}" for k in count(1)), _letters())
        acting: dict[int, list[Action]] = {
            FRAME: [],
            **{link: list(own) for link, own in loads.on_group.items()},
        }
        self.loads = loads
        self.bodies: list[FreeBody] = []
        groups: Sequence[AssurGroup[FreeBody]] = mechanism.groups
        for group in reversed(groups):
            known = [action for link in group.links for action in acting[link]]
            body = FreeBody(drawn(group.name), kit, mu(group.name), group.links, known, names)
            with assembling(group):
                group.balance(body)
            self.bodies.append(body)
            for reaction in body.reactions:
                acting[reaction.source] += reaction.returned()
                acting[reaction.force.link].append(reaction.force)  # a cylinder's rod is drawn free again
        driver: InputLink[InputBody] = mechanism.input
        name = str(driver.link)
        self.input = InputBody(drawn(name), kit, mu(name), [driver.link], acting[driver.link], names)
        driver.balance(self.input, loads.accelerations.velocities)
        self.bodies.append(self.input)
        self.balancing = self.input.balancing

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
