"""Whole processes, timed from start to exit. Peak memory needs Linux or macOS."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

KULMAN = [sys.executable, "-m", "cli"]


class Timing(NamedTuple):
    seconds: float
    megabytes: float  # the peak resident size of the process, or of its largest child


def timed(command: Sequence[str | Path], folder: str | Path, statuses: Sequence[int] = (0,)) -> Timing:
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {process.returncode}")
    return Timing(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
