"""Removing a part, with all that hangs on it and all that only it used."""

from collections.abc import Collection

from plans.base.protocol.building import Edit
from plans.linkage.building.assembling import Wish, as_it_stands
from plans.linkage.building.draft import Draft, link_path
from plans.linkage.building.stance import Stance
from plans.linkage.task.model import FRAME, LinkageTask
from scales.wording import Message, message, refuse


def _links_gone(stance: Stance, kind: str, name: str) -> list[int]:
    """A link goes with its group, a hinge or a guide with the groups that use it, and so on down."""
    if kind == "point":
        users = stance.mechanism.carriers(name)[1:]
    elif kind == "guide":
        users = [link.number for link in stance.task.moving if link.slides == name]
    else:
        users = [int(name)] if kind == "link" else []
    gone: set[int] = set()
    for group in stance.mechanism.groups:
        if set(group.links) & set(users) or any(gone & set(pair.links) for pair in group.outer):
            gone |= set(group.links)
    return sorted(gone)


def removal(stance: Stance, key: str) -> Message | None:
    """What removing a part would do, in words; None for the parts of the input, which stay."""
    (kind, name), driver = stance.parts[key], stance.mechanism.input
    if gone := _links_gone(stance, kind, name):
        return None if driver.link in gone else message("building.remove_links", links=gone)
    if kind == "point":
        link = stance.task.links[stance.carrier(name)]
        stays = name == driver.pin or len(stance.mechanism.carriers(name)) > 1 or len(link.points) == 1
    else:
        stays = kind == "link" or (kind == "guide" and stance.slider_on(name) != FRAME)
    return None if stays else message("building.remove")


def _drop_loads(draft: Draft, gone: Collection[int]) -> None:
    loads = draft.get(("loads",))
    if not gone:
        return
    kept = [index for index in range(len(loads)) if index not in gone] if isinstance(loads, list) else []
    draft.moves |= {("loads", index): None for index in gone}
    draft.moves |= {("loads", old): ("loads", new) for new, old in enumerate(kept)}
    if kept:
        draft.put(("loads",), [loads[index] for index in kept])
    else:
        draft.drop(("loads",))


def _drop_links(draft: Draft, stance: Stance, gone: Collection[int]) -> None:
    """With the pivots and the guides that held them and nothing else."""
    task = stance.task
    for number in gone:
        draft.drop(link_path(number))
    for name in task.links[FRAME].points:
        if (held := stance.mechanism.carriers(name)[1:]) and set(held) <= set(gone):
            draft.drop((*link_path(FRAME), "points", name))
    for name, guide in task.guides.items():
        if (held := [link.number for link in task.moving if link.slides == name]) and set(held) <= set(gone):
            draft.drop((*link_path(guide.link), "guides", name))


def _forget_points(draft: Draft, task: LinkageTask, links: Collection[int]) -> None:
    """Drop what the file says of the points and links of `task` that it no longer has."""
    left = draft.point_names()
    lost = {name for link in task.links.values() for name in link.points if name.upper() not in left}
    _drop_loads(draft, [k for k, load in enumerate(task.loads) if load.link in links or load.at in lost])
    where = [" ".join(s) for s in task.assembly.where if not {s.point, s.other} & lost]
    if len(where) < len(task.assembly.where):
        draft.put(("assembly", "where"), where)
    for path in [*(("assembly", "near", name) for name in lost), *[("assembly", "where")] * (not where)]:
        draft.drop(path)
    if task.output in lost:
        draft.drop(("cycle", "output"))


def remove(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """Remove the part that the edit names."""
    kind, name = stance.part(edit.target, "link", "point", "guide", "load")
    if not removal(stance, edit.target):
        raise refuse("building.stays")
    used, task = set(draft.used_names()), draft.task
    if gone := _links_gone(stance, kind, name):
        _drop_links(draft, stance, gone)
    elif kind == "point":
        link = task.links[stance.carrier(name)]
        if link.centre == name and link.mass:
            raise refuse("building.is_centre", point=name, link=link.number)
        if link.centre == name:
            draft.drop((*link_path(link.number), "centre"))
        draft.drop((*link_path(link.number), "points", name))
    elif kind == "guide":
        draft.drop((*link_path(task.guides[name].link), "guides", name))
    else:
        _drop_loads(draft, [int(name)])
    _forget_points(draft, task, gone)
    while idle := (used - set(draft.used_names())) & draft.tables.get("given", {}).keys():
        for given in idle:
            for table in ("given",) if draft.get(("variants", given)) else ("given", "units", "legend"):
                draft.drop((table, given))
    return as_it_stands(stance)
