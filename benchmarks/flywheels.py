"""The drawn flywheels of the coursework machines against the energy equation.

python -m benchmarks.flywheels [EVERY] takes each EVERY-th of the 100 variants, with three fluctuations.
"""

import sys

import numpy as np

import samples
from plans import api
from plans.base.deviation import ACCEPTED, deviation
from plans.uses.sheets.plan import plan_sheets
from tests.kit.energy import exact_flywheel

FLUCTUATIONS = (0.01, 0.05, 0.2)


def measure(name: str, variant: int, fluctuation: float, on_sheet: bool) -> tuple[float, float, bool]:
    """The drawing's miss and the program's own exact value's, in per cent, and whether it warns."""
    study = api.load(name, variant=variant, flywheel=fluctuation, paper="A1" if on_sheet else "A4")
    flywheel = (plan_sheets(study).studies[-1] if on_sheet else study).flywheel
    exact = exact_flywheel(study.cycle, fluctuation)
    drawn, own = (float(deviation(value, exact, 0).percent) for value in (flywheel.inertia, flywheel.exact))
    if drawn > ACCEPTED:
        print(f"  {name} {variant}, δ = {fluctuation}: {flywheel.inertia:.4g} for {exact:.4g} kg·m²")
    return drawn, own, bool(flywheel.inaccuracy)


def summary(title: str, results: list[tuple[float, float, bool]]) -> None:
    """One line of figures."""
    drawn, own, warned = map(np.array, zip(*results))
    print(
        f"{title}: {len(drawn)} flywheels; median {np.median(drawn):.1f}%, 95th percentile "
        f"{np.percentile(drawn, 95):.1f}%, worst {drawn.max():.1f}%; over {ACCEPTED:g}%: "
        f"{(drawn > ACCEPTED).sum()}, of them unwarned: {((drawn > ACCEPTED) & ~warned).sum()}; "
        f"the program's exact value is within {own.max():.2f}%"
    )


def main(every: int = 1) -> None:
    """On A4 pages for each fluctuation, and on A1 sheets."""
    machines = samples.shelf("machines")
    variants = [(name, variant) for name in machines for variant in range(10)][::every]
    for fluctuation in FLUCTUATIONS:
        summary(f"A4, δ = {fluctuation}", [measure(*own, fluctuation, False) for own in variants])
    summary("A1 sheet, δ = 0.05", [measure(*own, 0.05, True) for own in variants])


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
