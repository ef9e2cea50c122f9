import numpy as np
from pytest import approx

from graphic.board.formula import Term
from plans.base.deviation import deviation, deviation_formula, peak_of


def test_a_reference_near_zero_gives_way_to_the_peak():
    reference = np.array([-100, 20, 10, 0, np.nan])
    percent, against_peak = deviation(reference + 2, reference, peak_of(reference))
    assert percent[:4] == approx([2, 10, 2, 2])
    assert against_peak.tolist() == [False, False, True, True, False]


def test_without_a_peak_a_zero_reference_gives_a_number():
    assert [deviation(value, 0.0, 0.0).percent for value in (0.0, 3.0)] == [0, 100]


def test_the_formula_shows_the_divisor_that_was_used():
    value, reference = Term(9.0, "B"), Term(10.0, "A")
    own, by_peak = (deviation_formula(value, reference, Term(peak, "P")).term for peak in (20, 200))
    assert (own.text(), own.value) == ("(A − B)/|A|·100", 10)
    assert (by_peak.text(), by_peak.value) == ("(A − B)/P·100", 0.5)
    assert deviation_formula(value, Term(0.0, "A"), Term(0.0, "P")) is None
