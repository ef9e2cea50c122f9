"""How readable the velocity and acceleration plans are on A4: python -m benchmarks.legibility

All 100 coursework variants and 100 seeded random linkages, by the measure of tests/kit/legibility.py.
"""

import random
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import plans
import samples
from tests.kit.legibility import MOST_POOR, of_plans, random_study
from tests.kit.linkages import KINDS


def of_variant(machine: str, variant: int) -> Counter[str]:
    """The counts of one variant's plans."""
    return Counter(of_plans(plans.load(machine, variant=variant)))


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
    return poor <= MOST_POOR and not counts["small"] and not counts["unnamed"]


if __name__ == "__main__":
    cases = [(machine, variant) for machine in samples.shelf("machines") for variant in range(10)]
    with ProcessPoolExecutor() as pool:
        held = [
            report("variants", sum(pool.map(of_variant, *zip(*cases)), Counter())),
            report("random linkages", sum(pool.map(of_random, range(100)), Counter())),
        ]
    sys.exit(not all(held))
