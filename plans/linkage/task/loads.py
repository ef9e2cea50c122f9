"""Reading [[loads]] and their diagrams."""

import math
from collections.abc import Mapping
from itertools import pairwise

from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.linkage.task.links import link_number
from plans.linkage.task.model import Link, Load, LoadDiagram
from plans.linkage.task.span import Span
from scales.wording import quoted

EXTREMES = {"left": "right", "right": "left", "top": "bottom", "bottom": "top", "far": "near", "near": "far"}


def _abscissas(field: Field, kind: str | None, end: float) -> tuple[float, ...]:
    values = tuple(entry.number(kind) for entry in field.items(limits.DIAGRAM_VALUES))
    for place, (before, after) in enumerate(pairwise(values), 2):
        if after < before:
            raise field.error("task.diagram_order", place=place, value=after, before=before)
    if len(values) < 2 or values[0] != 0 or not math.isclose(values[-1], end):
        raise field.error("task.diagram_span", end=float(end))
    return values


def _travels(field: Field, span: Span) -> tuple[float, ...]:
    """Places of a sliding input from one end of its travel to the other, as distances from the first."""
    places = [entry.number("length") for entry in field.items(limits.DIAGRAM_VALUES)]
    values = tuple(round(span.sense * (place - span.start), 12) for place in places)
    if sorted(values) != list(values) or values[:1] != (0,) or not math.isclose(values[-1], span.period):
        raise field.error("travel.diagram_span", start=span.start, end=span.end)
    return values


def _row(field: Field, length: int) -> tuple[float, ...]:
    return tuple(entry.number(None) for entry in field.items(length, length))


def _diagram(field: Field, span: Span) -> LoadDiagram:
    by_input = "phi" if span.gauge.kind == "angle" else "travel"
    keys = field.table("from", "s", "strokes", "first", by_input, "values")
    if keys[by_input] or keys["values"]:
        for key in ("from", "s", "strokes", "first"):
            if keys[key]:
                raise field.error("task.one_of", first=by_input, second=key)
        angles = (
            _abscissas(keys["phi"], "angle", span.whole) if "phi" in keys else _travels(keys["travel"], span)
        )
        return LoadDiagram(None, angles, (_row(keys["values"], len(angles)),))
    shares = _abscissas(keys["s"], None, 1)
    rows = keys["strokes"].items(100)
    if len(rows) not in (2, 2 * span.turns):
        raise keys["strokes"].error("task.diagram_rows", count=len(rows), turns=span.turns)
    first = keys["first"].whole(1, len(rows)) if keys["first"] else None
    return LoadDiagram(
        keys["from"].choice(EXTREMES), shares, tuple(_row(row, len(shares)) for row in rows), first
    )


def _direction(field: Field) -> float | None:
    """An angle, or None for "against"."""
    word = latin(field.raw.strip()) if isinstance(field.raw, str) else ""
    if word.lower() == "against":
        return None
    if word.isalpha() and word not in field.names:
        raise field.error("task.bad_direction", word=quoted(word))
    return field.number("angle")


def _flag(field: Field) -> bool:
    if field and not isinstance(field.raw, bool):
        raise field.error("caution.true_or_false", value=quoted(field.raw))
    return bool(field.raw)


def _load(field: Field, number: int, links: Mapping[int, Link], span: Span) -> Load:
    keys = field.table(
        "name",
        "symbol",
        "link",
        "at",
        "direction",
        "force",
        "pressure",
        "bore",
        "moment",
        "diagram",
        "one_position",
    )
    link = link_number(keys["link"], links)
    if sum(map(bool, (keys["force"], keys["pressure"], keys["moment"]))) != 1 or (
        keys["bore"] and not keys["pressure"]
    ):
        raise field.error("task.load_kind")
    pressure = bore = direction = None
    if keys["moment"]:
        if keys["direction"]:
            raise field.error("task.one_of", first="moment", second="direction")
        size = keys["moment"].number("moment")
    else:
        if keys["pressure"]:
            pressure, bore = keys["pressure"].number("pressure"), keys["bore"].positive("length")
            size = pressure * math.pi * bore**2 / 4
        else:
            size = keys["force"].size("force")
        direction = _direction(keys["direction"])
    return Load(
        latin(keys["name"].text(""))[: limits.NAME_LENGTH] or f"P{number}",
        link,
        keys["at"].reference(links[link].points, "point") if keys["at"] or not keys["moment"] else None,
        size,
        bool(keys["moment"]),
        direction,
        pressure,
        bore,
        _diagram(keys["diagram"], span) if keys["diagram"] else None,
        field.place,
        _flag(keys["one_position"]) and not keys["diagram"],  # a diagram makes it known all the way round
        keys["symbol"].text("")[: limits.NAME_LENGTH],
    )


def read_loads(field: Field, links: Mapping[int, Link], span: Span) -> tuple[Load, ...]:
    """The forces, pressures and moments of [[loads]], each with its diagram if it has one."""
    return tuple(_load(entry, k, links, span) for k, entry in enumerate(field.one_or_more(limits.LOADS), 1))
