"""How well `check` marks simulated classes on the ten machines: python -m benchmarks.classes [VARIANT...]"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import samples
from benchmarks.students import MISTAKES, Classroom
from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.uses.check.judging.checker import Checker
from scales.wording import InputError

HANDED_IN = (("velocity", "acceleration"), ("positions", "velocity", "acceleration", "forces", "lever"))


def tally(machine: str, variant: int, careful: int = 15, mistaken: int = 2) -> Counter[tuple[str, str]]:
    """Half hand in two plans at an idle position, and half every plan at the force position."""
    checker = Checker(sample_source(machine), Options(variant))
    study, counts = checker.study(), Counter[tuple[str, str]]()
    rooms = (
        Classroom(checker, study.positions[2], HANDED_IN[0]),
        Classroom(checker, study.force_positions[0], HANDED_IN[1]),
    )
    seeds = iter(range(sum(map(ord, machine)) * 10**5 + variant * 10**4, 10**12))
    for room in rooms:
        for who, roughness in (("careful", 1), ("rough", 2.5)):
            for _ in range(careful):
                marked = checker.mark(room.student(next(seeds), roughness=roughness))
                counts[who, "all"] += 1
                counts[who, "good"] += not marked.diagnoses and (who == "rough" or not marked.failed)
        for mistake in MISTAKES * mistaken:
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


if __name__ == "__main__":
    cases = [
        (machine, int(variant))
        for machine in samples.shelf("machines")
        for variant in sys.argv[1:] or (1, 4, 7)
    ]
    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(tally, *zip(*cases)), Counter())
    for outcome in ("all", "good", "named"):
        total["any mistake", outcome] = sum(total[mistake, outcome] for mistake in MISTAKES)
    print("| Simulated students | Count | Marked rightly | Named at all |")
    for who in ("careful", "rough", *MISTAKES, "any mistake"):
        print(f"| {who} | {total[who, 'all']} | {total[who, 'good']} | {total[who, 'named'] or ''} |")
