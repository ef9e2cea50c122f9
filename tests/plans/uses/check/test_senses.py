"""Senses of rotation: how they are written, and how they are marked."""

import pytest

from plans.uses.check.readings.senses import split_sense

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
