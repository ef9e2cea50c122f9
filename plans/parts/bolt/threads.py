"""Metric threads: their table, and a thread by its designation."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from plans.base.task.expressions import names_in
from plans.base.task.fields import Field
from scales.notation import number
from scales.wording import InputError, quoted

DEPTH = 1.0825  # pitches, by which the minor diameter is less than the nominal one
MOST_ROWS, MOST_PITCHES = 100, 10
_NUMBER = r"(\d{1,4}(?:[.,]\d{1,3})?)"
_DESIGNATION = re.compile(rf"[MМ]\s*{_NUMBER}(?:\s*[x×х*]\s*{_NUMBER})?", re.IGNORECASE)


@dataclass(frozen=True)
class Thread:
    """Its nominal diameter and its pitch, in mm."""

    diameter: float
    pitch: float
    coarse: bool

    @property
    def minor(self) -> float:
        """d1 = d − 1.0825·p."""
        return self.diameter - DEPTH * self.pitch

    def __str__(self) -> str:
        return f"M{number(self.diameter)}" + ("" if self.coarse else f"×{number(self.pitch)}")


def _millimetres(field: Field) -> float:
    """A bare number is in mm, as in a designation."""
    own = Field(field.raw, field.place, dict(field.names))
    return round(own.positive("length") * (1 if own.value().bare else 1000), 6)


def read_threads(own: Field) -> list[Thread]:
    """The task's table, or else the bundled one: the thinnest first, and of those the coarsest."""
    if not own:
        text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
        own = Field(tomllib.loads(text)["threads"], "threads", {})
    threads = []
    for row in (entry.table("diameter", "pitches") for entry in own.items(MOST_ROWS)):
        for place, field in enumerate(row["pitches"].one_or_more(MOST_PITCHES) or [row["pitches"]]):
            threads.append(Thread(_millimetres(row["diameter"]), _millimetres(field), not place))
            if threads[-1].minor <= threads[-1].diameter / 2:
                raise field.error("bolt.pitch_too_large")
    if not threads:
        raise own.error("calculation.empty")
    return sorted(threads, key=lambda thread: (thread.diameter, -thread.pitch))


def read_thread(field: Field, table: Sequence[Thread]) -> Thread:
    """A designation such as "M24x2", or an expression for the nominal diameter of a coarse thread."""
    text, pitch = str(field.raw).strip(), None
    if text not in field.names and (found := _DESIGNATION.fullmatch(text)):
        diameter, pitch = (part and float(part.replace(",", ".")) for part in found.groups())
    else:
        try:
            diameter = _millimetres(field)
        except InputError:
            if names_in(text) & field.names.keys() or not field:
                raise
            diameter = 0.0  # a designation of some other system
    alike = [thread for thread in table if thread.diameter == diameter]
    for thread in alike:
        if thread.pitch == pitch or (pitch is None and thread.coarse):
            return thread
    known = alike or [thread for thread in table if thread.coarse]
    raise field.error("bolt.unknown_thread", name=quoted(text), known=known)
