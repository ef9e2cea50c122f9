"""What can be told of the page's files without a browser."""

import re
import tomllib

from tests.kit.source import ROOT

STATIC = ROOT / "cli/web/static"
SOURCE = "\n".join(
    path.read_text(encoding="utf-8") for path in sorted(STATIC.rglob("*")) if path.suffix in (".js", ".html")
)
KEYS = tomllib.loads((ROOT / "cli/words/en/browser.toml").read_text(encoding="utf-8")).keys()


def test_the_page_and_its_catalogue_have_the_same_words():
    asked = set(re.findall(r'(?:\bword\(|data-word=|data-label=)"(\w+)"', SOURCE))
    asked |= set(re.findall(r'"((?:get|about|means|shelf)_\w+)"', SOURCE))
    assert asked - KEYS == set()
    assert KEYS - set(re.findall(r'"(\w+)"', SOURCE)) == set()


def test_no_text_is_parsed_as_html():
    assert re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write|text/html", SOURCE) == []
