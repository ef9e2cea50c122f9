"""Draw all 100 coursework variants and judge every page: python -m benchmarks.variants"""

import sys
from concurrent.futures import ProcessPoolExecutor

import plans
import samples
from plans.uses.pages.draw import draw_pages
from tests.kit.pages import assert_clean


def judge(machine: str, variant: int) -> tuple[int, list[str], list[str]]:
    """The number of pages, the faulty ones, and those that needed larger paper."""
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
    return len(pages), faulty, larger


if __name__ == "__main__":
    cases = [(machine, variant) for machine in samples.shelf("machines") for variant in range(10)]
    with ProcessPoolExecutor() as pool:
        counts, faults, grown = zip(*pool.map(judge, *zip(*cases)))
    faulty, larger = ([name for names in lists for name in names] for lists in (faults, grown))
    print(f"{sum(counts)} pages; faulty: {len(faulty)} {faulty}; larger than A4: {len(larger)} {larger}")
    sys.exit(bool(faulty))
