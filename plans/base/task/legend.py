"""The tables [units] and [legend]: what each named number is measured in, and what it means."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from plans.base.task.fields import TOP_KEYS, Field
from plans.base.task.numbers import unit_ending
from plans.base.task.values import Value, measured
from scales.language import LANGUAGES
from scales.units import KINDS, PURE, amount, unit_named
from scales.wording import nearest, quoted


class Declared(NamedTuple):
    """A name's unit: as it is spelt, what one of it is worth, and whether only the name's ending says so."""

    text: str
    one: Value
    by_ending: bool = False


def _known(field: Field, names: Collection[str]) -> dict[str, Field]:
    entries = field.named()
    for name, entry in entries.items():
        if name not in names and name in TOP_KEYS:
            raise entry.error("field.belongs_on_top")
        if name not in names:
            raise entry.error("expression.unknown_name", name=quoted(name), hint=nearest(name, names))
    return entries


def _bare(raw: object) -> float | None:
    if isinstance(raw, str):
        number, unit = amount(raw) or (None, None)
        return None if unit else number
    return raw if isinstance(raw, int | float) else None


def _by_ending(name: str, held: Sequence[object]) -> Declared | None:
    """The unit that ends a name, if the file holds plain amounts for it. x_cm may be a centre of mass."""
    text = unit_ending(name)
    unit = unit_named(text)
    if not unit or any(_bare(raw) is None and not amount(str(raw)) for raw in held):
        return None
    if text == "cm" and (re.match("[JI]", name) or all(abs(_bare(raw) or 0) < 2 for raw in held)):
        return None
    return Declared(text, measured(unit.factor, unit), by_ending=True)


def declared_units(field: Field, in_file: Mapping[str, Sequence[object]]) -> dict[str, Declared]:
    """The unit of each name that has one. `in_file` is what the file holds for every name."""
    units = {name: unit for name, held in in_file.items() if (unit := _by_ending(name, held))}
    for name, entry in _known(field, in_file).items():
        text = entry.text()
        if stated := unit_named(text):
            units[name] = Declared(text, measured(stated.factor, stated))
        elif text in ("", "1"):
            units[name] = Declared("", Value(1, 1, PURE))
        else:
            raise entry.error("field.unknown_unit", unit=quoted(text))
    return units


def in_unit(name: str, field: Field, unit: Declared | None, held: Sequence[object]) -> Value:
    """What a name stands for in expressions. A bare number is in its unit, and any other is converted."""
    value = field.value()
    if unit is None:
        replaces = not value.bare and all(_bare(raw) is not None for raw in held)
        return replace(value, constant=False, replaces_bare=replaces, shares={**value.shares, name: 1})
    kind, factor = unit.one.kind, unit.one.number
    number = value.number * factor if value.bare else field.converted(value, kind)
    return Value(
        number,
        value.number if value.bare else number / factor,
        KINDS[kind] if kind else PURE,
        bare=value.bare and not kind,
        unit_factor=factor,
        by_ending=unit.by_ending,
        shares={name: 1},
    )


def read_legend(field: Field, names: Collection[str]) -> dict[str, tuple[str, dict[str, str]]]:
    """Each described name's symbol, and its meanings by language; "meaning" serves for every language."""
    legend = {}
    for name, entry in _known(field, names).items():
        if isinstance(entry.raw, dict):
            texts = {
                key: part.text() for key, part in entry.table("symbol", "meaning", *LANGUAGES).items() if part
            }
        else:
            texts = {"meaning": entry.text()}
        legend[name] = (texts.pop("symbol", ""), texts)
    return legend
