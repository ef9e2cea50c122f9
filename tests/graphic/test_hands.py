import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphic.board.board import Board, NoCrossingError
from graphic.board.formula import Term
from graphic.board.hands import IDEAL, CarefulHands, RulerHand


@given(st.floats(-1000, 1000), st.sampled_from([0.1, 0.25, 0.5, 1]))
def test_the_ruler_reads_the_nearest_mark(mm, step):
    hand = RulerHand(step)
    reading = hand.read(mm)
    assert abs(reading - mm) <= step / 2 + 1e-8
    assert reading / step == pytest.approx(round(reading / step), abs=1e-8)
    assert hand.lay(mm) == hand.read(reading) == -hand.read(-mm) == hand.read(np.array([mm]))[0] == reading


def test_noise_does_not_decide_a_half():
    assert {RulerHand().read(10.25 + noise) for noise in (-1e-13, 0, 1e-13)} == {10.5}


def test_careful_hands_scatter_as_stated_and_repeat_by_seed():
    hands = CarefulHands(20_000, seed=1, sigma_mm=0.3, sigma_deg=0.1)
    laid, aimed = hands.lay(50.1), np.degrees(np.angle(hands.aim(1j)))
    assert (laid.mean(), laid.std()) == pytest.approx((50, 0.3), abs=0.01)
    assert (aimed.mean(), aimed.std()) == pytest.approx((90, 0.1), abs=0.005)
    assert not (hands.read(20.2) % 0.5).any()
    assert not hands.lay(0.0).any()
    assert (CarefulHands(20_000, seed=1, sigma_mm=0.3).lay(50.1) == laid).all()


@pytest.mark.parametrize(("hand", "mm"), [(IDEAL, 10.2 * 2**0.5), (RulerHand(), 14)])
def test_a_result_is_read_off_what_was_laid_off(hand, mm):
    """The ruler lays off 10 and reads 14; rounding the exact diagonal would give 14.5."""
    board = Board(hand, Term(0.1, "μ"), "velocity")
    board.put("p", 0j)
    board.lay_off("p", "a", 1 + 0j, 10.2)
    board.put("b", board.cross(board.line(board.points["a"], 1j), board.line(0j, 1 + 1j)))
    assert board.value_of("v_B", "v", board.measure("p", "b")).value == pytest.approx(mm * 0.1)


def test_a_single_hand_stops_where_loci_do_not_meet():
    board = Board(IDEAL, Term(1.0), "length")
    with pytest.raises(NoCrossingError):
        board.cross(board.arc(0j, 10), board.arc(30 + 0j, 10))
