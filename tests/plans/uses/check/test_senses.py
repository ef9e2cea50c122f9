"""Senses of rotation: how they are written, and how they are marked."""

import pytest

from plans.uses.check.readings.senses import split_sense
from tests.kit.marking import mark, mistakes, remarks, verdicts
from tests.kit.tasks import reference_states

CLOCKWISE = (
    "cw|CW|(clockwise)|↻|по часовой|по часовой стрелке|по ходу часовой стрелки|по час. стр.|по ч.с.|по ч/с|"
    "за годинниковою|за годинниковою стрілкою|за рухом стрілки годинника|за год. стр."
)
ANTICLOCKWISE = (
    "ccw|acw|anticlockwise|counter-clockwise|Counter clockwise|↺|против часовой|(против часовой стрелки)|"
    "против ч.с.|проти годинникової|проти годинникової стрілки|проти руху годинникової стрілки"
)


@pytest.mark.parametrize(("phrases", "sense"), [(CLOCKWISE, -1), (ANTICLOCKWISE, 1)], ids=["cw", "ccw"])
def test_a_sense_is_parted_from_its_value(phrases, sense):
    for phrase in phrases.split("|"):
        for value in ("16,3", "16.3 rad/s", "2879 с⁻²", ""):
            for text in (f"{value} {phrase}", f"{value}, {phrase}", f"{phrase} {value}"):
                assert split_sense(text) == (value, sense), text
        assert split_sense(f"16,3{phrase}") == ("16,3", sense)


def test_other_words_are_no_sense():
    for text in ("16,3", "5 cwt", "3 за года", "12 м/с", "по плану 4"):
        assert split_sense(text) == (text, 0)


@pytest.mark.parametrize(
    "value", ["16,3 cw", "16,3cw", "16.3 rad/s (clockwise)", "16,3 по часовой стрелке", "cw 16,3", "-16,3 ↻"]
)
def test_a_reversed_sense_is_wrong(value):
    marked = mark("diesel", f"velocity@2 omega_2={value} pb=100")
    assert (verdicts(marked), mistakes(marked)) == (["wrong", "ok"], ["sense-reversed"])
    assert "it is anticlockwise" in remarks(marked)


def test_a_bare_number_is_a_magnitude():
    assert verdicts(mark("diesel", "velocity@2 omega_2=-16,3 omega_2=16,3 w2=16,3 ccw")) == ["ok"] * 3


@pytest.mark.parametrize("name", ["diesel", "shaper"])
def test_senses_are_those_of_the_reference(name):
    state = reference_states(name)[2]
    values = [
        (plan, f"{rate}_{link}", rates[rate])
        for plan, rate in (("velocity", "omega"), ("acceleration", "epsilon"))
        for link, rates in state["links"].items()
    ]
    values += [(plan, "M", state["balancing"]["moment"]) for plan in ("forces", "lever")]
    for plan, item, value in (row for row in values if abs(row[2]) > 1e-6):
        right, other = ("ccw", "cw") if value > 0 else ("cw", "ccw")
        marked = [
            mark(name, f"{plan}@{state['phi']}deg {item}={abs(value)} {sense}") for sense in (right, other)
        ]
        assert list(map(verdicts, marked)) == [["ok"], ["wrong"]], item


def test_senses_show_a_crank_that_turns_the_wrong_way():
    marked = mark("diesel", "velocity@2 omega_1=104,7 ccw omega_2=16,3 cw acceleration epsilon_2=2879 cw")
    assert (verdicts(marked), mistakes(marked)) == (["wrong", "carried", "ok"], ["wrong-turn"])


def test_a_link_at_rest_may_have_either_sense_and_a_segment_has_none():
    assert verdicts(mark("diesel", "velocity@3 omega_2=0.1 cw omega_2=0.1 ccw")) == ["ok", "ok"]
    assert "no sense of rotation" in str(mark("diesel", "velocity@2 pb=100 cw").errors[0])
