"""Redraw the figures of the docs with the program: python docs/figures/make.py"""

import contextlib
import re
import shutil
import tempfile
from pathlib import Path

from cli.main import run

HERE = Path(__file__).resolve().parent

# command: {figure: the file of its output}
FIGURES = {
    "draw v-engine": {"acceleration.svg": "acceleration-36deg.svg"},
    "draw planer": {"positions.svg": "positions.svg"},
    "draw drive.toml": {"drive.svg": "positions.svg"},
    "draw diesel": {
        "velocity.svg": "velocity-2.svg",
        "diagrams.svg": "diagrams.svg",
        "group.svg": "forces-group-2-3-2.svg",
        "polygon.svg": "forces-group-2-3-polygon-2.svg",
    },
    "draw punch-press": {"flywheel.svg": "flywheel-diagram.svg"},
    "draw beam-spread": {"beam.svg": "reactions.svg", "beam-diagrams.svg": "diagrams.svg"},
    "draw angle-section": {"section.svg": "centroid.svg", "section-mohr.svg": "principal-axes.svg"},
    "draw stepped-rod": {"rod.svg": "rod.svg"},
    "draw shaft": {"shaft.svg": "shaft.svg"},
    "draw shaper --contours --at 3": {"contours.svg": "contours-3.svg"},
    "draw instrument-drive": {"gearing.svg": "drive.svg"},
    "draw stay-bolt": {"bolt.svg": "bolt.svg"},
    "scales diesel --ladder": {"ladder.svg": "ladder-velocity.svg"},
}


def worked_task() -> str:
    """The task file that your-mechanism.md builds."""
    page = (HERE.parent / "your-mechanism.md").read_text(encoding="utf-8")
    return "\n".join(re.findall(r"```toml\n(.*?)```", page, re.DOTALL))


def make(folder: Path) -> None:
    """Draw every figure into a folder, in English whatever the machine's language."""
    for command, figures in FIGURES.items():
        with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
            Path("drive.toml").write_text(worked_task(), encoding="utf-8")
            if run([*command.split(), "--lang", "en", "-o", "."]):
                raise SystemExit(f"kulman {command} failed")
            for name, file in figures.items():
                shutil.copy(file, folder / name)


if __name__ == "__main__":
    make(HERE)
