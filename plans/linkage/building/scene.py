"""The mechanism as plain data for the page to draw and to move: shapes in each link's axes, and their poses.

Lengths are in mm, and a place is [x, y]. The page works out no mechanics from it.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace

import numpy as np

from graphic.board.geometry import Line, Reals, many
from plans.base.plain_data import Json
from plans.linkage.building.assembling import own_points
from plans.linkage.building.dimensions import dimensions
from plans.linkage.building.draft import Draft
from plans.linkage.building.moving import can_flip
from plans.linkage.building.parts import parts
from plans.linkage.building.stance import Posture, Stance
from plans.linkage.figures.barrel import Barrel
from plans.linkage.figures.outline import LinkShape, Outline
from plans.linkage.kinematics.assembly import reach
from plans.linkage.kinematics.positions import Layout
from plans.linkage.task.model import FRAME, Link, LinkageTask
from plans.linkage.task.span import Span
from scales.notation import number, plain
from scales.units import respelt
from scales.wording import message, say

_FRAMES, _TRIAL_FRAMES = 180, 60  # in one period of the input


def _mm(place: complex) -> list[float]:
    return [round(1000 * place.real, 4), round(1000 * place.imag, 4)]


def _text(what: object) -> str:
    return plain(say(what))


def _label(what: object) -> str:
    text = _text(what)
    return text[:1].upper() + text[1:]


def _travel(stance: Stance, count: int) -> tuple[Reals, int, bool]:
    """The coordinates that the input passes, this stance's place among them, and whether they loop."""
    cycle, span = stance.cycle, stance.cycle.span
    if not span.periodic:
        along = (span.start + span.sense * span.divided(count // 2))[:: cycle.onward]
        here = int(np.argmin(abs(along - stance.coordinate)))
        along[here] = stance.coordinate
        return along, here, False
    steps = stance.task.drive.sense * cycle.span.divided(count, cycle.course.laps)
    if cycle.turns_fully:
        return stance.coordinate + steps, 0, True
    around = stance.coordinate + np.concatenate([-steps[:0:-1], steps])
    works, here = np.broadcast_to(cycle.in_sight(stance.at(many(around))), len(around)), len(steps) - 1
    gaps = np.flatnonzero(~works)
    first, last = max(gaps[gaps < here], default=-1) + 1, min(gaps[gaps > here], default=len(around))
    return around[first:last], int(here - first), False


def _poses(sweep: Layout, link: int) -> list[list[float]]:
    """The link's origin and its axis's angle in radians, frame by frame."""
    origin, angle, _ = np.broadcast_arrays(
        1000 * np.asarray(sweep.place(link, 0j)), np.angle(sweep.poses[link].axis), np.ravel(sweep.coordinate)
    )
    poses: list[list[float]] = np.round(np.stack([origin.real, origin.imag, angle], 1), 5).tolist()
    return poses[:1] if link == FRAME else poses


def _shifted(shape: LinkShape, old: Link, new: Link) -> LinkShape:
    """A link's shape with the ends of its bars taken to where its points are now."""
    moved = {place: new.points[name] for name, place in old.points.items()}
    return replace(shape, bars=[(moved.get(start, start), moved.get(end, end)) for start, end in shape.bars])


def _link(task: LinkageTask, link: Link, shape: LinkShape, sweep: Layout, bore: str) -> Json:
    def on_guide(slider: int, ends: Iterable[complex]) -> Json:
        guide = task.guides[task.links[slider].slides or ""]
        return {
            "guide": guide.name,
            "ends": [_mm(Line(guide.through, guide.direction).foot(at)) for at in ends],
        }

    return {
        "number": link.number,
        "poses": _poses(sweep, link.number),
        "bars": [[_mm(start), _mm(end)] for start, end in shape.bars],
        "plate": not link.slides and not shape.ways and len(shape.bars) > 2,
        "block": None if shape.block is None else _mm(shape.block),
        "ways": [on_guide(way.slider, (way.start, way.end)) for way in shape.ways],
        "guides": [
            {"name": name, "through": _mm(guide.through), "angle": float(np.angle(guide.direction))}
            for name, guide in link.guides.items()
            if name != bore
        ],
    }


def _barrel(barrel: Barrel) -> Json:
    """Its bottom and its mouth, and the rod's piston and eye, each in its own link's axes."""
    return {
        name: {"link": link, "ends": list(map(_mm, barrel.ends(lambda _, place: place, link)))}
        for name, link in zip(("barrel", "rod"), barrel.slide.links)
    }


def _points(posture: Posture) -> Iterable[Json]:
    for name in posture.points:
        links = [posture.task.links[link] for link in posture.mechanism.carriers(name)]
        yield {
            "name": name,
            "link": links[0].number,
            "at": _mm(links[0].points[name]),
            "hinge": len(links) > 1,
            "centre": any(link.centre == name and link.mass for link in links),
        }


def picture(stance: Stance, trial: bool) -> Json:
    """All that is drawn, with the frames of its motion. While a drag is under way there are fewer."""
    cycle = stance.cycle
    coordinates, rest, loops = _travel(stance, _TRIAL_FRAMES if trial else _FRAMES)
    outline = (
        stance.outline
        if cycle.covers_span
        else Outline(cycle, [cycle.phi_at(each) for each in coordinates.tolist()])
    )
    scene = _drawn(stance, outline, stance.at(many(coordinates)))
    scene |= {"rest": rest, "loops": loops}
    if not cycle.covers_span:
        stuck = message("report.no_full_turn", reach=reach(stance.mechanism, cycle.branches))
        scene["warnings"].insert(0, _text(stuck))
    return scene | _frames(cycle.span, coordinates % cycle.period if cycle.span.periodic else coordinates)


def still(posture: Posture, before: Stance) -> Json:
    """The picture of a drag with one frame and no motion, in the shapes that the links had before it."""
    outline, old = copy(before.outline), before.task.links
    outline.shapes = {k: _shifted(outline.shapes[k], old[k], link) for k, link in posture.task.links.items()}
    scene = _drawn(posture, outline, posture.layout) | {"rest": 0, "loops": False}
    return scene | _frames(posture.task.span, np.array([posture.coordinate]))


def _pose(span: Span, coordinate: float) -> str:
    if span.gauge.kind == "length":
        return f"{number(round(1000 * coordinate, 1))} {respelt('mm')}"
    return f"{number(round(coordinate % 360 if span.periodic else coordinate, 1))}°"


def _frames(span: Span, coordinates: Reals) -> Json:
    """The input's coordinate in each frame: for the next request, and as it is shown."""
    shown = [_pose(span, each) for each in coordinates.tolist()]
    return {"coordinates": np.round(coordinates, 6).tolist(), "poses": shown}


def _drawn(posture: Posture, outline: Outline, sweep: Layout) -> Json:
    mechanism, task = posture.mechanism, posture.task
    sense = task.drive.sense if task.span.gauge.kind == "angle" else 0  # of a rotation
    bore = outline.barrel.slide.guide.name if outline.barrel else ""
    return {
        "size": 1000 * mechanism.input.length,
        "links": [
            _link(task, link, outline.shapes[link.number], sweep, bore) for link in task.links.values()
        ],
        "points": list(_points(posture)),
        "bearings": [
            {"guide": task.links[each.slider].slides, "at": _mm(each.at)} for each in outline.bearings
        ],
        "drive": {"pivot": mechanism.input.origin, "pin": mechanism.input.pin, "sense": sense},
        "cylinder": outline.barrel and _barrel(outline.barrel),
        "output": mechanism.output,
        "loads": [
            {
                "name": load.name,
                "link": load.link,
                "at": load.at,
                "moment": load.is_moment,
                "direction": load.direction,
                "sign": -1 if load.size < 0 else 1,
            }
            for load in task.loads
        ],
        "flips": [
            {"part": f"link:{group.links[0]}", "point": own_points(mechanism, group)[0]}
            for group in mechanism.groups
            if group.must_be_chosen and can_flip(mechanism, group)
        ],
        "dimensions": [
            {
                "key": each.slot.key,
                "label": _label(each.slot.meaning),
                "value": number(each.slot.shown(abs(each.value)), 5),
                "angle": each.slot.kind == "angle",
                "link": each.link,
                "ends": [_mm(each.start), _mm(each.end)],
                "part": each.part,
                "minor": each.minor,
            }
            for each in dimensions(posture)
        ],
        "structure": _text(message("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank)),
        "warnings": [_text(each) for each in task.warnings],
    }


def listing(draft: Draft, stance: Stance) -> list[Json]:
    """The parts that can be selected, with their fields and buttons."""
    return [
        {
            "key": part.key,
            "title": _label(part.title),
            "properties": [
                {
                    "key": each.key,
                    "label": _label(each.label),
                    "value": each.value,
                    "unit": each.unit,
                    "choices": [[value, _text(label)] for value, label in each.choices.items()],
                }
                for each in part.properties
            ],
            "actions": [{"action": action, "label": _text(label)} for action, label in part.actions.items()],
        }
        for part in parts(draft, stance)
    ]
