"""The sizes, masses and loads that a linkage's task holds, each with a meaning and a symbol."""

import cmath
import math
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from graphic.board.geometry import cross, dot
from plans.linkage.forces.load_diagram import load_symbol
from plans.linkage.note.naming import sentence_case, spelled, with_points
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME, Guide, Link, LinkageTask, Load
from scales.notation import clean, indexed, number, symbol
from scales.wording import words


class Datum(NamedTuple):
    """One number of a task. `places` are where the file states it."""

    meaning: str
    symbol: str
    value: float
    unit: str
    places: tuple[str, ...]
    origin: str = ""  # how it follows from another datum


def _datum(key: str, name: str, value: float, unit: str, /, *places: str, **values: object) -> Datum:
    return Datum(words(f"note_given.{key}", **values), name, float(f"{value:.12g}"), unit, places)


def _frame(study: LinkageStudy) -> Iterator[Datum]:
    """Measured from the point at the file's origin, or else from the input link's pivot."""
    points = study.task.links[FRAME].points
    pivot = next((name for name, at in points.items() if not at), study.mechanism.input.origin)
    for name, at in points.items():
        for k, (axis, value) in enumerate(
            (("x", (at - points[pivot]).real), ("y", (at - points[pivot]).imag)), 1
        ):
            if value:
                values = {"point": indexed(name), "pivot": indexed(pivot)}
                yield _datum(axis, symbol(axis, name), value, "length", f"frame.points.{name}[{k}]", **values)


def _guide(study: LinkageStudy, guide: Guide, slider: int) -> Iterator[Datum]:
    """Measured from the crank's pivot on the frame, and from its first point on a moving link."""
    points = study.task.links[guide.link].points
    start = study.mechanism.input.origin if guide.link == FRAME else next(iter(points), "")
    place = f"{'frame' if guide.link == FRAME else f'links.{guide.link}'}.guides.{guide.name}"
    through, values = guide.through - points.get(start, 0), {"link": slider, "point": indexed(start)}
    if (angle := round(math.degrees(cmath.phase(guide.direction)), 6)) % 90:
        key = "guide_angle" if guide.link == FRAME else "slot_angle"
        yield _datum(key, symbol("α", slider), angle, "angle", f"{place}.angle", **values)
    if (offset := abs(cross(guide.direction, through))) > 1e-9:
        yield _datum("guide_offset", symbol("e", slider), offset, "length", f"{place}.through", **values)
    for name, along in guide.supports.items():
        reach, own = along + dot(through, guide.direction), f"{place}.supports.{name}"
        yield _datum("support", symbol("e", name), abs(reach), "length", own, name=indexed(name), **values)


def _length(link: Link, start: str, end: str) -> Datum:
    places = (f"links.{link.number}.points.{name}" for name in (start, end))
    size, values = (
        abs(link.points[end] - link.points[start]),
        {"link": link.number, "ends": indexed(start + end)},
    )
    return _datum("length", symbol("l", start + end), size, "length", *places, **values)


def _sizes(link: Link) -> Iterator[Datum]:
    """Each point from the link's first: by its distance, or along and across the axis if it is off that."""
    for start, name in ((next(iter(link.points)), name) for name in list(link.points)[1:]):
        reach = link.points[name] - link.points[start]
        if abs(reach.imag) < 1e-12:
            yield _length(link, start, name)
            continue
        values = {"link": link.number, "start": indexed(start), "point": indexed(name)}
        for k, (key, letter, size) in enumerate((("along", "x", reach.real), ("across", "y", reach.imag)), 1):
            if abs(size) > 1e-12:
                place = f"links.{link.number}.points.{name}[{k}]"
                yield _datum(key, symbol(letter, start + name), size, "length", place, **values)


def lengths(task: LinkageTask) -> dict[str, Datum]:
    """The distance between each two points of a moving link, by its symbol, either way round."""
    every = (_length(link, *ends) for link in task.moving for ends in permutations(link.points, 2))
    return {datum.symbol: datum for datum in every}


def _drive(study: LinkageStudy) -> Iterator[Datum]:
    drive, driver, span = study.task.drive, study.mechanism.input, study.task.span
    speed_unit, gain_unit = span.gauge.rates
    if drive.rpm is None:
        yield _datum("omega", driver.speed.symbol, drive.speed, speed_unit, "drive.omega", "drive.speed")
    else:
        yield _datum("rpm", symbol("n", driver.link), drive.rpm, "rotation", "drive.rpm")
    if drive.epsilon:
        places = "drive.epsilon", "drive.acceleration"
        yield _datum("epsilon", driver.gain.symbol, driver.gain.value, gain_unit, *places)
    letter = "α" if span.gauge.kind == "angle" else span.gauge.letter
    for key, index, value in () if span.periodic else (("first", 0, span.start), ("last", "n", span.end)):
        yield Datum(
            words(f"travel.{key}_datum"), symbol(letter, index), value, span.gauge.kind, ("drive.travel",)
        )


def given_by_weight(task: LinkageTask, link: Link) -> bool:
    """Whether the file states a link's weight, from which its mass follows."""
    return bool(link.weight) and any(use.place == f"links.{link.number}.weight" for use in task.numbers.uses)


def _masses(task: LinkageTask, link: Link) -> Iterator[Datum]:
    n, place = link.number, f"links.{link.number}"
    mass = _datum("mass", symbol("m", n), link.mass, "mass", f"{place}.mass", f"{place}.weight", link=n)
    if given_by_weight(task, link):
        yield _datum("weight", symbol("G", n), link.weight, "force", f"{place}.weight", link=n)
        yield mass._replace(origin=f"{symbol('G', n)}/{number(task.gravity)}")
    elif link.mass:
        yield mass
    if link.inertia:
        yield _datum(
            "inertia", symbol("J", link.centre or n), link.inertia, "inertia", f"{place}.inertia", link=n
        )


def pressure_symbol(load: Load, peak: bool = False) -> str:
    """The pressure that gives a load, under that load's name."""
    return symbol("p", load_symbol(load) + " max" * peak)


def bore_symbol(task: LinkageTask, load: Load) -> str:
    """The assignment's own symbol for a piston's diameter, if it has one."""
    names = [
        name for use in task.numbers.uses if use.place == f"{load.place}.bore" for name in use.value.shares
    ]
    own = (g.symbol for g in task.givens if g.meaning and [g.name] == names and g.value == load.bore)
    return next(own, symbol("d", load.link))


def described(task: LinkageTask, load: Load) -> str:
    """What the assignment calls a load that is one of its numbers, under that number's symbol."""
    own = (g.meaning for g in task.givens if spelled(g.symbol) == spelled(load_symbol(load)))
    return sentence_case(with_points(task, clean(next(own, ""))))


def _load(task: LinkageTask, load: Load) -> Iterator[Datum]:
    """A load that varies is given by its greatest value."""
    factor = max((abs(f) for row in load.diagram.rows for f in row), default=1) if load.diagram else 1
    peak, name, place = "_peak" * bool(load.diagram), load_symbol(load), load.place
    values = {"link": load.link, "name": name}
    if load.pressure is not None and load.bore:
        own = pressure_symbol(load, bool(peak))
        yield _datum(
            f"pressure{peak}", own, load.pressure * factor, "pressure", f"{place}.pressure", **values
        )
        yield _datum("bore", bore_symbol(task, load), load.bore, "length", f"{place}.bore", **values)
        return
    unit = "moment" if load.is_moment else "force"
    own = f"|{name}|{symbol('', 'max')}" if peak else name
    yield _datum(unit + peak, own, load.size * factor, unit, f"{place}.{unit}", **values)


def data_of(study: LinkageStudy) -> Iterator[Datum]:
    """Every number that is needed to draw the mechanism and to load it."""
    task = study.task
    yield from _frame(study)
    for link in task.moving:
        if link.slides:
            yield from _guide(study, task.guides[link.slides], link.number)
    for link in task.moving:
        yield from _sizes(link)
    yield from _drive(study)
    for link in task.moving:
        yield from _masses(task, link)
    for load in task.loads:
        yield from _load(task, load)
