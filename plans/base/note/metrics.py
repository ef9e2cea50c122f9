"""How wide a text is in Times New Roman."""

from functools import lru_cache

from scales.notation import runs

POINTS = 72 / 25.4  # in a mm
TEXT_WIDTH = 165 * POINTS
_INDEX = 0.58  # of the type's size
_LETTERS = {  # by their width in hundredths of the type's size; any other is taken as 50
    18: "'",
    20: "|",
    22: "′",
    25: ",. \u00a0",
    28: "ijlt/:;\\ії",
    30: "²",
    33: "frI!()-[]`ІЇ’·",
    35: "ґ",
    39: "sJ",
    40: "з°τ",
    41: '"г',
    42: "ε",
    43: "эє",
    44: "acez?аестё“”γ",
    45: "Ґ",
    46: "ья",
    47: "^вδ",
    48: "{}",
    49: "к",
    51: "бдβ",
    52: "ъα",
    54: "~ийнпцμσ",
    55: "≈",
    56: "FPS+<=>Р−",
    57: "БЬ",
    58: "ГφΣ",
    61: "ELTZЕТЁ",
    63: "м",
    64: "Δ",
    65: "Чф",
    66: "ЭЄω",
    67: "BCRВКСЯы",
    68: "ДЛ",
    69: "ж",
    71: "УЪ",
    72: "wADGHKNOQUVXYАИЙНОПХЦ",
    75: "ю",
    77: "шщ",
    78: "m&",
    79: "Ф",
    83: "%",
    87: "Ы",
    89: "MМ",
    90: "Ж",
    92: "@",
    94: "W",
    100: "—",
    101: "ШЩ",
    103: "Ю",
}
_EMS = {letter: width / 100 for width, letters in _LETTERS.items() for letter in letters}


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    """The width of a text with its indices, in sizes of its type."""
    return sum(
        sum(_EMS.get(letter, 0.5) for letter in run) * (_INDEX if level in ("sub", "sup") else 1)
        for level, run in runs(text)
    )
