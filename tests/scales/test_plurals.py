import pytest

from scales import wording
from scales.language import speaking
from scales.plurals import plural_form

FORMS = ["one", "few", "many", "other"]


@pytest.mark.parametrize("code", ["ru", "uk"])
def test_slavic_forms(code):
    expected = {
        "one": [1, 21, 101, 1001, -1, "1 001"],
        "few": [2, 3, 4, 22, 104, ["A", "B"]],
        "many": [0, 5, 11, 12, 14, 19, 20, 111, 112, 1000],
        "other": [1.5, "2,5"],
    }
    for form, values in expected.items():
        assert {plural_form(value, FORMS, code) for value in values} == {form}
    assert plural_form(1.5, FORMS[:3], code) == "few"


@pytest.mark.parametrize("code", ["en", "ru"])
def test_two_forms_are_one_and_several(code):
    assert [plural_form(n, ["one", "several"], code) for n in (1, 2, 21)] == ["one", "several", "several"]


def test_a_catalogue_chooses_forms_and_leaves_values_alone(monkeypatch):
    texts = {"text": "{n} {n:строка|строки|строк}, {points:точка|точки} {points}"}
    monkeypatch.setattr(wording, "catalogue", lambda code, topic: texts)
    with speaking("ru"):
        assert wording.words("any.text", n=22, points=["a|{n}"]) == "22 строки, точка a|{n}"
        assert wording.words("any.text", n=11, points=["O", "C"]) == "11 строк, точки O, C"
