"""The machine and its parts as the page lists them: each with a title, properties and actions."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from plans.base.captions import sample_words
from plans.linkage.building.draft import Draft
from plans.linkage.building.driving import drive_properties
from plans.linkage.building.loading import load_properties, mass_properties
from plans.linkage.building.moving import can_flip
from plans.linkage.building.properties import Properties, Property, numeric, worded
from plans.linkage.building.removing import removal
from plans.linkage.building.renaming import rename
from plans.linkage.building.slots import Slot, guide_slots, point_slots
from plans.linkage.building.stance import Stance, origin_of
from plans.linkage.task.loads import EXTREMES
from plans.linkage.task.model import FRAME, Link
from scales.wording import Message, message

MACHINE = "machine"


class Part(NamedTuple):
    """Something that can be selected. `actions` are the edits that can be made of it, with their labels."""

    key: str
    title: Message
    properties: list[Property]
    actions: dict[str, Message]


def _set_zero(stance: Stance, draft: Draft, typed: str) -> None:
    """An extreme is the output's, so the output is written too, and no longer follows the last group."""
    if typed in EXTREMES:
        draft.put(("cycle", "output"), stance.mechanism.output)
    draft.put(("cycle", "zero"), typed if typed in EXTREMES else round(stance.coordinate))


def _machine(draft: Draft, stance: Stance) -> Properties:
    task = draft.task
    yield worded(("title",), message("building.name"), sample_words(task.title))
    yield from drive_properties(draft)
    moving = {name: name for name in stance.points if stance.carrier(name) != FRAME}
    yield worded(("cycle", "output"), message("building.output"), stance.mechanism.output, moving)
    if not task.span.periodic:  # its zero position is where its travel starts
        return
    yield Property(
        "cycle.extreme",
        message("building.zero"),
        task.zero if isinstance(task.zero, str) else "angle",
        partial(_set_zero, stance),
        choices={side: message(f"building.zero_{side}") for side in (*EXTREMES, "angle")},
    )
    if not isinstance(task.zero, str):
        yield numeric(draft, Slot(("cycle", "zero"), "angle", "", message("building.zero_direction")))


def _coordinates(draft: Draft, link: Link, name: str, every: bool) -> Properties:
    """None for a link's origin. Unless `every` one is wanted, an offset of zero is left out."""
    origin = origin_of(link)
    if link.number == FRAME or name != origin or (every and len(link.points) == 1 and link.guides):
        along, across = point_slots(link.number, name, origin if name != origin else "")
        yield numeric(draft, along)
        if every or link.points[name].imag:
            yield numeric(draft, across)


def _point(draft: Draft, stance: Stance, name: str) -> Properties:
    yield Property(f"name.{name}", message("building.name"), name, lambda d, typed: rename(d, name, typed))
    first, *others = (stance.task.links[link] for link in stance.mechanism.carriers(name))
    group = stance.group_of(first.number)
    mates = [link for link in others if group and link.number in group.links]
    for link in (first, *mates):
        yield from _coordinates(draft, link, name, every=not mates and name != stance.mechanism.input.pin)


def _link(draft: Draft, link: Link) -> Properties:
    for name in link.points:
        yield from _coordinates(draft, link, name, every=False)
    yield from mass_properties(draft, link)


def _part(draft: Draft, stance: Stance, key: str) -> Part:
    (kind, name), task, actions = stance.parts[key], stance.task, {}
    group = None
    if kind == "point":
        title, properties = message("building.point", point=name), _point(draft, stance, name)
        if stance.carrier(name) != FRAME:
            actions["load"] = message("building.add_force")
    elif kind == "link":
        title, properties = message("building.link", link=name), _link(draft, task.links[int(name)])
        group, actions["load"] = stance.group_of(int(name)), message("building.add_moment")
    elif kind == "guide":
        slider = stance.slider_on(name)
        title = message("building.guide_of", link=slider) if slider else message("building.guide", name=name)
        properties = (numeric(draft, slot) for slot in guide_slots(task.guides[name].link, name, slider))
    else:
        title = message("building.load", name=task.loads[int(name)].name)
        properties = load_properties(draft, stance, int(name))
    if group and can_flip(stance.mechanism, group):
        actions["flip"] = message("building.flip", links=sorted(group.links))
    if label := removal(stance, key):
        actions["remove"] = label
    return Part(key, title, list(properties), actions)


def parts(draft: Draft, stance: Stance) -> Iterator[Part]:
    """The machine as a whole, and then each link, point, guide and load."""
    yield Part(MACHINE, message("building.machine"), list(_machine(draft, stance)), {})
    for key in stance.parts:
        yield _part(draft, stance, key)
