"""How well `check` marks simulated classes on the ten machines.

python -m benchmarks.classes [forms|diagrams|few|unstated]... [VARIANT...]
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import samples
from benchmarks.students import MISTAKES, Classroom
from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.linkage.subject import Linkage
from plans.uses.check.judging.checker import Checker
from scales.wording import InputError

TWO_PLANS = ("velocity", "acceleration")
ALL_PLANS = ("positions", *TWO_PLANS, "forces", "lever")
CLASSES = {
    "forms": "Half fill in two plans at an idle position, and half every plan at the force position.",
    "diagrams": "Two plans and the diagrams, at an idle position.",
    "few": "Three segments of each of two plans, with their scales, at an idle and at the force position.",
    "unstated": "The same, at round scales of the students' own, which they do not state.",
}
_OF_SCALE = ("scale-mismatch", "scale-inverted", "rpm-as-omega")  # segments alone cannot show these


def _rooms(checker: Checker, kind: str) -> list[Classroom]:
    study = checker.study()
    assert isinstance(study, Linkage)
    idle, loaded = study.positions[2], study.force_positions[0]
    if kind == "forms":
        return [Classroom(checker, idle, TWO_PLANS), Classroom(checker, loaded, ALL_PLANS)]
    if kind == "diagrams":
        return [Classroom(checker, idle, (*TWO_PLANS, "diagrams"))]
    return [Classroom(checker, at, TWO_PLANS, few=3, unstated=kind == "unstated") for at in (idle, loaded)]


def tally(
    machine: str, variant: int, kind: str = "forms", careful: int = 15, mistaken: int = 2
) -> Counter[tuple[str, str]]:
    """How many students of each sort a class of one of the `CLASSES` has, and how many are marked rightly."""
    checker = Checker(sample_source(machine), Options(variant))
    counts = Counter[tuple[str, str]]()
    seeds = iter(range(sum(map(ord, machine)) * 10**5 + variant * 10**4, 10**12))
    for room in _rooms(checker, kind):
        for who, roughness in (("careful", 1), ("rough", 2.5)):
            for _ in range(careful):
                marked = checker.mark(room.student(next(seeds), roughness=roughness))
                counts[who, "all"] += 1
                counts[who, "good"] += not marked.diagnoses and (who == "rough" or not marked.failed)
        for mistake in MISTAKES * mistaken:
            if room.unstated and mistake in _OF_SCALE:
                continue
            try:
                work = room.student(seed := next(seeds), mistake)
                if not room.shows(seed, mistake):
                    continue
            except (ArithmeticError, InputError):  # it cannot be drawn with this mistake
                continue
            named = [diagnosis.mistake for diagnosis in checker.mark(work).diagnoses]
            counts[mistake, "all"] += 1
            counts[mistake, "good"] += named[:1] == [mistake]
            counts[mistake, "named"] += mistake in named
    return counts


def _print_table(kind: str, variants: list[int]) -> None:
    cases = [(machine, variant, kind) for machine in samples.shelf("machines") for variant in variants]
    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(tally, *zip(*cases)), Counter())
    for outcome in ("all", "good", "named"):
        total["any mistake", outcome] = sum(total[mistake, outcome] for mistake in MISTAKES)
    print(f"\n{kind}: {CLASSES[kind]}\n| Simulated students | Count | Marked rightly | Named at all |")
    for who in ("careful", "rough", *MISTAKES, "any mistake"):
        if total[who, "all"]:
            print(
                f"| {who} | {total[who, 'all']} | {total[who, 'good']} | {total[who, 'named'] or ''} |",
                flush=True,
            )


if __name__ == "__main__":
    for asked in [word for word in sys.argv[1:] if word in CLASSES] or CLASSES:
        _print_table(asked, [int(word) for word in sys.argv[1:] if word not in CLASSES] or [1, 4, 7])
