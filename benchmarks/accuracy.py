"""How far the default hand's plans are from the exact ones, and which are warned of.

python -m benchmarks.accuracy

A plan's error is that of its worst vector, ω or ε, in per cent of the largest value of that kind on it:
the measure of the program's warnings, here worked out anew from the JSON of the two hands.
"""

import statistics
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import plans
import samples
from plans.linkage.results.data import state_data
from tests.kit.accuracy import plan_errors, warned_plans
from tests.kit.linkages import KINDS, linkage

RANDOM_LINKAGES = 60


class Judged(NamedTuple):
    """One plan: its kind, its error in per cent, and whether the program warns of it."""

    kind: str
    error: float
    warned: bool


def judged_plans(task: str | Path, variant: int | None = None) -> Iterator[Judged]:
    """The plans of those of a task's 12 positions that can be drawn, all asked for with `--at`."""
    try:
        usual: Any = plans.load(task, variant=variant)
    except plans.InputError:
        return  # no position assembles
    at = [number for number in range(12) if usual.problem.has_plans(usual.case(number))]
    ruler: Any = plans.load(task, variant=variant, at=at)
    ideal = ruler.reworked(ruler.task, replace(ruler.options, hand="ideal"))
    for position in ruler.positions:
        try:
            drawn, exact = state_data(ruler, position), state_data(ideal, position)
        except plans.InputError:
            continue  # the ruler's lines do not meet, and the program refuses the position
        for kind, error in plan_errors(drawn, exact).items():
            yield Judged(kind, error, kind in warned_plans(drawn))


def random_plans() -> Iterator[Judged]:
    """Of seeded chains of one to three dyads. Many are far less well proportioned than a machine."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "task.toml"
        for seed in range(RANDOM_LINKAGES):
            kinds = [KINDS[seed // 5**place % 5] for place in range(1 + seed % 3)]
            path.write_text(linkage(kinds, seed).text, encoding="utf-8")
            yield from judged_plans(path)


def summarise(name: str, found: Iterable[Judged]) -> None:
    """Print the errors by kind of plan, and the warnings' hits and false alarms."""
    every = list(found)
    for kind in dict.fromkeys(plan.kind for plan in every):
        errors = [plan.error for plan in every if plan.kind == kind]
        print(
            f"{name}, {kind}: {len(errors)} plans; within 5%: {sum(error <= 5 for error in errors)}; "
            f"median {statistics.median(errors):.2f}%, worst {max(errors):.1f}%"
        )
    poor, good = [p.warned for p in every if p.error > 5], [p.warned for p in every if p.error <= 2]
    print(f"{name}: warned of {sum(poor)} of {len(poor)} over 5%, and {sum(good)} of {len(good)} within 2%")


if __name__ == "__main__":
    summarise("examples", (plan for name in samples.shelf("examples") for plan in judged_plans(name)))
    machines = samples.shelf("machines")
    summarise("variants", (plan for name in machines for k in range(10) for plan in judged_plans(name, k)))
    summarise("random", random_plans())
