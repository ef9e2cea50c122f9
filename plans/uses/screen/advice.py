"""Advice as the page offers it. The commands' options become the page's own words, and a button."""

import re
from collections.abc import Iterator
from dataclasses import replace

from plans.base.plain_data import Json
from scales.notation import runs
from scales.wording import Message, message, say, words

# The options that advice names, and what each may be set to.
_VALUES = {
    "paper": r"A\d",
    "positions": r"\d+",
    "ruler": r"\d+(?:\.\d+)?",
    "method": "chords|tangents",
    "diagrams-from": "displacement|velocity",
    "hand": "ruler|ideal",
}
_OPTION = "|".join(f"--{flag} (?:{values})" for flag, values in _VALUES.items())
_OPTIONS = re.compile(rf"(?:{_OPTION})(?: (?:{_OPTION}))*")
_NAMED = re.compile(r"--(at|mu|ruler|tile)\b")  # without a value
# Sentences that only make sense on a command line, and what the page says for each.
_ON_PAGE = {
    "diagram.would_do": "screen.would_do",
    "diagram.renumbered": "screen.renumbered",
    "diagram.rely_on_plans": "screen.rely_on_plans",
    "caution.on_own_page": "screen.on_own_page",
    "caution.with_free_scales": "screen.with_free_scales",
    "caution.with_free_scales_and": "screen.with_free_scales_and",
    "diagram.fixed_scales": "screen.fixed_scales",
    "sheet.fewer": "screen.fewer",
}


def _reworded(what: object) -> object:
    if isinstance(what, Message):
        values = {name: _reworded(value) for name, value in what.values.items()}
        return replace(what, key=_ON_PAGE.get(what.key, what.key), values=values)
    return list(map(_reworded, what)) if isinstance(what, list | tuple) else what


def _keys(what: object) -> Iterator[str]:
    if isinstance(what, Message):
        yield what.key
        what = list(what.values.values())
    for part in what if isinstance(what, list | tuple) else ():
        yield from _keys(part)


def advice_view(advice: Message | str) -> Json:
    """Its text, and the `changes` of options that follow it, by the names of the page's fields."""
    changes, keys = {}, set(_keys(advice))
    if keys & {"caution.with_free_scales", "caution.with_free_scales_and"}:
        changes["free_scales"] = "on"

    def in_words(found: re.Match[str]) -> str:
        named = []
        for flag, value in re.findall(r"--(\S+) (\S+)", found[0]):
            name = flag.replace("-", "_")
            changes["sheet_paper" if name == "paper" and "sheet.larger_paper" in keys else name] = value
            shown = float(value) if name == "ruler" else value
            named.append(
                message(f"screen.set_{name}_{value}")
                if value.isalpha()
                else message(f"screen.set_{name}", value=shown)
            )
        return words("screen.quoted", settings=named)

    said = _OPTIONS.sub(in_words, say(_reworded(advice)))
    said = _NAMED.sub(lambda found: words(f"screen.field_{found[1]}"), said)
    return {"text": list(runs(said)), "changes": changes}
