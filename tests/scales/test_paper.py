import pytest

from scales.paper import PAPER_SIZES, Room, from_paper, paper_named
from scales.wording import InputError


def test_each_format_is_half_of_the_next():
    sizes = [PAPER_SIZES[f"A{k}"] for k in range(5)]
    assert sizes[0][0] * sizes[0][1] == pytest.approx(1e6, rel=1e-3)
    assert sizes[1:] == [(long // 2, short) for short, long in sizes[:-1]]
    assert from_paper("A2") == ["A2", "A1", "A0"]


@pytest.mark.parametrize("typed", ["A3", " a3 ", "А3", "а3"])
def test_a_format_in_either_case_or_alphabet(typed):
    assert paper_named(typed) == "A3"


def test_an_unknown_format_lists_the_known():
    with pytest.raises(InputError, match=r"Letter.*A4, A3"):
        paper_named("Letter")


def test_each_construction_takes_its_best_space_and_the_tightest_counts():
    room = Room(((100, 200), (200, 100)))
    assert room.share([(150, 50)]) == 0.75
    assert room.share([(150, 50), (10, 180)]) == 0.9
    assert room.share([(150, 150)]) == 1.5
