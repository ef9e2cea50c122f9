"""The task of a stepped rod."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from plans.base.calculation.keys import listed
from plans.base.calculation.study import USUAL_IN_PARTS
from plans.base.task.fields import Field
from plans.base.task.model import Task
from plans.statics.bar.spans import MOST_LOADS, MOST_STEPS, Load, read_load, sections

KEYS = ("steps", "loads", "fixed", "modulus", "allowable", "scales")
_SHORTEST = 1e-5  # of the rod's length, for a step


class RodStep(NamedTuple):
    """A stretch of one cross-section, which has a diameter or an area."""

    start: float
    end: float
    diameter: float | None
    area: float | None


@dataclass(frozen=True)
class RodTask(Task):
    """In SI units, with x from the left end."""

    steps: Sequence[RodStep]
    loads: Sequence[Load]
    edges: Sequence[float]  # the places of the sections between spans, and of the ends
    fixed: str  # "start" or "end"
    modulus: float | None
    allowable: float | None

    usual = USUAL_IN_PARTS

    def step_of(self, span: int) -> RodStep:
        """The step that a span lies on. Spans count from 0."""
        middle = (self.edges[span] + self.edges[span + 1]) / 2
        return next((step for step in self.steps if middle < step.end), self.steps[-1])


def _steps(field: Field) -> list[RodStep]:
    entries = listed(field, MOST_STEPS)
    tables = [entry.table("length", "diameter", "area") for entry in entries]
    ends = [0.0, *accumulate(keys["length"].positive("length") for keys in tables)]
    steps = []
    for entry, keys, start, end in zip(entries, tables, ends, ends[1:]):
        if bool(keys["diameter"]) == bool(keys["area"]):
            raise entry.error("calculation.one_of", keys=["diameter", "area"])
        if end - start < _SHORTEST * ends[-1]:
            raise keys["length"].error("rod.short_step")
        diameter = keys["diameter"].positive("length") if keys["diameter"] else None
        steps.append(RodStep(start, end, diameter, None if diameter else keys["area"].positive("area")))
    return steps


def read_rod(top: Mapping[str, Field], common: Mapping[str, Any]) -> RodTask:
    """Check the keys of a rod's file."""
    steps = _steps(top["steps"])
    length, loads = steps[-1].end, []
    for k, entry in enumerate(listed(top["loads"], MOST_LOADS), 1):
        keys = entry.table("name", "at", "force")
        loads.append(read_load(keys, f"F{k}", length, keys["force"].number("force")))
    return RodTask(
        **common,
        steps=steps,
        loads=loads,
        edges=sections(length, [*(step.end for step in steps), *(load.at for load in loads)]),
        fixed=top["fixed"].choice(("start", "end")),
        modulus=top["modulus"].positive("pressure") if top["modulus"] else None,
        allowable=top["allowable"].positive("stress") if top["allowable"] else None,
    )
