import pytest

import samples
from plans.linkage.groups.analysis import analyse
from plans.linkage.kinematics.pairs import Hinge
from scales.wording import InputError
from tests.kit.tasks import edited, task_of
from tests.kit.triads import FOURTH_CLASS


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("four-bar", ["RRR"]),
        ("diesel", ["RRP"]),
        ("swinging-block", ["RPR"]),
        ("scotch-yoke", ["RPP"]),
        ("shaper", ["RPR", "RRP"]),
        ("planer", ["RPR", "PRP"]),
        ("v-engine", ["RRP", "RRP"]),
    ],
)
def test_the_groups_of_the_examples(name, kinds):
    mechanism = analyse(task_of(samples.text(name)))
    assert [dyad.kind for dyad in mechanism.groups] == kinds
    assert mechanism.formula == " -> ".join(["I(0,1)", "II(2,3)", "II(4,5)"][: len(kinds) + 1])
    assert 3 * len(mechanism.task.moving) - 2 * len(mechanism.pairs) == 1
    assert mechanism.rank == 2


def test_a_shared_pin_belongs_to_the_link_solved_first():
    mechanism = analyse(task_of(samples.text("v-engine")))
    on_pin = [
        pair.links
        for pair in mechanism.pairs
        if isinstance(pair, Hinge) and pair.point == mechanism.input.pin
    ]
    assert on_pin == [(1, 2), (1, 4)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (FOURTH_CLASS, "links 2, 3, 4, 5 form an Assur group of class IV and order 2"),
        (edited("offset-slider", 'slides = "x"', ""), r"= 3, and it must be 1.*pairs: 3\."),
        (edited("offset-slider", "K = 0.1", "O = 0.1"), "= -1, and it must be 1"),
        (edited("offset-slider", "B = 0.2", "B = 0"), "link 2 has no length"),
        (edited("offset-slider", "link = 1", "link = 2"), "link 2 is no crank"),
    ],
    ids=["class IV", "loose", "rigid", "no length", "no crank"],
)
def test_a_refusal_names_the_links(text, said):
    with pytest.raises(InputError, match=said):
        analyse(task_of(text))
