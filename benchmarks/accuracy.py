"""How far the default hand's plans are from the exact ones: python benchmarks/accuracy.py"""

import statistics
from collections.abc import Iterator

import plans
import samples


def plan_errors(name: str) -> Iterator[float]:
    """For each plan at each position: its worst vector's error, as a share of its largest vector."""
    for number in range(12):
        try:
            (exact,) = plans.solve(plans.load(name, at=[number], hand="ideal"))["states"]
        except plans.InputError:
            continue  # the links do not reach, or the group is of class III
        (drawn,) = plans.solve(plans.load(name, at=[number]))["states"]
        for kind in ("velocity", "acceleration"):
            pairs = [
                [complex(*s["points"][point][kind]) for s in (drawn, exact)] for point in exact["points"]
            ]
            yield max(abs(a - b) for a, b in pairs) / max(abs(b) for _, b in pairs)


if __name__ == "__main__":
    errors = [error for name in samples.shelf("examples") for error in plan_errors(name)]
    print(f"{len(errors)} plans; within 3%: {sum(error <= 0.03 for error in errors)}")
    print(f"median {statistics.median(errors):.2%}, worst {max(errors):.2%}")
