"""The default hand on sliding and rocking inputs and on class III groups: python -m benchmarks.inputs

Each line counts plans on A4. Errors are measured as in `accuracy`, and legibility as in `legibility`.
A sample is drawn at all its positions for the errors, and a random linkage at three.
"""

import random
import statistics
import sys
from collections import Counter
from collections.abc import Iterable

import samples
from benchmarks.legibility import report
from plans.base.options import Options
from plans.linkage.results.data import state_data
from plans.linkage.subject import Linkage
from scales.wording import InputError
from tests.kit import inputs, triads
from tests.kit.accuracy import plan_errors, warned_plans
from tests.kit.legibility import of_plans
from tests.kit.linkages import KINDS
from tests.kit.tasks import task_of

SAMPLES = ("boom", "piston-crank", "hand-pump", "third-class", "third-class-press")
EACH = 20  # random linkages of each kind
LIMIT = 3.0  # per cent
REACH = 8  # times the generator's short travel: ±24 mm, or ±16°


def random_task(kind: str, seed: int) -> str:
    """One or two groups on an input of this kind, or a class III group with any leashes on a crank."""
    rng = random.Random(seed)
    if kind in inputs.INPUTS:
        return inputs.driven(kind, rng.choices(KINDS, k=1 + seed % 2), seed, REACH).text
    return triads.linkage(["-".join(rng.choices(triads.LEASHES, k=3))], seed).text


def measure(name: str, texts: Iterable[str], everywhere: bool = False) -> bool:
    """Print the errors and the legibility of these tasks' plans, and say whether the goals hold."""
    judged, counts, refused = list[tuple[float, bool]](), Counter[str](), 0
    for text in texts:
        try:
            task = task_of(text)
            usual = Linkage(task, Options())
            at = range(task.span.count) if everywhere else [p.name for p in usual.positions]
            ruler, ideal = (Linkage(task, Options(at=list(at), hand=hand)) for hand in ("ruler", "ideal"))
            states = [(state_data(ruler, p), state_data(ideal, p)) for p in ruler.positions]
            counts.update(of_plans(usual))
        except InputError:  # a dead point within the travel
            refused += 1
            continue
        for drawn, exact in states:
            judged += [
                (error, kind in warned_plans(drawn)) for kind, error in plan_errors(drawn, exact).items()
            ]
    errors, poor = [error for error, _ in judged], [warned for error, warned in judged if error > LIMIT]
    print(
        f"{name}: {len(errors)} plans, median error {statistics.median(errors):.2f}%;"
        f" {len(poor)} over {LIMIT:g}%, {sum(poor)} of them warned of; {refused} tasks refused"
    )
    return report(name, counts) and all(poor)


if __name__ == "__main__":
    held = [measure("samples", map(samples.text, SAMPLES), everywhere=True)]
    leg = Linkage(task_of(samples.text("jansen-leg")), Options())  # a crank with dyads, so `accuracy` has it
    held.append(report("jansen-leg", of_plans(leg)))
    for kind in (*inputs.INPUTS, "class III"):
        held.append(measure(f"random, {kind}", (random_task(kind, seed) for seed in range(EACH))))
    sys.exit(not all(held))
