"""`kulman check` on 300 simulated students against one: python -m benchmarks.class_speed"""

import csv
import random
import statistics
import tempfile
from contextlib import suppress
from pathlib import Path

from benchmarks.students import MISTAKES, Classroom
from benchmarks.timing import KULMAN, timed
from plans.base.options import Options
from plans.base.task.source import sample_source
from plans.uses.check.judging.checker import Checker
from plans.uses.check.model import Work

TASK = "shaping-machine"


def simulated(count: int) -> list[Work]:
    """Each hands in the whole velocity and acceleration forms of one position; every third has a mistake."""
    checker = Checker(sample_source(TASK), Options())
    room, chance = (
        Classroom(checker, checker.study().positions[2], ("velocity", "acceleration")),
        random.Random(1),
    )
    works = [room.student(0, "coriolis-omitted")]
    for seed in range(1, 10 * count):
        with suppress(ArithmeticError):
            if len(works) < count:
                works.append(room.student(seed, chance.choice(MISTAKES) * (len(works) % 3 == 0)))
    return works


def save(works: list[Work], path: Path) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = [(work.student, r.plan, r.position, r.item, r.value) for work in works for r in work.readings]
        csv.writer(file).writerows([("student", "plan", "position", "item", "value"), *rows])
    return path


if __name__ == "__main__":
    works = simulated(300)
    with tempfile.TemporaryDirectory() as folder:
        classes = {"one careful": works[1:2], "one with a mistake": works[:1], "300": works}
        seconds = {}
        for name, own in classes.items():
            command = [*KULMAN, "check", TASK, save(own, Path(folder, "readings.csv"))]
            seconds[name] = statistics.median(timed(command, folder, (0, 1)).seconds for _ in range(3))
    for name, taken in seconds.items():
        print(f"{name}: {taken:.2f} s; 300 take {seconds['300'] / taken:.1f} times that")
