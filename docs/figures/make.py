"""Redraw the figures of the docs with the program: python docs/figures/make.py"""

import shutil
import tempfile
from pathlib import Path

from cli.main import run

# figure: (command, the file of its output)
FIGURES = {
    "acceleration.svg": ("draw v-engine", "acceleration-36deg.svg"),
    "positions.svg": ("draw planer", "positions.svg"),
    "diagrams.svg": ("draw diesel", "diagrams.svg"),
    "ladder.svg": ("scales diesel --ladder", "ladder-velocity.svg"),
    "group.svg": ("draw diesel", "forces-group-2-3-2.svg"),
    "polygon.svg": ("draw diesel", "forces-group-2-3-polygon-2.svg"),
}


def make(folder: Path) -> None:
    for name, (command, file) in FIGURES.items():
        with tempfile.TemporaryDirectory() as scratch:
            if run([*command.split(), "-o", scratch]):
                raise SystemExit(f"kulman {command} failed")
            shutil.copy(Path(scratch, file), folder / name)


if __name__ == "__main__":
    make(Path(__file__).parent)
