from pathlib import PurePosixPath, PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plans.base.files.names import distinct_names, safe_name


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Студент А. Б.", "Студент-А-Б"),
        ("../../up", "up"),
        ("C:\\Windows\\x", "C-Windows-x"),
        ("..", "unnamed"),
        ("con", "con_"),
        ("LPT¹.", "LPT1_"),
        ("nul.txt", "nul-txt"),
        ("summary.xlsx", "summary-xlsx"),
        ("Ім'я", "Імя"),
        ("я" * 300, "я" * 50),
    ],
)
def test_safe_name(text, name):
    assert safe_name(text) == name


def test_a_number_never_takes_another_students_own_name():
    assert distinct_names(["a b", "A/B", "a-b-2", "a.b", "", "?"]) == [
        *("a-b", "A-B-3", "a-b-2", "a-b-4"),
        *("unnamed", "unnamed-2"),
    ]


@given(st.lists(st.text() | st.text("aA./\\ -2", max_size=4), max_size=12))
def test_names_are_single_parts_and_differ_in_more_than_case(texts):
    names = distinct_names(texts)
    assert len({name.casefold() for name in names}) == len(texts)
    for name in names:
        assert PureWindowsPath(name).parts == PurePosixPath(name).parts == (name,)
        assert not set(name) & set('<>:"|?*. ')
