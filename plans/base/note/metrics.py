"""How wide a text is in Times New Roman."""

from functools import lru_cache

from scales.notation import runs

POINTS = 72 / 25.4  # in a mm
TEXT_WIDTH = 165 * POINTS
_INDEX = 0.58  # of the type's size
_LETTERS = {  # by their width in hundredths of the type's size; any other is taken as 50
    20: "'|′",
    25: " \u00a0,.",
    28: "/:;\\ijltії",
    30: "²",
    33: "!()-I[]`frІ·",
    40: 'Jsз°τ"гґ',
    44: "?acezаестё“”εэє",
    47: "^вδья",
    51: "бдβъ",
    54: "~ийнпцμ≈",
    56: "+<=>FPSР−БЬГφ",
    61: "ELTZЕТ",
    63: "м",
    65: "ЧфЭЄω",
    67: "BCRВКСЯыДЛ",
    69: "ж",
    72: "ADGHKNOQUVXYwАИЙНОПХЦУЪ",
    77: "юшщ&mФ",
    83: "%",
    89: "MМЫЖ@W",
    100: "—ШЩЮ",
}
_EMS = {letter: width / 100 for width, letters in _LETTERS.items() for letter in letters}


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    """The width of a text with its indices, in sizes of its type."""
    return sum(
        sum(_EMS.get(letter, 0.5) for letter in run) * (_INDEX if level in ("sub", "sup") else 1)
        for level, run in runs(text)
    )
