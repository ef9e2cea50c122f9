"""A task's text with other numbers written into it, and its comments kept."""

from collections.abc import Mapping

from plans.base.files.reading import latin
from plans.base.task.rewriting import rewritten, tables_of
from scales.units import amount


def edited(text: str, variant: str, settings: Mapping[str, str]) -> str:
    """`text` must be a task that loads with this variant and these settings."""
    if not variant and not settings:
        return text
    tables = tables_of(text)
    if variant:
        tables["variant"] = variant
    for name, typed in settings.items():
        value, unit = amount(typed) or (None, None)
        tables.setdefault("given", {})[latin(name.strip())] = typed if value is None or unit else value
    return rewritten(text, tables)
