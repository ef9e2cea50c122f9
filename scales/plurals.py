"""Which form of a word goes with a number, in English, Russian and Ukrainian."""

from collections.abc import Sequence, Sized


def plural_form(value: object, forms: Sequence[str], code: str) -> str:
    """The form that agrees with a number, with a number already printed, or with the length of a list.

    English has two forms: one, and the rest. Russian and Ukrainian have three: as after 1, 2 and 5.
    A fraction takes their second form, or a fourth if there is one. Two forms mean "one" and "several"
    in any language, for a word that stands without its number.
    """
    count = _count(value)
    if len(forms) == 2 or code == "en":
        return forms[0 if count == 1 else 1]
    if count is None:
        return forms[3 if len(forms) > 3 else 1]
    if count % 100 in range(11, 15) or count % 10 not in range(1, 5):
        return forms[2]
    return forms[0 if count % 10 == 1 else 1]


def _count(value: object) -> int | None:
    """The whole number that a value stands for; None for a fraction."""
    if isinstance(value, str):
        digits = "".join(value.split()).lstrip("-−")
        return int(digits) if digits.isdecimal() else None
    if isinstance(value, Sized):
        return len(value)
    size = abs(float(value))  # type: ignore[arg-type]
    return int(size) if size.is_integer() else None
