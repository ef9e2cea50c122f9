"""A task's text with other numbers written into it, and its comments kept."""

from collections.abc import Mapping

from plans.base.files.reading import latin
from plans.base.task.syntax import strict_toml
from scales.units import amount


def edited(text: str, variant: str, settings: Mapping[str, str]) -> str:
    """`text` must be a task that loads with this variant and these settings."""
    import tomlkit

    if not variant and not settings:
        return text
    document = tomlkit.parse(strict_toml(text))
    if variant:
        document["variant"] = variant
    for name, typed in settings.items():
        given = document.setdefault("given", tomlkit.table())
        value, unit = amount(typed) or (None, None)
        key = next((key for key in given if latin(key.strip()) == latin(name.strip())), name.strip())
        given[key] = typed if value is None or unit else value
    return tomlkit.dumps(document)
