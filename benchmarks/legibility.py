"""How readable the plans are on A4 pages and on sheets: python -m benchmarks.legibility

All 100 coursework variants and 100 seeded random linkages, by the measure of tests/kit/legibility.py.
"""

import random
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import plans
import samples
from plans.uses.sheets.plan import plan_sheets
from tests.kit.legibility import MOST_POOR, of_plans, of_sheets, random_study
from tests.kit.linkages import KINDS


def of_variant(machine: str, variant: int) -> Counter[str]:
    """The counts of one variant's plans."""
    return Counter(of_plans(plans.load(machine, variant=variant)))


def of_polygons(machine: str, variant: int) -> Counter[str]:
    """The same for its force polygons."""
    names = ("forces-crank-polygon", *(f"forces-group-{k}-{k + 1}-polygon" for k in (2, 4)))
    return Counter(of_plans(plans.load(machine, variant=variant), names))


def of_flywheel(machine: str, variant: int) -> Counter[str]:
    """The same for the velocity plans of its flywheel."""
    return Counter(of_plans(plans.load(machine, variant=variant, flywheel=0.05), "flywheel-plans"))


def of_two_sheets(machine: str, variant: int) -> Counter[str]:
    """The counts of the plans and polygons on its first two sheets."""
    return Counter(of_sheets(plan_sheets(plans.load(machine, variant=variant, paper="A1")).pages.values()))


def of_flywheel_sheets(paper: str, machine: str, variant: int) -> Counter[str]:
    """The counts of the blocks of velocity plans on its flywheel's sheets, and how many sheets it has."""
    pages = plan_sheets(plans.load(machine, variant=variant, paper=paper, flywheel=0.05)).pages
    return Counter({**of_sheets(pages.values(), "flywheel-plans"), f"with {len(pages)} sheets": 1})


def of_random(seed: int) -> Counter[str]:
    """The counts of the plans of a chain of one to three random dyads."""
    return Counter(of_plans(random_study(random.Random(seed).choices(KINDS, k=1 + seed % 3), seed)))


def report(name: str, counts: Counter[str]) -> bool:
    """Print one line, and say whether the goals hold."""
    poor = (counts["astray"] + counts["tangled"]) / counts["named"]
    print(
        f"{name}: {counts['plans']} plans, {counts['small']} under 110 mm, {counts['larger']} over A4;"
        f" {counts['named']} vector labels, {counts['astray']} astray, {counts['leaders']} leaders,"
        f" {counts['tangled']} tangled: {poor:.1%}; {counts['views']} detail views;"
        f" {counts['unnamed']} vectors without name or length"
    )
    for key in sorted(key for key in counts if key.startswith("with ")):
        print(f"  {counts[key]} {key}")
    return poor <= MOST_POOR and not counts["small"] and not counts["unnamed"]


if __name__ == "__main__":
    cases = [(machine, variant) for machine in samples.shelf("machines") for variant in range(10)]
    with ProcessPoolExecutor() as pool:

        def total(count: Callable[[str, int], Counter[str]]) -> Counter[str]:
            return sum(pool.map(count, *zip(*cases)), Counter())

        held = [
            report("variants", total(of_variant)),
            report("random linkages", sum(pool.map(of_random, range(100)), Counter())),
            report("force polygons", total(of_polygons)),
            report("flywheels' plans", total(of_flywheel)),
            report("sheets 1 and 2", total(of_two_sheets)),
            report("flywheels' blocks on A1", total(partial(of_flywheel_sheets, "A1"))),
            report("flywheels' blocks on A3", total(partial(of_flywheel_sheets, "A3"))),
        ]
    sys.exit(not all(held))
