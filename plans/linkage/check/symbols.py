"""A typed symbol taken apart: ω_AB is a rate with the index AB, and a^n_BA a normal component of BA."""

import re
from typing import NamedTuple

from plans.base.protocol.glossary import bare, spelled

_RATES = {
    "velocity": "omega omeg om w омега",
    "acceleration": "epsilon eps e alpha alfa эпсилон епсилон альфа",
}
_LETTERS = {"velocity": "vu", "acceleration": "awf"}  # older books write W for acceleration, and others f
_PARTS = {
    spelled(word): part
    for part, others in {
        "n": "n н norm rad",
        "t": "t tau tan",
        "k": "k c cor kor кор",
        "r": "r",  # radial on a turning link, and relative in a slot
        "rel": "rel s отн відн",
    }.items()
    for word in others.split()
}
_PART = f"(?P<part>{'|'.join(sorted(_PARTS, key=len, reverse=True))})"
_INDEX = "(?P<index>[^^]+)"
_MARKED = (rf"\^?{_PART}_{_INDEX}", rf"_?{_INDEX}\^{_PART}", rf"_{_INDEX}", rf"[_^]{_PART}[_^]{_INDEX}")


class VectorName(NamedTuple):
    """What follows a vector's letter: its component ("" for the whole), and its bare index."""

    part: str
    subscript: str


def _text(typed: str) -> str:
    """v_B/A and v_B,A are v_BA."""
    return re.sub("[/,]", "", spelled(typed))


def rate_indices(typed: str, plan: str) -> list[str]:
    """The indices that a name can have, if it is that of the plan's ω or ε."""
    text = bare(_text(typed))
    return [text[len(stem) :] for stem in map(spelled, _RATES[plan].split()) if text.startswith(stem)]


def vector_names(typed: str, plan: str) -> list[list[VectorName]]:
    """The ways to read a vector's name, in ranks: what its marks say comes before what they leave open."""
    text = _text(typed)
    if not text or text[0] not in _LETTERS[plan]:
        return []
    marked = (found.groupdict() for pattern in _MARKED if (found := re.fullmatch(pattern, text[1:])))
    ranks = [[VectorName(_PARTS.get(found.get("part", ""), ""), bare(found["index"]))] for found in marked]
    rest = bare(text[1:])
    whole = [VectorName("", rest)] if "^" not in text else []
    before = [VectorName(part, rest[len(word) :]) for word, part in _PARTS.items() if rest.startswith(word)]
    after = [VectorName(part, rest[: -len(word)]) for word, part in _PARTS.items() if rest.endswith(word)]
    if typed[1:] != typed[1:].lower():  # aRQ is of the points R and Q, and arQ a radial component
        ranks.append(whole if typed[1].isupper() and typed[-1] == typed[-1].upper() else before + after)
    return [*ranks, whole + before, after]
