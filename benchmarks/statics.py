"""The ruler hand's error on random beams and sections, and how legible their pages are.

python -m benchmarks.statics

A reaction's or a moment's error is in per cent of the largest of its kind, a centroid's of the section's
size, and a principal moment's of itself.
"""

import random
from collections import Counter

import numpy as np

from tests.kit.beams import beam_misses, drawn, random_beam, random_section, section_misses, study_of
from tests.kit.legibility import legibility
from tests.kit.svg import Svg

SOLVED, DRAWN = 500, 50


def pages(tasks):
    """Counts over the first pages of these tasks' drawings."""
    counts = Counter()
    for page in (page for task in tasks for page in drawn(study_of(task)).values()):
        svg = Svg(page)
        counts.update(legibility(page))
        counts.update(pages=1, larger=max(svg.size) > 297, off_page=len(svg.labels_off_page()))
        counts.update(overlapping=len(svg.overlapping_labels()))
    return counts


def main():
    for make, misses, names in (
        (random_beam, beam_misses, ("reactions", "moments")),
        (random_section, section_misses, ("centroid", "principal moments")),
    ):
        tasks = [make(random.Random(seed)) for seed in range(SOLVED)]
        *errors, warned = np.array(list(map(misses, tasks))).T
        for name, own in zip(names, errors):
            over = own > 3
            print(
                f"{name}: median {np.median(own):.2f}%, worst {own.max():.1f}%; over 3% in {over.sum()} of"
                f" {SOLVED}, {int(warned[over].sum())} of them with a warning"
            )
        print(f"  at the scales of larger paper: {sum(bool(study_of(task).enlargement()) for task in tasks)}")
        print(f"  the first {DRAWN}, drawn: {dict(pages(tasks[:DRAWN]))}")


if __name__ == "__main__":
    main()
