"""Reading [drive]: a crank, a rocker over a range of angles, or a link that slides."""

from collections.abc import Mapping
from dataclasses import replace

from plans.base.task import limits
from plans.base.task.fields import Field
from plans.linkage.task.links import link_number
from plans.linkage.task.model import FRAME, Drive, Link
from plans.linkage.task.ranges import Range, Travel
from plans.linkage.task.span import FULL_TURN, Span
from scales.units import RPM_PER_RAD_S

_TURNING = ("rpm", "omega", "turn", "epsilon", "balance")
_SLIDING = ("speed", "acceleration")
_LEAST = {"angle": 0.1, "length": 1e-5}  # of a range


def _range(field: Field, kind: type[Range], positions: int) -> Range:
    start, end = (entry.number(kind.gauge.kind) for entry in field.items(2, 2))
    if abs(end - start) < _LEAST[kind.gauge.kind]:
        raise field.error("travel.no_extent")
    return kind(round(abs(end - start), 12), positions, 1, start, 1 if end > start else -1)


def _sliding(keys: Mapping[str, Field], link: Link, positions: int) -> tuple[Drive, Span]:
    for key in _TURNING:
        if keys[key]:
            raise keys[key].error("travel.turning_key", link=link.number)
    if not link.slides:
        raise keys["link"].error("travel.does_not_slide", link=link.number)
    speed = keys["speed"].number("velocity")
    if abs(speed) < limits.SMALLEST:
        raise keys["speed"].error("travel.at_rest")
    if not keys["travel"]:
        raise keys["travel"].error("travel.missing")
    sense = 1 if speed > 0 else -1
    gain = keys["acceleration"].number("acceleration", 0) * sense
    drive = Drive(link.number, abs(speed), sense, gain, "force", None)
    return drive, _range(keys["travel"], Travel, positions)


def _turning(field: Field, keys: Mapping[str, Field], link: Link, span: Span) -> tuple[Drive, Span]:
    for key in _SLIDING:
        if keys[key]:
            raise keys[key].error("travel.sliding_key", link=link.number)
    if bool(keys["rpm"]) == bool(keys["omega"]):
        raise field.error("task.one_of", first="rpm", second="omega")
    usual = None
    if keys["travel"]:
        span = _range(keys["travel"], Range, span.positions)
        usual = "ccw" if span.sense > 0 else "cw"
        if span.period > FULL_TURN:
            raise keys["travel"].error("travel.over_a_turn")
    rpm = keys["rpm"].positive("rotation") if keys["rpm"] else None
    drive = Drive(
        link.number,
        rpm / RPM_PER_RAD_S if rpm else keys["omega"].positive("angular_velocity"),
        1 if keys["turn"].choice(("cw", "ccw"), usual) == "ccw" else -1,
        keys["epsilon"].number("angular_acceleration", 0),
        keys["balance"].choice(("moment", "force"), "moment"),
        rpm,
    )
    return drive, replace(span, sense=drive.sense) if span.periodic else span


def read_drive(field: Field, links: Mapping[int, Link], cycle: Mapping[str, Field]) -> tuple[Drive, Span]:
    """Which link is the input, how it moves, and how far. `cycle` holds the keys of [cycle]."""
    if not field:
        raise field.error("field.missing")
    keys = field.table("link", *_TURNING, *_SLIDING, "travel")
    link = links[link_number(keys["link"], links)]
    span = Span(FULL_TURN, cycle["positions"].whole(4, limits.POSITIONS, 12), 1, 0.0, 1)
    pivoted = link.points.keys() & links[FRAME].points.keys() and link.slides not in links[FRAME].guides
    if (link.slides and not pivoted) or (
        not (keys["rpm"] or keys["omega"]) and (keys["speed"] or link.slides)
    ):
        drive, span = _sliding(keys, link, span.positions)
    else:
        drive, span = _turning(field, keys, link, span)
    for key in () if span.periodic else ("zero", "turns"):
        if cycle[key]:
            raise cycle[key].error("travel.no_cycle")
    return drive, replace(span, turns=cycle["turns"].whole(1, 2, 1))
