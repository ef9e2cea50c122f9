"""The starting data that a worksheet states: the input's motion, the links' sizes, masses and loads."""

from collections.abc import Iterable, Iterator

from plans.base.captions import with_unit
from plans.linkage.forces.load_diagram import load_symbol
from plans.linkage.kinematics.parts import AnyInput
from plans.linkage.task.model import LinkageTask
from scales.notation import number, symbol
from scales.wording import say, words


def _stated(letter: str, index: object, value: float, unit: str) -> str:
    return f"{symbol(letter, index)} = {with_unit(value, unit)}"


def motion(driver: AnyInput) -> Iterator[str]:
    """The input's speed and sense, its acceleration if it has one, and the ends of a stated travel."""
    drive, span = driver.drive, driver.span
    speed_unit, gain_unit = span.gauge.rates
    if drive.rpm is None:
        speed = f"{driver.speed.symbol} = {with_unit(drive.speed, speed_unit)}"
    else:
        speed = words("teaching.rpm", name=symbol("n", drive.link), rpm=number(drive.rpm))
    yield f"{speed}, {say(driver.say('teaching.ccw' if drive.sense > 0 else 'teaching.cw'))}"
    if drive.epsilon:
        yield f"{driver.gain.symbol} = {with_unit(driver.gain.value, gain_unit)}"
    if not span.periodic:
        start, end = (span.gauge.stated(value) for value in (span.start, span.end))
        yield words("travel.ends", number=span.positions, start=start, end=end)


def lengths(task: LinkageTask, links: Iterable[int] | None = None) -> Iterator[str]:
    """From each link's first point to the others, and from its second to those off their line."""
    wanted = None if links is None else set(links)
    for link in task.moving:
        points = list(link.points.items())
        if len(points) < 2 or (wanted is not None and link.number not in wanted):
            continue
        (first, start), (second, end) = points[:2]
        for name, at in points[1:]:
            if abs(at - start) > 1e-9:
                yield _stated("l", first + name, abs(at - start), "length")
            if abs(((at - start) * (end - start).conjugate()).imag) > 1e-12:
                yield _stated("l", second + name, abs(at - end), "length")


def masses(task: LinkageTask, links: Iterable[int]) -> Iterator[str]:
    """The masses and moments of inertia of these links."""
    wanted = set(links)
    for link in (link for link in task.moving if link.number in wanted):
        if link.mass:
            yield words("teaching.mass", name=symbol("m", link.number), mass=float(link.mass))
        if link.inertia:
            name = symbol("J", link.centre or link.number)
            yield words("teaching.inertia", name=name, inertia=float(link.inertia))


def loads(task: LinkageTask, links: Iterable[int]) -> Iterator[str]:
    """The constant ones; one that varies is read off its own diagram, and a pressure needs its bore."""
    wanted = set(links)
    for load in task.loads:
        if load.link in wanted and not load.diagram:
            yield f"{load_symbol(load)} = {with_unit(load.size, 'moment' if load.is_moment else 'force')}"
        elif load.link in wanted and load.bore:
            yield _stated("d", "", load.bore, "length")
