"""Telling the code page of a text that is not Unicode, by which of them gives likely words."""

import re
import unicodedata

USUAL = "cp1251"
_CODE_PAGES = (USUAL, "cp1252", "cp866", "koi8-u", "mac-cyrillic", "cp1250", "cp850")  # the first wins a tie
_COMMON = frozenset("оеаиінтсрвлкмдпуéèáàíóúñüöäçßãåøłšžčęąśćżńř")
_SIGNS = frozenset("°№«»–—’‘“”„·±²³µ…×§\u00a0")
_PIECE = re.compile(r"(?:[^\W\d_²³¹¼½¾])+|[^\x00-\x7f]")


def _likelihood(piece: str) -> float:
    """Above zero for a likely word, and below it for nonsense."""
    foreign = [letter for letter in piece if not letter.isascii()]
    if piece in _SIGNS:
        return 0.5
    if not piece.isalpha():
        return -3
    english = len(piece) - len(foreign)
    cyrillic = unicodedata.name(foreign[0], "").startswith("CYRILLIC")
    if english and len(piece) < 4:  # a name such as "pа", typed with two keyboards
        return 0
    if (english > len(foreign)) if cyrillic else (len(foreign) > 2 * english):
        return -len(foreign)
    common = sum(1 if letter in _COMMON else 0.2 for letter in "".join(foreign).lower())
    if piece.islower() or piece.istitle():
        return common
    return common * 0.7 if piece.isupper() else -len(foreign) / 2


def code_page(data: bytes) -> str:
    """The likeliest code page of these bytes."""
    words = dict.fromkeys(word for word in data.split() if not word.isascii())
    sample, scores = b" ".join(words)[:20_000], {}
    for name in _CODE_PAGES:
        try:
            data.decode(name)
        except UnicodeDecodeError:
            continue
        pieces = (piece for piece in _PIECE.findall(sample.decode(name)) if not piece.isascii())
        score = sum(map(_likelihood, pieces))
        scores[name] = score + (0.9 + 0.15 * abs(score) if name == USUAL else 0.5 * (name == "cp1252"))
    return max(scores, key=lambda name: scores[name])
