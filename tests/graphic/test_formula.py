import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphic.board.formula import Term, signed_sum, sine
from scales.language import speaking

a, b, c = Term(6.0, "a"), Term(-2.0, "b"), Term(0.5, "c")


@pytest.mark.parametrize(
    ("term", "symbols", "numbers", "value"),
    [
        (a * b / c, "a·b/c", "6·(−2)/0.5", -24),
        (a / (b * c), "a/(b·c)", "6/((−2)·0.5)", -6),
        (b.squared() / c, "b²/c", "(−2)²/0.5", 8),
        ((a * c).squared(), "(a·c)²", "(6·0.5)²", 9),
        (signed_sum([(-1, a), (1, c)]) * Term(2), "(−a + c)·2", "(−6 + 0.5)·2", -11),
        (signed_sum([]), "0", "0", 0),
    ],
)
def test_a_term_in_symbols_and_in_numbers(term, symbols, numbers, value):
    assert (term.text(), term.text(numbers=True), term.value) == (symbols, numbers, value)


def test_numbers_take_the_languages_comma():
    with speaking("uk"):
        assert (a * c).text(numbers=True) == "6·0,5"


@given(st.lists(st.tuples(st.sampled_from([1, -1]), st.integers(1, 999)), min_size=1, max_size=6))
def test_a_printed_sum_adds_up_to_its_value(addends):
    term = signed_sum([(sign, Term(size)) for sign, size in addends])
    assert (
        sum(map(int, term.text().replace("−", "-").replace("- ", "-").replace("+", "").split())) == term.value
    )


def test_powers_roots_sizes_and_sines_print_what_they_compute():
    torque, angle = Term(-54.0, "T"), Term(30.0, "α")
    term = (torque.size() / Term(2)).root(3) * Term(2, "d").power(4) * sine(angle)
    assert term.value == pytest.approx(24)
    assert term.text() == "∛(|T|/2)·d⁴·sin\u00a0α"
    assert term.text(numbers=True) == "∛(|−54|/2)·2⁴·sin\u00a030°"
