"""A sense of rotation as people write it beside a value: `16,3 cw`, `16,3 рад/с (против часовой)`."""

import re

ANTICLOCKWISE, CLOCKWISE = 1, -1
_CLOCK = (
    r"(?:(?:ход[ау]|ходом|рух(?:у|ом)|движени[яю]|направлени[яю]|напрям\w*)\s+)?"
    r"(?:стрілк\w+\s+годинник\w*|(?:часов\w+|годинник\w*|час|год|ч|г)\b\.?(?:[\s/]*(?:стр\w*|с)\b\.?)?|чс|гс)"
)
_PHRASES = (
    (
        ANTICLOCKWISE,
        rf"[↺⟲↶]|(?:counter|anti)[-\s]?clock[-\s]?wise|c\.?c\.?w\.?|a\.?c\.?w\.?|(?:против|проти|пр\.)\s*{_CLOCK}",
    ),
    (CLOCKWISE, rf"[↻⟳↷]|clock[-\s]?wise|c\.?w\.?|(?:по|за)\s*{_CLOCK}"),
)
_PATTERNS = [
    (sense, re.compile(rf"[(\[]?\s*(?:(?<![^\W\d])|(?=\W))(?:{phrase})(?![^\W\d])\s*[)\]]?", re.IGNORECASE))
    for sense, phrase in _PHRASES
]
_LONGEST = 200  # letters: a longer text is no value, and is not searched


def split_sense(text: str) -> tuple[str, int]:
    """A text without its sense, and that sense: +1 anticlockwise, -1 clockwise, or 0 if it has none."""
    if len(text) <= _LONGEST:
        for sense, pattern in _PATTERNS:
            if found := pattern.search(text):
                rest = f"{text[: found.start()].rstrip(' ,;')} {text[found.end() :].lstrip(' ,;')}"
                return rest.strip(), sense
    return text, 0


def with_signs(line: str) -> str:
    """A line in which each sense that follows a value, and may be several words, is one word: ↺ or ↻."""
    for sense, pattern in _PATTERNS:
        sign = " ↺ " if sense == ANTICLOCKWISE else " ↻ "
        line = re.sub(rf"(?:{pattern.pattern})(?![=_'])", sign, line, flags=re.IGNORECASE)
    return line
