"""A task's text with its table [scales] changed."""

from collections.abc import Mapping

from plans.base.task.rewriting import rewritten, tables_of
from scales.units import amount


def without_scales(text: str) -> str:
    """With every scale left to the program."""
    return rewritten(text, {key: value for key, value in tables_of(text).items() if key != "scales"})


def with_scales(text: str, scales: Mapping[str, str]) -> str:
    """With these coefficients prescribed, each typed as a number."""
    if not scales:
        return text
    tables = tables_of(text)
    for key, typed in scales.items():
        value, unit = amount(typed) or (None, None)
        tables.setdefault("scales", {})[key] = typed if value is None or unit else value
    return rewritten(text, tables)
