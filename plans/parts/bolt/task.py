"""The task of a threaded joint."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from plans.base.calculation.keys import coefficient, refuse_unused, unknown_of
from plans.base.calculation.study import USUAL_IN_PARTS
from plans.base.task.fields import Field
from plans.base.task.model import Task
from plans.parts.bolt.threads import Thread, read_thread, read_threads

KEYS = (
    *("case", "thread", "force", "angle", "tightening", "load_factor", "pitches", "threads"),
    *("yield", "safety", "allowable", "scales"),
)
CASES = ("loose", "tightened", "loaded")
TIGHTENING, LOAD_FACTOR = 1.5, 0.25


@dataclass(frozen=True)
class BoltTask(Task):
    """In SI units. Of the thread and the force, one may be None: it is to be found."""

    case: str
    thread: Thread | None
    force: float | None  # the load; of a bolt that is only tightened, the preload
    angle: float | None  # of two stays to the base, each pulling with `force`
    tightening: float  # the preload, in external loads
    load_factor: float  # the share of the external load that the bolt takes
    choices: Sequence[Thread]  # for a thread that is to be found, in the order of preference
    allowable: float | None
    yield_stress: float
    safety: float | None  # None for a loose bolt that takes the usual share of the yield stress

    usual = USUAL_IN_PARTS


def read_bolt(top: Mapping[str, Field], common: Mapping[str, Any]) -> BoltTask:
    """Check the keys of a bolt's file."""
    case, unknown = top["case"].choice(CASES), unknown_of(top, ("force", "thread"))
    if case != "loaded":
        refuse_unused(top, ("angle", "tightening", "load_factor"), f'case = "{case}"')
    if stated := top["allowable"]:
        refuse_unused(top, ("yield", "safety"), "allowable")
    threads, fine = read_threads(top["threads"]), top["pitches"].choice(("coarse", "any"), "coarse") == "any"
    angle = top["angle"].number("angle") if top["angle"] else None
    if angle is not None and not 1 <= angle <= 90:
        raise top["angle"].error("calculation.range", value=float(angle), least=1, most=90)
    needs_safety = top["safety"] or not (stated or case == "loose")
    return BoltTask(
        **common,
        case=case,
        thread=None if unknown == "thread" else read_thread(top["thread"], threads),
        force=None if unknown == "force" else top["force"].positive("force"),
        angle=angle,
        tightening=coefficient(top["tightening"], TIGHTENING, 0.1, 10),
        load_factor=coefficient(top["load_factor"], LOAD_FACTOR, 0, 1),
        choices=[thread for thread in threads if fine or thread.coarse],
        allowable=stated.positive("stress") if stated else None,
        yield_stress=0 if stated else top["yield"].positive("stress"),
        safety=coefficient(top["safety"], None, 1, 20) if needs_safety else None,
    )
