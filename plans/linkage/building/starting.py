"""The first step: a task that has an input link and nothing else."""

from collections.abc import Callable

from plans.base.task.source import Source
from plans.linkage.building.draft import Draft, link_path
from plans.linkage.building.driving import OMEGA, RPM, SPEED, travel_slots
from plans.linkage.building.slots import point_slots
from plans.linkage.task.model import FRAME
from scales.wording import Message, message, quoted, refuse, words

_LENGTH, _RPM, _OMEGA, _SPEED = 0.1, 60, 2, 0.1


def _pivoted(draft: Draft, role: Message) -> None:
    draft.put((*link_path(FRAME), "points"), {"O": [0, 0]})
    draft.put(link_path(1), {"points": {"O": 0, "A": 0}}, role)
    point_slots(1, "A", "O")[0].fill(draft, _LENGTH)
    draft.put(("drive",), {"link": 1})


def _travel(draft: Draft, kind: str, *ends: float) -> float:
    draft.put(("drive", "travel"), [0, 0], message("building.about_travel"))
    for slot, value in zip(travel_slots(kind), ends):
        slot.fill(draft, value)
    return sum(ends) / 2


def _crank(draft: Draft) -> float:
    _pivoted(draft, message("building.about_crank"))
    RPM.fill(draft, _RPM)
    draft.put(("drive", "turn"), "ccw", message("building.about_turn"))
    return 60


def _rocker(draft: Draft) -> float:
    _pivoted(draft, message("building.about_rocker"))
    OMEGA.fill(draft, _OMEGA)
    return _travel(draft, "angle", 30, 120)


def _piston(draft: Draft) -> float:
    draft.put(
        link_path(FRAME), {"points": {"O": [0, 0]}, "guides": {"ways1": {"through": [0, 0], "angle": 0}}}
    )
    draft.put(link_path(1), {"points": {"A": 0}, "slides": "ways1"}, message("building.about_piston"))
    draft.put(("drive",), {"link": 1})
    SPEED.fill(draft, _SPEED)
    return _travel(draft, "length", _LENGTH, 2 * _LENGTH)


def _cylinder(draft: Draft) -> float:
    """A cylinder has no place without the link that it moves, so it comes with a rocker."""
    draft.put((*link_path(FRAME), "points"), {"O": [0, 0], "B": [0, 0]})
    barrel = {"points": {"B": 0}, "guides": {"bore": {"through": 0, "angle": 0}}}
    draft.put(link_path(1), barrel, message("building.about_barrel"))
    draft.put(link_path(2), {"points": {"A": 0}, "slides": "bore"}, message("building.about_rod"))
    draft.put(link_path(3), {"points": {"O": 0, "A": 0}}, message("building.rocker"))
    point_slots(FRAME, "B", "")[1].fill(draft, -4 * _LENGTH)
    point_slots(3, "A", "O")[0].fill(draft, 3 * _LENGTH)
    draft.put(("drive",), {"link": 2})
    SPEED.fill(draft, _SPEED)
    return _travel(draft, "length", 4 * _LENGTH, 6 * _LENGTH)


# Each writes its tables, and returns the coordinate at which the drawing first shows it.
_INPUTS: dict[str, Callable[[Draft], float]] = {
    "crank": _crank,
    "rocker": _rocker,
    "piston": _piston,
    "cylinder": _cylinder,
}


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
