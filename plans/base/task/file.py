"""A task file opened as far as all subjects agree: its format, title, variant and named numbers."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from plans.base.task import given, limits
from plans.base.task.fields import TOP_KEYS, Field
from plans.base.task.model import SIGNATURES, FixedScale, Task
from plans.base.task.numbers import Numbers
from plans.base.task.source import Source
from plans.base.task.syntax import parse_toml
from scales.units import WORKING_UNITS
from scales.wording import InputError, quoted

_NAMING = ("given", "variants", "units", "legend")


def parse_task(source: Source) -> Field:
    """The whole file as one table, if this release can read its format."""
    whole = Field(parse_toml(source.text), "", {})
    stated = whole.entries().get("format")
    if stated and stated.whole(1, 10**6) > limits.FORMAT:
        raise stated.error("task.newer_format", most=limits.FORMAT)
    return whole


class TaskFile:
    """A file with its named numbers worked out. `top` holds the common keys and the subject's `keys`."""

    def __init__(
        self,
        source: Source,
        whole: Field,
        keys: Sequence[str],
        variant: int | str | None,
        settings: Mapping[str, float | str],
    ) -> None:
        self.source, self._names = source, Numbers()
        self.top = top = Field(whole.raw, "", self._names).table(*TOP_KEYS, *_NAMING, *keys)
        _refuse_strays(top)
        own = variant is None and bool(top["variant"])
        self._variant = quoted(top["variant"].raw) if own else variant
        try:
            self._variant_count = given.work_out(top, self._names, self._variant, settings)
        except InputError as error:
            place = "variant" if own and error.place == "--variant" else error.place
            raise InputError(error.cause, place) from None

    def common(self, scales: Mapping[str, FixedScale]) -> dict[str, Any]:
        """The fields of a `Task`, to be passed on to a subject's own kind of task."""
        source, top = self.source, self.top
        task = Task(
            name=source.name,
            file=source.file,
            path=source.path,
            title=top["title"].text(quoted(source.name)),
            assumed=tuple(field.text() for field in top["assumed"].one_or_more(50)),
            signatures={key: top[key].text() for key in SIGNATURES if top[key]},
            given={name: value.as_written for name, value in self._names.items()},
            numbers=self._names,
            variant=str(self._variant or 0).strip() if self._variant_count else "",
            variant_count=self._variant_count,
            coded=bool(top["code"]),
            scales=scales,
        )
        return vars(task)


def _refuse_strays(top: Mapping[str, Field]) -> None:
    """A top-level key typed under [given] or [variants] would pass for a name that nothing uses."""
    for field in (top["given"], top["variants"]):
        entries = field.entries()
        for key in ("gravity", "variant"):
            if key in entries and not top[key] and not any(_uses(each.raw, key) for each in top.values()):
                raise entries[key].error("field.belongs_on_top")


def read_scale(field: Field, quantity: str) -> FixedScale:
    """An entry of [scales]: so much of `quantity` to a millimetre, or `{ segment = MM }`."""
    if isinstance(field.raw, dict):
        return FixedScale(paper_length(field.table("segment")["segment"]), True)
    per_mm = re.sub(r"\s*/\s*(mm|мм)\s*$", "", field.raw[:400]) if isinstance(field.raw, str) else field.raw
    if isinstance(per_mm, str) and per_mm != field.raw:
        per_mm = re.sub(r"\(([^\W\d]+/[^()]+)\)$", r" \1", per_mm)  # "0.1 (m/s)/mm"
    typed = Field(per_mm, field.place, dict(field.names))
    if working := WORKING_UNITS.get(quantity):  # a bare number is in that unit, as the drawing prints it
        return FixedScale(typed.positive(working.kind) / (1 if typed.value().bare else working.factor))
    return FixedScale(typed.positive(quantity))


def paper_length(field: Field) -> float:
    """A length on paper: a bare number is in mm."""
    field = Field(field.raw, field.place, dict(field.names))  # it is no size of the machine
    length = field.positive("length") * (1000 if field.value().kind else 1)
    least, most = limits.PAPER_LENGTH
    if not least <= length <= most:
        raise field.error("task.paper_length", value=float(length), least=least, most=most)
    return length


def _uses(raw: object, name: str) -> bool:
    if isinstance(raw, dict | list):
        return any(_uses(part, name) for part in (raw.values() if isinstance(raw, dict) else raw))
    return isinstance(raw, str) and name in re.findall(r"\w+", raw)
