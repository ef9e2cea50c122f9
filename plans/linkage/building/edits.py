"""One edit from start to end: open the task, change its tables, put the links together, write the text."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from plans.base.options import Options
from plans.base.plain_data import Json
from plans.base.protocol.building import Admit, Edit
from plans.base.task.editing import edited
from plans.base.task.rewriting import tables_of
from plans.base.task.source import Source
from plans.linkage.building.adding import add
from plans.linkage.building.assembling import (
    Wish,
    as_it_stands,
    branches_of,
    put_together,
    record,
    set_moving,
)
from plans.linkage.building.dimensions import dimensions
from plans.linkage.building.draft import Draft
from plans.linkage.building.driving import in_travel, shorten_travel
from plans.linkage.building.loading import add_load
from plans.linkage.building.moving import flip, move
from plans.linkage.building.parts import parts
from plans.linkage.building.removing import remove
from plans.linkage.building.scene import listing, picture, still
from plans.linkage.building.stance import Posture, Stance
from plans.linkage.building.starting import start
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.study.problem import Problem
from scales.notation import plain
from scales.wording import InputError, message, quoted, refuse, say


def _set(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """A property of a part, typed or chosen."""
    found = (each for part in parts(draft, stance) for each in part.properties if each.key == edit.target)
    if not (wanted := next(found, None)):
        raise refuse("building.no_part", part=quoted(edit.target))
    wanted.set(draft, edit.value)
    wish = as_it_stands(stance)
    return replace(wish, places={draft.renamed.get(name, name): at for name, at in wish.places.items()})


def _size(draft: Draft, stance: Stance, edit: Edit) -> Wish:
    """A dimension on the drawing, typed over."""
    if not (wanted := next((each for each in dimensions(stance) if each.slot.key == edit.target), None)):
        raise refuse("building.no_part", part=quoted(edit.target))
    wanted.slot.type_in(draft, edit.value, keep_side=True)
    return as_it_stands(stance)


_ACTIONS: dict[str, Callable[[Draft, Stance, Edit], Wish]] = {
    "add": add,
    "move": move,
    "flip": flip,
    "set": _set,
    "size": _size,
    "load": add_load,
    "remove": remove,
}


@lru_cache(maxsize=40)
def _opened(source: Source, variant: int | str | None, settings: tuple[tuple[str, str], ...]) -> Draft:
    """Kept, since every move of a drag starts from it. Numbers that were set apart are written in."""
    source = replace(source, text=edited(source.text, "", dict(settings)))
    tables = tables_of(source.text)
    if str(tables.get("kind", "linkage")).strip().lower() != "linkage":
        raise refuse("building.other_kind")
    return Draft(source, tables, variant)


@lru_cache(maxsize=40)
def _problem(draft: Draft) -> Problem:
    return Problem(draft.task, ())


@lru_cache(maxsize=40)
def _standing(draft: Draft, coordinate: float | None) -> Stance:
    """At the coordinate if the links reach it, or else at a position that the task studies."""
    problem = _problem(draft)
    span = problem.cycle.span
    if coordinate is not None and not problem.cycle.course.change_point_at(in_travel(span, coordinate)):
        try:
            return Stance(problem.cycle, in_travel(span, coordinate))
        except UnassembledError:
            pass
    shown = problem.studied[:2][-1]
    return Stance(problem.cycle, in_travel(span, round(float(problem.cycle.coordinate(shown.phi)), 6)))


def _check(draft: Draft, edit: Edit) -> None:
    """Refuse a task that the commands would. A zero position that the edit did away with is reset."""
    try:
        Problem(draft.task, ())
    except InputError as error:
        if error.place != "cycle.zero" or edit.target == "cycle.extreme":
            raise
        draft.drop(("cycle", "zero"))
        draft.notes.append(message("building.zero_lost", cause=error.cause))
        Problem(draft.task, ())


def _notes(draft: Draft) -> list[str]:
    return list(dict.fromkeys(plain(say(note)) for note in draft.notes))


def _answer(draft: Draft, stance: Stance, text: str) -> Json:
    return {
        "text": text,
        "scene": picture(stance, False),
        "parts": listing(draft, stance),
        "notes": _notes(draft),
    }


def _moving(draft: Draft, posture: Posture, edit: Edit) -> Stance:
    """A new group or a typed dimension may cost a part of the travel, so that the next one can be typed."""
    try:
        return set_moving(posture)
    except InputError as error:
        may_cost = edit.action != "move" and not edit.target.startswith("drive.")
        if error.place != "drive.travel" or not may_cost:
            raise
        if not shorten_travel(draft, posture, branches_of(posture.mechanism, posture.layout)):
            raise
        return set_moving(put_together(draft.task, Wish(posture.coordinate, {}, posture.points)))


def _made(draft: Draft, posture: Posture, edit: Edit) -> Json:
    stance = _moving(draft, posture, edit)
    record(draft, stance)
    _check(draft, edit)
    return _answer(draft, stance, draft.text())


def _tried(draft: Draft, posture: Posture, before: Stance, edit: Edit) -> Json:
    """A class III group takes too long to follow through its motion at every move of a drag."""
    if posture.mechanism.rank > 2:
        return {"scene": still(posture, before), "notes": _notes(draft)}
    stance = set_moving(posture)
    # The positions that the task names may be out of reach.
    if not stance.cycle.covers_span and (draft.task.study or draft.task.forces_at):
        record(draft, stance)
        _check(draft, edit)
    return {"scene": picture(stance, True), "notes": _notes(draft)}


def build(source: Source, options: Options, edit: Edit, admit: Admit) -> Json:
    """The task's text after an edit, with its scene and its parts. A trial gets the scene alone.

    An edit after which the task would not open is refused.
    """
    if edit.action == "start":
        draft, coordinate = start(edit.target, source.name)
        return _made(draft, put_together(draft.task, Wish(coordinate, places={"A": 1})), edit)
    settings = tuple((name, str(value)) for name, value in options.settings.items())
    opened = _opened(source, options.variant, settings)
    admit(opened.task)
    before = _standing(opened, edit.coordinate)
    if not edit.action:
        return _answer(opened, before, opened.source.text)
    if edit.action not in _ACTIONS:
        raise refuse("building.no_part", part=quoted(edit.action))
    draft = opened.copy()
    wish = _ACTIONS[edit.action](draft, before, edit)
    admit(draft.task)
    posture = put_together(draft.task, wish)
    if edit.trial and edit.action == "move":
        return _tried(draft, posture, before, edit)
    return _made(draft, posture, edit)
