"""Reading [frame], [links.N] and [assembly]."""

import re
from collections.abc import Collection, Mapping

from graphic.board.geometry import heading
from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.linkage.task.model import FRAME, Assembly, Guide, Link, Statement
from plans.linkage.task.span import Span
from scales.wording import quoted

STANDARD_GRAVITY = 9.81
RELATIONS = {"left of": -1 + 0j, "right of": 1 + 0j, "above": 1j, "below": -1j}


def _guides(field: Field, link: int) -> dict[str, Guide]:
    guides = {}
    for name, entry in field.named(limits.POINTS_ON_LINK).items():
        keys = entry.table("through", "angle", "supports")
        supports = {key: value.number("length") for key, value in keys["supports"].named().items()}
        if keys["supports"] and (len(supports) != 2 or len(set(supports.values())) != 2):
            raise keys["supports"].error("task.two_supports")
        through = keys["through"].point(link != FRAME) if keys["through"] else 0j
        guides[name] = Guide(
            name, link, through, complex(heading(keys["angle"].number("angle", 0))), supports
        )
    return guides


def _points(field: Field, link: int) -> dict[str, complex]:
    return {name: entry.point(link != FRAME) for name, entry in field.named(limits.POINTS_ON_LINK).items()}


def _refuse_negative_length(field: Field, points: Mapping[str, complex]) -> None:
    """A point may lie behind its link's origin, but a bar's one length cannot be negative by itself.

    A minus written in an expression ("-l_BC") is meant; a negative number or name for the length is a slip.
    """
    for name, entry in sorted(field.entries().items(), key=lambda item: points[item[0]].real):
        meant = isinstance(entry.raw, list) or (
            isinstance(entry.raw, str) and re.match(r"\s*[-−]\s*[^\d\s.,]", entry.raw)
        )
        if points[name].real < 0 and not meant and all(point.real <= 0 for point in points.values()):
            raise entry.error("task.negative_length", value=points[name].real, origin=entry.origin())


def _link(number: int, field: Field, gravity: float) -> Link:
    keys = field.table("points", "guides", "slides", "centre", "mass", "weight", "inertia")
    points = _points(keys["points"], number)
    if not points:
        raise keys["points"].error("field.missing")
    _refuse_negative_length(keys["points"], points)
    if keys["mass"] and keys["weight"]:
        raise field.error("task.one_of", first="mass", second="weight")
    mass = keys["mass"].size("mass", 0) + keys["weight"].size("force", 0) / (gravity or STANDARD_GRAVITY)
    if mass and not keys["centre"]:
        raise field.error("task.no_centre")
    return Link(
        number,
        points,
        _guides(keys["guides"], number),
        latin(keys["slides"].text()) if keys["slides"] else None,
        keys["centre"].reference(points, "point") if keys["centre"] else None,
        mass,
        mass * gravity,
        keys["inertia"].size("inertia", 0),
    )


def read_links(frame: Field, moving: Field, gravity: float) -> tuple[dict[int, Link], dict[str, Guide]]:
    """The frame and the moving links by their numbers, and every guide by its name."""
    for field in (frame, moving):
        if not field.entries(10_000):
            raise field.error("field.missing")
    keys = frame.table("points", "guides")
    links = {FRAME: Link(FRAME, _points(keys["points"], FRAME), _guides(keys["guides"], FRAME))}
    fields = {FRAME: frame}
    for key, field in moving.entries(limits.LINKS).items():
        if not re.fullmatch(r"[1-9][0-9]{0,2}", key):
            raise field.error("task.link_number")
        links[int(key)], fields[int(key)] = _link(int(key), field, gravity), field
    guides: dict[str, Guide] = {}
    spellings: dict[str, str] = {}
    for link in links.values():
        for name, guide in link.guides.items():
            if guides.setdefault(name, guide) is not guide:
                raise fields[link.number].error("task.guide_twice", name=name)
        for name in link.points:
            if spellings.setdefault(name.lower(), name) != name:
                raise fields[link.number].error("task.letter_case", name=name, other=spellings[name.lower()])
    if len(spellings) > limits.POINTS:
        raise moving.error("field.too_many", count=len(spellings), most=limits.POINTS)
    for link in links.values():
        if link.slides is not None:
            field = fields[link.number].entries()["slides"]
            if guides[field.reference(guides, "guide")].link == link.number:
                raise field.error("task.own_guide")
    return dict(sorted(links.items())), guides


def link_number(field: Field, links: Mapping[int, Link]) -> int:
    """The number of a moving link that a field refers to."""
    number = field.whole(0, 999)
    if number == FRAME or number not in links:
        raise field.error("task.unknown_link", number=number, known=[n for n in links if n != FRAME])
    return number


def _statement(field: Field, points: Collection[str]) -> Statement:
    found = re.fullmatch(rf"(\S+) ({'|'.join(RELATIONS)}) (\S+)", field.text(), re.IGNORECASE | re.ASCII)
    if not found:
        raise field.error("task.bad_statement", text=quoted(field.raw))
    point, other = (Field(name, field.place, {}).reference(points, "point") for name in (found[1], found[3]))
    return Statement(point, found[2].lower(), other)


def read_assembly(field: Field, points: Collection[str], span: Span) -> Assembly:
    """The table [assembly]: what the task says of the way the links are put together."""
    keys = field.table("at", "where", "near")
    return Assembly(
        keys["at"].number(span.gauge.kind, span.start),
        tuple(_statement(entry, points) for entry in keys["where"].one_or_more(limits.POINTS)),
        {
            Field(name, entry.place, {}).reference(points, "point"): entry.point(False)
            for name, entry in keys["near"].entries().items()
        },
    )
