import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scales.language import language, speaking
from scales.notation import BALANCING, clean, decimals, indexed, number, plain, runs, symbol, vector


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (3.77049, "3.77"), (-138.24, "-138.2"), (28794.6, "28795"), (9.99996, "10"), (math.nan, "—")],
)
def test_numbers_have_four_digits_or_their_whole_part(value, text):
    assert number(value) == text


@given(st.floats(-1e15, 1e15, allow_subnormal=False))
def test_a_printed_number_reads_back(value):
    assert float(number(value)) == pytest.approx(value, rel=5.001e-4, abs=0)


def test_decimals_drop_only_idle_zeros():
    assert [decimals(100), decimals(100, 0), decimals(-0.001), decimals(2.50)] == ["100", "100", "0", "2.5"]


@pytest.mark.parametrize(("code", "text"), [("en", "M_b 0.25"), ("ru", "M_ур 0,25"), ("uk", "M_зр 0,25")])
def test_each_language_has_its_indices_and_decimal_mark(code, text):
    with speaking(code):
        assert plain(f"{symbol('M', BALANCING)} {number(0.25)}") == text
    assert language() == "en"


def test_symbols_fall_into_runs():
    normal = vector(symbol("a", "BA", "n"))
    assert list(runs(normal)) == [("vector", "a"), ("sub", "BA"), ("sup", "n")]
    assert list(runs(indexed("n2b"))) == [("base", "n"), ("sub", "2"), ("base", "b")]
    assert (plain(normal), plain(indexed("n2b"))) == ("a_BA^n", "n2b")


@given(st.text(), st.text())
def test_a_users_text_never_becomes_markup(before, after):
    text = clean(before + vector(symbol("F", BALANCING, "n")) + "\n" + after)
    assert list(runs(text)) == [("base", text)]
    assert text.splitlines() == [text]
