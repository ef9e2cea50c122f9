"""The ruler hand's error on random beams and sections: python -m benchmarks.statics"""

import random

import numpy as np

from tests.kit.beams import beam_misses, random_beam, random_section, section_misses

COUNT = 1000


def main():
    for make, misses, names in (
        (random_beam, beam_misses, ("reactions", "moments")),
        (random_section, section_misses, ("centroid", "principal moments")),
    ):
        *errors, warned = np.array([misses(make(random.Random(seed))) for seed in range(COUNT)]).T
        for name, own in zip(names, errors):
            over = own > 3
            print(
                f"{name}: median {np.median(own):.2f}%, worst {own.max():.1f}%; over 3% in {over.sum()} of"
                f" {COUNT}, {int(warned[over].sum())} of them with a warning"
            )


if __name__ == "__main__":
    main()
