"""A sample of benchmarks/legibility.py, and the measure itself on drawings whose faults are known."""

import random
from collections import Counter

import pytest

import plans
import samples
from tests.kit.legibility import MOST_POOR, legibility, of_plans, random_study
from tests.kit.linkages import KINDS

CHAINS = [("RRR", "RRP"), ("RPR", "RRP"), ("RPP", "RRR"), ("RRP", "PRP"), ("RRR", "RPR", "RRR")]


def test_plans_are_large_and_their_labels_stand_by_their_vectors():
    machines = enumerate(samples.shelf("machines"))
    studies = [plans.load(machine, variant=k, at=[2, 10]) for k, machine in machines]
    studies += (random_study(kinds, seed) for seed, kinds in enumerate(CHAINS))
    counts = Counter()
    for study in studies:
        counts.update(of_plans(study))
    assert counts["named"] > 500
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"]
    assert (counts["small"], counts["larger"], counts["unnamed"]) == (0, 0, 0)


def test_the_knots_of_eight_links_are_undone():
    counts = Counter()
    for seed in (8, 14):  # without views of their hemmed-in vectors, a fifth of the labels are tangled
        counts.update(of_plans(random_study(random.Random(seed).choices(KINDS, k=3), seed)))
    assert counts["astray"] + counts["tangled"] <= MOST_POOR * counts["named"]
    assert counts["views"] > 4 and not counts["unnamed"]


@pytest.mark.parametrize(
    ("top", "leader_to", "faults"),
    [
        (46, None, {}),
        (40, None, {"astray": 1}),
        (51.5, None, {"astray": 1}),
        (40, 50, {"leaders": 1}),
        (60, 50, {"leaders": 1, "tangled": 1}),
    ],
)
def test_the_measure_finds_a_label_astray_and_a_leader_tangled(top, leader_to, faults):
    """The label, 3 mm high, belongs to the vector at y = 50. Another runs at y = 55."""
    leader = f'<line class="leader" x1="50" y1="{top}" x2="50" y2="{leader_to}"/>' if leader_to else ""
    svg = f"""<svg>
        <line data-segment="pa" data-mm="100" x1="0" y1="50" x2="100" y2="50"/>
        <line data-segment="bc" data-mm="100" x1="0" y1="55" x2="100" y2="55"/>
        <g class="label" data-of="pa" aria-label="v_A (100)"><path d="M45 {top}l10 3"/></g>{leader}
    </svg>"""
    assert +legibility(svg) == {"named": 1, **faults}
