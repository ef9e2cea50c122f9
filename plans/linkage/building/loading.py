"""Masses and loads."""

import re
from functools import partial
from itertools import count

from plans.base.protocol.building import Edit
from plans.base.task.rewriting import Path
from plans.linkage.building.assembling import Wish, as_it_stands
from plans.linkage.building.draft import Draft, link_path, short
from plans.linkage.building.properties import Properties, Property, numeric, worded
from plans.linkage.building.slots import Slot
from plans.linkage.building.stance import Stance
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import FRAME, Link, Load
from scales.wording import message, refuse

_FORCE, _MOMENT = 1000, 100  # of a new load, until its own is typed
_ONE_STROKE = ((0, 1), ((1, 1), (0, 0)))  # a diagram's `s` and `strokes`


def _give_centre(draft: Draft, link: Link) -> None:
    """A bar gets a point at its middle; a slider has its centre at its first point."""
    path = link_path(link.number)
    tip = max(link.points, key=lambda name: abs(link.points[name]))
    raw, centre = draft.get((*path, "points", tip)), f"S{link.number}"
    if centre not in link.points and (link.slides or not link.points[tip]):
        centre = next(iter(link.points))
    elif centre not in link.points:
        centre = draft.new_letter() if centre in draft.point_names() else centre
        half = link.points[tip] / 2
        middle = [short(half.real), short(half.imag)]
        if isinstance(raw, str):
            draft.put(
                (*path, "points", centre), f"{raw} / 2" if re.fullmatch(r"-?\w+", raw) else f"({raw}) / 2"
            )
        else:
            draft.put((*path, "points", centre), middle if isinstance(raw, list) else middle[0])
    draft.put((*path, "centre"), centre)


def _weigh(link: Link, slot: Slot, draft: Draft, typed: str) -> None:
    if not link.centre:
        _give_centre(draft, link)
    slot.type_in(draft, typed)


def mass_properties(draft: Draft, link: Link) -> Properties:
    """A link's mass or weight, its moment of inertia, and its centre of mass once it has one."""
    path, number = link_path(link.number), link.number
    mass = (
        Slot((*path, "weight"), "force", f"G{number}", message("building.weight", link=number))
        if draft.get((*path, "weight")) is not None
        else Slot((*path, "mass"), "mass", f"m{number}", message("building.mass", link=number))
    )
    inertia = Slot((*path, "inertia"), "inertia", f"J_S{number}", message("building.inertia", link=number))
    for slot in (mass, inertia):
        yield numeric(draft, slot, partial(_weigh, link, slot))
    if link.centre:
        yield worded((*path, "centre"), message("building.centre"), link.centre, {n: n for n in link.points})


def add_load(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """A force at a point, or a moment on a link. On a slider the force resists; elsewhere it points down."""
    kind, name = stance.part(edit.target, "point", "link")
    taken, letter = {load.name for load in stance.task.loads}, "P" if kind == "point" else "M"
    label = next(free for k in count(1) if (free := f"{letter}{k}") not in taken)
    loads = draft.get(("loads",)) or []
    if isinstance(loads, dict):
        loads, draft.moves["loads",] = [loads], None
    load: dict[str, object] = {"name": label, "link": int(name) if kind == "link" else FRAME}
    if kind == "point":
        carriers = [link for link in stance.mechanism.carriers(name) if link != FRAME]
        if stance.carrier(name) == FRAME:
            raise refuse("building.not_moving")
        slider = next(filter(stance.mechanism.fixed_guide, carriers), None)
        load |= {
            "link": slider or carriers[0],
            "at": name,
            "force": 0,
            "direction": "against" if slider else -90,
        }
    draft.put(("loads",), [*loads, load])
    _size(("loads", len(loads)), label, "force" if kind == "point" else "moment").fill(
        draft, _FORCE if kind == "point" else _MOMENT
    )
    return as_it_stands(stance)


def _size(path: Path, name: str, kind: str) -> Slot:
    given = name if name.isidentifier() else "P"
    return Slot((*path, kind), kind, given, message(f"building.size_{kind}", name=name))


def _acts(load: Load) -> str:
    """ "always", the extreme that the load's one stroke leaves, or "diagram"."""
    diagram = load.diagram
    if not diagram:
        return "always"
    return (diagram.extreme or "diagram") if (diagram.abscissas, diagram.rows) == _ONE_STROKE else "diagram"


def _set_acts(path: Path, draft: Draft, typed: str) -> None:
    if typed != "diagram":
        draft.drop((*path, "diagram"))
    if typed in EXTREMES:
        shares, rows = _ONE_STROKE
        draft.put((*path, "diagram"), {"from": typed, "s": list(shares), "strokes": list(map(list, rows))})


def load_properties(draft: Draft, stance: Stance, index: int) -> Properties:
    """A load's name, size and direction, its link, and the stroke on which it acts."""
    load, path = stance.task.loads[index], draft.load_path(index)
    key = ".".join(map(str, path))
    yield worded((*path, "name"), message("building.name"), load.name)
    if load.pressure is None:
        yield numeric(draft, _size(path, load.name, "moment" if load.is_moment else "force"))
    else:
        yield numeric(draft, _size(path, load.name, "pressure"))
        yield numeric(draft, Slot((*path, "bore"), "length", "d", message("building.bore")))
    if not load.is_moment:
        yield Property(
            f"{key}.aim",
            message("building.aim"),
            "against" if load.direction is None else "angle",
            lambda edited, typed: edited.put((*path, "direction"), typed if typed == "against" else -90),
            choices={"against": message("building.against"), "angle": message("building.at_angle")},
        )
    if load.direction is not None:
        yield numeric(draft, Slot((*path, "direction"), "angle", "", message("building.direction")))
    if load.at and len(links := [k for k in stance.mechanism.carriers(load.at) if k != FRAME]) > 1:
        yield Property(
            f"{key}.link",
            message("building.on_link"),
            str(load.link),
            lambda edited, typed: edited.put((*path, "link"), int(typed)),
            choices={str(link): str(link) for link in links},
        )
    ways = dict.fromkeys(["always", "left", "right", "top", "bottom", _acts(load)])
    yield Property(
        f"{key}.acts",
        message("building.acts"),
        _acts(load),
        partial(_set_acts, path),
        choices={way: message(f"building.acts_{way}") for way in ways},
    )
