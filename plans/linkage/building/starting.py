"""The first step: a task that has an input link and nothing else."""

from collections.abc import Callable

from plans.base.task.source import Source
from plans.linkage.building.draft import Draft, link_path
from plans.linkage.building.slots import Slot, point_slots
from plans.linkage.task.model import FRAME
from scales.wording import message, quoted, refuse, words

_LENGTH, _RPM = 0.1, 60


def _crank(draft: Draft) -> float:
    draft.put((*link_path(FRAME), "points"), {"O": [0, 0]})
    draft.put(link_path(1), {"points": {"O": 0, "A": 0}}, message("building.about_crank"))
    point_slots(1, "A", "O")[0].fill(draft, _LENGTH)
    draft.put(("drive",), {"link": 1, "rpm": 0})
    Slot(("drive", "rpm"), "rotation", "n1", message("building.rpm")).fill(draft, _RPM)
    draft.put(("drive", "turn"), "ccw", message("building.about_turn"))
    return 60


# Each writes its tables, and returns the coordinate at which the drawing first shows it.
_INPUTS: dict[str, Callable[[Draft], float]] = {"crank": _crank}


def start(kind: str, name: str) -> tuple[Draft, float]:
    """A new draft with this kind of input link, and the coordinate to show it at."""
    if kind not in _INPUTS:
        raise refuse("building.no_part", part=quoted(kind))
    heading = "".join(f"# {line}\n" for line in words("building.about_file").split("\n"))
    draft = Draft(Source(f'{heading}\ntitle = ""\n', name, ""), {"title": words("building.title")}, None)
    draft.remark(("given",), message("building.about_given"))
    draft.remark(link_path(FRAME), message("building.about_frame"))
    draft.remark(("units",), message("building.about_units"))
    draft.remark(("legend",), message("building.about_legend"))
    return draft, _INPUTS[kind](draft)
