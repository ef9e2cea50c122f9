"""What a table's cell may hold: a unit, a variant, or a number that a spreadsheet has spoilt."""

import re
import unicodedata
from functools import lru_cache

from scales.units import amount, unit_named
from scales.wording import quoted, refuse

_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    r"|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)[^\W\d]{0,6}\.?"
)
_DATE = re.compile(
    rf"(?:\d{{4}}([-./])\d\d?\1\d\d?|\d\d?([-./])\d\d?\2(?:\d\d){{1,2}})(?:[ T]\d\d?:[\d:]+)?"
    rf"|\d\d?[-./ ]*{_MONTH}(?:[-./ ]*\d{{2,4}})?|{_MONTH}[-./ ]*\d{{1,4}}(?:, \d{{4}})?",
    re.IGNORECASE,
)
_UNFILLED = re.compile(r"[-−–—_.…?:`\s]*|n/?a|null|none|nan|нет|н/д|немає", re.IGNORECASE)
_BEFORE_UNIT = re.compile(r"\s*[,;(\[]\s*(?:(?:in|в|у)\s+)?|\s+(?:(?:in|в|у|/)\s+)?|[/_]")
_PER_MM = re.compile(r"\(?(.+?)\)?\s*/\s*(?:mm|мм)|(.+/)\(?(.+?)[·⋅*](?:mm|мм)\)?", re.IGNORECASE)


def is_unfilled(text: str) -> bool:
    """Whether a cell holds only a dash, a question mark or the like."""
    return bool(_UNFILLED.fullmatch(text))


def unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking the cell for a formula."""
    return re.sub(r"^'(?=[-=+@\d])", "", cell)


def refuse_spoilt(cell: str) -> None:
    """Refuse what stands in a number's place through no fault of its writer: a date, or a bare formula."""
    if len(cell) < 40 and _DATE.fullmatch(cell):
        raise refuse("table.date", value=quoted(cell))
    if cell.startswith("="):
        raise refuse("table.formula", value=quoted(cell))


def per_millimetre(text: str) -> str:
    """Of a scale's unit, what one millimetre stands for: "m/s" of "(m/s)/mm". "" for any other text."""
    found = _PER_MM.fullmatch("".join(text.split()))
    above = found[1] or found[2] + found[3] if found else ""
    return above if unit_named(above) else ""


def is_unit(text: str) -> bool:
    """Whether a text is a unit, or a scale's unit."""
    return len(text) < 40 and bool(unit_named(text) or per_millimetre(text))


@lru_cache(maxsize=4096)
def split_unit(label: str) -> tuple[str, str]:
    """A label and the unit at its end: "v_B, m/s", "value (kN)", "длина в мм", "value_kN"."""
    if re.fullmatch(r"(?i)(?!time_|время_|час_)[^\W_]+_(min|мин)", label):  # omega_min is not in minutes
        return label, ""
    for gap in _BEFORE_UNIT.finditer(label if len(label) < 120 else ""):
        name, rest = label[: gap.start()], label[gap.end() :].strip()
        closed = rest[:-1].strip() if gap[0].strip()[:1] in ("(", "[") and rest[-1:] in ")]" else rest
        # With no comma or bracket, a short word is more likely an index or a segment: R_t, "segment pa".
        sure = gap[0].strip() not in ("", "_", "/") or (
            len(closed) > 1 and closed.lower() not in ("pa", "ра")
        )
        if name and sure and (gap[0] not in ("_", "/") or len(name) > 3):
            for unit in (closed, label[gap.start() :].strip(" ,;")):
                if is_unit(unit):
                    return name, unit
    return label, ""


def variant_number(cell: str) -> str:
    """A variant as people and spreadsheets write it: "№ 3", "вариант 3", "3,00", "6.79E+02"."""
    bare = re.sub(r"(?i)^(var(iant)?|вар([иі]ант)?|шифр|code|no)?[\s.№#:]*(?<!^\.)", "", cell)
    if found := re.fullmatch(r"(\d+)([.,]0+)?", bare):
        return unicodedata.normalize("NFKC", found[1])
    value, unit = amount(bare) or (None, None)
    return str(int(value)) if value is not None and not unit and 0 <= value < 1e4 and value % 1 == 0 else cell


def whole_code(variant: str) -> str:
    """A three-digit code with the leading zero that a spreadsheet drops."""
    return variant.zfill(3) if re.fullmatch(r"[0-9]{2}", variant) else variant
