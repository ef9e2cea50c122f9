"""What a sample says about itself reaches the user, in the user's language."""

import re
import tomllib

import pytest

import samples
from scales.language import LANGUAGES
from tests.kit.command import done
from tests.kit.source import ROOT

CATALOGUES = {
    code: tomllib.loads((ROOT / "plans" / "words" / code / "sample.toml").read_text(encoding="utf-8"))
    for code in LANGUAGES
}
KEYS = {text: key for key, text in CATALOGUES["en"].items()}


def statements(name):
    """The title, then the assumptions."""
    file = tomllib.loads(samples.text(name))
    return [file["title"], *file.get("assumed", [])]


def wording(text):
    return " ".join(text.replace("_", "").split())


def test_the_catalogue_holds_each_title_and_assumption_once_and_nothing_else():
    said = {text for name in samples.names() for text in statements(name)}
    assert sorted(CATALOGUES["en"].values()) == sorted(said)


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", samples.shelf("machines") + samples.shelf("templates"))
def test_samples_and_new_show_the_assumptions(name, lang, tmp_path):
    title, *assumed = (wording(CATALOGUES[lang][KEYS[text]]) for text in statements(name))
    if name == "piston-pump":  # its legend shows the number `a` as e
        assumed[0] = re.sub(r"\ba (?=to|вправо|праворуч)", "e ", assumed[0])
    shown = wording(done("samples", name, "--lang", lang).out)
    told = wording(done("new", name, "-o", tmp_path, "--lang", lang).out)
    assert title in shown
    assert assumed
    assert [text for text in assumed if text not in shown or text not in told] == []
    assert (tmp_path / f"{name}.toml").read_text(encoding="utf-8") == samples.text(name)


@pytest.mark.parametrize("name", samples.shelf("templates"))
def test_a_template_says_that_its_numbers_are_illustrative(name):
    assert "illustrative" in done("samples", name).out


@pytest.mark.parametrize("name", samples.shelf("machines") + samples.shelf("templates"))
def test_every_given_number_has_a_unit_and_a_meaning_in_each_language(name):
    file = tomllib.loads(samples.text(name))
    names = {*file["variants"], *file.get("given", {})}
    assert set(file["units"]) == set(file["legend"]) == names
    assert all(set(LANGUAGES) <= entry.keys() for entry in file["legend"].values())
