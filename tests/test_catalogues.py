import ast
import re
import tomllib
from string import Formatter

import pytest

from scales.language import LANGUAGES
from tests.kit.source import PACKAGES, ROOT, modules

FILES = [path for package in PACKAGES for path in sorted((ROOT / package).glob("words/*/*.toml"))]
TEXTS = {
    code: {
        f"{path.stem}.{name}": text
        for path in FILES
        if path.parent.name == code
        for name, text in tomllib.loads(path.read_text(encoding="utf-8")).items()
    }
    for code in LANGUAGES
}
TOPICS = {path.stem for path in FILES}
TRANSLATIONS = [code for code in LANGUAGES if code != "en"]
SPEAKERS = {"words", "message", "refuse", "error", "tell", "Message"}
SUFFIXES = {"toml", "svg", "pdf", "png", "dxf", "csv", "xlsx", "json", "html", "docx", "zip", "css", "js"}


def placeholders(text):
    """The values that a text prints. One that only chooses a word's form may be unneeded in some language."""
    return {name for _, name, forms, _ in Formatter().parse(text) if name is not None and not forms}


def needed(key):
    return {
        name for code in LANGUAGES for _, name, _, _ in Formatter().parse(TEXTS[code].get(key, "")) if name
    }


def plurals(text):
    return [forms.split("|") for _, _, forms, _ in Formatter().parse(text) if forms]


def is_key(node):
    """A whole key: one that ends in an underscore is the start of an f-string."""
    return isinstance(node, ast.Constant) and re.fullmatch(r"[a-z_]+\.\w*[^\W_]", str(node.value))


def calls_with_keys():
    for path, nodes in modules().items():
        for node in nodes:
            if isinstance(node, ast.Call) and node.args and is_key(node.args[0]):
                name = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
                if name in SPEAKERS:
                    yield path, node.args[0].value, node


def test_a_topic_belongs_to_one_package():
    assert len(FILES) == len(TOPICS) * len(LANGUAGES) > 0


@pytest.mark.parametrize("code", TRANSLATIONS)
def test_every_key_is_translated_with_the_same_placeholders(code):
    english, other = ({key: placeholders(text) for key, text in TEXTS[c].items()} for c in ("en", code))
    assert other == english


@pytest.mark.parametrize(("code", "counts"), [("en", {2}), ("ru", {2, 3, 4}), ("uk", {2, 3, 4})])
def test_plurals_list_the_forms_of_their_language(code, counts):
    wrong = [
        key
        for key, text in TEXTS[code].items()
        for forms in plurals(text)
        if len(forms) not in counts or "{" in "".join(forms)
    ]
    assert wrong == []


@pytest.mark.parametrize("code", TRANSLATIONS)
def test_no_words_are_left_in_english(code):
    same = {key: text for key, text in TEXTS[code].items() if text == TEXTS["en"].get(key)}
    assert [key for key, text in same.items() if re.search("[a-z]{3}", re.sub(r"\{\w*\}", "", text))] == []


@pytest.mark.parametrize(("code", "foreign"), [("ru", "[іїєґ]"), ("uk", "[ыэъё]")])
def test_russian_and_ukrainian_are_not_mixed(code, foreign):
    assert [key for key, text in TEXTS[code].items() if re.search(foreign, text.lower())] == []


def test_a_steps_other_voices_take_only_its_own_values():
    """`step_told.cross` and `step_why.cross` are said with the values of `step.cross`."""
    orders = {
        key: re.sub(r"_(told|why)\.", ".", key) for key in TEXTS["en"] if re.search(r"_(told|why)\.", key)
    }
    assert orders
    assert [
        key for key, order in orders.items() if order not in TEXTS["en"] or needed(key) - needed(order)
    ] == []


def test_every_key_in_the_source_exists():
    """A string such as "drive.link" may also be a place in a task file, given beside a key."""
    used, places = {key for _, key, _ in calls_with_keys()}, set()
    for _, _, call in calls_with_keys():
        places |= set(call.args[1:])
    for nodes in modules().values():
        for node in nodes:
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "within":
                places |= {*node.args, *(keyword.value for keyword in node.keywords)}
    for nodes in modules().values():
        for node in filter(is_key, nodes):
            topic, name = node.value.split(".")
            if topic in TOPICS and name not in SUFFIXES and node not in places:
                used.add(node.value)
    assert used
    assert used - TEXTS["en"].keys() == set()


def test_every_call_fills_its_placeholders():
    unfilled = {
        (path, key): missing
        for path, key, call in calls_with_keys()
        if None not in (given := {keyword.arg for keyword in call.keywords})
        and (missing := needed(key) - given)
    }
    assert unfilled == {}
