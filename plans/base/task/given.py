"""The task's named numbers: a column of [variants], then [given], then the user's settings."""

import re
from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter

from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.expressions import names_in
from plans.base.task.fields import Field
from plans.base.task.legend import declared_units, in_unit, read_legend
from plans.base.task.numbers import Entry, Numbers
from plans.base.task.values import measured
from scales.units import unit_text
from scales.wording import InputError, nearest, quoted, refuse

_CODE_GROUPS = 6  # a code of three digits is written twice


def _columns(
    rows: Mapping[str, list[Field]], count: int, code: Field, variant: int | str | None
) -> dict[str, int]:
    """The column of each row: the variant's, or the one that its digit of the code picks."""
    groups = [
        [name.reference(rows, "row") for name in group.one_or_more(limits.NAMES)]
        for group in code.one_or_more(_CODE_GROUPS)
    ]
    grouped = [name for group in groups for name in group]
    for name in rows if code else ():
        if grouped.count(name) != 1:
            raise code.error("task.code_row", name=name)
    typed = "0" if variant is None else str(variant).strip()
    if not re.fullmatch(r"[0-9]{1,4}", typed):
        raise refuse("task.bad_variant", "--variant", value=quoted(typed))
    by_code = bool(code) and len(typed) == 3
    columns = (
        {name: int(digit) for digit, group in zip(typed * 2, groups) for name in group} if by_code else {}
    )
    for column in columns.values() if by_code else [int(typed)]:
        if column >= max(count, 1):
            raise refuse(
                "task.variant_range" if count else "task.no_variants",
                "--variant",
                value=column,
                last=count - 1,
            )
    return columns or dict.fromkeys(rows, int(typed))


def work_out(
    top: Mapping[str, Field],
    names: Numbers,
    variant: int | str | None,
    settings: Mapping[str, float | str],
) -> int:
    """Fill `names`, and return how many variants there are."""
    rows = {name: field.items(1000) for name, field in top["variants"].named().items()}
    count = len(next(iter(rows.values()), []))
    for name, field in top["variants"].named().items():
        if not rows[name] or len(rows[name]) != count:
            raise field.error("field.wrong_length", count=len(rows[name]), length=max(count, 1))
    fields = {
        name: rows[name][column] for name, column in _columns(rows, count, top["code"], variant).items()
    }
    fields |= top["given"].named()
    if len(fields) > limits.NAMES:
        raise top["given"].error("field.too_many", count=len(fields), most=limits.NAMES)
    in_file = {name: [each.raw for each in rows.get(name, [field])] for name, field in fields.items()}
    units, legend = declared_units(top["units"], in_file), read_legend(top["legend"], fields)
    for typed, raw in settings.items():
        name = latin(typed.strip())
        if name not in fields:
            raise refuse("expression.unknown_name", "--set", name=quoted(name), hint=nearest(name, fields))
        fields[name] = Field(raw, f"--set {name}", names)
    needs = {}
    for name, field in fields.items():
        try:
            needs[name] = sorted(names_in(field.raw) & fields.keys()) if isinstance(field.raw, str) else []
        except InputError as error:
            raise error.within(field.place) from None
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise fields[error.args[1][0]].error("task.circular", names=" → ".join(error.args[1])) from None
    names.update(dict.fromkeys(fields, measured(0)))  # so that a misspelt name is matched against them all
    for name in order:
        field, unit = fields[name], units.get(name)
        names[name] = in_unit(name, field, unit, in_file[name])
        written = unit.text if unit else unit_text(field.raw) if isinstance(field.raw, str) else ""
        names.entries[name] = Entry(written, bool(needs[name]), *legend.get(name, ("", {})))
    names.in_order = list(dict.fromkeys([*legend, *fields]))
    return count
