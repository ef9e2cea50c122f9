"""The constructions know a group and an input link only by their interfaces."""

from dataclasses import replace

import pytest

import samples
from plans.linkage.cycle.state import exact_state
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.parts import AssurGroup
from plans.linkage.kit import LinkageKit
from tests.kit.tasks import cycle_of


class FourLinks(AssurGroup):
    """Two dyads that pass for one group of another class, with four assemblies."""

    rank, kind, number = 3, "RPRRRP", 1
    assemblies, must_be_chosen = (0, 1, 2, 3), False

    def __init__(self, first, second):
        self.dyads, self.links, self.outer = (first, second), first.links + second.links, first.outer

    @property
    def pairs(self):
        return self.dyads[0].pairs + self.dyads[1].pairs

    @property
    def pin(self):
        return self.dyads[1].pin

    def place(self, layout, branch):
        for dyad, side in zip(self.dyads, divmod(branch, 2)):
            dyad.place(layout, dyad.assemblies[side])

    def find_images(self, plan):
        for dyad in self.dyads:
            dyad.find_images(plan)
            for link in dyad.links:
                plan.complete(link)

    def balance(self, body):
        raise NotImplementedError


def test_a_group_of_a_new_class_is_assembled_and_gets_its_plans():
    usual = cycle_of(samples.text("shaper"))
    mechanism = replace(usual.mechanism, groups=(FourLinks(*usual.mechanism.groups),))
    assert (mechanism.formula, mechanism.rank) == ("I(0,1) -> III(2,3,4,5)", 3)
    expected, found = exact_state(usual, 50.0), exact_state(Cycle(mechanism), 50.0)
    assert found.layout.points == pytest.approx(expected.layout.points)
    assert found.accelerations.rates == pytest.approx(expected.accelerations.rates)
    assert found.lever.moment.value == pytest.approx(expected.lever.moment.value)


def test_a_reassembled_group_is_mirrored_and_the_numbering_stays():
    cycle = cycle_of(samples.text("diesel"))
    other, (group,) = cycle.reassembled(0), cycle.mechanism.groups
    right, wrong = (c.layout(LinkageKit(), 1.0, 50.0).points for c in (cycle, other))
    pin = cycle.mechanism.input.pin
    assert wrong[pin] == right[pin]
    rod = right[group.pin] - right[pin]
    assert wrong[group.pin] - wrong[pin] == pytest.approx(rod.conjugate())  # the cylinder is upright
    assert (other.zero, other.extremes, other.stroke) == (cycle.zero, cycle.extremes, cycle.stroke)
    assert other.reassembled(0).branches == cycle.branches
