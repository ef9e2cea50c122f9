"""Whole processes timed in turn with the peers: python -m benchmarks.speed [peers] [batch] [growth]

The peers come with the extra: pip install -e ".[peers]"
"""

import compileall
import statistics
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import samples
from benchmarks.timing import KULMAN, Timing, timed

HERE = Path(__file__).parent
Command = Sequence[str | Path]


def in_turn(commands: Mapping[str, Command], rounds: int, warm: bool = False) -> list[Timing]:
    """Medians. Each run is in an empty folder; `warm` adds a first round that is not counted."""
    runs: dict[str, list[Timing]] = {name: [] for name in commands}
    for _ in range(rounds + warm):
        for name, command in commands.items():
            with tempfile.TemporaryDirectory() as folder:
                runs[name].append(timed(command, folder))
    medians = [Timing(*map(statistics.median, zip(*own[-rounds:]))) for own in runs.values()]
    for name, (seconds, megabytes) in zip(commands, medians):
        print(f"  {name}: {seconds:.2f} s, {megabytes:.0f} MB")
    return medians


def goal(name: str, ratio: float, most: float | None = None) -> None:
    print(
        f"{name}: {ratio:.2f}"
        + (f" (at most {most}: {'holds' if ratio <= most else 'MISSED'})" if most else "")
    )


def peers(_: Path) -> None:
    commands: dict[str, Command] = {
        name: [sys.executable, HERE / "peers" / f"with_{name}.py"] for name in ("mechanism", "pylinkage")
    }
    commands |= {
        "draw diesel": [*KULMAN, "draw", "diesel"],
        "A1 sheets as PDF": [*KULMAN, "sheets", "slotter", "--format", "pdf"],
    }
    mechanism, pylinkage, draw, sheets = in_turn(commands, 15, warm=True)
    goal("draw / mechanism, time", draw.seconds / mechanism.seconds, 0.5)
    goal("draw / mechanism, memory", draw.megabytes / mechanism.megabytes, 1)
    goal("draw / pylinkage, time", draw.seconds / pylinkage.seconds, 0.7)
    goal("sheets / mechanism, time", sheets.seconds / mechanism.seconds, 3)


def batch(folder: Path) -> None:
    machines = samples.shelf("machines")
    commands: dict[str, Command] = {machine: [*KULMAN, "sheets", machine] for machine in machines}
    for count in (10, 100, 200):
        rows = "".join(f"Simulated {k},{machines[k % 10]},{k // 10 % 10}\n" for k in range(count))
        (folder / f"{count}.csv").write_text("student,machine,variant\n" + rows, encoding="utf-8")
        commands[f"{count} students"] = [*KULMAN, "batch", folder / f"{count}.csv", "--jobs", "2"]
    (more,) = in_turn({"200 students": commands.pop("200 students")}, 1)
    *singly, ten, hundred = in_turn(commands, 3)
    one = statistics.median(timing.seconds for timing in singly)
    print(f"  one variant, the median: {one:.2f} s")
    goal("100 variants / one, time", hundred.seconds / one, 35)
    goal("100 students / 10, time", hundred.seconds / ten.seconds, 12)
    goal("200 students / 100, memory", more.megabytes / hundred.megabytes)


def chain(dyads: int) -> str:
    """A crank and a row of loaded rockers, each driven by a rod from the one before."""
    pivots = "".join(f", C{k} = [{0.5 * k}, -0.3]" for k in range(1, dyads + 1))
    text = f"frame.points = {{ O = [0, 0]{pivots} }}\nlinks.1.points = {{ O = 0, B0 = 0.1 }}\n"
    for k in range(1, dyads + 1):
        text += f"links.{2 * k}.points = {{ B{k - 1} = 0, S{2 * k} = 0.25, B{k} = 0.5 }}\n"
        text += f'links.{2 * k}.centre = "S{2 * k}"\nlinks.{2 * k}.mass = 2\n'
        text += f"links.{2 * k + 1}.points = {{ C{k} = 0, B{k} = 0.3 }}\n"
    where = [f"B{k} above C{k}" for k in range(1, dyads + 1)]
    return text + f'assembly.where = {where}\ndrive = {{ link = 1, rpm = 100, turn = "ccw" }}\n'


def growth(folder: Path) -> None:
    few, many = in_turn(
        {f"{n} positions": [*KULMAN, "draw", "slotter", "--positions", str(n)] for n in (72, 720)}, 2
    )
    goal("720 positions / 72, time", many.seconds / few.seconds, 12)
    few, many = in_turn(
        {
            f"plans at {n} positions": [*KULMAN, "draw", "diesel", *(f"--at={5 * k}deg" for k in range(n))]
            for n in (7, 70)
        },
        1,
    )
    goal("plans at 70 positions / 7, time", many.seconds / few.seconds, 12)
    for dyads in (2, 25):
        (folder / f"{dyads}.toml").write_text(chain(dyads), encoding="utf-8")
    few, many = in_turn(
        {f"{2 * n + 1} links": [*KULMAN, "draw", folder / f"{n}.toml", "--paper", "A0"] for n in (2, 25)}, 1
    )
    goal("51 links / 5, time", many.seconds / few.seconds, 12)


if __name__ == "__main__":
    for package in ("cli", "graphic", "plans", "samples", "scales"):  # as an installation does
        compileall.compile_dir(HERE.parent / package, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        for part in (peers, batch, growth):
            if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                part(Path(scratch))
