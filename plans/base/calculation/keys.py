"""Reading the keys that the tasks of calculations have in common."""

from collections.abc import Mapping, Sequence

from plans.base.task.fields import Field

FIND = "find"  # in place of a value


def listed(field: Field, most: int) -> list[Field]:
    """A list of at least one entry."""
    if not (entries := field.one_or_more(most)):
        raise field.error("calculation.empty" if field else "field.missing")
    return entries


def unknown_of(top: Mapping[str, Field], keys: Sequence[str]) -> str:
    """Which of these keys is to be found; "" for a check."""
    asked = [key for key, field in top.items() if key != "title" and str(field.raw).strip().lower() == FIND]
    for place, key in enumerate(asked):
        if key not in keys or place:
            raise top[key].error("calculation.one_unknown", keys=list(keys))
    return asked[0] if asked else ""


def refuse_unused(top: Mapping[str, Field], keys: Sequence[str], setting: str) -> None:
    """Refuse keys that mean nothing with this setting of the task."""
    for key in keys:
        if top[key]:
            raise top[key].error("calculation.unused", setting=setting)


def coefficient(field: Field, default: float | None, least: float, most: float) -> float:
    """A pure number in its range."""
    value = field.number(None, default)
    if not least <= value <= most:
        raise field.error("calculation.range", value=float(value), least=least, most=most)
    return value
