"""The public Python API. docs/python.md lists it; all else in these packages is internal."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from plans.base.bundle import read_formats
from plans.base.options import Options, one_of
from plans.base.protocol.study import Study
from plans.base.task.source import find_source
from plans.kinds import open_study
from plans.uses.pages import draw_pages
from scales.language import LANGUAGES, speaking


def load(
    task: str | os.PathLike[str],
    *,
    variant: int | str | None = None,
    settings: Mapping[str, float | str] | None = None,
    at: Sequence[int | str] = (),
    positions: int | None = None,
    hand: str = "ruler",
    ruler: float = 0.5,
    paper: str = "A4",
    method: str | None = None,
    abscissa: str | None = None,
    integrate: bool = False,
    lever: str = "plan",
    shifted: bool = False,
    mu: Mapping[str, float | str] | None = None,
    common_scale: bool = False,
    flywheel: float | str | None = None,
    contours: bool = False,
) -> Study:
    """Open a task file or a sample. The result is for the other functions; its attributes are internal."""
    options = Options(
        variant,
        settings or {},
        at,
        positions,
        hand,
        ruler,
        paper,
        method,
        abscissa,
        integrate,
        lever,
        shifted,
        own_mu=mu or {},
        common_scale=common_scale,
        flywheel=flywheel,
        contours=contours,
    )
    return open_study(find_source(task), options)


def solve(study: Study) -> dict[str, Any]:
    """What `kulman solve --json` prints."""
    return study.results()


def draw(
    study: Study, folder: str | os.PathLike[str], *, formats: str | Iterable[str] = "svg", lang: str = "en"
) -> list[Path]:
    """Write what `kulman draw` writes, and return the files' paths."""
    with speaking(one_of(lang, LANGUAGES, "lang")):
        return draw_pages(study, read_formats(formats)).write(Path(folder), [study.task.path])
