"""The diagrams and the lever of the 100 variants, by the δ that is printed: python -m benchmarks.agreement"""

import statistics
import sys
from collections import Counter
from typing import Any

import numpy as np

import samples
from tests.kit.command import as_json


def of_peak(diagrams: dict[str, Any]) -> float:
    """The largest gap between a diagram and the exact values, in per cent of their peak."""
    columns = ((np.array(c["diagram"]), np.array(c["exact"])) for c in diagrams["comparison"].values())
    return max(float(100 * abs(drawn - exact).max() / abs(exact).max()) for drawn, exact in columns)


def summarise(name: str, deltas: list[float]) -> None:
    """Print how many are accepted, the median and the worst."""
    within, median = sum(delta <= 5 for delta in deltas), statistics.median(deltas)
    print(f"{name}: within 5% in {within} of {len(deltas)}; median {median:.1f}%, worst {max(deltas):.1f}%")


if __name__ == "__main__":
    levers, usual, plotted, advised, broken = [], [], [], [], []
    named: Counter[str] = Counter()
    for machine in samples.shelf("machines"):
        for variant in range(10):
            command = "solve", machine, "--variant", variant
            found = as_json(*command)
            levers.append(max(found["balancing_cycle"]["delta_percent"]))
            usual.append(found["diagrams"])
            plotted.append(as_json(*command, "--diagrams-from", "velocity")["diagrams"])
            advice = usual[-1]["advice"]
            advised.append(as_json(*command, *advice["options"])["diagrams"] if advice else usual[-1])
            if advice:
                named.update(map(" ".join, zip(advice["options"][::2], advice["options"][1::2])))
                broken += [command] * (advised[-1]["delta_percent"] != advice["delta_percent"])
    summarise("lever, printed δ", levers)
    for name, runs in (("default options", usual), ("from velocity", plotted), ("advised options", advised)):
        summarise(f"diagrams, {name}, printed δ", [diagrams["delta_percent"] for diagrams in runs])
        summarise(f"diagrams, {name}, of the exact peak", list(map(of_peak, runs)))
    print(f"advice given: {sum(bool(run['advice']) for run in usual)}; promises broken: {broken}")
    print(f"options named: {dict(named.most_common())}")
    sys.exit(bool(broken))
