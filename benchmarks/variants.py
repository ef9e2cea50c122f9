"""Draw all 100 coursework variants and judge every page: python -m benchmarks.variants"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np

import plans
import samples
from plans.uses.pages.draw import draw_pages
from tests.kit.pages import assert_clean


def disagreement(machine: str, variant: int) -> float:
    """The largest gap between the force plans and the lever over the cycle, as a share of its peak moment."""
    cycle = plans.solve(plans.load(machine, variant=variant))["balancing_cycle"]
    moment, by_lever = np.array(cycle["moment"]), np.array(cycle["lever_moment"])
    return float(abs(moment - by_lever).max() / abs(moment).max())


def judge(machine: str, variant: int) -> tuple[int, list[str], list[str], float]:
    """The number of pages, the faulty ones, those that needed larger paper, and the disagreement."""
    bundle = draw_pages(plans.load(machine, variant=variant), ["svg"])
    pages = {
        f"{machine} {variant} {name}": data for name, data in bundle.files.items() if name.endswith(".svg")
    }
    faulty, larger = [], []
    for name, data in pages.items():
        try:
            larger += [name] * (sorted(assert_clean(data).size) != [210, 297])
        except AssertionError:
            faulty.append(name)
    return len(pages), faulty, larger, disagreement(machine, variant)


if __name__ == "__main__":
    cases = [(machine, variant) for machine in samples.shelf("machines") for variant in range(10)]
    with ProcessPoolExecutor() as pool:
        counts, faults, grown, gaps = zip(*pool.map(judge, *zip(*cases)))
    faulty, larger = ([name for names in lists for name in names] for lists in (faults, grown))
    print(f"{sum(counts)} pages; faulty: {len(faulty)} {faulty}; larger than A4: {len(larger)} {larger}")
    print(f"methods within 5%: {sum(gap <= 0.05 for gap in gaps)} of {len(gaps)}; worst {max(gaps):.1%}")
    sys.exit(bool(faulty))
