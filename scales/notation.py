"""Numbers and symbols as they are printed.

A symbol is a string with private-use characters that mark its indices. `clean` removes those
characters from whatever a user wrote, so a user's text can never turn into markup.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Literal

from scales.language import language

_SUB, _SUP, _INDEX, _END, _BAR = "\ue000", "\ue001", "\ue002", "\ue003", "\ue004"
# Indices that each language spells in its own way.
BALANCING, INERTIA, FORWARD, RETURN = "\ue010", "\ue011", "\ue012", "\ue013"
_SPELLED = {
    "en": str.maketrans({BALANCING: "b", INERTIA: "i", FORWARD: "f", RETURN: "r"}),
    "ru": str.maketrans({BALANCING: "ур", INERTIA: "и", FORWARD: "пр", RETURN: "обр"}),
    "uk": str.maketrans({BALANCING: "зр", INERTIA: "і", FORWARD: "пр", RETURN: "зв"}),
}
# The same for drives and bolts.
MOTOR, BEARINGS, RACK, EXTERNAL, PRELOAD, DESIGN, JOINT = map(chr, range(0xE020, 0xE027))
_OF_PARTS = {"en": "m b r e 0 d j", "ru": "дв п р вн зат р ст", "uk": "дв п р зовн зат р ст"}
_SPELLED = {
    code: own | dict(enumerate(_OF_PARTS[code].split(), ord(MOTOR))) for code, own in _SPELLED.items()
}
# The same for the flywheel.
REDUCED, FLYWHEEL, MEAN, DRIVING, RESISTING, TANGENT = map(chr, range(0xE040, 0xE046))
_OF_FLYWHEEL = {"en": "red f m d r tan", "ru": "пр м ср д с tg", "uk": "зв м ср р о tg"}
_SPELLED = {
    code: own | dict(enumerate(_OF_FLYWHEEL[code].split(), ord(REDUCED))) for code, own in _SPELLED.items()
}
_PLAIN = str.maketrans({_SUB: "_", _SUP: "^", _INDEX: None, _END: None, _BAR: None})
_UNMARKED = str.maketrans(dict.fromkeys((_SUB, _SUP, _INDEX, _END, _BAR)))
_RUN = re.compile(f"([{_SUB}{_SUP}{_INDEX}])([^{_END}]*){_END}|{_BAR}(.)|([^{_SUB}-{_BAR}]+)")

Level = Literal["base", "vector", "sub", "sup"]


def symbol(letter: str, sub: object = "", sup: str = "") -> str:
    """`symbol("a", "BA", "n")` is the normal acceleration of B about A."""
    below = str(sub).translate(_UNMARKED)
    return letter + (f"{_SUB}{below}{_END}" if below else "") + (f"{_SUP}{sup}{_END}" if sup else "")


def vector(text: str) -> str:
    """The symbol with a bar over its first letter."""
    return _BAR + text


def indexed(name: str) -> str:
    """The name of a point or a segment with its digits lowered: ps2, n2b."""
    return re.sub(r"(?<=\D)\d+", lambda digits: f"{_INDEX}{digits[0]}{_END}", name)


def runs(text: str) -> Iterator[tuple[Level, str]]:
    """A text in pieces, each with how it is set: on the line, under a vector's bar, lowered or raised."""
    for mark, index, barred, base in _RUN.findall(text.translate(_SPELLED[language()])):
        if mark:
            yield ("sup" if mark == _SUP else "sub"), index
        else:
            yield ("vector", barred) if barred else ("base", base)


def plain(text: str) -> str:
    """The text for a place that has no indices: a_BA^n."""
    return text.translate(_SPELLED[language()]).translate(_PLAIN)


def clean(text: str) -> str:
    """A user's text on one line, without control and private-use characters."""
    words = unicodedata.normalize("NFC", text).split()
    return "".join(c for c in " ".join(words) if unicodedata.category(c)[0] != "C")


def with_comma(digits: str) -> str:
    """A written number with the decimal sign of the language in force."""
    return digits if language() == "en" else digits.replace(".", ",")


def decimals(value: float, places: int = 2) -> str:
    """At most `places` decimals, with a point and no trailing zeros."""
    text = f"{value:.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return "0" if text == "-0" else text


HALF_UP = 1 + 1e-12  # times a value, so that a final 5 rounds up as by hand: 133.5 · 0.0025 = 0.3338


def number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, more for a large whole part, and a decimal comma where due."""
    if not math.isfinite(value):
        return "—"
    if value == 0:
        return "0"
    power = math.floor(math.log10(abs(value)))
    if not -8 < power < 10:
        return with_comma(f"{value:.{digits}g}")
    return with_comma(decimals(value * HALF_UP, max(0, digits - 1 - power)))


def millimetres(value: float) -> str:
    """A length as a drawing shows it: to two decimals at most, without its unit."""
    return with_comma(decimals(value))
